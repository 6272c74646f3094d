package io.waypost.lab.internal;

import io.waypost.bgp.BgpMessage;
import io.waypost.bgp.IpPrefix;
import io.waypost.bgp.LinkDescriptor;
import io.waypost.bgp.LinkStateNlri;
import io.waypost.bgp.LinkStateObject;
import io.waypost.bgp.LinkStateTlv;
import io.waypost.bgp.LinkTlv;
import io.waypost.bgp.NodeDescriptor;
import io.waypost.bgp.NodeTlv;
import io.waypost.bgp.Octets;
import io.waypost.bgp.Source;
import io.waypost.engine.topology.Addresses;
import io.waypost.engine.topology.IgpArea;
import io.waypost.engine.topology.Link;
import io.waypost.engine.topology.Node;
import io.waypost.engine.topology.Srv6Sid;
import io.waypost.engine.topology.Topology;
import java.net.Inet4Address;
import java.net.InetAddress;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** A topology as BGP-LS objects. A link that names no area is in IS-IS level 2. */
final class LinkStateExport {
  private static final IgpArea BACKBONE = new IgpArea("", "", IgpArea.Kind.ISIS_LEVEL_2);

  /** One object with its attributes. */
  record Advertisement(LinkStateObject object, List<LinkStateTlv> tlvs) {
    BgpMessage.Update announcement() {
      return BgpMessage.Update.announce(object, tlvs);
    }
  }

  private final Network network;
  private final Topology topology;
  private final long asn;

  LinkStateExport(Network network, long asn) {
    this.network = network;
    this.topology = network.live();
    this.asn = asn;
  }

  /** Encoded only as it is read. */
  Iterator<BgpMessage> everything() {
    return IntStream.range(0, topology.nodeCount() + topology.linkCount())
        .mapToObj(i -> i < topology.nodeCount() ? node(i) : link(i - topology.nodeCount()))
        .flatMap(List::stream)
        .<BgpMessage>map(Advertisement::announcement)
        .iterator();
  }

  /** What takes a peer that knows the earlier network to this one. */
  List<BgpMessage> changesSince(LinkStateExport earlier) {
    Map<LinkStateNlri, Advertisement> before = new LinkedHashMap<>();
    List<Advertisement> after = new ArrayList<>();
    for (int link = 0; link < topology.linkCount(); link++) {
      if (!topology.link(link).equals(earlier.topology.link(link))) {
        earlier.link(link).forEach(old -> before.put(old.object().nlri(), old));
        after.addAll(link(link));
      }
    }
    for (int node = 0; node < topology.nodeCount(); node++) {
      if (isFailed(node) != earlier.isFailed(node)
          || !topology.node(node).equals(earlier.topology.node(node))) {
        earlier.node(node).forEach(old -> before.put(old.object().nlri(), old));
        after.addAll(node(node));
      }
    }
    List<BgpMessage> messages = new ArrayList<>();
    for (Advertisement now : after) {
      if (!now.equals(before.remove(now.object().nlri()))) {
        messages.add(now.announcement());
      }
    }
    // Twenty of the longest NLRI still fit a message of 4,096 bytes.
    List<LinkStateNlri> gone = List.copyOf(before.keySet());
    for (int i = 0; i < gone.size(); i += 20) {
      messages.add(BgpMessage.Update.withdraw(gone.subList(i, Math.min(i + 20, gone.size()))));
    }
    return messages;
  }

  private boolean isFailed(int node) {
    return network.failedRouters().contains(node);
  }

  private List<Advertisement> node(int index) {
    Node node = topology.node(index);
    if (isFailed(index)) {
      return List.of();
    }
    if (node.kind() == Node.Kind.EXTERNAL_PEER) {
      var peer = new LinkStateObject.Node(new Source(Source.BGP, 0), bgpDescriptor(node));
      return List.of(new Advertisement(peer, List.of(new NodeTlv.NodeName(node.name()))));
    }
    List<Advertisement> all = new ArrayList<>();
    for (IgpArea area : areasOf(index)) {
      Source source = source(area);
      NodeDescriptor self = descriptor(index, area);
      Node heard = heardIn(area, node);
      List<LinkStateTlv> tlvs = NodeAttributes.of(heard, source);
      if (area.kind() == IgpArea.Kind.ISIS_LEVEL_1 && !area.name().isEmpty()) {
        tlvs.add(new NodeTlv.IsisArea(isisArea(area.name())));
      }
      all.add(new Advertisement(new LinkStateObject.Node(source, self), tlvs));
      NodeAttributes.prefixes(heard, source)
          .forEach(
              (prefix, attributes) -> {
                var reached = new IpPrefix(prefix.address(), prefix.length());
                int routeType = source.isOspf() ? 1 : 0;
                all.add(
                    new Advertisement(
                        new LinkStateObject.Prefix(
                            source, self, reached, area.topology(), routeType),
                        attributes));
              });
      for (Srv6Sid sid : node.srv6Sids()) {
        all.add(
            new Advertisement(
                new LinkStateObject.Srv6Sid(source, self, sid.address(), area.topology()),
                NodeAttributes.of(sid)));
      }
    }
    return all;
  }

  /** The node with only the SRGB, SIDs and overload bit that it has in one area. */
  private static Node heardIn(IgpArea area, Node node) {
    String instance = area.instance();
    Predicate<List<IgpArea>> here =
        scope -> scope.isEmpty() || scope.stream().anyMatch(each -> each.includes(area));
    return node.inInstance(instance).toBuilder()
        .overloaded(node.isOverloadedIn(new IgpArea(instance, area.name(), area.kind())))
        .prefixSids(
            node.prefixSids().stream()
                .filter(sid -> sid.instances().isEmpty() || sid.instances().contains(instance))
                .filter(sid -> here.test(sid.areas()))
                .toList())
        .srv6Locators(node.srv6Locators().stream().filter(it -> here.test(it.areas())).toList())
        .build();
  }

  private List<Advertisement> link(int index) {
    Link link = topology.link(index);
    Node from = topology.node(topology.from(index));
    Node to = topology.node(topology.to(index));
    if (!link.up() || from.kind() == Node.Kind.EXTERNAL_PEER) {
      return List.of();
    }
    if (to.kind() == Node.Kind.EXTERNAL_PEER) {
      var source = new Source(Source.BGP, 0);
      return List.of(
          new Advertisement(
              new LinkStateObject.Link(
                  source, bgpDescriptor(from), bgpDescriptor(to), descriptor(link)),
              LinkAttributes.of(link, source, link.igpMetric(), false, name -> Octets.EMPTY)));
    }
    List<Advertisement> all = new ArrayList<>();
    for (IgpArea area : areasOf(link)) {
      all.add(
          new Advertisement(
              new LinkStateObject.Link(
                  source(area),
                  descriptor(topology.from(index), area),
                  descriptor(topology.to(index), area),
                  descriptor(link).inTopology(area.topology())),
              LinkAttributes.of(
                  link,
                  source(area),
                  link.areaMetrics().getOrDefault(area, link.igpMetric()),
                  !from.algorithms().isEmpty(),
                  neighbor -> igpId(topology.nodeIndex(neighbor), area))));
    }
    return all;
  }

  private Set<IgpArea> areasOf(int node) {
    Set<IgpArea> areas = new LinkedHashSet<>();
    for (int i = 0; i < topology.outDegree(node); i++) {
      int link = topology.outLink(node, i);
      if (topology.node(topology.to(link)).kind() != Node.Kind.EXTERNAL_PEER) {
        areas.addAll(areasOf(topology.link(link)));
      }
    }
    return areas.isEmpty() ? Set.of(BACKBONE) : areas;
  }

  private static List<IgpArea> areasOf(Link link) {
    return link.areas().isEmpty() ? List.of(BACKBONE) : link.areas();
  }

  private static Source source(IgpArea area) {
    int protocol =
        switch (area.kind()) {
          case ISIS_LEVEL_1 -> Source.ISIS_LEVEL_1;
          case ISIS_LEVEL_2 -> Source.ISIS_LEVEL_2;
          case OSPF -> Source.OSPF_V2;
        };
    return new Source(protocol, number(area.instance()));
  }

  private NodeDescriptor descriptor(int node, IgpArea area) {
    return area.kind() == IgpArea.Kind.OSPF
        ? NodeDescriptor.ospf(asnOf(topology.node(node)), number(area.name()), igpId(node, area))
        : NodeDescriptor.isis(asnOf(topology.node(node)), igpId(node, area));
  }

  private NodeDescriptor bgpDescriptor(Node node) {
    return NodeDescriptor.bgp(asnOf(node), fourBytes(node));
  }

  private long asnOf(Node node) {
    return node.asn() == 0 ? asn : node.asn();
  }

  /**
   * A LAN goes by the ID of its first router and that router's number for it (RFC 9552 5.2.1.4).
   */
  private Octets igpId(int node, IgpArea area) {
    boolean ospf = area.kind() == IgpArea.Kind.OSPF;
    boolean lan = topology.node(node).isPseudonode();
    int attachment = lan && topology.inDegree(node) > 0 ? topology.inLink(node, 0) : Topology.NONE;
    int router = attachment == Topology.NONE ? node : topology.from(attachment);
    ByteBuffer id = ByteBuffer.allocate(ospf ? (lan ? 8 : 4) : (lan ? 7 : 6));
    if (ospf) {
      id.put(fourBytes(topology.node(router)).getAddress());
    } else {
      id.putShort((short) 0).putInt(router + 1);
    }
    if (lan && ospf) {
      id.putInt(node + 1);
    } else if (lan) {
      long earlierLans =
          IntStream.range(0, topology.outDegree(router))
              .map(i -> topology.to(topology.outLink(router, i)))
              .filter(far -> far < node && topology.node(far).isPseudonode())
              .count();
      id.put((byte) (earlierLans % 255 + 1));
    }
    return Octets.of(id.array());
  }

  /** OSPF and BGP name a router in four bytes, whatever its addresses. */
  private static InetAddress fourBytes(Node node) {
    return node.routerId() instanceof Inet4Address own
        ? own
        : Addresses.of(ByteBuffer.allocate(4).putInt(node.name().hashCode()).array());
  }

  private static LinkDescriptor descriptor(Link link) {
    LinkDescriptor numbered = LinkDescriptor.numbered(link.localAddress(), link.remoteAddress());
    return new LinkDescriptor(
        link.localId() == 0 ? null : new LinkTlv.LinkIds(link.localId(), link.remoteId()),
        numbered.localIpv4(),
        numbered.remoteIpv4(),
        link.localAddressV6() != null ? link.localAddressV6() : numbered.localIpv6(),
        link.remoteAddressV6() != null ? link.remoteAddressV6() : numbered.remoteIpv6(),
        0);
  }

  /** The model names instances and areas in any text; the wire wants a number. */
  private static long number(String name) {
    if (name.matches("\\d{1,9}")) {
      return Long.parseLong(name);
    }
    // The hash of an IPv4 address is its value, and that of the empty text is 0.
    return Integer.toUnsignedLong(
        Addresses.parse(name).map(InetAddress::hashCode).orElse(name.hashCode()));
  }

  private static Octets isisArea(String name) {
    String hex = name.replace(".", "");
    return Octets.ofHex(
        hex.matches("(\\p{XDigit}{2}){1,13}") ? hex : "49%08x".formatted(name.hashCode()));
  }
}
