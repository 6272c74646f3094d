package io.waypost.controller.internal.control.loop;

import static io.waypost.controller.internal.control.loop.Testbed.G;
import static io.waypost.controller.internal.control.loop.Testbed.THREE_WAYS;
import static org.assertj.core.api.Assertions.assertThat;

import io.waypost.controller.internal.control.event.Event;
import io.waypost.controller.internal.control.lsp.RerouteReason;
import io.waypost.controller.internal.control.lsp.Routes;
import io.waypost.controller.internal.control.profile.Pin;
import io.waypost.controller.internal.control.router.Route;
import io.waypost.controller.internal.control.timing.Timing;
import io.waypost.controller.internal.formats.config.Settings;
import io.waypost.engine.path.PathType;
import io.waypost.engine.topology.AdjacencySid;
import io.waypost.engine.topology.IgpArea;
import io.waypost.engine.topology.Link;
import io.waypost.engine.topology.Node;
import io.waypost.engine.topology.Topology;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** What a change in the network does to LSPs. */
class RepairTest {
  private static final String PINNED_TO_LINKS = "'bandwidthBps': '1G', 'encoding': 'adjacency'";

  private final Testbed bed = Testbed.of(THREE_WAYS);
  private final FakeRouter a = bed.router("A");

  @Test
  void failureMovesTheLspsOnTheLinkAndNoOthers() {
    bed.put("hit", PINNED_TO_LINKS);
    bed.put("spared", PINNED_TO_LINKS + ", 'via': ['E']");

    bed.fail("B-Z");

    assertThat(a.route("hit")).isEqualTo("A C Z");
    assertThat(a.lsp("spared").updates()).isZero();
    Event change =
        bed.events.stream()
            .filter(event -> event.type() == Event.Type.PATH_CHANGED)
            .reduce((x, y) -> y)
            .orElseThrow();
    assertThat(change.cause()).contains("B-Z");
    assertThat(change.before().linkIds()).containsExactly("A-B", "B-Z");
    assertThat(change.after().linkIds()).containsExactly("A-C", "C-Z");
    assertThat(change.answer()).isEqualTo("up");
  }

  @Test
  void bookingsFollowANodeSidThatTheIgpReroutes() {
    var lsp = a.delegate("Z", G);

    bed.fail("B-Z");
    assertThat(bed.reserved()).isEqualTo(Map.of("A-C", G, "C-Z", G));
    bed.restore("B-Z");

    assertThat(bed.reserved()).isEqualTo(Map.of("A-B", G, "B-Z", G));
    assertThat(lsp.updates()).isOne();
  }

  @Test
  void ecmpBranchesAreBookedByTheirShare() {
    bed.put("wide", "'bandwidthBps': '2G', 'ecmp': true");

    bed.change("A-C", link -> link.igpMetric(5));

    assertThat(bed.reserved()).isEqualTo(Map.of("A-B", G, "B-Z", G, "A-C", G, "C-Z", G));
  }

  @Test
  void nodeSidThatTheIgpTakesToAnExcludedNodeIsReplaced() {
    bed.put("gold", "'exclude': {'nodes': ['C']}");

    bed.change("A-C", link -> link.igpMetric(1));

    assertThat(a.route("gold")).isEqualTo("A B Z");
    assertThat(a.lsp("gold").updates()).isOne();
  }

  @Test
  void trafficThatTheIgpPushesOntoAFullLinkGivesWay() {
    bed.put("first", "'bandwidthBps': '8G'");
    bed.put("second", "'bandwidthBps': '8G'");

    bed.fail("B-Z");

    assertThat(a.route("first")).isEqualTo("A D E Z");
    assertThat(a.lsp("second").updates()).isZero();
  }

  @Test
  void changedAdjacencyLabelIsRepaired() {
    bed.put("gold", PINNED_TO_LINKS);

    bed.change("B-Z", link -> link.adjacencySids(List.of(AdjacencySid.of(99_999))));

    assertThat(a.route("gold")).isEqualTo("A B Z");
    assertThat(a.lsp("gold").path().labels()).endsWith(99_999);
  }

  @Test
  void dearerMetricMovesAnLspOnlyForAGainWorthIt() {
    bed.put("gold", PINNED_TO_LINKS);

    bed.change("B-Z", link -> link.igpMetric(21));
    assertThat(a.route("gold")).isEqualTo("A B Z");

    bed.change("B-Z", link -> link.igpMetric(30));
    assertThat(a.route("gold")).isEqualTo("A C Z");
  }

  @Test
  void brokenSrPathWithNowhereToGoIsTakenDownAndComesBack() {
    bed.put("tight", PINNED_TO_LINKS + ", 'bounds': {'igp': 20}");

    bed.fail("B-Z");
    assertThat(a.route("tight")).isEmpty();
    assertThat(bed.state("tight")).isEqualTo("no-path");
    assertThat(bed.reserved()).isEmpty();

    bed.restore("B-Z");
    assertThat(a.route("tight")).isEqualTo("A B Z");
    assertThat(bed.state("tight")).isEqualTo("up");
  }

  @Test
  void nodeSidThatTheIgpCarriesPastItsBoundKeepsItsTrafficButHasNoPath() {
    bed.put("tight", "'bounds': {'igp': 20}");

    bed.fail("B-Z");
    assertThat(a.route("tight")).isEqualTo("A C Z");
    assertThat(bed.state("tight")).isEqualTo("no-path");

    bed.restore("B-Z");
    assertThat(bed.state("tight")).isEqualTo("up");
  }

  @Test
  void brokenRsvpPathIsLeftForTheRouterToNotice() {
    bed.put("tight", "'type': 'rsvp-te', 'bounds': {'igp': 20}");

    bed.fail("B-Z");

    assertThat(a.lsp("tight").updates()).isZero();
    assertThat(bed.state("tight")).isEqualTo("no-path");
  }

  @Test
  void pathThatOnlyBreaksAConstraintIsFlaggedForSrAndTakenDownForRsvp() {
    bed.put("sr", "'bounds': {'igp': 20}");
    bed.put("rsvp", "'type': 'rsvp-te', 'bounds': {'igp': 20}");

    bed.change("B-Z", link -> link.igpMetric(11));

    assertThat(a.route("sr")).isEqualTo("A B Z");
    assertThat(bed.state("sr")).isEqualTo("up");
    assertThat(bed.status("sr").flag()).contains("21");
    assertThat(a.route("rsvp")).isEmpty();
  }

  @Test
  void routeThatWeNeverCouldFollowIsNotTakenDown() {
    var lsp = a.configure("bound", "Z", PathType.SR_MPLS, 64 * G);
    lsp.route = new Route.Labels(List.of(900_001));

    lsp.report();

    assertThat(lsp.updates()).isZero();
    assertThat(bed.view(lsp).flag()).contains("900001");
  }

  @Test
  void localRepairIsBookedOnTheDetourAndGetsANewPath() {
    var lsp = a.configure("frr", "Z", PathType.RSVP_TE, G).along("A-B", "B-Z").report();
    a.hold(true);

    a.tell(
        lsp.report(0, false, new Route.Hops(Routes.hopsOver(List.of("A-D", "D-E", "E-Z"))), null));
    bed.fail("A-B");
    assertThat(bed.reserved()).containsOnlyKeys("A-D", "D-E", "E-Z", "A-C", "C-Z");

    a.hold(false);
    assertThat(bed.reserved()).containsOnlyKeys("A-C", "C-Z");
  }

  @Test
  void staleTopologyTearsNothingDownAndMovesNothingItDoesNotUnderstand() {
    Topology whole = bed.topology();
    a.disconnect();
    bed.setTopology(
        Topology.of(
            whole.nodes(),
            whole.links().stream().filter(link -> !link.id().contains("C")).toList()),
        true);
    var lsp = a.configure("x", "Z", PathType.SR_MPLS, G);
    lsp.route =
        new Route.Labels(
            Stream.of("A-C", "C-Z")
                .map(id -> whole.findLink(id).orElseThrow().adjacencySids().get(0).label())
                .toList());
    a.connect();
    assertThat(a.received).isEmpty();

    bed.setTopology(whole, false);

    assertThat(a.received).isEmpty();
    assertThat(bed.reserved()).isEqualTo(Map.of("A-C", G, "C-Z", G));
  }

  @Test
  void bookingsSurviveARenumberingOfTheLinks() {
    bed.put("gold", PINNED_TO_LINKS + ", 'via': ['E']");
    Topology whole = bed.topology();

    bed.setTopology(whole.edit().removeLink("A-B").removeLink("B-A").build(), false);

    assertThat(bed.reserved()).isEqualTo(Map.of("A-D", G, "D-E", G, "E-Z", G));
    assertThat(a.lsp("gold").updates()).isZero();
  }

  @Test
  void lspReturnsOnceItsLinkHasBeenBackForAWhile() {
    bed.put("gold", PINNED_TO_LINKS);
    bed.fail("B-Z");
    bed.restore("B-Z");

    bed.passSeconds(29);
    assertThat(a.route("gold")).isEqualTo("A C Z");
    bed.passSeconds(2);
    assertThat(a.route("gold")).isEqualTo("A B Z");
  }

  @Test
  void flappingLinkIsALastResortUntilItHasSettled() {
    bed.put("gold", PINNED_TO_LINKS);
    for (int i = 0; i < 3; i++) {
      bed.fail("B-Z");
      bed.passSeconds(1);
      bed.restore("B-Z");
      bed.passSeconds(1);
    }
    bed.put("new", PINNED_TO_LINKS);
    bed.put("tight", PINNED_TO_LINKS + ", 'bounds': {'igp': 20}");
    bed.passSeconds(110);
    assertThat(List.of(a.route("gold"), a.route("new"), a.route("tight")))
        .containsExactly("A C Z", "A C Z", "A B Z");
    assertThat(a.lsp("gold").updates()).isOne();

    bed.passSeconds(15);
    assertThat(a.route("gold")).isEqualTo("A B Z");
  }

  @Test
  void overloadDrainsOnlyTheLevelThatHasIt() {
    var level1 = new IgpArea("0", "49.0001", IgpArea.Kind.ISIS_LEVEL_1);
    var level2 = new IgpArea("0", "", IgpArea.Kind.ISIS_LEVEL_2);
    Topology drawn = bed.topology();
    Topology real =
        drawn.updatedTo(
            drawn.nodes(),
            drawn.links().stream()
                .map(link -> link.toBuilder().areas(List.of(level2)).build())
                .toList());
    Node b = real.findNode("B").orElseThrow();
    bed.setTopology(real, false);
    bed.put("gold", PINNED_TO_LINKS);

    bed.setTopology(
        real.edit().put(b.toBuilder().overloadedIn(List.of(level1)).build()).build(), false);
    assertThat(a.route("gold")).isEqualTo("A B Z");
    bed.setTopology(
        real.edit().put(b.toBuilder().overloadedIn(List.of(level2)).build()).build(), false);
    assertThat(a.route("gold")).isEqualTo("A C Z");
  }

  @Test
  void gracefulShutdownAndOverloadDrainWhatCanMove() {
    bed.put("gold", PINNED_TO_LINKS);
    bed.put("tight", PINNED_TO_LINKS + ", 'bounds': {'igp': 20}");

    bed.change(
        "B-Z", link -> link.teMetric(Link.MAX_METRIC).unreservedBps(Collections.nCopies(8, 0L)));
    assertThat(List.of(a.route("gold"), a.route("tight"))).containsExactly("A C Z", "A B Z");

    Topology now = bed.topology();
    bed.setTopology(
        now.edit()
            .put(now.findNode("C").orElseThrow().toBuilder().overloaded(true).build())
            .build(),
        false);
    assertThat(a.route("gold")).isEqualTo("A D E Z");
    assertThat(a.lsp("tight").updates()).isZero();
  }

  @Test
  void reoptimisationSparesWhatIsPinnedAndWhatGainsTooLittle() {
    var free = a.configure("free", "Z", PathType.SR_MPLS, 0).along("A-D", "D-E", "E-Z").report();
    var near = a.configure("near", "Z", PathType.SR_MPLS, 0).along("A-C", "C-Z").report();
    var pinned =
        a.configure("pinned", "Z", PathType.SR_MPLS, 0).along("A-D", "D-E", "E-Z").report();
    bed.set(Pin.KIND, "pin", new Pin(bed.view(pinned).pcc(), "pinned"));

    var movable =
        Reoptimizer.request(
            bed.loop(),
            List.copyOf(bed.views().lsps().values()),
            new RerouteReason(RerouteReason.Kind.IMPROVE, "asked", 50));
    bed.settle();

    assertThat(movable.join()).isEqualTo(2);
    assertThat(List.of(free.route(), near.route(), pinned.route()))
        .containsExactly("A B Z", "A C Z", "A D E Z");
    bed.fail("D-E");
    assertThat(pinned.route()).isEqualTo("A B Z");
  }

  @Test
  void resignalSendsTheSamePathAgain() {
    var lsp = a.delegate("Z");

    assertThat(
            Reoptimizer.request(
                bed.loop(), List.of(bed.view(lsp)), RerouteReason.Kind.RESIGNAL.because("asked")))
        .isNotDone();
    bed.settle();

    assertThat(lsp.updates()).isEqualTo(2);
  }

  @Test
  void timerReoptimisesAtItsPace() {
    Timing usual = Timing.of(Settings.defaults());
    var timed =
        new Testbed(
            Testbed.drawn(THREE_WAYS),
            new Timing(
                usual.updateTimeout(),
                10,
                usual.replyHold(),
                usual.staleReservations(),
                Duration.ofMinutes(1),
                5,
                usual.returnDelay(),
                usual.flapDamping(),
                2,
                usual.holdLossPercent(),
                usual.holdWindow()));
    for (int i = 0; i < 6; i++) {
      timed.router("A").configure("x" + i, "Z", PathType.SR_MPLS, 0).along("A-C", "C-Z").report();
    }

    timed.passSeconds(60);
    assertThat(timed.router("A").received).hasSize(2);
    timed.passSeconds(2);
    assertThat(timed.router("A").lsps()).allMatch(lsp -> lsp.route().equals("A B Z"));
  }
}
