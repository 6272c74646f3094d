package io.waypost.engine.optimization;

import io.waypost.engine.optimization.Problem.Flow;
import org.jspecify.annotations.Nullable;

/**
 * An order for a solution's moves in which none overloads a link. While a move is made before the
 * old path is broken, a link on both paths holds the larger of the two shares, not their sum.
 *
 * <p>Finding such an order is NP-hard, so this is greedy: first every move that leaves room for all
 * others that want its links, since that can block nothing; when there is none, one that just fits.
 */
final class MoveOrder {
  private final Problem problem;
  private final Solution solution;

  /** What each link can still take: utilisation, and bandwidth to reserve. */
  private final double[] spareUse;

  private final double[] spareBps;

  /** What the moves that are still waiting will add to each link. */
  private final double[] comingUse;

  private final double[] comingBps;
  private final int[] order;
  private int done;

  private MoveOrder(Problem problem, Solution solution) {
    this.problem = problem;
    this.solution = solution;
    spareUse = problem.utilization(solution);
    for (int link = 0; link < spareUse.length; link++) {
      spareUse[link] = Math.max(1, spareUse[link]) - problem.initial[link];
    }
    spareBps = problem.roomBps.clone();
    comingUse = new double[spareUse.length];
    comingBps = new double[spareUse.length];
    order = solution.byFlow();
  }

  /** The places of the solution's moves in a safe order, or null if none was found. */
  static int @Nullable [] of(Problem problem, Solution solution) {
    return new MoveOrder(problem, solution).find();
  }

  private int @Nullable [] find() {
    for (int move : order) {
      announce(move, 1);
    }
    while (done < order.length) {
      if (!takeAll(true) && !takeAll(false)) {
        return null;
      }
    }
    return order;
  }

  /** Takes every harmless move, or else the first that fits; false if there was none. */
  private boolean takeAll(boolean harmless) {
    int before = done;
    for (int i = done; i < order.length && (harmless || done == before); i++) {
      int move = order[i];
      if (fits(move, harmless)) {
        order[i] = order[done];
        order[done++] = move;
        announce(move, -1);
        Flow flow = problem.flows[solution.flows[move]];
        occupy(flow, flow.home(), -1);
        occupy(flow, solution.routes[move], 1);
      }
    }
    return done > before;
  }

  private boolean fits(int move, boolean withAllOthers) {
    Flow flow = problem.flows[solution.flows[move]];
    Route route = solution.routes[move];
    for (int i = 0; i < route.links.length; i++) {
      int link = route.links[i];
      double more = route.shares[i] - flow.home().shareOf(link);
      double use = withAllOthers ? comingUse[link] : more * flow.bps() * problem.perBps[link];
      double bps = withAllOthers ? comingBps[link] : more * flow.bookedBps();
      if (more > 0
          && ((flow.bps() > 0 && use > spareUse[link] + 1e-9) || bps > spareBps[link] + 0.5)) {
        return false;
      }
    }
    return true;
  }

  private void announce(int move, int sign) {
    Flow flow = problem.flows[solution.flows[move]];
    Route route = solution.routes[move];
    for (int i = 0; i < route.links.length; i++) {
      int link = route.links[i];
      double more = sign * Math.max(0, route.shares[i] - flow.home().shareOf(link));
      comingUse[link] += more * flow.bps() * problem.perBps[link];
      comingBps[link] += more * flow.bookedBps();
    }
  }

  private void occupy(Flow flow, Route route, int sign) {
    for (int i = 0; i < route.links.length; i++) {
      int link = route.links[i];
      spareUse[link] -= sign * route.shares[i] * flow.bps() * problem.perBps[link];
      spareBps[link] -= sign * route.shares[i] * flow.bookedBps();
    }
  }
}
