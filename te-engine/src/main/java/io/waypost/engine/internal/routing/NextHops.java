package io.waypost.engine.internal.routing;

import io.waypost.engine.internal.graph.Arcs;
import io.waypost.engine.internal.graph.Dijkstra;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** How every router forwards towards one prefix. */
public final class NextHops {
  private final Arcs arcs;
  private final long[] weight;
  private final boolean[] noTransit;
  private final int[] owners;
  private final long[] distance;
  private final @Nullable BitSet chosen;

  /** The next hops are the links in {@code chosen}, or without it those on shortest paths. */
  NextHops(
      Arcs arcs,
      long[] weight,
      boolean[] noTransit,
      int[] owners,
      long[] distance,
      @Nullable BitSet chosen) {
    this.arcs = arcs;
    this.weight = weight;
    this.noTransit = noTransit;
    this.owners = owners;
    this.distance = distance;
    this.chosen = chosen;
  }

  /** Whether the link's sender uses it for this prefix. */
  public boolean uses(int link) {
    return uses(link, arcs.from[link], arcs.to[link]);
  }

  /** Whether that holds for a route's links from one position to before another. */
  public boolean usesAll(int[] route, int start, int end) {
    for (int i = start; i < end; i++) {
      if (!uses(route[i])) {
        return false;
      }
    }
    return true;
  }

  boolean uses(int link, int from, int to) {
    if (chosen != null) {
      return chosen.get(link);
    }
    return distance[to] + weight[link] == distance[from]
        && weight[link] >= 0
        && distance[from] < Dijkstra.FAR
        && (!noTransit[to] || isOwner(to));
  }

  public boolean isOwner(int node) {
    for (int owner : owners) {
      if (owner == node) {
        return true;
      }
    }
    return false;
  }

  long[] distances() {
    return distance;
  }

  public long distance(int node) {
    return distance[node];
  }
}
