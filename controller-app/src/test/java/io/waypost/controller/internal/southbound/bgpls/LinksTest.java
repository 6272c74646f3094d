package io.waypost.controller.internal.southbound.bgpls;

import static io.waypost.controller.internal.southbound.bgpls.Igp.ip;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.waypost.bgp.LinkDescriptor;
import io.waypost.bgp.LinkStateObject;
import io.waypost.bgp.LinkStateTlv;
import io.waypost.bgp.LinkTlv;
import io.waypost.bgp.Msd;
import io.waypost.bgp.NodeDescriptor;
import io.waypost.bgp.NodeTlv;
import io.waypost.bgp.Octets;
import io.waypost.bgp.Sid;
import io.waypost.bgp.Source;
import io.waypost.bgp.Srv6Tlv;
import io.waypost.controller.internal.control.ledger.BandwidthPolicy;
import io.waypost.controller.internal.control.ledger.Ledger;
import io.waypost.controller.internal.control.topology.Problem;
import io.waypost.engine.PathEngine;
import io.waypost.engine.path.Encoding;
import io.waypost.engine.path.PathRequest;
import io.waypost.engine.path.PathResult;
import io.waypost.engine.path.PathType;
import io.waypost.engine.path.Reason;
import io.waypost.engine.topology.AddressFamily;
import io.waypost.engine.topology.AdjacencySid;
import io.waypost.engine.topology.Application;
import io.waypost.engine.topology.IgpArea;
import io.waypost.engine.topology.Link;
import io.waypost.engine.topology.Node;
import io.waypost.engine.topology.PeerSid;
import io.waypost.engine.topology.Srv6Sid;
import io.waypost.engine.topology.TeAttributes;
import io.waypost.engine.topology.Topology;
import java.net.InetAddress;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Links as routers really advertise them. */
class LinksTest {
  private final Learning net = new Learning();
  private final Igp isis = net.isis;

  private static LinkTlv.AdjacencySid adjacency(int flags, int label) {
    return new LinkTlv.AdjacencySid(flags, 0, Sid.label(label));
  }

  @Test
  void aLinkIsUpOnlyWhileBothDirectionsAreAdvertised() {
    isis.router('A');
    isis.router('B');
    isis.direction('A', 'B');
    assertThat(net.down()).containsExactly("AB");
    assertThat(net.problems(Problem.Kind.ONE_WAY_LINK))
        .containsExactly("A-B@10.1.2.1 is not advertised back by B, so it is down");

    isis.direction('B', 'A');
    assertThat(net.down()).isEmpty();
    assertThat(net.problems(Problem.Kind.ONE_WAY_LINK)).isEmpty();

    isis.withdraw(isis.link('A', 'B'));
    assertThat(net.down()).containsExactlyInAnyOrder("AB", "BA");
  }

  @Test
  void aFailureChangesItsTwoLinksAndNoIndex() {
    isis.draw("AB BC CA");
    Topology before = net.topology();

    isis.withdraw(isis.link('A', 'B'), isis.link('B', 'A'));
    Topology after = net.topology();

    assertThat(after.sharesIndexesWith(before)).isTrue();
    assertThat(after.links()).filteredOn(Link::up).hasSize(4).isSubsetOf(before.links());
    assertThat(net.problems(Problem.Kind.ONE_WAY_LINK)).isEmpty();
  }

  @Test
  void aParallelCircuitDoesNotVouchForAHalfDeadOne() {
    var there = isis.link('A', 'B', LinkDescriptor.unnumbered(7, 8));
    var back = isis.link('B', 'A', LinkDescriptor.unnumbered(8, 7));
    isis.draw("AC");
    isis.router('B');
    Stream.of(
            there,
            back,
            isis.link('A', 'B', LinkDescriptor.unnumbered(1, 2)),
            isis.link('B', 'A', LinkDescriptor.unnumbered(2, 1)))
        .forEach(isis::announce);
    net.topology();

    isis.withdraw(back);

    assertThat(net.links("A", "B"))
        .extracting(Link::id, Link::up)
        .containsExactly(tuple("A-B@if1", true), tuple("A-B@if7", false));
  }

  @Test
  void ospfLinksWithoutRemoteAddressesStillPairUp() {
    Igp ospf = isis.ospf(Source.OSPF_V2, 0);
    ospf.announce(
        ospf.link('A', 'B', LinkDescriptor.numbered(ip("10.0.0.1"), null)), adjacency(0xe0, 24001));
    ospf.announce(ospf.link('B', 'A', LinkDescriptor.numbered(ip("10.0.0.2"), null)));

    Link link = net.link("192.0.2.1", "192.0.2.2");
    assertThat(link.up()).isTrue();
    assertThat(link.adjacencySids())
        .containsExactly(new AdjacencySid(24001, true, false, AddressFamily.IPV4, null));
    assertThat(net.problems(Problem.Kind.MISSING_IGP_METRIC)).hasSize(2);
  }

  @Test
  void aLinkInBothLevelsIsOneLinkWithAMetricInEach() {
    isis.draw("AB", new LinkTlv.IgpMetric(20));
    isis.level1().draw("AB", new LinkTlv.IgpMetric(5));

    Link link = net.link("A", "B");
    assertThat(net.names()).containsExactly("A", "B");
    assertThat(link.igpMetric()).isEqualTo(5);
    assertThat(link.areas())
        .extracting(IgpArea::kind)
        .containsExactly(IgpArea.Kind.ISIS_LEVEL_1, IgpArea.Kind.ISIS_LEVEL_2);
    assertThat(link.areaMetrics()).containsExactly(Map.entry(link.areas().get(1), 20L));

    isis.withdraw(isis.level1().link('B', 'A'));

    assertThat(net.link("A", "B").up()).isTrue();
    assertThat(net.link("A", "B").igpMetric()).isEqualTo(20);
    assertThat(net.link("A", "B").areas())
        .extracting(IgpArea::kind)
        .containsExactly(IgpArea.Kind.ISIS_LEVEL_2);
  }

  @Test
  void aLinkInTwoTopologiesIsOneDualStackLink() {
    isis.draw("AB");
    var there = LinkDescriptor.numbered(ip("2001:db8::a"), ip("2001:db8::b")).inTopology(2);
    var back = LinkDescriptor.numbered(ip("2001:db8::b"), ip("2001:db8::a")).inTopology(2);
    isis.announce(isis.link('A', 'B', there), new LinkTlv.IgpMetric(99), adjacency(0xb0, 24600));
    isis.announce(isis.link('B', 'A', back), new LinkTlv.IgpMetric(99));

    Link link = net.link("A", "B");
    assertThat(link.id()).isEqualTo("A-B@10.1.2.1");
    assertThat(link.localAddressV6()).isEqualTo(ip("2001:db8::a"));
    assertThat(link.igpMetric()).isEqualTo(10);
    assertThat(link.areas()).extracting(IgpArea::topology).containsExactly(0, 2);
    assertThat(link.adjacencySids())
        .extracting(AdjacencySid::label, AdjacencySid::family)
        .containsExactlyInAnyOrder(
            tuple(24002, AddressFamily.IPV4), tuple(24600, AddressFamily.IPV6));
  }

  @Test
  void parallelLinksInTwoTopologiesAreMatchedByInterfaceIndex() {
    isis.draw("AC BC");
    for (int n = 1; n <= 2; n++) {
      isis.announce(
          isis.link('A', 'B', LinkDescriptor.numbered(ip("10.0.0." + n), null)),
          new LinkTlv.LinkIds(n, 0));
      isis.announce(
          isis.link('A', 'B', LinkDescriptor.unnumbered(n, 0).inTopology(2)),
          adjacency(0xb0, 24600 + n));
    }

    assertThat(net.links("A", "B"))
        .extracting(Link::id, link -> link.adjacencySids().get(0).label())
        .containsExactly(tuple("A-B@10.0.0.1", 24601), tuple("A-B@10.0.0.2", 24602));
  }

  @Test
  void aLanIsCrossedWithTheSidForTheNeighbor() {
    NodeDescriptor lan = isis.descriptor(Octets.ofHex(isis.id('B') + "03"));
    for (char router : "ABC".toCharArray()) {
      var self = LinkDescriptor.numbered(ip("10.9.9." + Igp.number(router)), null);
      var bare = LinkDescriptor.numbered(null, null);
      isis.announce(
          new LinkStateObject.Link(isis.source(), isis.descriptor(router), lan, self),
          new LinkTlv.IgpMetric(10),
          new LinkTlv.AdjacencySid(0x30, 0, Sid.label(24100), isis.id(router == 'C' ? 'A' : 'C')));
      isis.announce(new LinkStateObject.Link(isis.source(), lan, isis.descriptor(router), bare));
      net.topology();
      isis.router(router);
    }

    assertThat(net.node("B.03").kind()).isEqualTo(Node.Kind.PSEUDONODE);
    assertThat(net.down()).isEmpty();
    assertThat(net.link("B.03", "C").igpMetric()).isZero();
    assertThat(net.link("A", "B.03").adjacencySids())
        .extracting(AdjacencySid::lanNeighbor)
        .containsExactly("C");
    assertThat(net.labels(PathRequest.builder("A", "C").encoding(Encoding.ADJACENCY)))
        .containsExactly(24100);
    assertThat(net.labels(PathRequest.builder("A", "C"))).containsExactly(16003);
  }

  @Test
  void eachApplicationGetsItsOwnAttributes() {
    isis.draw(
        "AB",
        new LinkTlv.TeMetric(1),
        new LinkTlv.ApplicationSpecific(
            0x50, List.of(new LinkTlv.TeMetric(2), new LinkTlv.DelayRange(400, 600, false))),
        new LinkTlv.ApplicationSpecific(0x40, List.of(new LinkTlv.Srlgs(List.of(7L)))),
        new LinkTlv.ApplicationSpecific(
            Octets.EMPTY, Octets.EMPTY, List.of(new LinkTlv.TeMetric(3))));

    Link link = net.link("A", "B");
    assertThat(link.teMetric()).isEqualTo(1);
    assertThat(link.attributesFor(Application.SR_POLICY).srlgs()).containsExactly(7L);
    assertThat(link.attributesFor(Application.FLEX_ALGO).srlgs()).isEmpty();
    assertThat(link.attributesFor(Application.FLEX_ALGO).minDelayUs()).isEqualTo(400);
    assertThat(
            Stream.of(Application.SR_POLICY, Application.LFA)
                .map(it -> link.attributesFor(it).teMetric()))
        .containsExactly(2L, 3L);
  }

  @Test
  void srPolicyTakesEachAttributeThatItsOwnSetLacksFromTheNext() {
    isis.draw(
        "AB",
        new LinkTlv.TeMetric(500),
        new LinkTlv.AdminGroups(List.of(3)),
        new LinkTlv.Srlgs(List.of(77L)),
        new LinkTlv.Delay(100, false),
        new LinkTlv.DelayVariation(5),
        new LinkTlv.ApplicationSpecific(
            Octets.EMPTY, Octets.EMPTY, List.of(new LinkTlv.DelayVariation(6))),
        new LinkTlv.ApplicationSpecific(
            LinkTlv.ApplicationSpecific.SR_POLICY,
            List.of(new LinkTlv.Delay(900, false), new LinkTlv.AdminGroups(List.of()))));

    Link link = net.link("A", "B");
    assertThat(link.attributesFor(Application.SR_POLICY))
        .isEqualTo(
            TeAttributes.builder()
                .teMetric(500)
                .srlgs(List.of(77L))
                .delayUs(900)
                .jitterUs(6)
                .build());
    assertThat(link.attributesFor(Application.FLEX_ALGO))
        .isEqualTo(TeAttributes.builder().jitterUs(6).build());
  }

  @Test
  void flexAlgoNeverReadsTheTopLevel() {
    isis.draw("AB", new LinkTlv.DelayRange(100, 100, false));
    net.topology();
    isis.router('A', new NodeTlv.SrAlgorithms(List.of(0, 128)));

    assertThat(net.link("A", "B").attributesFor(Application.FLEX_ALGO))
        .isEqualTo(TeAttributes.NONE);
    assertThat(net.link("A", "B").attributesFor(Application.SR_POLICY).minDelayUs()).isEqualTo(100);
  }

  @Test
  void aPathTakesTheAdjacencySidOfItsOwnFamily() {
    isis.draw("AB");
    isis.announce(
        isis.link('A', 'B'),
        new LinkTlv.AdjacencySid(0xf0, 0, Sid.label(26000)),
        new LinkTlv.AdjacencySid(0x30, 0, Sid.label(24000)));

    assertThat(net.labels(PathRequest.builder("A", "B").encoding(Encoding.ADJACENCY)))
        .containsExactly(24000);
  }

  @Test
  void aLinkWithoutAMetricCostsWhatItsReverseDoes() {
    isis.router('A');
    isis.router('B');
    isis.announce(isis.link('A', 'B'));
    isis.direction('B', 'A', new LinkTlv.IgpMetric(1000));

    assertThat(net.link("A", "B").igpMetric()).isEqualTo(1000);
    assertThat(net.problems(Problem.Kind.MISSING_IGP_METRIC)).hasSize(1);
  }

  @Test
  void onlySegmentRoutingBooksTheLineRateWhereNothingIsReservable() {
    isis.draw("AB", new LinkTlv.MaxBandwidth(1_000_000), new LinkTlv.ReservableBandwidth(0));
    var ledger = new Ledger();
    ledger.reset(net.topology(), BandwidthPolicy.DEFAULT);
    var request = PathRequest.builder("A", "B").bandwidthBps(1_000_000);

    assertThat(net.link("A", "B").capacityBps()).isZero();
    assertThat(new PathEngine().compute(net.topology(), request.build(), ledger.room(0)))
        .isInstanceOf(PathResult.Found.class);
    assertThat(
            new PathEngine()
                .compute(net.topology(), request.type(PathType.RSVP_TE).build(), ledger.room(0)))
        .isInstanceOfSatisfying(
            PathResult.NoPath.class,
            none -> assertThat(none.reason().code()).isEqualTo(Reason.Code.BANDWIDTH));
  }

  @Test
  void aLinkWithoutTeAttributesServesSegmentRoutingOnly() {
    isis.draw("AB", new LinkTlv.MaxBandwidth(1_000_000_000));
    isis.draw(
        "BC", new LinkTlv.MaxBandwidth(1_000_000_000), new LinkTlv.ReservableBandwidth(1 << 20));

    assertThat(List.of(net.link("A", "B"), net.link("B", "C")))
        .extracting(Link::rsvpEnabled, Link::capacityBps)
        .containsExactly(tuple(false, 1_000_000_000L), tuple(true, 1L << 20));
    assertThat(net.labels(PathRequest.builder("A", "C"))).containsExactly(16003);
  }

  @Test
  void theRestOfALinksAttributesArrive() {
    isis.draw(
        "AB",
        new LinkTlv.AdminGroups(List.of(1)),
        new LinkTlv.ExtendedAdminGroups(List.of(2, 40)),
        new LinkTlv.LinkMsd(List.of(new Msd(Msd.ERLD, 15), new Msd(Msd.BASE_MPLS_IMPOSITION, 3))),
        new LinkTlv.Loss(1_000_000, false),
        new LinkTlv.GracefulShutdown(),
        adjacency(0x38, 24999),
        new LinkTlv.AdjacencySid(0, 0, Sid.index(5)),
        new Srv6Tlv.EndXSid(6, 0x80, 128, 0, null, ip("2001:db8:1::2"), null));

    Link link = net.link("A", "B");
    assertThat(link.adminGroups().bits()).containsExactly(1, 40);
    assertThat(link.msd()).isEqualTo(3);
    assertThat(link.attributes().lossPercent()).isBetween(2.999, 3.001);
    assertThat(link.isDraining()).isTrue();
    assertThat(link.adjacencySids())
        .extracting(AdjacencySid::label, AdjacencySid::set)
        .containsExactly(tuple(24002, false), tuple(24999, true));
    assertThat(link.endXSids())
        .containsExactly(new Srv6Sid(ip("2001:db8:1::2"), 6, 128, null, true, null));
  }

  private void peering(
      char border,
      long peerAsn,
      InetAddress peer,
      LinkDescriptor link,
      LinkStateTlv sid,
      long asn) {
    isis.announce(
        new LinkStateObject.Link(
            new Source(Source.BGP, 0),
            NodeDescriptor.bgp(asn, Igp.routerId(border)),
            NodeDescriptor.bgp(peerAsn, peer),
            link),
        sid);
  }

  private static LinkTlv.PeerSid peerSid(LinkTlv.PeerSid.Kind kind, int label) {
    return new LinkTlv.PeerSid(kind, 0xc0, 0, Sid.label(label));
  }

  @Test
  void anExternalPeersLinksEachCarryItsNodeSid() {
    isis.draw("AB");
    // The peer's identifier is also one of our router IDs, as private addresses may be.
    InetAddress peer = Igp.routerId('A');
    peering(
        'B',
        100,
        peer,
        LinkDescriptor.numbered(Igp.routerId('B'), peer),
        peerSid(LinkTlv.PeerSid.Kind.NODE, 500),
        64512);
    peering(
        'B',
        100,
        peer,
        LinkDescriptor.unnumbered(1, 0),
        peerSid(LinkTlv.PeerSid.Kind.ADJACENCY, 501),
        64512);
    peering(
        'B',
        100,
        peer,
        LinkDescriptor.unnumbered(2, 0),
        peerSid(LinkTlv.PeerSid.Kind.ADJACENCY, 502),
        64512);

    assertThat(net.names()).containsExactlyInAnyOrder("A", "B", "AS100-192.0.2.1");
    assertThat(net.node("AS100-192.0.2.1").kind()).isEqualTo(Node.Kind.EXTERNAL_PEER);
    assertThat(net.node("192.0.2.1").name()).isEqualTo("A");
    assertThat(net.links("B", "AS100-192.0.2.1"))
        .allMatch(link -> link.up() && link.areas().isEmpty())
        .extracting(link -> link.peerSids().stream().map(PeerSid::label).toList())
        .containsExactly(List.of(501, 500), List.of(502, 500));
  }

  @Test
  void aPathCrossesFromOneAsToAnotherByThePeeringSid() {
    isis.draw("AB");
    isis.instance(65001, 1).draw("YZ");
    peering(
        'B',
        65001,
        Igp.routerId('Y'),
        isis.link('B', 'Y').link(),
        peerSid(LinkTlv.PeerSid.Kind.NODE, 500),
        64512);

    assertThat(net.names()).containsExactly("A", "B", "Y", "Z");
    assertThat(net.labels(PathRequest.builder("A", "Z"))).containsExactly(16002, 500, 16026);
  }

  @Test
  void anAddressThatMovesToAnotherNeighborLeavesNoDeadLinkHoldingIt() {
    isis.draw("AB AC");
    net.topology();
    isis.announce(isis.link('A', 'C', isis.link('A', 'B').link()));
    isis.announce(isis.link('C', 'A', isis.link('B', 'A').link()));
    net.topology();

    isis.withdraw(isis.link('A', 'B'), isis.link('B', 'A'));

    Topology topology = net.topology();
    assertThat(topology.link(topology.linkTo(ip("10.1.2.2"))).id()).isEqualTo("A-C@10.1.2.1");
    assertThat(net.down()).isEmpty();
  }
}
