package io.waypost.engine.internal.search;

import io.waypost.engine.internal.trace.Ends;
import io.waypost.engine.internal.trace.Waypoints;
import io.waypost.engine.path.Hop;
import io.waypost.engine.path.PathRequest;
import io.waypost.engine.path.PathType;
import io.waypost.engine.path.Reason;
import io.waypost.engine.topology.Topology;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What rules a request out before any search. */
public final class RequestCheck {
  private RequestCheck() {}

  /** Why no search can begin, or null. */
  public static @Nullable Reason fault(Topology topology, PathRequest request) {
    int source = topology.nodeIndex(request.source());
    Set<Integer> destinations = Ends.destinations(topology, request.destination());
    if (source == Topology.NONE) {
      return new Reason(
          Reason.Code.UNKNOWN_SOURCE, "source: there is no node '" + request.source() + "'");
    }
    if (destinations.isEmpty()) {
      return new Reason(
          Reason.Code.UNKNOWN_DESTINATION,
          "destination: there is no node '" + request.destination() + "'");
    }
    if (destinations.contains(source)) {
      return invalid("source and destination are both " + topology.node(source).name());
    }
    int destination = destinations.iterator().next();
    if (topology.node(source).isPseudonode() || topology.node(destination).isPseudonode()) {
      return invalid("a path starts and ends at a router, not at a LAN");
    }
    if (request.type() == PathType.RSVP_TE && request.algorithm() != 0) {
      return invalid("algorithm is for segment routing, not for RSVP-TE");
    }
    return request.via().isEmpty() ? null : viaFault(topology, request, source, destinations);
  }

  /**
   * As {@link #fault}, for the request's own mistakes only, and also those that a search forgives.
   */
  public static Optional<Reason> mistake(Topology topology, PathRequest request) {
    Reason fault = fault(topology, request);
    if (fault != null && fault.code().isBadRequest()) {
      return Optional.of(fault);
    }
    return request.exclude().unknownIn(topology).map(unknown -> invalid("exclude." + unknown));
  }

  private static @Nullable Reason viaFault(
      Topology topology, PathRequest request, int source, Set<Integer> destinations) {
    List<Hop> hops =
        request.via().stream().filter(hop -> Ends.anycastOwners(topology, hop).isEmpty()).toList();
    var via = new Waypoints(topology, source, hops);
    Reason fault = via.fault();
    if (fault != null) {
      return hops.size() < request.via().size() && !fault.code().isBadRequest()
          ? null
          : new Reason(fault.code(), "via: " + fault.message());
    }
    var passed = new HashSet<>(Set.of(source));
    for (int i = 0; i < via.list().size(); i++) {
      int node = via.list().get(i).node();
      if (!passed.add(node) || (destinations.equals(Set.of(node)) && i < via.list().size() - 1)) {
        return new Reason(
            Reason.Code.VIA, "via: the path would pass " + topology.node(node).name() + " twice");
      }
    }
    return null;
  }

  private static Reason invalid(String message) {
    return new Reason(Reason.Code.INVALID, message);
  }
}
