package io.waypost.controller.internal.planning.traffic;

import static io.waypost.controller.internal.testing.TestController.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import io.waypost.controller.internal.testing.Api;
import io.waypost.controller.internal.testing.Checkout;
import io.waypost.controller.internal.testing.Run;
import io.waypost.controller.internal.testing.TestController;
import io.waypost.controller.internal.testing.Tools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

class TrafficSourcesTest {
  private static TestController pce;

  @BeforeAll
  static void start() {
    pce = TestController.start("--topology=" + Checkout.file("examples/europe.yaml"));
  }

  @AfterAll
  static void stop() {
    pce.close();
  }

  private static JsonNode measured() {
    return pce.get("/links/London-Paris").ok().path("measuredBps");
  }

  @Test
  void aSourceFeedsTheLinksWhileItAnswersAndItsSecretIsNeverShown() {
    try (var prometheus = new MockPrometheus(Clock.systemUTC())) {
      prometheus.set("q", "'link': 'London-Paris' = 4.2e10", "'link': 'Atlantis' = 1");
      String source =
          "{'url': '%s', 'auth': 'bearer', 'intervalSeconds': 1, 'timeoutSeconds': 60, 'links': {'query': 'q'}%s}";
      JsonNode made =
          pce.put(
                  "/traffic-sources/noc?wait=60s",
                  source.formatted(prometheus.url(), ", 'secret': 'sesame'"))
              .ok();
      assertThat(made.at("/status/state").asString()).isEqualTo("up");
      assertThat(made.at("/status/links/unmatched/0/reason").asString())
          .isEqualTo("there is no link Atlantis");
      assertThat(measured().asLong()).isEqualTo(42_000_000_000L);
      assertThat(
              Run.waypost("traffic-sources", "--url", pce.url(), "--token", TestController.TOKEN)
                  .out())
          .containsPattern("noc +up +\\S+ +1 +- +1 +0 +0");

      pce.put("/traffic-sources/noc", ((ObjectNode) made).put("paused", true)).ok();
      eventually(() -> assertThat(measured().isNumber()).isFalse());
      pce.put("/traffic-sources/noc", source.formatted(prometheus.url(), "")).ok();
      pce.restart();
      eventually(() -> assertThat(measured().isNumber()).isTrue());
      assertThat(prometheus.authorizations).containsOnly("Bearer sesame");
      assertThat(made + pce.get("/traffic-sources").text() + pce.get("/events").text())
          .doesNotContain("sesame");

      prometheus.fault = MockPrometheus.answering(503, "");
      eventually(
          () ->
              assertThat(pce.page("/actuator/prometheus").text())
                  .containsPattern("waypost_traffic_sources_failing\\S* 1"));
      assertThat(measured().isNumber()).isFalse();
      assertThat(pce.bean(MeasuredTraffic.class).isLinkMissing("London-Paris")).isTrue();
      pce.delete("/traffic-sources/noc").ok();
      eventually(
          () ->
              assertThat(pce.bean(MeasuredTraffic.class).isLinkMissing("London-Paris")).isFalse());
    }
  }

  @Test
  void anOperatorSetsNoAddressEvenInABatch() {
    Api operator =
        pce.as(
            pce.post("/tokens", "{'name': 'op', 'role': 'operator'}").ok().get("token").asString());
    String body = "{'url': 'http://127.0.0.1:1', 'paused': true, 'links': {'query': 'q'}}";
    String batch =
        "{'writes': [{'method': 'PUT', 'path': '/traffic-sources/x', 'body': " + body + "}]}";

    assertThat(operator.put("/traffic-sources/x", body).status()).isEqualTo(403);
    assertThat(operator.post("/batch", batch).status()).isEqualTo(403);
    pce.post("/batch?dryRun", batch).ok();
  }

  /** promtool evaluates each query on counters of 1,000 bytes a second, which stop at 10 min. */
  @Test
  void theShippedQueriesGiveBitsPerSecondOnlyFromAFullWindowOfFreshSamples(@TempDir Path folder)
      throws IOException, InterruptedException {
    Tools.assume(Files.isExecutable(Path.of("/usr/bin/promtool")), "promtool is not installed");
    String gnmi = "source=\"192.0.2.1:57400\",";
    String snmp = "{instance=\"192.0.2.1\",ifIndex=\"2\",ifName=\"eth0\"}";
    String node = "{instance=\"r1:9100\",device=\"eth0\"";
    List<Object> tests =
        List.of(
            promtoolTest(
                "gnmic",
                "links",
                "interfaces_interface_state_counters_out_octets",
                "{" + gnmi + "interface_name=\"1/1/1\"}",
                null),
            promtoolTest(
                "gnmic",
                "lsps",
                "network_instances_network_instance_mpls_lsps_constrained_path_tunnels_tunnel_state_counters_bytes",
                "{" + gnmi + "tunnel_name=\"gold\"}",
                null),
            promtoolTest("snmp_exporter", "links", "ifHCOutOctets", snmp, null),
            promtoolTest(
                "node_exporter",
                "links",
                "node_network_transmit_bytes_total",
                node + "}",
                node + ",address=\"10.0.0.0\",netmask=\"31\",scope=\"global\"}"));
    Path file = folder.resolve("queries.test.yml");
    JsonMapper.shared().writeValue(file, Map.of("tests", tests));

    assertThat(Tools.run(List.of("/usr/bin/promtool", "test", "rules", file.toString())))
        .contains("SUCCESS");
  }

  private static Object promtoolTest(
      String exporter, String kind, String counter, String labels, String addressInfo) {
    JsonNode source =
        JsonMapper.shared()
            .readTree(Checkout.text("examples/traffic-sources/" + exporter + ".json"));
    pce.put("/traffic-sources/example?dryRun", source).ok();
    String query = source.get(kind).get("query").asString();
    String result = addressInfo == null ? labels : addressInfo;
    source
        .get(kind)
        .get("labels")
        .forEach(label -> assertThat(result).contains(label.asString() + "="));
    var input =
        Stream.concat(
            Stream.of(
                Map.of("series", counter + labels, "values", "0+30000x20 _x8 870000+30000x10")),
            Stream.ofNullable(addressInfo)
                .map(
                    info ->
                        Map.of("series", "node_network_address_info" + info, "values", "1+0x40")));
    return Map.of(
        "interval",
        "30s",
        "input_series",
        input.toList(),
        "promql_expr_test",
        List.of(
            Map.of("expr", query, "eval_time", "1m", "exp_samples", List.of()),
            Map.of(
                "expr",
                query,
                "eval_time",
                "10m",
                "exp_samples",
                List.of(Map.of("labels", result, "value", 8000))),
            Map.of("expr", query, "eval_time", "11m30s", "exp_samples", List.of()),
            // After a silence, "offset" looks back to before it, and rate() gives a quarter.
            Map.of("expr", query, "eval_time", "15m", "exp_samples", List.of()),
            Map.of(
                "expr",
                query,
                "eval_time",
                "18m",
                "exp_samples",
                List.of(Map.of("labels", result, "value", 8000)))));
  }
}
