package io.waypost.engine.internal.trace;

import io.waypost.engine.internal.routing.PrefixSids;
import io.waypost.engine.path.Hop;
import io.waypost.engine.path.PathRequest;
import io.waypost.engine.path.ReverseDirection;
import io.waypost.engine.topology.Addresses;
import io.waypost.engine.topology.Link;
import io.waypost.engine.topology.Prefix;
import io.waypost.engine.topology.Topology;
import java.net.InetAddress;
import java.util.List;
import java.util.Set;

/** What the names in a request stand for. */
public final class Ends {
  private Ends() {}

  /** The nodes at which a request may end: one, or each owner of an anycast address. */
  public static Set<Integer> destinations(Topology topology, String destination) {
    int node = topology.nodeIndex(destination);
    if (node != Topology.NONE && topology.node(node).name().equals(destination)) {
      return Set.of(node);
    }
    Set<Integer> owners =
        Addresses.parse(destination)
            .map(address -> anycastOwners(topology, address))
            .orElse(Set.of());
    return !owners.isEmpty() ? owners : node == Topology.NONE ? Set.of() : Set.of(node);
  }

  /** The owners of the anycast address that a hop names; empty for any other hop. */
  public static Set<Integer> anycastOwners(Topology topology, Hop hop) {
    Set<Integer> owners = Set.of();
    if (hop instanceof Hop.AtAddress at) {
      owners = anycastOwners(topology, at.address());
    } else if (hop instanceof Hop.AtNode at) {
      owners = destinations(topology, at.node());
    }
    return owners.size() > 1 ? owners : Set.of();
  }

  /** The owners of an address that is no router's own, if it has an anycast SID. */
  private static Set<Integer> anycastOwners(Topology topology, InetAddress address) {
    int node = topology.nodeIndex(address);
    if (node != Topology.NONE
        && (address.equals(topology.node(node).routerId())
            || address.equals(topology.node(node).routerIdV6()))) {
      return Set.of();
    }
    return PrefixSids.of(topology).owners(Prefix.host(address));
  }

  /** The request for the way back of a bidirectional one, between the path's real ends. */
  public static PathRequest reversed(
      PathRequest request, ReverseDirection back, String source, String destination) {
    return request.toBuilder()
        .source(destination)
        .destination(source)
        .reverse(null)
        .ecmp(false)
        .via(List.of())
        .currentLinks(List.of())
        .msd(Link.UNKNOWN)
        .bandwidthBps(back.bandwidthBps())
        .bounds(request.bounds().toBuilder().sids(back.maxSids()).build())
        .build();
  }
}
