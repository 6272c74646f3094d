package io.waypost.engine.internal.search;

import static java.util.Objects.requireNonNull;

import io.waypost.engine.internal.routing.NextHops;
import io.waypost.engine.internal.routing.Spread;
import io.waypost.engine.topology.Topology;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntConsumer;

/** Keeps labels to the order of the waypoints, and off the watched nodes that they have passed. */
final class Visits {
  private final Problem problem;

  /** By node: 0, or one more than its position among the waypoints. */
  private final short[] turn;

  /** By node: 0, or one more than its bit in a label. */
  private final byte[] watched;

  private int watchedCount;

  Visits(Problem problem) {
    this.problem = problem;
    turn = new short[problem.arcs.nodeCount];
    watched = new byte[turn.length];
    for (int i = 0; i < problem.waypoints.size(); i++) {
      turn[problem.waypoints.get(i).node()] = (short) (i + 1);
    }
  }

  /** Notes that a share of a label's traffic passes a node; false if it may not. */
  boolean enter(Label label, int node, double share) {
    if (turn[node] != 0 && (turn[node] != label.stage-- || share < 1 - 1e-9)) {
      return false;
    }
    long bit = watched[node] == 0 ? 0 : 1L << (watched[node] - 1);
    boolean isNew = (label.visited & bit) == 0;
    label.visited |= bit;
    return isNew;
  }

  /** False if labels have no bit left. */
  boolean watch(List<Integer> nodes) {
    int before = watchedCount;
    for (int node : nodes) {
      if (watched[node] == 0 && watchedCount < Long.SIZE) {
        watched[node] = (byte) ++watchedCount;
      }
    }
    return watchedCount > before;
  }

  /** The nodes that more than one step enters. */
  List<Integer> repeatedIn(List<Step> steps) {
    var seen = new BitSet();
    var repeated = new ArrayList<Integer>();
    IntConsumer enter =
        node -> {
          if (seen.get(node)) {
            repeated.add(node);
          }
          seen.set(node);
        };
    for (Step step : steps) {
      if (step instanceof Step.Direct direct) {
        enter.accept(problem.arcs.to[direct.link()]);
        if (direct.onward() != Topology.NONE) {
          enter.accept(problem.arcs.to[direct.onward()]);
        }
      } else if (step instanceof Step.Routed routed) {
        NextHops nextHops =
            requireNonNull(problem.plane).igp().known.between(routed.from(), routed.to());
        Spread spread = Spread.fresh(problem.arcs).start(routed.from(), 1);
        spread.follow(problem.arcs, nextHops, true);
        for (int i = 1; i < spread.nodeCount(); i++) {
          enter.accept(spread.node(i));
        }
      }
    }
    return repeated;
  }
}
