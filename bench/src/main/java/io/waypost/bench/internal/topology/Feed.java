package io.waypost.bench.internal.topology;

import io.waypost.bgp.BgpCodec;
import io.waypost.bgp.BgpMessage;
import io.waypost.bgp.BgpMessage.Update;
import io.waypost.bgp.Capability;
import io.waypost.bgp.Family;
import io.waypost.bgp.IpPrefix;
import io.waypost.bgp.LinkDescriptor;
import io.waypost.bgp.LinkStateAttribute;
import io.waypost.bgp.LinkStateObject;
import io.waypost.bgp.LinkStateTlv;
import io.waypost.bgp.LinkTlv;
import io.waypost.bgp.Msd;
import io.waypost.bgp.NodeDescriptor;
import io.waypost.bgp.NodeTlv;
import io.waypost.bgp.Octets;
import io.waypost.bgp.PathAttributes;
import io.waypost.bgp.PrefixTlv;
import io.waypost.bgp.Sid;
import io.waypost.bgp.Source;
import io.waypost.bgp.WireFormat;
import io.waypost.engine.topology.Addresses;
import java.io.ByteArrayOutputStream;
import java.net.InetAddress;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;

/**
 * A network as an IS-IS router exports it: a ring with random chords, with TE and SR attributes.
 */
final class Feed {
  private static final Source LEVEL_2 = new Source(Source.ISIS_LEVEL_2, 0);
  private static final long CAPACITY = 1L << 39;

  private final int nodes;
  private final int[] farEnds;

  Feed(int nodes, int links) {
    this.nodes = nodes;
    var random = new Random(1);
    farEnds = new int[links / 2];
    Arrays.setAll(farEnds, i -> (i + (i < nodes ? 1 : random.nextInt(2, nodes))) % nodes);
  }

  /** One UPDATE for each object, links before their nodes, then End-of-RIB. */
  byte[] everything() {
    var out = new ByteArrayOutputStream();
    var random = new Random(2);
    for (int link = 0; link < 2 * farEnds.length; link++) {
      announce(
          out,
          link(link),
          List.of(
              new LinkTlv.AdminGroups(List.of(link % 8)),
              new LinkTlv.MaxBandwidth(CAPACITY),
              new LinkTlv.ReservableBandwidth(CAPACITY),
              new LinkTlv.UnreservedBandwidth(Collections.nCopies(8, CAPACITY)),
              new LinkTlv.TeMetric(random.nextInt(10, 100)),
              new LinkTlv.IgpMetric(random.nextInt(10, 100)),
              new LinkTlv.Srlgs(List.of(link / 8L)),
              new LinkTlv.AdjacencySid(0x30, 0, Sid.label(200_000 + link % 800_000)),
              new LinkTlv.Delay(random.nextInt(100, 5000), false)));
    }
    for (int node = 0; node < nodes; node++) {
      InetAddress routerId = address(0x0a000000 + node);
      announce(
          out,
          new LinkStateObject.Node(LEVEL_2, descriptor(node)),
          List.of(
              new NodeTlv.NodeMsd(List.of(new Msd(Msd.BASE_MPLS_IMPOSITION, 10))),
              new NodeTlv.NodeName("n" + node),
              new NodeTlv.RouterId(routerId),
              new NodeTlv.SrCapabilities(0x80, List.of(new NodeTlv.LabelRange(16_000, 100_000)))));
      announce(
          out,
          new LinkStateObject.Prefix(LEVEL_2, descriptor(node), IpPrefix.host(routerId)),
          List.of(
              new PrefixTlv.PrefixMetric(0), new PrefixTlv.PrefixSid(0x40, 0, Sid.index(node))));
    }
    out.writeBytes(encode(new BgpMessage.EndOfRib(Family.LINK_STATE)));
    return out.toByteArray();
  }

  byte[] failure(int circuit) {
    return encode(Update.withdraw(List.of(link(2 * circuit).nlri(), link(2 * circuit + 1).nlri())));
  }

  static byte[] greeting() {
    var out = new ByteArrayOutputStream();
    List<Capability> capabilities =
        List.of(new Capability.Multiprotocol(Family.LINK_STATE), new Capability.FourOctetAs(64512));
    out.writeBytes(encode(new BgpMessage.Open(64512, 0, address(1), capabilities)));
    out.writeBytes(encode(new BgpMessage.Keepalive()));
    return out.toByteArray();
  }

  private LinkStateObject link(int link) {
    int[] ends = {link / 2 % nodes, farEnds[link / 2]};
    return new LinkStateObject.Link(
        LEVEL_2,
        descriptor(ends[link % 2]),
        descriptor(ends[1 - link % 2]),
        LinkDescriptor.numbered(address(0x64400000 + link), address(0x64400000 + (link ^ 1))));
  }

  private static NodeDescriptor descriptor(int node) {
    return NodeDescriptor.isis(64512, Octets.of(ByteBuffer.allocate(6).putInt(2, node).array()));
  }

  private static InetAddress address(int bits) {
    return Addresses.of(ByteBuffer.allocate(4).putInt(bits).array());
  }

  private static void announce(
      ByteArrayOutputStream out, LinkStateObject object, List<LinkStateTlv> tlvs) {
    var attributes = PathAttributes.builder().nextHop(address(1)).localPreference(100L);
    out.writeBytes(
        encode(
            Update.announce(
                object.nlri(), attributes.linkState(LinkStateAttribute.of(tlvs)).build())));
  }

  private static byte[] encode(BgpMessage message) {
    return BgpCodec.encode(message, WireFormat.DEFAULT);
  }
}
