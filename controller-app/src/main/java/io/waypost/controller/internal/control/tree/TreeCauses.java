package io.waypost.controller.internal.control.tree;

import io.waypost.controller.internal.control.topology.TedView;
import io.waypost.engine.topology.Topology;
import java.util.Set;

/** Says in words how a tree has changed, and why. */
final class TreeCauses {
  /** Call it before the plan is reserved. */
  static String describe(PlacedTree tree, TreePlan plan, TedView ted) {
    Set<String> before = Set.copyOf(tree.links);
    Set<String> after = Set.copyOf(plan.links());
    return "%s: %d links added and %d removed; it reaches %d of %d leaves"
        .formatted(
            cause(tree, after, ted),
            after.stream().filter(link -> !before.contains(link)).count(),
            before.stream().filter(link -> !after.contains(link)).count(),
            plan.paths().size(),
            plan.paths().size() + plan.unreached().size());
  }

  private static String cause(PlacedTree tree, Set<String> kept, TedView ted) {
    Topology topology = ted.topology();
    for (String id : tree.links) {
      int link = topology.linkIndex(id);
      if (link == Topology.NONE || !topology.link(link).up()) {
        return "link " + id + " is down";
      }
      boolean atRoot = topology.from(link) == topology.nodeIndex(tree.desired().request().root());
      String reason = ted.reasonToLeave(link, false);
      reason = reason != null || atRoot ? reason : ted.maintenanceOf(link, topology.from(link));
      if (reason != null && !kept.contains(id)) {
        return reason;
      }
    }
    if (tree.plan == null) {
      return tree.links.isEmpty() ? "it was asked for" : "its request has changed";
    }
    return kept.containsAll(tree.links)
        ? "what it waited for fits now"
        : "a link no longer meets its constraints";
  }
}
