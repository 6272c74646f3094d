package io.waypost.engine.internal.search;

import io.waypost.engine.internal.graph.ShortestPaths;
import io.waypost.engine.internal.routing.Plane;
import io.waypost.engine.topology.Topology;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The best route that meets a problem's link constraints, waypoints and bounds, SIDs aside. */
public final class RouteSearch {
  private RouteSearch() {}

  public static Solution best(Problem problem, Deadline deadline) {
    int[] shortest = shortest(problem, problem.cost, problem.admission);
    if (shortest == null) {
      return Solution.none(true);
    }
    boolean plain = problem.limits.isEmpty() && problem.waypoints.isEmpty();
    Solution best =
        plain || problem.accepts(shortest)
            ? Solution.route(problem, shortest, true)
            : bounded(problem, Problem.sum(shortest, problem.cost), deadline);
    int[] current = problem.currentRoute();
    return current != null && Problem.sum(current, problem.cost) <= best.cost
        ? Solution.route(problem, current, best.proven)
        : best;
  }

  private static Solution bounded(Problem problem, long lowerBound, Deadline deadline) {
    Solution best = Solution.none(true);
    for (Problem.Limit limit : problem.limits) {
      int[] least = shortest(problem, limit.weight, problem.admission);
      if (least == null || Problem.sum(least, limit.weight) > limit.max) {
        return Solution.none(true);
      }
      best = better(problem, best, least);
    }
    if (!problem.waypoints.isEmpty()) {
      best = better(problem, best, withoutRepeats(problem, true));
      best = better(problem, best, withoutRepeats(problem, false));
    }
    if (best.cost == lowerBound) {
      return best;
    }
    LabelSearch.Outcome outcome = new LabelSearch(problem, null, best.cost - 1, deadline).run();
    return outcome.steps() == null
        ? best.proven(outcome.proven())
        : Solution.route(problem, links(outcome.steps()), outcome.proven());
  }

  private static Solution better(Problem problem, Solution best, int @Nullable [] links) {
    return links != null && Problem.sum(links, problem.cost) < best.cost && problem.accepts(links)
        ? Solution.route(problem, links, true)
        : best;
  }

  /** Shortest paths from waypoint to waypoint, joined. They may cross each other. */
  static int @Nullable [] shortest(Problem problem, long[] weight, IntPredicate admits) {
    if (problem.waypoints.isEmpty()) {
      ShortestPaths paths = problem.graph.paths(weight);
      Plane plane = problem.plane;
      long[] known =
          plane != null && weight == plane.igp().cost
              ? plane.igp().leastCostsIfKnown(problem.destination)
              : null;
      int[] links =
          known == null
              ? null
              : paths.pathAlong(known, admits, problem.source, problem.destination);
      return links != null ? links : paths.path(admits, problem.source, problem.destination);
    }
    return joined(problem, weight, admits, true, false);
  }

  /** A first guess: each stretch keeps off the nodes of those chosen before it. */
  private static int @Nullable [] withoutRepeats(Problem problem, boolean forwards) {
    return joined(problem, problem.cost, problem.admission, forwards, true);
  }

  private static int @Nullable [] joined(
      Problem problem, long[] weight, IntPredicate admits, boolean forwards, boolean keepApart) {
    int stages = problem.waypoints.size() + 1;
    var taken = new BitSet();
    problem.waypoints.forEach(waypoint -> taken.set(waypoint.node()));
    taken.set(problem.destination);
    int[][] stretches = new int[stages][];
    for (int i = 0; i < stages; i++) {
      int stage = forwards ? i : stages - 1 - i;
      int from = stage == 0 ? problem.source : problem.waypoints.get(stage - 1).node();
      int to = stage == stages - 1 ? problem.destination : problem.waypoints.get(stage).node();
      int[] links =
          problem
              .graph
              .paths(weight)
              .path(
                  link ->
                      (problem.arcs.to[link] == to || !taken.get(problem.arcs.to[link]))
                          && admits.test(link),
                  from,
                  to);
      if (links == null) {
        return null;
      }
      stretches[stage] = links;
      for (int k = 0; keepApart && k < links.length; k++) {
        taken.set(problem.arcs.to[links[k]]);
      }
    }
    return Arrays.stream(stretches).flatMapToInt(Arrays::stream).toArray();
  }

  private static int[] links(List<Step> steps) {
    return steps.stream()
        .map(Step.Direct.class::cast)
        .flatMapToInt(step -> IntStream.of(step.link(), step.onward()))
        .filter(link -> link != Topology.NONE)
        .toArray();
  }
}
