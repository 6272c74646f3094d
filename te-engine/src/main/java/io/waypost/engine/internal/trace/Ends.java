package io.waypost.engine.internal.trace;

import io.waypost.engine.internal.routing.PrefixSids;
import io.waypost.engine.path.Hop;
import io.waypost.engine.path.PathRequest;
import io.waypost.engine.path.ReverseDirection;
import io.waypost.engine.topology.Addresses;
import io.waypost.engine.topology.Link;
import io.waypost.engine.topology.Prefix;
import io.waypost.engine.topology.PrefixSid;
import io.waypost.engine.topology.Topology;
import java.net.InetAddress;
import java.util.Comparator;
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
    int named = Topology.NONE;
    if (hop instanceof Hop.AtAddress at) {
      owners = anycastOwners(topology, at.address());
      named = topology.nodeIndex(at.address());
    } else if (hop instanceof Hop.AtNode at) {
      owners = destinations(topology, at.node());
      named = topology.nodeIndex(at.node());
    }
    // An anycast address still is one when a single owner is left.
    return owners.size() > 1 || named == Topology.NONE ? owners : Set.of();
  }

  /**
   * The metrics at which the owners in {@code choice} advertise the request's anycast addresses.
   */
  public static long prefixMetrics(Topology topology, PathRequest request, PathRequest choice) {
    long sum = prefixMetric(topology, request, request.destination(), choice.destination());
    for (int i = 0; i < request.via().size(); i++) {
      if (choice.via().get(i) instanceof Hop.AtNode owner) {
        Hop hop = request.via().get(i);
        String asked =
            hop instanceof Hop.AtAddress at
                ? Addresses.format(at.address())
                : ((Hop.AtNode) hop).node();
        sum += prefixMetric(topology, request, asked, owner.node());
      }
    }
    return sum;
  }

  private static long prefixMetric(
      Topology topology, PathRequest request, String asked, String owner) {
    Prefix prefix =
        asked.equals(owner) ? null : Addresses.parse(asked).map(Prefix::host).orElse(null);
    if (prefix == null) {
      return 0;
    }
    return topology.node(topology.nodeIndex(owner)).prefixSids().stream()
        .filter(sid -> prefix.equals(sid.prefix()))
        .min(Comparator.comparing(sid -> sid.algorithm() != request.algorithm()))
        .map(PrefixSid::metric)
        .orElse(0L);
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
