package io.waypost.engine.optimization;

import io.waypost.engine.optimization.Problem.Flow;
import java.util.ArrayList;
import java.util.List;

/**
 * Proves a utilisation that no routing gets under. Merging nodes only makes routing easier, so a
 * bound for the merged network holds for the real one. Merging across every link that a good
 * solution leaves slack keeps the bottlenecks, and leaves a network small enough to solve as a
 * {@link FractionalFlow} in milliseconds. Later calls merge less, and in the end nothing.
 */
final class LowerBound {
  /** Links at least this busy, relative to the busiest, keep their ends apart. */
  private static final double[] HEAT = {0.97, 0.9, 0.75, 0.5, 0};

  private final Problem problem;
  private final Board board;
  private final List<FractionalFlow> unfinished = new ArrayList<>();
  private int tried;
  private int lastSize = 1;

  LowerBound(Problem problem, Board board) {
    this.problem = problem;
    this.board = board;
  }

  /** The bound that takes no search: the fixed load, and the links into and out of each node. */
  static double ofSingleNodes(Problem problem) {
    Digraph graph = problem.graph;
    double[] sent = new double[graph.nodes];
    double[] received = new double[graph.nodes];
    for (Flow flow : problem.flows) {
      if (flow.home().links.length > 0) {
        sent[flow.source()] += flow.bps();
        received[flow.destination()] += flow.bps();
      }
    }
    double bound = Problem.highest(problem.fixed);
    for (int node = 0; node < graph.nodes; node++) {
      bound = Math.max(bound, cut(problem, sent[node], graph.outStart, graph.outLink, node));
      bound = Math.max(bound, cut(problem, received[node], graph.inStart, graph.inLink, node));
    }
    return bound;
  }

  private static double cut(Problem problem, double bps, int[] start, int[] links, int node) {
    double load = bps;
    double capacity = 0;
    for (int i = start[node]; i < start[node + 1]; i++) {
      if (problem.perBps[links[i]] == 0) {
        return 0;
      }
      capacity += 1 / problem.perBps[links[i]];
      load += problem.fixed[links[i]] / problem.perBps[links[i]];
    }
    return capacity == 0 ? 0 : load / capacity;
  }

  /** Whether more time would prove nothing more that matters. */
  boolean isFinished() {
    return (tried == HEAT.length && unfinished.isEmpty())
        || board.isTight(board.lowest().utilization);
  }

  /** Works on the bound, going on from the last call. */
  void improve(Deadline deadline) {
    while (!isFinished() && !deadline.hasPassed()) {
      if (unfinished.isEmpty()) {
        merge(HEAT[tried++]);
      } else if (!unfinished.get(0).improve(board)) {
        unfinished.remove(0);
      }
    }
  }

  private void merge(double heat) {
    Digraph graph = problem.graph;
    double[] use = problem.utilization(board.lowest());
    double hot = heat * Problem.highest(use);
    int[] parent = new int[graph.nodes];
    for (int node = 0; node < parent.length; node++) {
      parent[node] = node;
    }
    for (int link : graph.outLink) {
      if (problem.perBps[link] == 0
          ? hasFreeWayBack(link)
          : use[link] < hot && hasSlackWayBack(link, use, hot)) {
        parent[root(parent, graph.from[link])] = root(parent, graph.to[link]);
      }
    }
    int[] group = new int[graph.nodes];
    int size = 0;
    for (int node = 0; node < group.length; node++) {
      if (parent[node] == node) {
        group[node] = size++;
      }
    }
    for (int node = 0; node < group.length; node++) {
      group[node] = group[root(parent, node)];
    }
    if (size > 1 && size != lastSize) {
      unfinished.add(new FractionalFlow(problem, group, size));
    }
    lastSize = size;
  }

  private boolean hasFreeWayBack(int link) {
    return hasSlackWayBack(link, problem.perBps, Double.MIN_VALUE);
  }

  private boolean hasSlackWayBack(int link, double[] use, double hot) {
    Digraph graph = problem.graph;
    for (int i = graph.outStart[graph.to[link]]; i < graph.outStart[graph.to[link] + 1]; i++) {
      int back = graph.outLink[i];
      if (graph.to[back] == graph.from[link] && use[back] < hot) {
        return true;
      }
    }
    return false;
  }

  private static int root(int[] parent, int start) {
    int node = start;
    while (parent[node] != node) {
      parent[node] = parent[parent[node]];
      node = parent[node];
    }
    return node;
  }
}
