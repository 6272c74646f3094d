package io.waypost.controller.internal.control.tree;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonIgnore;
import io.waypost.engine.path.Path;
import io.waypost.engine.path.Reason;
import io.waypost.engine.topology.Link;
import io.waypost.engine.tree.ReplicationSegment;
import io.waypost.engine.tree.Tree;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A tree as any thread may see it.
 *
 * @param version that of the intent which it answers
 * @param reservedBps on each of its links
 */
public record TreeStatus(
    @JsonIgnore long version,
    State state,
    @Nullable String reason,
    long reservedBps,
    @Nullable Long cost,
    List<String> links,
    Map<String, Path> paths,
    Map<String, Reason> unreached,
    List<NodeSegment> segments) {
  /** How far a tree has come. */
  public enum State {
    PENDING,
    /** It reaches every leaf and is reserved, and no router has confirmed it. */
    COMPUTED,
    /** Its root reports every leaf as up. */
    UP,
    /** Some leaves have no path yet. */
    PARTIAL,
    NO_PATH,
    /** A node has no label for it, or its root refuses it. */
    FAILED
  }

  /** What to configure on one router. {@code label} is the incoming one; a root has none. */
  public record NodeSegment(
      String node, ReplicationSegment.Role role, @Nullable Integer label, List<Copy> branches) {}

  /** One outgoing copy. The stacks are whole, top first; {@code backup} may be empty. */
  public record Copy(String to, List<String> links, List<Integer> labels, List<Integer> backup) {}

  static TreeStatus pending(long version, @Nullable String reason, long bps, List<String> links) {
    return new TreeStatus(
        version, State.PENDING, reason, bps, null, links, Map.of(), Map.of(), List.of());
  }

  static TreeStatus of(long version, TreePlan plan, Map<String, Integer> labels) {
    Tree tree = plan.tree();
    State state = plan.unreached().isEmpty() ? State.COMPUTED : State.PARTIAL;
    String reason =
        plan.unreached().entrySet().stream()
            .map(leaf -> leaf.getKey() + " is not reached: " + leaf.getValue().message())
            .findFirst()
            .orElse(plan.flaw());
    String unlabelled =
        plan.segments().stream()
            .skip(1)
            .map(ReplicationSegment::node)
            .filter(node -> !labels.containsKey(node))
            .findFirst()
            .orElse(null);
    if (unlabelled != null) {
      state = State.FAILED;
      reason = unlabelled + " advertises no local block with a free label; give the tree a label";
    }
    return new TreeStatus(
        version,
        tree == null ? State.NO_PATH : state,
        reason,
        tree == null ? 0 : plan.bandwidthBps(),
        tree == null ? null : tree.cost(),
        plan.links(),
        plan.paths(),
        plan.unreached(),
        unlabelled != null
            ? List.of()
            : plan.segments().stream().map(segment -> labelled(segment, labels)).toList());
  }

  TreeStatus noting(String fact) {
    return in(state, reason == null ? fact : reason);
  }

  TreeStatus in(State other, @Nullable String why) {
    return new TreeStatus(
        version, other, why, reservedBps, cost, links, paths, unreached, segments);
  }

  private static NodeSegment labelled(ReplicationSegment segment, Map<String, Integer> labels) {
    var copies = new ArrayList<Copy>();
    for (ReplicationSegment.Branch branch : segment.branches()) {
      int label = requireNonNull(labels.get(branch.to()));
      copies.add(
          new Copy(
              branch.to(),
              branch.links().stream().map(Link::id).toList(),
              above(branch.labels(), label),
              branch.backup().isEmpty() ? List.of() : above(branch.backup(), label)));
    }
    return new NodeSegment(
        segment.node(), segment.role(), labels.get(segment.node()), List.copyOf(copies));
  }

  private static List<Integer> above(List<Integer> unicast, int label) {
    return Stream.concat(unicast.stream(), Stream.of(label)).toList();
  }
}
