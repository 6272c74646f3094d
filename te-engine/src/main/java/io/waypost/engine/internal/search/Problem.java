package io.waypost.engine.internal.search;

import io.waypost.engine.internal.graph.Arcs;
import io.waypost.engine.internal.graph.Dijkstra;
import io.waypost.engine.internal.graph.Graph;
import io.waypost.engine.internal.graph.LinkTable;
import io.waypost.engine.internal.graph.Measure;
import io.waypost.engine.internal.routing.Plane;
import io.waypost.engine.internal.routing.Srv6Plane;
import io.waypost.engine.internal.trace.Ends;
import io.waypost.engine.internal.trace.SidLimit;
import io.waypost.engine.internal.trace.TracedPath;
import io.waypost.engine.internal.trace.Waypoints;
import io.waypost.engine.path.Encoding;
import io.waypost.engine.path.Objective;
import io.waypost.engine.path.Overlay;
import io.waypost.engine.path.PathRequest;
import io.waypost.engine.path.PathType;
import io.waypost.engine.path.Protection;
import io.waypost.engine.path.ReverseDirection;
import io.waypost.engine.topology.Topology;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A request resolved against a snapshot: indexes and arrays in place of names and records. */
public final class Problem {
  public final Topology topology;
  public final Graph graph;
  public final Arcs arcs;
  public final PathRequest request;
  public final Overlay overlay;
  public final int source;
  public final int destination;

  /** Null for RSVP-TE. */
  public final @Nullable Plane plane;

  /** What to minimise, by link. */
  public final long[] cost;

  public final List<Limit> limits;

  /** To be passed in order. How each is entered is seen to by the admission. */
  public final List<Waypoints.Waypoint> waypoints;

  public final Admission admission;

  /** The most segments, over whichever first link allows most. */
  public final int maxSegments;

  /** The way back, for a bidirectional request. */
  public final @Nullable Problem back;

  /** A bound on the sum of a metric. */
  public static final class Limit {
    public final long[] weight;
    public final long max;

    Limit(long[] weight, long max) {
      this.weight = weight;
      this.max = max;
    }
  }

  /** The request must have passed {@link RequestCheck#fault}. */
  public Problem(Topology topology, PathRequest request, Overlay overlay) {
    this.topology = topology;
    this.request = request;
    graph = Graph.of(topology);
    LinkTable table = graph.links(request.type());
    this.overlay = table.restrict(overlay);
    arcs = graph.arcs;
    source = topology.nodeIndex(request.source());
    destination = topology.nodeIndex(request.destination());
    plane = request.type() == PathType.RSVP_TE ? null : Plane.of(topology, request, destination);
    cost =
        plane != null && request.objective() == Objective.IGP
            ? plane.igp().cost
            : table.cost(request.objective());
    maxSegments = plane == null ? Integer.MAX_VALUE : mostSegments();
    limits = limits(table);
    var via = new Waypoints(topology, source, request.via());
    waypoints = via.list().stream().filter(waypoint -> waypoint.node() != destination).toList();
    ReverseDirection reverse = request.reverse();
    back =
        reverse == null
            ? null
            : new Problem(
                topology,
                Ends.reversed(request, reverse, request.source(), request.destination()),
                overlay);
    admission =
        new Admission(
            graph,
            request,
            this.overlay,
            source,
            destination,
            plane == null ? null : plane.igp(),
            back == null ? null : back.admission,
            BarredLinks.of(graph, request, source, via));
  }

  private Problem(Problem other, Admission admission) {
    topology = other.topology;
    graph = other.graph;
    arcs = other.arcs;
    request = other.request;
    overlay = other.overlay;
    source = other.source;
    destination = other.destination;
    plane = other.plane;
    cost = other.cost;
    limits = other.limits;
    waypoints = other.waypoints;
    maxSegments = other.maxSegments;
    back = other.back;
    this.admission = admission;
  }

  /** The same problem without some more links. */
  public Problem barring(BitSet links) {
    return new Problem(this, admission.barring(links));
  }

  /** Each link's delay; negative where it has none. */
  public long[] delays() {
    return graph.links(request.type()).metric(Objective.DELAY);
  }

  public boolean usesNodeSids() {
    return plane != null
        && request.encoding() != Encoding.ADJACENCY
        && request.protection() != Protection.NONE;
  }

  /** The most segments for traffic that leaves the head-end by a link. */
  int maxSegmentsOver(int firstLink) {
    long depth = SidLimit.depth(topology, request, firstLink);
    return (int)
        Math.min(
            request.bounds().sids(),
            plane instanceof Srv6Plane srv6 ? depth * srv6.slotsPerContainer() : depth);
  }

  /** Whether links form an admitted simple path that passes the waypoints and meets the bounds. */
  public boolean accepts(int[] links) {
    var visited = new BitSet();
    int at = source;
    int passed = 0;
    for (int link : links) {
      if (arcs.from[link] != at || visited.get(arcs.to[link]) || !admission.test(link)) {
        return false;
      }
      at = arcs.to[link];
      visited.set(at);
      passed += passed < waypoints.size() && waypoints.get(passed).node() == at ? 1 : 0;
    }
    for (Limit limit : limits) {
      if (sum(links, limit.weight) > limit.max) {
        return false;
      }
    }
    return at == destination && passed == waypoints.size();
  }

  /** The cost of a path's worst branch. */
  public long costOf(TracedPath path) {
    if (!path.hasBranches()) {
      return sum(path.indexes(), cost);
    }
    var longest = new HashMap<Integer, Long>();
    for (int link : path.indexes()) {
      longest.merge(
          arcs.to[link], longest.getOrDefault(arcs.from[link], 0L) + cost[link], Math::max);
    }
    return Collections.max(longest.values());
  }

  /** The links now in use, if they are a route that this problem accepts. */
  public int @Nullable [] currentRoute() {
    if (request.currentLinks().isEmpty()) {
      return null;
    }
    int[] links = request.currentLinks().stream().mapToInt(topology::linkIndex).toArray();
    return Arrays.stream(links).noneMatch(link -> link == Topology.NONE) && accepts(links)
        ? links
        : null;
  }

  public static long sum(int[] links, long[] weight) {
    long sum = 0;
    for (int link : links) {
      sum += weight[link];
    }
    return sum;
  }

  private int mostSegments() {
    int most = 0;
    for (int i = arcs.out.start[source]; i < arcs.out.start[source + 1]; i++) {
      most = Math.max(most, maxSegmentsOver(arcs.out.link[i]));
    }
    return most;
  }

  private List<Limit> limits(LinkTable table) {
    var all = new ArrayList<Limit>(0);
    for (Objective metric : Objective.values()) {
      long max = Measure.bound(request.bounds(), metric);
      if (metric == Objective.HOPS && plane != null && !usesNodeSids()) {
        max = Math.min(max, maxSegments);
      }
      if (max < Dijkstra.FAR) {
        all.add(new Limit(table.metric(metric), max));
      }
    }
    return all;
  }
}
