package io.waypost.controller.internal.control.loop;

import static io.waypost.controller.internal.control.loop.Testbed.G;
import static io.waypost.controller.internal.control.loop.Testbed.THREE_WAYS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.waypost.controller.internal.control.event.Event;
import io.waypost.controller.internal.control.ledger.BandwidthPolicy;
import io.waypost.controller.internal.control.ledger.BandwidthPolicy.DsTe;
import io.waypost.controller.internal.control.ledger.BandwidthPolicy.Model;
import io.waypost.controller.internal.control.ledger.BandwidthPolicy.TeClass;
import io.waypost.controller.internal.control.loop.FakeRouter.Mishap;
import io.waypost.engine.path.PathType;
import io.waypost.engine.path.TieBreak;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Admission, priorities and classes. The vendors' examples are in Mbit/s. */
class BandwidthTest {
  private static final long M = 1_000_000;

  private Testbed bed = Testbed.of(THREE_WAYS);

  private void oneLinkOf(long megabits) {
    bed = Testbed.of("A-Z:10");
    bed.change("A-Z", link -> link.capacityBps(megabits * M));
    bed.router("A");
  }

  private void classes(Model model, Double... percent) {
    List<TeClass> classes =
        List.of(
            new TeClass(0, 7),
            new TeClass(1, 7),
            new TeClass(2, 7),
            new TeClass(2, 0),
            new TeClass(0, 0),
            new TeClass(1, 0));
    policy(
        new BandwidthPolicy(
            100, TieBreak.NONE, new DsTe(model, classes, List.of(percent)), Map.of()));
  }

  private void policy(BandwidthPolicy policy) {
    bed.set(BandwidthPolicy.KIND, BandwidthPolicy.NAME, policy);
  }

  private String put(String name, long megabits, String more) {
    bed.put(name, "'type': 'rsvp-te', 'bandwidthBps': " + megabits * M + more);
    return bed.state(name);
  }

  private long free(int classType) {
    return bed.context().ledger().room(classType).availableBps(bed.topology().linkIndex("A-Z")) / M;
  }

  private void neverOverbooked() {
    bed.afterEachStep(
        () ->
            assertThat(bed.reserved())
                .allSatisfy(
                    (id, bps) ->
                        assertThat(bps)
                            .isLessThanOrEqualTo(
                                bed.topology().findLink(id).orElseThrow().capacityBps())));
  }

  @Test
  void racingTunnelsNeverOverbookAndTheRestWaitByPriority() {
    bed.router("A");
    neverOverbooked();
    IntStream.range(0, 100)
        .forEach(i -> bed.write("t" + i, "'bandwidthBps': '1G', 'holdPriority': 0"));
    bed.settle();
    assertThat(IntStream.range(0, 100).filter(i -> bed.state("t" + i).equals("up"))).hasSize(30);

    bed.put("late", "'bandwidthBps': '1G', 'setupPriority': 3, 'holdPriority': 0");
    assertThat(bed.state("late")).isEqualTo("no-path");
    bed.delete(bed.router("A").lsps().iterator().next().name);

    assertThat(bed.state("late")).isEqualTo("up");
  }

  @Test
  void victimMovesBeforeTheNewcomerIsSent() {
    FakeRouter a = bed.router("A");
    bed.put("low", "'bandwidthBps': '8G'");
    neverOverbooked();

    bed.put("vip", "'bandwidthBps': '8G', 'setupPriority': 0, 'bounds': {'igp': 20}");

    assertThat(List.of(a.route("vip"), a.route("low"))).containsExactly("A B Z", "A C Z");
    assertThat(a.received.subList(1, 3))
        .extracting(order -> order.getClass().getSimpleName())
        .containsExactly("Update", "Create");
    assertThat(bed.causesOf(Event.Type.PREEMPTED)).singleElement().asString().contains("vip");
  }

  @Test
  void nobodyIsPreemptedWhileALongerPathIsFree() {
    bed.router("A");
    bed.put("low", "'bandwidthBps': '8G'");

    bed.put("vip", "'bandwidthBps': '8G', 'setupPriority': 0");

    assertThat(bed.router("A").route("vip")).isEqualTo("A C Z");
  }

  @Test
  void preemptionTakesTheWorstPriorityAndThenTheLeastBandwidth() {
    oneLinkOf(100);
    put("five", 30, ", 'setupPriority': 5");
    put("big", 40, "");
    put("small", 12, "");
    put("smaller", 10, "");
    put("tiny", 8, "");

    put("vip", 20, ", 'setupPriority': 0");

    assertThat(
            Stream.of("five", "big", "small", "smaller", "tiny", "vip")
                .filter(name -> bed.state(name).equals("no-path")))
        .containsExactly("small", "tiny");
    assertThat(bed.router("A").route("small")).isEqualTo("none");
  }

  @Test
  void preemptionTakesTheRouteThatEvictsLeast() {
    bed.router("A");
    bed.put("byB", "'bandwidthBps': '10G'");
    bed.put("byC", "'bandwidthBps': '6G'");
    bed.put("byD", "'bandwidthBps': '10G'");
    bed.put("smallByC", "'bandwidthBps': '3G'");

    bed.put("vip", "'bandwidthBps': '4G', 'setupPriority': 0");

    assertThat(bed.router("A").route("vip")).isEqualTo("A C Z");
    assertThat(bed.events)
        .filteredOn(event -> event.type() == Event.Type.PREEMPTED)
        .extracting(event -> event.subject().name())
        .containsExactly("smallByC");
  }

  @Test
  void holdPriorityAndLackOfDelegationProtect() {
    oneLinkOf(100);
    put("held", 50, ", 'setupPriority': 7, 'holdPriority': 2");
    bed.router("A")
        .configure("own", "Z", PathType.RSVP_TE, 50 * M)
        .along("A-Z")
        .undelegated()
        .report();

    assertThat(put("two", 50, ", 'setupPriority': 2")).isEqualTo("no-path");
    assertThat(put("all", 100, ", 'setupPriority': 0")).isEqualTo("no-path");
    assertThat(put("one", 50, ", 'setupPriority': 1")).isEqualTo("up");
  }

  @Test
  void victimWhoseRouterRefusesIsSparedForAnother() {
    oneLinkOf(100);
    put("first", 50, "");
    put("second", 50, "");
    neverOverbooked();
    bed.router("A").expect(Mishap.REFUSE, Mishap.REFUSE);

    put("vip", 50, ", 'setupPriority': 0");
    bed.passSeconds(10);

    assertThat(bed.state("vip")).isEqualTo("up");
    assertThat(Stream.of("first", "second").map(bed::state))
        .containsExactlyInAnyOrder("up", "no-path");
  }

  @Test
  void reroutedPriorityZeroEvictsPrioritySeven() {
    bed = Testbed.of("A-B:10 B-E:10 C-B:10 B-F:10 F-E:10");
    bed.change("B-F", link -> link.capacityBps(100 * M));
    bed.router("A");
    bed.router("C");
    put("T1", 100, ", 'destination': 'E', 'setupPriority': 0");
    put("T2", 100, ", 'source': 'C', 'destination': 'F'");

    bed.fail("B-E");

    assertThat(bed.router("A").route("T1")).isEqualTo("A B F E");
    assertThat(bed.state("T2")).isEqualTo("no-path");
  }

  @Test
  void newPathSharesBandwidthWithTheOld() {
    oneLinkOf(60);
    neverOverbooked();
    put("x", 30, "");
    bed.router("A").hold(true);

    put("x", 40, "");
    assertThat(bed.reserved()).isEqualTo(Map.of("A-Z", 40 * M));
    bed.router("A").hold(false);

    assertThat(put("x", 40, ", 'setupPriority': 6")).isEqualTo("up");
    assertThat(free(0)).isEqualTo(20);
  }

  @Test
  void primaryAndStandbyOfARouterBookTheLargerOnACommonLink() {
    bed = Testbed.of("A-B:10 B-C:10 B-D:10 C-E:10 D-E:20 E-Z:10");
    FakeRouter a = bed.router("A");

    a.configure("t::primary", "Z", PathType.RSVP_TE, 10 * M)
        .ofTunnelId(1)
        .along("A-B", "B-C", "C-E", "E-Z")
        .report();
    a.configure("t::standby", "Z", PathType.RSVP_TE, 5 * M)
        .ofTunnelId(1)
        .along("A-B", "B-D", "D-E", "E-Z")
        .report();

    assertThat(bed.reserved())
        .isEqualTo(
            Map.of(
                "A-B", 10 * M, "B-C", 10 * M, "C-E", 10 * M, "B-D", 5 * M, "D-E", 5 * M, "E-Z",
                10 * M));
  }

  @Test
  void advertisedReservationsOfOthersCountAndOursCountOnce() {
    oneLinkOf(100);
    bed.change("A-Z", link -> link.unreservedBps(Collections.nCopies(8, 70 * M)));
    assertThat(free(0)).isEqualTo(70);

    put("ours", 20, "");
    assertThat(free(0)).as("before the router floods it").isEqualTo(50);
    bed.change("A-Z", link -> link.unreservedBps(Collections.nCopies(8, 50 * M)));
    assertThat(free(0)).as("after").isEqualTo(50);

    bed.router("A")
        .configure("theirs", "Z", PathType.RSVP_TE, 30 * M)
        .along("A-Z")
        .undelegated()
        .report();
    assertThat(free(0)).as("once the other LSP is reported").isEqualTo(50);
    bed.put("sr", "'bandwidthBps': '10M'");
    bed.restart();
    bed.router("A").connect();
    assertThat(free(0)).as("with SR, which routers do not count, after a restart").isEqualTo(40);
  }

  @Test
  void subscriptionFactorScalesWhatMayBeBooked() {
    oneLinkOf(100);
    assertThat(put("x", 500, "")).isEqualTo("no-path");

    policy(new BandwidthPolicy(500, TieBreak.NONE, null, Map.of()));
    assertThat(bed.state("x")).isEqualTo("up");

    policy(new BandwidthPolicy(0, TieBreak.NONE, null, Map.of()));
    assertThat(put("y", 1, "")).isEqualTo("no-path");
    assertThat(bed.state("x")).isEqualTo("up");
    assertThat(bed.status("x").flag()).contains("oversubscribed");
  }

  @Test
  void linkThatShrinksShedsItsWorstPriority() {
    FakeRouter a = bed.router("A");
    bed.put("high", "'bandwidthBps': '4G', 'setupPriority': 1");
    bed.put("low", "'bandwidthBps': '4G'");

    bed.change("B-Z", link -> link.capacityBps(5 * G));

    assertThat(List.of(a.route("high"), a.route("low"))).containsExactly("A B Z", "A C Z");
  }

  @ParameterizedTest
  @CsvSource({"LEAST_FILL, A C Z", "MOST_FILL, A B Z"})
  void fillBreaksTiesByTheLedger(TieBreak tieBreak, String route) {
    bed = Testbed.of("A-B:10 B-Z:10 A-C:10 C-Z:10");
    FakeRouter a = bed.router("A");
    a.configure("p1", "B", PathType.RSVP_TE, 6 * G).along("A-B").undelegated().report();
    a.configure("p2", "Z", PathType.RSVP_TE, 4 * G).along("A-C", "C-Z").undelegated().report();
    policy(new BandwidthPolicy(100, tieBreak, null, Map.of()));

    put("x", 1000, "");

    assertThat(a.route("x")).isEqualTo(route);
  }

  @Test
  void bothPrioritiesMustFormTeClasses() {
    var policy =
        new BandwidthPolicy(
            100,
            TieBreak.NONE,
            new DsTe(Model.MAM, List.of(new TeClass(0, 6), new TeClass(0, 7)), List.of(100.0)),
            Map.of());
    oneLinkOf(100);
    policy(policy);

    assertThat(
            List.of(
                put("a", 1, ", 'setupPriority': 6, 'holdPriority': 6"),
                put("b", 1, ", 'holdPriority': 6"),
                put("c", 1, "")))
        .containsOnly("up");
    assertThatThrownBy(() -> put("d", 1, ", 'setupPriority': 6, 'holdPriority': 7"))
        .hasMessageContaining("holdPriority");
    assertThatThrownBy(() -> put("e", 1, ", 'holdPriority': 5"))
        .hasMessageContaining("priority 5 is not a TE class");
  }

  @Test
  void russianDollsLeaveAnInnerClassOnlyWhatTheOuterHasLeft() {
    oneLinkOf(200);
    classes(Model.RDM, 100.0, 50.0);

    put("one", 50, ", 'classType': 1, 'setupPriority': 0");
    assertThat(List.of(free(1), free(0))).containsExactly(50L, 150L);
    put("zero", 120, ", 'setupPriority': 0");
    assertThat(List.of(free(1), free(0))).containsExactly(30L, 30L);
  }

  @Test
  void russianDollsNest() {
    oneLinkOf(100);
    classes(Model.RDM, 100.0, 50.0, 20.0);

    assertThat(List.of(free(2), free(1), free(0))).containsExactly(20L, 50L, 100L);
    put("two", 20, ", 'classType': 2");
    assertThat(List.of(free(2), free(1), free(0))).containsExactly(0L, 30L, 80L);
  }

  @Test
  void innerDollEntersAFullLinkOnlyByPreemption() {
    oneLinkOf(100);
    classes(Model.RDM, 100.0, 50.0, 20.0);
    put("zero", 100, "");

    assertThat(put("two", 10, ", 'classType': 2")).isEqualTo("no-path");
    assertThat(put("two", 10, ", 'classType': 2, 'setupPriority': 0")).isEqualTo("up");
    assertThat(bed.state("zero")).isEqualTo("no-path");
  }

  @Test
  void oldBookingIsCreditedTowardsAnOuterDollOnly() {
    oneLinkOf(100);
    classes(Model.RDM, 100.0, 50.0);
    put("x", 40, ", 'classType': 1");
    put("rest", 50, "");
    assertThat(put("x", 40, ", 'classType': 0")).isEqualTo("up");

    bed.delete("rest");
    put("inner", 20, ", 'classType': 1");
    assertThat(put("x", 40, ", 'classType': 1")).isEqualTo("no-path");
  }

  @Test
  void maximumAllocationGivesEachClassItsOwnCap() {
    oneLinkOf(100);
    classes(Model.MAM, 20.0, 50.0, 30.0);

    assertThat(put("zero", 21, "")).isEqualTo("no-path");
    assertThat(
            List.of(
                put("zero", 20, ""),
                put("one", 50, ", 'classType': 1"),
                put("two", 30, ", 'classType': 2")))
        .containsOnly("up");
  }

  @Test
  void unreservedValuesAreByTeClassUnderDsTe() {
    oneLinkOf(100);
    classes(Model.MAM, 20.0, 50.0, 30.0);

    bed.change(
        "A-Z",
        link ->
            link.unreservedBps(List.of(20 * M, 10 * M, 30 * M, 30 * M, 20 * M, 50 * M, 0L, 0L)));

    assertThat(List.of(free(0), free(1), free(2))).containsExactly(20L, 10L, 30L);
  }
}
