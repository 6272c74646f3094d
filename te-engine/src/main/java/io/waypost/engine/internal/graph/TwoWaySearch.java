package io.waypost.engine.internal.graph;

import io.waypost.engine.topology.Topology;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Bidirectional Dijkstra (Pohl 1971) between two nodes. It needs nothing worked out beforehand, so
 * it is as fast just after a failure as before. One per thread; it allocates only its answer.
 */
public final class TwoWaySearch {
  private static final ThreadLocal<TwoWaySearch> LOCAL = ThreadLocal.withInitial(TwoWaySearch::new);

  private final Frontier forward = new Frontier();
  private final Frontier backward = new Frontier();
  private long best;
  private int meeting;
  private int work;

  private TwoWaySearch() {}

  public static TwoWaySearch local() {
    return LOCAL.get();
  }

  /** The links of a shortest path, or null. */
  public int @Nullable [] path(
      Arcs arcs, long[] weight, IntPredicate admits, int source, int target) {
    search(arcs, weight, admits, source, target, 0);
    if (best == Dijkstra.FAR) {
      return null;
    }
    int before = 0;
    for (int at = meeting; at != source; at = arcs.from[forward.via[at]]) {
      before++;
    }
    int length = before;
    for (int at = meeting; at != target; at = arcs.to[backward.via[at]]) {
      length++;
    }
    int[] links = new int[length];
    for (int i = before - 1, at = meeting; i >= 0; at = arcs.from[links[i--]]) {
      links[i] = forward.via[at];
    }
    for (int i = before, at = meeting; i < length; at = arcs.to[links[i++]]) {
      links[i] = backward.via[at];
    }
    return links;
  }

  /**
   * Distances to the target that are exact on every shortest path from the source and too long, if
   * anything, elsewhere. The array is overwritten by this thread's next search.
   */
  public long[] corridor(Arcs arcs, long[] weight, IntPredicate admits, int source, int target) {
    search(arcs, weight, admits, source, target, 1);
    if (best == Dijkstra.FAR) {
      return backward.distance;
    }
    // Each node of a shortest path is now settled on one side: carry the backward side across.
    while (backward.radius() != Dijkstra.FAR) {
      int node = backward.settle();
      long here = backward.distance[node];
      if (here + forward.distance[node] != best) {
        continue;
      }
      for (int i = arcs.in.start[node]; i < arcs.in.start[node + 1]; i++) {
        int link = arcs.in.link[i];
        int before = arcs.in.neighbor[i];
        long there = here + weight[link];
        if (there + forward.distance[before] == best
            && there >= here
            && there < backward.distance[before]
            && admits.test(link)) {
          backward.reach(before, there, link);
        }
      }
    }
    return backward.distance;
  }

  /** How many links the last search looked at. */
  public int work() {
    return work;
  }

  private void search(
      Arcs arcs, long[] weight, IntPredicate admits, int source, int target, int slack) {
    forward.clear(arcs.nodeCount);
    backward.clear(arcs.nodeCount);
    forward.reach(source, 0, Topology.NONE);
    backward.reach(target, 0, Topology.NONE);
    best = source == target ? 0 : Dijkstra.FAR;
    meeting = source;
    int forwardWork = 0;
    int backwardWork = 0;
    while (true) {
      long ahead = forward.radius();
      long behind = backward.radius();
      if (ahead == Dijkstra.FAR || behind == Dijkstra.FAR || ahead + behind >= best + slack) {
        break;
      }
      if (forwardWork < backwardWork) {
        forwardWork += expand(forward, backward.distance, arcs.out, weight, admits);
      } else {
        backwardWork += expand(backward, forward.distance, arcs.in, weight, admits);
      }
    }
    work = forwardWork + backwardWork;
  }

  private int expand(
      Frontier frontier, long[] opposite, Arcs.Side side, long[] weight, IntPredicate admits) {
    int node = frontier.settle();
    long[] distance = frontier.distance;
    long here = distance[node];
    for (int i = side.start[node], end = side.start[node + 1]; i < end; i++) {
      int link = side.link[i];
      int next = side.neighbor[i];
      long there = here + weight[link];
      if (there < distance[next] && there >= here && there <= best && admits.test(link)) {
        frontier.reach(next, there, link);
        if (there + opposite[next] < best) {
          best = there + opposite[next];
          meeting = next;
        }
      }
    }
    return side.degree(node) + 1;
  }
}
