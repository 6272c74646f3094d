package io.waypost.controller.internal.control.loop;

import static io.waypost.controller.internal.control.loop.Testbed.G;
import static io.waypost.controller.internal.control.loop.Testbed.THREE_WAYS;
import static org.assertj.core.api.Assertions.assertThat;

import io.waypost.controller.internal.control.loop.FakeRouter.Mishap;
import io.waypost.controller.internal.control.router.PceMessage;
import io.waypost.controller.internal.control.router.Route;
import io.waypost.controller.internal.control.tunnel.LeftoverLsps;
import io.waypost.engine.path.PathType;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Refusals, lost replies, lost sessions, restarts and changes of role. */
class RecoveryTest {
  private final Testbed bed = Testbed.of(THREE_WAYS);
  private final FakeRouter a = bed.router("A");

  @Test
  void refusedCreationShowsTheReasonFreesTheRoomAndIsRetriedWithBackOff() {
    a.expect(Mishap.REFUSE, Mishap.REFUSE);

    bed.put("gold", "'bandwidthBps': '1G'");
    assertThat(bed.state("gold")).isEqualTo("failed");
    assertThat(bed.status("gold").reason().message()).contains("24/2");
    assertThat(bed.reserved()).isEmpty();

    bed.passSeconds(2);
    assertThat(a.received).hasSize(2);
    bed.passSeconds(1);
    assertThat(bed.state("gold")).isEqualTo("up");
  }

  @Test
  void retriesEndUntilTheTunnelIsWrittenAgain() {
    a.expect(Collections.nCopies(10, Mishap.REFUSE).toArray(Mishap[]::new));
    bed.put("gold", "");
    bed.passSeconds(900);
    assertThat(a.received).hasSize(10);
    assertThat(bed.status("gold").reason().message()).contains("given up after 10 attempts");

    bed.put("gold", "'description': 'again'");

    assertThat(bed.state("gold")).isEqualTo("up");
  }

  @Test
  void failedSignallingKeepsTheOldInstanceAndItsBooking() {
    bed.put("gold", "'type': 'rsvp-te', 'bandwidthBps': '1G'");
    a.expect(Mishap.IGNORE);
    bed.put("gold", "'type': 'rsvp-te', 'bandwidthBps': '1G', 'exclude': {'nodes': ['B']}");
    var lsp = a.lsp("gold");

    lsp.instance++;
    a.tell(
        lsp.report(
            FakeRouter.srpIdOf(a.received.get(1)), true, Route.NONE, "RSVP signalling failed"));
    lsp.instance--;
    bed.settle();

    assertThat(bed.status("gold").reason().message()).isEqualTo("RSVP signalling failed");
    assertThat(bed.reserved()).isEqualTo(Map.of("A-B", G, "B-Z", G));
    bed.passSeconds(1);
    assertThat(lsp.route()).isEqualTo("A C Z");
  }

  @Test
  void otherRouteThanTheOneSentIsFlaggedAndBookedAsReported() {
    a.expect(Mishap.IGNORE);
    var lsp = a.delegate("Z", G);

    a.tell(lsp.along("A-C", "C-Z").report(FakeRouter.srpIdOf(a.received.get(0)), false));
    bed.settle();

    assertThat(bed.view(lsp).flag()).contains("another route");
    assertThat(bed.reserved()).isEqualTo(Map.of("A-C", G, "C-Z", G));
  }

  @Test
  void unansweredUpdateKeepsBothBookingsAndIsSentAgain() {
    bed.put("gold", "'bandwidthBps': '1G'");
    a.expect(Mishap.LOSE_REPLY);
    bed.put("gold", "'bandwidthBps': '1G', 'exclude': {'nodes': ['B']}");

    bed.passSeconds(30);
    assertThat(bed.state("gold")).isEqualTo("failed");
    assertThat(bed.reserved()).containsOnlyKeys("A-B", "B-Z", "A-C", "C-Z");

    bed.passSeconds(35);
    assertThat(bed.state("gold")).isEqualTo("up");
    assertThat(bed.reserved()).containsOnlyKeys("A-C", "C-Z");
  }

  @Test
  void creationWhoseReportWasLostIsFoundByResynchronising() {
    a.expect(Mishap.LOSE_REPLY);
    bed.put("gold", "");

    bed.passSeconds(32);

    assertThat(bed.state("gold")).isEqualTo("up");
    assertThat(a.lsps()).hasSize(1);
  }

  @Test
  void silenceAfterAnEmptyRouteCountsAsObedience() {
    bed.put("tight", "'encoding': 'adjacency', 'bounds': {'igp': 20}");
    a.expect(Mishap.LOSE_REPLY);
    bed.fail("B-Z");
    bed.restore("B-Z");

    bed.passSeconds(6);

    assertThat(a.route("tight")).isEqualTo("A B Z");
  }

  @Test
  void lostSessionKeepsBookingsForTenMinutesAndRecordsForEver() {
    var lsp = a.delegate("Z", G);
    a.disconnect();

    bed.pass(Duration.ofSeconds(599));
    assertThat(bed.reserved()).hasSize(2);
    bed.passSeconds(2);
    assertThat(bed.reserved()).isEmpty();
    assertThat(bed.view(lsp).stale()).isTrue();

    a.connect();
    assertThat(bed.reserved()).hasSize(2);
    assertThat(lsp.updates()).isOne();
  }

  @Test
  void restartAdoptsWhatIsThereAndMakesWhatIsMissing() {
    bed.fail("B-Z");
    bed.put("kept", "'bandwidthBps': 1000000007, 'encoding': 'adjacency'");
    bed.restore("B-Z");
    a.disconnect();
    bed.put("missing", "");
    Map<String, Long> booked = bed.reserved();

    bed.restart();
    assertThat(bed.reserved()).isEqualTo(booked);
    a.connect();
    bed.passSeconds(120);

    assertThat(a.lsp("kept").updates()).isZero();
    assertThat(List.of(bed.state("kept"), bed.state("missing"))).containsOnly("up");
    assertThat(bed.reserved()).isEqualTo(booked);
  }

  @Test
  void rebootedRouterGetsItsTunnelsBack() {
    bed.put("gold", "'bandwidthBps': '9G'");

    a.reboot();

    assertThat(a.route("gold")).isEqualTo("A B Z");
    assertThat(bed.reserved()).isEqualTo(Map.of("A-B", 9 * G, "B-Z", 9 * G));
  }

  @Test
  void nothingIsOrderedOrDroppedWhileARouterMayStillBeReporting() {
    bed.put("late", "'bandwidthBps': '1G'");
    a.disconnect();
    var late = a.lsps.remove("late");
    a.syncPause = Duration.ofSeconds(5);
    a.connect();
    bed.passSeconds(4);

    a.lsps.put("late", late);
    late.report();
    bed.passSeconds(10);

    assertThat(a.received).hasSize(1);
    assertThat(bed.state("late")).isEqualTo("up");
  }

  @Test
  void tunnelThatItsRouterRemovesIsMadeAgain() {
    bed.put("gold", "");

    a.unconfigure(a.lsp("gold"));

    assertThat(a.route("gold")).isEqualTo("A B Z");
  }

  @Test
  void deletionWaitsForTheRouterEvenAcrossARestart() {
    bed.put("gold", "");
    a.disconnect();
    bed.delete("gold");
    bed.restart();
    assertThat(bed.state("gold")).isEqualTo("deleting");

    a.lsp("gold").undelegated();
    a.connect();

    assertThat(a.lsps()).isEmpty();
    assertThat(bed.state("gold")).isEqualTo("gone");
  }

  @Test
  void lspMadeJustBeforeACrashIsRemovedEvenIfItsTunnelWasDeletedMeanwhile() {
    a.expect(Mishap.LOSE_REPLY);
    bed.put("gold", "");
    bed.restart();
    bed.delete("gold");
    assertThat(bed.state("gold")).isEqualTo("gone");

    a.connect();
    bed.passSeconds(2);

    assertThat(a.lsps()).isEmpty();
    assertThat(bed.intent.count(LeftoverLsps.KIND)).isZero();
  }

  @Test
  void restartLeavesLspsOnALinkThatHasShrunkUnderThem() {
    bed.put("tight", "'bandwidthBps': '8G', 'bounds': {'igp': 20}");
    bed.change("B-Z", link -> link.capacityBps(5 * G));

    bed.restart();
    a.connect();
    bed.passSeconds(5);

    assertThat(a.route("tight")).isEqualTo("A B Z");
  }

  @Test
  void createdLspThatIsNoTunnelOfOursIsNeverRemoved() {
    a.configure("policy-dynamic", "Z", PathType.SR_MPLS, 0).along("A-B", "B-Z").created = true;

    bed.restart();
    a.connect();
    bed.passSeconds(600);

    assertThat(a.received).isEmpty();
  }

  @Test
  void standbyReturnsDelegationsAndTakesOrphansBackOnPromotion() {
    bed.put("gold", "'encoding': 'adjacency'");
    bed.plane().setActive(false);
    bed.settle();
    assertThat(a.lsp("gold").isDelegated()).isFalse();
    bed.fail("B-Z");
    bed.passSeconds(5);
    assertThat(a.received).hasSize(2);

    bed.plane().setActive(true);
    bed.settle();

    assertThat(a.received.get(2)).isInstanceOf(PceMessage.Adopt.class);
    assertThat(a.route("gold")).isEqualTo("A C Z");
  }

  @Test
  void routerThatComesBackAtAnotherAddressIsNotBookedTwice() {
    a.delegate("Z", G);
    a.disconnect();
    a.address = bed.topology().findLink("A-B").orElseThrow().localAddress();

    a.connect();

    assertThat(bed.reserved()).isEqualTo(Map.of("A-B", G, "B-Z", G));
    assertThat(bed.views().lspCount()).isOne();
  }
}
