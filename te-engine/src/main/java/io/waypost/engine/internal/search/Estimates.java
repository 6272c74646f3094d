package io.waypost.engine.internal.search;

import io.waypost.engine.internal.graph.Dijkstra;
import io.waypost.engine.internal.trace.Waypoints;

/** Lower bounds on a metric from the source, through the waypoints before a node, to that node. */
final class Estimates {
  /** By stage, the number of waypoints that lie before the node. */
  private final long[] toStage;

  private final long[][] withinStage;

  Estimates(Problem problem, long[] weight) {
    int stages = problem.waypoints.size() + 1;
    toStage = new long[stages];
    withinStage = new long[stages][0];
    int start = problem.source;
    for (int stage = 0; stage < stages; stage++) {
      Waypoints.Waypoint next = stage + 1 < stages ? problem.waypoints.get(stage) : null;
      // No search wanders between a strict hop and the one before, so that needs no table.
      if (next == null || !next.strict()) {
        withinStage[stage] =
            new Dijkstra(problem.arcs, problem.arcs.out, weight, problem.admission)
                .root(start, 0)
                .run();
      }
      if (next != null) {
        int[] links = problem.graph.paths(weight).path(problem.admission, start, next.node());
        toStage[stage + 1] =
            links == null
                ? Dijkstra.FAR
                : Math.min(Dijkstra.FAR, toStage[stage] + Problem.sum(links, weight));
        start = next.node();
      }
    }
  }

  /** At least {@link Dijkstra#FAR} if the node cannot be reached. */
  long to(int node, int stage) {
    long[] within = withinStage[stage];
    return toStage[stage] + (within.length == 0 ? 0 : within[node]);
  }
}
