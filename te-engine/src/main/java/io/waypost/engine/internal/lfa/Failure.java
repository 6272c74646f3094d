package io.waypost.engine.internal.lfa;

import io.waypost.engine.internal.graph.Arcs;
import io.waypost.engine.internal.graph.Graph;
import io.waypost.engine.internal.routing.MplsPlane;
import io.waypost.engine.internal.routing.NextHops;
import io.waypost.engine.internal.routing.Spread;
import io.waypost.engine.topology.Topology;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** A failed link, or the router beyond it, as the router before it sees it; and who is unharmed. */
final class Failure {
  final Topology topology;
  final MplsPlane plane;
  final int link;

  /** The router that repairs. */
  final int router;

  final int destination;

  /** The router that is taken to have failed with the link, or {@link Topology#NONE}. */
  final int node;

  private final Arcs arcs;

  /** A way from one router to the next: a link and, across a LAN, the one onward. */
  record NextHop(int link, int onward, int router) {}

  Failure(Topology topology, MplsPlane plane, int link, int destination, int node) {
    this.topology = topology;
    this.plane = plane;
    this.link = link;
    this.destination = destination;
    this.node = node;
    router = topology.from(link);
    arcs = Graph.of(topology).arcs;
  }

  /** Whether a repair may cross a link: it works, and the router's SPF for this link sees it. */
  boolean spares(int other) {
    return other != link
        && other != topology.reverse(link)
        && arcs.to[other] != node
        && plane.igp().shareArea(link, other);
  }

  /** P-space: a neighbour reaches this node without the failure. */
  boolean isReachedFrom(int neighbor, int target) {
    return avoids(neighbor, target, router)
        && (node == Topology.NONE || avoids(neighbor, target, node));
  }

  /** Q-space: from this node on, the traffic arrives without the failure. */
  boolean goesOnFrom(int from) {
    return from == destination
        || (node == Topology.NONE
            ? avoids(from, arcs.to[link], router)
            : isReachedFrom(from, destination));
  }

  /** Whether no shortest path between two nodes passes a third. */
  boolean avoids(int from, int to, int avoided) {
    NextHops nextHops = plane.igp().flat.between(from, to);
    Spread spread = Spread.fresh(arcs).start(from, 1);
    return spread.follow(arcs, nextHops, true)
        && IntStream.range(0, spread.nodeCount()).noneMatch(i -> spread.node(i) == avoided);
  }

  /** The hops from a router over some links, but not to an overloaded router on the way. */
  List<NextHop> hops(int from, IntPredicate over) {
    var hops = new ArrayList<NextHop>();
    for (int first : linksFrom(from, over)) {
      if (arcs.pseudonode[arcs.to[first]]) {
        Arrays.stream(linksFrom(arcs.to[first], over))
            .forEach(onward -> hops.add(new NextHop(first, onward, arcs.to[onward])));
      } else {
        hops.add(new NextHop(first, Topology.NONE, arcs.to[first]));
      }
    }
    hops.removeIf(
        hop ->
            hop.router() == from
                || (hop.router() != destination
                    && plane
                        .igp()
                        .overload
                        .stopsAfter(hop.onward() == Topology.NONE ? hop.link() : hop.onward())));
    return hops;
  }

  private int[] linksFrom(int from, IntPredicate over) {
    return Arrays.stream(arcs.out.link, arcs.out.start[from], arcs.out.start[from + 1])
        .filter(over)
        .toArray();
  }
}
