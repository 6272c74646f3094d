package io.waypost.controller.internal.southbound.bgpls;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.waypost.bgp.BgpCodec;
import io.waypost.bgp.BgpMessage;
import io.waypost.engine.PathEngine;
import io.waypost.engine.path.Objective;
import io.waypost.engine.path.PathRequest;
import io.waypost.engine.path.PathResult;
import io.waypost.engine.path.PathType;
import io.waypost.engine.topology.Link;
import io.waypost.engine.topology.Node;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** What other implementations sent. */
class RecordedFeedsTest {
  private static List<byte[]> messages(String name) throws IOException {
    Path file =
        Path.of(System.getProperty("waypost.shared", "../../shared"), "wire", name + ".hex");
    assumeTrue(Files.exists(file), "the wire samples are not at " + file.getParent());
    return Files.readAllLines(file).stream()
        .filter(it -> it.startsWith("ff"))
        .map(HexFormat.of()::parseHex)
        .toList();
  }

  private static Learning learn(String name) throws Exception {
    return learn(messages("bgp-ls/" + name));
  }

  private static Learning learn(List<byte[]> messages) throws Exception {
    var net = new Learning();
    for (byte[] message : messages) {
      if (BgpCodec.decode(message) instanceof BgpMessage.Update update) {
        net.receive(update);
      }
    }
    return net;
  }

  /** What FRR 10.7 sent up to its End-of-RIB, the only UPDATE of 29 bytes. */
  private static Learning firstTableOfFrr(String name) throws Exception {
    return learn(
        messages("frr-network/" + name).stream().takeWhile(it -> it.length != 29).toList());
  }

  /** Such as 10.0.12.1 10 100, with the IGP and TE metric, for each link that is up. */
  private static List<String> metrics(Learning net) {
    return net.topology().links().stream()
        .filter(Link::up)
        .map(
            it ->
                "%s %d %d"
                    .formatted(
                        it.localAddress().getHostAddress(),
                        it.igpMetric(),
                        it.attributes().teMetric()))
        .toList();
  }

  @ParameterizedTest
  @ValueSource(strings = {"isis-with-changes", "isis-srv6-mt", "isis-lan-same-hostname", "ospf"})
  void frrsFirstTableIsTheNetworkAsConfigured(String name) throws Exception {
    Learning net = firstTableOfFrr("bgp-ls-" + name);

    assertThat(net.names()).hasSize(5);
    assertThat(String.join(", ", metrics(net).stream().sorted().toList()))
        .isEqualTo(
            "10.0.12.1 10 100, 10.0.12.2 10 100, 10.0.14.1 20 10, 10.0.14.4 20 10,"
                + " 10.0.23.2 10 100, 10.0.23.3 10 100, 10.0.24.2 70 50, 10.0.24.4 70 50,"
                + " 10.0.35.3 10 100, 10.0.35.5 10 100, 10.0.45.4 20 10, 10.0.45.5 20 10");
    assertThat(net.topology().links()).allMatch(it -> it.capacityBps() == 8_000_000_000L);
    int shift = name.equals("ospf") ? 20000 : 0;
    assertThat(net.labels(PathRequest.builder("192.0.2.1", "192.0.2.5").objective(Objective.TE)))
        .containsExactly(16004 + shift, 20005 + shift);
  }

  @Test
  void frrsFailuresAndChangesAreFollowed() throws Exception {
    Learning net = learn(messages("frr-network/bgp-ls-isis-with-changes"));

    assertThat(metrics(net))
        .hasSize(10)
        .contains("10.0.23.2 10 100", "10.0.24.2 15 50")
        .noneMatch(it -> it.startsWith("10.0.14."));
  }

  @Test
  void frrsSecondTopologyAddsSrv6ToTheSameLinks() throws Exception {
    Learning net = firstTableOfFrr("bgp-ls-isis-srv6-mt");

    assertThat(net.topology().nodes()).allMatch(it -> it.srv6Locators().size() == 1);
    assertThat(net.topology().links())
        .hasSize(12)
        .allMatch(it -> it.localAddressV6() != null && it.endXSids().size() == 1);
  }

  @Test
  void routersOfOneNameAreWithdrawnOneByOne() throws Exception {
    Learning net = learn(messages("frr-network/bgp-ls-isis-lan-same-hostname"));

    assertThat(metrics(net))
        .contains("10.0.12.1 10 100", "10.0.35.5 10 100")
        .noneMatch(it -> it.matches("10\\.0\\.(14|24|45)\\..*"));
  }

  @Test
  void theIsisFeedOf2013GivesFiveNodesTwentyLinksAndAPath() throws Exception {
    Learning net = learn("cisco-2013-isis-topology.pre-standard");

    assertThat(net.names()).hasSize(5).contains("12K-1", "Of-9k-01", "Of-9k-02");
    assertThat(net.topology().links()).hasSize(20).allMatch(Link::up);
    var result =
        new PathEngine()
            .compute(
                net.topology(),
                PathRequest.builder("39.39.39.39", "43.43.43.43").type(PathType.RSVP_TE).build());
    assertThat(result).isInstanceOf(PathResult.Found.class);
  }

  @Test
  void anOspfLanIsAPseudonode() throws Exception {
    Learning net = learn("opendaylight-ospf");

    assertThat(net.names()).containsExactlyInAnyOrder("1.1.1.2", "3.3.3.4", "3.3.3.4.11.11.11.3");
    assertThat(net.node("3.3.3.4.11.11.11.3").kind()).isEqualTo(Node.Kind.PSEUDONODE);
    assertThat(net.down()).containsExactly("3.3.3.4.11.11.11.3" + "3.3.3.4");
  }

  @Test
  void vendorsSingleUpdatesKeepTheirAttributes() throws Exception {
    Learning net = learn("exabgp");

    assertThat(net.node("router").msd()).isEqualTo(10);
    assertThat(net.link("0001.0000.0001", "0001.0000.0002").adjacencySids()).hasSize(2);
    assertThat(net.link("0000.0000.0015", "0003.0000.0009").endXSids()).hasSize(6);
  }

  @Test
  void decodeShowsEachSampleAsJson() throws Exception {
    for (String name :
        List.of("bgp-ls/exabgp", "bgp-ls/opendaylight-ospf", "sr-policy/tcpdump.flagged")) {
      assertThat(messages(name))
          .extracting(new BgpDecoder()::decode)
          .allMatch(it -> !it.containsKey("error"));
    }
    JsonNode link =
        JsonMapper.shared().valueToTree(new BgpDecoder().decode(messages("bgp-ls/exabgp").get(1)));

    assertThat(link.get("type").asString()).isEqualTo("UPDATE");
    assertThat(link.at("/announced/0/link/localIpv4").asString()).isEqualTo("10.0.0.0");
    assertThat(link.at("/attributes/linkState/6/sid/label").asInt()).isEqualTo(299792);
    assertThat(new BgpDecoder().decode(new byte[3])).containsOnlyKeys("error");
  }
}
