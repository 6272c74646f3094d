package io.waypost.controller.internal.southbound.bgpls;

import static org.assertj.core.api.Assertions.assertThat;

import io.waypost.bgp.BgpCodec;
import io.waypost.bgp.BgpException;
import io.waypost.bgp.BgpMessage.Update;
import io.waypost.bgp.LinkDescriptor;
import io.waypost.bgp.LinkStateObject;
import io.waypost.bgp.LinkTlv;
import io.waypost.bgp.NodeDescriptor;
import io.waypost.bgp.Octets;
import io.waypost.bgp.Route;
import io.waypost.bgp.Sid;
import io.waypost.bgp.Source;
import io.waypost.bgp.WireFormat;
import io.waypost.controller.internal.control.topology.Problem;
import io.waypost.controller.internal.formats.files.Json;
import io.waypost.controller.internal.formats.files.Value;
import io.waypost.controller.internal.formats.forms.TopologyFile;
import io.waypost.controller.internal.formats.forms.WrittenTopology;
import io.waypost.engine.topology.Link;
import io.waypost.engine.topology.Topology;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class AnyOrderTest {
  private static List<Update> network(Random random) {
    List<Update> all = new ArrayList<>();
    Igp level2 = Igp.level2(all::add);
    for (Igp igp :
        List.of(level2, level2.level1(), level2.instance(64512, 1).ospf(Source.OSPF_V2, 0))) {
      NodeDescriptor lan =
          igp.descriptor(Octets.ofHex(igp.id('A') + (igp.source().isOspf() ? "0a090901" : "01")));
      for (int i = 0; i < 5; i++) {
        char from = (char) ('A' + random.nextInt(6));
        char to = (char) ('A' + random.nextInt(6));
        igp.draw("" + from + to, new LinkTlv.IgpMetric(1 + random.nextInt(3)));
        var bare = LinkDescriptor.numbered(null, null);
        igp.announce(new LinkStateObject.Link(igp.source(), lan, igp.descriptor(from), bare));
        igp.announce(
            new LinkStateObject.Link(igp.source(), igp.descriptor(from), lan, bare),
            new LinkTlv.AdjacencySid(0x30, 0, Sid.label(25000), igp.id('B')));
      }
    }
    level2.router('B');
    Collections.shuffle(all, random);
    return all;
  }

  @Property(seed = "1", tries = 25)
  void theTopologyDependsOnlyOnWhatIsAdvertisedInTheEnd(@ForAll long seed) {
    var random = new Random(seed);
    var stepwise = new Learning();
    var atOnce = new Learning();
    for (Update passing : network(random)) {
      stepwise.receive(passing);
      stepwise.topology();
      if (random.nextBoolean()) {
        stepwise.receive(Update.withdraw(List.of(passing.announced().get(0).nlri())));
      }
    }
    List<Update> last = network(random);
    last.forEach(atOnce::receive);

    stepwise.disconnect();
    PeerTable again = stepwise.connect();
    for (Update update : last) {
      stepwise.receive(update);
      stepwise.topology();
    }
    again.endOfRib();
    for (int i = 0; i < 2; i++) {
      stepwise.after(Learning.RETENTION.multipliedBy(2));
    }

    assertThat(stepwise.topology().nodes())
        .containsExactlyInAnyOrderElementsOf(atOnce.topology().nodes());
    assertThat(stepwise.topology().links())
        .containsExactlyInAnyOrderElementsOf(atOnce.topology().links());
  }

  @Property(seed = "1", tries = 15)
  void whateverADamagedFeedSaysMakesAValidTopology(@ForAll long seed) {
    var random = new Random(seed);
    var net = new Learning();
    for (Update update : network(random)) {
      var attributes = update.attributes().toBuilder().nextHop(Igp.routerId('Z')).build();
      byte[] bytes =
          BgpCodec.encode(
              new Update(List.of(), update.announced(), attributes, List.of()), WireFormat.DEFAULT);
      bytes[36 + random.nextInt(bytes.length - 36)] =
          (byte) random.nextInt(random.nextBoolean() ? 8 : 256);
      Update damaged = decoded(bytes, update);
      net.receive(update);
      net.receive(damaged);
      net.topology();
      if (random.nextInt(4) == 0) {
        net.receive(Update.withdraw(damaged.announced().stream().map(Route::nlri).toList()));
        net.after(Learning.RETENTION.dividedBy(3));
      }
    }

    Topology topology = net.topology();
    net.problems(Problem.Kind.SID_CLASH);
    Topology reread =
        TopologyFile.read(Value.of(Json.parse(WrittenTopology.of(topology).toString()))).topology();
    assertThat(reread.links())
        .extracting(Link::id)
        .isEqualTo(topology.links().stream().map(Link::id).toList());
  }

  private static Update decoded(byte[] bytes, Update otherwise) {
    try {
      return BgpCodec.decode(bytes, WireFormat.DEFAULT) instanceof Update update
          ? update
          : otherwise;
    } catch (BgpException e) {
      return otherwise;
    }
  }
}
