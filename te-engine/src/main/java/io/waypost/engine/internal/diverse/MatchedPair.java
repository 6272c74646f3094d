package io.waypost.engine.internal.diverse;

import io.waypost.engine.group.GroupMember;
import io.waypost.engine.group.GroupRequest;
import io.waypost.engine.internal.graph.Dijkstra;
import io.waypost.engine.internal.search.Deadline;
import io.waypost.engine.internal.search.DelayRangeSearch;
import io.waypost.engine.internal.search.Problem;
import io.waypost.engine.internal.search.RouteWalk;
import io.waypost.engine.internal.search.Solution;
import io.waypost.engine.path.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/**
 * The best two paths that share nothing and whose delays nearly agree. It walks the first member's
 * routes, cheapest first, and looks for a partner for each in the window around its delay.
 *
 * <p>Where a few of a route's resources leave the second member no way at all, every route with all
 * of them fails too. The search then splits into one case for each that the first member could give
 * up, as with the conflict sets of CoSE-Pulse+.
 */
final class MatchedPair implements RouteWalk.Visitor {
  private static final int MAX_CASES = 100_000;
  private static final int PROBES = 6;

  private final Plan root;
  private final GroupSearch plans;
  private final Deadline deadline;
  private final Problem first;
  private final Problem second;
  private final int kinds;
  private final long differenceUs;
  private final boolean firstCounts;
  private final PriorityQueue<Case> cases =
      new PriorityQueue<>(Comparator.comparingLong(Case::leastCost));

  private Case now = new Case(List.of(), List.of(), 0);
  private @Nullable RouteWalk walk;
  private boolean split;
  private boolean proven = true;
  private @Nullable Long unavoidable;

  /** The two routes that keep apart and came nearest in delay, and how near. */
  private List<int[]> nearest = List.of();

  private long nearestUs = Long.MAX_VALUE;

  /** The resources that each member keeps off, and the least that the first can then cost. */
  private record Case(List<Long> offFirst, List<Long> offSecond, long leastCost) {}

  /** Gives what it finds to {@code plans}, whose best so far it must beat. */
  MatchedPair(
      Plan root, Separation separation, boolean firstCounts, GroupSearch plans, Deadline deadline) {
    this.root = root;
    this.plans = plans;
    this.deadline = deadline;
    this.firstCounts = firstCounts;
    first = root.choices.get(0).member.problem;
    second = root.choices.get(1).member.problem;
    kinds = separation.kinds(0, 1);
    differenceUs = separation.maxDelayDifferenceUs();
  }

  /** Whether a group is two members that are free to move and had better share nothing. */
  static boolean suits(GroupRequest request, Separation separation) {
    List<GroupMember> members = request.members();
    return separation.matchesDelays()
        && members.size() == 2
        && separation.kinds(0, 1) != 0
        && !request.srlgPenalties().containsValue(0L)
        && isFree(members.get(0))
        && isFree(members.get(1));
  }

  private static boolean isFree(GroupMember member) {
    return member.fixed() == null && !member.shortestFirst();
  }

  /** Whether the search came to its end. */
  boolean run() {
    cases.add(now);
    for (int taken = 0; !cases.isEmpty(); taken++) {
      now = cases.remove();
      split = false;
      if (now.leastCost >= ceiling()) {
        break;
      }
      if (taken > MAX_CASES || deadline.hasPassed()) {
        return false;
      }
      var bounds = second.request.bounds();
      walk =
          new RouteWalk(
              without(first, now.offFirst),
              bounds.minDelayUs() - differenceUs,
              bounds.delayUs() + differenceUs,
              deadline);
      proven &= walk.run(this);
    }
    return proven;
  }

  /** After a search that found nothing: whether the difference played no part in that. */
  boolean isNeverApart() {
    return nearest.isEmpty()
        && second.request.bounds().minDelayUs() <= first.request.bounds().minDelayUs()
        && second.request.bounds().delayUs() >= first.request.bounds().delayUs();
  }

  /** A resource that neither member can do without, if the search met one. */
  @Nullable Long unavoidable() {
    return unavoidable;
  }

  /** Two verified paths that meet all but the difference; empty if the search met none. */
  List<Path> nearest() {
    var paths = new ArrayList<Path>();
    for (int[] links : nearest) {
      Path path = root.choices.get(paths.size()).over(links).solution.path;
      if (path == null) {
        return List.of();
      }
      paths.add(path);
    }
    return paths;
  }

  @Override
  public long ceiling() {
    Plan best = plans.best();
    if (split || best == null) {
      return split ? 0 : Dijkstra.FAR;
    }
    if (firstCounts) {
      return best.choices.get(0).solution.cost + 1;
    }
    long ceiling = best.total - root.choices.get(1).solution.cost;
    // Of two members that could swap, the first may as well be the cheaper.
    return root.choices.get(0).equals(root.choices.get(1))
        ? Math.min(ceiling, (best.total + 1) / 2)
        : ceiling;
  }

  @Override
  public void visit(int[] links, long cost, long delayUs) {
    List<Long> used = footprint(first, links).offLimitsTo(second, kinds);
    Problem partner = without(without(second, now.offSecond), used);
    int[] fastest = fastest(partner);
    if (fastest == null) {
      splitOn(conflictAmong(used));
      return;
    }
    long lagUs = Problem.sum(fastest, second.delays()) - delayUs;
    if (Math.abs(lagUs) < nearestUs) {
      nearestUs = Math.abs(lagUs);
      nearest = List.of(links, fastest);
    }
    if (lagUs > differenceUs) {
      return;
    }
    if (first.plane != null && walk != null && !root.choices.get(0).over(links).exists()) {
      walk.countSids();
      return;
    }
    Solution match =
        DelayRangeSearch.best(
            partner,
            delayUs - differenceUs,
            delayUs + differenceUs,
            partnerCeiling(cost),
            deadline);
    proven &= match.proven;
    if (match.exists()) {
      plans.consider(
          root.with(0, root.choices.get(0).over(links)).with(1, root.choices.get(1).taking(match)));
    }
  }

  private long partnerCeiling(long firstCost) {
    Plan best = plans.best();
    return best == null || (firstCounts && firstCost < best.choices.get(0).solution.cost)
        ? Dijkstra.FAR
        : best.total - firstCost;
  }

  /** A few of these resources, none of them spare, without which the second member has no route. */
  private List<Long> conflictAmong(List<Long> used) {
    Problem open = without(second, now.offSecond);
    var conflict = new ArrayList<Long>();
    for (int[] way = fastest(open); way != null; way = fastest(without(open, conflict))) {
      List<Long> shared = new ArrayList<>(footprint(second, way).offLimitsTo(first, kinds));
      shared.retainAll(used);
      shared.removeAll(conflict);
      if (shared.isEmpty()) {
        // The overlay has changed under the search.
        return used;
      }
      conflict.add(mostMissed(without(open, conflict), shared));
    }
    for (int i = conflict.size() - 2; i >= 0; i--) {
      Long spare = conflict.remove(i);
      if (fastest(without(open, conflict)) != null) {
        conflict.add(i, spare);
      }
    }
    return conflict;
  }

  /** Of a few of these resources, the one without which the fastest route is slowest. */
  private static Long mostMissed(Problem problem, List<Long> resources) {
    Long missed = resources.get(0);
    long slowest = -1;
    for (int i = 0; i < Math.min(PROBES, resources.size()) && slowest < Long.MAX_VALUE; i++) {
      // From both ends inwards: near its ends a path has the fewest ways to go.
      Long resource = resources.get(i % 2 == 0 ? i / 2 : resources.size() - 1 - i / 2);
      int[] way = fastest(without(problem, List.of(resource)));
      long delayUs = way == null ? Long.MAX_VALUE : Problem.sum(way, problem.delays());
      if (delayUs > slowest) {
        slowest = delayUs;
        missed = resource;
      }
    }
    return missed;
  }

  /** Each case may assume that the first member uses what the cases before it gave up. */
  private void splitOn(List<Long> conflict) {
    split = true;
    var offSecond = new ArrayList<>(now.offSecond);
    for (Long resource : conflict) {
      var offFirst = new ArrayList<>(now.offFirst);
      offFirst.add(resource);
      int[] cheapest = shortest(without(first, offFirst), first.cost);
      if (cheapest != null) {
        cases.add(new Case(offFirst, List.copyOf(offSecond), Problem.sum(cheapest, first.cost)));
      }
      offSecond.add(resource);
    }
    if (now.offFirst.isEmpty() && conflict.size() == 1 && cases.isEmpty()) {
      unavoidable = conflict.get(0);
    }
  }

  /** The route of least delay, if that is within the problem's bound. */
  private static int @Nullable [] fastest(Problem problem) {
    int[] links = shortest(problem, problem.delays());
    return links != null
            && Problem.sum(links, problem.delays()) <= problem.request.bounds().delayUs()
        ? links
        : null;
  }

  private static int @Nullable [] shortest(Problem problem, long[] weight) {
    return problem.graph.paths(weight).path(problem.admission, problem.source, problem.destination);
  }

  private Footprint footprint(Problem problem, int[] links) {
    return new Footprint(
        problem.topology, links, problem.request.type(), problem.back != null, kinds);
  }

  private static Problem without(Problem problem, List<Long> resources) {
    if (resources.isEmpty()) {
      return problem;
    }
    var barred = new BitSet(problem.topology.linkCount());
    for (long resource : resources) {
      Resource.bar(problem, resource, barred);
    }
    return problem.barring(barred);
  }
}
