package io.waypost.engine.internal.routing;

import io.waypost.engine.topology.IgpArea;
import java.util.List;

/**
 * A node that advertises a prefix.
 *
 * @param areas those of the node's that have a route to the prefix; empty for all
 */
public record Origin(int node, long metric, List<IgpArea> areas) {
  /** For a prefix of one owner, whose metric decides nothing. */
  static Origin of(int node, List<IgpArea> areas) {
    return new Origin(node, 0, areas);
  }

  boolean isIn(IgpArea area) {
    return Areas.includes(areas, area);
  }
}
