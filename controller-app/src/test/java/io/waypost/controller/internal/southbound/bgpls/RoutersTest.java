package io.waypost.controller.internal.southbound.bgpls;

import static io.waypost.controller.internal.southbound.bgpls.Igp.ip;
import static io.waypost.controller.internal.southbound.bgpls.Igp.nodeSid;
import static io.waypost.controller.internal.southbound.bgpls.Igp.routerId;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.waypost.bgp.IpPrefix;
import io.waypost.bgp.LinkStateObject;
import io.waypost.bgp.LinkStateTlv;
import io.waypost.bgp.Msd;
import io.waypost.bgp.NodeDescriptor;
import io.waypost.bgp.NodeTlv;
import io.waypost.bgp.Octets;
import io.waypost.bgp.PrefixTlv;
import io.waypost.bgp.Sid;
import io.waypost.bgp.Source;
import io.waypost.bgp.Srv6Tlv;
import io.waypost.controller.internal.control.topology.Problem;
import io.waypost.controller.internal.formats.files.Value;
import io.waypost.controller.internal.formats.forms.NodeForm;
import io.waypost.engine.path.PathRequest;
import io.waypost.engine.topology.FlexAlgoDefinition;
import io.waypost.engine.topology.IgpArea;
import io.waypost.engine.topology.LabelRange;
import io.waypost.engine.topology.Link;
import io.waypost.engine.topology.Node;
import io.waypost.engine.topology.Prefix;
import io.waypost.engine.topology.PrefixSid;
import io.waypost.engine.topology.Srv6Locator;
import io.waypost.engine.topology.Srv6Msd;
import io.waypost.engine.topology.Srv6Sid;
import io.waypost.engine.topology.Topology;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Who is who, over levels, areas and protocols, and what each router owns. */
class RoutersTest {
  private final Learning net = new Learning();
  private final Igp isis = net.isis;

  @Test
  void aRouterInIsisAndOspfIsOneNodeThatPathsCross() {
    isis.draw("AB BC");
    isis.instance(64512, 7).ospf(Source.OSPF_V2, 0).draw("CD DE");

    assertThat(net.names()).containsExactly("A", "B", "C", "D", "E");
    assertThat(net.labels(PathRequest.builder("A", "E"))).containsExactly(16003, 16005);
  }

  @Test
  void aBorderRouterHasASidAndAnSrgbInEachInstance() {
    Igp second = isis.instance(64512, 1);
    isis.draw("AB");
    second.draw("BC");
    second.router('B', Igp.srgb(40000));
    second.announce(second.prefix('B', routerId('B')), nodeSid(1));

    assertThat(net.labels(PathRequest.builder("A", "C"))).containsExactly(16002, 40003);
    assertThat(net.labels(PathRequest.builder("C", "A"))).containsExactly(16001, 16001);
    assertThat(net.problems(Problem.Kind.SID_CLASH)).isEmpty();
    assertThat(NodeForm.read(Value.of(NodeForm.write(net.node("B"))), Map.of()))
        .isEqualTo(net.node("B"));
  }

  @Test
  void ospfv2AndV3OnOneLinkAreOneLink() {
    isis.ospf(Source.OSPF_V2, 1).draw("AB");
    isis.ospf(Source.OSPF_V3, 1).draw("AB");

    assertThat(net.link("A", "B").areas())
        .extracting(IgpArea::instance, IgpArea::name)
        .containsExactly(tuple("ospf/64512/0", "0.0.0.1"), tuple("ospfv3/64512/0", "0.0.0.1"));
  }

  @Test
  void speakersWithDifferentBgpLsIdentifiersDescribeOneNetwork() {
    isis.draw("AB");
    var a = new NodeDescriptor(64512L, 178L, null, isis.id('A'), null, null);
    var b = new NodeDescriptor(64512L, 178L, null, isis.id('B'), null, null);
    isis.announce(new LinkStateObject.Link(isis.source(), a, b, isis.link('A', 'B').link()));

    assertThat(net.topology().links()).hasSize(2);
  }

  @Test
  void anAreaWithTwoAddressesIsOneArea() {
    Igp level1 = isis.level1();
    level1.draw("AB BC");
    level1.router('A', new NodeTlv.IsisArea(Octets.ofHex("490001")));
    level1.router('C', new NodeTlv.IsisArea(Octets.ofHex("490002")));
    level1.router(
        'B',
        new NodeTlv.IsisArea(Octets.ofHex("490002")),
        new NodeTlv.IsisArea(Octets.ofHex("490001")));

    assertThat(net.topology().links())
        .flatExtracting(Link::areas)
        .extracting(IgpArea::name)
        .containsOnly("49.0001");
  }

  @Test
  void aRouterWithoutANameGoesByItsRouterIdOrSystemId() {
    isis.announce(isis.node('A'), new NodeTlv.RouterId(routerId('A')));
    isis.announce(isis.node('B'));
    isis.announce(isis.node('C'), new NodeTlv.NodeName(" <b>\0\n"));
    isis.announce(isis.prefix('D', ip("2001:db8::4")));

    assertThat(net.names())
        .containsExactlyInAnyOrder("192.0.2.1", "0000.0000.0002", "<b>", "2001:db8::4");
  }

  @Test
  void aNewcomerDoesNotTakeTheNameOfARouterThatIsThere() {
    isis.draw("BC");
    net.topology();

    isis.announce(isis.node('A'), new NodeTlv.NodeName("B"), new NodeTlv.RouterId(routerId('A')));

    assertThat(net.node("B").routerId()).isEqualTo(routerId('B'));
    assertThat(net.problems(Problem.Kind.DUPLICATE_NAME))
        .containsExactly("another router is also named B, so this one goes by B~0000.0000.0001");
  }

  @Test
  void twoRoutersWithOneRouterIdStayTwoAndAreFlagged() {
    isis.draw("AB BC");
    isis.announce(isis.node('C'), new NodeTlv.NodeName("C"), new NodeTlv.RouterId(routerId('A')));
    isis.announce(isis.prefix('C', routerId('C')), nodeSid(2));

    assertThat(net.names()).containsExactly("A", "B", "C");
    assertThat(net.problems(Problem.Kind.DUPLICATE_ROUTER_ID))
        .containsExactly("A and C have the router ID 192.0.2.1");
    assertThat(net.problems(Problem.Kind.SID_CLASH))
        .containsExactly("SID index 2 of B and C stands for 192.0.2.2/32 and 192.0.2.3/32");
  }

  @Test
  void routersOfTwoAsesThatShareAPrivateAddressStayApart() {
    isis.draw("AB");
    Igp other = isis.instance(65001, 1);
    other.announce(
        other.node('A'), new NodeTlv.NodeName("theirs"), new NodeTlv.RouterId(routerId('A')));

    assertThat(net.names()).containsExactly("A", "B", "theirs");
  }

  @Test
  void aFailedRouterKeepsItsNameAndEveryIndex() {
    isis.draw("AB BC CA");
    Topology before = net.topology();

    fail('B');

    assertThat(net.topology().sharesIndexesWith(before)).isTrue();
    assertThat(net.down()).containsExactlyInAnyOrder("AB", "BA", "BC", "CB");

    net.after(Learning.RETENTION.plusMinutes(2));
    assertThat(net.names()).containsExactly("A", "C");
    assertThat(net.topology().links()).hasSize(2);
  }

  private void fail(char router) {
    isis.withdraw(isis.node(router), isis.prefix(router, routerId(router)));
    for (char other : "AC".toCharArray()) {
      isis.withdraw(isis.link(router, other), isis.link(other, router));
    }
  }

  @Test
  void aReplacedChassisIsTheSameRouterWithTheSameLinks() {
    isis.draw("AB BC");
    List<Link> before = net.topology().links();
    fail('B');
    net.topology();

    isis.announce(isis.node('X'), new NodeTlv.NodeName("B"), new NodeTlv.RouterId(routerId('B')));
    isis.announce(isis.link('A', 'X', isis.link('A', 'B').link()));
    isis.announce(isis.link('X', 'A', isis.link('B', 'A').link()));

    assertThat(net.names()).containsExactly("A", "B", "C");
    assertThat(net.topology().links())
        .extracting(Link::id)
        .isEqualTo(before.stream().map(Link::id).toList());
    assertThat(net.down()).containsExactlyInAnyOrder("BC", "CB");
  }

  @Test
  void theSidOfARouterThatHasGoneCanBeUsedAgain() {
    isis.draw("AB BC CA");
    net.topology();
    fail('B');
    net.topology();

    isis.announce(isis.prefix('C', routerId('C')), nodeSid(2));

    assertThat(net.problems(Problem.Kind.SID_CLASH)).isEmpty();
    assertThat(net.labels(PathRequest.builder("A", "C"))).containsExactly(16002);
  }

  @Test
  void aBorderRouterDoesNotOwnWhatItPassesOn() {
    Igp ospf = isis.ospf(Source.OSPF_V2, 0);
    isis.draw("AB");
    ospf.draw("BC");
    isis.announce(isis.prefix('B', routerId('X')), new PrefixTlv.PrefixSid(0xe0, 0, Sid.index(24)));
    isis.announce(isis.prefix('B', routerId('Y')), new PrefixTlv.PrefixMetric(20));
    isis.announce(isis.prefix('B', ip("203.0.113.2")), new PrefixTlv.PrefixMetric(0));
    ospf.announce(
        new LinkStateObject.Prefix(
            ospf.source(), ospf.descriptor('B'), IpPrefix.host(routerId('Z')), 0, 2),
        nodeSid(26));

    assertThat(net.node("B").prefixSids()).containsExactly(PrefixSid.node(routerId('B'), 2));
    assertThat(net.node("B").addresses()).containsExactly(ip("203.0.113.2"));
  }

  @Test
  void aSidWithoutTheNodeFlagIsAnycast() {
    isis.draw("AB");
    isis.announce(
        isis.prefix('B', ip("203.0.113.9")), new PrefixTlv.PrefixSid(0, 0, Sid.index(900)));

    assertThat(net.node("B").prefixSids())
        .extracting(PrefixSid::index, PrefixSid::kind)
        .containsExactly(tuple(2, PrefixSid.Kind.NODE), tuple(900, PrefixSid.Kind.ANYCAST));
    assertThat(net.node("B").addresses()).isEmpty();
  }

  @Test
  void theSmallestMappingGivesASidToARouterWithoutOne() {
    isis.draw("AB");
    isis.announce(isis.node('C'), new NodeTlv.RouterId(routerId('C')));
    var narrow = isis.prefix('A', routerId('B'));
    isis.announce(
        isis.prefix('A', ip("192.0.2.0")), new PrefixTlv.Range(0, 100, List.of(nodeSid(1000))));
    isis.announce(narrow, new PrefixTlv.Range(0, 2, List.of(nodeSid(500))));

    assertThat(net.node("192.0.2.3").prefixSids())
        .extracting(PrefixSid::index, PrefixSid::kind)
        .containsExactly(tuple(501, PrefixSid.Kind.MAPPED));
    assertThat(net.node("B").prefixSids()).extracting(PrefixSid::index).containsExactly(2);
    assertThat(net.node("A").addresses()).isEmpty();

    isis.withdraw(narrow);
    assertThat(net.node("192.0.2.3").sidIndex()).isEqualTo(1003);
  }

  @Test
  void anErldAloneIsNotAPushDepth() {
    isis.router('A', new NodeTlv.NodeMsd(List.of(new Msd(Msd.ERLD, 15))));

    assertThat(net.node("A").msd()).isEqualTo(Link.UNKNOWN);
    assertThat(net.node("A").erld()).isEqualTo(15);
  }

  @Test
  void theRestOfARoutersAttributesArrive() {
    var locator = new IpPrefix(ip("2001:db8:1:1::"), 64);
    isis.router(
        'A',
        new NodeTlv.NodeFlags(NodeTlv.NodeFlags.OVERLOAD),
        new NodeTlv.RouterId(ip("2001:db8::1")),
        new NodeTlv.SrCapabilities(
            0xc0, List.of(new NodeTlv.LabelRange(16000, 100), new NodeTlv.LabelRange(40000, 100))),
        new NodeTlv.SrLocalBlock(0, List.of(new NodeTlv.LabelRange(15000, 1000))),
        new NodeTlv.SrAlgorithms(List.of(0, 1, 2, 128)),
        new NodeTlv.NodeMsd(
            List.of(new Msd(41, 10), new Msd(42, 9), new Msd(44, 1), new Msd(45, 8))),
        definition(128, List.of()),
        definition(129, List.of(new LinkStateTlv.Unknown(1049, Octets.EMPTY))));
    isis.announce(
        new LinkStateObject.Prefix(isis.source(), isis.descriptor('A'), locator, 2, 0),
        new Srv6Tlv.Locator(0, 128, 1));
    isis.announce(
        new LinkStateObject.Srv6Sid(isis.source(), isis.descriptor('A'), ip("2001:db8:1:1:1::"), 2),
        new Srv6Tlv.EndpointBehavior(2, 0, 128),
        new Srv6Tlv.SidStructure(48, 16, 16, 0));

    Node node = net.node("2001:db8::1");
    assertThat(node.overloaded()).isTrue();
    assertThat(node.labelOf(150)).isEqualTo(40050);
    assertThat(node.srlb()).containsExactly(new LabelRange(15000, 1000));
    assertThat(node.algorithms()).containsExactly(128);
    assertThat(node.srv6Msd()).isEqualTo(new Srv6Msd(10, 9, 1, 8));
    assertThat(node.flexAlgoDefinitions())
        .extracting(
            it -> it.affinity().excludeAny().bits(),
            FlexAlgoDefinition::prefixMetric,
            it -> it.calculationType() == 0)
        .containsExactly(tuple(List.of(10), true, true), tuple(List.of(10), true, false));
    assertThat(node.srv6Locators())
        .containsExactly(new Srv6Locator(Prefix.of("2001:db8:1:1::/64"), 128, 1));
    assertThat(node.srv6Sids())
        .containsExactly(
            Srv6Sid.of(ip("2001:db8:1:1:1::"), 2, 128, new Srv6Sid.Structure(48, 16, 16, 0)));
  }

  private static NodeTlv.FlexAlgoDefinition definition(
      int algorithm, List<LinkStateTlv.Unknown> unknown) {
    return new NodeTlv.FlexAlgoDefinition(
        algorithm,
        1,
        0,
        100,
        List.of(10),
        List.of(),
        List.of(),
        Octets.ofHex("80000000"),
        List.of(),
        unknown);
  }
}
