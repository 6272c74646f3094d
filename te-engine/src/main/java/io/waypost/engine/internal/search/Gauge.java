package io.waypost.engine.internal.search;

import io.waypost.engine.internal.graph.Dijkstra;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** One metric along a route that is being built: what is spent, and what must at least follow. */
final class Gauge {
  private static final int FIRST_NODES = 8;

  final long[] weight;

  /** The total over the route's first so many links. */
  long[] spent = new long[1];

  private final Problem problem;

  /** By stage, the number of waypoints passed: towards the next one, or the destination. */
  private final @Nullable Horizon[] horizons;

  /** By stage: the least total from its end to the destination. */
  private final long[] beyond;

  Gauge(Problem problem, long[] weight) {
    this.problem = problem;
    this.weight = weight;

    horizons = new Horizon[problem.waypoints.size() + 1];
    beyond = new long[horizons.length];
    for (int stage = horizons.length - 2; stage >= 0; stage--) {
      int[] links = problem.graph.paths(weight).path(problem.admission, end(stage), end(stage + 1));
      beyond[stage] =
          links == null
              ? Dijkstra.FAR
              : Math.min(Dijkstra.FAR, beyond[stage + 1] + Problem.sum(links, weight));
    }
  }

  void allowLinks(int count) {
    spent = Arrays.copyOf(spent, count + 1);
  }

  Horizon horizon(int stage) {
    Horizon horizon = horizons[stage];
    if (horizon == null) {
      horizon = new Horizon(problem, weight, end(stage), beyond[stage]);
      horizon.widen(FIRST_NODES);
      horizons[stage] = horizon;
    }
    return horizon;
  }

  private int end(int stage) {
    return stage < problem.waypoints.size()
        ? problem.waypoints.get(stage).node()
        : problem.destination;
  }
}
