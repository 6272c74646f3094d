package io.waypost.engine.internal.search;

import io.waypost.engine.internal.trace.TracedPath;
import org.jspecify.annotations.Nullable;

/** The best verified path whose delay lies in a window. */
public final class DelayRangeSearch implements RouteWalk.Visitor {
  private final Problem problem;
  private final Deadline deadline;
  private final long minUs;
  private final long maxUs;
  private @Nullable RouteWalk walk;
  private Solution best = Solution.none(true);
  private long ceiling;

  private DelayRangeSearch(
      Problem problem, long minUs, long maxUs, long ceiling, Deadline deadline) {
    this.problem = problem;
    this.deadline = deadline;
    this.ceiling = ceiling;
    this.minUs = Math.max(minUs, problem.request.bounds().minDelayUs());
    this.maxUs = maxUs;
  }

  /** Within the request's own delay bounds. */
  static Solution best(Problem problem, Deadline deadline) {
    return best(problem, 0, Long.MAX_VALUE, Long.MAX_VALUE, deadline);
  }

  /** Within the request's own bounds and a further window, at a cost below the ceiling. */
  public static Solution best(
      Problem problem, long minUs, long maxUs, long ceiling, Deadline deadline) {
    return new DelayRangeSearch(problem, minUs, maxUs, ceiling, deadline).run();
  }

  private Solution run() {
    // As the first to be found, the route in use wins a tie.
    offer(problem.currentRoute());
    if (minUs == 0) {
      int[] shortest = RouteSearch.shortest(problem, problem.cost, problem.admission);
      offer(shortest);
      if (shortest == null || Problem.sum(shortest, problem.cost) >= ceiling) {
        return best;
      }
    }
    walk = new RouteWalk(problem, minUs, maxUs, deadline);
    boolean proven = walk.run(this);
    return best.proven(proven);
  }

  private void offer(int @Nullable [] links) {
    if (links != null && problem.accepts(links)) {
      long delayUs = Problem.sum(links, problem.delays());
      long cost = Problem.sum(links, problem.cost);
      if (delayUs >= minUs && delayUs <= maxUs && cost < ceiling) {
        visit(links, cost, delayUs);
      }
    }
  }

  @Override
  public long ceiling() {
    return ceiling;
  }

  @Override
  public void visit(int[] links, long cost, long delayUs) {
    TracedPath path = spell(links);
    if (path != null) {
      best = Solution.of(path, cost, true);
      ceiling = cost;
    } else if (walk != null) {
      walk.countSids();
    }
  }

  private @Nullable TracedPath spell(int[] links) {
    TracedPath path = Encoder.encode(problem, links);
    boolean mayBranch = problem.usesNodeSids() && problem.request.allowsEcmp();
    if (problem.plane == null || !mayBranch || (path != null && path.hasBranches())) {
      return path;
    }
    TracedPath branched = BranchSpelling.of(problem, problem.plane, links, deadline);
    return branched == null ? path : branched;
  }
}
