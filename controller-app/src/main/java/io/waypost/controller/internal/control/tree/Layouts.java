package io.waypost.controller.internal.control.tree;

import static java.util.Objects.requireNonNull;

import io.waypost.controller.internal.control.intent.Intent;
import io.waypost.controller.internal.control.intent.IntentBatch;
import io.waypost.controller.internal.control.ledger.TreeLayout;
import io.waypost.controller.internal.control.lsp.LspView;
import io.waypost.controller.internal.control.tunnel.LocalLabels;
import io.waypost.controller.internal.control.tunnel.Tunnel;
import io.waypost.engine.topology.LabelRange;
import io.waypost.engine.topology.Node;
import io.waypost.engine.topology.Topology;
import io.waypost.engine.tree.ReplicationSegment;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Converts between a tree's plan and its stored layout. */
final class Layouts {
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
            .value(TreeLayout.KIND, name)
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

  /**
   * Chooses replication SIDs. It works inside a batch of intent, as the choice of binding SIDs
   * does, so that the two never take the same label.
   */
  private static final class TreeLabels {
    private final Map<Node, Set<Integer>> taken = new LinkedHashMap<>();

    /** {@code reported} shows the binding SIDs that routers have chosen by themselves. */
    TreeLabels(String tree, TreePlan plan, IntentBatch batch, Collection<LspView> reported) {
      Topology topology = plan.topology();
      var byName = new HashMap<String, Set<Integer>>();
      for (ReplicationSegment segment : plan.segments()) {
        // The root pushes labels, and receives none.
        if (segment.role() != ReplicationSegment.Role.ROOT) {
          Set<Integer> labels =
              new HashSet<>(LocalLabels.ofLinks(topology, segment.node()).keySet());
          byName.put(segment.node(), labels);
          taken.put(topology.findNode(segment.node()).orElseThrow(), labels);
        }
      }
      BiConsumer<@Nullable String, @Nullable Integer> note =
          (node, label) -> {
            Set<Integer> labels = byName.get(node);
            if (labels != null && label != null) {
              labels.add(label);
            }
          };
      batch
          .all(TreeLayout.KIND)
          .filter(other -> !other.name().equals(tree))
          .forEach(other -> other.value().labels().forEach(note));
      batch
          .all(Tunnel.KIND)
          .map(Intent::value)
          .filter(tunnel -> tunnel.policy().bindingSid() != null)
          .forEach(
              tunnel ->
                  note.accept(
                      topology.findNode(tunnel.request().source()).map(Node::name).orElse(null),
                      tunnel.policy().bindingSid()));
      reported.forEach(lsp -> note.accept(lsp.node(), lsp.report().policy().bindingSid()));
    }

    /**
     * Each node keeps its label; the others get one value if they can. One with none is left out.
     */
    Map<String, Integer> assign(Map<String, Integer> kept, @Nullable Integer desired) {
      List<Node> withBlocks =
          taken.keySet().stream().filter(node -> !node.srlb().isEmpty()).toList();
      List<Integer> favourites =
          Stream.concat(
                  kept.values().stream().sorted().distinct(),
                  withBlocks.stream().limit(1).flatMap(LocalLabels::localBlock))
              .filter(label -> withBlocks.stream().allMatch(node -> offers(node, label)))
              .limit(1)
              .toList();
      var labels = new HashMap<String, Integer>();
      for (Node node : taken.keySet()) {
        Stream<Integer> settled =
            Stream.concat(Stream.ofNullable(kept.get(node.name())), Stream.ofNullable(desired));
        Stream<Integer> offered =
            Stream.concat(favourites.stream(), LocalLabels.localBlock(node))
                .filter(label -> offers(node, label));
        Stream.concat(settled.filter(label -> isFree(node, label)), offered)
            .findFirst()
            .ifPresent(label -> labels.put(node.name(), label));
      }
      return labels;
    }

    private boolean offers(Node node, int label) {
      return within(node.srlb(), label) && isFree(node, label);
    }

    private boolean isFree(Node node, int label) {
      return !requireNonNull(taken.get(node)).contains(label) && !within(node.srgb(), label);
    }

    private static boolean within(List<LabelRange> blocks, int label) {
      return blocks.stream().anyMatch(b -> label >= b.start() && label - b.start() < b.size());
    }
  }
}
