package io.waypost.controller.internal.network;

import static org.assertj.core.api.Assertions.assertThat;

import io.waypost.controller.internal.testing.Api;
import io.waypost.controller.internal.testing.frr.FrrNetwork;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.awaitility.Awaitility;
import org.awaitility.core.ThrowingRunnable;
import tools.jackson.databind.JsonNode;

/** What examples/frr-lab configures, and what follows from it. */
final class Design {
  /** The links, by names such as r1-r2, and the labels that r1 pushes for them. */
  record Route(List<String> links, String labels) {}

  static final Route LEAST_IGP = new Route(List.of("r1-r2", "r2-r3", "r3-r5"), "[16005]");
  static final Route LEAST_TE = new Route(List.of("r1-r4", "r4-r5"), "[16004,20005]");

  /** A policy of r1's own to r5, by the TE metric. It is reported as own-dyn. */
  static final String POLICY =
      """
      configure
      segment-routing
      traffic-eng
      policy color 3 endpoint 192.0.2.5
      name own
      binding-sid 903
      candidate-path preference 100 name dyn dynamic
      metric te 1
      """;

  private record Circuit(int a, int b, int igp, int te, int delayUs, String groups) {
    Stream<String> links() {
      return Stream.of(link(a, b), link(b, a));
    }

    private String link(int from, int to) {
      return "r%1$d-r%2$d 10.0.%3$d%4$d.%1$d 10.0.%3$d%4$d.%2$d %5$d %6$d %7$d %8$s 8000000000 10000000000"
          .formatted(from, to, a, b, igp, te, delayUs, groups);
    }
  }

  private static final List<Circuit> CIRCUITS =
      List.of(
          new Circuit(1, 2, 10, 100, 1000, "[0]"),
          new Circuit(2, 3, 10, 110, 2000, "[0]"),
          new Circuit(3, 5, 10, 120, 3000, "[0,1]"),
          new Circuit(1, 4, 20, 10, 400, "[1]"),
          new Circuit(4, 5, 20, 15, 500, "[1]"),
          new Circuit(2, 4, 70, 50, 700, "[31]"));

  private Design() {}

  /** Repeats assertions until they hold. Real routers back off, so this waits long. */
  static void settles(ThrowingRunnable assertions) {
    Awaitility.await()
        .pollDelay(Duration.ZERO)
        .pollInterval(Duration.ofMillis(300))
        .pollInSameThread()
        .dontCatchUncaughtExceptions()
        .atMost(Duration.ofMinutes(4))
        .untilAsserted(assertions);
  }

  /** The five routers and the links that are up, with every attribute, and no others. */
  static void assertLearnt(Api pce) {
    assertThat(pce.items("/links?up=true"))
        .map(Design::describeLink)
        .containsExactlyInAnyOrderElementsOf(CIRCUITS.stream().flatMap(Circuit::links).toList());
    assertThat(pce.items("/nodes"))
        .filteredOn(node -> !node.path("routerId").asString("").equals("192.0.2.9"))
        .map(node -> fields(node, "routerId", "sidIndex", "srgb", "msd"))
        .containsExactlyInAnyOrder(
            "192.0.2.1 1 [{start:16000,size:8000}] 8",
            "192.0.2.2 2 [{start:16000,size:8000}] 8",
            "192.0.2.3 3 [{start:16000,size:8000}] 8",
            "192.0.2.4 4 [{start:20000,size:8000}] 8",
            "192.0.2.5 5 [{start:16000,size:8000}] 8");
  }

  /** While no controller listened, pathd has backed off for up to two minutes. */
  static void awaitPcep(FrrNetwork network, Api pce) {
    if (network.vtysh("r1", "show sr-te pcep session").contains("DISCONNECTED")) {
      network.vtysh("r1", "clear sr-te pcep session");
    }
    settles(() -> assertThat(pce.items("/sessions?protocol=pcep&state=up")).hasSize(1));
  }

  /** A tunnel from r1 to r5, whose binding SID is 900 plus its colour. */
  static void createTunnel(Api pce, String name, String objective, int color) {
    String body =
        "{'source': '192.0.2.1', 'destination': '192.0.2.5', 'objective': '%s', 'bandwidthBps': 1000000000, 'color': %d, 'bindingSid': %d}";
    pce.put("/tunnels/" + name, body.formatted(objective, color, 900 + color)).ok();
  }

  /** The labels that r1 has reported, and the links that the controller says they lead over. */
  static Route routeOf(Api pce, String name) {
    JsonNode lsp = pce.get("/lsps/192.0.2.1/" + name).ok();
    return new Route(linksOf(lsp.path("path")), lsp.path("labels").toString());
  }

  static List<String> linksOf(JsonNode path) {
    return path.path("links").valueStream().map(id -> shortName(id.asString())).toList();
  }

  /** OSPF has no host names, so there a router is named by its ID. */
  static String shortName(String linkId) {
    return linkId.replaceFirst("@.*", "").replace("192.0.2.", "r");
  }

  private static String describeLink(JsonNode link) {
    return String.join(
        " ",
        shortName(link.get("id").asString()),
        fields(link, "localAddress", "remoteAddress", "igpMetric", "teMetric", "delayUs"),
        fields(link, "adminGroups", "capacityBps", "maxBandwidthBps"));
  }

  private static String fields(JsonNode object, String... names) {
    return String.join(
        " ", Stream.of(names).map(it -> object.path(it).toString().replace("\"", "")).toList());
  }
}
