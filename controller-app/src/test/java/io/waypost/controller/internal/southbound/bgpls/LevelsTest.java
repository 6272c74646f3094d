package io.waypost.controller.internal.southbound.bgpls;

import static org.assertj.core.api.Assertions.assertThat;

import io.waypost.bgp.NodeTlv;
import io.waypost.bgp.Octets;
import io.waypost.bgp.PrefixTlv;
import io.waypost.bgp.Sid;
import io.waypost.bgp.Source;
import io.waypost.controller.internal.formats.files.Value;
import io.waypost.controller.internal.formats.forms.NodeForm;
import io.waypost.controller.internal.formats.forms.PathForm;
import io.waypost.engine.Forwarding;
import io.waypost.engine.PathEngine;
import io.waypost.engine.path.Hop;
import io.waypost.engine.path.PathRequest;
import io.waypost.engine.path.PathResult;
import io.waypost.engine.path.Trace;
import io.waypost.engine.topology.FlexAlgoDefinition;
import io.waypost.engine.topology.IgpArea;
import io.waypost.engine.topology.Node;
import java.net.InetAddress;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** What a router says in one level, area or topology holds there alone. */
class LevelsTest {
  private static final NodeTlv OVERLOADED = new NodeTlv.NodeFlags(NodeTlv.NodeFlags.OVERLOAD);

  private final Learning net = new Learning();
  private final Igp core = net.isis;
  private final Igp access = core.level1();

  @AfterEach
  void theExportLoadsAsTheSameNodes() {
    for (Node node : net.topology().nodes()) {
      assertThat(NodeForm.read(Value.of(NodeForm.write(node)), Map.of())).isEqualTo(node);
    }
  }

  private List<Integer> labels(String source, String destination) {
    return net.labels(PathRequest.builder(source, destination));
  }

  @Test
  void aSidIsUsedInLevelOneOnlyWhileItIsLeakedThere() {
    access.draw("AB BC");
    core.draw("CD");
    var loopback = access.prefix('C', Igp.routerId('C'));
    access.withdraw(loopback);
    assertThat(labels("A", "D")).containsExactly(16002, 24003, 16004);
    assertThat(Forwarding.ofLabels(net.topology(), net.topology().nodeIndex("A"), List.of(16003)))
        .isInstanceOf(Trace.Broken.class);

    access.announce(loopback, new PrefixTlv.PrefixSid(0xc0, 0, Sid.index(3)));
    assertThat(labels("A", "D")).containsExactly(16003, 16004);

    access.withdraw(loopback);
    assertThat(labels("A", "D")).startsWith(16002);
  }

  @Test
  void aBorderRouterIsReachedByTheLoopbackThatItHasInEachArea() {
    Igp stub = core.ospf(Source.OSPF_V2, 1);
    stub.draw("AB BC");
    core.ospf(Source.OSPF_V2, 0).draw("CD DE");
    stub.withdraw(stub.prefix('C', Igp.routerId('C')));
    stub.announce(stub.prefix('C', Igp.ip("192.0.2.103")), Igp.nodeSid(103));

    assertThat(labels("A", "C")).containsExactly(16103);
    assertThat(labels("E", "C")).containsExactly(16003);
  }

  @Test
  void overloadInLevelOneLeavesLevelTwoAlone() {
    core.draw("AB BC");
    access.draw("BE BF");
    access.router('B', OVERLOADED);

    assertThat(net.node("B").overloaded()).isFalse();
    assertThat(labels("A", "C")).containsExactly(16003);
    assertThat(new PathEngine().compute(net.topology(), PathRequest.builder("E", "F").build()))
        .isInstanceOf(PathResult.NoPath.class);

    core.router('B', OVERLOADED);
    assertThat(net.node("B").overloaded()).isTrue();
  }

  @Test
  void eachTopologyHasItsOwnOverloadBit() {
    core.draw("AB BC");
    core.router('A', new NodeTlv.Topologies(List.of(0, 0x8002)));
    core.router('B', OVERLOADED, new NodeTlv.Topologies(List.of(0, 2)));

    assertThat(net.node("A").overloadedIn()).map(IgpArea::topology).containsExactly(2);
    assertThat(net.node("B").overloadedIn()).map(IgpArea::topology).containsExactly(0);
    assertThat(net.node("A").isOverloadedOn(net.link("B", "A"))).isFalse();
    assertThat(net.node("B").isOverloadedOn(net.link("A", "B"))).isTrue();
  }

  @Test
  void theGreatestSystemIdWinsAnElectionInTheLevelWhereItProposes() {
    core.draw("AB BC");
    access.draw("CD");
    for (char router : "ABC".toCharArray()) {
      core.router(router, new NodeTlv.SrAlgorithms(List.of(0, 128)));
    }
    // A has the greatest router ID, and asks for a delay that no link has.
    core.announce(
        core.node('A'),
        new NodeTlv.NodeName("A"),
        new NodeTlv.RouterId(Igp.ip("192.0.2.201")),
        Igp.srgb(16000),
        new NodeTlv.SrAlgorithms(List.of(0, 128)),
        byMetric(FlexAlgoDefinition.METRIC_DELAY));
    core.router(
        'B', new NodeTlv.SrAlgorithms(List.of(0, 128)), byMetric(FlexAlgoDefinition.METRIC_IGP));
    access.router('C', byMetric(FlexAlgoDefinition.METRIC_DELAY));

    assertThat(net.labels(PathRequest.builder("A", "B").algorithm(128))).containsExactly(24002);
  }

  private static NodeTlv byMetric(int type) {
    return new NodeTlv.FlexAlgoDefinition(
        128, type, 0, 100, List.of(), List.of(), List.of(), Octets.EMPTY, List.of(), List.of());
  }

  @Test
  void anAnycastAddressLeadsToTheOwnerOfLeastCostWithItsPrefixMetric() {
    core.draw("AB AC CD DE");
    InetAddress shared = Igp.ip("198.51.100.9");
    var sid = new PrefixTlv.PrefixSid(0, 0, Sid.index(900));
    core.announce(core.prefix('B', shared), sid, new PrefixTlv.PrefixMetric(1000));
    core.announce(core.prefix('D', shared), sid, new PrefixTlv.PrefixMetric(0));
    PathRequest request = PathRequest.builder("A", "198.51.100.9").build();

    PathForm.check(net.topology(), request);
    assertThat(new PathEngine().compute(net.topology(), request))
        .isInstanceOfSatisfying(
            PathResult.Found.class,
            found -> {
              assertThat(found.path().destination()).isEqualTo("D");
              assertThat(found.path().labels()).containsExactly(16900);
            });

    core.withdraw(core.prefix('B', shared));
    assertThat(
            net.labels(PathRequest.builder("A", "E").via(List.of(new Hop.AtAddress(shared, true)))))
        .containsExactly(16005);
  }
}
