package io.waypost.controller.internal.app.demo;

import static io.waypost.controller.internal.testing.TestController.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import io.waypost.controller.internal.formats.files.TextFile;
import io.waypost.controller.internal.formats.forms.TopologyFile;
import io.waypost.controller.internal.testing.TestController;
import io.waypost.lab.internal.Lab;
import io.waypost.lab.internal.Router;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Each kind of segment routing, learnt over BGP-LS, pushed over PCEP, booked and repaired. */
class SegmentRoutingEndToEndTest {
  /** A to Z is cheapest by B and quickest by C; D is the last resort. Z has an external peer. */
  private static final String NETWORK =
      """
      defaults:
        nodes: {msd: 10, algorithms: [128], srv6Msd: {maxSegmentsLeft: 6, maxEncaps: 6}}
        links: {bidirectional: true, capacityBps: 10G}
      nodes:
      %s
        - {name: peer, kind: external-peer, asn: 65001, routerId: 203.0.113.9, algorithms: []}
      links:
        - {from: A, to: B, igpMetric: 10, delayUs: 5ms, applications: {flex-algo: {minDelayUs: 5ms}}}
        - {from: B, to: Z, igpMetric: 10, delayUs: 5ms, applications: {flex-algo: {minDelayUs: 5ms}}}
        - {from: A, to: C, igpMetric: 30, delayUs: 1ms, applications: {flex-algo: {minDelayUs: 1ms}}}
        - {from: C, to: Z, igpMetric: 30, delayUs: 1ms, applications: {flex-algo: {minDelayUs: 1ms}}}
        - {from: A, to: D, igpMetric: 20, delayUs: 3ms, applications: {flex-algo: {minDelayUs: 3ms}}}
        - {from: D, to: Z, igpMetric: 20, delayUs: 3ms, applications: {flex-algo: {minDelayUs: 3ms}}}
        - {from: Z, to: peer, bidirectional: false, capacityBps: 2G, peerSids: [{kind: node, label: 26000}]}
      """
          .formatted(
              IntStream.rangeClosed(1, 5)
                  .mapToObj(SegmentRoutingEndToEndTest::node)
                  .collect(Collectors.joining("\n")));

  private static String node(int n) {
    return """
          - {name: %s, routerId: 127.1.0.#, routerIdV6: "fd00::#", sidIndex: #,
             prefixSids: [{algorithm: 128, index: 10#}, {prefix: "fd00::#/128", index: 20#}],
             flexAlgos: [{algorithm: 128, metric: delay}], srv6Locators: [{prefix: "2001:db8:#::/48"}],
             srv6Sids: [{sid: "2001:db8:#::", behavior: 48, structure: {blockBits: 32, nodeBits: 16}}]}\
        """
        .formatted("ABCDZ".charAt(n - 1))
        .replace("#", "" + n);
  }

  @Test
  void flexAlgoSrv6Ipv6AndEgressPeeringArePlacedBookedAndRepaired() {
    try (var pce = TestController.start("--pcep-sync-pause", "0s");
        Lab lab = Lab.of(TopologyFile.read(new TextFile("sr.yaml", NETWORK)).topology())) {
      lab.connect(pce.pcep().getPort(), pce.bgp().getPort());
      eventually(() -> assertThat(pce.items("/sessions?protocol=bgp&state=up")).hasSize(1));
      eventually(() -> assertThat(pce.status().get("links").asInt()).isEqualTo(13));
      Map.of(
              "flex", "'destination': 'Z', 'algorithm': 128",
              "srv6", "'destination': 'Z', 'type': 'srv6', 'objective': 'delay'",
              "ipv6", "'destination': 'fd00::5'",
              "egress", "'destination': '203.0.113.9'",
              "too-much", "'destination': '203.0.113.9', 'setupPriority': 7, 'bandwidthBps': '3G'")
          .forEach(
              (name, fields) ->
                  pce.put(
                          "/tunnels/" + name,
                          "{'source': 'A', "
                              + fields
                              + (name.equals("too-much") ? "}" : ", 'bandwidthBps': '1G'}"))
                      .ok());
      Router a = lab.router("A");
      List<String> names = List.of("flex", "srv6", "ipv6", "egress");

      eventually(
          () ->
              assertThat(names.stream().map(name -> a.route(name).replaceFirst("Z .+", "Z peer")))
                  .containsExactly("A C Z", "A C Z", "A B Z", "A B Z peer"));
      eventually(() -> assertThat(pce.items("/tunnels?state=up")).hasSize(4));
      assertThat(
              Stream.of("flex", "ipv6", "egress").map(name -> a.lsp(name).orElseThrow().labels()))
          .containsExactly(List.of(16105), List.of(16205), List.of(16005, 26000));
      assertThat(pce.get("/tunnels/srv6").ok().at("/path/srv6Sids").toString())
          .isEqualTo("[\"2001:db8:3:5::\"]");
      assertThat(pce.get("/tunnels/too-much").ok().at("/reason/code").asString())
          .isEqualTo("bandwidth");
      assertThat(pce.items("/bookings?from=Z&reservedBps=1000000000")).hasSize(1);
      assertThat(pce.items("/repairs?lsp=egress")).hasSize(3);

      lab.failLink("B-Z");
      lab.failLink("C-Z");

      eventually(
          () ->
              assertThat(names.stream().map(a::route))
                  .allMatch(route -> route.startsWith("A D Z")));
      eventually(
          () ->
              assertThat(pce.items("/bookings?from=D&to=Z").get(0).get("reservedBps").asLong())
                  .isEqualTo(4_000_000_000L));
      assertThat(a.faults()).isEmpty();
    }
  }
}
