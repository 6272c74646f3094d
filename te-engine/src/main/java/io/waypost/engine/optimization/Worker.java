package io.waypost.engine.optimization;

import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** Decides what one thread does next: lower the utilisation, undo moves, or prove the bound. */
final class Worker {
  private static final int LEAST_PATIENCE = 16;
  private static final int FIRST_PATIENCE = 128;
  private static final int MAX_PATIENCE = 2048;

  /** The search ends early after this many descents in a row without a better solution. */
  private static final int FRUITLESS = 400;

  /** This near the bound, the last of the time does more for the moves than for the maximum. */
  private static final double CLOSE = 1.005;

  private final Problem problem;
  private final Board board;
  private final Search search;
  private final SplittableRandom random;
  private final @Nullable LowerBound bound;

  Worker(
      Problem problem,
      Board board,
      Search search,
      SplittableRandom random,
      @Nullable LowerBound bound) {
    this.problem = problem;
    this.board = board;
    this.search = search;
    this.random = random;
    this.bound = bound;
  }

  void run(Deadline deadline) {
    Deadline searching = deadline.part(0.97);
    Deadline lowering = deadline.part(0.7);
    int mostPatience = Math.max(LEAST_PATIENCE, Math.min(MAX_PATIENCE, problem.flows.length / 8));
    int patience = Math.min(FIRST_PATIENCE, mostPatience);
    // However short of time, the thread that has the bound keeps some for it.
    search.descend(0, patience, 0, searching.part(bound == null ? 0.8 : 0.6));
    search.tidy(false, searching);
    if (bound != null) {
      bound.improve(searching.part(0.4));
    }
    long mostFruitless = Math.min(FRUITLESS, 12L * problem.flows.length * problem.flows.length);
    for (int fruitless = 0; fruitless < mostFruitless && !searching.hasPassed(); fruitless++) {
      boolean lowEnough = board.isLowEnough(board.lowest().utilization);
      if (lowEnough && board.best().moves() == 0) {
        break;
      }
      int before = board.improvements();
      patience = Math.min(mostPatience, 2 * patience);
      boolean close = board.lowest().utilization <= board.bound() * CLOSE;
      if (lowEnough || (close && lowering.hasPassed()) || fruitless % 2 == 1) {
        again(board.best(), patience, board.goal(), fruitless, searching);
      } else {
        again(board.lowest(), patience, 0, fruitless, searching);
      }
      fruitless = board.improvements() == before ? fruitless : -1;
      if (bound != null) {
        bound.improve(searching.part(0.3));
      }
    }
    for (int pass = 0, before = -1; pass < 3 || before != board.improvements(); pass++) {
      if (deadline.hasPassed()) {
        return;
      }
      before = board.improvements();
      search.restore(board.best());
      search.tidy(true, deadline);
    }
    if (bound != null) {
      bound.improve(deadline);
    }
  }

  /** Descends again from a random level; the higher it is, the more of the solution comes apart. */
  private void again(Solution from, int patience, double enough, int fruitless, Deadline deadline) {
    search.restore(from);
    if (fruitless >= 4 && random.nextInt(4) > 0) {
      search.shake();
    }
    // While descents still pay, the deep levels have work left and little needs to come apart.
    double first = fruitless == 0 && enough == 0 ? Search.LEVELS / 2.0 : 0;
    double level = first + random.nextDouble() * (Search.LEVELS - 4 - first);
    search.descend(level, patience, enough, deadline);
    search.tidy(fruitless >= 4, deadline);
  }
}
