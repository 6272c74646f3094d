package io.waypost.controller.internal.control.loop;

import static org.assertj.core.api.Assertions.assertThat;

import io.waypost.controller.internal.control.event.Event;
import io.waypost.controller.internal.control.intent.Intent;
import io.waypost.controller.internal.control.maintenance.Resources;
import io.waypost.controller.internal.control.router.Route;
import io.waypost.controller.internal.control.timing.Timing;
import io.waypost.controller.internal.control.tree.TreeIntent;
import io.waypost.controller.internal.formats.config.Settings;
import io.waypost.controller.internal.planning.simulation.Scenario;
import io.waypost.engine.path.PathType;
import io.waypost.engine.topology.Node;
import io.waypost.engine.topology.Topology;
import java.time.Duration;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class TopologyHoldTest {
  private static final int SPOKES = 40;

  /** The head-end A and forty spokes, each joined to both hubs. */
  private final Testbed bed =
      Testbed.of(
          "A-H1:10 A-H2:15 H1-H2:10"
              + IntStream.range(0, SPOKES)
                  .mapToObj(i -> " H1-s%1$d:10 H2-s%1$d:10".formatted(i))
                  .collect(Collectors.joining()));

  private final Topology real = bed.topology();
  private final FakeRouter a = bed.router("A");

  @BeforeEach
  void placeATunnelToEachSpoke() {
    spokes(0, SPOKES)
        .forEach(
            spoke -> bed.put(spoke, "'destination': '" + spoke + "', 'encoding': 'adjacency'"));
  }

  private static List<String> spokes(int from, int to) {
    return IntStream.range(from, to).mapToObj(i -> "s" + i).toList();
  }

  private void loseSpokes(int count) {
    bed.mislead(Testbed.without(real, spokes(0, count)));
  }

  @Test
  void halfATableTearsNothingDownAndItsReturnEndsTheHold() {
    loseSpokes(20);
    bed.passSeconds(900);

    assertThat(bed.views().hold().reason())
        .isEqualTo("the topology has lost 20 of 43 nodes and 80 of 166 links");
    assertThat(bed.view(a.lsp("s0")).flag())
        .endsWith("it is left as it is while teardowns are held");

    bed.setTopology(real, false);
    bed.passSeconds(12);
    assertThat(bed.views().hold()).isNull();
    assertThat(a.received).hasSize(SPOKES);
    assertThat(spokes(0, SPOKES)).extracting(bed::state).containsOnly("up");
    assertThat(bed.causesOf(Event.Type.TOPOLOGY_HOLD))
        .hasSize(2)
        .last()
        .asString()
        .endsWith("the topology is back");
  }

  @Test
  void burstsThatAreEachSmallAddUp() {
    for (int lost = 2; lost <= 20; lost += 2) {
      loseSpokes(lost);
      bed.passSeconds(8);
    }
    bed.passSeconds(60);

    assertThat(bed.views().hold()).isNotNull();
    assertThat(a.teardowns()).isEmpty();
  }

  @Test
  void aTableThatReturnsInBurstsIsHeldUntilItsLastPart() {
    for (int lost = 30; lost >= 0; lost -= 3) {
      loseSpokes(lost);
      bed.passSeconds(120);
    }

    assertThat(bed.views().hold()).isNull();
    assertThat(a.teardowns()).isEmpty();
  }

  @Test
  void aTableThatReturnsButForOneRouterIsBelievedAfterAMinute() {
    loseSpokes(20);
    loseSpokes(1);
    bed.passSeconds(55);
    assertThat(a.teardowns()).isEmpty();
    bed.passSeconds(15);
    assertThat(a.teardowns()).hasSize(1);
  }

  @Test
  void nodesThatLoseOnlyTheirSidsCountAsLost() {
    bed.mislead(
        real.updatedTo(
            real.nodes().stream()
                .map(node -> node.toBuilder().prefixSids(List.of()).build())
                .toList(),
            real.links()));

    assertThat(bed.views().hold().reason()).contains("0 of 43 nodes (and the SIDs of 43 more)");
  }

  @Test
  void linksThatLoseOnlyTheirSidsCountAsLost() {
    bed.mislead(
        real.updatedTo(
            real.nodes(),
            real.links().stream()
                .map(link -> link.toBuilder().adjacencySids(List.of()).build())
                .toList()));
    bed.passSeconds(60);

    assertThat(bed.views().hold().reason()).endsWith("0 of 166 links (and the SIDs of 166 more)");
    assertThat(a.teardowns()).isEmpty();
  }

  @Test
  void theFirstBurstPreemptsNobody() {
    bed.put(
        "gold",
        "'destination': 's30', 'bandwidthBps': '8G', 'setupPriority': 1, 'encoding': 'adjacency'");
    bed.put("tin", "'destination': 's31', 'bandwidthBps': '8G', 'encoding': 'adjacency'");
    int link = real.linkIndex("A-H1");
    bed.mislead(
        Testbed.without(real, spokes(0, 3))
            .edit()
            .setUp(link, false)
            .setUp(real.reverse(link), false)
            .build());
    bed.passSeconds(5);

    assertThat(bed.causesOf(Event.Type.PREEMPTED)).isEmpty();
  }

  @Test
  void aRouteThatAPartialFirstTableCannotFollowIsLeftAlone() {
    var fresh = new Testbed(Testbed.without(real, spokes(0, 30)), Timing.of(Settings.defaults()));
    FakeRouter.Held own = fresh.router("A").configure("own", "s0", PathType.SR_MPLS, 0);
    Node spoke = real.findNode("s0").orElseThrow();
    own.route = new Route.Labels(List.of(spoke.labelOf(spoke.sidIndex())));
    own.report();
    fresh.passSeconds(60);

    assertThat(fresh.router("A").received).isEmpty();
    assertThat(fresh.view(own).flag()).isNotNull();
  }

  @Test
  void oneFailedRouterIsBelievedAtOnceAndAFewOnceNoMoreFollow() {
    loseSpokes(1);
    assertThat(a.teardowns()).hasSize(1);
    bed.passSeconds(20);

    loseSpokes(4);
    assertThat(a.teardowns()).hasSize(1);
    bed.passSeconds(12);
    assertThat(a.teardowns()).hasSize(4);
    assertThat(bed.causesOf(Event.Type.TOPOLOGY_HOLD)).isEmpty();
  }

  @Test
  void aRealLargeFailureIsReroutedAndTheRestGoesOnceItIsAccepted() {
    bed.setTopology(Testbed.without(real, List.of("H1", "s0")), false);

    assertThat(bed.views().hold()).isNotNull();
    assertThat(a.route("s1")).isEqualTo("A H2 s1");
    assertThat(a.route("s0")).isEqualTo("broken");

    bed.acceptTopology();
    assertThat(a.route("s0")).isEmpty();
    bed.restart();
    bed.passSeconds(5);
    assertThat(bed.views().hold()).isNull();
  }

  @Test
  void nothingIsPreemptedDuringAHold() {
    bed.put(
        "gold",
        "'destination': 's30', 'bandwidthBps': '8G', 'setupPriority': 1, 'encoding': 'adjacency'");
    bed.put("tin", "'destination': 's31', 'bandwidthBps': '8G', 'encoding': 'adjacency'");
    bed.setTopology(Testbed.without(real, List.of("H1")), false);
    bed.passSeconds(60);
    assertThat(List.of(a.route("gold"), a.route("tin"))).containsExactly("broken", "A H2 s31");

    bed.acceptTopology();
    assertThat(List.of(a.route("gold"), a.route("tin"))).containsExactly("A H2 s30", "none");
  }

  @Test
  void aHoldOutlastsARestart() {
    loseSpokes(20);
    bed.restart();
    a.connect();
    bed.passSeconds(600);

    assertThat(bed.views().hold()).isNotNull();
    assertThat(a.teardowns()).isEmpty();
  }

  @Test
  void aHeadEndThatIsCutOffHoldsOnlyWhileItHasASession() {
    bed.mislead(Testbed.without(real, List.of("A")));
    bed.passSeconds(600);
    assertThat(bed.views().hold().reason())
        .isEqualTo("A has a PCEP session, yet is cut off in the topology");

    a.disconnect();
    bed.passSeconds(2);
    assertThat(bed.views().hold()).isNull();
    a.connect();
    assertThat(bed.views().hold()).isNotNull();
    assertThat(a.teardowns()).isEmpty();
  }

  @Test
  void aHeadEndThatWasCutOffBeforeItWasKnownHoldsToo() {
    FakeRouter spoke = bed.offline("s0");
    spoke.configure("own", "A", PathType.SR_MPLS, 0).along("s0-H1", "H1-A");
    loseSpokes(1);
    spoke.connect();

    assertThat(bed.views().hold().reason()).startsWith("s0 has a PCEP session");
    assertThat(spoke.teardowns()).isEmpty();
  }

  @Test
  void bandwidthThatWasGivenAwayDuringAHoldCostsNobodyAPath() {
    bed.put("old", "'destination': 's0', 'bandwidthBps': '8G', 'exclude': {'nodes': ['H2']}");
    loseSpokes(20);
    bed.put("new", "'destination': 's30', 'bandwidthBps': '8G', 'exclude': {'nodes': ['H2']}");
    bed.setTopology(real, false);
    bed.passSeconds(60);

    assertThat(a.teardowns()).isEmpty();
    assertThat(Stream.of("old", "new").map(name -> bed.status(name).flag()))
        .anyMatch(flag -> flag != null && flag.startsWith("link A-H1 is oversubscribed"));
  }

  @Test
  void aTreeKeepsItsLeavesUntilTheLossIsAccepted() {
    bed.writeTree("tv", "'root': 'A', 'label': 15000, 'leaves': ['s0', 's30']");
    bed.settle();
    Intent<TreeIntent> tree = bed.intent.get(TreeIntent.KIND, "tv").orElseThrow();
    loseSpokes(20);
    bed.passSeconds(60);
    assertThat(bed.views().tree(tree).paths()).containsOnlyKeys("s0", "s30");

    bed.acceptTopology();
    assertThat(bed.views().tree(tree).paths()).containsOnlyKeys("s30");
  }

  @Test
  void aWhatIfSaysThatItWouldBeHeldAndTakesAFailedRouterForGone() {
    Function<String, String> holdAfter =
        node ->
            bed.simulate(
                    simulator ->
                        simulator.run(
                            Scenario.failureOf(new Resources(List.of(node), List.of(), List.of())),
                            Duration.ofMinutes(5)))
                .hold();

    assertThat(holdAfter.apply("H1")).startsWith("the topology has lost 1 of 43 nodes");
    assertThat(holdAfter.apply("A")).isNull();
  }
}
