package io.waypost.engine.internal.routing;

import io.waypost.engine.internal.graph.Arcs;
import io.waypost.engine.internal.graph.Dijkstra;
import io.waypost.engine.internal.graph.Frontier;
import org.jspecify.annotations.Nullable;

/**
 * Shortest paths between two nodes, read off the tree of a third. If the target lies on a shortest
 * path from the source to the tree's root, so does every shortest path to the target.
 */
final class Subpaths {
  private static final ThreadLocal<Subpaths> SCRATCH = ThreadLocal.withInitial(Subpaths::new);

  private final Frontier ahead = new Frontier();
  private final Frontier behind = new Frontier();

  private Subpaths() {}

  /**
   * Distances to the target that are exact on every shortest path from the source, until this
   * thread's next call; null if the target is not on the way to the root.
   */
  static long @Nullable [] within(NextHops tree, Arcs arcs, int source, int target) {
    // At distance 0 the root itself may be on the way, and it need not carry transit.
    boolean mayLieBetween =
        tree.distance(target) > 0 && tree.distance(source) >= tree.distance(target);
    return mayLieBetween && tree.distance(source) < Dijkstra.FAR
        ? SCRATCH.get().find(tree, arcs, source, target)
        : null;
  }

  private long @Nullable [] find(NextHops tree, Arcs arcs, int source, int target) {
    long floor = tree.distance(target);
    ahead.clear(arcs.nodeCount);
    ahead.note(source, 0);
    for (int k = 0; k < ahead.touchedCount(); k++) {
      int node = ahead.touched(k);
      for (int i = arcs.out.start[node], end = arcs.out.start[node + 1]; i < end; i++) {
        int next = arcs.out.neighbor[i];
        if (tree.uses(arcs.out.link[i], node, next) && tree.distance(next) >= floor) {
          ahead.note(next, 0);
        }
      }
    }
    if (ahead.distance[target] == Dijkstra.FAR) {
      return null;
    }
    behind.clear(arcs.nodeCount);
    behind.note(target, 0);
    for (int k = 0; k < behind.touchedCount(); k++) {
      int node = behind.touched(k);
      for (int i = arcs.in.start[node], end = arcs.in.start[node + 1]; i < end; i++) {
        int previous = arcs.in.neighbor[i];
        if (ahead.distance[previous] == 0 && tree.uses(arcs.in.link[i], previous, node)) {
          behind.note(previous, tree.distance(previous) - floor);
        }
      }
    }
    return behind.distance;
  }
}
