package io.waypost.engine.internal.routing;

import io.waypost.engine.internal.graph.Arcs;
import java.util.Arrays;

/**
 * Traffic flowing along next hops, split evenly among the next routers at each. It lists nodes and
 * links so that each comes after all that feed it. One per thread, overwritten by the next flow.
 */
public final class Spread {
  private static final ThreadLocal<Spread> LOCAL = ThreadLocal.withInitial(Spread::new);

  // By node; valid for those in found.
  private boolean[] seen = new boolean[0];
  private int[] waitingFor = new int[0];
  private int[] firstHop = new int[0];
  private int[] hopCount = new int[0];
  private double[] nodeShare = new double[0];
  private long[] longest = new long[0];

  private int[] found = new int[0];
  private int foundCount;
  private int[] hops = new int[16];
  private int[] nodes = new int[0];
  private int nodeCount;
  private int[] links = new int[16];
  private double[] linkShare = new double[16];
  private int linkCount;
  private boolean branches;
  private int stuckAt;

  private Spread() {}

  /** This thread's spread, emptied. */
  public static Spread fresh(Arcs arcs) {
    Spread spread = LOCAL.get();
    spread.clear(arcs.nodeCount);
    return spread;
  }

  /** Puts a part of the traffic at a node. */
  public Spread start(int node, double share) {
    find(node);
    nodeShare[node] += share;
    return this;
  }

  /** Lets the traffic flow. False if some never arrives, or it branches where it may not. */
  public boolean follow(Arcs arcs, NextHops nextHops, boolean mayBranch) {
    int total = 0;
    for (int k = 0; k < foundCount; k++) {
      int node = found[k];
      firstHop[node] = total;
      if (!nextHops.isOwner(node)) {
        total = addHops(arcs, nextHops, node, total);
        hopCount[node] = total - firstHop[node];
        branches |= hopCount[node] > 1;
        if (hopCount[node] == 0 || (branches && !mayBranch)) {
          stuckAt = node;
          return false;
        }
      }
    }
    if (links.length < total) {
      links = new int[hops.length];
      linkShare = new double[hops.length];
    }
    return flow(arcs);
  }

  private int addHops(Arcs arcs, NextHops nextHops, int node, int count) {
    int total = count;
    for (int i = arcs.out.start[node], end = arcs.out.start[node + 1]; i < end; i++) {
      int next = arcs.out.neighbor[i];
      if (nextHops.uses(arcs.out.link[i], node, next)) {
        if (total == hops.length) {
          hops = Arrays.copyOf(hops, 2 * total);
        }
        hops[total++] = arcs.out.link[i];
        find(next);
        waitingFor[next]++;
      }
    }
    return total;
  }

  /** Kahn's topological order. Nodes are left over only if links of metric 0 form a loop. */
  private boolean flow(Arcs arcs) {
    for (int k = 0; k < foundCount; k++) {
      if (waitingFor[found[k]] == 0) {
        nodes[nodeCount++] = found[k];
      }
    }
    for (int k = 0; k < nodeCount; k++) {
      int node = nodes[k];
      boolean weighted = arcs.hasLans && hopCount[node] > 1;
      double perRouter = nodeShare[node] / (weighted ? nextRouters(arcs, node) : hopCount[node]);
      for (int i = 0; i < hopCount[node]; i++) {
        int link = hops[firstHop[node] + i];
        int next = arcs.to[link];
        links[linkCount] = link;
        linkShare[linkCount] = weighted ? perRouter * routersAt(arcs, next) : perRouter;
        nodeShare[next] += linkShare[linkCount++];
        if (--waitingFor[next] == 0) {
          nodes[nodeCount++] = next;
        }
      }
    }
    for (int k = 0; nodeCount < foundCount && k < foundCount; k++) {
      if (waitingFor[found[k]] > 0) {
        stuckAt = found[k];
        return false;
      }
    }
    return true;
  }

  private int nextRouters(Arcs arcs, int node) {
    int routers = 0;
    for (int i = 0; i < hopCount[node]; i++) {
      routers += routersAt(arcs, arcs.to[hops[firstHop[node] + i]]);
    }
    return routers;
  }

  /** A LAN is no next hop itself: each router beyond it is one. */
  private int routersAt(Arcs arcs, int next) {
    return arcs.pseudonode[next] ? Math.max(1, hopCount[next]) : 1;
  }

  /** The weight of the heaviest branch. */
  public long worst(Arcs arcs, long[] weight) {
    for (int k = 0; k < nodeCount; k++) {
      longest[nodes[k]] = 0;
    }
    long worst = 0;
    for (int i = 0; i < linkCount; i++) {
      int link = links[i];
      long through = longest[arcs.from[link]] + weight[link];
      longest[arcs.to[link]] = Math.max(longest[arcs.to[link]], through);
      worst = Math.max(worst, through);
    }
    return worst;
  }

  public int nodeCount() {
    return nodeCount;
  }

  public int node(int i) {
    return nodes[i];
  }

  /** The part of the traffic that passes the {@code i}th node. */
  public double nodeShare(int i) {
    return nodeShare[nodes[i]];
  }

  public int linkCount() {
    return linkCount;
  }

  public int link(int i) {
    return links[i];
  }

  public double linkShare(int i) {
    return linkShare[i];
  }

  public boolean branches() {
    return branches;
  }

  /** The node at which {@link #follow} gave up. */
  public int stuckAt() {
    return stuckAt;
  }

  private void find(int node) {
    if (!seen[node]) {
      seen[node] = true;
      found[foundCount++] = node;
      waitingFor[node] = 0;
      hopCount[node] = 0;
      nodeShare[node] = 0;
    }
  }

  private void clear(int size) {
    for (int k = 0; k < foundCount; k++) {
      seen[found[k]] = false;
    }
    if (seen.length < size) {
      seen = new boolean[size];
      waitingFor = new int[size];
      firstHop = new int[size];
      hopCount = new int[size];
      nodeShare = new double[size];
      longest = new long[size];
      found = new int[size];
      nodes = new int[size];
    }
    foundCount = 0;
    nodeCount = 0;
    linkCount = 0;
    branches = false;
  }
}
