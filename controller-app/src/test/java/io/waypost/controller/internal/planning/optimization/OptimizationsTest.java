package io.waypost.controller.internal.planning.optimization;

import static io.waypost.controller.internal.control.loop.Testbed.G;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;
import static org.assertj.core.api.Assertions.tuple;

import io.waypost.controller.internal.control.event.Event;
import io.waypost.controller.internal.control.loop.FakeRouter;
import io.waypost.controller.internal.control.loop.Testbed;
import io.waypost.controller.internal.formats.failure.Refusal;
import io.waypost.controller.internal.planning.optimization.Optimization.LinkChange;
import io.waypost.controller.internal.planning.optimization.Optimization.Move;
import io.waypost.controller.internal.planning.optimization.Optimization.State;
import io.waypost.engine.path.PathType;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OptimizationsTest {
  private static final String THREE_G = "'bandwidthBps': '3G'";

  private final Bed bed = new Bed(Testbed.THREE_WAYS);

  @ParameterizedTest
  @ValueSource(strings = {"sr-mpls", "rsvp-te"})
  void aPlanMovesNothingUntilItIsApplied(String type) {
    bed.put(THREE_G + ", 'type': '" + type + "'", "a", "b", "c");

    Optimization plan = bed.plan();

    assertThat(plan.summary().maxUtilizationBefore()).isEqualTo(0.9);
    assertThat(plan.summary().maxUtilization()).isEqualTo(0.3);
    assertThat(plan.summary().lowerBound()).isBetween(0.299, 0.3);
    assertThat(plan.links())
        .extracting(LinkChange::id, LinkChange::before, LinkChange::after)
        .contains(tuple("A-B", 0.9, 0.3), tuple("D-E", 0.0, 0.3));
    assertThat(bed.routes()).containsOnly("A B Z");

    assertThat(bed.apply(plan).state()).isEqualTo(State.APPLIED);
    assertThat(bed.routes()).containsExactlyInAnyOrder("A B Z", "A C Z", "A D E Z");
    assertThat(bed.net.reserved())
        .hasSize(7)
        .allSatisfy((link, bps) -> assertThat(bps).isEqualTo(3 * G));
    assertThat(bed.net.causesOf(Event.Type.PATH_CHANGED))
        .contains("optimisation " + plan.summary().id() + ", applied by tester");
  }

  @Test
  void aCapOrATargetLimitsTheMoves() {
    bed.put(THREE_G, "a", "b", "c");

    assertThat(List.of(bed.plan(null, 1, null), bed.plan(null, null, 0.7)))
        .extracting(plan -> plan.moves().size(), plan -> plan.summary().maxUtilization())
        .containsOnly(tuple(1, 0.6));
    assertThat(bed.plan(null, 0, null).moves()).isEmpty();
  }

  @Test
  void pinsConstraintsAndUndelegatedLspsAreKept() {
    bed.put("'bandwidthBps': '2G', 'pinned': true", "pinned");
    bed.put("'bandwidthBps': '2G', 'bounds': {'igp': 20}", "bounded");
    bed.put("'bandwidthBps': '2G', 'exclude': {'nodes': ['C']}", "not-by-c");
    bed.net
        .router("A")
        .configure("own", "Z", PathType.RSVP_TE, 2 * G)
        .along("A-B", "B-Z")
        .undelegated()
        .report();

    Optimization plan = bed.plan();
    bed.apply(plan);

    assertThat(plan.moves()).extracting(Move::name).containsExactly("not-by-c");
    assertThat(plan.kept()).containsOnly(entry("pinned", 1), entry("not-delegated", 1));
    assertThat(bed.net.router("A").route("not-by-c")).isEqualTo("A D E Z");
  }

  @Test
  void membersOfAGroupStayApartAtEveryStep() {
    bed.put("'bandwidthBps': '5G', 'pinned': true", "ballast");
    FakeRouter.Held one = bed.net.router("A").delegate("Z", 2 * G, Testbed.linkDisjoint(7));
    FakeRouter.Held other = bed.net.router("A").delegate("Z", 2 * G, Testbed.linkDisjoint(7));
    bed.net.afterEachStep(() -> assertThat(one.route()).isNotEqualTo(other.route()));

    assertThat(bed.apply(bed.plan()).maxUtilization()).isEqualTo(0.5);
    assertThat(List.of(one.route(), other.route())).containsExactlyInAnyOrder("A C Z", "A D E Z");
  }

  @Test
  void aMemberWhoseDelayIsMatchedDoesNotStray() {
    bed.net.change("A-B", link -> link.delayUs(500));
    bed.net.change("A-C", link -> link.delayUs(500));
    bed.net.change("A-D", link -> link.delayUs(900_000));
    bed.put("'bandwidthBps': '5G', 'pinned': true", "ballast");
    bed.put("'bandwidthBps': '2G', 'protection': {'maxDelayDifferenceUs': 100000}", "video");

    assertThat(bed.net.state("video")).isEqualTo("up");
    assertThat(bed.plan().moves()).isEmpty();
  }

  @Test
  void nothingIsMovedOntoALinkWhoseBookingsLeaveNoRoomHoweverIdle() {
    bed.put("'bandwidthBps': '1G'", "a", "b");
    bed.put("'bandwidthBps': '10G', 'via': ['C']", "idle");
    bed.samples.putAll(Map.of("a", 4 * G, "b", 5 * G, "idle", 0L));

    Optimization plan = bed.plan(Traffic.MEASURED, null, null);
    bed.apply(plan);

    assertThat(plan.summary().maxUtilizationBefore()).isEqualTo(0.9);
    assertThat(plan.summary().maxUtilization()).isEqualTo(0.5);
    assertThat(bed.routes()).containsExactlyInAnyOrder("A B Z", "A C Z", "A D E Z");
  }

  @Test
  void aLinksSampleShowsTrafficThatIsNoLsps() {
    bed.put("'bandwidthBps': '1G'", "a");
    bed.samples.putAll(Map.of("A-B", 8 * G, "C-Z", 7 * G));

    bed.apply(bed.plan(Traffic.MEASURED, null, null));

    assertThat(bed.routes()).containsExactly("A D E Z");
  }

  @Test
  void theNextLspWaitsForTheRoutersAnswerToTheLast() {
    bed.put(THREE_G, "a", "b", "c");
    Optimization plan = bed.plan();
    bed.net.router("A").hold(true);

    assertThat(bed.apply(plan).state()).isEqualTo(State.APPLYING);
    assertThat(bed.net.reserved().keySet()).filteredOn(link -> link.startsWith("A-")).hasSize(2);
    assertThat(bed.net.reserved()).containsEntry("A-B", 9 * G);
    assertThatThrownBy(() -> bed.apply(plan)).hasMessageContaining("is being applied");

    assertThat(bed.settled(bed.optimizations.discard(plan.summary().id(), "ann"))).isFalse();
    bed.net.router("A").hold(false);
    bed.net.settle();

    assertThat(bed.now(plan).reason()).isEqualTo("ann stopped it");
    assertThat(bed.now(plan).movesDone()).isOne();
  }

  @Test
  void aRefusalStopsThePlan() {
    bed.put(THREE_G, "a", "b", "c");
    bed.net.router("A").expect(FakeRouter.Mishap.REFUSE);

    Optimization plan = bed.plan();
    bed.apply(plan);
    bed.net.passSeconds(120);

    assertThat(bed.now(plan).state()).isEqualTo(State.STOPPED);
    assertThat(bed.now(plan).reason()).contains("did not move " + plan.moves().get(0).name());
    assertThat(bed.net.reserved()).containsOnly(entry("A-B", 9 * G), entry("B-Z", 9 * G));
    assertThatThrownBy(() -> bed.apply(plan)).hasMessageContaining("stopped");
  }

  @Test
  void soDoesSilenceOrALostSession() {
    bed.put(THREE_G, "a", "b", "c");
    bed.net.router("A").expect(FakeRouter.Mishap.IGNORE);
    Optimization ignored = bed.plan();
    bed.apply(ignored);
    bed.net.passSeconds(40);

    assertThat(bed.now(ignored).reason()).contains("no answer");

    bed.net.router("A").hold(true);
    Optimization cut = bed.plan();
    bed.apply(cut);
    bed.net.router("A").disconnect();

    assertThat(bed.now(cut).state()).isEqualTo(State.STOPPED);
  }

  @Test
  void aPlanIsRefusedOnceTheNetworkHasOutdatedIt() {
    bed.put(THREE_G, "a", "b", "c");

    assertOutdated(() -> bed.net.fail("D-E"), "no longer leads where it did");
    assertOutdated(
        () -> bed.put("'bandwidthBps': '5G', 'via': ['C']", "late"), "would now end at 80.0%");
    bed.net.delete("late");
    assertOutdated(() -> bed.put("'bandwidthBps': '2G'", "a", "b", "c"), "have changed");
    assertOutdated(
        () -> bed.put("'bandwidthBps': '2G', 'pinned': true", "a", "b", "c"), "is pinned");
  }

  private void assertOutdated(Runnable change, String why) {
    Optimization plan = bed.plan();
    change.run();
    List<String> routes = bed.routes();

    assertThatThrownBy(() -> bed.apply(plan)).isInstanceOf(Refusal.class).hasMessageContaining(why);
    assertThat(bed.now(plan).state()).isEqualTo(State.OUTDATED);
    assertThat(bed.routes()).isEqualTo(routes);
  }

  @Test
  void aChangeElsewhereOutdatesNothing() {
    bed.put(THREE_G, "a", "b", "c");
    Optimization plan = bed.plan();
    bed.net.router("Z");
    bed.net.put("back", "'source': 'Z', 'destination': 'A', 'bandwidthBps': '1G'");

    assertThat(bed.apply(plan).state()).isEqualTo(State.APPLIED);
  }

  @Test
  void noPlanIsMadeOnAStaleTopology() {
    bed.net.setTopology(bed.net.topology(), true);

    assertThatThrownBy(bed::plan).hasMessageContaining("stale");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void inAFullMeshNoStepOverbooksALinkAndTheEndIsAsPlanned(int seed) {
    var mesh = new Bed("A-B:10 B-C:10 C-D:10 D-E:10 E-F:10 F-A:10 A-D:25 B-E:25 C-F:25");
    var random = new Random(seed);
    List<String> nodes = List.of("A", "B", "C", "D", "E", "F");
    nodes.forEach(mesh.net::router);
    for (int i = 0; i < 24; i++) {
      int from = random.nextInt(3);
      mesh.net.put(
          "t" + i,
          "'source': '%s', 'destination': '%s', 'type': '%s', 'bandwidthBps': '%dM'"
              .formatted(
                  nodes.get(from),
                  nodes.get((from + 1 + random.nextInt(3)) % 6),
                  random.nextBoolean() ? "rsvp-te" : "sr-mpls",
                  100 * (5 + random.nextInt(20))));
    }
    mesh.net.afterEachStep(
        () -> assertThat(mesh.net.reserved().values()).allMatch(bps -> bps <= 10 * G));

    Optimization plan =
        mesh.settled(mesh.optimizations.plan(new Goal(null, null, null, 500L), "tester"));

    assertThat(mesh.apply(plan).state()).isEqualTo(State.APPLIED);
    for (LinkChange link : plan.links()) {
      assertThat(mesh.net.reserved().getOrDefault(link.id(), 0L))
          .isEqualTo(Math.round(link.after() * 10 * G));
    }
  }
}
