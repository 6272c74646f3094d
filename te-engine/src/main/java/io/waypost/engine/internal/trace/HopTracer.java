package io.waypost.engine.internal.trace;

import io.waypost.engine.internal.graph.Arcs;
import io.waypost.engine.internal.graph.Graph;
import io.waypost.engine.internal.routing.Overload;
import io.waypost.engine.path.Hop;
import io.waypost.engine.path.Objective;
import io.waypost.engine.path.PathType;
import io.waypost.engine.path.Reason;
import io.waypost.engine.path.Trace;
import io.waypost.engine.topology.AddressFamily;
import io.waypost.engine.topology.Topology;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** Follows the hops of an RSVP-TE route. */
public final class HopTracer {
  private HopTracer() {}

  public static Trace trace(Topology topology, int headEnd, List<Hop> hops) {
    var waypoints = new Waypoints(topology, headEnd, hops);
    Reason fault = waypoints.fault();
    if (fault != null) {
      return Journey.broken(Reason.Code.ROUTE, fault.message());
    }
    var journey = new Journey(topology, PathType.RSVP_TE, headEnd);
    for (Waypoints.Waypoint waypoint : waypoints.list()) {
      int[] links =
          waypoint.link() != Topology.NONE
              ? new int[] {waypoint.link()}
              : way(topology, journey, waypoint);
      if (links == null) {
        return Journey.broken(
            Reason.Code.UNREACHABLE,
            "no "
                + (waypoint.strict() ? "link" : "route")
                + " that is up leads from "
                + journey.here()
                + " to "
                + topology.node(waypoint.node()).name());
      }
      Reason reason = cross(topology, journey, links);
      if (reason != null) {
        return new Trace.Broken(reason);
      }
    }
    return journey.finish(List.of());
  }

  public static Trace ofLinks(Topology topology, int[] links) {
    return ofLinks(topology, PathType.RSVP_TE, links);
  }

  /** A path without segments, whose metrics are those that paths of a type go by. */
  public static Trace ofLinks(Topology topology, PathType type, int[] links) {
    if (links.length == 0) {
      return Journey.broken(Reason.Code.ROUTE, "the path has no links");
    }
    var journey = new Journey(topology, type, topology.from(links[0]));
    Reason reason = cross(topology, journey, links);
    return reason == null ? journey.finish(List.of()) : new Trace.Broken(reason);
  }

  private static @Nullable Reason cross(Topology topology, Journey journey, int[] links) {
    for (int link : links) {
      Reason reason =
          topology.from(link) == journey.at()
              ? journey.cross(link)
              : new Reason(
                  Reason.Code.ROUTE,
                  Words.link(topology, link) + " does not start at " + journey.here());
      if (reason != null) {
        return reason;
      }
    }
    return null;
  }

  /** The cheapest link or LAN to a strict hop, or a shortest route to a loose one. */
  private static int @Nullable [] way(
      Topology topology, Journey journey, Waypoints.Waypoint waypoint) {
    Graph graph = Graph.of(topology);
    Arcs arcs = graph.arcs;
    int from = journey.at();
    int to = waypoint.node();
    long[] igp = graph.links(PathType.SR_MPLS).metric(Objective.IGP);
    IntPredicate direct =
        link ->
            arcs.from[link] == from
                ? arcs.to[link] == to || arcs.pseudonode[arcs.to[link]]
                : arcs.pseudonode[arcs.from[link]] && arcs.to[link] == to;
    Overload overload = Overload.of(graph.topology, AddressFamily.IPV4);
    IntPredicate any = link -> !overload.stopsAfter(link) || arcs.to[link] == to;
    int[] links = graph.paths(igp).path(waypoint.strict() ? direct : any, from, to);
    if (links != null && !waypoint.strict()) {
      journey.markUncertain();
      journey.addRouted(
          new TracedPath.Routed(from, to, Arrays.stream(links).mapToLong(link -> igp[link]).sum()));
    }
    return links;
  }
}
