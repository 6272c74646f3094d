package io.waypost.controller.internal.southbound.bgpls;

import static io.waypost.controller.internal.testing.TestController.eventually;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.waypost.controller.internal.testing.TestController;
import io.waypost.engine.topology.AdjacencySid;
import io.waypost.engine.topology.IgpArea;
import io.waypost.engine.topology.Link;
import io.waypost.engine.topology.Topology;
import io.waypost.engine.topology.TopologyEditor;
import io.waypost.lab.internal.Drawing;
import io.waypost.lab.internal.Lab;
import io.waypost.lab.internal.LspView;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** From BGP-LS to the labels on a router, across a level 1 area, level 2 and an OSPF instance. */
class TunnelsOnALearntNetworkTest {
  private static final IgpArea ACCESS = new IgpArea("0", "49.0001", IgpArea.Kind.ISIS_LEVEL_1);
  private static final IgpArea CORE = new IgpArea("0", "", IgpArea.Kind.ISIS_LEVEL_2);
  private static final IgpArea METRO = new IgpArea("1", "0.0.0.0", IgpArea.Kind.OSPF);

  private static Lab lab;
  private static TestController pce;

  @BeforeAll
  static void start() {
    assumeTrue(Lab.hasManyLoopbacks(), "routers need loopback addresses of their own");
    Topology drawn = Drawing.of("A-B:10 B-C:10 C-Y:10 B-D:20 D-Y:20 Y-Z:10");
    TopologyEditor editor = drawn.edit();
    for (Link link : drawn.links()) {
      IgpArea area = link.id().contains("A") ? ACCESS : link.id().contains("Z") ? METRO : CORE;
      editor.put(link.toBuilder().areas(List.of(area)).build());
    }
    lab = Lab.of(editor.build());
    pce = TestController.start("--pcep-sync-pause", "0");
    lab.connect(pce.pcep().getPort(), pce.bgp().getPort());
    eventually(() -> assertThat(pce.status().get("topologyStale").asBoolean()).isFalse());
  }

  @AfterAll
  static void stop() {
    if (pce != null) {
      lab.close();
      pce.close();
    }
  }

  private static void awaitRoute(String tunnel, String route) {
    eventually(() -> assertThat(lab.router("A").route(tunnel)).isEqualTo(route));
  }

  @Test
  void aSoundNetworkHasNoProblems() {
    assertThat(pce.status().get("nodes").asInt()).isEqualTo(6);
    assertThat(pce.items("/topology/problems")).isEmpty();
  }

  @Test
  void aChangedAdjacencyLabelRepairsTheTunnelThatUsesIt() {
    pce.put("/tunnels/pinned", "{'source': 'A', 'destination': 'Z', 'encoding': 'adjacency'}").ok();
    awaitRoute("pinned", "A B C Y Z");

    lab.changeLink("C-Y", link -> link.adjacencySids(List.of(AdjacencySid.of(24999))));

    eventually(
        () ->
            assertThat(lab.router("A").lsp("pinned").map(LspView::labels).orElseThrow())
                .contains(24999));
    awaitRoute("pinned", "A B C Y Z");
  }

  @Test
  void aTunnelAvoidsANamedGroupThatAnOverrideGivesToALink() {
    pce.put("/admin-groups/leased", "{'bit': 40}").ok();
    pce.put(
            "/tunnels/owned",
            "{'source': 'A', 'destination': 'Z', 'affinity': {'excludeAny': ['leased']}}")
        .ok();
    awaitRoute("owned", "A B C Y Z");

    String id = pce.items("/links?from=B&to=C").get(0).get("id").asString();
    pce.put("/link-overrides/" + id, "{'adminGroups': ['leased']}").ok();

    awaitRoute("owned", "A B D Y Z");
  }
}
