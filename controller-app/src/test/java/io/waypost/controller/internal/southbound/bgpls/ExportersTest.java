package io.waypost.controller.internal.southbound.bgpls;

import static org.assertj.core.api.Assertions.assertThat;

import io.waypost.bgp.BgpMessage;
import io.waypost.bgp.LinkStateNlri;
import io.waypost.bgp.LinkStateObject;
import io.waypost.bgp.NodeDescriptor;
import io.waypost.engine.path.PathRequest;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;

/** Two exporters of one network, of which the second names no AS. */
class ExportersTest {
  private final Learning net = new Learning();

  private static LinkStateObject withoutAs(LinkStateObject object) {
    UnaryOperator<NodeDescriptor> bare =
        node -> new NodeDescriptor(null, null, null, node.igpRouterId(), null, null);
    if (object instanceof LinkStateObject.Link it) {
      return new LinkStateObject.Link(
          it.source(), bare.apply(it.local()), bare.apply(it.remote()), it.link());
    }
    var it = (LinkStateObject.Originated) object;
    return it instanceof LinkStateObject.Prefix prefix
        ? new LinkStateObject.Prefix(it.source(), bare.apply(it.local()), prefix.prefix())
        : new LinkStateObject.Node(it.source(), bare.apply(it.local()));
  }

  @Test
  void theyTellOfOneNetworkAndTheSurvivorHasTheLastWord() {
    List<BgpMessage.Update> table = new ArrayList<>();
    Igp.level2(table::add).draw("AB BD AC CD");
    table.forEach(net::receive);
    net.topology();
    PeerTable first = net.peer();
    net.connect().endOfRib();
    for (BgpMessage.Update update : table) {
      var nlri = (LinkStateNlri) update.announced().get(0).nlri();
      net.receive(BgpMessage.Update.announce(withoutAs(nlri.object()).nlri(), update.attributes()));
    }
    assertThat(net.names()).containsExactly("A", "B", "C", "D");
    assertThat(net.topology().linkCount()).isEqualTo(8);
    assertThat(net.node("A").asn()).isEqualTo(64512);

    first.feed.lose(Instant.EPOCH);
    assertThat(net.down()).isEmpty();
    net.isis.withdraw(withoutAs(net.isis.link('A', 'B')), withoutAs(net.isis.link('B', 'A')));
    assertThat(net.down()).containsExactlyInAnyOrder("AB", "BA");
    assertThat(net.labels(PathRequest.builder("A", "B"))).containsExactly(16002);
  }
}
