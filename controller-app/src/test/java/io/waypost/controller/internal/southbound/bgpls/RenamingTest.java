package io.waypost.controller.internal.southbound.bgpls;

import static io.waypost.controller.internal.southbound.bgpls.Igp.ip;
import static io.waypost.controller.internal.southbound.bgpls.Igp.routerId;
import static org.assertj.core.api.Assertions.assertThat;

import io.waypost.bgp.LinkDescriptor;
import io.waypost.bgp.LinkStateObject;
import io.waypost.bgp.NodeTlv;
import io.waypost.bgp.Octets;
import io.waypost.controller.internal.control.topology.LinkOverride;
import io.waypost.controller.internal.control.topology.Problem;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class RenamingTest {
  private final Learning net = new Learning();
  private final Igp isis = net.isis;

  @BeforeEach
  void draw() {
    isis.draw("AB BC");
    net.topology();
  }

  private void rename(char router, String name) {
    isis.announce(
        isis.node(router), new NodeTlv.NodeName(name), new NodeTlv.RouterId(routerId(router)));
    net.topology();
  }

  @Test
  void formerNamesAndLinkIdsResolveAlsoAfterARestart() {
    String first = net.link("A", "B").id();
    rename('A', "A2");
    String second = net.link("A2", "B").id();
    rename('B', "B2");
    rename('A', "A3");

    for (Learning each : List.of(net, net.restarted())) {
      assertThat(each.names()).containsExactlyInAnyOrder("A3", "B2", "C");
      assertThat(List.of(each.node("A"), each.node("A2"))).containsOnly(each.node("A3"));
      assertThat(each.topology().findLink(first)).contains(each.link("A3", "B2"));
      assertThat(each.topology().findLink(second)).contains(each.link("A3", "B2"));
    }
  }

  @Test
  void aNameInUseWinsAndThenStaysWithItsLastRouter() {
    rename('A', "A2");
    rename('C', "A");
    assertThat(net.node("A").routerId()).isEqualTo(routerId('C'));

    rename('C', "C2");
    assertThat(net.node("A").name()).isEqualTo("C2");
  }

  @Test
  void aRouterKeepsItsLastFourNames() {
    for (int i = 1; i <= 5; i++) {
      rename('A', "A" + i);
    }
    assertThat(net.topology().aliases().nodes()).containsOnlyKeys("A1", "A2", "A3", "A4");
  }

  @Test
  void overridesFollow() {
    net.store.put(
        LinkOverride.KIND,
        net.link("A", "B").id(),
        new LinkOverride(77L, null, null, null, null, null, null),
        "test");
    rename('B', "B2");

    assertThat(net.link("A", "B2").attributes().teMetric()).isEqualTo(77);
    assertThat(net.problems(Problem.Kind.UNUSED_OVERRIDE)).isEmpty();
  }

  @Test
  void aLanFollowsItsDesignatedRouter() {
    var lan = isis.descriptor(Octets.ofHex(isis.id('B') + "03"));
    for (char router : "AB".toCharArray()) {
      var self = LinkDescriptor.numbered(ip("10.9.9." + Igp.number(router)), null);
      isis.announce(new LinkStateObject.Link(isis.source(), isis.descriptor(router), lan, self));
    }
    String id = net.link("A", "B.03").id();
    rename('B', "B2");

    assertThat(net.node("B.03").name()).isEqualTo("B2.03");
    assertThat(net.topology().findLink(id)).contains(net.link("A", "B2.03"));
  }

  @Test
  void aNameLearntAsAStandbyIsStoredOnceAfterPromotion() {
    net.standby = true;
    rename('A', "A2");
    assertThat(net.node("A").name()).isEqualTo("A2");

    net.standby = false;
    assertThat(net.restarted().node("A").name()).isEqualTo("A2");
    long revision = net.store.revision();
    net.topology();
    assertThat(net.store.revision()).isEqualTo(revision);
  }
}
