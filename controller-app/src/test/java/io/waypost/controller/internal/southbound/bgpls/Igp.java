package io.waypost.controller.internal.southbound.bgpls;

import io.waypost.bgp.BgpMessage.Update;
import io.waypost.bgp.IpPrefix;
import io.waypost.bgp.LinkDescriptor;
import io.waypost.bgp.LinkStateObject;
import io.waypost.bgp.LinkStateTlv;
import io.waypost.bgp.LinkTlv;
import io.waypost.bgp.NodeDescriptor;
import io.waypost.bgp.NodeTlv;
import io.waypost.bgp.Octets;
import io.waypost.bgp.PrefixTlv;
import io.waypost.bgp.Sid;
import io.waypost.bgp.Source;
import io.waypost.engine.topology.Addresses;
import java.net.InetAddress;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * One level or area as its routers export it. Routers are letters: the nth has the ID 192.0.2.n and
 * SID index n. The link from n to m has the address 10.n.m.1 if n is the lower, and label 24000+m.
 */
record Igp(Source source, long asn, Long ospfArea, Consumer<Update> out) {
  static Igp level2(Consumer<Update> out) {
    return new Igp(new Source(Source.ISIS_LEVEL_2, 0), 64512, null, out);
  }

  Igp level1() {
    return new Igp(new Source(Source.ISIS_LEVEL_1, source.instance()), asn, null, out);
  }

  Igp ospf(int protocol, long area) {
    return new Igp(new Source(protocol, source.instance()), asn, area, out);
  }

  Igp instance(long asn, long instance) {
    return new Igp(new Source(source.protocol(), instance), asn, ospfArea, out);
  }

  static InetAddress ip(String text) {
    return Addresses.of(text);
  }

  static int number(char router) {
    return router - 'A' + 1;
  }

  static InetAddress routerId(char router) {
    return ip("192.0.2." + number(router));
  }

  Octets id(char router) {
    return source.isOspf()
        ? Octets.of(routerId(router).getAddress())
        : Octets.ofHex("%012x".formatted(number(router)));
  }

  NodeDescriptor descriptor(Octets id) {
    return new NodeDescriptor(asn, null, ospfArea, id, null, null);
  }

  NodeDescriptor descriptor(char router) {
    return descriptor(id(router));
  }

  LinkStateObject.Node node(char router) {
    return new LinkStateObject.Node(source, descriptor(router));
  }

  LinkStateObject.Prefix prefix(char router, InetAddress host) {
    return new LinkStateObject.Prefix(source, descriptor(router), IpPrefix.host(host));
  }

  LinkStateObject.Link link(char from, char to) {
    String subnet =
        "10.%d.%d."
            .formatted(Math.min(number(from), number(to)), Math.max(number(from), number(to)));
    return link(
        from,
        to,
        LinkDescriptor.numbered(
            ip(subnet + (from < to ? 1 : 2)), ip(subnet + (from < to ? 2 : 1))));
  }

  LinkStateObject.Link link(char from, char to, LinkDescriptor link) {
    return new LinkStateObject.Link(source, descriptor(from), descriptor(to), link);
  }

  void announce(LinkStateObject object, LinkStateTlv... tlvs) {
    out.accept(Update.announce(object, List.of(tlvs)));
  }

  void withdraw(LinkStateObject... objects) {
    out.accept(Update.withdraw(Stream.of(objects).map(LinkStateObject::nlri).toList()));
  }

  /** A router with its name, ID, SRGB and node SID, and whatever else is given. */
  void router(char router, LinkStateTlv... more) {
    announce(
        node(router),
        with(
            more,
            new NodeTlv.NodeName("" + router),
            new NodeTlv.RouterId(routerId(router)),
            srgb(16000)));
    announce(prefix(router, routerId(router)), nodeSid(number(router)));
  }

  static NodeTlv.SrCapabilities srgb(int start) {
    return new NodeTlv.SrCapabilities(0x80, List.of(new NodeTlv.LabelRange(start, 8000)));
  }

  static PrefixTlv.PrefixSid nodeSid(int index) {
    return new PrefixTlv.PrefixSid(0x40, 0, Sid.index(index));
  }

  /** One direction with metric 10 and an adjacency SID; what is given comes later, and wins. */
  void direction(char from, char to, LinkStateTlv... more) {
    var sid =
        new LinkTlv.AdjacencySid(source.isOspf() ? 0x60 : 0x30, 0, Sid.label(24000 + number(to)));
    announce(link(from, to), with(more, new LinkTlv.IgpMetric(10), sid));
  }

  /** The routers and circuits of text such as {@code AB BC}. */
  void draw(String circuits, LinkStateTlv... onEachLink) {
    for (String ends : circuits.split(" ", -1)) {
      router(ends.charAt(0));
      router(ends.charAt(1));
      direction(ends.charAt(0), ends.charAt(1), onEachLink);
      direction(ends.charAt(1), ends.charAt(0), onEachLink);
    }
  }

  private static LinkStateTlv[] with(LinkStateTlv[] more, LinkStateTlv... usual) {
    return Stream.concat(Stream.of(usual), Stream.of(more)).toArray(LinkStateTlv[]::new);
  }
}
