package io.waypost.controller.internal.formats.dumps;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.waypost.controller.internal.formats.files.BadInputException;
import io.waypost.controller.internal.formats.files.TextFile;
import io.waypost.controller.internal.formats.forms.TopologyFile;
import io.waypost.controller.internal.testing.Checkout;
import io.waypost.engine.topology.AddressFamily;
import io.waypost.engine.topology.Addresses;
import io.waypost.engine.topology.AdjacencySid;
import io.waypost.engine.topology.AdminGroups;
import io.waypost.engine.topology.Application;
import io.waypost.engine.topology.IgpArea;
import io.waypost.engine.topology.LabelRange;
import io.waypost.engine.topology.Link;
import io.waypost.engine.topology.Node;
import io.waypost.engine.topology.PrefixSid;
import io.waypost.engine.topology.Srv6Sid;
import io.waypost.engine.topology.TeAttributes;
import io.waypost.engine.topology.Topology;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RouterDumpTest {
  private static final long GBPS = 1_000_000_000;
  private static final String FRR =
      """
      r1# show isis mpls-te database json
      {
        "ted":{"name":"ISIS", "vertices":[
          {"vertex-id":1, "origin":"ISIS_L2", "name":"vm", "router-id":"192.0.2.1"},
          {"vertex-id":2, "origin":"ISIS_L2", "name":"vm", "router-id":"192.0.2.2"}],
        "edges":[
          {"origin":"ISIS_L2", "local-vertex-id":1, "metric":7, "edge-attributes":{
            "local-address":"10.0.0.1", "max-link-bandwidth":12499999744.0, "srlgs":[{"srlg":9}],
            "admin-group":1, "extAdminGroup":{"bitPositions":[0, 70]}}},
          {"origin":"ISIS_L2", "local-vertex-id":2, "remote-vertex-id":1, "metric":8,
           "edge-attributes":{"local-address":"10.0.0.2", "remote-address":"10.0.0.1"}}]}
      }
      r1#
      """;

  private static String sample(String name) {
    return name.equals("frr")
        ? FRR
        : Checkout.text("controller-app/src/test/resources/dumps/" + name + ".txt");
  }

  private static TopologyFile read(String text) {
    return TopologyFile.read(TextFile.decode("ted.yaml", text.getBytes(UTF_8), null, it -> {}));
  }

  private static Link link(Topology topology, String id) {
    return topology.findLink(id).orElseThrow();
  }

  private static Node node(Topology topology, String name) {
    return topology.findNode(name).orElseThrow();
  }

  private static List<String> down(Topology topology) {
    return topology.links().stream().filter(link -> !link.up()).map(Link::id).toList();
  }

  @ParameterizedTest
  @ValueSource(strings = {"frr", "junos", "ios-xr"})
  void noBreakSpacesCountAsSpaces(String name) {
    Topology clean = read(sample(name)).topology();
    Topology pasted = read(sample(name).replace(' ', '\u00a0')).topology();

    assertThat(pasted.nodes()).isEqualTo(clean.nodes());
    assertThat(pasted.links()).isEqualTo(clean.links());
  }

  @ParameterizedTest
  @ValueSource(strings = {"frr", "junos", "ios-xr"})
  void ourOwnFileMayQuoteADump(String name) {
    String text = "description: |\n" + sample(name).indent(2).substring(0, 600) + "\n";

    assertThat(read(text + "links: [{from: A, to: B}]").topology().links())
        .extracting(Link::id)
        .containsExactly("A-B");
  }

  @Test
  void anIosXrLinkJoinsItsLevelsAndFragments() {
    Link link = link(read(sample("ios-xr")).topology(), "ash-birch@10.0.12.1");

    assertThat(link.igpMetric()).as("level 1 wins").isEqualTo(5);
    assertThat(link.areaMetrics())
        .isEqualTo(Map.of(new IgpArea("isis/core", "", IgpArea.Kind.ISIS_LEVEL_2), 10L));
    assertThat(link.attributes())
        .isEqualTo(
            new TeAttributes(
                70, 900, 850, 990, 12, -1, AdminGroups.of(0, 31, 33), List.of(7L, 4_000_000_000L)));
    assertThat(link.attributesFor(Application.FLEX_ALGO))
        .isEqualTo(TeAttributes.builder().minDelayUs(700).maxDelayUs(700).build());
    assertThat(link.maxBandwidthBps()).isEqualTo(10 * GBPS);
    assertThat(link.capacityBps()).isEqualTo(8 * GBPS);
    assertThat(link.unreservedBps()).startsWith(8 * GBPS).endsWith(8 * GBPS - 7000);
    assertThat(link.msd()).isEqualTo(6);
    assertThat(link.adjacencySids())
        .containsExactly(
            new AdjacencySid(24012, true, false, AddressFamily.IPV4, null), AdjacencySid.of(24013));
  }

  @Test
  void anIosXrRouterHasWhatItOwns() {
    Topology topology = read(sample("ios-xr")).topology();
    Node ash = node(topology, "ash");

    assertThat(ash.prefixSids()).containsExactly(PrefixSid.node(Addresses.of("192.0.2.1"), 1));
    assertThat(ash.srgb()).containsExactly(new LabelRange(16000, 8000));
    assertThat(ash.srlb()).containsExactly(new LabelRange(15000, 1000));
    assertThat(ash.msd()).isEqualTo(10);
    assertThat(ash.algorithms()).containsExactly(128);
    assertThat(ash.flexAlgoDefinitions().get(0).affinity().excludeAny().bits()).containsExactly(2);
    assertThat(ash.srv6Sids())
        .containsExactly(
            Srv6Sid.of(Addresses.of("2001:db8:1::"), 48, 0, new Srv6Sid.Structure(32, 16, 0, 80)));
    assertThat(node(topology, "elm").sidIndex()).as("from the mapping server").isEqualTo(41);
    assertThat(node(topology, "elm").overloaded()).isTrue();
    assertThat(node(topology, "birch").overloaded()).isFalse();
    assertThat(node(topology, "birch").overloadedIn())
        .extracting(IgpArea::kind)
        .containsExactly(IgpArea.Kind.ISIS_LEVEL_1);
  }

  @Test
  void withoutARouterIdOrALoopbackTheListedAddressStandsIn() {
    String text =
        sample("ios-xr")
            .replace("Router ID:      192.0.2.3", "IP Address:     192.0.2.33")
            .replaceAll(".* 192.0.2.3[/ ].*\n", "");

    assertThat(node(read(text).topology(), "cedar").routerId())
        .isEqualTo(Addresses.of("192.0.2.33"));
  }

  @Test
  void iosXrLansAreUpAndALinkInAPurgedFragmentIsNot() {
    TopologyFile file = read(sample("ios-xr"));

    assertThat(node(file.topology(), "birch.03").isPseudonode()).isTrue();
    assertThat(link(file.topology(), "ash-birch.03@10.0.100.1").adjacencySids())
        .extracting(sid -> sid.label() + " " + sid.lanNeighbor())
        .containsExactly("24102 birch", "24103 cedar");
    assertThat(file.topology().linkCount()).isEqualTo(11);
    assertThat(down(file.topology())).containsExactly("ash-cedar@10.0.13.1");
    assertThat(file.notices()).singleElement().asString().contains("1: ash-cedar@10.0.13.1");
  }

  @Test
  void iosXrRoutersThatShareAHostNameAreToldApartByTheirLinks() {
    Topology topology = read(sample("ios-xr").replace("elm", "birch")).topology();

    assertThat(link(topology, "ash-birch-192.0.2.5@10.0.15.1").up()).isTrue();
    assertThat(topology.nodes()).filteredOn(node -> !node.isPseudonode()).hasSize(4);
    assertThat(down(topology)).containsExactly("ash-cedar@10.0.13.1");
  }

  @Test
  void junosGivesItsLinksAndRouters() {
    TopologyFile file = read(sample("junos"));
    Link link = link(file.topology(), "ash-birch@10.0.12.1");

    assertThat(link.igpMetric()).isEqualTo(15);
    assertThat(link.attributes().toBuilder().srlgs(List.of()).build())
        .isEqualTo(new TeAttributes(70, 900, 850, 990, 12, -1, AdminGroups.of(5), List.of()));
    assertThat(link.srlgs()).hasSize(2).contains(12L);
    assertThat(link.capacityBps()).isEqualTo(8 * GBPS);
    assertThat(link.unreservedBps()).hasSize(8).containsOnly(7_998_000_000L);
    assertThat(link.adjacencySids()).containsExactly(AdjacencySid.of(299776));
    assertThat(link.msd()).isEqualTo(3);
    assertThat(file.adminGroupNames()).isEqualTo(Map.of("gold", 5));
    assertThat(node(file.topology(), "192.0.2.1"))
        .extracting(Node::name, Node::sidIndex, Node::msd, Node::erld, it -> it.labelOf(0))
        .containsExactly("ash", 1, 5, 16, 16000);
    assertThat(link(file.topology(), "cedar-birch.02@10.0.100.3").teMetric()).isEqualTo(10);
    assertThat(down(file.topology()))
        .containsExactly("ash-birch@10.0.21.1", "cedar-birch@10.0.23.3");
  }

  @Test
  void junosWithOspfNamesRoutersByIdAndMayLackIgpMetrics() {
    TopologyFile file =
        read(
            sample("junos")
                .replaceAll("\\w+\\.00\\(([\\d.]+)\\)", "$1")
                .replace("birch.02", "10.0.100.2-1")
                .replace("IS-IS(2)", "OSPF(0.0.0.7)")
                .replaceAll(" *IGP metric.*\n", ""));
    Link link = link(file.topology(), "192.0.2.1-192.0.2.2@10.0.12.1");

    assertThat(link.areas()).containsExactly(new IgpArea("ospf", "0.0.0.7", IgpArea.Kind.OSPF));
    assertThat(link.igpMetric()).isEqualTo(70);
    assertThat(link(file.topology(), "10.0.100.2-1-192.0.2.3").up()).isTrue();
    assertThat(file.notices()).anyMatch(it -> it.contains("the TE metric stands in (3:"));
  }

  @Test
  void frrGetsNoSidsThatItDoesNotPrint() {
    TopologyFile file = read(FRR);
    Link link = link(file.topology(), "vm-0000.0000.0001-vm-0000.0000.0002@10.0.0.1");

    assertThat(link.up()).isTrue();
    assertThat(link.remoteAddress()).isEqualTo(Addresses.of("10.0.0.2"));
    assertThat(link.capacityBps()).isEqualTo(100 * GBPS);
    assertThat(link.adminGroups().bits()).containsExactly(0, 70);
    assertThat(link.srlgs()).containsExactly(9L);
    assertThat(file.topology().links()).allMatch(it -> it.adjacencySids().isEmpty());
    assertThat(file.topology().nodes())
        .allMatch(it -> it.srgb().isEmpty() && it.prefixSids().isEmpty() && it.msd() < 0);
  }

  @ParameterizedTest
  @ValueSource(strings = {"frr", "junos", "ios-xr"})
  void whatATerminalAddsChangesNothing(String name) {
    String plain = sample(name);
    String erase = "\b".repeat(10) + " ".repeat(10) + "\b".repeat(10);
    for (String capture :
        List.of(
            "\uFEFF" + plain.replace("\n", "\r\n"),
            plain.replace("\n", "\n --More-- " + erase),
            plain.replace("\n", "\n---(more 45%)---\r" + " ".repeat(20) + "\r"),
            plain.replace("\n", "  \n\u001b[7m--More--\u001b[27m\u001b[K"),
            plain.replace("\n", "\n[2026-03-02 10:15:00.120] "),
            plain.replace("10.0.", "10.9.") + plain)) {
      assertThat(read(capture).topology().links()).isEqualTo(read(plain).topology().links());
      assertThat(read(capture).topology().nodes()).isEqualTo(read(plain).topology().nodes());
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"frr", "junos", "ios-xr"})
  void aDumpThatIsCutOffAtAnyLineIsRefusedOrHasLostNoLink(String name) {
    String text = sample(name);
    Topology whole = read(text).topology();
    // Nothing shows that a whole level is missing.
    int start = Math.max(text.indexOf("(Level-2)"), text.indexOf('\n') + 1);
    int refused = 0;
    for (int end = text.indexOf('\n', start); end > 0; end = text.indexOf('\n', end + 1)) {
      try {
        Topology part = read(text.substring(0, end + 1)).topology();
        assertThat(down(part)).isEqualTo(down(whole));
        assertThat(part.linkCount()).isEqualTo(whole.linkCount());
        // Junos ends with optional lines of its last node.
        if (!name.equals("junos")) {
          assertThat(part.links()).isEqualTo(whole.links());
          assertThat(part.nodes()).isEqualTo(whole.nodes());
        }
      } catch (BadInputException expected) {
        refused++;
      }
    }
    assertThat(refused).isGreaterThan(8);
  }

  @Test
  void anErrorNamesItsLineOrTheRightCommand() {
    assertThatThrownBy(() -> read(sample("junos").replace("Local: 10.0.12.1", "Local: 10.0.12")))
        .hasMessage("ted.yaml line 7: '10.0.12' is not an IP address");
    assertThatThrownBy(() -> read(FRR.replace("\"metric\":7", "\"metric\":\"x\"")))
        .hasMessageStartingWith("ted.yaml line 7: ted.edges[0].metric");
    assertThatThrownBy(() -> read("TED database: 2 ISIS nodes 2 INET nodes\nID Type\n"))
        .hasMessageContaining("show ted database extensive");
    assertThatThrownBy(() -> read(sample("ios-xr").replaceAll("(?m)^  .*\n", "")))
        .hasMessageContaining("show isis database verbose");
    assertThatThrownBy(() -> read("{\"ted\":{\"vertices\":[],\"edges\":[]}}"))
        .hasMessageContaining("no links");
  }

  @ParameterizedTest
  @ValueSource(strings = {"frr", "junos", "ios-xr"})
  void aDamagedDumpIsReadOrRefusedAsBadInput(String name) {
    var random = new Random(1);
    List<String> junk = List.of("", "99999999999999999999", "-1", "\n", ":", "300", "[", ".");
    int refused = 0;
    for (int i = 0; i < 100; i++) {
      var text = new StringBuilder(sample(name));
      int at = random.nextInt(text.length());
      text.replace(at, at + random.nextInt(12), junk.get(random.nextInt(junk.size())));
      try {
        assertThat(read(text.toString()).topology().linkCount()).isPositive();
      } catch (BadInputException expected) {
        refused++;
      }
    }
    assertThat(refused).isBetween(1, 199);
  }
}
