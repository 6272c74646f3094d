package io.waypost.bgp;

import io.waypost.bgp.BgpMessage.EndOfRib;
import io.waypost.bgp.BgpMessage.Keepalive;
import io.waypost.bgp.BgpMessage.Notification;
import io.waypost.bgp.BgpMessage.Open;
import io.waypost.bgp.BgpMessage.RouteRefresh;
import io.waypost.bgp.BgpMessage.Update;
import io.waypost.bgp.CandidatePath.BindingSid;
import io.waypost.bgp.CandidatePath.Segment;
import io.waypost.bgp.CandidatePath.SegmentList;
import java.net.InetAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Valid messages of every kind, with every kind of TLV. */
final class RandomMessages {
  private final Random random;

  RandomMessages(long seed) {
    random = new Random(seed);
  }

  WireFormat format() {
    return new WireFormat(true, true, flag() ? Set.of() : Set.of(Family.LINK_STATE), false);
  }

  BgpMessage message(WireFormat format) {
    Supplier<Route> route =
        () -> new Route(object().nlri(), format.addPath().isEmpty() ? 0 : u32());
    return oneOf(
        this::open,
        Keepalive::new,
        () -> new Notification(u8(), u8(), octets(bits(3))),
        () -> new RouteRefresh(family(), u8()),
        () -> new EndOfRib(family()),
        () -> new Update(some(route), List.of(), PathAttributes.NONE, List.of()),
        () ->
            new Update(
                any(route),
                some(route),
                attributes().linkState(LinkStateAttribute.of(tlvs())).build(),
                List.of()),
        () ->
            Update.announce(
                new SrPolicyNlri(u32(), u32(), address()),
                attributes().candidatePath(path()).build()));
  }

  private Open open() {
    long asn = u32();
    List<Capability> capabilities = new ArrayList<>(List.of(new Capability.FourOctetAs(asn)));
    for (int i = bits(6); i > 0; i--) {
      capabilities.add(
          oneOf(
              () -> new Capability.Multiprotocol(family()),
              Capability.RouteRefresh::new,
              Capability.ExtendedMessages::new,
              () ->
                  new Capability.GracefulRestart(
                      flag(),
                      bits(12),
                      any(() -> new Capability.GracefulRestart.Entry(family(), flag()))),
              () ->
                  new Capability.AddPath(
                      any(() -> new Capability.AddPath.Mode(family(), flag(), flag()))),
              () -> new Capability.Unknown(128 + bits(7), octets(bits(4)))));
    }
    return new Open(asn, bits(16), ipv4(), capabilities);
  }

  private PathAttributes.Builder attributes() {
    return PathAttributes.builder()
        .origin(random.nextInt(3))
        .asPath(any(() -> new PathAttributes.AsSegment(1 + bits(2), some(this::u32))))
        .nextHop(address())
        .med(maybe(this::u32))
        .localPreference(maybe(this::u32))
        .communities(any(this::u32))
        .extendedCommunities(any(() -> octets(8)))
        .originatorId(maybe(this::ipv4))
        .clusterList(any(this::ipv4))
        .others(flag() ? List.of() : List.of(new PathAttributes.Other(0xc0, 200, octets(bits(9)))));
  }

  LinkStateObject object() {
    Source source = new Source(u8(), random.nextLong());
    InetAddress address = address();
    IpPrefix prefix = new IpPrefix(address, random.nextInt(8 * address.getAddress().length + 1));
    var link =
        new LinkDescriptor(
            maybe(() -> new LinkTlv.LinkIds(u32(), u32())),
            maybe(this::ipv4),
            maybe(this::ipv4),
            maybe(this::ipv6),
            maybe(this::ipv6),
            bits(2));
    return oneOf(
        () -> new LinkStateObject.Node(source, node()),
        () -> new LinkStateObject.Link(source, node(), node(), link),
        () -> new LinkStateObject.Prefix(source, node(), prefix, bits(12), random.nextInt(7)),
        () -> new LinkStateObject.Srv6Sid(source, node(), ipv6(), bits(2)),
        () -> new LinkStateObject.Unknown(7 + u8(), octets(bits(4))));
  }

  private NodeDescriptor node() {
    return new NodeDescriptor(
        maybe(this::u32),
        maybe(this::u32),
        maybe(this::u32),
        maybe(() -> octets(4 + random.nextInt(5))),
        maybe(this::ipv4),
        maybe(this::u32));
  }

  List<LinkStateTlv> tlvs() {
    return Stream.generate(
            () ->
                this.<LinkStateTlv>oneOf(
                    this::nodeTlv,
                    this::linkTlv,
                    this::linkTlv,
                    this::prefixTlv,
                    this::srv6Tlv,
                    this::container))
        .limit(bits(4))
        .toList();
  }

  private LinkStateTlv container() {
    return oneOf(
        () ->
            new LinkTlv.ApplicationSpecific(
                octets(4 * bits(1)), octets(4 * bits(1)), any(this::linkTlv)),
        () ->
            new PrefixTlv.Range(
                u8(), bits(16), any(() -> new PrefixTlv.PrefixSid(u8(), u8(), sid()))),
        () -> new LinkStateTlv.Unknown(65000 + u8(), octets(bits(4))));
  }

  private LinkStateTlv nodeTlv() {
    Supplier<NodeTlv.LabelRange> range = () -> new NodeTlv.LabelRange(bits(19), 1 + bits(19));
    return oneOf(
        () -> new NodeTlv.Topologies(any(() -> bits(16))),
        () -> new NodeTlv.NodeMsd(any(() -> new Msd(u8(), u8()))),
        () -> new NodeTlv.NodeFlags(u8()),
        () -> new NodeTlv.NodeName("Zürich-" + u8()),
        () -> new NodeTlv.IsisArea(octets(bits(3))),
        () -> new NodeTlv.RouterId(address()),
        () -> new NodeTlv.SrCapabilities(u8(), some(range)),
        () -> new NodeTlv.SrAlgorithms(some(this::u8)),
        () -> new NodeTlv.SrLocalBlock(u8(), some(range)),
        () -> new NodeTlv.MappingServerPreference(u8()),
        () ->
            new NodeTlv.FlexAlgoDefinition(
                u8(),
                u8(),
                u8(),
                u8(),
                groups(8),
                groups(8),
                groups(8),
                octets(4 * bits(1)),
                any(this::u32),
                List.of()));
  }

  private LinkStateTlv linkTlv() {
    return oneOf(
        () -> new LinkTlv.LinkIds(u32(), u32()),
        () -> new LinkTlv.LinkMsd(any(() -> new Msd(u8(), u8()))),
        () -> new LinkTlv.RemoteRouterId(address()),
        () -> new LinkTlv.AdminGroups(groups(5)),
        () -> new LinkTlv.ExtendedAdminGroups(groups(9)),
        () -> new LinkTlv.MaxBandwidth(bps()),
        () -> new LinkTlv.ReservableBandwidth(bps()),
        () -> new LinkTlv.UnreservedBandwidth(Stream.generate(this::bps).limit(8).toList()),
        () -> new LinkTlv.TeMetric(u32()),
        () -> new LinkTlv.Protection(u8()),
        () -> new LinkTlv.MplsProtocols(u8()),
        () -> new LinkTlv.IgpMetric(bits(24)),
        () -> new LinkTlv.IgpMetric(bits(6), 1 + bits(1)),
        () -> new LinkTlv.Srlgs(any(this::u32)),
        () -> new LinkTlv.LinkName("ge-0/0/" + u8()),
        () -> new LinkTlv.AdjacencySid(u8(), u8(), sid(), neighbor()),
        () ->
            new LinkTlv.PeerSid(
                List.of(LinkTlv.PeerSid.Kind.values()).get(random.nextInt(3)), u8(), u8(), sid()),
        () -> new LinkTlv.Delay(bits(24), flag()),
        () -> new LinkTlv.DelayRange(bits(24), bits(24), flag()),
        () -> new LinkTlv.DelayVariation(bits(24)),
        () -> new LinkTlv.Loss(bits(24), flag()),
        () -> new LinkTlv.ResidualBandwidth(bps()),
        () -> new LinkTlv.AvailableBandwidth(bps()),
        () -> new LinkTlv.UtilizedBandwidth(bps()),
        LinkTlv.GracefulShutdown::new);
  }

  private LinkStateTlv prefixTlv() {
    return oneOf(
        () -> new PrefixTlv.FlexAlgoPrefixMetric(u8(), u8(), u32()),
        () -> new PrefixTlv.IgpFlags(u8()),
        () -> new PrefixTlv.RouteTags(any(this::u32)),
        () -> new PrefixTlv.PrefixMetric(u32()),
        () -> new PrefixTlv.PrefixSid(u8(), u8(), sid()),
        () -> new PrefixTlv.PrefixAttributeFlags(octets(1 + bits(1))),
        () -> new PrefixTlv.SourceRouterId(address()),
        () -> new PrefixTlv.SourceOspfRouterId(ipv4()));
  }

  private LinkStateTlv srv6Tlv() {
    return oneOf(
        () -> new Srv6Tlv.Srv6Capabilities(bits(16)),
        () ->
            new Srv6Tlv.EndXSid(
                bits(16), u8(), u8(), u8(), neighbor(), ipv6(), maybe(this::structure)),
        () -> new Srv6Tlv.Locator(u8(), u8(), u32()),
        () -> new Srv6Tlv.EndpointBehavior(bits(16), u8(), u8()),
        () -> new Srv6Tlv.PeerNodeSid(u8(), u8(), u32(), ipv4()),
        this::structure);
  }

  private CandidatePath path() {
    Supplier<Segment> segment =
        () ->
            oneOf(
                () -> new Segment.Label(bits(20)),
                () -> new Segment.Srv6(ipv6()),
                () -> new Segment.Srv6(ipv6(), bits(16), structure()),
                () -> new Segment.Other(3, octets(6)));
    BindingSid sid =
        oneOf(
            () -> null,
            () -> new BindingSid(maybe(() -> bits(20)), null, flag(), flag()),
            () -> new BindingSid(null, ipv6(), flag(), flag()));
    return new CandidatePath(
        maybe(this::u32),
        sid,
        any(() -> new SegmentList(maybe(this::u32), any(segment))),
        maybe(this::u8),
        maybe(this::u8),
        maybe(() -> "gold"),
        maybe(() -> "main"));
  }

  private Srv6Tlv.SidStructure structure() {
    return new Srv6Tlv.SidStructure(bits(5), bits(5), bits(5), bits(5));
  }

  private Octets neighbor() {
    return maybe(() -> octets(flag() ? 4 : 6));
  }

  private Sid sid() {
    return flag() ? Sid.label(bits(20)) : Sid.index(u32());
  }

  private List<Integer> groups(int width) {
    return List.copyOf(new TreeSet<>(any(() -> bits(width))));
  }

  /** One that survives a 32-bit float. */
  private long bps() {
    return bits(13) * (long) Math.pow(10, bits(3));
  }

  private Family family() {
    return oneOf(
        () -> Family.IPV4_UNICAST, () -> Family.LINK_STATE, () -> new Family(bits(16), u8()));
  }

  private InetAddress address() {
    return flag() ? ipv4() : ipv6();
  }

  private InetAddress ipv4() {
    return Input.addressOf(octets(4).bytes);
  }

  private InetAddress ipv6() {
    return Input.addressOf(
        flag() ? octets(16).bytes : Wire.bytes("00000000000000000000ffff" + octets(4)));
  }

  private Octets octets(int length) {
    byte[] bytes = new byte[length];
    random.nextBytes(bytes);
    return Octets.of(bytes);
  }

  private int bits(int count) {
    return random.nextInt(1 << count);
  }

  private int u8() {
    return bits(8);
  }

  private long u32() {
    return Integer.toUnsignedLong(random.nextInt());
  }

  private boolean flag() {
    return random.nextBoolean();
  }

  private <T> T maybe(Supplier<T> value) {
    return flag() ? value.get() : null;
  }

  private <T> List<T> any(Supplier<T> item) {
    return Stream.generate(item).limit(bits(2)).toList();
  }

  private <T> List<T> some(Supplier<T> item) {
    return Stream.generate(item).limit(1L + bits(2)).toList();
  }

  @SafeVarargs
  private <T> T oneOf(Supplier<? extends T>... choices) {
    return choices[random.nextInt(choices.length)].get();
  }
}
