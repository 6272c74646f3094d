package io.waypost.engine.internal.routing;

import io.waypost.engine.path.PathRequest;
import io.waypost.engine.path.PathType;
import io.waypost.engine.path.Protection;
import io.waypost.engine.topology.AddressFamily;
import io.waypost.engine.topology.Addresses;
import io.waypost.engine.topology.AdjacencySid;
import io.waypost.engine.topology.Link;
import io.waypost.engine.topology.Node;
import io.waypost.engine.topology.PrefixSid;
import io.waypost.engine.topology.Srv6Sid;
import io.waypost.engine.topology.Topology;
import java.net.Inet6Address;

/** The SIDs that spell paths in one data plane, address family and algorithm. */
public sealed interface Plane permits MplsPlane, Srv6Plane {
  Igp igp();

  /** Whether a segment can end at a node, with so many more to follow. */
  boolean hasNodeSid(int node, int segmentsAfter);

  /** Whether a router can begin a node segment to the target. */
  boolean starts(int node, int target);

  /** Whether a node segment to the target survives a router on its way. */
  boolean passes(int node, int target);

  /** Whether a node's SID works over every stretch over which the other's does. */
  boolean worksWherever(int node, int other);

  /**
   * Whether one SID crosses a link; across a LAN, {@code onward} is the link out of the pseudonode,
   * and otherwise {@link Topology#NONE}.
   */
  boolean hasLinkSid(int link, int onward, Protection protection, int segmentsAfter);

  /** Whether a link's SID also brings traffic to that link, as SRv6's End.X does. */
  boolean routesToLinkSids();

  /** The plane of a request for segment routing. */
  static Plane of(Topology topology, PathRequest request, int destination) {
    return request.type() == PathType.SRV6
        ? Srv6Plane.of(topology, request.algorithm())
        : MplsPlane.of(topology, family(topology, request, destination), request.algorithm());
  }

  /** The address family that a request for segment routing means. */
  static AddressFamily family(Topology topology, PathRequest request, int destination) {
    AddressFamily asked = request.type() == PathType.SRV6 ? AddressFamily.IPV6 : request.family();
    if (asked != null) {
      return asked;
    }
    Node node = topology.node(destination);
    if (node.kind() == Node.Kind.EXTERNAL_PEER && topology.inDegree(destination) > 0) {
      node = topology.node(topology.from(topology.inLink(destination, 0)));
    }
    boolean hasIpv4 = false;
    boolean hasIpv6 = false;
    for (PrefixSid sid : node.prefixSids()) {
      hasIpv4 |= sid.family() == AddressFamily.IPV4;
      hasIpv6 |= sid.family() == AddressFamily.IPV6;
    }
    boolean namedByIpv6 =
        hasIpv6 && Addresses.parse(request.destination()).orElse(null) instanceof Inet6Address;
    return namedByIpv6 || (hasIpv6 && !hasIpv4) ? AddressFamily.IPV6 : AddressFamily.IPV4;
  }

  /** Whether a link has a protected SID, or is the far side of a LAN, which needs none. */
  static boolean isProtectable(Topology topology, int index, PathType type) {
    Link link = topology.link(index);
    return topology.node(topology.from(index)).isPseudonode()
        || (type == PathType.SRV6
            ? link.endXSids().stream().anyMatch(Srv6Sid::isProtected)
            : link.adjacencySids().stream().anyMatch(AdjacencySid::isProtected));
  }

  /** How well a SID suits a protection mode: lower is better, and negative is not allowed. */
  static int rank(boolean isProtected, Protection protection) {
    return switch (protection) {
      case PREFERRED -> isProtected ? 0 : 1;
      case MANDATORY -> isProtected ? 0 : -1;
      case UNPROTECTED_PREFERRED -> isProtected ? 1 : 0;
      case NONE -> isProtected ? -1 : 0;
    };
  }
}
