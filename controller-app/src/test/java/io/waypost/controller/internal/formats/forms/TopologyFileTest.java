package io.waypost.controller.internal.formats.forms;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.waypost.controller.internal.formats.files.Json;
import io.waypost.controller.internal.formats.files.TextFile;
import io.waypost.controller.internal.formats.files.Yaml;
import io.waypost.engine.topology.Addresses;
import io.waypost.engine.topology.AdjacencySid;
import io.waypost.engine.topology.Application;
import io.waypost.engine.topology.Link;
import io.waypost.engine.topology.Node;
import io.waypost.engine.topology.TeAttributes;
import io.waypost.engine.topology.Topology;
import java.lang.reflect.RecordComponent;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

class TopologyFileTest {
  private static final String EVERYTHING =
      """
      adminGroupNames: {gold: 3}
      nodes:
        - name: <script>
          routerId: 192.0.2.1
          routerIdV6: 2001:db8::1
          addresses: [192.0.2.101]
          asn: 4200000000
          latitude: 47.37
          longitude: -8.54
          overloaded: true
          overloadedIn: [{kind: isis-level-1, instance: core, topology: 2}]
          sidIndex: 1
          prefixSids: [{index: 101, algorithm: 128, instances: [core]}, {prefix: 192.0.2.200/32, index: 9, kind: anycast,
                       metric: 1000, areas: [{kind: ospf, name: 0.0.0.1}]}]
          srgb: [{start: 16000, size: 100}, {start: 30000, size: 100}]
          instanceSrgbs: {metro: {start: 50000, size: 100}}
          srlb: {start: 15000, size: 1000}
          msd: 7
          erld: 12
          algorithms: [0, 128]
          flexAlgos:
            - {algorithm: 128, metric: delay, priority: 9, affinity: {excludeAny: [gold]},
               excludeSrlgs: [7], prefixMetric: true, calculationType: 1,
               originatorId: 281474976710655, areas: [{kind: isis-level-2}]}
          srv6Locators: [{prefix: "2001:db8:1::/48", algorithm: 128, metric: 5, areas: [{kind: isis-level-2}]}]
          srv6Sids: [{sid: "2001:db8:1::", behavior: 48, structure: {blockBits: 32, nodeBits: 16}}]
          srv6Msd: {maxSegmentsLeft: 10, maxEncaps: 3}
        - {name: peer, kind: external-peer}
        - {name: plain, srgb: []}
      links:
        - id: a
          from: 192.0.2.1
          to: peer
          up: false
          localAddress: 198.51.100.0
          remoteAddress: 198.51.100.1
          localAddressV6: 2001:db8:f::0
          remoteAddressV6: 2001:db8:f::1
          localId: 4
          remoteId: 5
          igpMetric: 100
          areas: [{kind: isis-level-1, name: "49.0001", instance: core, igpMetric: 7}, {kind: ospf, topology: 2}]
          teMetric: 4294967295
          delayUs: 5ms
          minDelayUs: 4000
          maxDelayUs: 6000
          jitterUs: 20
          lossPercent: 0.000003
          adminGroups: [gold, 200]
          srlgs: [4000000000]
          applications: {flex-algo: {minDelayUs: 3}, sr-policy: {delayUs: 9, srlgs: []}}
          capacityBps: 8G
          maxBandwidthBps: 10G
          unreservedBps: [8G, 8G, 8G, 8G, 8G, 8G, 8G, 1G]
          rsvpEnabled: false
          adjacencySids: [{label: 24002, set: true, family: ipv6}, {label: 24001, protected: true}]
          msd: 5
          endXSids: [{sid: "2001:db8:1:e000::", protected: true, lanNeighbor: plain}]
          peerSids: [{kind: node, label: 25000}]
        - {from: plain, to: <script>, teMetric: null, capacityBps: null}
      """;

  private static Topology read(String name, String text) {
    return TopologyFile.read(new TextFile(name, text)).topology();
  }

  @Test
  void everyAttributeSurvivesJsonAndYaml() {
    Topology topology = read("t.yaml", EVERYTHING);
    JsonNode written = WrittenTopology.of(topology);

    for (Topology back :
        List.of(read("t.json", Json.text(written)), read("t.yaml", Yaml.text(written)))) {
      assertThat(back.nodes()).isEqualTo(topology.nodes());
      assertThat(back.links()).isEqualTo(topology.links());
    }
    assertThat(topology.link(0).delayUs()).isEqualTo(5000);
    assertThat(topology.link(0).adminGroups().bits()).containsExactly(3, 200);
    assertThat(topology.link(1).capacityBps()).isEqualTo(Link.UNKNOWN);
    assertThat(topology.node(2).sidIndex()).isEqualTo(Link.UNKNOWN);
  }

  @Test
  void srPolicyTakesWhatItLeavesOutFromTheLink() {
    Link link = read("t.yaml", EVERYTHING).link(0);

    assertThat(link.attributesFor(Application.SR_POLICY))
        .isEqualTo(
            link.attributes().toBuilder()
                .delayUs(9)
                .minDelayUs(Link.UNKNOWN)
                .maxDelayUs(Link.UNKNOWN)
                .srlgs(List.of())
                .build());
    assertThat(link.attributesFor(Application.FLEX_ALGO))
        .isEqualTo(TeAttributes.builder().minDelayUs(3).build());
  }

  /** Fails when the model gains a field that the file cannot hold. */
  @Test
  void theSampleSetsEveryFieldOfTheModel() throws ReflectiveOperationException {
    Topology topology = read("t.yaml", EVERYTHING);
    // Bindings are no part of a file: they come from the LSPs that routers hold.
    Node node =
        topology.node(0).toBuilder()
            .kind(Node.Kind.PSEUDONODE)
            .bindings(Map.of(16, List.of(17)))
            .build();

    assertDiffersInEveryField(node, Node.builder("x").build());
    assertDiffersInEveryField(topology.link(0), Link.builder("x", "x", "x").build());
    assertDiffersInEveryField(topology.link(0).attributes(), TeAttributes.NONE);
  }

  private static void assertDiffersInEveryField(Record full, Record bare)
      throws ReflectiveOperationException {
    for (RecordComponent field : full.getClass().getRecordComponents()) {
      assertThat(field.getAccessor().invoke(full))
          .as(field.getName())
          .isNotEqualTo(field.getAccessor().invoke(bare));
    }
  }

  @Test
  void namesAndEndsAreEnough() {
    Topology topology =
        read(
            "t.yaml",
            """
            nodes: [A, {name: B, sidIndex: 1}]
            links:
              - {from: A, to: B, bidirectional: true, igpMetric: 7}
              - {from: A, to: B, adjSid: 24000}
            """);

    assertThat(topology.nodes()).extracting(Node::sidIndex).containsExactly(2, 1);
    assertThat(topology.node(0).labelOf(1)).isEqualTo(16001);
    assertThat(topology.links()).extracting(Link::id).containsExactly("A-B", "B-A", "A-B-2");
    assertThat(topology.links())
        .extracting(link -> link.adjacencySids().get(0).label())
        .containsExactly(24001, 24000, 24000);
    assertThat(topology.link(1).teMetric()).isEqualTo(7);
    assertThat(topology.link(1).capacityBps()).isEqualTo(10_000_000_000L);
    assertThat(topology.reverse(0)).isEqualTo(1);
  }

  @Test
  void theOtherDirectionMirrorsAddressesAndMayDiffer() {
    Topology topology =
        read(
            "t.json",
            """
            {"links": [{"id": "a", "from": "A", "to": "B", "localAddress": "198.51.100.0",
                        "remoteAddress": "198.51.100.1", "reverse": {"igpMetric": 30}}],
             "defaults": {"links": {"capacityBps": "400G"}}}
            """);

    Link back = topology.link(1);
    assertThat(back.id()).isEqualTo("a-back");
    assertThat(back.localAddress()).isEqualTo(Addresses.of("198.51.100.1"));
    assertThat(back.igpMetric()).isEqualTo(30);
    assertThat(back.capacityBps()).isEqualTo(400_000_000_000L);
  }

  @Test
  void aLanGetsASidForEachNeighbour() {
    Topology topology =
        read(
            "t.yaml",
            """
            defaults: {links: {to: lan, bidirectional: true, igpMetric: 5}}
            nodes: [A, B, C, {name: lan, kind: pseudonode}]
            links: [{from: A}, {from: B}, {from: C}]
            """);

    assertThat(topology.link(0).adjacencySids())
        .extracting(AdjacencySid::lanNeighbor)
        .containsExactly("B", "C");
    assertThat(topology.link(1).igpMetric()).isZero();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '`',
      value = {
        "nodes: [Paris]~links:~- from: Paris~  to: Pariss # line 4: links[0].to: unknown node 'Pariss' (did you mean Paris?)",
        "nodes:~- name: A~  sidIdx: 1 # line 3: nodes[0].sidIdx: unknown field (did you mean sidIndex?)",
        "nodes:~- name: A~- name: A # line 3: nodes[1].name: two nodes are named 'A'",
        "nodes:~- routerId: 192.0.2.1 # line 2: nodes[0].name: is required",
        "nodes:~- {name: A, routerId: 192.0.2.256} # '192.0.2.256' is not an IP address",
        "nodes:~- {name: A, latitude: 5} # nodes[0].longitude: is required",
        "links:~- {from: A, to: B, igpMetric: -1} # igpMetric: must be a whole number from 0 to",
        "links:~- {from: A, to: B, id: x}~- {from: B, to: A, id: x} # line 3: links[1].id: two links",
        "links:~- {from: A, to: B, adminGroups: [red]} # no admin group is named 'red'",
        "description: nothing # not a topology in a known format",
        "[1] # not a topology in a known format",
      })
  void aFaultNamesItsLineAndField(String text, String message) {
    assertThatThrownBy(() -> read("t.yaml", text.replace('~', '\n')))
        .hasMessageStartingWith("t.yaml")
        .hasMessageContaining(message);
  }

  @Test
  void aFaultInALongJsonListNamesItsLine() {
    String text = "{\"links\": [\n{\"from\": \"A\", \"to\": \"B\"},\n{\"from\": \"A\"}]}";

    assertThatThrownBy(() -> read("t.json", text))
        .hasMessage("t.json line 3: links[1].to: is required");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        """
        <?xml version="1.0" encoding="utf-8"?>
        <graphml xmlns="http://graphml.graphdrawing.org/xmlns">
          <key id="d0" for="node" attr.name="label"/><key id="d1" for="node" attr.name="Latitude"/>
          <key id="d2" for="node" attr.name="Longitude"/><key id="d3" for="edge" attr.name="LinkSpeedRaw"/>
          <key id="d4" for="edge" attr.name="weight"><default>7.0</default></key>
          <key id="d5" for="edge" attr.name="srlgs"/>
          <graph edgedefault="undirected">
            <node id="0"><data key="d0">Z&#252;rich</data><data key="d1">47.37</data><data key="d2">8.54</data></node>
            <node id="1"><data key="d0">R&amp;D</data><data key="d1">48.37</data><data key="d2">8.54</data></node>
            <node id="2"><data key="d0">R&amp;D</data></node>
            <edge source="0" target="1"><data key="d3">1.0E9</data><data key="d5">4, 5</data></edge>
          </graph>
        </graphml>
        """,
        """
        Creator "a tool"
        graph [
          # Two nodes share a label.
          node [ id 0 label "Z&#252;rich" Latitude 47.37 Longitude 8.54 graphics [ x 1 y [ z 2 ] ] ]
          node [ id 1 label "R&amp;D" Latitude 48.37 Longitude 8.54 ]
          node [ id 2 label "R&amp;D" ]
          edge [ source 0 target 1 weight 7 LinkSpeedRaw 1000000000.0 srlgs 4 srlgs 5 Note "[x]" ]
        ]
        """
      })
  void graphMlAndGmlAreImported(String text) {
    Topology topology = read("drawing", text);

    assertThat(topology.nodes()).extracting(Node::name).containsExactly("Zürich", "R&D", "R&D (2)");
    assertThat(topology.links()).extracting(Link::id).containsExactly("Zürich-R&D", "R&D-Zürich");
    assertThat(topology.link(1).igpMetric()).isEqualTo(7);
    assertThat(topology.link(1).capacityBps()).isEqualTo(1_000_000_000);
    assertThat(topology.link(1).srlgs()).containsExactly(4L, 5L);
    // One degree of latitude is 111.2 km.
    assertThat(topology.link(1).delayUs()).isEqualTo(556);
  }

  @Test
  void aDirectedGraphGivesOneWayLinks() {
    String gml = "graph [ node [ id 1 ] node [ id 2 ] edge\u00A0[ source 1 target 2 ] directed 1 ]";

    assertThat(read("t.gml", gml).links()).extracting(Link::id).containsExactly("1-2");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '`',
      value = {
        "t.gml # graph [~node [ id 1 ]~edge [ source 1 target 9 ] ] # t.gml line 3: no node has the id '9'",
        "t.gml # graph [~node [ id 1 # t.gml line 2: not GML: it ends before",
        "t.graphml # <graphml>~<graph>~</graphml> # t.graphml line 3: not GraphML",
        "t.graphml # <!DOCTYPE g [<!ENTITY e \"x\">]><graphml><node id=\"&e;\"/></graphml> # not GraphML",
      })
  void aFaultInADrawingNamesItsLine(String name, String text, String message) {
    assertThatThrownBy(() -> read(name, text.replace('~', '\n'))).hasMessageContaining(message);
  }

  @Test
  void demandsNameTheirNodes() {
    Topology topology = read("t.yaml", "nodes: [Frankfurt, Paris]");
    String header = "name,source,destination,bandwidthBps\n";

    assertThat(
            DemandFile.read(
                new TextFile("d.csv", header + "d,Paris,Frankfurt,1G\ne,Paris,Paris,0"), topology))
        .containsExactly(new DemandFile.Row("d", 1, 0, 1_000_000_000));
    assertThatThrownBy(
            () -> DemandFile.read(new TextFile("d.csv", header + "d,Paris,frank,1G"), topology))
        .hasMessage("d.csv line 2: destination: unknown node 'frank' (did you mean Frankfurt?)");
  }
}
