package io.waypost.engine;

import static io.waypost.engine.Drawn.G;
import static io.waypost.engine.Drawn.between;
import static io.waypost.engine.Drawn.excluding;
import static io.waypost.engine.Drawn.forwarded;
import static io.waypost.engine.Drawn.found;
import static io.waypost.engine.Drawn.loose;
import static io.waypost.engine.Drawn.route;
import static org.assertj.core.api.Assertions.assertThat;

import io.waypost.engine.path.Bounds;
import io.waypost.engine.path.Encoding;
import io.waypost.engine.path.Exclusions;
import io.waypost.engine.path.Hop;
import io.waypost.engine.path.Path;
import io.waypost.engine.path.PathRequest;
import io.waypost.engine.path.PathResult;
import io.waypost.engine.path.Protection;
import io.waypost.engine.path.Segment;
import io.waypost.engine.topology.AddressFamily;
import io.waypost.engine.topology.Addresses;
import io.waypost.engine.topology.AdjacencySid;
import io.waypost.engine.topology.AdminGroups;
import io.waypost.engine.topology.Affinity;
import io.waypost.engine.topology.FlexAlgoDefinition;
import io.waypost.engine.topology.Link;
import io.waypost.engine.topology.Node;
import io.waypost.engine.topology.PeerSid;
import io.waypost.engine.topology.Prefix;
import io.waypost.engine.topology.PrefixSid;
import io.waypost.engine.topology.Topology;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class SidChoiceTest {
  private static final Prefix ANYCAST = Prefix.of("198.51.100.1/32");

  private static UnaryOperator<Node.Builder> alsoHolding(PrefixSid sid) {
    return node ->
        node.prefixSids(Stream.concat(node.build().prefixSids().stream(), Stream.of(sid)).toList());
  }

  /** The IGP goes straight; B and C are a plane that costs more. */
  private static Drawn plane() {
    return new Drawn("A-Z:10 A-B:10 A-C:10 B-Z:10 C-Z:10")
        .node("B C", alsoHolding(new PrefixSid(ANYCAST, 0, 100, PrefixSid.Kind.NODE)));
  }

  @Test
  void eachProtectionModeTakesItsKindOfSid() {
    Drawn both =
        new Drawn("A-Z:10")
            .link(
                "A-Z",
                link ->
                    link.adjacencySids(
                        List.of(SixRouters.sid(30, false), SixRouters.sid(31, true))));

    assertThat(
            Stream.of(
                    Protection.PREFERRED,
                    Protection.MANDATORY,
                    Protection.UNPROTECTED_PREFERRED,
                    Protection.NONE)
                .map(
                    mode ->
                        both.path(between("A", "Z").encoding(Encoding.ADJACENCY).protection(mode))
                            .labels()
                            .get(0)))
        .containsExactly(31, 31, 30, 30);
  }

  @Test
  void anAdjacencySetIsUsedOnlyIfEveryMemberWillDo() {
    Drawn bundle =
        new Drawn("A-Z:10 A-Z:10")
            .link(
                "A-Z A-Z'",
                link ->
                    link.adjacencySids(
                        List.of(
                            link.build().adjacencySids().get(0),
                            new AdjacencySid(99, false, true, AddressFamily.IPV4, null))));
    PathRequest.Builder request =
        between("A", "Z").encoding(Encoding.ADJACENCY).affinity(excluding(1));

    assertThat(bundle.path(request).segments())
        .containsExactly(new Segment.AdjacencySet(List.of("A-Z", "A-Z'"), 99));
    assertThat(bundle.path(between("A", "Z").encoding(Encoding.ADJACENCY).ecmp(false)).linkCount())
        .isEqualTo(1);
    assertThat(
            bundle.link("A-Z", link -> link.adminGroups(AdminGroups.of(1))).path(request).labels())
        .containsExactly(24002);
  }

  @Test
  void anAnycastHopSpreadsOverItsNearestOwners() {
    Path path = plane().path(between("A", "Z").via(List.of(loose("198.51.100.1"))));

    assertThat(path.labels()).containsExactly(16100, 16004);
    assertThat(path.linkIds()).containsExactlyInAnyOrder("A-B", "A-C", "B-Z", "C-Z");
    assertThat(route(forwarded(plane().down("A-B").trace("A", 16100, 16004)))).isEqualTo("A C Z");
  }

  @Test
  void anAnycastSidIsUsedOnTheWayOnlyWhenAllowedAndEveryOwnerWillDo() {
    PathRequest.Builder request =
        between("A", "Z").exclude(new Exclusions(List.of(), List.of("A-Z"), List.of()));

    assertThat(plane().path(request).labels()).doesNotContain(16100);
    assertThat(plane().path(request.anycast(true)).labels()).containsExactly(16100, 16004);
    assertThat(plane().node("C", node -> node.srgbRange(40000, 8000)).path(request).labels())
        .doesNotContain(16100);
    assertThat(
            plane()
                .link("C-Z", link -> link.delayUs(900))
                .path(request.bounds(Bounds.builder().delayUs(500).build()))
                .labels())
        .containsExactly(16002, 16004);
  }

  @Test
  void anAnycastAddressMayBeTheDestination() {
    assertThat(plane().path(between("A", "198.51.100.1")).labels()).containsExactly(16100);
    assertThat(
            route(
                plane()
                    .link("A-B", link -> link.capacityBps(0))
                    .path(between("A", "198.51.100.1").bandwidthBps(G))))
        .isEqualTo("A C");
  }

  @Test
  void aMappedSidReachesARouterWithoutSrButLosesToTheOwnersOwn() {
    var mapped = new PrefixSid(Prefix.of("192.0.2.3"), 0, 77, PrefixSid.Kind.MAPPED);
    Drawn chain = new Drawn("A-B:10 B-Z:10").node("Z", alsoHolding(mapped));

    assertThat(chain.path(between("A", "Z")).labels()).containsExactly(16003);
    assertThat(
            chain
                .node("Z", node -> node.srgb(List.of()).prefixSids(List.of(mapped)))
                .path(between("A", "Z"))
                .labels())
        .containsExactly(16077);
  }

  @Test
  void reservedLabelsComeOffTheMsd() {
    Drawn chain = new Drawn("A-B:10 B-Z:10 A-Z:50").node("A", node -> node.msd(3));

    assertThat(route(chain.path(between("A", "Z").encoding(Encoding.ADJACENCY).reservedSids(1))))
        .isEqualTo("A B Z");
    assertThat(route(chain.path(between("A", "Z").encoding(Encoding.ADJACENCY).reservedSids(2))))
        .isEqualTo("A Z");
  }

  @Test
  void theDefinitionOfHighestPriorityAndThenRouterIdWins() {
    Drawn ways =
        new Drawn("A-B:10 B-Z:10 A-Z:30")
            .everyNode(
                node ->
                    alsoHolding(
                            new PrefixSid(
                                node.prefixSids().get(0).prefix(),
                                128,
                                100 + node.sidIndex(),
                                PrefixSid.Kind.NODE))
                        .apply(node.toBuilder())
                        .algorithms(List.of(128)))
            .node(
                "A",
                node ->
                    node.flexAlgoDefinitions(
                        List.of(
                            FlexAlgoDefinition.of(
                                128, FlexAlgoDefinition.METRIC_IGP, Affinity.NONE))))
            .node(
                "B",
                node ->
                    node.flexAlgoDefinitions(
                        List.of(
                            FlexAlgoDefinition.of(
                                128, FlexAlgoDefinition.METRIC_DELAY, Affinity.NONE))));
    assertThat(route(ways.path(between("A", "Z").algorithm(128)))).isEqualTo("A Z");

    ways.node(
        "A",
        node ->
            node.flexAlgoDefinitions(
                List.of(
                    new FlexAlgoDefinition(
                        128,
                        FlexAlgoDefinition.METRIC_IGP,
                        0,
                        101,
                        Affinity.NONE,
                        List.of(),
                        false))));
    assertThat(route(ways.path(between("A", "Z").algorithm(128)))).isEqualTo("A B Z");
  }

  @Test
  void example21EndsAtAnExternalPeer() {
    Topology lab =
        SixRouters.withPceLabels()
            .topology()
            .edit()
            .put(
                Node.builder("AS100")
                    .kind(Node.Kind.EXTERNAL_PEER)
                    .asn(100)
                    .routerId(Addresses.of("192.168.58.102"))
                    .build())
            .put(
                Link.builder("exit", "R3", "AS100")
                    .capacityBps(G)
                    .peerSids(
                        List.of(
                            new PeerSid(PeerSid.Kind.ADJACENCY, 524259),
                            new PeerSid(PeerSid.Kind.NODE, 524258)))
                    .build())
            .build();
    var engine = new PathEngine();

    Path path = found(engine.compute(lab, between("R1", "192.168.58.102").bandwidthBps(G).build()));

    assertThat(path.labels()).containsExactly(14003, 524258);
    assertThat(path.linkIds()).endsWith("exit");
    assertThat(
            ((PathResult.NoPath)
                    engine.compute(lab, between("R1", "AS100").bandwidthBps(2 * G).build()))
                .reason()
                .message())
        .endsWith("at most 1G fits, on R3-AS100 (link exit)");
    assertThat(
            ((PathResult.NoPath) engine.compute(lab, between("R3", "AS100").build()))
                .reason()
                .message())
        .endsWith("a peer SID cannot be the first of a list");
  }

  @Test
  void aPeerIsReachedOverAllItsLinksOrAChosenOne() {
    Topology twoExits =
        new Drawn("A-B:10 B-P:10 B-P:10")
            .node("P", node -> node.kind(Node.Kind.EXTERNAL_PEER).prefixSids(List.of()))
            .link(
                "B-P",
                link ->
                    link.adjacencySids(List.of())
                        .peerSids(
                            List.of(
                                new PeerSid(PeerSid.Kind.NODE, 50),
                                new PeerSid(PeerSid.Kind.ADJACENCY, 51))))
            .link(
                "B-P'",
                link ->
                    link.adjacencySids(List.of())
                        .peerSids(
                            List.of(
                                new PeerSid(PeerSid.Kind.NODE, 50),
                                new PeerSid(PeerSid.Kind.ADJACENCY, 52))))
            .topology();
    var engine = new PathEngine();

    assertThat(found(engine.compute(twoExits, between("A", "P").build())).segments())
        .endsWith(new Segment.ToPeer("P", List.of("B-P", "B-P'"), 50));
    assertThat(
            found(
                    engine.compute(
                        twoExits,
                        between("A", "P").via(List.of(new Hop.OverLink("B-P'", true))).build()))
                .labels())
        .containsExactly(16002, 52);
  }
}
