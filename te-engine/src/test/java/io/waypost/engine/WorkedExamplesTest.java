package io.waypost.engine;

import static io.waypost.engine.Drawn.between;
import static io.waypost.engine.Drawn.excluding;
import static io.waypost.engine.Drawn.forwarded;
import static io.waypost.engine.Drawn.loose;
import static io.waypost.engine.Drawn.route;
import static io.waypost.engine.Drawn.strict;
import static org.assertj.core.api.Assertions.assertThat;

import io.waypost.engine.group.Diversity;
import io.waypost.engine.group.GroupRequest;
import io.waypost.engine.group.GroupResult;
import io.waypost.engine.path.Bounds;
import io.waypost.engine.path.Encoding;
import io.waypost.engine.path.Objective;
import io.waypost.engine.path.Path;
import io.waypost.engine.path.PathRequest;
import io.waypost.engine.path.Protection;
import io.waypost.engine.path.Reason;
import io.waypost.engine.repair.Repair;
import io.waypost.engine.repair.RepairPolicy;
import io.waypost.engine.topology.AdminGroups;
import io.waypost.engine.topology.Affinity;
import io.waypost.engine.topology.FlexAlgoDefinition;
import io.waypost.engine.topology.IgpArea;
import io.waypost.engine.topology.PrefixSid;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** What Nokia SR OS shows for {@link SixRouters}; the numbers are those of the examples. */
class WorkedExamplesTest {
  private final Drawn pce = SixRouters.withPceLabels();
  private final Drawn cspf = SixRouters.withRouterLabels();

  private static PathRequest.Builder hopByHop(String destination) {
    return between("R1", destination).encoding(Encoding.ADJACENCY);
  }

  @Test
  void example1TakesOneOfThreeEqualRoutes() {
    Path path = pce.path(hopByHop("R6"));

    assertThat(path.labels())
        .isIn(
            List.of(524284, 524283, 524279),
            List.of(524286, 524282, 524279),
            List.of(524286, 524281, 524281));
    assertThat(path.metrics().igp()).isEqualTo(300);
    assertThat(path.metrics().hops()).isEqualTo(3);
  }

  @Test
  void example2GoesRoundAFailure() {
    Path path = pce.down("R4-R5").path(hopByHop("R6"));

    assertThat(path.labels())
        .isIn(List.of(524286, 524281, 524281), List.of(524286, 524282, 524279));
    assertThat(path.metrics().igp()).isEqualTo(300);
  }

  @Test
  void example3IsTwoHops() {
    Path path = pce.path(hopByHop("R3"));

    assertThat(path.labels()).containsExactly(524286, 524281);
    assertThat(path.metrics().igp()).isEqualTo(200);
  }

  @Test
  void example4GoesByTeMetric() {
    Path path = pce.path(hopByHop("R3").objective(Objective.TE));

    assertThat(path.labels()).containsExactly(524284, 524283, 524279, 524285);
    assertThat(path.metrics().igp()).isEqualTo(400);
    assertThat(path.metrics().te()).isEqualTo(40);
  }

  @Test
  void example5IsALinkDiversePair() {
    PathRequest each = hopByHop("R3").build();

    var pair =
        (GroupResult.Found)
            new PathEngine().compute(pce.topology(), GroupRequest.builder(each, each).build());

    assertThat(pair.paths()).map(Drawn::route).containsExactly("R1 R2 R3", "R1 R4 R5 R6 R3");
  }

  @Test
  void example6UsesProtectedSids() {
    assertThat(cspf.path(hopByHop("R3").protection(Protection.MANDATORY)).labels())
        .containsExactly(524286, 524285);
  }

  @Test
  void examples7And8GoByTeMetricBeforeAndAfterAFailure() {
    PathRequest.Builder request = hopByHop("R3").objective(Objective.TE);
    assertThat(cspf.path(request).labels()).containsExactly(524287, 524286, 524282, 524286);

    Path detour = cspf.down("R5-R6").path(request);
    assertThat(detour.labels()).containsExactly(524287, 524286, 524284, 524285);
    assertThat(detour.metrics().te()).isEqualTo(130);

    assertThat(cspf.circuit("R5-R6", link -> link.up(true)).path(request).metrics().te())
        .isEqualTo(40);
  }

  @Test
  void example9PassesALooseHopAndNoRouterTwice() {
    Path path = cspf.path(hopByHop("R4").via(List.of(loose("R3"))));

    assertThat(path.labels()).containsExactly(524286, 524285, 524286, 524285, 524285);
    assertThat(path.metrics().igp()).isEqualTo(500);
  }

  @Test
  void example10NeedsR6LestEcmpRevisitR2() {
    assertThat(cspf.path(between("R1", "R4").via(List.of(loose("R3")))).labels())
        .containsExactly(14003, 14006, 14004);
  }

  @Test
  void example11ReducesTheTePathAndRunsOutOfDepthWithoutReduction() {
    assertThat(cspf.path(between("R1", "R3").objective(Objective.TE)).labels())
        .containsExactly(14004, 14006, 14003);
    assertThat(
            cspf.refusal(
                    hopByHop("R4")
                        .via(List.of(loose("R3")))
                        .bounds(Bounds.builder().sids(4).build()))
                .code())
        .isEqualTo(Reason.Code.SID_LIMIT);
  }

  @Test
  void example12ForwardsAsTheRoutersLongerStackDoes() {
    Path ours =
        cspf.path(between("R1", "R3").via(List.of(strict("R4"), loose("R5"), strict("R6"))));

    assertThat(ours.links())
        .isEqualTo(forwarded(cspf.trace("R1", 524287, 14005, 524282, 14003)).links());
    assertThat(ours.labels()).hasSize(3);
  }

  @Test
  void example13TakesUnprotectedSids() {
    Map.of(
            "R1-R4",
            List.of(524276, 524274),
            "R4-R5",
            List.of(524279, 524264),
            "R5-R6",
            List.of(524274, 524262),
            "R1-R2",
            List.of(524286, 524281),
            "R2-R5",
            List.of(524270, 524265))
        .forEach(
            (id, labels) ->
                cspf.link(
                    id,
                    link ->
                        link.adjacencySids(
                            List.of(
                                SixRouters.sid(labels.get(0), true),
                                SixRouters.sid(labels.get(1), false)))));
    PathRequest.Builder request =
        between("R1", "R6").protection(Protection.NONE).objective(Objective.TE);

    assertThat(cspf.path(request).labels()).containsExactly(524274, 524264, 524262);
    assertThat(cspf.down("R1-R4").path(request).labels()).containsExactly(524281, 524265, 524262);
  }

  @Test
  void example14StaysOnTheRedPlane() {
    Drawn planes =
        new Drawn("PE1-P1:10 P1-P2:10 P2-P3:10 P1-P4:10 P4-P3:10 P3-PE2:10 PE1-B:20 B-PE2:20")
            .circuit(
                "PE1-P1 P1-P2 P2-P3 P1-P4 P4-P3 P3-PE2",
                link -> link.adminGroups(AdminGroups.of(1)))
            .everyNode(node -> node.toBuilder().srgbRange(16, 1000))
            .node("P3", node -> node.sidIndex(284))
            .node("PE2", node -> node.sidIndex(4));

    Path path =
        planes.path(
            between("PE1", "PE2")
                .affinity(new Affinity(AdminGroups.of(1), AdminGroups.NONE, AdminGroups.NONE)));

    assertThat(path.labels()).containsExactly(300, 20);
    assertThat(path.linkIds()).contains("P1-P2", "P1-P4");
  }

  @Test
  void example15AvoidsAColourAndFindsNoSrlgDiversePair() {
    pce.circuit("R1-R2", link -> link.adminGroups(AdminGroups.of(5)))
        .circuit("R1-R2 R1-R4", link -> link.srlgs(List.of(7L)));
    Path path = pce.path(hopByHop("R3").affinity(excluding(5)));
    assertThat(route(path)).isIn("R1 R4 R5 R2 R3", "R1 R4 R5 R6 R3");
    assertThat(path.metrics().igp()).isEqualTo(400);

    PathRequest each = between("R1", "R3").build();
    var pair =
        (GroupResult.NoPath)
            new PathEngine()
                .compute(
                    pce.topology(),
                    GroupRequest.builder(each, each).diversity(Diversity.SRLG).build());
    assertThat(pair.reason().message()).endsWith("every route of paths 1 and 2 crosses SRLG 7");
  }

  @Test
  void example16TakesEachLabelFromItsReadersSrgb() {
    Drawn chain =
        new Drawn("R1-R2:10 R2-R3:10 R3-R4:10")
            .everyNode(node -> node.toBuilder().srgbRange(1000, 1000))
            .node("R2", node -> node.srgbRange(2000, 1000));

    assertThat(Stream.of("R2", "R3").map(reader -> chain.path(between(reader, "R4")).labels()))
        .containsExactly(List.of(2004), List.of(1004));
    assertThat(chain.topology().findNode("R4").orElseThrow().labelOf(4)).isEqualTo(1004);
    assertThat(route(forwarded(chain.trace("R1", 1002, 2004)))).isEqualTo("R1 R2 R3 R4");
  }

  @Test
  void example17IsAnExplicitList() {
    assertThat(route(forwarded(pce.trace("R4", 524286, 524286, 524281, 524281))))
        .isEqualTo("R4 R1 R2 R3 R6");
  }

  @Test
  void example22FollowsTheDelayAlgorithm() {
    Path path = withFlexAlgos().path(between("R1", "R3").algorithm(128));

    assertThat(path.labels()).containsExactly(17003);
    assertThat(route(path)).isEqualTo("R1 R4 R5 R6 R3");
    assertThat(path.metrics().delayUs()).isEqualTo(40_000);
    assertThat(cspf.path(between("R1", "R3")).labels()).containsExactly(14003);
  }

  @Test
  void example23SpreadsWhereTheAlgorithmExcludesAColour() {
    Path path = withFlexAlgos().path(between("R1", "R3").algorithm(129));

    assertThat(path.labels()).containsExactly(18003);
    assertThat(path.linkIds())
        .containsExactlyInAnyOrder("R1-R4", "R4-R5", "R5-R2", "R5-R6", "R2-R3", "R6-R3");
    assertThat(path.metrics().igp()).isEqualTo(400);
    assertThat(LocalRepairs.ofPath(cspf.topology(), path, RepairPolicy.DEFAULT).get(0))
        .isInstanceOf(Repair.None.class);
  }

  @Test
  void example24KeepsItsTotalsAcrossLevelsByWayOfABorderRouter() {
    var level1 = new IgpArea("isis", "49.0001", IgpArea.Kind.ISIS_LEVEL_1);
    var level2 = new IgpArea("isis", "", IgpArea.Kind.ISIS_LEVEL_2);
    withFlexAlgos()
        .everyLink(link -> link.toBuilder().areas(List.of(level2)))
        .circuit("R1-R2 R1-R4 R4-R5", link -> link.areas(List.of(level1)));

    Path byDelay = cspf.path(between("R1", "R3").algorithm(128));

    assertThat(byDelay.labels()).containsExactly(17005, 17003);
    assertThat(byDelay.metrics().delayUs()).isEqualTo(40_000);
    assertThat(cspf.path(between("R1", "R3").algorithm(129)).metrics().igp()).isEqualTo(400);
  }

  private Drawn withFlexAlgos() {
    return cspf.circuit("R1-R2", link -> link.adminGroups(AdminGroups.of(10)))
        .everyNode(
            node -> {
              PrefixSid own = node.prefixSids().get(0);
              return node.toBuilder()
                  .algorithms(List.of(128, 129))
                  .prefixSids(
                      List.of(
                          own,
                          new PrefixSid(own.prefix(), 128, own.index() + 3000, own.kind()),
                          new PrefixSid(own.prefix(), 129, own.index() + 4000, own.kind())));
            })
        .node(
            "R2",
            node ->
                node.flexAlgoDefinitions(
                    List.of(
                        FlexAlgoDefinition.of(128, FlexAlgoDefinition.METRIC_DELAY, Affinity.NONE),
                        FlexAlgoDefinition.of(129, FlexAlgoDefinition.METRIC_IGP, excluding(10)))));
  }
}
