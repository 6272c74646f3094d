package io.waypost.controller.internal.app.demo;

import static io.waypost.controller.internal.testing.TestController.eventually;
import static io.waypost.lab.internal.Drawing.GBPS;
import static org.assertj.core.api.Assertions.assertThat;

import io.waypost.controller.internal.app.serve.Controller;
import io.waypost.controller.internal.control.topology.TopologyFeed;
import io.waypost.controller.internal.formats.config.Settings;
import io.waypost.controller.internal.formats.files.Json;
import io.waypost.controller.internal.formats.files.TextFile;
import io.waypost.controller.internal.formats.forms.LinkForm;
import io.waypost.controller.internal.formats.forms.NodeForm;
import io.waypost.controller.internal.formats.forms.TopologyFile;
import io.waypost.controller.internal.southbound.bgpls.BgpServer;
import io.waypost.controller.internal.southbound.pcep.PcepServer;
import io.waypost.controller.internal.southbound.pcep.settings.PcepSettings;
import io.waypost.controller.internal.testing.Api;
import io.waypost.controller.internal.testing.TestController;
import io.waypost.controller.internal.testing.TestDatabase;
import io.waypost.engine.path.PathRequest;
import io.waypost.engine.path.PathType;
import io.waypost.engine.topology.Application;
import io.waypost.engine.topology.Link;
import io.waypost.engine.topology.Node;
import io.waypost.lab.internal.ConfiguredLsp;
import io.waypost.lab.internal.ConfiguredLsp.Control;
import io.waypost.lab.internal.Lab;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.node.ObjectNode;

/** The main job over real sockets: learn, place, fail, repair. */
class LabToControllerTest {
  private static final String EVERY_ATTRIBUTE =
      """
      defaults:
        links: {bidirectional: true, capacityBps: 8589934592, areas: [{kind: isis-level-2}]}
      nodes:
        - name: A
          routerId: 192.0.2.1
          routerIdV6: 2001:db8::1
          sidIndex: 1
          prefixSids: [{index: 101, algorithm: 128}, {prefix: 192.0.2.200/32, index: 9, kind: anycast}]
          srgb: [{start: 16000, size: 100}, {start: 30000, size: 100}]
          srlb: {start: 15000, size: 1000}
          msd: 7
          erld: 12
          algorithms: [128]
          flexAlgos:
            - {algorithm: 128, metric: delay, priority: 9, affinity: {excludeAny: [3], includeAll: [40]},
               excludeSrlgs: [7], prefixMetric: true}
          srv6Locators: [{prefix: "2001:db8:1::/48", metric: 5}]
          srv6Sids: [{sid: "2001:db8:1::", behavior: 48, structure: {blockBits: 32, nodeBits: 16}}]
          srv6Msd: {maxSegmentsLeft: 10, maxEndPop: 9, maxEncaps: 3, maxEndDecap: 8}
        - {name: B, overloaded: true}
        - {name: C}
        - {name: D, prefixSids: [{index: 40, kind: mapped}]}
        - {name: E}
        - {name: A.01, kind: pseudonode}
        - {name: peer, kind: external-peer, asn: 65001, routerId: 203.0.113.9}
      links:
        - from: A
          to: B
          localAddress: 198.51.100.0
          remoteAddress: 198.51.100.1
          localAddressV6: 2001:db8:f::0
          remoteAddressV6: 2001:db8:f::1
          igpMetric: 100
          teMetric: 7
          delayUs: 5ms
          minDelayUs: 4000
          maxDelayUs: 6000
          jitterUs: 20
          lossPercent: 0.3
          adminGroups: [3, 200]
          srlgs: [4000000000]
          applications: {flex-algo: {teMetric: 3}, any: {srlgs: [1]}}
          maxBandwidthBps: 17179869184
          unreservedBps: [8, 8, 8, 8, 8, 8, 8, 0]
          adjacencySids: [{label: 24001, protected: true}, {label: 24002, set: true, family: ipv6}]
          msd: 5
          endXSids: [{sid: "2001:db8:1:e000::", protected: true}]
        - {from: A, to: C, localId: 4, remoteId: 5, rsvpEnabled: false}
        - {from: A, to: A.01}
        - {from: B, to: A.01}
        - {from: C, to: A.01}
        - {from: C, to: D, areas: [{kind: isis-level-1, name: "49.0002"}]}
        - {from: C, to: E, areas: [{kind: ospf, name: 0.0.0.1}], adjacencySids: [{label: 25000, protected: true}]}
        - {from: B, to: peer, bidirectional: false, areas: [], peerSids: [{kind: node, label: 26000}]}
      """;

  private static void connect(Lab lab, TestController pce) {
    lab.connect(pce.pcep().getPort(), pce.bgp().getPort());
  }

  @Test
  void allFourKindsOfLspArePlacedAndRepaired() {
    try (var pce = TestController.start("--pcep-sync-pause", "0");
        Lab lab = Lab.of("A-B:10 B-Z:10 A-C:15 C-Z:15")) {
      for (PathType type : List.of(PathType.SR_MPLS, PathType.RSVP_TE)) {
        var request = PathRequest.builder("A", "Z").type(type).bandwidthBps(GBPS).build();
        for (Control control : Control.values()) {
          lab.configure(ConfiguredLsp.of(control + "-" + type, control, request));
        }
      }
      connect(lab, pce);
      eventually(() -> assertThat(pce.status().get("links").asInt()).isEqualTo(8));
      pce.put("/tunnels/gold", "{'source': 'A', 'destination': 'Z', 'bandwidthBps': " + GBPS + "}")
          .ok();
      allTake("A B Z", lab, pce);
      assertThat(
              pce.post(
                      "/paths/compute", "{'source': 'A', 'destination': 'Z', 'bandwidthBps': '2G'}")
                  .ok()
                  .at("/path/nodes/1")
                  .asString())
          .as("only 1G is left by B")
          .isEqualTo("C");

      lab.failLink("B-Z");

      allTake("A C Z", lab, pce);
      assertThat(lab.router("A").faults()).isEmpty();
      assertThat(pce.get("/lab").status()).as("only the demo has it").isEqualTo(404);
    }
  }

  private static void allTake(String route, Lab lab, TestController pce) {
    String transit = route.split(" ", -1)[1];
    eventually(
        () -> {
          assertThat(lab.router("A").lsps()).hasSize(7).allMatch(lsp -> lsp.route().equals(route));
          assertThat(pce.items("/links"))
              .filteredOn(link -> link.get("reservedBps").asLong() > 0)
              .map(l -> l.get("from").asString() + l.get("to").asString() + l.get("reservedBps"))
              .containsExactlyInAnyOrder("A" + transit + 7 * GBPS, transit + "Z" + 7 * GBPS);
        });
  }

  @Test
  void everyAttributeArrivesAndRoutersMayShareOneAddress(@TempDir Path folder) {
    TopologyFile file = TopologyFile.read(new TextFile("every.yaml", EVERY_ATTRIBUTE));
    Settings settings =
        TestController.settings(
                "--data-dir=" + folder,
                "--db-url=" + TestDatabase.newUrl(),
                "--http-port=0",
                "--pcep-port=0",
                "--bgp-port=0",
                "--pcep-sync-pause=0",
                "--lease-time=60s",
                "--log-level=warn")
            .with(PcepSettings.LAB_ROUTERS, true);
    try (var controller = Controller.start(settings);
        Lab lab = Lab.of(file.topology())) {
      var pce = new Api(controller.url(), controller.adminToken());
      lab.connectBgp(controller.bean(BgpServer.class).address());
      lab.connectPcepFromOneAddress(
          new InetSocketAddress(
              InetAddress.getLoopbackAddress(), controller.bean(PcepServer.class).port()));
      TopologyFeed feed = controller.bean(TopologyFeed.class);
      eventually(() -> assertThat(feed.current().stale()).isFalse());

      assertThat(feed.topology().nodes().stream().map(LabToControllerTest::comparable))
          .containsExactlyInAnyOrderElementsOf(
              lab.topology().nodes().stream().map(LabToControllerTest::comparable).toList());
      assertThat(feed.topology().links().stream().map(LabToControllerTest::comparable))
          .containsExactlyInAnyOrderElementsOf(
              lab.topology().links().stream().map(LabToControllerTest::comparable).toList());

      pce.put("/tunnels/gold", "{'source': 'A', 'destination': 'C'}").ok();
      eventually(() -> assertThat(lab.router("A").route("gold")).endsWith("C"));
      eventually(() -> assertThat(pce.status().get("pcepSessions").asInt()).isEqualTo(5));
    }
  }

  /** Without the AS number, which the lab fills in on the wire. */
  private static String comparable(Node node) {
    ObjectNode json = NodeForm.write(node).without("asn");
    // The lab makes up system IDs.
    json.path("flexAlgos").forEach(definition -> ((ObjectNode) definition).remove("originatorId"));
    return Json.text(json);
  }

  /** Without the names that the controller chooses. */
  private static String comparable(Link link) {
    // The lab repeats a link's attributes for Flex-Algo, which takes none from the top level.
    boolean repeated =
        link.applicationAttributes().equals(Map.of(Application.FLEX_ALGO, link.attributes()));
    ObjectNode json =
        LinkForm.write(repeated ? link.toBuilder().applicationAttributes(Map.of()).build() : link)
            .without("id");
    json.path("areas").forEach(area -> ((ObjectNode) area).remove("instance"));
    return Json.text(
        link.from().equals("A.01") ? json.retain("from", "to", "up", "igpMetric") : json);
  }
}
