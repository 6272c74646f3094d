package io.waypost.engine.topology;

import java.util.List;

/**
 * The prefix under which a node's SRv6 SIDs of one algorithm are routed.
 *
 * @param areas those of the node's areas that have a route to it; empty for all
 */
public record Srv6Locator(Prefix prefix, int algorithm, long metric, List<IgpArea> areas) {
  public Srv6Locator {
    areas = List.copyOf(areas);
  }

  /** A locator in all of the node's areas. */
  public Srv6Locator(Prefix prefix, int algorithm, long metric) {
    this(prefix, algorithm, metric, List.of());
  }
}
