package io.waypost.engine.optimization;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/**
 * What the workers share: the best solutions and the best bound. Every solution whose busiest link
 * is at most at the {@linkplain #goal goal} is as good as the lowest; of those, the one with the
 * fewest moves and then segments wins.
 */
final class Board {
  private final double target;
  private final double tolerance;
  private final Predicate<Solution> canBeApplied;

  /** The solutions within the goal that no other beats in both utilisation and change. */
  private final List<Solution> front = new ArrayList<>();

  private volatile Solution lowest;
  private volatile Solution best;
  private volatile double bound;
  private volatile int improvements;

  Board(Solution start, double target, double tolerance, Predicate<Solution> canBeApplied) {
    this.canBeApplied = canBeApplied;
    this.target = target;
    this.tolerance = tolerance;
    lowest = start;
    best = start;
    front.add(start);
  }

  Solution best() {
    return best;
  }

  Solution lowest() {
    return lowest;
  }

  double bound() {
    return bound;
  }

  /** Grows whenever the best solution changes. */
  int improvements() {
    return improvements;
  }

  double goal() {
    return Math.max(target, lowest.utilization * (1 + tolerance)) + 1e-12;
  }

  /** Whether a lower utilisation is either not wanted or proven out of reach. */
  boolean isLowEnough(double utilization) {
    return utilization <= target + 1e-12 || isTight(utilization);
  }

  /** Whether the bound proves a utilisation to be the lowest, within the tolerance. */
  boolean isTight(double utilization) {
    return utilization <= bound * (1 + tolerance + 1e-8) + 1e-12;
  }

  /** Whether such a solution would be kept, so that it is worth copying. */
  boolean wants(double utilization, int moves, int segments) {
    Solution rival = best;
    return utilization < lowest.utilization - 1e-12
        || (utilization <= goal() && changesLess(moves, segments, rival));
  }

  void offer(Solution offered) {
    if (canBeApplied.test(offered)) {
      accept(offered);
    }
  }

  private synchronized void accept(Solution offered) {
    if (offered.utilization < lowest.utilization) {
      lowest = offered;
    }
    front.add(offered);
    double goal = goal();
    Solution winner = lowest;
    for (Solution each : front) {
      if (each.utilization <= goal && changesLess(each.moves(), each.segments, winner)) {
        winner = each;
      }
    }
    for (int i = front.size() - 1; i >= 0; i--) {
      if (front.get(i).utilization > winner.utilization) {
        front.remove(i);
      }
    }
    if (!winner.equals(best)) {
      best = winner;
      improvements = improvements + 1;
    }
  }

  synchronized void prove(double proven) {
    bound = Math.max(bound, proven);
  }

  private static boolean changesLess(int moves, int segments, Solution rival) {
    return moves < rival.moves() || (moves == rival.moves() && segments < rival.segments);
  }
}
