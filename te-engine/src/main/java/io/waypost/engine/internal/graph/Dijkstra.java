package io.waypost.engine.internal.graph;

import java.util.Arrays;
import java.util.function.IntPredicate;

/**
 * Distances between a few nodes and all others, in O(m log n). Nodes of low degree skip the queue,
 * which in a backbone of dual-homed edge routers is most of them.
 */
public final class Dijkstra {
  /** The distance of a node that cannot be reached. Two of them can still be added. */
  public static final long FAR = Long.MAX_VALUE / 4;

  private final Arcs arcs;
  private final Arcs.Side side;
  private final long[] weight;
  private final IntPredicate admits;
  private final long[] distance;
  private final NodeQueue queue = new NodeQueue();

  /** Along {@code arcs.out} it finds distances from the roots, along {@code arcs.in} to them. */
  public Dijkstra(Arcs arcs, Arcs.Side side, long[] weight, IntPredicate admits) {
    this.arcs = arcs;
    this.side = side;
    this.weight = weight;
    this.admits = admits;
    distance = new long[arcs.nodeCount];
    Arrays.fill(distance, FAR);
  }

  public Dijkstra root(int node, long offset) {
    if (offset < distance[node]) {
      distance[node] = offset;
      queue.add(node, offset);
    }
    return this;
  }

  public long[] run() {
    while (!queue.isEmpty()) {
      int node = queue.topNode();
      boolean current = queue.topKey() == distance[node];
      queue.removeTop();
      if (current) {
        relax(node);
      }
    }
    return distance;
  }

  private void relax(int node) {
    long here = distance[node];
    for (int i = side.start[node], end = side.start[node + 1]; i < end; i++) {
      int link = side.link[i];
      int next = side.neighbor[i];
      long there = here + weight[link];
      if (there < distance[next] && there >= here && admits.test(link)) {
        distance[next] = there;
        if (arcs.bypassed[next]) {
          relax(next);
        } else {
          queue.add(next, there);
        }
      }
    }
  }
}
