package io.waypost.controller.internal.control.tree;

import io.waypost.controller.internal.control.ledger.Room;
import io.waypost.controller.internal.control.topology.TedView;
import io.waypost.engine.path.Path;
import io.waypost.engine.path.Reason;
import io.waypost.engine.topology.Topology;
import io.waypost.engine.tree.ReplicationSegment;
import io.waypost.engine.tree.Tree;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The outcome of one search.
 *
 * @param tree null if no leaf is reached
 * @param bandwidthBps less than was asked for while an increase does not fit
 * @param flaw why it is not as it was asked for, other than by a leaf that is left out
 */
record TreePlan(
    Topology topology,
    @Nullable Tree tree,
    long bandwidthBps,
    Map<String, Reason> unreached,
    List<ReplicationSegment> segments,
    @Nullable String flaw) {
  List<String> links() {
    return tree == null ? List.of() : tree.linkIds();
  }

  Map<String, Path> paths() {
    return tree == null ? Map.of() : tree.leaves();
  }

  boolean isWanting() {
    return flaw != null || !unreached.isEmpty();
  }

  /** False between a failure and the next plan. */
  boolean isPassableIn(Topology now) {
    return isPassable(tree, topology, now);
  }

  static boolean isPassable(@Nullable Tree tree, Topology topology, Topology now) {
    return now.sharesIndexesWith(topology)
        && (tree == null || tree.edges().stream().allMatch(edge -> now.link(edge.index()).up()));
  }

  /** Whether all that it was computed from, along its own links, is as it was. */
  boolean holdsIn(TedView ted, Room room) {
    Topology now = ted.topology();
    if (tree == null || !now.sharesIndexesWith(topology)) {
      return false;
    }
    for (Tree.Edge edge : tree.edges()) {
      int link = edge.index();
      int from = now.from(link);
      if (!now.link(link).equals(edge.link())
          || !now.node(from).equals(topology.node(from))
          || !now.node(now.to(link)).equals(topology.node(now.to(link)))
          || closureOf(ted, tree, edge) != null
          || (!now.node(from).isPseudonode() && room.reservableBps(link) < bandwidthBps)) {
        return false;
      }
    }
    return true;
  }

  /** The maintenance that a link of the tree crosses, or null. */
  static @Nullable String closureOf(TedView ted, Tree tree, Tree.Edge edge) {
    boolean atRoot = edge.link().from().equals(tree.root());
    return ted.maintenanceOf(
        edge.index(), atRoot ? Topology.NONE : ted.topology().from(edge.index()));
  }
}
