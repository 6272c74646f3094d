package io.waypost.controller.internal.southbound.pcep;

import static io.waypost.controller.internal.testing.TestController.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import io.waypost.controller.internal.control.topology.TopologyFeed;
import io.waypost.controller.internal.testing.Checkout;
import io.waypost.controller.internal.testing.TestController;
import io.waypost.controller.internal.testing.Tools;
import io.waypost.engine.topology.Topology;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

/** The whole controller against OpenDaylight's pcep-pcc-mock, an RSVP-TE head-end. */
@EnabledOnOs(value = OS.LINUX, disabledReason = "the mock connects from 127.3.1.1")
class OpenDaylightTest {
  private static final String JAR = "target/tools/pcep-pcc-mock-0.18.0-executable.jar";
  private static final String ROUTER = "127.3.1.1";
  private static final String OWN = "pcc_" + ROUTER + "_tunnel_1";

  /** The mock's own LSP ends at 1.1.1.1 and names no other hop. That address is never dialled. */
  private static final String NETWORK =
      """
      defaults:
        links: {bidirectional: true, capacityBps: 10G}
      nodes:
      - {name: A, routerId: 127.3.1.1}
      - {name: B, routerId: 192.0.2.2}
      - {name: C, routerId: 192.0.2.3}
      - {name: Z, routerId: 1.1.1.1}
      links:
      - {from: A, to: Z, igpMetric: 10, localAddress: 198.51.100.0, remoteAddress: 198.51.100.1}
      - {from: A, to: B, igpMetric: 10, localAddress: 198.51.100.2, remoteAddress: 198.51.100.3}
      - {from: B, to: Z, igpMetric: 10, localAddress: 198.51.100.4, remoteAddress: 198.51.100.5}
      - {from: A, to: C, igpMetric: 15, localAddress: 198.51.100.6, remoteAddress: 198.51.100.7}
      - {from: C, to: Z, igpMetric: 15, localAddress: 198.51.100.8, remoteAddress: 198.51.100.9}
      """;

  private TestController pce;

  @Test
  void theMockDelegatesIsUpdatedAndKeepsATunnelAcrossSessions(@TempDir Path folder)
      throws Exception {
    Tools.assume(
        Files.exists(Checkout.file(JAR)), JAR + " is missing; .ci/run has the command to get it");
    String topology = Files.writeString(folder.resolve("network.yaml"), NETWORK).toString();
    try (var controller =
        TestController.start(
            "--topology", topology, "--pcep-sync-pause", "100ms", "--return-delay", "1h")) {
      pce = controller;
      Process mock = startMock(folder.resolve("mock.log"));
      try {
        itsLspIsSynchronisedAndDelegated();
        aTunnelIsCreated();
        aFailureMovesBoth();
        theTunnelIsOursInANewSessionWithoutItsCFlag();
        theTunnelIsRemoved();
      } catch (RuntimeException | AssertionError e) {
        throw new AssertionError(
            String.join(
                "\n",
                pce.get("/sessions").text(),
                pce.get("/lsps").text(),
                pce.get("/tunnels").text(),
                Files.readString(folder.resolve("mock.log"))),
            e);
      } finally {
        mock.destroyForcibly().onExit().join();
      }
    }
  }

  private Process startMock(Path log) throws IOException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-XX:TieredStopAtLevel=1", "-jar", Checkout.file(JAR).toString()));
    command.addAll(List.of("--local-address", ROUTER));
    command.addAll(List.of("--remote-address", "127.0.0.1:" + pce.pcep().getPort()));
    command.addAll(List.of("--lsp", "1", "--reconnect", "1", "--redelegation-timeout", "600"));
    return new ProcessBuilder(command)
        .directory(log.getParent().toFile())
        .redirectErrorStream(true)
        .redirectOutput(log.toFile())
        .start();
  }

  private void itsLspIsSynchronisedAndDelegated() {
    eventually(() -> assertThat(pce.items("/sessions?state=up")).hasSize(1));
    eventually(() -> assertThat(routeOf(OWN)).isEqualTo("A Z"));
    assertThat(lsp(OWN).get("delegated").asBoolean()).isTrue();
    assertThat(lsp(OWN).get("type").asString()).isEqualTo("rsvp-te");
  }

  private void aTunnelIsCreated() {
    pce.put(
            "/tunnels/gold",
            "{'source': 'A', 'destination': 'Z', 'type': 'rsvp-te', 'bandwidthBps': '1G'}")
        .ok();

    eventually(() -> assertGoldIsUpOn("A Z"));
    assertThat(sent("PCUpd")).as("a working path is left alone").isZero();
  }

  private void aFailureMovesBoth() {
    fail("A", "Z");

    eventually(() -> assertThat(routeOf(OWN)).isEqualTo("A B Z"));
    eventually(() -> assertGoldIsUpOn("A B Z"));
    assertThat(sent("PCUpd")).isEqualTo(2);
  }

  private void theTunnelIsOursInANewSessionWithoutItsCFlag() {
    pce.bean(PcepServer.class).reset(Network.ip(ROUTER), "the test asked");
    eventually(() -> assertThat(session().get("established").asInt()).isEqualTo(2));
    eventually(() -> assertThat(pce.items("/lsps?stale=false&delegated=true")).hasSize(2));
    eventually(() -> assertGoldIsUpOn("A B Z"));

    fail("B", "Z");

    eventually(() -> assertThat(routeOf(OWN)).isEqualTo("A C Z"));
    eventually(() -> assertGoldIsUpOn("A C Z"));
  }

  private void theTunnelIsRemoved() {
    pce.delete("/tunnels/gold");

    eventually(() -> assertThat(pce.get("/tunnels/gold").status()).isEqualTo(404));
    eventually(() -> assertThat(pce.items("/lsps")).hasSize(1));
    eventually(() -> assertThat(reserved()).isEmpty());
    assertThat(List.of(sent("PCInitiate"), sent("PCUpd"), sent("PCErr"))).containsExactly(2, 4, 0);
    assertThat(session().get("received").has("PCErr")).isFalse();
  }

  private void fail(String from, String to) {
    TopologyFeed feed = pce.bean(TopologyFeed.class);
    Topology now = feed.topology();
    feed.publish(
        now.updatedTo(
            now.nodes(),
            now.links().stream()
                .map(l -> Set.of(l.from(), l.to()).equals(Set.of(from, to)) ? l.withUp(false) : l)
                .toList()),
        false);
  }

  private void assertGoldIsUpOn(String route) {
    assertThat(pce.get("/tunnels/gold").ok().get("state").asString()).isEqualTo("up");
    assertThat(routeOf("gold")).isEqualTo(route);
    assertThat(String.join(" ", reserved()) + " Z").isEqualTo(route);
  }

  /** The near ends of the links that hold the tunnel's bandwidth. */
  private List<String> reserved() {
    return pce.items("/links").stream()
        .filter(link -> link.get("reservedBps").asLong() > 0)
        .map(link -> link.get("from").asString())
        .sorted()
        .toList();
  }

  private String routeOf(String name) {
    return String.join(
        " ", lsp(name).at("/path/nodes").valueStream().map(JsonNode::asString).toList());
  }

  private JsonNode lsp(String name) {
    return pce.get("/lsps/" + ROUTER + "/" + name).ok();
  }

  private JsonNode session() {
    return pce.get("/sessions/pcep/" + ROUTER).ok();
  }

  private int sent(String type) {
    return session().get("sent").path(type).asInt(0);
  }
}
