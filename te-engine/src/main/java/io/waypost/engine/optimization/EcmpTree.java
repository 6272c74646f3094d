package io.waypost.engine.optimization;

import io.waypost.engine.internal.graph.Arcs;
import java.util.Arrays;

/**
 * The IGP's shortest paths between one root and every other node, in one direction. Nodes are
 * numbered by rank, nearest first, so that one pass visits each after its neighbours towards the
 * root. Immutable.
 */
final class EcmpTree {
  /** The rank of each node, or -1 if no path joins it to the root. */
  final int[] rank;

  /** The node of each rank. */
  final int[] node;

  /** The hops of rank {@code r}, towards the root, are those from {@code firstHop[r]} on. */
  final int[] firstHop;

  final int[] hopLink;
  final int[] hopRank;

  /** The part of a node's traffic that takes each hop. */
  final double[] hopShare;

  /**
   * Ranks the nodes by Kahn's algorithm, which unlike distance also orders links of metric 0.
   *
   * @param used the links on shortest paths
   * @param waiting how many of them lead rootward from each node; used up
   */
  EcmpTree(
      int root,
      boolean[] pseudonode,
      Arcs.Side outward,
      Arcs.Side rootward,
      boolean[] used,
      int[] waiting) {
    int hops = 0;
    for (int count : waiting) {
      hops += count;
    }
    rank = new int[waiting.length];
    Arrays.fill(rank, -1);
    firstHop = new int[waiting.length + 1];
    hopLink = new int[hops];
    hopRank = new int[hops];
    hopShare = new double[hops];
    int[] order = new int[waiting.length];
    order[0] = root;
    int ranked = 1;
    for (int r = 0; r < ranked; r++) {
      enter(r, order[r], rootward, used);
      share(r, order, pseudonode);
      for (int i = outward.start[order[r]]; i < outward.start[order[r] + 1]; i++) {
        if (used[outward.link[i]] && --waiting[outward.neighbor[i]] == 0) {
          order[ranked++] = outward.neighbor[i];
        }
      }
    }
    node = ranked == order.length ? order : Arrays.copyOf(order, ranked);
  }

  private void enter(int r, int at, Arcs.Side rootward, boolean[] used) {
    rank[at] = r;
    int hop = firstHop[r];
    for (int i = rootward.start[at]; i < rootward.start[at + 1]; i++) {
      if (used[rootward.link[i]]) {
        hopLink[hop] = rootward.link[i];
        hopRank[hop++] = rank[rootward.neighbor[i]];
      }
    }
    firstHop[r + 1] = hop;
  }

  /** Evenly by next router, of which a LAN may have several. */
  private void share(int r, int[] order, boolean[] pseudonode) {
    int routers = 0;
    for (int i = firstHop[r]; i < firstHop[r + 1]; i++) {
      int next = hopRank[i];
      int beyond = pseudonode[order[next]] ? Math.max(1, firstHop[next + 1] - firstHop[next]) : 1;
      hopShare[i] = beyond;
      routers += beyond;
    }
    for (int i = firstHop[r]; i < firstHop[r + 1]; i++) {
      hopShare[i] /= routers;
    }
  }

  /**
   * The mean cost over the branches between each node and the root. Towards the root that is what a
   * node segment costs; away from it only an estimate, since traffic splits by destination.
   *
   * @param byRank scratch space
   */
  void meanCosts(double[] linkCost, double[] byRank, double[] byNode) {
    if (node.length < byNode.length) {
      Arrays.fill(byNode, Loads.BARRED);
    }
    byRank[0] = 0;
    byNode[node[0]] = 0;
    for (int r = 1; r < node.length; r++) {
      double sum = 0;
      for (int hop = firstHop[r]; hop < firstHop[r + 1]; hop++) {
        sum += hopShare[hop] * (linkCost[hopLink[hop]] + byRank[hopRank[hop]]);
      }
      byRank[r] = sum;
      byNode[node[r]] = sum;
    }
  }
}
