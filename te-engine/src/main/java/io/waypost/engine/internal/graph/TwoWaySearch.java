package io.waypost.engine.internal.graph;

import java.util.function.IntPredicate;

/** Bidirectional Dijkstra (Pohl 1971). It needs nothing worked out beforehand. */
final class TwoWaySearch {
  private final Arcs arcs;
  private final long[] weight;
  private final IntPredicate admits;
  private final Frontier forward;
  private final Frontier backward;
  private long best;

  TwoWaySearch(Arcs arcs, long[] weight, IntPredicate admits, Frontier forward, Frontier backward) {
    this.arcs = arcs;
    this.weight = weight;
    this.admits = admits;
    this.forward = forward;
    this.backward = backward;
  }

  /** Leaves the corridor in the backward frontier; returns how many links it looked at. */
  int run(int source, int target) {
    forward.clear(arcs.nodeCount);
    backward.clear(arcs.nodeCount);
    forward.reach(source, 0, 0);
    backward.reach(target, 0, 0);
    best = source == target ? 0 : Dijkstra.FAR;
    int forwardWork = 0;
    int backwardWork = 0;
    while (forward.radius() + backward.radius() <= Math.min(best, Dijkstra.FAR - 1)) {
      if (forwardWork < backwardWork) {
        forwardWork += expand(forward, backward.distance, arcs.out);
      } else {
        backwardWork += expand(backward, forward.distance, arcs.in);
      }
    }
    if (best < Dijkstra.FAR) {
      carryAcross();
    }
    return forwardWork + backwardWork;
  }

  private int expand(Frontier frontier, long[] opposite, Arcs.Side side) {
    int node = frontier.settle();
    long[] distance = frontier.distance;
    long here = distance[node];
    for (int i = side.start[node], end = side.start[node + 1]; i < end; i++) {
      int link = side.link[i];
      int next = side.neighbor[i];
      long there = here + weight[link];
      if (there < distance[next] && there >= here && there <= best && admits.test(link)) {
        frontier.reach(next, there, 0);
        best = Math.min(best, there + opposite[next]);
      }
    }
    return side.degree(node) + 1;
  }

  /**
   * Each node of a shortest path is settled on one side by now; this gives all the backward
   * distance.
   */
  private void carryAcross() {
    // The forward search is over, so its spare array can hold the nodes still to visit.
    int[] stack = forward.via;
    int size = 0;
    for (int i = 0; i < backward.touchedCount(); i++) {
      int node = backward.touched(i);
      if (backward.distance[node] + forward.distance[node] == best) {
        stack[size++] = node;
      }
    }
    while (size > 0) {
      int node = stack[--size];
      long here = backward.distance[node];
      for (int i = arcs.in.start[node]; i < arcs.in.start[node + 1]; i++) {
        int before = arcs.in.neighbor[i];
        long there = here + weight[arcs.in.link[i]];
        if (there + forward.distance[before] == best
            && there >= here
            && there < backward.distance[before]
            && admits.test(arcs.in.link[i])) {
          backward.note(before, there);
          stack[size++] = before;
        }
      }
    }
  }
}
