package io.waypost.controller.internal.southbound.bgpls;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.waypost.bgp.BgpCodec;
import io.waypost.bgp.BgpMessage;
import io.waypost.controller.internal.formats.forms.TopologyFile;
import io.waypost.engine.topology.AdjacencySid;
import io.waypost.engine.topology.Srv6Sid;
import io.waypost.engine.topology.Topology;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** One network of FRR routers, from its TE database as JSON and from its BGP-LS feed. */
class FrrDumpTest {
  private static Path recording(String name) {
    Path file =
        Path.of(System.getProperty("waypost.shared", "../../shared"), "wire/frr-network", name);
    assumeTrue(Files.exists(file), "the recordings are not at " + file.getParent());
    return file;
  }

  private static Topology dump(String name) {
    return TopologyFile.read(recording(name + ".json")).topology();
  }

  private static Topology feed(String name) throws Exception {
    var net = new Learning();
    for (String line : Files.readAllLines(recording(name + ".hex"))) {
      if (line.equals("# End-of-RIB")) {
        break;
      }
      if (line.startsWith("ff")
          && BgpCodec.decode(HexFormat.of().parseHex(line)) instanceof BgpMessage.Update update) {
        net.receive(update);
      }
    }
    return net.topology();
  }

  @ParameterizedTest
  @CsvSource({
    "ted-isis-8.4, bgp-ls-isis-with-changes",
    "ted-isis-10.7, bgp-ls-isis-srv6-mt",
    "ted-ospf-8.4, bgp-ls-ospf",
    "ted-ospf-10.7, bgp-ls-ospf"
  })
  void bothGiveTheSameNetwork(String json, String hex) throws Exception {
    Topology dump = dump(json);
    Topology feed = feed(hex);

    assertThat(routers(dump)).hasSize(5).containsExactlyInAnyOrderElementsOf(routers(feed));
    assertThat(links(dump)).hasSize(12).containsExactlyInAnyOrderElementsOf(links(feed));
  }

  private static List<String> routers(Topology topology) {
    return topology.nodes().stream()
        .filter(node -> !node.isPseudonode())
        .map(
            it ->
                text(
                    it.name(),
                    it.routerId(),
                    it.srgb(),
                    it.prefixSids(),
                    it.msd(),
                    it.srv6Locators()))
        .toList();
  }

  /** Without what FRR's feed lacks or gets wrong: LANs, adjacency labels and some delays. */
  private static List<String> links(Topology topology) {
    return topology.links().stream()
        .filter(link -> !link.id().contains("lan-"))
        .map(
            it ->
                text(
                    it.id(),
                    it.up(),
                    it.localAddress(),
                    it.remoteAddress(),
                    it.localAddressV6(),
                    it.igpMetric(),
                    it.teMetric(),
                    it.adminGroups(),
                    it.capacityBps(),
                    it.maxBandwidthBps(),
                    it.unreservedBps(),
                    it.rsvpEnabled(),
                    it.areas().stream().map(area -> text(area.kind(), area.topology())).toList(),
                    it.endXSids().stream().map(Srv6Sid::behavior).toList()))
        .toList();
  }

  private static String text(Object... values) {
    return Arrays.toString(values);
  }

  @Test
  void theDumpAlsoHasDelaysAdjacencySidsAndTheLan() {
    Topology isis = dump("ted-isis-8.4");

    assertThat(isis.findLink("r2-r3@10.0.23.2").orElseThrow().delayUs()).isEqualTo(2000);
    assertThat(isis.findLink("r1-r2@10.0.12.1").orElseThrow().adjacencySids())
        .containsExactly(AdjacencySid.of(15000));
    assertThat(isis.links())
        .filteredOn(link -> link.to().equals("lan-10.0.100.0"))
        .hasSize(3)
        .allMatch(link -> link.up() && link.igpMetric() == 50 && link.adjacencySids().isEmpty());
    assertThat(
            dump("ted-ospf-8.4")
                .findLink("192.0.2.1-192.0.2.2@10.0.12.1")
                .orElseThrow()
                .adjacencySids())
        .extracting(sid -> sid.label() + " " + sid.isProtected())
        .containsExactly("35001 false", "35000 true");
  }
}
