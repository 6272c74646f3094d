package io.waypost.controller.internal.network;

import static io.waypost.controller.internal.network.Design.LEAST_IGP;
import static io.waypost.controller.internal.network.Design.routeOf;
import static io.waypost.controller.internal.network.Design.settles;
import static org.assertj.core.api.Assertions.assertThat;

import io.waypost.controller.internal.testing.Api;
import io.waypost.controller.internal.testing.Checkout;
import io.waypost.controller.internal.testing.frr.FrrNetwork;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/**
 * From r1's interface counters, through node_exporter and Prometheus, to a move on r1. The load is
 * plain UDP beside the tunnel, since this kernel need not forward MPLS.
 */
@Tag(FrrNetwork.TAG)
class MeasuredTrafficNetworkTest {
  private static final String SOURCE = "/traffic-sources/lab";
  private static final String RELIEF = "{'mode': '%s', 'threshold': 0.5, 'holdDownSeconds': 10}";

  /** Polls are at least a second apart, and congestion relief looks every 5 seconds. */
  private static final int POLLS_OF_TWO_LOOKS = 11;

  @TempDir Path folder;
  private FrrNetwork network;
  private Api pce;

  @Test
  void risingTrafficMovesATunnelOnlyWhileItIsMeasured() throws Exception {
    List.of("prometheus", "prometheus-node-exporter").forEach(Checkout::tool);
    try (var lab = FrrNetwork.create()) {
      network = lab;
      network.start("isis", FrrNetwork.ROUTERS);
      String exporter = startExporter();
      String prometheus = startPrometheus();
      pce = network.serve("--pcep-sync-pause", "1s");
      placeATunnelOnALinkOfOneMegabit();
      addTheSource();
      settles(() -> assertThat(link().path("measuredBps").asLong(-1)).isBetween(0L, 100_000L));
      pce.put("/congestion-relief", RELIEF.formatted("propose")).ok();
      sendEightHundredKilobits();
      settles(
          () -> assertThat(link().path("measuredBps").asLong(-1)).isBetween(700_000L, 950_000L));
      settles(() -> assertThat(pce.items("/optimizations")).isNotEmpty());
      // A slow scrape may have outdated the first plan, and brought another.
      List<JsonNode> plans = pce.items("/optimizations");
      String plan = "/optimizations/" + plans.get(plans.size() - 1).get("id").asString();
      int updates = updatesSent();
      assertThat(pce.get(plan).ok().at("/moves/0/name").asString()).isEqualTo("gold");

      network.run("r1", "kill -KILL " + exporter);
      settles(() -> assertThat(status().get("state").asString()).isEqualTo("empty"));
      assertThat(status().at("/links/missing").toString()).contains("r1-r2");
      assertThat(link().has("measuredBps")).isFalse();
      assertThat(pce.post(plan + "/apply", null).status()).isEqualTo(409);
      pce.put("/congestion-relief", RELIEF.formatted("apply")).ok();
      int failures = status().get("failures").asInt();
      settles(
          () ->
              assertThat(status().get("failures").asInt())
                  .isGreaterThan(failures + POLLS_OF_TWO_LOOKS));
      network.host().run("kill -KILL " + prometheus);
      settles(() -> assertThat(status().path("error").asString()).endsWith("cannot be reached"));
      assertThat(routeOf(pce, "gold")).isEqualTo(LEAST_IGP);
      assertThat(updatesSent()).isEqualTo(updates);

      startExporter();
      startPrometheus();
      // An edited source is polled without the back-off.
      pce.put(SOURCE, ((ObjectNode) pce.get(SOURCE).ok()).put("description", "again")).ok();
      settles(() -> assertThat(routeOf(pce, "gold").links()).containsExactly("r1-r4", "r4-r5"));
    }
  }

  private void placeATunnelOnALinkOfOneMegabit() {
    var lines = new StringBuilder("configure\ninterface to-r2\nlink-params\n");
    for (int priority = 0; priority < 8; priority++) {
      lines.append("unrsv-bw ").append(priority).append(" 125000\n");
    }
    network.vtysh("r1", lines + "max-rsv-bw 125000\nmax-bw 125000");
    settles(() -> assertThat(pce.items("/links?up=true")).hasSize(12));
    settles(() -> assertThat(link().path("maxBandwidthBps").asLong(0)).isEqualTo(1_000_000));
    Design.awaitPcep(network, pce);
    // Its reservation alone is over the threshold, so that would move it if it stood in for a rate.
    String tunnel =
        "{'source': '192.0.2.1', 'destination': '192.0.2.5', 'objective': 'igp', 'bandwidthBps': '600k', 'color': 1, 'bindingSid': 901}";
    settles(
        () ->
            assertThat(
                    pce.post(
                            "/paths/compute",
                            "{'source': '192.0.2.1', 'destination': '192.0.2.5', 'objective': 'igp'}")
                        .text())
                .contains("16005"));
    pce.put("/tunnels/gold", tunnel).ok();
    settles(() -> assertThat(routeOf(pce, "gold")).isEqualTo(LEAST_IGP));
  }

  /** The file that users get, with a shorter window. Its address is the host's own loopback. */
  private void addTheSource() {
    String file = Checkout.text("examples/traffic-sources/node_exporter.json").replace("3m", "8s");
    var source = (ObjectNode) JsonMapper.shared().readTree(file);
    pce.put(SOURCE, source.put("intervalSeconds", 1).put("timeoutSeconds", 60)).ok();
  }

  /** Returns its process ID. */
  private String startExporter() {
    return network.run(
        "r1",
        """
        prometheus-node-exporter --web.listen-address=10.0.99.1:9100 --collector.disable-defaults \
          --collector.netdev --collector.netdev.address-info &>/dev/null &
        echo $!""");
  }

  /** Returns its process ID. Its data is in the host's /run, which ends with the network. */
  private String startPrometheus() throws IOException {
    Path config =
        Files.writeString(
            folder.resolve("prometheus.yml"),
            """
            global: {scrape_interval: 2s}
            scrape_configs: [{job_name: routers, static_configs: [{targets: ["10.0.99.1:9100"]}]}]
            """);
    return network
        .host()
        .run(
            """
            prometheus --config.file='%s' --storage.tsdb.path=$(mktemp -d -p /run) \
              --web.listen-address=127.0.0.1:9090 &>/dev/null &
            echo $!"""
                .formatted(config));
  }

  /** Frames of 1,000 bytes, paced by the clock, so that a busy machine catches up. */
  private void sendEightHundredKilobits() {
    network.run(
        "r1",
        """
        start=${EPOCHREALTIME/[.,]/}
        while sleep 0.2; do
          for ((; sent < (${EPOCHREALTIME/[.,]/} - start) / 10000; sent++)); do
            printf %958s >/dev/udp/10.0.12.2/9 || true
          done
        done &>/dev/null &""");
  }

  private JsonNode link() {
    return pce.items("/links").stream()
        .filter(link -> link.path("localAddress").asString("").equals("10.0.12.1"))
        .findFirst()
        .orElseThrow(() -> new AssertionError("r1-r2 is not known"));
  }

  private int updatesSent() {
    return pce.get("/sessions/pcep/192.0.2.1").ok().at("/sent/PCUpd").asInt(0);
  }

  private JsonNode status() {
    return pce.get(SOURCE).ok().get("status");
  }
}
