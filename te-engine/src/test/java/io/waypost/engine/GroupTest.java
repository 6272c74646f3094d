package io.waypost.engine;

import static io.waypost.engine.Drawn.G;
import static io.waypost.engine.Drawn.between;
import static io.waypost.engine.Drawn.route;
import static org.assertj.core.api.Assertions.assertThat;

import io.waypost.engine.group.Diversity;
import io.waypost.engine.group.DiversityRule;
import io.waypost.engine.group.GroupMember;
import io.waypost.engine.group.GroupRequest;
import io.waypost.engine.group.GroupResult;
import io.waypost.engine.group.Sharing;
import io.waypost.engine.path.Bounds;
import io.waypost.engine.path.PathRequest;
import io.waypost.engine.path.Reason;
import io.waypost.engine.path.ReverseDirection;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class GroupTest {
  private static final PathRequest A_TO_Z = between("A", "Z").build();

  /** Two pairs of ends that both like M-N; only A has a way round. */
  private final Drawn bottleneck = new Drawn("A-M:10 B-M:10 M-N:10 N-Y:10 N-Z:10 A-P:40 P-Y:40");

  private static GroupResult.Found group(Drawn net, GroupRequest.Builder request) {
    GroupResult result = new PathEngine().compute(net.topology(), request.build());
    assertThat(result).isInstanceOf(GroupResult.Found.class).matches(GroupResult::optimal);
    return (GroupResult.Found) result;
  }

  private static List<String> routes(Drawn net, GroupRequest.Builder request) {
    return group(net, request).paths().stream().map(Drawn::route).toList();
  }

  private static Reason refusal(Drawn net, GroupRequest.Builder request) {
    return ((GroupResult.NoPath) new PathEngine().compute(net.topology(), request.build()))
        .reason();
  }

  @Test
  void aPairIsFoundWhereTheShortestPathIsATrap() {
    assertThat(
            routes(
                new Drawn("A-B:1 B-C:1 C-Z:1 A-C:5 B-Z:4"), GroupRequest.builder(A_TO_Z, A_TO_Z)))
        .containsExactly("A B Z", "A C Z");
  }

  @Test
  void theSecondMemberMovesTheFirstOffItsBestPath() {
    assertThat(
            routes(
                bottleneck,
                GroupRequest.builder(between("A", "Y").build(), between("B", "Z").build())))
        .containsExactly("A P Y", "B M N Z");
  }

  @Test
  void aMemberThatIsFixedOrGoesFirstIsNotMoved() {
    GroupMember second = GroupMember.of(between("B", "Z").build());
    for (GroupMember first :
        List.of(
            GroupMember.fixedAt(bottleneck.path(between("A", "Y"))),
            new GroupMember(between("A", "Y").build(), null, true))) {
      assertThat(refusal(bottleneck, GroupRequest.builder(List.of(first, second))).message())
          .endsWith("the nearest set shares M-N");
      assertThat(
              group(bottleneck, GroupRequest.builder(List.of(first, second)).strict(false))
                  .shared())
          .isEqualTo(new Sharing(List.of("M-N"), List.of(), List.of()));
    }
  }

  @Test
  void aMemberThatGoesFirstPicksTheTieThatLeavesRoom() {
    Drawn tie = new Drawn("A-M:10 B-M:10 M-N:10 N-Y:10 N-Z:10 A-P:15 P-Y:15");

    assertThat(
            routes(
                tie,
                GroupRequest.builder(
                    List.of(
                        new GroupMember(between("A", "Y").build(), null, true),
                        GroupMember.of(between("B", "Z").build())))))
        .containsExactly("A P Y", "B M N Z");
  }

  @Test
  void theCutThatEveryRouteCrossesIsNamed() {
    Drawn bowTie = new Drawn("A-B:10 A-C:10 B-M:10 C-M:10 M-D:10 M-E:10 D-Z:10 E-Z:10 A-M:50");

    assertThat(
            refusal(bowTie, GroupRequest.builder(A_TO_Z, A_TO_Z).diversity(Diversity.NODE))
                .message())
        .endsWith("crosses node M");
    assertThat(refusal(bowTie, GroupRequest.builder(A_TO_Z, A_TO_Z, A_TO_Z)).message())
        .endsWith("crosses M-D or M-E");
    assertThat(
            refusal(
                    bowTie,
                    GroupRequest.builder(A_TO_Z, between("A", "Z").bandwidthBps(20 * G).build()))
                .message())
        .startsWith("path 2: no path from A to Z has 20G free");
  }

  @Test
  void whenOnlyTheBoundsPreventAPairTheNearestSetIsDescribed() {
    PathRequest each = between("A", "Z").bounds(Bounds.builder().igp(45).build()).build();

    assertThat(
            refusal(
                    new Drawn("A-B:10 B-C:10 C-Z:10 A-B:25 B-C:25 C-Z:25"),
                    GroupRequest.builder(each, each))
                .message())
        .contains("the nearest set shares");
  }

  @Test
  void penaltyWeightsChooseWhichSrlgsToShare() {
    Drawn net =
        new Drawn("A-Z:10 A-B:10 A-B:10 B-C:10 B-C:10 C-Z:10")
            .circuit("A-Z", link -> link.srlgs(List.of(1L, 2L)))
            .circuit("A-B' B-C'", link -> link.srlgs(List.of(1L)))
            .circuit("A-B B-C", link -> link.srlgs(List.of(2L)))
            .circuit("C-Z", link -> link.srlgs(List.of(3L)));
    List<GroupMember> members =
        List.of(GroupMember.fixedAt(net.path(between("A", "Z"))), GroupMember.of(A_TO_Z));

    GroupResult.Found bypass =
        group(
            net,
            GroupRequest.builder(members)
                .diversity(Diversity.SRLG)
                .strict(false)
                .srlgPenalties(Map.of(1L, 5L, 2L, 10L, 3L, 1L)));

    assertThat(bypass.paths().get(1).linkIds()).containsExactly("A-B'", "B-C'", "C-Z");
    assertThat(bypass.shared().srlgs()).containsExactly(1L);
  }

  @Test
  void looseMembersNeedTheSumOfTheirBandwidthsUnlessTheyTakeTurns() {
    PathRequest each = between("A", "Z").bandwidthBps(6 * G).build();
    Drawn bridge = new Drawn("A-B:10 B-Z:10 B-Z:10");

    assertThat(refusal(bridge, GroupRequest.builder(each, each).strict(false)).code())
        .isEqualTo(Reason.Code.BANDWIDTH);
    assertThat(
            group(bridge, GroupRequest.builder(each, each).strict(false).sharedBandwidth(true))
                .shared()
                .links())
        .containsExactly("A-B");
  }

  @Test
  void linksUnderEcmpCount() {
    Drawn ways = new Drawn("A-B:10 B-Z:10 A-C:10 C-Z:10");

    assertThat(routes(ways, GroupRequest.builder(between("A", "Z").ecmp(true).build(), A_TO_Z)))
        .containsExactlyInAnyOrder("A B Z", "A C Z");
    assertThat(
            Forwarding.shared(
                ways.topology(),
                List.of(ways.path(between("A", "Z")), ways.path(between("C", "A"))),
                Diversity.NODE))
        .isEqualTo(new Sharing(List.of("A-C"), List.of("C"), List.of()));
  }

  @Test
  void membersKeepTheirCurrentRoutesOnATie() {
    Drawn ways = new Drawn("A-B:10 B-Z:10 A-C:10 C-Z:10 A-D:10 D-Z:10 A-E:10 E-Z:10");
    PathRequest overE = between("A", "Z").currentLinks(List.of("A-E", "E-Z")).build();

    assertThat(
            routes(
                ways,
                GroupRequest.builder(
                    overE, between("A", "Z").currentLinks(List.of("A-C", "C-Z")).build())))
        .containsExactly("A E Z", "A C Z");
    assertThat(routes(ways, GroupRequest.builder(A_TO_Z, A_TO_Z, overE)).get(2)).isEqualTo("A E Z");
  }

  @Test
  void rulesKeepOnlyTheirOwnMembersApart() {
    List<DiversityRule> rules =
        List.of(
            new DiversityRule(List.of(0, 1), Diversity.LINK, true, false),
            new DiversityRule(List.of(0, 2), Diversity.LINK, true, false));

    assertThat(
            routes(
                new Drawn("A-Z:10 A-B:10 B-Z:10"),
                GroupRequest.builder(A_TO_Z, A_TO_Z, A_TO_Z).rules(rules)))
        .containsExactly("A B Z", "A Z", "A Z");
  }

  @Test
  void coRoutedMembersAreDisjointBothWays() {
    PathRequest each =
        between("A", "Z").reverse(new ReverseDirection(2 * G, Bounds.UNBOUNDED)).build();
    Drawn ways =
        new Drawn("A-Z:10 A-B:10 B-Z:10 A-C:20 C-Z:20").link("Z-B", link -> link.capacityBps(G));

    assertThat(group(ways, GroupRequest.builder(each, each)).paths())
        .map(path -> route(path.reverse().orElseThrow()))
        .containsExactly("Z A", "Z C A");
  }

  @Test
  void aLanIsOneCircuit() {
    assertThat(
            refusal(
                    new Drawn("A-lan:10 B-lan:10 Y-lan:10 Z-lan:10"),
                    GroupRequest.builder(A_TO_Z, between("B", "Y").build()))
                .message())
        .endsWith("crosses the LAN lan");
  }
}
