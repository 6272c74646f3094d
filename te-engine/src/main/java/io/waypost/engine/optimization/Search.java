package io.waypost.engine.optimization;

import io.waypost.engine.optimization.Problem.Flow;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * One worker's local search. Like SRLS (Gay, Hartert and Vissicchio, INFOCOM 2017) it draws a busy
 * link and then a demand on it. Unlike SRLS it minimises the {@linkplain Loads smooth maximum} plus
 * a charge for each demand away from home. A descent goes through levels at which the charge falls
 * and the maximum sharpens, so the moves that gain most come first and small demands only trim.
 */
final class Search {
  static final int LEVELS = 16;
  private static final double FIRST_SHARPNESS = 8;
  private static final double LAST_SHARPNESS = 1000;

  /** The part of the maximum that a move must gain. */
  private static final double FIRST_CHARGE = 2e-3;

  private static final double LAST_CHARGE = 1e-7;

  /** What a segment costs, in moves. */
  private static final double SEGMENT = 0.02;

  /** One attempt in this many is on a flow that has already moved. */
  private static final int REVISIT = 6;

  private static final int BATCH = 16;
  private static final int EVICTION_SAMPLE = 12;

  private final Problem problem;
  private final Board board;
  private final Routing routing;
  private final Loads loads;
  private final Detours detours;
  private final SplittableRandom random;
  private final int maxMoves;
  private double sharpness = LAST_SHARPNESS;
  private double charge;

  /** Whether this descent began with a {@link #shake}. */
  private boolean shaken;

  /** A shaken flow that stays put for one level, so that others can settle around it; or -1. */
  private int held = -1;

  /** The charge for a move, in units of potential. */
  private double moveCost;

  Search(
      Problem problem,
      Board board,
      Routing routing,
      Detours detours,
      SplittableRandom random,
      int maxMoves) {
    this.problem = problem;
    this.board = board;
    this.routing = routing;
    this.loads = routing.loads;
    this.detours = detours;
    this.random = random;
    this.maxMoves = maxMoves;
  }

  void restore(Solution solution) {
    routing.restore(solution);
    shaken = false;
    held = -1;
    reprice();
  }

  /**
   * Goes down through the levels from {@code first}, which need not be whole.
   *
   * @param patience how many vain attempts in a row end a level
   * @param enough a utilisation at which to stop
   */
  void descend(double first, int patience, double enough, Deadline deadline) {
    for (double level = first; level < LEVELS && !deadline.hasPassed(); level++) {
      double depth = level / (LEVELS - 1);
      sharpness = FIRST_SHARPNESS * Math.pow(LAST_SHARPNESS / FIRST_SHARPNESS, depth);
      charge = FIRST_CHARGE * Math.pow(LAST_CHARGE / FIRST_CHARGE, depth);
      reprice();
      recallAll();
      if (improve(patience, enough, deadline.part(Math.min(1, 2 / (LEVELS - level))))) {
        return;
      }
      held = -1;
    }
  }

  /** Whether the utilisation became low enough. */
  private boolean improve(int patience, double enough, Deadline deadline) {
    int vain = 0;
    do {
      reprice();
      record();
      if (loads.highest() <= enough || board.isLowEnough(loads.highest())) {
        return true;
      }
      vain = batch(vain);
    } while (vain < patience && !deadline.hasPassed());
    reprice();
    record();
    return loads.highest() <= enough;
  }

  /** Makes attempts until the prices are stale; returns how many in a row have been vain. */
  private int batch(int vainBefore) {
    int vain = vainBefore;
    double fresh = loads.worth(0.25 / sharpness);
    for (int i = 0; i < BATCH && fresh > 0; i++) {
      int flow = pick();
      double gain = flow < 0 || flow == held ? 0 : attempt(flow);
      vain = gain > moveCost / 2 ? 0 : vain + 1;
      fresh -= gain;
    }
    return vain;
  }

  private void reprice() {
    loads.reprice(sharpness);
    // No move gains more than the whole potential, however sharp.
    moveCost = loads.worth(Math.min(charge, 0.05 / sharpness));
  }

  private void record() {
    if (board.wants(loads.highest(), routing.moves(), routing.segments())) {
      board.offer(routing.snapshot(loads.highest()));
    }
  }

  private int pick() {
    int link = loads.hotLink(random.nextDouble());
    int flow = random.nextInt(REVISIT) == 0 ? routing.visitor(link, random) : -1;
    if (flow < 0) {
      flow = routing.resident(link, moveCost / loads.gainPerBps(link), random);
    }
    return flow < 0 ? routing.visitor(link, random) : flow;
  }

  /** Gives a flow the best of its route, its home and one detour; returns the fall in potential. */
  private double attempt(int index) {
    Flow flow = problem.flows[index];
    Route before = routing.lift(index);
    double costBefore = loads.cost(flow, before);
    Route best = before;
    double least = costBefore + chargeFor(flow, before);
    if (routing.hasMoved(index) && loads.cost(flow, flow.home()) <= least) {
      best = flow.home();
      least = loads.cost(flow, best);
    }
    Route detour = least > moveCost ? detour(index, costBefore) : null;
    if (detour != null && loads.cost(flow, detour) + chargeFor(flow, detour) < least) {
      best = detour;
    }
    double gain = best.equals(before) ? 0 : costBefore - loads.cost(flow, best);
    routing.settle(index, best);
    routing.tried(index);
    if (routing.moves() > maxMoves) {
      return makeRoom(index, gain);
    }
    return gain;
  }

  private @Nullable Route detour(int index, double cost) {
    // Estimates are poor for a large flow that ECMP would split; chance finds what they miss.
    return shaken && random.nextBoolean()
        ? detours.any(index)
        : detours.cheaper(index, cost, SEGMENT * moveCost);
  }

  private double chargeFor(Flow flow, Route route) {
    return route.equals(flow.home()) ? 0 : moveCost * (1 + SEGMENT * route.segments());
  }

  /** At the cap on moves, sends home the flow that is missed least, which may be the newcomer. */
  private double makeRoom(int newcomer, double gain) {
    int leaver = newcomer;
    double least = gain * (1 - 1e-9);
    int first = random.nextInt(routing.moves());
    for (int i = 0; i < Math.min(EVICTION_SAMPLE, routing.moves()); i++) {
      int index = routing.movedFlow((first + i) % routing.moves());
      Flow flow = problem.flows[index];
      Route route = routing.lift(index);
      double loss = loads.cost(flow, flow.home()) - loads.cost(flow, route);
      routing.settle(index, route);
      if (loss < least) {
        least = loss;
        leaver = index;
      }
    }
    routing.lift(leaver);
    routing.settle(leaver, problem.flows[leaver].home());
    return leaver == newcomer ? 0 : gain - least;
  }

  /** Sends home the flows whose moves are not worth the charge. */
  private void recallAll() {
    for (int i = routing.moves() - 1; i >= 0; i--) {
      if (routing.movedFlow(i) != held) {
        recall(routing.movedFlow(i));
      }
    }
  }

  private void recall(int index) {
    Flow flow = problem.flows[index];
    Route route = routing.lift(index);
    boolean stays =
        loads.cost(flow, route) + chargeFor(flow, route) < loads.cost(flow, flow.home());
    routing.settle(index, stays ? route : flow.home());
  }

  /** Moves a few flows at random, mostly off busy links. */
  void shake() {
    shaken = true;
    sharpness = FIRST_SHARPNESS;
    for (int left = 1 + random.nextInt(3); left > 0; left--) {
      reprice();
      int index = random.nextBoolean() ? pick() : random.nextInt(problem.flows.length);
      if (index >= 0
          && problem.flows[index].home().links.length > 0
          && (routing.hasMoved(index) || routing.moves() < maxMoves)) {
        Route before = routing.lift(index);
        Route any = random.nextInt(4) == 0 ? problem.flows[index].home() : detours.any(index);
        boolean fits = any != null && loads.fits(problem.flows[index], any, Loads.BARRED);
        routing.settle(index, any != null && fits ? any : before);
        held = index;
      }
    }
  }

  /** Undoes the moves, and then drops the segments, that the goal can do without. */
  void tidy(boolean segmentsToo, Deadline deadline) {
    sharpness = LAST_SHARPNESS;
    reprice();
    double goal = board.goal();
    if (loads.highest() > goal) {
      return;
    }
    for (int i = routing.moves() - 1; i >= 0; i--) {
      int index = routing.movedFlow(i);
      Flow flow = problem.flows[index];
      Route route = routing.lift(index);
      routing.settle(index, loads.fits(flow, flow.home(), goal) ? flow.home() : route);
    }
    for (int i = routing.moves() - 1; segmentsToo && i >= 0 && !deadline.hasPassed(); i--) {
      int index = routing.movedFlow(i);
      Route route = routing.lift(index);
      Route shorter = detours.shorter(index);
      boolean fits = shorter != null && loads.fits(problem.flows[index], shorter, goal);
      routing.settle(index, shorter != null && fits ? shorter : route);
    }
    reprice();
    record();
  }
}
