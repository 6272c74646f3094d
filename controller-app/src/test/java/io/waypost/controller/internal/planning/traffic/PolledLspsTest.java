package io.waypost.controller.internal.planning.traffic;

import static org.assertj.core.api.Assertions.assertThat;

import io.waypost.controller.internal.control.loop.FakeRouter;
import io.waypost.controller.internal.control.loop.Testbed;
import io.waypost.controller.internal.control.lsp.LspView;
import io.waypost.controller.internal.formats.files.Json;
import io.waypost.controller.internal.formats.files.Value;
import io.waypost.controller.internal.planning.automation.Resizer;
import io.waypost.controller.internal.planning.traffic.SourceStatus.UnusedSeries;
import io.waypost.engine.topology.Topology;
import java.time.Duration;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A traffic source's rates of LSPs, and what auto-bandwidth makes of them. */
class PolledLspsTest {
  private final Testbed bed = Testbed.of(Testbed.THREE_WAYS);
  private final FakeRouter router = bed.router("A");
  private final MockPrometheus prometheus = new MockPrometheus(bed.clock);
  private final MeasuredTraffic traffic = new MeasuredTraffic(bed.clock, Duration.ofMinutes(15));
  private final Resizer resizer = new Resizer(bed.intent, bed.views(), traffic, bed.clock);
  private SourcePoller poller;

  @BeforeEach
  void start() {
    bed.put(
        "gold",
        "'type': 'rsvp-te', 'bandwidthBps': '100M', 'autoBandwidth': {'sampleSeconds': 10, 'adjustSeconds': 60}");
    String json =
        "{\"url\": \"%s\", \"lsps\": {\"query\": \"q\"}, \"intervalSeconds\": 10}"
            .formatted(prometheus.url());
    Topology topology = bed.topology();
    poller =
        new SourcePoller(
            "noc",
            TrafficSourceForm.read(Value.of(Json.parse(json)), null),
            traffic,
            () -> topology,
            bed.views()::lsps,
            bed.clock);
  }

  @AfterEach
  void stop() {
    prometheus.close();
  }

  @Test
  void anLspIsNamedAloneOrWithItsHeadEnd() {
    LspView gold = bed.view(router.lsp("gold"));
    prometheus.set(
        "q",
        "'lsp': 'gold' = 5",
        "'lsp': 'gold', 'router': 'A' = 5",
        "'lsp': 'gold', 'router': '" + gold.pcc() + ":57400' = 5",
        "'lsp': 'gold', 'router': 'B' = 6",
        "'lsp': 'lead' = 6");
    poller.poll();

    assertThat(traffic.ofLsp(gold.pcc(), "gold")).hasValue(5);
    assertThat(poller.status().lsps().ignoredCount()).isEqualTo(2);
    assertThat(poller.status().lsps().unmatched())
        .extracting(UnusedSeries::reason)
        .containsExactly("B reports no LSP named gold", "no router reports an LSP named lead");
  }

  /** One poll each 10 s, in megabits: {@code x} fails, and {@code -} has no series. */
  @ParameterizedTest
  @CsvSource({
    "40 40 40 40 40 40 40, 40",
    "40 40 x x x x x, 100",
    "140 140 - - - - -, 100",
    "40 x x x 40 40 40, 100",
    "140 x x x 40 40 40, 140",
    "x x x 40 40 40 40, 100",
    "- - - 40 40 40 40, 100",
    "x x x 140 40 40 40, 140",
    "x x x 40 40 40 40 40 40 40 40 40 40, 40",
    "40 x 40 40 40 40 40, 40",
    "40 x x x 40 40 40 40 40 40 40 40 40, 40"
  })
  void aGapNeverShrinksATunnelAndADeadSourceNeverResizesIt(String polls, long megabits) {
    for (String poll : polls.split(" ", -1)) {
      prometheus.fault = poll.equals("x") ? MockPrometheus.answering(503, "") : null;
      prometheus.set(
          "q", poll.equals("-") ? new String[0] : new String[] {"'lsp': 'gold' = " + poll + "e6"});
      poller.poll();
      for (int second = 0; second < 10; second++) {
        bed.passSeconds(1);
        resizer.advance();
        bed.settle();
      }
    }
    assertThat(router.lsp("gold").bps()).isEqualTo(megabits * 1_000_000);
  }
}
