package io.waypost.engine.internal.search;

import io.waypost.engine.internal.trace.TracedPath;
import io.waypost.engine.path.Bounds;
import io.waypost.engine.path.PathRequest;
import io.waypost.engine.path.Reason;

/** Says why a request with a least delay has no path. */
final class DelayWindowReason {
  private DelayWindowReason() {}

  static Reason of(Problem problem, Deadline deadline) {
    Bounds bounds = problem.request.bounds();
    // A top to the window keeps links of unknown delay out, as the least delay did.
    long top = Math.min(bounds.delayUs(), RouteWalk.ANY_DELAY);
    Problem unhurried = with(problem, bounds.toBuilder().minDelayUs(0).delayUs(top));
    TracedPath fast = PathSearch.best(unhurried, deadline).path;
    if (fast == null) {
      return Explanation.of(unhurried, deadline);
    }
    String window =
        bounds.delayUs() == Bounds.UNBOUNDED
            ? "at least " + bounds.minDelayUs()
            : bounds.minDelayUs() + " to " + bounds.delayUs();
    return new Reason(
        Reason.Code.MIN_DELAY_BOUND,
        "no path from "
            + fast.source()
            + " to "
            + fast.destination()
            + " within the other constraints has a delay of "
            + window
            + " us: the best faster one has "
            + fast.metrics().delayUs()
            + " us"
            + (bounds.delayUs() == Bounds.UNBOUNDED ? "" : slower(problem, deadline)));
  }

  private static String slower(Problem problem, Deadline deadline) {
    Bounds.Builder open = problem.request.bounds().toBuilder().delayUs(Bounds.UNBOUNDED);
    Solution slow = PathSearch.best(with(problem, open), deadline);
    if (slow.path == null) {
      return slow.proven ? ", and there is no slower one" : "";
    }
    return ", and the best slower one " + slow.path.metrics().delayUs() + " us";
  }

  private static Problem with(Problem problem, Bounds.Builder bounds) {
    PathRequest request = problem.request.toBuilder().bounds(bounds.build()).build();
    return new Problem(problem.topology, request, problem.overlay);
  }
}
