package io.waypost.engine.internal.graph;

import java.util.Arrays;

/**
 * The state of one Dijkstra search, reused so that starting costs only what the last one touched.
 */
public final class Frontier {
  private final NodeQueue queue = new NodeQueue();
  private long[] key = new long[0];
  private int[] touched = new int[0];
  private int touchedCount;

  /** {@link Dijkstra#FAR} where the search has not been. */
  public long[] distance = new long[0];

  /** The link over which each node was reached, for searches that record it. */
  public int[] via = new int[0];

  public void clear(int nodeCount) {
    if (distance.length < nodeCount) {
      distance = new long[nodeCount];
      key = new long[nodeCount];
      via = new int[nodeCount];
      touched = new int[nodeCount];
      Arrays.fill(distance, Dijkstra.FAR);
    } else {
      for (int i = 0; i < touchedCount; i++) {
        distance[touched[i]] = Dijkstra.FAR;
      }
    }
    touchedCount = 0;
    queue.clear();
  }

  /** Records a shorter way to a node, without queueing it. */
  public void note(int node, long at) {
    if (distance[node] == Dijkstra.FAR) {
      touched[touchedCount++] = node;
    }
    distance[node] = at;
  }

  /** Records a shorter way to a node, and queues it by that distance plus an estimate. */
  public void reach(int node, long at, long ahead) {
    note(node, at);
    key[node] = at + ahead;
    queue.add(node, at + ahead);
  }

  /** The key of the nearest node not yet settled, or {@link Dijkstra#FAR}. */
  public long radius() {
    while (!queue.isEmpty()) {
      if (queue.topKey() == key[queue.topNode()]) {
        return queue.topKey();
      }
      queue.removeTop();
    }
    return Dijkstra.FAR;
  }

  /** Settles the node whose key {@link #radius} has just given. */
  public int settle() {
    int node = queue.topNode();
    queue.removeTop();
    return node;
  }

  public int touchedCount() {
    return touchedCount;
  }

  /** The nodes in the order in which they were first reached. */
  public int touched(int i) {
    return touched[i];
  }
}
