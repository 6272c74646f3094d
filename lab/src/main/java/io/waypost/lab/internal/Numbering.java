package io.waypost.lab.internal;

import static java.util.Objects.requireNonNull;

import io.waypost.engine.topology.Addresses;
import io.waypost.engine.topology.Link;
import io.waypost.engine.topology.Node;
import io.waypost.engine.topology.Prefix;
import io.waypost.engine.topology.PrefixSid;
import io.waypost.engine.topology.Topology;
import java.net.Inet4Address;
import java.net.InetAddress;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Gives a topology the addresses that its routers need to speak BGP-LS and PCEP. */
final class Numbering {
  private static final int LOOPBACKS = 0x7f010001; // 127.1.0.1
  private static final int INTERFACES = 0x64400000; // 100.64.0.0, RFC 6598

  private final Topology given;
  private int loopback = LOOPBACKS;
  private int subnet = INTERFACES;

  private Numbering(Topology given) {
    this.given = given;
  }

  /**
   * Each router gets a loopback address to connect from: as its router ID if it has none, else as a
   * further address that it advertises. Each circuit that has no addresses gets a /31.
   */
  static Topology complete(Topology given) {
    var numbering = new Numbering(given);
    return Topology.of(given.nodes().stream().map(numbering::numbered).toList(), numbering.links());
  }

  /** The address that a router of a completed topology connects from to a controller here. */
  static InetAddress loopbackOf(Node router) {
    return findLoopback(router).orElseThrow();
  }

  static InetAddress routerId(Node node) {
    return requireNonNull(node.routerId());
  }

  private static Optional<InetAddress> findLoopback(Node node) {
    return Stream.concat(Stream.ofNullable(node.routerId()), node.addresses().stream())
        .filter(address -> address instanceof Inet4Address && address.isLoopbackAddress())
        .findFirst();
  }

  private Node numbered(Node node) {
    boolean isRouter = node.kind() == Node.Kind.ROUTER;
    if (node.isPseudonode()
        || (node.routerId() != null && (!isRouter || findLoopback(node).isPresent()))) {
      return node;
    }
    InetAddress own = address(loopback++);
    while (given.nodeIndex(own) != Topology.NONE) {
      own = address(loopback++);
    }
    if (node.routerId() != null) {
      return node.toBuilder()
          .addresses(Stream.concat(node.addresses().stream(), Stream.of(own)).toList())
          .build();
    }
    Prefix host = Prefix.host(own);
    List<PrefixSid> sids =
        node.prefixSids().stream()
            .map(
                s ->
                    s.prefix() != null
                        ? s
                        : new PrefixSid(host, s.algorithm(), s.index(), s.kind()))
            .toList();
    return node.toBuilder().routerId(own).prefixSids(sids).build();
  }

  private List<Link> links() {
    List<Link> links = new ArrayList<>(given.links());
    for (int i = 0; i < links.size(); i++) {
      int back = given.reverse(i);
      if (isNumbered(links.get(i))
          || (back != Topology.NONE && isNumbered(links.get(back)))
          || given.node(given.from(i)).isPseudonode()) {
        continue;
      }
      while (given.nodeIndex(address(subnet)) != Topology.NONE
          || given.nodeIndex(address(subnet + 1)) != Topology.NONE) {
        subnet += 2;
      }
      InetAddress near = address(subnet);
      InetAddress far = given.node(given.to(i)).isPseudonode() ? null : address(subnet + 1);
      subnet += 2;
      links.set(i, links.get(i).toBuilder().localAddress(near).remoteAddress(far).build());
      if (back != Topology.NONE && far != null) {
        links.set(back, links.get(back).toBuilder().localAddress(far).remoteAddress(near).build());
      }
    }
    return links;
  }

  private static boolean isNumbered(Link link) {
    return link.localAddress() != null
        || link.remoteAddress() != null
        || link.localAddressV6() != null
        || link.localId() != 0;
  }

  private static InetAddress address(int bits) {
    return Addresses.of(ByteBuffer.allocate(4).putInt(bits).array());
  }
}
