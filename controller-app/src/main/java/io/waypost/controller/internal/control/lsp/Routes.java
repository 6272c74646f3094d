package io.waypost.controller.internal.control.lsp;

import io.waypost.controller.internal.control.router.Route;
import io.waypost.engine.Forwarding;
import io.waypost.engine.path.Hop;
import io.waypost.engine.path.Path;
import io.waypost.engine.path.Reason;
import io.waypost.engine.path.Trace;
import io.waypost.engine.topology.Addresses;
import io.waypost.engine.topology.Topology;
import java.net.InetAddress;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Converts between EROs or RROs and paths through a snapshot. */
public final class Routes {
  /** Where a route from a head-end leads; hops that stop short reach the destination by the IGP. */
  public static Trace trace(
      Topology topology, int headEnd, Route route, @Nullable InetAddress destination) {
    if (headEnd == Topology.NONE) {
      return new Trace.Broken(
          new Reason(Reason.Code.UNKNOWN_SOURCE, "its head-end is not in the topology"));
    } else if (route instanceof Route.Labels stack) {
      return Forwarding.ofLabels(topology, headEnd, stack.labels());
    } else if (route instanceof Route.Sids list) {
      return Forwarding.ofSrv6Sids(topology, headEnd, list.sids());
    }
    var hops = new ArrayList<>(((Route.Hops) route).hops());
    int tail = destination == null ? Topology.NONE : topology.nodeIndex(destination);
    if (tail != Topology.NONE) {
      hops.add(new Hop.AtNode(topology.node(tail).name(), true));
    }
    return Forwarding.ofHops(topology, headEnd, hops);
  }

  /** The route that a router holds once it has installed a path. */
  public static Route of(Path path) {
    return path.segments().isEmpty()
        ? new Route.Hops(hopsOver(path.linkIds()))
        : Route.ofSegments(path);
  }

  public static List<Hop> hopsOver(List<String> linkIds) {
    return linkIds.stream().<Hop>map(id -> new Hop.OverLink(id, false)).toList();
  }

  /** Where the same ERO leads in another snapshot; null if nowhere. */
  public static @Nullable Path retrace(Topology topology, Path path) {
    return trace(topology, topology.nodeIndex(path.source()), of(path), null)
            instanceof Trace.Forwarded forwarded
        ? forwarded.path()
        : null;
  }

  /** Whether both have the same ERO. */
  public static boolean sameInstructions(@Nullable Path one, @Nullable Path other) {
    return one == other || (one != null && other != null && of(one).equals(of(other)));
  }

  public static boolean sameLinks(@Nullable Path one, @Nullable Path other) {
    if (one == other || one == null || other == null) {
      return one == other;
    }
    boolean same = one.linkCount() == other.linkCount();
    for (int i = 0; same && i < one.linkCount(); i++) {
      same = one.links().get(i).id().equals(other.links().get(i).id());
    }
    return same;
  }

  /** The ids of the links that lead back along a path; empty if one has no other direction. */
  public static List<String> mirrored(Topology topology, Path path) {
    var back = new ArrayList<String>();
    for (int i = path.linkCount() - 1; i >= 0; i--) {
      int reverse = topology.reverse(path.linkIndex(i));
      if (reverse == Topology.NONE) {
        return List.of();
      }
      back.add(topology.link(reverse).id());
    }
    return back;
  }

  /** The endpoint of a colour-only policy (RFC 9256 section 8.8.1). */
  public static boolean isNullEndpoint(String destination) {
    return (destination.startsWith("0") || destination.startsWith(":"))
        && Addresses.parse(destination).filter(InetAddress::isAnyLocalAddress).isPresent();
  }
}
