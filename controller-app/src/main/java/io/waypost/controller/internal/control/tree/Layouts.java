package io.waypost.controller.internal.control.tree;

import io.waypost.controller.internal.control.intent.Intent;
import io.waypost.controller.internal.control.intent.IntentBatch;
import io.waypost.controller.internal.control.ledger.TreeLayout;
import io.waypost.controller.internal.control.lsp.LspView;
import io.waypost.controller.internal.control.tunnel.LocalLabels;
import io.waypost.engine.topology.Topology;
import io.waypost.engine.tree.ReplicationSegment;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** Converts between a tree's plan and its stored layout. */
final class Layouts {
  private Layouts() {}

  /** Stores a plan, with a label for each of its nodes, unless the tree has been deleted. */
  static void write(
      String name,
      TreeIntent desired,
      TreePlan plan,
      IntentBatch batch,
      Collection<LspView> reported) {
    List<String> nodes = nodesOf(plan);
    if (batch.get(TreeIntent.KIND, name).isEmpty()) {
      return;
    }
    Map<String, Integer> kept =
        batch
            .get(TreeLayout.KIND, name)
            .map(Intent::value)
            .filter(layout -> Objects.equals(layout.wishedLabel(), desired.label()))
            .map(TreeLayout::labels)
            .orElse(Map.of());
    Map<String, Integer> labels =
        nodes.isEmpty()
            ? Map.of()
            : new TreeLabels(name, plan, batch, reported).assign(kept, desired.label());
    batch.put(
        TreeLayout.KIND,
        name,
        new TreeLayout(plan.links(), plan.bandwidthBps(), nodes, labels, desired.label()));
  }

  private static List<String> nodesOf(TreePlan plan) {
    return plan.segments().stream().map(ReplicationSegment::node).sorted().toList();
  }

  static boolean stores(TreeLayout layout, PlacedTree tree, TreePlan plan) {
    return Set.copyOf(layout.links()).equals(Set.copyOf(plan.links()))
        && layout.bandwidthBps() == plan.bandwidthBps()
        && layout.replicators().equals(nodesOf(plan))
        && Objects.equals(layout.wishedLabel(), tree.desired().label());
  }

  /** Whether each node has a label that none of its links has taken since. */
  static boolean suffice(Map<String, Integer> labels, TreePlan plan, Topology topology) {
    return plan.segments().stream()
        .skip(1)
        .map(ReplicationSegment::node)
        .allMatch(
            node ->
                labels.containsKey(node)
                    && !LocalLabels.ofLinks(topology, node).containsKey(labels.get(node)));
  }
}
