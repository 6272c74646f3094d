package io.waypost.engine.internal.multicast;

import io.waypost.engine.internal.graph.Arcs;
import io.waypost.engine.internal.graph.Dijkstra;
import io.waypost.engine.internal.graph.Frontier;
import io.waypost.engine.topology.Link;
import io.waypost.engine.topology.Topology;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The cheapest links that join more leaves to a tree. Bounds on the leaves' ways are not its
 * concern.
 */
final class SteinerSearch {
  /** The exact search runs if it takes no more steps than this, a fraction of a second. */
  private static final double EXACT_STEPS = 4e7;

  private final Arcs arcs;
  private final long[] cost;
  private final IntPredicate admits;
  private final Growth tree;
  private final Frontier frontier = new Frontier();

  SteinerSearch(Arcs arcs, long[] cost, IntPredicate admits, Growth tree) {
    this.arcs = arcs;
    this.cost = cost;
    this.admits = admits;
    this.tree = tree;
  }

  boolean canBeExact(int leaves) {
    return Math.pow(3, leaves) * arcs.nodeCount + 8 * Math.pow(2, leaves) * cost.length
        <= EXACT_STEPS;
  }

  /**
   * Dreyfus and Wagner (1971), in O(3^k n + 2^k m log n): for each set of leaves and each node, the
   * cheapest tree from that node either splits the set there or leaves by one link.
   */
  void addExactly(List<Integer> leaves, int root) {
    long[] weight = cost.clone();
    Arrays.setAll(
        weight,
        link ->
            tree.hasLink(link)
                ? 0
                : tree.rivals.get(link) || !admits.test(link) ? Link.UNKNOWN : cost[link]);
    long[][] best = new long[1 << leaves.size()][];
    // A link to leave by, or the complement of one part of a split.
    int[][] choice = new int[best.length][];
    for (int set = 1; set < best.length; set++) {
      frontier.clear(arcs.nodeCount);
      if (Integer.bitCount(set) == 1) {
        offer(leaves.get(Integer.numberOfTrailingZeros(set)), 0, ~set);
      }
      for (int part = (set - 1) & set; part > (set ^ part); part = (part - 1) & set) {
        for (int node = 0; node < arcs.nodeCount; node++) {
          offer(node, best[part][node] + best[set ^ part][node], ~part);
        }
      }
      while (frontier.radius() < Dijkstra.FAR) {
        int node = frontier.settle();
        for (int i = arcs.in.start[node]; i < arcs.in.start[node + 1]; i++) {
          if (weight[arcs.in.link[i]] >= 0) {
            offer(
                arcs.in.neighbor[i],
                frontier.distance[node] + weight[arcs.in.link[i]],
                arcs.in.link[i]);
          }
        }
      }
      best[set] = frontier.distance.clone();
      choice[set] = frontier.via.clone();
    }
    if (best[best.length - 1][root] < Dijkstra.FAR) {
      var links = new BitSet();
      collect(choice, best.length - 1, root, links);
      tree.addConnected(links);
    }
  }

  private void collect(int[][] choice, int set, int start, BitSet links) {
    int node = start;
    for (; choice[set][node] >= 0; node = arcs.to[choice[set][node]]) {
      links.set(choice[set][node]);
    }
    int part = ~choice[set][node];
    if (part != set) {
      collect(choice, part, node, links);
      collect(choice, set ^ part, node, links);
    }
  }

  /**
   * Takahashi and Matsuyama (1980): joins the nearest leaf, again and again. Where both directions
   * of a circuit cost the same, that is within twice the best.
   */
  void addNearestFirst(List<Integer> leaves) {
    var wanted = new BitSet();
    leaves.forEach(wanted::set);
    frontier.clear(arcs.nodeCount);
    IntStream.range(0, arcs.nodeCount)
        .filter(tree::has)
        .forEach(node -> offer(node, 0, Topology.NONE));
    while (!wanted.isEmpty() && frontier.radius() < Dijkstra.FAR) {
      int node = frontier.settle();
      if (wanted.get(node)) {
        wanted.clear(node);
        graft(node);
      }
      for (int i = arcs.out.start[node]; i < arcs.out.start[node + 1]; i++) {
        if (!tree.has(arcs.out.neighbor[i]) && admits.test(arcs.out.link[i])) {
          offer(
              arcs.out.neighbor[i],
              frontier.distance[node] + cost[arcs.out.link[i]],
              arcs.out.link[i]);
        }
      }
    }
  }

  /** The new nodes become roots of the same search, which so goes on instead of starting again. */
  private void graft(int leaf) {
    var links = new ArrayDeque<Integer>();
    for (int node = leaf; !tree.has(node); node = arcs.from[frontier.via[node]]) {
      links.push(frontier.via[node]);
    }
    for (int link : links) {
      tree.add(link);
      offer(arcs.to[link], 0, link);
    }
  }

  private void offer(int node, long distance, int via) {
    if (distance < frontier.distance[node]) {
      frontier.reach(node, distance, 0);
      frontier.via[node] = via;
    }
  }
}
