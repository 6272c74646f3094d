package io.waypost.engine.internal.search;

import static java.util.Objects.requireNonNull;

import io.waypost.engine.internal.graph.LinkTable;
import io.waypost.engine.internal.routing.Srv6Plane;
import io.waypost.engine.internal.trace.TracedPath;
import io.waypost.engine.path.Objective;
import io.waypost.engine.topology.Topology;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.IntStream;

/**
 * The best verified path. Cheap first, exact always: if the best route can be encoded within the
 * SID limit nothing beats it, and only otherwise does the search count segments.
 */
public final class PathSearch {
  /** What the queue of candidate routes may hold: 100 MB. */
  private static final long MAX_QUEUE_BITS = 800_000_000;

  private PathSearch() {}

  public static Solution best(Problem problem, Deadline deadline) {
    if (problem.request.bounds().minDelayUs() > 0) {
      return DelayRangeSearch.best(problem, deadline);
    }
    Solution best = oneWay(problem, deadline);
    if (problem.back != null) {
      best = coRouted(problem, problem.back, best, deadline);
    } else if (!best.proven
        && problem.plane instanceof Srv6Plane srv6
        && srv6.slotsPerContainer() > 1) {
      best = byEnumeration(problem, best, deadline);
    }
    int[] current = problem.currentRoute();
    if (current == null
        || Problem.sum(current, problem.cost) > best.cost
        || Arrays.equals(current, best.links)) {
      return best;
    }
    TracedPath kept = Encoder.encode(problem, current);
    return kept == null ? best : Solution.of(kept, Problem.sum(current, problem.cost), best.proven);
  }

  private static Solution oneWay(Problem problem, Deadline deadline) {
    Solution route = RouteSearch.best(problem, deadline);
    if (!route.exists()) {
      return route;
    }
    TracedPath path = Encoder.oneWay(problem, route.links);
    if (path != null) {
      return Solution.of(path, route.cost, route.proven);
    }
    if (problem.plane == null) {
      // The verifier disagrees, so the overlay has changed meanwhile.
      return Solution.none(false);
    }
    Solution best = firstGuess(problem);
    if (best.cost <= route.cost) {
      return best.proven(route.proven);
    }
    LabelSearch.Outcome outcome =
        new LabelSearch(problem, problem.plane, best.cost - 1, deadline).run();
    if (outcome.steps() == null) {
      return best.proven(outcome.proven());
    }
    path = Spelling.verified(problem, outcome.steps());
    return path == null ? best.proven(false) : Solution.of(path, outcome.cost(), outcome.proven());
  }

  /** Routes that tend to need few SIDs: they bound the search, and stand in if time runs out. */
  private static Solution firstGuess(Problem problem) {
    Solution best = Solution.none(true);
    LinkTable table = problem.graph.links(problem.request.type());
    var weights =
        new ArrayList<>(
            List.of(requireNonNull(problem.plane).igp().cost, table.cost(Objective.HOPS)));
    if (problem.admission.admitsPartly()) {
      weights.add(problem.cost);
    }
    for (long[] weight : weights) {
      int[] links =
          RouteSearch.shortest(
              problem,
              weight,
              link -> problem.admission.test(link) && problem.admission.hasRoom(link, 1));
      TracedPath path =
          links != null && Problem.sum(links, problem.cost) < best.cost && problem.accepts(links)
              ? Encoder.oneWay(problem, links)
              : null;
      best = path == null ? best : Solution.of(path, problem.costOf(path), true);
    }
    return best;
  }

  private static Solution coRouted(
      Problem problem, Problem back, Solution forward, Deadline deadline) {
    TracedPath both = forward.path == null ? null : Encoder.withWayBack(problem, forward.path);
    if (both != null) {
      return Solution.of(both, forward.cost, forward.proven);
    }
    if (!forward.exists() && forward.proven) {
      return forward;
    }
    // The best way back, turned round, is a first guess; if there is none, nothing will do.
    Solution other = oneWay(back, deadline);
    if (!other.exists() && other.proven) {
      return other;
    }
    int[] turned =
        IntStream.range(0, other.links.length)
            .map(i -> problem.topology.reverse(other.links[other.links.length - 1 - i]))
            .toArray();
    both =
        Arrays.stream(turned).noneMatch(link -> link == Topology.NONE) && problem.accepts(turned)
            ? Encoder.encode(problem, turned)
            : null;
    return byEnumeration(
        problem,
        both == null ? Solution.none(false) : Solution.of(both, problem.costOf(both), false),
        deadline);
  }

  /**
   * For what labels do not track, the way back's SIDs and the packing of micro-SIDs: goes through
   * the routes in order of cost (Lawler 1972) until one can be encoded.
   */
  private static Solution byEnumeration(Problem problem, Solution fallback, Deadline deadline) {
    record Candidate(BitSet barred, Solution route, int serial) {}
    var queue =
        new PriorityQueue<>(
            Comparator.comparingLong((Candidate each) -> each.route().cost)
                .thenComparingInt(Candidate::serial));
    queue.add(new Candidate(new BitSet(), RouteSearch.best(problem, deadline), 0));
    long bitsPerCandidate = Math.max(4096, problem.topology.linkCount());
    boolean proven = !problem.request.allowsEcmp();
    int serial = 0;
    while (!queue.isEmpty() && queue.element().route().cost < fallback.cost) {
      Candidate candidate = queue.remove();
      TracedPath path = Encoder.encode(problem, candidate.route().links);
      if (path != null) {
        return Solution.of(path, candidate.route().cost, proven && candidate.route().proven);
      }
      if (deadline.hasPassed() || queue.size() * bitsPerCandidate > MAX_QUEUE_BITS) {
        return fallback.proven(false);
      }
      var forced = (BitSet) candidate.barred().clone();
      for (int link : candidate.route().links) {
        var barred = (BitSet) forced.clone();
        barred.set(link);
        Solution route = RouteSearch.best(problem.barring(barred), deadline);
        proven &= route.proven;
        if (route.cost < fallback.cost) {
          queue.add(new Candidate(barred, route, ++serial));
        }
        problem.arcs.out.mark(problem.arcs.from[link], forced);
        forced.clear(link);
      }
    }
    return fallback.proven(proven && !deadline.hasPassed());
  }
}
