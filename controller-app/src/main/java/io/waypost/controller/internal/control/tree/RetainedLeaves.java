package io.waypost.controller.internal.control.tree;

import io.waypost.engine.Forwarding;
import io.waypost.engine.path.Path;
import io.waypost.engine.path.Reason;
import io.waypost.engine.path.Trace;
import io.waypost.engine.topology.Topology;
import io.waypost.engine.tree.Tree;
import io.waypost.engine.tree.TreeRequest;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the leaves that a search has left out, but whose present path still carries traffic: a path
 * that breaks a constraint is better than none.
 *
 * @param flaw why the first of them was left out; null if there are none
 */
record RetainedLeaves(@Nullable Tree tree, Map<String, Reason> unreached, @Nullable String flaw) {
  static RetainedLeaves of(
      Topology topology,
      TreeRequest request,
      TreeLinks held,
      @Nullable Tree found,
      Map<String, Reason> missed) {
    var old = new HashMap<Integer, Integer>();
    held.indexes().forEach(link -> old.put(topology.to(link), link));
    var into = new LinkedHashMap<Integer, Integer>();
    var paths = new LinkedHashMap<String, Path>();
    long cost = 0;
    if (found != null) {
      found.edges().forEach(edge -> into.put(topology.to(edge.index()), edge.index()));
      paths.putAll(found.leaves());
      cost = found.cost();
    }
    var unreached = new LinkedHashMap<>(missed);
    String flaw = null;
    int root = topology.nodeIndex(request.root());
    for (Map.Entry<String, Reason> leaf : missed.entrySet()) {
      int node = topology.nodeIndex(leaf.getKey());
      int[] path = old.containsKey(node) ? pathTo(topology, root, node, into, old) : new int[0];
      if (path.length > 0 && Forwarding.ofLinks(topology, path) instanceof Trace.Forwarded works) {
        int[] added =
            Arrays.stream(path).filter(link -> !into.containsKey(topology.to(link))).toArray();
        if (added.length > 0
            && Forwarding.ofLinks(topology, added) instanceof Trace.Forwarded branch) {
          cost += branch.path().metrics().of(request.objective());
        }
        Arrays.stream(added).forEach(link -> into.put(topology.to(link), link));
        paths.put(topology.node(node).name(), works.path());
        unreached.remove(leaf.getKey());
        flaw =
            flaw != null
                ? flaw
                : leaf.getKey()
                    + " stays on its path, as there is no other: "
                    + leaf.getValue().message();
      }
    }
    if (flaw == null) {
      return new RetainedLeaves(found, missed, null);
    }
    TreeLinks whole =
        TreeLinks.of(
            topology, into.values().stream().map(link -> topology.link(link).id()).toList());
    List<Tree.Edge> edges =
        whole
            .indexes()
            .mapToObj(link -> new Tree.Edge(link, topology.link(link), whole.copiesOn(link)))
            .toList();
    return new RetainedLeaves(
        new Tree(topology.node(root).name(), edges, paths, cost), unreached, flaw);
  }

  /** Back along the old links until the new tree is met; empty if that misses the root. */
  private static int[] pathTo(
      Topology topology,
      int root,
      int leaf,
      Map<Integer, Integer> into,
      Map<Integer, Integer> old) {
    var path = new ArrayDeque<Integer>();
    for (int node = leaf; node != root; node = topology.from(path.getFirst())) {
      Integer link = into.getOrDefault(node, old.get(node));
      if (link == null || !topology.link(link).up() || path.size() > into.size() + old.size()) {
        return new int[0];
      }
      path.addFirst(link);
    }
    return path.stream().mapToInt(Integer::intValue).toArray();
  }
}
