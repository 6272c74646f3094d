package io.waypost.engine.internal.multicast;

import io.waypost.engine.internal.search.Deadline;
import io.waypost.engine.internal.search.Encoder;
import io.waypost.engine.internal.search.PathSearch;
import io.waypost.engine.internal.search.Problem;
import io.waypost.engine.path.Bounds;
import io.waypost.engine.path.Encoding;
import io.waypost.engine.path.Exclusions;
import io.waypost.engine.path.Overlay;
import io.waypost.engine.path.Path;
import io.waypost.engine.path.PathRequest;
import io.waypost.engine.topology.Topology;
import io.waypost.engine.tree.ReplicationSegment;
import io.waypost.engine.tree.Tree;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Spells a tree as Tree-SID replication segments. */
public final class Replication {
  /** A branch has at most 11 labels, of which the replication SID is one. */
  private static final int MAX_UNICAST_SIDS = 10;

  private final Topology topology;
  private final Tree tree;
  private final Set<ReplicationSegment.Option> options;
  private final Map<String, List<Tree.Edge>> leaving = new HashMap<>();

  public Replication(Topology topology, Tree tree, Set<ReplicationSegment.Option> options) {
    this.topology = topology;
    this.tree = tree;
    this.options = options;
    tree.edges()
        .forEach(
            edge ->
                leaving.computeIfAbsent(edge.link().from(), node -> new ArrayList<>()).add(edge));
  }

  public List<ReplicationSegment> segments() {
    var segments = new ArrayList<ReplicationSegment>();
    var queue = new ArrayDeque<>(List.of(tree.root()));
    while (!queue.isEmpty()) {
      String node = queue.remove();
      List<ReplicationSegment.Branch> branches = hopsFrom(node).stream().map(this::branch).toList();
      branches.forEach(branch -> queue.add(branch.to()));
      segments.add(new ReplicationSegment(node, role(node, branches.isEmpty()), branches));
    }
    return segments;
  }

  private ReplicationSegment.Role role(String node, boolean ends) {
    if (node.equals(tree.root())) {
      return ReplicationSegment.Role.ROOT;
    }
    return ends
        ? ReplicationSegment.Role.LEAF
        : tree.leaves().containsKey(node)
            ? ReplicationSegment.Role.BUD
            : ReplicationSegment.Role.TRANSIT;
  }

  /** The ways to the next routers: one link each, or two across a LAN. */
  private List<List<Tree.Edge>> hopsFrom(String node) {
    var hops = new ArrayList<List<Tree.Edge>>();
    for (Tree.Edge edge : leaving.getOrDefault(node, List.of())) {
      if (topology.node(topology.to(edge.index())).isPseudonode()) {
        leaving
            .getOrDefault(edge.link().to(), List.of())
            .forEach(onward -> hops.add(List.of(edge, onward)));
      } else {
        hops.add(List.of(edge));
      }
    }
    return hops;
  }

  private ReplicationSegment.Branch branch(List<Tree.Edge> hop) {
    var stretch = new ArrayList<>(hop);
    while (options.contains(ReplicationSegment.Option.SKIP_TRANSIT)
        && !tree.leaves().containsKey(end(stretch))
        && hopsFrom(end(stretch)).size() == 1) {
      stretch.addAll(hopsFrom(end(stretch)).get(0));
    }
    Path unicast =
        stretch.size() == hop.size()
            ? null
            : Encoder.encode(
                new Problem(topology, unicast(stretch).build(), Overlay.idle(topology)),
                stretch.stream().mapToInt(Tree.Edge::index).toArray());
    List<Tree.Edge> taken = unicast == null ? hop : stretch;
    return new ReplicationSegment.Branch(
        end(taken),
        taken.stream().map(Tree.Edge::link).toList(),
        unicast == null ? List.of() : unicast.labels(),
        backup(taken));
  }

  private List<Integer> backup(List<Tree.Edge> stretch) {
    if (!options.contains(ReplicationSegment.Option.BACKUPS)) {
      return List.of();
    }
    PathRequest around =
        unicast(stretch)
            .encoding(Encoding.ADJACENCY)
            .exclude(new Exclusions(List.of(), List.of(stretch.get(0).link().id()), List.of()))
            .build();
    Path path =
        PathSearch.best(
                new Problem(topology, around, Overlay.idle(topology)),
                new Deadline(around.timeLimitMs()))
            .path;
    return path == null ? List.of() : path.labels();
  }

  private static PathRequest.Builder unicast(List<Tree.Edge> stretch) {
    return PathRequest.builder(stretch.get(0).link().from(), end(stretch))
        .ecmp(false)
        .reservedSids(1)
        .bounds(Bounds.builder().sids(MAX_UNICAST_SIDS).build());
  }

  private static String end(List<Tree.Edge> stretch) {
    return stretch.get(stretch.size() - 1).link().to();
  }
}
