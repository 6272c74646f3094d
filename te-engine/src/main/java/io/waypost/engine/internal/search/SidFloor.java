package io.waypost.engine.internal.search;

import io.waypost.engine.internal.routing.NextHops;
import io.waypost.engine.internal.routing.Plane;
import io.waypost.engine.internal.routing.Spread;

/**
 * The fewest segments that the start of a route could need, were every SID to exist and work. Any
 * part of a shortest path is one too, so making each segment as long as possible is best.
 */
final class SidFloor {
  private final Problem problem;
  private final Plane plane;
  private int[] links = new int[0];

  /** By the number of links: the segments so far, and where the last one starts. */
  private final int[] segments;

  /** Equal to its own index where the last segment ends with a link's SID and cannot grow. */
  private final int[] start;

  /** Holds for a network of one area only. */
  SidFloor(Problem problem, Plane plane) {
    this.problem = problem;
    this.plane = plane;
    segments = new int[problem.arcs.nodeCount + 1];
    start = new int[segments.length];
  }

  /** Whether the first {@code end} links may fit the limit. Shorter starts must have been asked. */
  boolean fits(int[] route, int end) {
    links = route;
    if (problem.arcs.pseudonode[node(end)]) {
      return true;
    }
    int router = problem.arcs.pseudonode[node(end - 1)] ? lastRouter(end - 1) : end - 1;
    boolean open = start[router] < router;
    if (open && isShortest(start[router], end)) {
      segments[end] = segments[router];
      start[end] = start[router];
    } else if (open && plane.routesToLinkSids()) {
      segments[end] = segments[router];
      start[end] = end;
    } else {
      segments[end] = segments[router] + 1;
      start[end] = isShortest(router, end) ? router : end;
    }
    // With no segment to spare, the last one must go all the way.
    return segments[end] < problem.maxSegments
        || (segments[end] == problem.maxSegments
            && (node(end) == problem.destination || leadsToDestination(start[end], end)));
  }

  private boolean leadsToDestination(int from, int end) {
    return from < end
        && (plane.routesToLinkSids()
            || plane.igp().known.toward(problem.destination).usesAll(links, from, end));
  }

  private boolean isShortest(int from, int end) {
    NextHops nextHops = plane.igp().known.between(node(from), node(end));
    return nextHops.usesAll(links, from, end)
        && (problem.request.allowsEcmp()
            || Spread.fresh(problem.arcs)
                .start(node(from), 1)
                .follow(problem.arcs, nextHops, false));
  }

  private int lastRouter(int from) {
    int position = from;
    while (problem.arcs.pseudonode[node(position)]) {
      position--;
    }
    return position;
  }

  private int node(int position) {
    return position == 0 ? problem.source : problem.arcs.to[links[position - 1]];
  }
}
