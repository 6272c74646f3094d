package io.waypost.engine.internal.search;

import io.waypost.engine.internal.routing.NextHops;
import io.waypost.engine.internal.routing.Plane;
import io.waypost.engine.internal.routing.Spread;

/**
 * Judges one node segment against a problem. The traffic's spread stays readable until the next.
 */
final class Leg {
  /** What a node segment is good for. */
  enum Verdict {
    USABLE,
    /** Not as it is, but one that starts earlier and passes through its start may be. */
    PASSABLE,
    /** The SID does not work here; one to a farther node may. */
    DEAD,
    /** It breaks a constraint, as does every longer one. */
    REFUSED
  }

  private final Problem problem;
  private final Plane plane;
  private Spread spread;

  Leg(Problem problem, Plane plane) {
    this.problem = problem;
    this.plane = plane;
    spread = Spread.fresh(problem.arcs);
  }

  Spread spread() {
    return spread;
  }

  Verdict judge(NextHops nextHops, int from, int to, boolean mayBranch) {
    spread = Spread.fresh(problem.arcs).start(from, 1);
    if (!spread.follow(problem.arcs, nextHops, mayBranch)) {
      return plane.igp().isSingleArea() ? Verdict.REFUSED : Verdict.DEAD;
    }
    boolean usable = plane.starts(from, to);
    for (int i = 0; i < spread.linkCount(); i++) {
      if (!problem.admission.test(spread.link(i))) {
        return Verdict.REFUSED;
      }
      usable &= problem.admission.hasRoom(spread.link(i), spread.linkShare(i));
    }
    for (int i = 0; i < spread.nodeCount(); i++) {
      if (!plane.passes(spread.node(i), to)) {
        return Verdict.DEAD;
      }
    }
    return usable ? Verdict.USABLE : Verdict.PASSABLE;
  }
}
