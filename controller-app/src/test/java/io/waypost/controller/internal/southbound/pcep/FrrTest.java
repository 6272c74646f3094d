package io.waypost.controller.internal.southbound.pcep;

import static io.waypost.controller.internal.testing.TestController.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import io.waypost.controller.internal.control.topology.TopologyFeed;
import io.waypost.controller.internal.testing.TestController;
import io.waypost.engine.topology.Topology;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

/** The whole controller against Debian's FRR pathd, over TCP-MD5. */
class FrrTest {
  private static final String ROUTER = "127.3.0.1";

  /** The IGP prefers B; the TE metric prefers C, and then D. */
  private static final String NETWORK =
      """
      nodes:
      - {name: A, routerId: 127.3.0.1, sidIndex: 1, srgb: [{start: 16000, size: 8000}]}
      - {name: B, routerId: 192.0.2.2, sidIndex: 2, srgb: [{start: 16000, size: 8000}]}
      - {name: C, routerId: 192.0.2.3, sidIndex: 3, srgb: [{start: 16000, size: 8000}]}
      - {name: D, routerId: 192.0.2.4, sidIndex: 4, srgb: [{start: 16000, size: 8000}]}
      - {name: Z, routerId: 192.0.2.9, sidIndex: 9, srgb: [{start: 16000, size: 8000}]}
      links:
      - {from: A, to: B, igpMetric: 10, teMetric: 90, delayUs: 100, capacityBps: 10000000000, bidirectional: true}
      - {from: B, to: Z, igpMetric: 10, teMetric: 90, delayUs: 100, capacityBps: 10000000000, bidirectional: true}
      - {from: A, to: C, igpMetric: 15, teMetric: 10, delayUs: 100, capacityBps: 10000000000, bidirectional: true}
      - {from: C, to: Z, igpMetric: 15, teMetric: 10, delayUs: 100, capacityBps: 10000000000, bidirectional: true}
      - {from: A, to: D, igpMetric: 16, teMetric: 20, delayUs: 100, capacityBps: 10000000000, bidirectional: true}
      - {from: D, to: Z, igpMetric: 16, teMetric: 20, delayUs: 100, capacityBps: 10000000000, bidirectional: true}
      """;

  private static final String POLICY =
      """
        policy color 1 endpoint 192.0.2.9
         name pol1
         candidate-path preference 100 name dyn dynamic
          bandwidth 1000000 required
          metric te 10
          metric bound pd 5000 required
          objective-function mcp required
         exit
        exit
      """;

  private TestController pce;

  @Test
  void pathdAsksIsUpdatedTakesATunnelAndOutlivesARestart(@TempDir Path folder) throws Exception {
    Pathd.requireInstalled();
    String topology = Files.writeString(folder.resolve("network.yaml"), NETWORK).toString();
    try (var controller =
            TestController.start("--topology", topology, "--pcep-sync-pause", "100ms");
        var frr = new Pathd(ROUTER, controller.pcep().getPort(), POLICY, "tcp-md5-auth sesame")) {
      pce = controller;
      pce.put("/routers/" + ROUTER, "{'md5Key': 'sesame'}").ok();
      frr.start();

      itsRequestIsAnsweredAndReportedBack();
      aTunnelBecomesAPolicyOfItsColour(frr);
      aSecondTunnelOfThatColourFailsAndHarmsNothing();
      aFailureMovesBoth();
      // The link that failed is still out when the controller returns.
      Files.writeString(Path.of(topology), NETWORK.replaceFirst("- \\{from: C, to: Z.*\n", ""));
      aRestartMovesNothing();
      theTunnelIsRemoved(frr);

      assertThat(frr.isAlive()).as(frr.log("pathd")).isTrue();
      assertThat(frr.vtysh("show sr-te pcep session"))
          .contains("Session Status UP")
          .containsIgnoringCase("MD5");
    }
  }

  private void itsRequestIsAnsweredAndReportedBack() {
    eventually(() -> assertThat(labelsOf("pol1-dyn")).isEqualTo("[16003,16009]"));
    assertThat(lsp("pol1-dyn").get("delegated").asBoolean()).isTrue();
    assertThat(lsp("pol1-dyn").get("bandwidthBps").asLong()).isEqualTo(8_000_000);
    assertThat(session().at("/details/frrSafeguards").asBoolean()).isTrue();
  }

  private void aTunnelBecomesAPolicyOfItsColour(Pathd frr) throws Exception {
    pce.put(
            "/tunnels/gold",
            "{'source': 'A', 'destination': 'Z', 'objective': 'te', 'bandwidthBps': 1000000000, 'color': 77, 'bindingSid': 15001}")
        .ok();

    eventually(() -> assertThat(stateOf("gold")).isEqualTo("up"));
    assertThat(labelsOf("gold")).isEqualTo("[16003,16009]");
    assertThat(frr.vtysh("show sr-te policy detail"))
        .containsPattern("Color: 77 +Name: gold +BSID: 15001");
  }

  private void aSecondTunnelOfThatColourFailsAndHarmsNothing() {
    pce.put("/tunnels/twin", "{'source': 'A', 'destination': 'Z', 'color': 77}").ok();
    eventually(
        () ->
            assertThat(pce.get("/tunnels/twin").text()).contains("the router answered with gold"));

    pce.delete("/tunnels/twin");
    eventually(() -> assertThat(pce.get("/tunnels/twin").status()).isEqualTo(404));
    assertThat(pce.items("/lsps")).hasSize(2);
  }

  private void aFailureMovesBoth() {
    TopologyFeed feed = pce.bean(TopologyFeed.class);
    Topology whole = feed.topology();

    feed.publish(
        whole.updatedTo(
            whole.nodes(),
            whole.links().stream()
                .map(link -> link.withUp(!Set.of(link.from(), link.to()).equals(Set.of("C", "Z"))))
                .toList()),
        false);

    eventually(
        () ->
            assertThat(List.of(labelsOf("pol1-dyn"), labelsOf("gold"), stateOf("gold")))
                .containsExactly("[16004,16009]", "[16004,16009]", "up"));
    assertThat(lsp("pol1-dyn").at("/request/bounds/delayUs").asInt()).isEqualTo(5000);
    assertThat(session().get("received").has("PCErr")).isFalse();
    assertThat(session().get("established").asInt()).isOne();
  }

  private void aRestartMovesNothing() {
    pce.restart();

    eventually(() -> assertThat(pce.items("/sessions?state=up")).hasSize(1));
    eventually(() -> assertThat(pce.items("/lsps?stale=false&delegated=true")).hasSize(2));
    eventually(() -> assertThat(stateOf("gold")).isEqualTo("up"));
    assertThat(List.of(labelsOf("pol1-dyn"), labelsOf("gold"))).containsOnly("[16004,16009]");
  }

  private void theTunnelIsRemoved(Pathd frr) throws Exception {
    pce.delete("/tunnels/gold");

    eventually(() -> assertThat(pce.get("/tunnels/gold").status()).isEqualTo(404));
    assertThat(frr.vtysh("show sr-te policy detail"))
        .contains("pol1", "created by PCE")
        .doesNotContain("gold");
    assertThat(session().get("sent").toString())
        .as("since the restart")
        .contains("\"PCInitiate\":1")
        .doesNotContain("PCUpd");
  }

  private JsonNode session() {
    return pce.get("/sessions/pcep/" + ROUTER).ok();
  }

  private JsonNode lsp(String name) {
    return pce.get("/lsps/" + ROUTER + "/" + name).ok();
  }

  private String labelsOf(String name) {
    return lsp(name).get("labels").toString();
  }

  private String stateOf(String tunnel) {
    return pce.get("/tunnels/" + tunnel).ok().get("state").asString();
  }
}
