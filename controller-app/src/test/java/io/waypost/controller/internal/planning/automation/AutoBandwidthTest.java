package io.waypost.controller.internal.planning.automation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.waypost.controller.internal.control.event.Event;
import io.waypost.controller.internal.control.intent.Intent;
import io.waypost.controller.internal.control.loop.FakeRouter;
import io.waypost.controller.internal.control.loop.Testbed;
import io.waypost.controller.internal.control.tunnel.LspRole;
import io.waypost.controller.internal.control.tunnel.Sizing;
import io.waypost.controller.internal.control.tunnel.Tunnel;
import io.waypost.controller.internal.planning.traffic.MeasuredTraffic;
import io.waypost.controller.internal.planning.traffic.Reading;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AutoBandwidthTest {
  private static final long M = 1_000_000;

  /** 10 % and 15M both ways, from 20M to 150M; a sample in 10 s, an adjustment in 60 s. */
  private static final String RULES =
      """
      'minBps': '20M', 'maxBps': '150M', 'sampleSeconds': 10, 'adjustSeconds': 60,
      'up': {'percent': 10, 'bps': '15M'}, 'down': {'percent': 10, 'bps': '15M'}
      """;

  private final Testbed bed = Testbed.of(Testbed.THREE_WAYS);
  private final FakeRouter router = bed.router("A");
  private MeasuredTraffic traffic;
  private Resizer resizer;

  @BeforeEach
  void start() {
    traffic = new MeasuredTraffic(bed.clock, Duration.ofMinutes(15));
    resizer = new Resizer(bed.intent, bed.views(), traffic, bed.clock);
  }

  private void put(String rules, String fields) {
    bed.put(
        "gold",
        "'type': 'rsvp-te', 'bandwidthBps': '100M', 'autoBandwidth': {" + rules + "}" + fields);
  }

  private void pass(int seconds) {
    for (int i = 0; i < 2 * seconds; i++) {
      bed.pass(Duration.ofMillis(500));
      resizer.advance();
      bed.settle();
    }
  }

  /** One measurement each 10 s. */
  private void carry(long... megabits) {
    for (long rate : megabits) {
      measure("gold", rate);
      pass(10);
    }
  }

  private void measure(String lsp, long megabits) {
    traffic.take(bed.view(router.lsp(lsp)), new Reading.Rate(bed.clock.instant(), megabits * M));
  }

  private void interval(long peak) {
    carry(1, peak, 1);
    pass(33);
  }

  private long size() {
    return router.lsp("gold").bps() / M;
  }

  private Sizing sizing() {
    return bed.intent.get(Tunnel.KIND, "gold").orElseThrow().value().automation().sizing();
  }

  private void byHand(boolean force, Long bps) {
    Intent<Tunnel> stored = bed.intent.get(Tunnel.KIND, "gold").orElseThrow();
    bed.set(Tunnel.KIND, "gold", resizer.resized(stored, force, bps, "ana"));
    pass(1);
  }

  @ParameterizedTest
  @CsvSource({"112, 100", "115, 100", "120, 120", "400, 150", "5, 20", "85, 100", "84, 84"})
  void theHighestSampleOfAnIntervalSetsTheSizeIfItPassesBothThresholds(long peak, long expected) {
    put(RULES, "");
    interval(peak);

    assertThat(size()).isEqualTo(expected);
    assertThat(bed.reserved()).containsOnlyKeys("A-B", "B-Z").containsValue(expected * M);
    assertThat(bed.causesOf(Event.Type.TUNNEL_STATE)).containsExactly("up");
  }

  @Test
  void thePercentageHoldsBackWhatTheAbsoluteThresholdLetsPass() {
    put("'sampleSeconds': 10, 'adjustSeconds': 60, 'up': {'percent': 20, 'bps': '1M'}", "");
    interval(120);
    assertThat(size()).isEqualTo(100);
  }

  @Test
  void eachIntervalHasItsOwnPeakAndOneWithoutSamplesChangesNothing() {
    put(RULES, "");
    interval(140);
    interval(50);
    assertThat(size()).isEqualTo(50);
    pass(130);
    assertThat(size()).isEqualTo(50);
  }

  @Test
  void aSizeOutsideTheLimitsGoesToTheBoundWhateverTheThresholds() {
    put(RULES.replace("150M", "95M"), "");
    interval(99);
    assertThat(size()).isEqualTo(95);
  }

  @Test
  void measurementsAreAveragedOverASample() {
    put(RULES.replace("'sampleSeconds': 10", "'sampleSeconds': 20"), "");
    carry(1, 200, 60);
    pass(33);
    assertThat(size()).isEqualTo(130);
  }

  @Test
  void aResizeMovesTheLspWithoutTakingItDownAndCountsItsOwnBookingOnce() {
    bed.put("bulk", "'type': 'rsvp-te', 'bandwidthBps': '9875M'");
    put(RULES, "");
    FakeRouter.Held lsp = router.lsp("gold");
    bed.afterEachStep(() -> assertThat(router.lsp("gold")).isSameAs(lsp));

    interval(125);
    assertThat(List.of(size(), lsp.route())).containsExactly(125L, "A B Z");
    interval(150);
    assertThat(List.of(size(), lsp.route())).containsExactly(150L, "A C Z");
    assertThat(lsp.updates()).isEqualTo(2);
  }

  @Test
  void aSizeThatFitsNowhereLeavesTheOldOneAndIsNotTriedAgain() {
    put("'sampleSeconds': 10, 'adjustSeconds': 60", "");
    interval(20_000);
    pass(120);

    assertThat(size()).isEqualTo(100);
    assertThat(router.lsp("gold").updates()).isZero();
    assertThat(sizing().note()).startsWith("the LSP stays at 100M, and not 20G: ");
    assertThat(bed.causesOf(Event.Type.TUNNEL_STATE)).containsExactly("up");
    assertThat(bed.status("gold").flag()).isNull();
  }

  @ParameterizedTest
  @CsvSource({"REFUSE", "IGNORE"})
  void aSizeThatTheRouterDoesNotTakeLeavesTheOldOne(FakeRouter.Mishap mishap) {
    put(RULES, "");
    router.expect(mishap);
    interval(140);
    pass(180);

    assertThat(size()).isEqualTo(100);
    assertThat(bed.reserved()).containsEntry("A-B", 100 * M);
    assertThat(sizing().trial()).isNull();
    assertThat(bed.causesOf(Event.Type.TUNNEL_STATE)).containsExactly("up");
  }

  @Test
  void overflowResizesAtOnceAndBeginsANewInterval() {
    put(RULES + ", 'overflow': {'percent': 20, 'bps': '10M', 'count': 2}", "");
    carry(130, 120);
    assertThat(size()).isEqualTo(100);

    carry(125);
    assertThat(size()).isEqualTo(130);
    Resizer.Samples samples = resizer.samplesOf("gold").orElseThrow();
    assertThat(samples.peakBps()).isNull();
    assertThat(samples.nextAdjustment()).isAfter(bed.clock.instant().plusSeconds(45));
  }

  @Test
  void anOverflowThatFailsResetsOnlyItsCount() {
    put("'maxBps': '30G', 'sampleSeconds': 10, 'adjustSeconds': 60, 'overflow': {}", "");
    Instant end = resizer.samplesOf("gold").orElseThrow().nextAdjustment();
    carry(20_000);

    assertThat(size()).isEqualTo(100);
    assertThat(resizer.samplesOf("gold"))
        .hasValue(new Resizer.Samples(20_000 * M, 20_000 * M, 0, end));
  }

  @Test
  void byHandItChecksAsUsualOrSkipsTheThresholdsOrTheLimitsTooAndKeepsThePeak() {
    put(RULES, "");
    carry(112);
    Resizer.Samples before = resizer.samplesOf("gold").orElseThrow();

    byHand(false, null);
    assertThat(size()).isEqualTo(100);
    byHand(true, null);
    assertThat(size()).isEqualTo(112);
    byHand(true, 900 * M);
    assertThat(size()).isEqualTo(900);
    assertThat(resizer.samplesOf("gold")).hasValue(before);
  }

  @Test
  void monitoringNeverResizes() {
    put(RULES + ", 'monitor': true", "");
    interval(140);

    assertThat(size()).isEqualTo(100);
    assertThatThrownBy(() -> byHand(true, M)).hasMessageContaining("only monitors");
  }

  @Test
  void theSizeOutlastsARestartAndTheSameTunnelWrittenAgain() {
    put(RULES, "");
    interval(140);
    long version = bed.intent.get(Tunnel.KIND, "gold").orElseThrow().version();

    put(RULES, "");
    bed.restart();
    start();
    pass(5);
    router.connect();
    pass(70);

    assertThat(bed.intent.get(Tunnel.KIND, "gold").orElseThrow().version()).isEqualTo(version);
    assertThat(size()).isEqualTo(140);
    assertThat(router.lsp("gold").updates()).isOne();
  }

  @Test
  void aResizeThatARestartCutsShortIsCarriedThrough() {
    put(RULES, "");
    router.hold(true);
    byHand(true, 140 * M);
    bed.restart();
    start();
    router.hold(false);
    router.connect();
    pass(10);

    assertThat(size()).isEqualTo(140);
    assertThat(sizing().sizes()).containsEntry(LspRole.PRIMARY, 140 * M);
  }

  @Test
  void turningItOffRestoresWhatWasWritten() {
    put(RULES, "");
    interval(140);
    bed.put("gold", "'type': 'rsvp-te', 'bandwidthBps': '100M'");
    assertThat(size()).isEqualTo(100);
  }

  @ParameterizedTest
  @CsvSource({"false, 100", "true, 140"})
  void anLspThatGoesDownLosesItsSizeUnlessItIsCarriedOver(boolean carryOver, long expected) {
    put(RULES + ", 'carryOver': " + carryOver, "");
    interval(140);
    bed.fail("A-B");
    pass(2);
    assertThat(size()).as("a repair keeps it").isEqualTo(140);

    bed.fail("A-C");
    bed.fail("A-D");
    pass(2);
    bed.restore("A-B");
    pass(2);
    assertThat(List.of(size(), bed.state("gold"))).containsExactly(expected, "up");
  }

  @Test
  void aStandbyKeepsUpWithItsPrimaryOrTheTunnelIsFlagged() {
    put(RULES, ", 'protection': true");
    interval(120);
    pass(5);
    assertThat(router.lsp("gold::standby").bps()).isEqualTo(120 * M);
    assertThat(bed.status("gold").flag()).isNull();

    List.of("A-C", "A-D").forEach(id -> bed.change(id, link -> link.capacityBps(145 * M)));
    interval(150);
    pass(5);
    assertThat(List.of(size(), router.lsp("gold::standby").bps())).containsExactly(150L, 120 * M);
    assertThat(bed.status("gold").flag())
        .isEqualTo("its standby reserves 120M, and auto-bandwidth has sized it at 150M");

    bed.change("A-C", link -> link.capacityBps(1000 * M));
    pass(40);
    assertThat(router.lsp("gold::standby").bps()).isEqualTo(150 * M);
    assertThat(bed.status("gold").flag()).isNull();
  }

  @Test
  void aStandbyWithABandwidthOfItsOwnTakesThePrimarysSizeAtASwitchover() {
    put(RULES, ", 'protection': {'bandwidthBps': '100M'}");
    measure("gold::standby", 400);
    interval(140);
    assertThat(List.of(size(), router.lsp("gold::standby").bps())).containsExactly(140L, 100 * M);

    bed.fail("A-D");
    bed.fail("A-B");
    pass(5);
    assertThat(router.lsps())
        .filteredOn(lsp -> lsp.route().equals("A C Z"))
        .extracting(FakeRouter.Held::bps)
        .containsExactly(140 * M);
    assertThat(router.lsp("gold::standby").bps()).isEqualTo(140 * M);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "'minBps': 2, 'maxBps': 1 | autoBandwidth.maxBps: is less",
        "'sampleSeconds': 61, 'adjustSeconds': 60 | autoBandwidth.sampleSeconds: is more",
        "'overflow': {} | autoBandwidth.overflow: needs maxBps"
      })
  void rulesThatContradictThemselvesAreRefused(String rules, String message) {
    assertThatThrownBy(() -> put(rules, "")).hasMessageContaining(message);
  }
}
