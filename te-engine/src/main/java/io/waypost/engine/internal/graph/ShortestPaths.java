package io.waypost.engine.internal.graph;

import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Shortest paths between two nodes, for one array of weights. It begins with a search that needs no
 * preparation, so that a new snapshot costs nothing. Once that has taken as long as landmarks
 * would, it makes some, and keeps them if they help. The answers do not depend on which search ran.
 */
public final class ShortestPaths {
  private static final ThreadLocal<Scratch> SCRATCH = ThreadLocal.withInitial(Scratch::new);
  private static final int TRIALS = 8;

  /** Where landmarks did not help an earlier snapshot, they are tried this many times later. */
  private static final long SECOND_THOUGHTS = 32;

  private final Arcs arcs;
  private final long[] weight;
  private final AtomicLong workUntilLandmarks;
  private volatile @Nullable Landmarks landmarks;

  private static final class Scratch {
    final Frontier forward = new Frontier();
    final Frontier backward = new Frontier();
    int work;
  }

  public ShortestPaths(Arcs arcs, long[] weight) {
    this.arcs = arcs;
    this.weight = weight;
    workUntilLandmarks =
        new AtomicLong(
            (arcs.landmarksDisappointed ? SECOND_THOUGHTS : 1L)
                * Landmarks.SEARCHES
                * (weight.length + arcs.nodeCount));
  }

  /** The links of a shortest path, the one of fewest links among equals; or null. */
  public int @Nullable [] path(IntPredicate admits, int source, int target) {
    Scratch scratch = SCRATCH.get();
    long[] distance = corridor(admits, source, target, scratch);
    if (distance[source] == Dijkstra.FAR) {
      return null;
    }
    int[] links = walk(distance, admits, source, target, scratch.forward);
    // Only if a link was withdrawn between the two passes; the verifier will judge the outcome.
    return links != null ? links : walk(distance, link -> true, source, target, scratch.forward);
  }

  /**
   * As {@link #path}, given every node's distance to the target over all links; null unless some
   * admitted path is that short.
   */
  public int @Nullable [] pathAlong(long[] distance, IntPredicate admits, int source, int target) {
    return distance[source] == Dijkstra.FAR
        ? null
        : walk(distance, admits, source, target, SCRATCH.get().forward);
  }

  /**
   * Distances to the target that are exact on every shortest path from the source and too long, if
   * anything, elsewhere. The array is overwritten by this thread's next search.
   */
  public long[] corridor(IntPredicate admits, int source, int target) {
    return corridor(admits, source, target, SCRATCH.get());
  }

  /** How many links this thread's last search looked at. */
  public static int lastWork() {
    return SCRATCH.get().work;
  }

  private long[] corridor(IntPredicate admits, int source, int target, Scratch scratch) {
    long left = workUntilLandmarks.get();
    if (left <= 0 && workUntilLandmarks.compareAndSet(left, Long.MAX_VALUE)) {
      landmarks = landmarksIfTheyHelp(source, scratch);
    }
    Landmarks guide = landmarks;
    if (guide != null) {
      scratch.work = guide.search(admits, source, target, scratch.backward);
    } else {
      scratch.work =
          new TwoWaySearch(arcs, weight, admits, scratch.forward, scratch.backward)
              .run(source, target);
      workUntilLandmarks.addAndGet(-scratch.work);
    }
    return scratch.backward.distance;
  }

  /** They do in a network that is spread over a map, and not in one with shortcuts everywhere. */
  private @Nullable Landmarks landmarksIfTheyHelp(int seed, Scratch scratch) {
    var candidate = new Landmarks(arcs, weight, seed);
    var random = new SplittableRandom(0);
    long saved = 0;
    for (int i = 0; i < TRIALS; i++) {
      int source = random.nextInt(arcs.nodeCount);
      int target = random.nextInt(arcs.nodeCount);
      saved +=
          new TwoWaySearch(arcs, weight, link -> true, scratch.forward, scratch.backward)
              .run(source, target);
      saved -= 2L * candidate.search(link -> true, source, target, scratch.backward);
    }
    arcs.landmarksDisappointed = saved <= 0;
    return saved > 0 ? candidate : null;
  }

  /** Breadth first along the corridor. */
  private int @Nullable [] walk(
      long[] distance, IntPredicate admits, int source, int target, Frontier hops) {
    hops.clear(arcs.nodeCount);
    hops.note(source, 0);
    for (int k = 0; k < hops.touchedCount() && hops.distance[target] == Dijkstra.FAR; k++) {
      int node = hops.touched(k);
      for (int i = arcs.out.start[node], end = arcs.out.start[node + 1]; i < end; i++) {
        int link = arcs.out.link[i];
        int next = arcs.out.neighbor[i];
        if (distance[next] + weight[link] == distance[node]
            && weight[link] >= 0
            && hops.distance[next] == Dijkstra.FAR
            && admits.test(link)) {
          hops.note(next, hops.distance[node] + 1);
          hops.via[next] = link;
        }
      }
    }
    if (hops.distance[target] == Dijkstra.FAR) {
      return null;
    }
    int[] links = new int[(int) hops.distance[target]];
    for (int i = links.length - 1, at = target; i >= 0; at = arcs.from[links[i--]]) {
      links[i] = hops.via[at];
    }
    return links;
  }
}
