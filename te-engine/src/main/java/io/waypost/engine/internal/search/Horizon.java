package io.waypost.engine.internal.search;

import io.waypost.engine.internal.graph.Arcs;
import io.waypost.engine.internal.graph.Dijkstra;
import io.waypost.engine.internal.graph.NodeQueue;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Lower bounds on a metric from each node to a target, from a Dijkstra search that goes only as far
 * as it is told to. Whatever it has not reached is at least as far away as where it stopped.
 */
final class Horizon {
  private final Arcs.Side in;
  private final boolean[] bypassed;

  /** Null where asking would cost more than it gains: a bound over too many links is still one. */
  private final @Nullable Admission admission;

  private final int source;
  private final long[] weight;
  private final long[] distance;
  private final NodeQueue queue = new NodeQueue();
  private long radius;

  /** Every bound includes {@code beyond}, which is what lies past the target. */
  Horizon(Problem problem, long[] weight, int target, long beyond) {
    this.in = problem.arcs.in;
    this.bypassed = problem.arcs.bypassed;
    this.admission = problem.admission.isLenient() ? null : problem.admission;
    this.source = problem.source;
    this.weight = weight;
    distance = new long[problem.arcs.nodeCount];
    Arrays.fill(distance, Dijkstra.FAR);
    distance[target] = beyond;
    queue.add(target, beyond);
    radius = beyond;
  }

  /** {@link Dijkstra#FAR} once the target is known to be out of reach. */
  long from(int node) {
    return Math.min(distance[node], radius);
  }

  /** Whether widening could still raise a node's bound. */
  boolean isBeyond(int node) {
    return distance[node] > radius;
  }

  /** Settles so many more nodes. */
  void widen(int nodes) {
    for (int left = nodes; left > 0 && !queue.isEmpty(); left--) {
      settle();
    }
    radius = queue.isEmpty() ? Dijkstra.FAR : queue.topKey();
  }

  private void settle() {
    int node = queue.topNode();
    boolean current = queue.topKey() == distance[node];
    queue.removeTop();
    if (current) {
      relax(node);
    }
  }

  private void relax(int node) {
    if (node == source) {
      return;
    }
    long here = distance[node];
    for (int i = in.start[node], end = in.start[node + 1]; i < end; i++) {
      int before = in.neighbor[i];
      long there = here + weight[in.link[i]];
      if (there < distance[before]
          && there >= here
          && (admission == null || admission.test(in.link[i]))) {
        distance[before] = there;
        if (bypassed[before]) {
          relax(before);
        } else {
          queue.add(before, there);
        }
      }
    }
  }
}
