package io.waypost.engine.optimization;

import io.waypost.engine.internal.graph.NodeQueue;
import java.util.Arrays;

/** Dijkstra's algorithm on real-valued link prices, with scratch space for one thread. */
final class CheapestPaths {
  /** The price of the cheapest path from each node to the root; infinite without one. */
  final double[] distance;

  /** Each node's link towards the root. */
  final int[] via;

  private final Digraph graph;
  private final NodeQueue queue = new NodeQueue();

  CheapestPaths(Digraph graph) {
    this.graph = graph;
    distance = new double[graph.nodes];
    via = new int[graph.nodes];
  }

  void into(int root, double[] price) {
    Arrays.fill(distance, Double.POSITIVE_INFINITY);
    distance[root] = 0;
    queue.add(root, 0);
    while (!queue.isEmpty()) {
      int node = queue.topNode();
      // The bits of doubles that are not negative sort as the numbers do.
      boolean current = queue.topKey() == Double.doubleToRawLongBits(distance[node]);
      queue.removeTop();
      if (current) {
        relax(node, price);
      }
    }
  }

  private void relax(int node, double[] price) {
    for (int i = graph.inStart[node]; i < graph.inStart[node + 1]; i++) {
      int link = graph.inLink[i];
      int before = graph.from[link];
      double through = distance[node] + price[link];
      if (through < distance[before]) {
        distance[before] = through;
        via[before] = link;
        queue.add(before, Double.doubleToRawLongBits(through));
      }
    }
  }
}
