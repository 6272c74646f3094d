package io.waypost.engine;

import io.waypost.engine.internal.lfa.Coverage;
import io.waypost.engine.path.Path;
import io.waypost.engine.repair.Repair;
import io.waypost.engine.repair.RepairPolicy;
import io.waypost.engine.topology.Topology;
import java.util.List;

/**
 * Predicts the routers' own fast reroute of SR-MPLS traffic. Thread-safe. Nodes and links are
 * indexes.
 */
public final class LocalRepairs {
  private LocalRepairs() {}

  /**
   * The repair that a link's adjacency SID gets if it is a protected one. Never node-protecting.
   */
  public static Repair ofAdjacency(Topology topology, int link, RepairPolicy policy) {
    return Coverage.ofAdjacency(topology, link, policy);
  }

  /** The nodes whose SIDs a router forwards over a link, ascending. */
  public static int[] destinationsOver(Topology topology, int link, RepairPolicy policy) {
    return Coverage.destinationsOver(topology, link, policy);
  }

  /** The repair for one of {@link #destinationsOver} a link. */
  public static Repair ofDestination(
      Topology topology, int link, int destination, RepairPolicy policy) {
    return Coverage.ofDestination(topology, link, destination, policy);
  }

  /**
   * For each link that a router sends a path's traffic over, the repair of the segment that is on
   * top there. The path is one traced on this snapshot; its SIDs decide the algorithm.
   */
  public static List<Repair> ofPath(Topology topology, Path path, RepairPolicy policy) {
    return Coverage.ofPath(topology, path, policy);
  }
}
