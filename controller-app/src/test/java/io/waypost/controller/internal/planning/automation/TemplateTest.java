package io.waypost.controller.internal.planning.automation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.waypost.controller.internal.control.loop.FakeRouter;
import io.waypost.controller.internal.control.loop.Testbed;
import io.waypost.controller.internal.control.topology.TopologyFeed;
import io.waypost.controller.internal.control.tunnel.Tunnel;
import io.waypost.controller.internal.formats.files.Json;
import io.waypost.controller.internal.formats.files.Value;
import io.waypost.engine.topology.Addresses;
import io.waypost.engine.topology.Topology;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TemplateTest {
  private final Testbed bed = Testbed.of("pe1-p:10 pe2-p:10 pe3-p:10 pe1-pe2:50");
  private final TopologyFeed feed = feedOf(bed.topology());
  private Meshes meshes = new Meshes(bed.intent, feed, bed.views(), bed.clock);

  private void put(String fields) {
    Value value = Value.of(Json.parse(("{" + fields + "}").replace('\'', '"')));
    Template template = TemplateForm.read(value, Map.of());
    bed.intent.write(
        "test",
        batch -> {
          meshes.check("m", template, batch);
          return batch.put(Template.KIND, "m", template);
        });
    pass(0);
  }

  private void pass(int seconds) {
    bed.passSeconds(seconds);
    meshes.advance();
    bed.settle();
  }

  private void setUp(String circuit, boolean up, boolean stale) {
    bed.setTopology(bed.changed(circuit, link -> link.up(up)), stale);
    feed.publish(bed.topology(), stale);
    pass(0);
  }

  private Set<String> tunnels() {
    return bed.intent.all(Tunnel.KIND).keySet();
  }

  @Test
  void aFullMeshFollowsRoutersAsTheyComeAndGo() {
    List.of("pe1", "pe2", "pe3").forEach(bed::router);
    setUp("pe3-p", false, false);
    put("'shape': 'full-mesh', 'nodes': 'pe*'");
    assertThat(tunnels()).containsExactly("m-pe1-pe2", "m-pe2-pe1");

    setUp("pe3-p", true, false);
    assertThat(tunnels()).hasSize(6).extracting(bed::state).containsOnly("up");
    assertThat(bed.router("pe3").route("m-pe3-pe1")).isEqualTo("pe3 p pe1");

    setUp("pe3-p", false, false);
    pass(600);
    assertThat(tunnels()).as("while pe3 still has its session").hasSize(6);
    bed.router("pe3").disconnect();
    pass(1);
    pass(59);
    assertThat(tunnels()).hasSize(6);
    pass(1);
    assertThat(meshes.tunnelsOf("m")).containsExactlyInAnyOrder("m-pe1-pe2", "m-pe2-pe1");
    assertThat(bed.router("pe1").lsp("m-pe1-pe2").updates()).isZero();
  }

  @Test
  void aRouterThatIsBackWithinTheGraceKeepsItsTunnels() {
    put("'shape': 'full-mesh', 'nodes': 'pe*'");
    long revision = bed.intent.revision();
    for (int i = 0; i < 3; i++) {
      setUp("pe3-p", false, false);
      pass(40);
      setUp("pe3-p", true, false);
    }
    assertThat(bed.intent.revision()).isEqualTo(revision);
  }

  @Test
  void nothingIsDeletedWhileTheTopologyIsStaleNorAfterARestartWithoutOne() {
    put("'shape': 'full-mesh', 'nodes': 'pe*', 'graceSeconds': 0");
    setUp("pe3-p", false, true);
    pass(100);
    meshes = new Meshes(bed.intent, new TopologyFeed(), bed.views(), bed.clock);
    pass(100);
    assertThat(meshes.tunnelsOf("m")).hasSize(6);

    meshes = new Meshes(bed.intent, feed, bed.views(), bed.clock);
    setUp("pe3-p", false, false);
    assertThat(meshes.tunnelsOf("m")).hasSize(2);
  }

  @Test
  void spokesReachOnlyTheHubs() {
    put("'shape': 'hub-and-spoke', 'hubs': 'p', 'nodes': {'exclude': 'pe2'}");
    assertThat(tunnels()).containsExactly("m-p-pe1", "m-p-pe3", "m-pe1-p", "m-pe3-p");

    put("'shape': 'hub-and-spoke', 'hubs': 'p', 'tunnel': {'bidirectional': true}");
    assertThat(tunnels()).containsExactly("m-p-pe1", "m-p-pe2", "m-p-pe3");
  }

  @Test
  void oneHopTunnelsKeepToTheirLinks() {
    bed.router("pe1");
    put("'shape': 'one-hop', 'nodes': 'pe*'");

    assertThat(tunnels()).containsExactly("m-pe1-pe2", "m-pe2-pe1");
    assertThat(bed.router("pe1").route("m-pe1-pe2")).isEqualTo("pe1 pe2");
  }

  @Test
  void routersAreChosenByPrefixAndOneThatStopsMatchingLosesItsTunnelsAtOnce() {
    put("'shape': 'full-mesh', 'nodes': '0.0.0.0/0'");
    assertThat(tunnels()).hasSize(12);

    String id = Addresses.format(bed.topology().findNode("p").orElseThrow().routerId());
    put("'shape': 'full-mesh', 'nodes': ['" + id + "/32', 'p*3', '2001:db8::/32']");
    assertThat(tunnels()).containsExactly("m-p-pe3", "m-pe3-p");
  }

  @Test
  void anEditUpdatesTheLspsInPlaceAndADeleteTakesThemAway() {
    FakeRouter router = bed.router("pe1");
    put("'shape': 'full-mesh', 'nodes': ['pe1', 'pe2'], 'tunnel': {'bandwidthBps': '1G'}");
    FakeRouter.Held lsp = router.lsp("m-pe1-pe2");

    put("'shape': 'full-mesh', 'nodes': ['pe1', 'pe2'], 'tunnel': {'bandwidthBps': '2G'}");
    assertThat(router.lsps()).containsExactly(lsp);
    assertThat(lsp.bps()).isEqualTo(2 * Testbed.G);

    bed.intent.write(
        "test",
        batch -> {
          meshes.delete("m", batch);
          return true;
        });
    pass(1);
    assertThat(router.lsps()).isEmpty();
    assertThat(tunnels()).isEmpty();
  }

  @Test
  void aTunnelMadeByHandIsNeverTakenOver() {
    bed.put("m-pe1-pe2", "'source': 'pe3', 'destination': 'p'");
    put("'shape': 'full-mesh', 'nodes': ['pe1', 'pe2']");
    assertThat(meshes.tunnelsOf("m")).containsExactlyInAnyOrder("m-pe1-pe2-2", "m-pe2-pe1");

    put("'shape': 'full-mesh', 'nodes': 'nobody'");
    assertThat(tunnels()).containsExactly("m-pe1-pe2");
  }

  @Test
  void aTemplateWhoseTunnelsCouldNotBeStoredIsRefused() {
    assertThatThrownBy(() -> put("'shape': 'full-mesh', 'tunnel': {'profile': 7}"))
        .hasMessageContaining("there is no profile 7");
    assertThatThrownBy(() -> put("'shape': 'full-mesh', 'tunnel': {'source': 'p'}"))
        .hasMessageStartingWith("tunnel.source: ");
    assertThatThrownBy(() -> put("'shape': 'hub-and-spoke'")).hasMessageStartingWith("hubs: ");
    assertThatThrownBy(() -> put("'shape': 'full-mesh', 'nodes': '192.0.2.0/40'"))
        .hasMessageStartingWith("nodes: ");

    String star =
        IntStream.range(0, 224).mapToObj(i -> "hub-n" + i + ":1").collect(Collectors.joining(" "));
    feed.publish(Testbed.drawn(star), false);
    assertThatThrownBy(() -> put("'shape': 'full-mesh'")).hasMessageContaining("50400 tunnels");
  }

  @Test
  void aMemberWithANewNameKeepsItsTunnels() {
    put("'shape': 'full-mesh', 'nodes': ['pe1', 'pe2'], 'tunnel': {'bidirectional': true}");
    long revision = bed.intent.revision();

    bed.setTopology(bed.renamed("pe1", "pe9", true), false);
    feed.publish(bed.topology(), false);
    pass(100);

    assertThat(tunnels()).containsExactly("m-pe1-pe2");
    assertThat(bed.intent.revision()).isEqualTo(revision);
  }

  @Test
  void aNewNameOutsideThePatternKeepsItsTunnelsUntilItIsExcluded() {
    put("'shape': 'full-mesh', 'nodes': ['pe*']");
    long revision = bed.intent.revision();

    rename("pe1", "edge1");
    assertThat(tunnels()).hasSize(6);
    assertThat(bed.intent.revision()).isEqualTo(revision);

    put("'shape': 'full-mesh', 'nodes': {'include': ['pe*'], 'exclude': ['edge*']}");
    assertThat(tunnels()).containsExactlyInAnyOrder("m-pe2-pe3", "m-pe3-pe2");
  }

  @Test
  void aRenamedSpokeKeepsOnlyWhatTheShapeAsksFor() {
    put("'shape': 'full-mesh', 'nodes': ['pe*']");
    rename("pe1", "edge1");

    put("'shape': 'hub-and-spoke', 'hubs': ['pe2'], 'nodes': ['pe*']");
    assertThat(tunnels())
        .containsExactlyInAnyOrder("m-pe1-pe2", "m-pe2-pe1", "m-pe2-pe3", "m-pe3-pe2");
  }

  private void rename(String from, String to) {
    bed.setTopology(bed.renamed(from, to, true), false);
    feed.publish(bed.topology(), false);
    pass(100);
  }

  private static TopologyFeed feedOf(Topology topology) {
    var feed = new TopologyFeed();
    feed.publish(topology, false);
    return feed;
  }
}
