package io.waypost.engine;

import static io.waypost.engine.Drawn.G;
import static io.waypost.engine.Drawn.between;
import static io.waypost.engine.Drawn.broken;
import static io.waypost.engine.Drawn.forwarded;
import static io.waypost.engine.Drawn.loose;
import static io.waypost.engine.Drawn.route;
import static io.waypost.engine.Drawn.strict;
import static org.assertj.core.api.Assertions.assertThat;

import io.waypost.engine.path.Encoding;
import io.waypost.engine.path.Objective;
import io.waypost.engine.path.Path;
import io.waypost.engine.path.PathMetrics;
import io.waypost.engine.path.PathType;
import io.waypost.engine.path.Segment;
import io.waypost.engine.topology.AddressFamily;
import io.waypost.engine.topology.Addresses;
import io.waypost.engine.topology.AdjacencySid;
import io.waypost.engine.topology.Application;
import io.waypost.engine.topology.IgpArea;
import io.waypost.engine.topology.LabelRange;
import io.waypost.engine.topology.Link;
import io.waypost.engine.topology.Prefix;
import io.waypost.engine.topology.PrefixSid;
import io.waypost.engine.topology.TeAttributes;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;

class RealNetworksTest {
  private static final IgpArea BACKBONE = new IgpArea("ospf", "0", IgpArea.Kind.OSPF);
  private static final IgpArea AREA_1 = new IgpArea("ospf", "1", IgpArea.Kind.OSPF);
  private static final IgpArea LEVEL_1 = new IgpArea("isis", "49.1", IgpArea.Kind.ISIS_LEVEL_1);
  private static final IgpArea LEVEL_2 = new IgpArea("isis", "", IgpArea.Kind.ISIS_LEVEL_2);

  private final Drawn chain = new Drawn("A-B:10 B-C:10 C-D:10 D-Z:10");

  private static UnaryOperator<Link.Builder> in(IgpArea... areas) {
    return link -> link.areas(List.of(areas));
  }

  @Test
  void aPathCrossesAreasByTheBorderRoutersSid() {
    chain.circuit("A-B B-C", in(AREA_1)).circuit("C-D D-Z", in(BACKBONE));

    assertThat(chain.path(between("A", "Z")).labels()).containsExactly(16003, 16005);
    assertThat(forwarded(chain.trace("A", 16005)).isCertain()).isFalse();
  }

  @Test
  void aLevelOneRouteBeatsAShorterOneOfLevelTwo() {
    Drawn levels =
        new Drawn("A-B:10 B-Z:10 A-Z:5")
            .circuit("A-B B-Z", in(LEVEL_1))
            .circuit("A-Z", in(LEVEL_2));

    assertThat(route(forwarded(levels.trace("A", 16003)))).isEqualTo("A B Z");
    assertThat(levels.path(between("A", "Z")).segments())
        .containsExactly(new Segment.Adjacency("A-Z", null, 24004));
  }

  @Test
  void aBorderRoutersSidIsNotUsedWhereAnotherBorderRouterMayDrawItsTraffic() {
    Drawn areas =
        new Drawn("A-B:10 B-Z:20 A-Y:10 Y-Z:10")
            .circuit("A-B B-Z A-Y", in(AREA_1))
            .circuit("Y-Z", in(BACKBONE));

    assertThat(areas.path(between("A", "Z").via(List.of(loose("B")))).labels())
        .containsExactly(16002, 16004);
  }

  @Test
  void instancesMayReuseAnIndexAndAreJoinedByALinkInNeither() {
    chain
        .circuit("A-B", in(BACKBONE))
        .circuit("C-D D-Z", in(LEVEL_2))
        .node("Z", node -> node.sidIndex(2));

    assertThat(chain.path(between("A", "Z")).labels()).containsExactly(16002, 24002, 16002);
  }

  @Test
  void aBorderRouterHasASidAndAnSrgbForEachInstance() {
    chain
        .circuit("A-B B-C", in(BACKBONE))
        .circuit("C-D D-Z", in(LEVEL_2))
        .node("Z", node -> node.sidIndex(1))
        .node(
            "C",
            node ->
                node.instanceSrgbs(Map.of("isis", List.of(new LabelRange(40000, 8000))))
                    .prefixSids(
                        List.of(
                            new PrefixSid(
                                Prefix.of("192.0.2.3"), 0, 3, PrefixSid.Kind.NODE, List.of("ospf")),
                            new PrefixSid(
                                Prefix.of("192.0.2.33"),
                                0,
                                33,
                                PrefixSid.Kind.NODE,
                                List.of("isis")))));

    assertThat(chain.path(between("A", "Z")).labels()).containsExactly(16003, 40001);
    assertThat(chain.path(between("Z", "A")).labels()).containsExactly(16033, 16001);
    assertThat(broken(chain.trace("A", 16033)).message())
        .isEqualTo("A has no SID with label 16033");
  }

  @Test
  void aLanIsOneHopWithItsOwnAdjacencySid() {
    Drawn lan = new Drawn("A-lan:10 B-lan:10 C-lan:10 C-Z:10");

    Path path = lan.path(between("A", "Z").encoding(Encoding.ADJACENCY).via(List.of(strict("C"))));

    assertThat(path.segments().get(0)).isEqualTo(new Segment.Adjacency("A-lan", "C", 100_002));
    assertThat(path.metrics()).isEqualTo(new PathMetrics(20, 20, 200, 2, 0, 0));
    assertThat(lan.path(between("A", "Z").bandwidthBps(G)).labels()).containsExactly(16004);
    assertThat(
            route(
                forwarded(
                    Forwarding.ofHops(
                        lan.topology(), 0, List.of(strict("10.0.0.4"), strict("Z"))))))
        .isEqualTo("A lan C Z");
  }

  @Test
  void aLinksMsdOverridesItsRouters() {
    Drawn ways = new Drawn("A-B:10 B-Z:10 A-C:20 C-Z:20").link("A-B", link -> link.msd(1));

    assertThat(route(ways.path(between("A", "Z").encoding(Encoding.ADJACENCY)))).isEqualTo("A C Z");
    assertThat(route(ways.node("A", node -> node.msd(0)).path(between("A", "Z"))))
        .isEqualTo("A B Z");
  }

  @Test
  void aSidIsDeadPastASmallSrgbAndARouterWithoutSrIsAvoided() {
    chain.node("C", node -> node.srgbRange(16000, 5));
    assertThat(chain.path(between("A", "Z")).labels()).containsExactly(16004, 16005);
    assertThat(broken(chain.trace("A", 16005)).message())
        .isEqualTo("SID index 5 is dead at C, whose SRGB is too small");

    Drawn ways =
        new Drawn("A-B:10 B-Z:10 A-C:20 C-Z:20")
            .node("B", node -> node.srgb(List.of()).prefixSids(List.of()))
            .circuit("A-B B-Z", link -> link.adjacencySids(List.of()));
    assertThat(route(ways.path(between("A", "Z")))).isEqualTo("A C Z");
    assertThat(route(ways.path(between("A", "Z").type(PathType.RSVP_TE)))).isEqualTo("A B Z");
  }

  @Test
  void anIndexOnTwoPrefixesIsNeverUsedUnlessOneOwnerHasVanished() {
    Drawn clash = new Drawn("A-B:10 B-Z:10 A-Y:10").node("Y", node -> node.sidIndex(4));

    assertThat(clash.path(between("A", "Z")).labels()).containsExactly(16002, 24002);
    assertThat(clash.down("A-Y").path(between("A", "Z")).labels()).containsExactly(16004);
  }

  @Test
  void anSrgbOfSeveralRangesIsOneRunOfIndexes() {
    chain.node("A", node -> node.srgb(List.of(new LabelRange(100, 3), new LabelRange(900, 10))));

    assertThat(chain.path(between("A", "Z")).labels()).containsExactly(902);
  }

  @Test
  void segmentRoutingReadsItsOwnAttributesAndRsvpTheTopLevelOnes() {
    Drawn ways =
        new Drawn("A-B:10 B-Z:10 A-Z:30")
            .link(
                "A-B",
                link ->
                    link.applicationAttributes(
                        Map.of(
                            Application.SR_POLICY,
                            TeAttributes.builder().teMetric(99).build(),
                            Application.FLEX_ALGO,
                            TeAttributes.builder().minDelayUs(7).build())));

    assertThat(route(ways.path(between("A", "Z").objective(Objective.TE)))).isEqualTo("A Z");
    assertThat(route(ways.path(between("A", "Z").objective(Objective.TE).type(PathType.RSVP_TE))))
        .isEqualTo("A B Z");
    assertThat(ways.path(between("A", "B").objective(Objective.DELAY)).metrics().delayUs())
        .isEqualTo(7);
  }

  @Test
  void anIpv6DestinationGetsIpv6SidsOnTheIpv6Topology() {
    var ipv6 = new IgpArea("isis", "", IgpArea.Kind.ISIS_LEVEL_2, 2);
    Drawn dual =
        new Drawn("A-B:10 B-Z:10 A-Z:10")
            .circuit("A-Z", in(LEVEL_2))
            .circuit("A-B B-Z", in(LEVEL_2, ipv6))
            .link(
                "A-B",
                link ->
                    link.adjacencySids(
                        List.of(
                            AdjacencySid.of(24000),
                            new AdjacencySid(25000, false, false, AddressFamily.IPV6, null))))
            .node(
                "Z",
                node ->
                    node.routerIdV6(Addresses.of("2001:db8::3"))
                        .prefixSids(
                            List.of(
                                node.build().prefixSids().get(0),
                                PrefixSid.node(Addresses.of("2001:db8::3"), 63))));

    assertThat(route(dual.path(between("A", "Z")))).isEqualTo("A Z");
    assertThat(route(dual.path(between("A", "2001:db8::3")))).isEqualTo("A B Z");
    assertThat(dual.path(between("A", "2001:db8::3")).labels()).containsExactly(16063);
    assertThat(dual.path(between("A", "B").family(AddressFamily.IPV6)).labels())
        .containsExactly(25000);
  }
}
