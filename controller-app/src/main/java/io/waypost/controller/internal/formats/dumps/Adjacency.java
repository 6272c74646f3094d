package io.waypost.controller.internal.formats.dumps;

import io.waypost.engine.topology.AddressFamily;
import io.waypost.engine.topology.AdjacencySid;
import io.waypost.engine.topology.Application;
import io.waypost.engine.topology.IgpArea;
import io.waypost.engine.topology.Link;
import io.waypost.engine.topology.Srv6Sid;
import java.net.Inet4Address;
import java.net.InetAddress;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** One direction of a link, as advertised in one area and topology. */
final class Adjacency {
  /** What tells one end of a link from those of parallel links. */
  static final class End {
    final Set<InetAddress> ipv4 = new LinkedHashSet<>(2);
    final Set<InetAddress> ipv6 = new LinkedHashSet<>(0);
    long id;

    void add(InetAddress address) {
      boolean isIpv4 = address instanceof Inet4Address;
      if (!address.isAnyLocalAddress() && (isIpv4 || !address.isLinkLocalAddress())) {
        (isIpv4 ? ipv4 : ipv6).add(address);
      }
    }

    void addMissing(End other) {
      if (ipv4.isEmpty()) {
        ipv4.addAll(other.ipv4);
      }
      if (ipv6.isEmpty()) {
        ipv6.addAll(other.ipv6);
      }
      id = id != 0 ? id : other.id;
    }

    /** Above 0 if it is the same interface, below if another, and 0 with nothing to compare. */
    int match(End other) {
      int byId = id == 0 || other.id == 0 ? 0 : id == other.id ? 1 : -1;
      int byAddress = matchAddresses(other);
      return byId < 0 || byAddress < 0 ? -1 : byId + byAddress;
    }

    private int matchAddresses(End other) {
      int byIpv4 = match(ipv4, other.ipv4);
      return byIpv4 != 0 ? byIpv4 : match(ipv6, other.ipv6);
    }

    private static int match(Set<InetAddress> one, Set<InetAddress> other) {
      return one.isEmpty() || other.isEmpty() ? 0 : Collections.disjoint(one, other) ? -1 : 1;
    }
  }

  /** The key of the far node. */
  String to;

  final IgpArea area;
  final End near = new End();
  final End far = new End();
  long igpMetric = Link.UNKNOWN;
  long lineRateBps = Link.UNKNOWN;
  long reservableBps = Link.UNKNOWN;
  final Map<Integer, Long> unreservedBps = new TreeMap<>();
  int msd = Link.UNKNOWN;
  final Attributes attributes = new Attributes();
  final Map<Application, Attributes> applications = new EnumMap<>(Application.class);

  /** A LAN neighbour in these is a key, not yet a name. */
  final List<AdjacencySid> sids = new ArrayList<>(2);

  final List<Srv6Sid> endXSids = new ArrayList<>(0);

  Adjacency(String to, IgpArea area) {
    this.to = to;
    this.area = area;
  }

  /** Takes the flags of RFC 8667 section 2.2.1. A SID that is an index is never used. */
  void addIsisSid(int label, int flags, @Nullable String lanNeighbor) {
    if ((flags & 0x20) != 0) {
      var family = (flags & 0x80) != 0 ? AddressFamily.IPV6 : AddressFamily.IPV4;
      sids.add(
          new AdjacencySid(label, (flags & 0x40) != 0, (flags & 0x08) != 0, family, lanNeighbor));
    }
  }

  /** Takes the flags of RFC 8665 section 6.1, which are those of IS-IS without the first. */
  void addOspfSid(int label, int flags, @Nullable String lanNeighbor) {
    addIsisSid(label, flags >> 1, lanNeighbor);
  }

  /** Whether nothing says that a link in the other direction belongs to another circuit. */
  boolean mayMirror(Adjacency back) {
    return near.match(back.far) >= 0 && far.match(back.near) >= 0;
  }
}
