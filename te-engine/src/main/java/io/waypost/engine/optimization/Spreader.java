package io.waypost.engine.optimization;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Works out which links a segment list loads, with scratch space for one thread. */
final class Spreader {
  private final SegmentNetwork network;
  private final double[] held;

  /** The ranks that hold traffic, in rising order. */
  private final int[] waiting;

  /** One more than each link's place in {@link #links}; 0 if it is not there. */
  private final int[] place;

  private final int[] links;
  private final double[] shares;
  private int count;

  Spreader(SegmentNetwork network) {
    this.network = network;
    held = new double[network.arcs.nodeCount];
    waiting = new int[network.arcs.nodeCount];
    place = new int[network.length.length];
    links = new int[network.length.length];
    shares = new double[network.length.length];
  }

  /**
   * The route of these steps, or null if one of them leads nowhere.
   *
   * @param labelled whether the routers must also be able to read the node SIDs
   */
  @Nullable Route spread(int source, int[] steps, boolean labelled) {
    boolean arrives = true;
    int at = source;
    for (int step : steps) {
      if (step < 0) {
        load(~step, 1);
        at = network.arcs.to[~step];
      } else {
        arrives &= follow(network.towards(step), at, labelled);
        at = step;
      }
    }
    int size = count;
    while (count > 0) {
      place[links[--count]] = 0;
    }
    return arrives
        ? new Route(steps, Arrays.copyOf(links, size), Route.compact(shares, size), null)
        : null;
  }

  private boolean follow(EcmpTree tree, int from, boolean labelled) {
    int rank = tree.rank[from];
    if (rank < 0) {
      return false;
    }
    boolean readable = true;
    int pending = 0;
    for (double amount = 1; rank > 0; ) {
      int node = tree.node[rank];
      readable &= !labelled || network.carries(node, tree.node[0], node == from);
      for (int hop = tree.firstHop[rank]; hop < tree.firstHop[rank + 1]; hop++) {
        double part = amount * tree.hopShare[hop];
        load(tree.hopLink[hop], part);
        pending = hold(tree.hopRank[hop], part, pending);
      }
      rank = waiting[--pending];
      amount = held[rank];
      held[rank] = 0;
    }
    return readable;
  }

  private int hold(int rank, double part, int pending) {
    boolean known = held[rank] > 0;
    held[rank] += Math.max(part, Double.MIN_VALUE);
    if (known) {
      return pending;
    }
    int at = pending;
    for (; at > 0 && waiting[at - 1] > rank; at--) {
      waiting[at] = waiting[at - 1];
    }
    waiting[at] = rank;
    return pending + 1;
  }

  private void load(int link, double share) {
    if (place[link] == 0) {
      links[count] = link;
      shares[count] = share;
      place[link] = ++count;
    } else {
      shares[place[link] - 1] += share;
    }
  }
}
