package io.waypost.engine.internal.search;

import static java.util.Objects.requireNonNull;

import io.waypost.engine.internal.graph.Arcs;
import io.waypost.engine.internal.graph.Dijkstra;
import io.waypost.engine.internal.trace.TracedPath;
import io.waypost.engine.path.Hop;
import io.waypost.engine.path.PathRequest;
import io.waypost.engine.path.TieBreak;
import io.waypost.engine.topology.Link;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Among paths of equal cost, picks by the part left free on each one's fullest link. */
final class FillTieBreak {
  /** Ties are a matter of taste, so they get few searches. */
  private static final int MAX_TRIES = 32;

  private final Problem problem;
  private final Deadline deadline;

  /** The admitted links that can lie on a path of the best cost, fullest first. */
  private final List<Scored> candidates = new ArrayList<>();

  private record Scored(int link, double free) {}

  private FillTieBreak(Problem problem, long cost, Deadline deadline) {
    this.problem = problem;
    this.deadline = deadline;
    Arcs arcs = problem.arcs;
    long[] before =
        new Dijkstra(arcs, arcs.out, problem.cost, problem.admission).root(problem.source, 0).run();
    long[] after =
        new Dijkstra(arcs, arcs.in, problem.cost, problem.admission)
            .root(problem.destination, 0)
            .run();
    for (int link = 0; link < arcs.from.length; link++) {
      if (before[arcs.from[link]] + problem.cost[link] + after[arcs.to[link]] <= cost
          && problem.admission.test(link)) {
        candidates.add(new Scored(link, free(link, 1)));
      }
    }
    candidates.sort(Comparator.comparingDouble(Scored::free));
  }

  static Solution apply(Problem problem, Solution best, Deadline deadline) {
    if (problem.request.tieBreak() == TieBreak.NONE
        || best.path == null
        || Arrays.equals(best.links, problem.currentRoute())) {
      return best;
    }
    var tieBreak = new FillTieBreak(problem, best.cost, deadline);
    if (tieBreak.candidates.size() <= best.links.length) {
      return best;
    }
    return (problem.request.tieBreak() == TieBreak.LEAST_FILL
            ? tieBreak.leastFill(best)
            : tieBreak.mostFill(best))
        .proven(best.proven);
  }

  /** Bars every link as full as the fullest in use, for as long as the cost stays the same. */
  private Solution leastFill(Solution first) {
    Solution best = first;
    var barred = new BitSet();
    for (int tries = 0; tries < MAX_TRIES && !deadline.hasPassed(); tries++) {
      double score = score(best);
      candidates.stream()
          .filter(each -> each.free() <= score)
          .forEach(each -> barred.set(each.link()));
      Solution other = PathSearch.best(problem.barring(barred), deadline);
      if (other.cost > best.cost || score(other) <= score) {
        break;
      }
      best = other;
    }
    return best;
  }

  /** Tries the links that are fuller than any in use, fullest first. */
  private Solution mostFill(Solution best) {
    double score = score(best);
    for (Scored each : candidates.subList(0, Math.min(MAX_TRIES, candidates.size()))) {
      for (int position = 0;
          each.free() < score && position <= problem.request.via().size() && !deadline.hasPassed();
          position++) {
        Solution other = over(each.link(), position);
        if (other.cost <= best.cost && score(other) < score) {
          return other;
        }
      }
    }
    return best;
  }

  /** The best path that also crosses a link, at a position among the request's own hops. */
  private Solution over(int link, int position) {
    var via = new ArrayList<>(problem.request.via());
    if (via.size() == PathRequest.MAX_VIA
        || (position < via.size() && !via.get(position).loose())) {
      return Solution.none(true);
    }
    via.add(position, new Hop.OverLink(problem.topology.link(link).id(), true));
    PathRequest request = problem.request.toBuilder().via(via).build();
    return RequestCheck.fault(problem.topology, request) != null
        ? Solution.none(true)
        : PathSearch.best(new Problem(problem.topology, request, problem.overlay), deadline);
  }

  private double score(Solution solution) {
    TracedPath path = requireNonNull(solution.path);
    return IntStream.range(0, path.linkCount())
        .mapToDouble(i -> free(path.linkIndex(i), path.share(i)))
        .min()
        .orElseThrow();
  }

  private double free(int link, double share) {
    if (problem.arcs.pseudonode[problem.arcs.from[link]]) {
      return 1;
    }
    long reservable = problem.overlay.reservableBps(link);
    reservable =
        reservable == Link.UNKNOWN ? problem.topology.link(link).srCapacityBps() : reservable;
    return reservable <= 0
        ? 0
        : (problem.overlay.availableBps(link) - problem.request.bandwidthBps() * share)
            / reservable;
  }
}
