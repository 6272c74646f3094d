package io.waypost.engine.path;

import io.waypost.engine.topology.Link;
import io.waypost.engine.topology.Topology;

/**
 * What the caller knows beyond the snapshot, by the snapshot's indexes. Other threads may change it
 * during a search: the answer is then a sound path, which the caller checks again as it reserves.
 */
public interface Overlay {
  /**
   * The bandwidth that this request may take on a link. Never asked of a pseudonode's links.
   * Whatever it says, RSVP-TE gets none on a link whose reservable bandwidth is 0 beside a line
   * rate.
   */
  long availableBps(int link);

  /** What the link's fill is measured against; {@link Link#UNKNOWN} means its capacity. */
  default long reservableBps(int link) {
    return Link.UNKNOWN;
  }

  /** Whether to keep off this direction of a link. */
  default boolean avoidsLink(int link) {
    return false;
  }

  /** Whether to keep off a node. A path may still start or end there. */
  default boolean avoidsNode(int node) {
    return false;
  }

  /** An empty network. A link of unknown capacity has no bandwidth to give. */
  static Overlay idle(Topology topology) {
    return link -> Math.max(0, topology.link(link).srCapacityBps());
  }
}
