package io.waypost.engine.internal.search;

import io.waypost.engine.internal.graph.Arcs;
import io.waypost.engine.internal.graph.Dijkstra;
import io.waypost.engine.internal.graph.NodeQueue;
import io.waypost.engine.topology.Topology;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Lower bounds on a metric from each node to a target, from a Dijkstra search that goes only as far
 * as it is told to. Whatever it has not reached is at least as far away as where it stopped.
 */
final class Horizon {
  /** For each of a snapshot's arrays of weights, the same in the order of the incoming lists. */
  @SuppressWarnings("ArrayAsKeyOfSetOrMap") // A snapshot has one instance of each.
  private static final Topology.Memo<Map<long[], long[]>> BY_POSITION =
      (topology, earlier) -> new ConcurrentHashMap<>();

  private final Arcs.Side in;
  private final boolean[] bypassed;
  private final @Nullable IntPredicate admits;
  private final int source;
  private final long[] weight;
  private final long[] distance;
  private final NodeQueue queue = new NodeQueue();
  private long radius;

  /** Every bound includes {@code beyond}, which is what lies past the target. */
  Horizon(Problem problem, long[] byLink, int target, long beyond) {
    in = problem.arcs.in;
    bypassed = problem.arcs.bypassed;
    admits = problem.admission.roughly();
    source = problem.source;
    weight = problem.topology.get(BY_POSITION).computeIfAbsent(byLink, this::byPosition);
    distance = new long[problem.arcs.nodeCount];
    Arrays.fill(distance, Dijkstra.FAR);
    distance[target] = beyond;
    queue.add(target, beyond);
    radius = beyond;
  }

  /** A link that cannot be used is too long to shorten anything. */
  private long[] byPosition(long[] byLink) {
    return Arrays.stream(in.link)
        .mapToLong(link -> byLink[link] < 0 ? Dijkstra.FAR : byLink[link])
        .toArray();
  }

  /** {@link Dijkstra#FAR} once the target is known to be out of reach. */
  long from(int node) {
    long known = distance[node];
    return known < radius ? known : radius;
  }

  /** Whether widening could still raise a node's bound. */
  boolean isBeyond(int node) {
    return distance[node] > radius;
  }

  /** Settles so many more nodes. */
  void widen(int nodes) {
    for (int left = nodes; left > 0 && !queue.isEmpty(); left--) {
      int node = queue.topNode();
      boolean current = queue.topKey() == distance[node];
      queue.removeTop();
      if (current) {
        relax(node);
      }
    }
    radius = queue.isEmpty() ? Dijkstra.FAR : queue.topKey();
  }

  private void relax(int node) {
    // In locals, since the first compiler would load each field anew for every link.
    long[] distances = distance;
    long[] weights = weight;
    int[] neighbor = in.neighbor;
    long here = distances[node];
    for (int i = in.start[node], end = node == source ? 0 : in.start[node + 1]; i < end; i++) {
      int before = neighbor[i];
      long there = here + weights[i];
      if (there < distances[before] && (admits == null || admits.test(in.link[i]))) {
        distances[before] = there;
        if (bypassed[before]) {
          relax(before);
        } else {
          queue.add(before, there);
        }
      }
    }
  }
}
