package io.waypost.controller.internal.control.topology;

import io.waypost.engine.topology.Link;
import io.waypost.engine.topology.Topology;

/** Counts the links of a snapshot that are up, once. */
public final class LinkCounts {
  private static final Topology.Memo<Integer> UP =
      (topology, earlier) -> (int) topology.links().stream().filter(Link::up).count();

  public static int up(Topology topology) {
    return topology.get(UP);
  }
}
