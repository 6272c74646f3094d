package io.waypost.controller.internal.control.tree;

import io.waypost.engine.topology.Topology;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A tree that a maintenance has yet to drain.
 *
 * @param stuck why it stays; null while it is being moved
 */
public record TreeInMaintenance(String name, String root, @Nullable String stuck) {
  /** The trees on any of these links, or through any of these nodes. */
  public static List<TreeInMaintenance> find(
      Trees trees, Topology topology, BitSet links, BitSet nodes) {
    var found = new ArrayList<TreeInMaintenance>();
    for (PlacedTree tree : trees.all()) {
      if (tree.treeLinks.occupies(
          topology, topology.nodeIndex(tree.desired().request().root()), links, nodes)) {
        String flaw = tree.plan == null ? null : tree.plan.flaw();
        found.add(new TreeInMaintenance(tree.name, tree.desired().request().root(), flaw));
      }
    }
    for (ReportedTree held : trees.reported().all()) {
      PlacedTree owner = trees.reported().ownerOf(held);
      int root = topology.nodeIndex(held.report.root());
      if (held.treeLinks.occupies(topology, root, links, nodes)
          && (owner == null || !owner.treeLinks.occupies(topology, root, links, nodes))) {
        TreeStatus status = owner == null ? null : trees.lastStatusOf(owner);
        String stuck =
            status == null
                ? "it is a tree that this controller does not move"
                : status.state() == TreeStatus.State.PENDING ? null : status.reason();
        found.add(new TreeInMaintenance(held.report.name(), held.pcc, stuck));
      }
    }
    return found;
  }
}
