package io.waypost.controller.internal.faults;

import static io.waypost.controller.internal.testing.TestController.eventually;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.waypost.controller.internal.testing.TestController;
import io.waypost.lab.internal.ConfiguredLsp;
import io.waypost.lab.internal.Drawing;
import io.waypost.lab.internal.Lab;
import io.waypost.lab.internal.LspView;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.awaitility.core.ThrowingRunnable;

/** A to Z by B, by C, or by D and E, with an LSP of the router's own and a tunnel of ours on it. */
final class ThreeWays implements AutoCloseable {
  static final String CIRCUITS = "A-B:10 B-Z:10 A-C:15 C-Z:15 A-D:20 D-E:20 E-Z:20";
  static final Map<String, Object> TUNNEL =
      Map.of(
          "source", "A", "destination", "Z", "bandwidthBps", Drawing.GBPS, "encoding", "adjacency");

  final Lab lab = Lab.of(CIRCUITS);

  /** The first controller is the active one. */
  ThreeWays(TestController... controllers) {
    this(controllers[0].bgp(), controllers);
  }

  /** With the first controller's BGP-LS going to another address. */
  ThreeWays(InetSocketAddress feed, TestController... controllers) {
    lab.configure(ConfiguredLsp.delegated("own", "A", "Z", Drawing.GBPS));
    for (TestController pce : controllers) {
      lab.connectBgp(pce == controllers[0] ? feed : pce.bgp());
      lab.connectPcep(pce.pcep(), lab.routers());
      eventually(() -> assertThat(pce.status().get("links").asInt()).isEqualTo(14));
    }
    controllers[0].put("/tunnels/gold", TUNNEL).ok();
    awaitRoute("A B Z");
    awaitUp(controllers[0], "gold");
  }

  void awaitRoute(String route) {
    eventually(
        () ->
            assertThat(List.of("own", "gold"))
                .extracting(lab.router("A")::route)
                .containsOnly(route));
  }

  /** How often each LSP's path has been replaced. */
  Map<String, Integer> updates() {
    return lab.router("A").lsps().stream()
        .filter(lsp -> lsp.name().matches("own|gold"))
        .collect(Collectors.toMap(LspView::name, LspView::updates));
  }

  /** Once a new tunnel is up, the controller has had its say about the old ones too. */
  void assertInChargeAndMovedNothing(TestController pce, Map<String, Integer> before) {
    String witness = "witness-" + System.nanoTime();
    eventually(() -> pce.put("/tunnels/" + witness, "{'source': 'A', 'destination': 'Z'}").ok());
    awaitUp(pce, witness);
    awaitUp(pce, "gold");
    stays(() -> assertThat(updates()).isEqualTo(before));
    assertThat(lab.router("A").faults()).isEmpty();
  }

  static void awaitUp(TestController pce, String tunnel) {
    eventually(
        () ->
            assertThat(pce.get("/tunnels/" + tunnel).ok().get("state").asString()).isEqualTo("up"));
  }

  static void stays(ThrowingRunnable assertions) {
    await().during(Duration.ofSeconds(1)).atMost(Duration.ofSeconds(20)).untilAsserted(assertions);
  }

  @Override
  public void close() {
    lab.close();
  }
}
