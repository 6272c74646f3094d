package io.waypost.engine.internal.graph;

import java.util.function.IntPredicate;

/**
 * A* guided by the distances from and to a few outlying nodes (Goldberg and Harrelson 2005). The
 * triangle inequality gives lower bounds that hold whichever links a request leaves out.
 */
final class Landmarks {
  private static final int COUNT = 8;
  private static final int TERMS = 2 * COUNT;

  /** The Dijkstra searches that making them takes. */
  static final int SEARCHES = TERMS + 1;

  /** How many terms a search goes by: those that bound its own two ends best. */
  private static final int ACTIVE = 4;

  private final Arcs arcs;
  private final long[] weight;

  /** By node and term. The distance from u to v is at least any term of v less that of u. */
  private final long[] terms;

  /** Each landmark is the node farthest from those before it, within reach of {@code seed}. */
  Landmarks(Arcs arcs, long[] weight, int seed) {
    this.arcs = arcs;
    this.weight = weight;
    terms = new long[arcs.nodeCount * TERMS];
    long[] nearest = distances(arcs.out, seed);
    for (int k = 0; k < COUNT; k++) {
      int landmark = seed;
      for (int node = 0; node < nearest.length; node++) {
        landmark =
            nearest[node] < Dijkstra.FAR && nearest[node] > nearest[landmark] ? node : landmark;
      }
      long[] from = distances(arcs.out, landmark);
      long[] to = distances(arcs.in, landmark);
      for (int node = 0; node < nearest.length; node++) {
        terms[node * TERMS + 2 * k] = from[node];
        terms[node * TERMS + 2 * k + 1] = -to[node];
        nearest[node] = k == 0 ? from[node] : Math.min(nearest[node], from[node]);
      }
    }
  }

  private long[] distances(Arcs.Side side, int root) {
    return new Dijkstra(arcs, side, weight, link -> true).root(root, 0).run();
  }

  /** Leaves the corridor in the frontier; returns how many links it looked at. */
  int search(IntPredicate admits, int source, int target, Frontier frontier) {
    int[] active = bestTerms(source, target);
    Arcs.Side in = arcs.in;
    frontier.clear(arcs.nodeCount);
    frontier.reach(target, 0, 0);
    long[] distance = frontier.distance;
    int work = 0;
    while (frontier.radius() <= Math.min(distance[source], Dijkstra.FAR - 1)) {
      int node = frontier.settle();
      long here = distance[node];
      for (int i = in.start[node], end = in.start[node + 1]; i < end; i++) {
        int before = in.neighbor[i];
        long there = here + weight[in.link[i]];
        if (there < distance[before] && there >= here && admits.test(in.link[i])) {
          frontier.reach(before, there, bound(active, source, before));
        }
      }
      work += in.degree(node) + 1;
    }
    return work;
  }

  private long bound(int[] active, int from, int to) {
    long bound = 0;
    for (int i = 0; i < ACTIVE; i++) {
      bound = Math.max(bound, term(active[i], from, to));
    }
    return bound;
  }

  private long term(int k, int from, int to) {
    return terms[to * TERMS + k] - terms[from * TERMS + k];
  }

  private int[] bestTerms(int source, int target) {
    int[] active = new int[ACTIVE];
    int taken = 0;
    for (int i = 0; i < ACTIVE; i++) {
      int best = -1;
      for (int k = 0; k < TERMS; k++) {
        best =
            (taken & 1 << k) == 0
                    && (best < 0 || term(k, source, target) > term(best, source, target))
                ? k
                : best;
      }
      active[i] = best;
      taken |= 1 << best;
    }
    return active;
  }
}
