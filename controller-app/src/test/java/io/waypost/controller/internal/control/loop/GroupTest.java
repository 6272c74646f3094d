package io.waypost.controller.internal.control.loop;

import static io.waypost.controller.internal.control.loop.Testbed.G;
import static io.waypost.controller.internal.control.loop.Testbed.THREE_WAYS;
import static io.waypost.controller.internal.control.loop.Testbed.disjoint;
import static io.waypost.controller.internal.control.loop.Testbed.linkDisjoint;
import static org.assertj.core.api.Assertions.assertThat;

import io.waypost.controller.internal.control.group.Group;
import io.waypost.controller.internal.control.group.GroupStatus;
import io.waypost.controller.internal.control.loop.FakeRouter.Mishap;
import io.waypost.controller.internal.control.profile.Profile;
import io.waypost.controller.internal.control.router.Association;
import io.waypost.controller.internal.control.router.Constraints;
import io.waypost.controller.internal.control.router.PathQuery;
import io.waypost.controller.internal.control.router.PceMessage;
import io.waypost.engine.group.Diversity;
import io.waypost.engine.group.GroupRequest;
import io.waypost.engine.path.Bounds;
import io.waypost.engine.path.Exclusions;
import io.waypost.engine.path.Objective;
import io.waypost.engine.path.PathType;
import io.waypost.engine.topology.Addresses;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Disjoint, protected and co-routed LSPs, and the profiles that can ask for them. */
class GroupTest {
  /** B has only the way through M and N, which is also A's best. */
  private static final String BOTTLENECK = "A-M:10 B-M:10 M-N:10 N-Y:10 N-Z:10 A-P:40 P-Y:40";

  private static final Association.Id SOME_ID = new Association.Id(1, Addresses.of("192.0.2.254"));

  private Testbed bed = Testbed.of(THREE_WAYS);

  private GroupStatus onlyGroup() {
    assertThat(bed.views().groups()).hasSize(1);
    return bed.views().groups().firstEntry().getValue();
  }

  private void group(String name, Diversity diversity, boolean strict) {
    bed.set(Group.KIND, name, new Group(diversity, strict, GroupRequest.Minimize.TOTAL, null));
  }

  private void profile(
      Objective objective,
      Bounds bounds,
      Diversity diversity,
      Profile.Symmetry symmetry,
      boolean tearDown) {
    bed.set(
        Profile.KIND,
        "20",
        new Profile(
            null,
            objective,
            bounds,
            Exclusions.NONE,
            null,
            null,
            null,
            null,
            diversity,
            true,
            symmetry,
            tearDown));
  }

  private List<String> routes(String node, String... names) {
    return Stream.of(names).map(bed.router(node)::route).toList();
  }

  @Test
  void secondMemberMovesTheFirstOffItsBestPathBeforeItIsSent() {
    bed = Testbed.of(BOTTLENECK);
    var first = bed.router("A").delegate("Y", linkDisjoint(7));
    bed.router("A").hold(true);
    var second = bed.router("B").delegate("Z", linkDisjoint(7));
    assertThat(second.route()).isEmpty();

    bed.router("A").hold(false);

    assertThat(first.route()).isEqualTo("A P Y");
    assertThat(second.route()).isEqualTo("B M N Z");
    assertThat(((Association.Disjoint) second.associations().get(0)).achieved())
        .contains(Diversity.LINK, Diversity.NODE);
    assertThat(onlyGroup().state()).isEqualTo(GroupStatus.State.DISJOINT);
  }

  @Test
  void secondMemberMayCountOnTheBandwidthThatTheFirstGivesUp() {
    bed = Testbed.of(BOTTLENECK);
    bed.router("A").delegate("Y", 8 * G, linkDisjoint(7));

    var second = bed.router("B").delegate("Z", 8 * G, linkDisjoint(7));

    assertThat(second.route()).isEqualTo("B M N Z");
  }

  @Test
  void secondMemberWaitsWhileTheFirstsRouterRefuses() {
    bed = Testbed.of(BOTTLENECK);
    bed.router("A").delegate("Y", linkDisjoint(7));
    bed.router("A").expect(Mishap.REFUSE);

    var second = bed.router("B").delegate("Z", linkDisjoint(7));
    assertThat(second.route()).isEmpty();

    bed.passSeconds(3);
    assertThat(second.route()).isEqualTo("B M N Z");
  }

  @Test
  void memberThatGoesFirstOrIsNotOursKeepsItsPath() {
    bed = Testbed.of(BOTTLENECK);
    var first = bed.router("A").delegate("Y", disjoint(7, Diversity.LINK, true, true));
    var second = bed.router("B").delegate("Z", linkDisjoint(7));
    assertThat(List.of(first.route(), second.route())).containsExactly("A M N Y", "");

    first.in(linkDisjoint(7)).undelegated().report();
    assertThat(second.route()).isEmpty();
    assertThat(onlyGroup().state()).isEqualTo(GroupStatus.State.INCOMPLETE);

    first.delegate();
    assertThat(second.route()).isEqualTo("B M N Z");
  }

  @Test
  void looseGroupSharesWhatItMustAndSaysSo() {
    bed = Testbed.of("A-M:10 B-M:10 M-N:10 N-Y:10 N-Z:10 A-P:40 P-Y:40");
    bed.fail("A-P");
    var first = bed.router("A").delegate("Y", disjoint(7, Diversity.LINK, false, false));
    var second = bed.router("B").delegate("Z", disjoint(7, Diversity.LINK, false, false));
    assertThat(second.route()).isEqualTo("B M N Z");
    assertThat(((Association.Disjoint) second.associations().get(0)).achieved()).isEmpty();
    assertThat(onlyGroup().reason()).contains("link M-N");

    bed.restore("A-P");

    assertThat(first.route()).isEqualTo("A P Y");
  }

  @Test
  void failureThatLeavesNoDisjointSetKeepsWhatWorksAndIsUndoneLater() {
    bed = Testbed.of("A-B:10 B-Z:10 A-C:15 C-Z:15");
    bed.router("A");
    group("g", Diversity.NODE, true);
    bed.put("one", "'group': 'g', 'encoding': 'adjacency'");
    bed.put("two", "'group': 'g', 'encoding': 'adjacency'");

    bed.fail("B-Z");
    assertThat(routes("A", "one", "two")).containsExactly("", "A C Z");
    assertThat(bed.router("A").lsp("two").updates()).isZero();
    assertThat(bed.state("one")).isEqualTo("no-path");
    assertThat(onlyGroup().state()).isEqualTo(GroupStatus.State.INCOMPLETE);

    bed.restore("B-Z");
    assertThat(routes("A", "one", "two")).containsExactly("A B Z", "A C Z");
    assertThat(onlyGroup().state()).isEqualTo(GroupStatus.State.DISJOINT);
  }

  @Test
  void newSrlgSeparatesMembersAgainOrFlagsThem() {
    bed.router("A");
    group("g", Diversity.SRLG, true);
    bed.put("one", "'group': 'g'");
    bed.put("two", "'group': 'g'");
    bed.change("B-Z", link -> link.srlgs(List.of(5L)));

    bed.change("C-Z", link -> link.srlgs(List.of(5L)));
    assertThat(routes("A", "one", "two")).containsExactlyInAnyOrder("A B Z", "A D E Z");

    bed.change("E-Z", link -> link.srlgs(List.of(5L)));
    assertThat(List.of(bed.state("one"), bed.state("two"))).containsOnly("up");
    assertThat(onlyGroup().shared().srlgs()).containsExactly(5L);
  }

  @Test
  void memberWithoutAnyPathDoesNotHoldUpTheOthers() {
    bed = Testbed.of(BOTTLENECK);
    bed.router("A").delegate("Y", 64 * G, linkDisjoint(7));
    var first = bed.router("A").delegate("Y", linkDisjoint(7));
    var second = bed.router("B").delegate("Z", linkDisjoint(7));

    assertThat(List.of(first.route(), second.route())).containsExactly("A P Y", "B M N Z");
  }

  @Test
  void groupSurvivesARestartWhileOneRouterIsStillAway() {
    bed = Testbed.of(BOTTLENECK + " B-Q:90 Q-Z:90");
    var first = bed.router("A").delegate("Y", linkDisjoint(7));
    bed.restart();

    var second = bed.router("B").delegate("Z", linkDisjoint(7));
    bed.router("A").connect();

    assertThat(List.of(first.route(), second.route())).containsExactly("A M N Y", "B Q Z");
  }

  @Test
  void synchronisedRequestsGetATrapFreePairOrNothing() {
    bed = Testbed.of("A-B:1 B-C:1 C-Z:1 A-C:5 B-Z:5");
    FakeRouter a = bed.router("A");
    Supplier<PathQuery> pair =
        () ->
            a.query(
                "Z",
                PathType.RSVP_TE,
                Constraints.NONE,
                new Association.Synchronised(1, Diversity.LINK));
    Supplier<PathQuery> triple =
        () ->
            a.query(
                "Z",
                PathType.RSVP_TE,
                Constraints.NONE,
                new Association.Synchronised(2, Diversity.LINK));

    assertThat(a.ask(pair.get(), pair.get()))
        .extracting(order -> ((PceMessage.Reply) order).signal().path().linkIds())
        .containsExactlyInAnyOrder(List.of("A-B", "B-Z"), List.of("A-C", "C-Z"));
    assertThat(a.ask(triple.get(), triple.get(), triple.get()))
        .hasOnlyElementsOfType(PceMessage.NoPath.class);
  }

  @Test
  void secondRequestKeepsOffAReplyThatIsNotReportedYet() {
    FakeRouter a = bed.router("A");
    a.ask(a.query("Z", PathType.SR_MPLS, Constraints.NONE, linkDisjoint(7)));

    var reply =
        (PceMessage.Reply)
            a.ask(a.query("Z", PathType.SR_MPLS, Constraints.NONE, linkDisjoint(7))).get(0);

    assertThat(reply.signal().path().linkIds()).containsExactly("A-C", "C-Z");
  }

  @Test
  void protectedTunnelIsUpWhileEitherLspIs() {
    bed = Testbed.of("A-B:10 B-Z:10 A-C:15 C-Z:15");
    FakeRouter a = bed.router("A");
    bed.put(
        "gold",
        "'bandwidthBps': '2G', 'color': 5, 'encoding': 'adjacency', 'protection': {'diversity': 'node', 'bandwidthBps': '1G'}");
    assertThat(routes("A", "gold", "gold::standby")).containsExactly("A B Z", "A C Z");
    assertThat(bed.reserved()).containsEntry("A-B", 2 * G).containsEntry("A-C", G);
    assertThat(a.lsp("gold::standby").associations())
        .singleElement()
        .matches(pair -> ((Association.Protected) pair).standby());
    assertThat(
            List.of(
                a.lsp("gold").policy().preference(), a.lsp("gold::standby").policy().preference()))
        .containsExactly(100L, 99L);

    bed.fail("B-Z");
    assertThat(bed.state("gold")).isEqualTo("up");
    assertThat(bed.status("gold").flag()).startsWith("gold is not up");

    bed.put("gold", "'bandwidthBps': '2G', 'color': 5");
    assertThat(routes("A", "gold", "gold::standby")).containsExactly("A C Z", "none");
  }

  @Test
  void primaryGetsTheBetterPathOfAPair() {
    bed = Testbed.of("A-C:15 C-Z:15 A-B:10 B-Z:10 A-D:20 D-Z:20");
    bed.router("A");
    for (String type : List.of("link", "node", "srlg")) {
      bed.put(type, "'protection': '" + type + "'");
      assertThat(routes("A", type, type + "::standby")).containsExactly("A B Z", "A C Z");
    }
  }

  @Test
  void loosePairBooksTheLargerOnTheLinkThatItShares() {
    bed = Testbed.of("A-M:10 M-B:10 B-Z:10 M-C:15 C-Z:15");
    bed.router("A");

    bed.put("gold", "'bandwidthBps': '8G', 'protection': {'strict': false}");

    assertThat(bed.reserved()).hasSize(5).containsEntry("A-M", 8 * G);
  }

  @Test
  void bidirectionalTunnelTakesOneRouteThatFitsBothWays() {
    FakeRouter z = bed.router("Z");
    bed.router("A");
    z.configure("filler", "B", PathType.SR_MPLS, 9 * G).along("Z-B").undelegated().report();

    bed.put("both", "'bandwidthBps': '2G', 'bidirectional': true");
    assertThat(List.of(bed.router("A").route("both"), z.route("both::reverse")))
        .containsExactly("A C Z", "Z C A");

    bed.fail("C-Z");
    assertThat(List.of(bed.router("A").route("both"), z.route("both::reverse")))
        .containsExactly("A D E Z", "Z E D A");
    assertThat(bed.state("both")).isEqualTo("up");
  }

  @Test
  void protectedBidirectionalTunnelsJoinANamedGroup() {
    bed.router("A");
    bed.router("Z");
    group("g", Diversity.NODE, true);

    bed.put("one", "'group': 'g', 'protection': 'link', 'bidirectional': true");
    bed.put("two", "'group': 'g', 'protection': 'link', 'bidirectional': true");

    assertThat(List.of(bed.state("one"), bed.state("two"))).containsOnly("up");
    assertThat(bed.views().groups().values())
        .hasSize(5)
        .allMatch(status -> status.state() == GroupStatus.State.DISJOINT);
    for (String name : List.of("one", "two")) {
      assertThat(new StringBuilder(bed.router("Z").route(name + "::reverse-standby")).reverse())
          .hasToString(bed.router("A").route(name + "::standby"));
    }
  }

  @Test
  void coRoutedLspOfARouterFollowsOneThatIsNotOurs() {
    bed.router("A")
        .configure("there", "Z", PathType.RSVP_TE, 0)
        .along("A-C", "C-Z")
        .undelegated()
        .in(new Association.Bidirectional(SOME_ID, true, false))
        .report();

    var back = bed.router("Z").delegate("A", new Association.Bidirectional(SOME_ID, true, true));

    assertThat(back.route()).isEqualTo("Z C A");
  }

  @Test
  void editingAProfilePlacesItsLspsAnew() {
    bed.change("A-D", link -> link.teMetric(1));
    bed.change("D-E", link -> link.teMetric(1));
    bed.change("E-Z", link -> link.teMetric(1));
    profile(Objective.IGP, Bounds.NONE, null, null, false);
    var selected = bed.router("A").delegate("Z", new Association.Policy(20, null));
    var other = bed.router("A").delegate("Z");
    bed.put("gold", "'profile': 20");

    profile(Objective.TE, Bounds.NONE, null, null, false);

    assertThat(List.of(selected.route(), bed.router("A").route("gold"), other.route()))
        .containsExactly("A D E Z", "A D E Z", "A B Z");
  }

  @Test
  void requestsHopBoundBeatsTheProfilesAndAProfileMayTearDown() {
    profile(null, Bounds.builder().hops(1).build(), null, null, true);
    bed.router("A");
    bed.put("own", "'profile': 20, 'bounds': {'hops': 2, 'igp': 20}");
    bed.put("inherited", "'profile': 20");
    assertThat(List.of(bed.state("own"), bed.state("inherited"))).containsExactly("up", "no-path");

    bed.change("B-Z", link -> link.igpMetric(11));

    assertThat(bed.router("A").route("own")).isEqualTo("");
  }

  @Test
  void profileGroupIsDiverseAndSymmetricAcrossRouters() {
    profile(null, Bounds.NONE, Diversity.NODE, Profile.Symmetry.REQUIRED, false);
    var policy = new Association.Policy(20, 3L);

    var first = bed.router("A").delegate("Z", policy);
    var second = bed.router("A").delegate("Z", policy);
    var firstBack = bed.router("Z").delegate("A", policy);
    var secondBack = bed.router("Z").delegate("A", policy);

    assertThat(List.of(first.route(), second.route(), firstBack.route(), secondBack.route()))
        .containsExactly("A B Z", "A C Z", "Z B A", "Z C A");
  }

  @Test
  void unknownProfileGivesNoPathUntilItExists() {
    var lsp = bed.router("A").delegate("Z", new Association.Policy(20, null));
    assertThat(bed.view(lsp).flag()).isEqualTo("profile 20 does not exist");

    profile(null, Bounds.NONE, null, null, false);

    assertThat(lsp.route()).isEqualTo("A B Z");
  }
}
