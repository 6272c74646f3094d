package io.waypost.controller.internal.southbound.pcep.objects;

import io.waypost.controller.internal.control.router.Route.Labels;
import io.waypost.controller.internal.control.router.Route.Sids;
import io.waypost.engine.path.Path;
import io.waypost.engine.path.PathType;
import io.waypost.engine.path.Segment;
import io.waypost.engine.topology.Link;
import io.waypost.engine.topology.Srv6Sid;
import io.waypost.engine.topology.Topology;
import io.waypost.pcep.Hop;
import io.waypost.pcep.Nai;
import io.waypost.pcep.Route;
import io.waypost.pcep.SidStructure;
import java.net.Inet4Address;
import java.net.InetAddress;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Writes a path as an ERO. Every segment has its SID, as FRR crashes on one without. */
public final class RouteWriter {

  /** Empty for no path. Throws {@link Unsendable} for a link that a hop cannot name. */
  static Route.Ero write(PathType type, @Nullable Path path, Topology topology) {
    if (path == null) {
      return new Route.Ero(List.of());
    }
    return new Route.Ero(
        switch (type) {
          case SR_MPLS -> labels(path, topology);
          case SRV6 -> sids(path);
          case RSVP_TE -> addresses(path, topology);
        });
  }

  /** A segment list that the router has reported, to be sent back as it is. */
  public static Route.Ero write(io.waypost.controller.internal.control.router.Route reported) {
    if (reported instanceof Labels stack) {
      return new Route.Ero(
          stack.labels().stream().<Hop>map(label -> Hop.Sr.label(label, null)).toList());
    } else if (reported instanceof Sids list) {
      return new Route.Ero(list.sids().stream().map(address -> sid(address, null)).toList());
    } else if (!reported.isEmpty()) {
      throw new Unsendable("another segment list of its candidate path was reported without SIDs");
    }
    return new Route.Ero(List.of());
  }

  private static List<Hop> labels(Path path, Topology topology) {
    List<Hop> hops = new ArrayList<>();
    for (Segment segment : path.segments()) {
      hops.add(Hop.Sr.label(((Segment.Mpls) segment).label(), nai(segment, topology)));
    }
    return hops;
  }

  private static @Nullable Nai nai(Segment segment, Topology topology) {
    if (segment instanceof Segment.ToNode node) {
      return node.address() == null ? null : new Nai.Node(node.address());
    } else if (segment instanceof Segment.ToAnycast anycast) {
      return new Nai.Node(anycast.prefix().address());
    } else if (segment instanceof Segment.Adjacency adjacency && adjacency.lanNeighbor() == null) {
      return adjacency(topology.linkIndex(adjacency.link()), topology);
    }
    return null;
  }

  private static @Nullable Nai adjacency(int index, Topology topology) {
    if (index == Topology.NONE) {
      return null;
    }
    Link link = topology.link(index);
    InetAddress local = link.localAddress();
    InetAddress remote = link.remoteAddress();
    if (local != null && remote != null && local.getClass() == remote.getClass()) {
      return new Nai.Adjacency(local, remote);
    }
    return link.localId() != 0
            && topology.node(topology.from(index)).routerId() instanceof Inet4Address from
            && topology.node(topology.to(index)).routerId() instanceof Inet4Address to
        ? new Nai.Unnumbered(from, link.localId(), to, link.remoteId())
        : null;
  }

  /** A container of micro-SIDs is no single SID, so it goes without behaviour and structure. */
  private static List<Hop> sids(Path path) {
    Map<InetAddress, Srv6Sid> whole = new HashMap<>();
    for (Segment segment : path.segments()) {
      Srv6Sid sid = ((Segment.Srv6) segment).sid();
      whole.put(sid.address(), sid);
    }
    return path.srv6Sids().stream().map(address -> sid(address, whole.get(address))).toList();
  }

  private static Hop sid(InetAddress address, @Nullable Srv6Sid sid) {
    Srv6Sid.Structure parts = sid == null ? null : sid.structure();
    return new Hop.Srv6(
        address,
        sid == null ? Hop.Srv6.UNKNOWN_BEHAVIOR : sid.behavior(),
        null,
        parts == null
            ? null
            : new SidStructure(
                parts.blockBits(), parts.nodeBits(), parts.functionBits(), parts.argumentBits()),
        false,
        false);
  }

  /** Each link's far end, strict, without the head-end. A LAN is crossed in one hop. */
  private static List<Hop> addresses(Path path, Topology topology) {
    List<Hop> hops = new ArrayList<>();
    for (int i = 0; i < path.linkCount(); i++) {
      int link = path.linkIndex(i);
      if (!topology.node(topology.to(link)).isPseudonode()) {
        hops.add(farEnd(link, topology));
      }
    }
    return hops;
  }

  private static Hop farEnd(int index, Topology topology) {
    Link link = topology.link(index);
    int reverse = topology.reverse(index);
    Link back = reverse == Topology.NONE ? null : topology.link(reverse);
    InetAddress address =
        link.remoteAddress() != null || back == null ? link.remoteAddress() : back.localAddress();
    if (address != null) {
      return Hop.Prefix.strict(address);
    }
    InetAddress routerId = topology.node(topology.to(index)).routerId();
    if (routerId == null) {
      throw new Unsendable(
          "link " + link.id() + " and its far end have no address that an ERO could name");
    }
    long interfaceId = link.remoteId() != 0 || back == null ? link.remoteId() : back.localId();
    return interfaceId != 0 && routerId instanceof Inet4Address
        ? new Hop.Unnumbered(routerId, interfaceId, false, 0)
        : Hop.Prefix.strict(routerId);
  }
}
