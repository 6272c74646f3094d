package io.waypost.controller.internal.control.loop;

import static io.waypost.controller.internal.control.loop.Testbed.G;
import static org.assertj.core.api.Assertions.assertThat;

import io.waypost.controller.internal.control.event.Event;
import io.waypost.controller.internal.control.loop.FakeRouter.Habit;
import io.waypost.controller.internal.control.loop.FakeRouter.Mishap;
import io.waypost.controller.internal.control.lsp.RerouteReason;
import io.waypost.controller.internal.control.router.Rejection;
import io.waypost.controller.internal.control.router.Report;
import io.waypost.controller.internal.control.router.Route;
import io.waypost.engine.path.PathType;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Routers answer an update in any order that RFC 8231 allows, and in some that it does not. */
class ConfirmationTest {
  private final Testbed bed = Testbed.of(Testbed.THREE_WAYS);
  private final FakeRouter a = bed.router("A");

  private long lastSrpId() {
    return FakeRouter.srpIdOf(a.received.get(a.received.size() - 1));
  }

  private void rsvpTunnel() {
    bed.put("t", "'type': 'rsvp-te', 'bandwidthBps': '1G'");
  }

  @ParameterizedTest
  @EnumSource(Habit.class)
  void eachHabitTakesOneMessageForEachStep(Habit habit) {
    a.habits.add(habit);
    rsvpTunnel();
    bed.fail("B-Z");
    bed.fail("C-Z");
    bed.passSeconds(100);
    assertThat(a.route("t")).isEqualTo("A D E Z");
    assertThat(bed.state("t")).isEqualTo("up");
    assertThat(bed.reserved()).containsOnlyKeys("A-D", "D-E", "E-Z");
    bed.delete("t");
    assertThat(bed.state("t")).isEqualTo("gone");
    assertThat(a.received).hasSize(4);
    assertThat(bed.causesOf(Event.Type.ORDER_FAILED)).isEmpty();
  }

  @Test
  void aFailureIsRepairedWhileAnUpdateIsOpen() {
    rsvpTunnel();
    a.hold(true);
    bed.fail("B-Z");
    bed.fail("C-Z");
    assertThat(a.received).hasSize(3);
    a.hold(false);
    assertThat(a.route("t")).isEqualTo("A D E Z");
    assertThat(bed.state("t")).isEqualTo("up");
    assertThat(bed.reserved()).containsOnlyKeys("A-D", "D-E", "E-Z");
  }

  @Test
  void anOpenUpdateWithoutAnyOtherPathCostsNoSession() {
    rsvpTunnel();
    a.hold(true);
    List.of("B-Z", "C-Z", "E-Z").forEach(bed::fail);
    a.hold(false);
    assertThat(bed.state("t")).isEqualTo("no-path");
    assertThat(bed.causesOf(Event.Type.ROUTER_LOST)).isEmpty();
  }

  @ParameterizedTest
  @EnumSource(names = {"ABORT", "FAIL_LATE"})
  void aCreationThatFailsIsTriedAgain(Mishap mishap) {
    for (String type : List.of("rsvp-te", "sr-mpls")) {
      a.expect(mishap);
      bed.put(type, "'type': '" + type + "'");
      bed.passSeconds(3);
      assertThat(bed.state(type)).isEqualTo("up");
    }
    assertThat(a.received).hasSize(4);
  }

  @ParameterizedTest
  @EnumSource(
      value = PathType.class,
      names = {"RSVP_TE", "SR_MPLS"})
  void anAbortedReoptimisationIsTriedAgain(PathType type) {
    var lsp = a.configure("own", "Z", type, G).along("A-C", "C-Z").report();
    a.expect(Mishap.ABORT);
    var unused =
        Reoptimizer.request(
            bed.loop(), List.of(bed.view(lsp)), RerouteReason.Kind.IMPROVE.because("asked"));
    bed.settle();
    assertThat(lsp.route()).isEqualTo("A C Z");
    bed.passSeconds(2);
    assertThat(lsp.route()).isEqualTo("A B Z");
    assertThat(lsp.updates()).isEqualTo(2);
    assertThat(bed.reserved()).containsOnlyKeys("A-B", "B-Z");
  }

  @Test
  void anRsvpLspThatNeverComesUpIsTriedAgainWithoutANewSession() {
    a.expect(Mishap.LOSE_REPLY);
    rsvpTunnel();
    var lsp = a.lsp("t");
    a.tell(lsp.report(lastSrpId(), false, Report.State.GOING_UP, lsp.route, Route.NONE, null));
    bed.passSeconds(29);
    assertThat(bed.state("t")).isEqualTo("pending");
    bed.passSeconds(4);
    assertThat(bed.causesOf(Event.Type.ORDER_FAILED)).hasSize(1);
    assertThat(bed.causesOf(Event.Type.ROUTER_LOST)).isEmpty();
    assertThat(bed.state("t")).isEqualTo("up");
  }

  @Test
  void theHopThatRefusedIsAvoidedForAWhileAndUsedAsALastResort() {
    a.expect(Mishap.LOSE_REPLY);
    rsvpTunnel();
    var lsp = a.lsp("t");
    var refusal =
        new Rejection(Rejection.Kind.OTHER, "admission control failure", bed.addressOf("B"));
    a.tell(lsp.report(lastSrpId(), false, Report.State.DOWN, lsp.route, Route.NONE, refusal));
    bed.passSeconds(2);
    assertThat(lsp.route()).isEqualTo("A C Z");
    bed.fail("E-Z");
    bed.fail("C-Z");
    assertThat(lsp.route()).isEqualTo("A B Z");
  }

  @Test
  void theEndOfAnOlderInstanceThatWasReportedLastIsNoFailure() {
    var lsp = a.configure("own", "Z", PathType.RSVP_TE, G).along("A-B", "B-Z");
    lsp.instance = 8;
    lsp.report().instance = 7;
    lsp.along("A-C", "C-Z").report();
    assertThat(bed.reserved()).hasSize(4);
    a.tell(lsp.report(0, true));
    bed.settle();
    assertThat(bed.reserved()).containsOnlyKeys("A-B", "B-Z");
    assertThat(bed.view(lsp).error()).isNull();
  }

  @Test
  void anLspThatIsBrokenAndNeverMadeIsCreatedAgain() {
    rsvpTunnel();
    a.hold(true);
    bed.fail("B-Z");
    a.unconfigure(a.lsp("t"));
    bed.passSeconds(6);
    a.hold(false);
    bed.passSeconds(3);
    assertThat(a.route("t")).isEqualTo("A C Z");
  }

  @Test
  void aTeardownThatTheRouterTurnsIntoTheIgpPathBacksOff() {
    a.habits.add(Habit.FOLLOWS_THE_IGP);
    List.of("A-C", "A-D").forEach(bed::fail);
    var bronze = a.configure("bronze", "Z", PathType.RSVP_TE, 6 * G).along("A-B", "B-Z").report();
    bed.put("gold", "'type': 'rsvp-te', 'bandwidthBps': '6G', 'setupPriority': 0");
    bed.passSeconds(25);
    assertThat(bronze.updates()).isBetween(2, 5);
    assertThat(bed.view(bronze).flag()).contains("path of its own");
    assertThat(bed.reserved()).containsEntry("A-B", 6 * G);
    bed.passSeconds(3600);
    assertThat(bronze.updates()).isEqualTo(10);
  }

  @ParameterizedTest
  @EnumSource(names = {"UNDO", "ABORT", "FAIL_LATE"})
  void aRouterThatKeepsGoingBackToABrokenPathIsAskedLessAndLessOften(Mishap mishap) {
    var lsp = a.configure("own", "Z", PathType.SR_MPLS, G).along("A-B", "B-Z").report();
    a.expect(Collections.nCopies(1000, mishap).toArray(Mishap[]::new));
    bed.fail("B-Z");
    bed.passSeconds(120);
    assertThat(lsp.updates()).isBetween(5, 11);
    assertThat(bed.view(lsp).error()).isNotNull();
    a.behave();
    bed.passSeconds(70);
    assertThat(lsp.route()).isEqualTo("A C Z");
    assertThat(bed.view(lsp).flag()).isNull();
  }

  @Test
  void aRouterThatRemovesEachNewLspIsAskedLessAndLessOften() {
    rsvpTunnel();
    for (int second = 0; second < 120; second++) {
      while (a.lsp("t") != null) {
        a.unconfigure(a.lsp("t"));
      }
      bed.passSeconds(1);
    }
    assertThat(a.received.size()).isBetween(5, 11);
    assertThat(bed.status("t").reason().message()).contains("undone", "removed the LSP");
  }

  @Test
  void anLspThatShrinksInPlaceWaitsForNobody() {
    bed.fail("A-D");
    bed.put("t", "'type': 'rsvp-te', 'bandwidthBps': '12G', 'split': true");
    bed.put("other", "'type': 'rsvp-te', 'bandwidthBps': '4G'");
    bed.put("t", "'type': 'rsvp-te', 'bandwidthBps': '15G', 'split': {'maxPaths': 5}");
    bed.passSeconds(5);
    assertThat(bed.state("t")).isEqualTo("up");
    assertThat(a.lsps().stream().mapToLong(FakeRouter.Held::bps).sum() / 1_000_000)
        .isBetween(18_999L, 19_000L);
  }
}
