package io.waypost.controller.internal.control.tree;

import static java.util.Objects.requireNonNull;

import io.waypost.controller.internal.control.router.Priorities;
import io.waypost.controller.internal.control.router.TreeLeaf;
import io.waypost.controller.internal.control.router.TreeReport;
import io.waypost.engine.path.Path;
import io.waypost.engine.topology.Addresses;
import io.waypost.engine.topology.Link;
import io.waypost.engine.topology.Topology;
import java.net.InetAddress;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a root must be told so that its LSP becomes the plan. Leaves that agree are left out. */
record TreeDifference(
    Map<InetAddress, Path> added, Map<InetAddress, Path> moved, List<InetAddress> pruned) {
  /** So that a change fits in one message. The rest follows when that is confirmed. */
  private static final int MAX_LEAVES = 200;

  static final TreeDifference NONE = new TreeDifference(Map.of(), Map.of(), List.of());

  /** Every leaf of the plan must have a router ID. */
  static TreeDifference between(@Nullable ReportedTree held, TreePlan plan, Priorities priorities) {
    Topology topology = plan.topology();
    var present = new LinkedHashMap<String, TreeLeaf>();
    for (TreeLeaf leaf : held == null ? List.<TreeLeaf>of() : held.report.leaves()) {
      int node = topology.nodeIndex(leaf.address());
      present.put(
          node == Topology.NONE ? Addresses.format(leaf.address()) : topology.node(node).name(),
          leaf);
    }
    boolean resignal = held != null && !hasAttributes(held.report, plan, priorities);
    var added = new LinkedHashMap<InetAddress, Path>();
    var moved = new LinkedHashMap<InetAddress, Path>();
    plan.paths()
        .forEach(
            (name, path) -> {
              TreeLeaf leaf = present.remove(name);
              if (added.size() + moved.size() == MAX_LEAVES) {
                return;
              }
              if (leaf == null || held == null) {
                added.put(requireNonNull(topology.findNode(name).orElseThrow().routerId()), path);
              } else if (resignal || !path.linkIds().equals(held.leafPaths.get(name))) {
                moved.put(leaf.address(), path);
              }
            });
    return new TreeDifference(
        added, moved, present.values().stream().map(TreeLeaf::address).limit(MAX_LEAVES).toList());
  }

  /** The wire has bandwidth as a 32-bit float of bytes. */
  private static boolean hasAttributes(TreeReport report, TreePlan plan, Priorities priorities) {
    return (float) (Math.max(0, report.bandwidthBps()) / 8.0) == (float) (plan.bandwidthBps() / 8.0)
        && (report.priorities() == null || report.priorities().equals(priorities));
  }

  TreeDifference pruning(boolean prunes) {
    return prunes ? this : new TreeDifference(added, moved, List.of());
  }

  boolean isEmpty() {
    return added.isEmpty() && moved.isEmpty() && pruned.isEmpty();
  }

  boolean crossesAFailure(Topology now) {
    return paths()
        .flatMap(path -> path.linkIds().stream())
        .anyMatch(id -> now.findLink(id).filter(Link::up).isEmpty());
  }

  /** Whether the root reports every path that this gives it. */
  boolean isHeldBy(ReportedTree held) {
    return paths().allMatch(path -> path.linkIds().equals(held.leafPaths.get(path.destination())));
  }

  private Stream<Path> paths() {
    return Stream.concat(added.values().stream(), moved.values().stream());
  }

  /**
   * This difference for a root that is yet to carry out another, and then holds that one's leaves.
   */
  TreeDifference after(TreeDifference open, TreePlan plan) {
    var toAdd = new LinkedHashMap<>(added);
    var toMove = new LinkedHashMap<>(moved);
    var toPrune = new LinkedHashSet<>(pruned);
    for (InetAddress leaf :
        Stream.of(open.added.keySet(), open.moved.keySet(), open.pruned)
            .flatMap(Collection::stream)
            .toList()) {
      toAdd.remove(leaf);
      toMove.remove(leaf);
      toPrune.remove(leaf);
      Path path =
          plan.topology()
              .findNode(Addresses.format(leaf))
              .map(node -> plan.paths().get(node.name()))
              .orElse(null);
      boolean isHeld = !open.pruned.contains(leaf);
      if (path != null) {
        (isHeld ? toMove : toAdd).put(leaf, path);
      } else if (isHeld) {
        toPrune.add(leaf);
      }
    }
    return new TreeDifference(toAdd, toMove, List.copyOf(toPrune));
  }
}
