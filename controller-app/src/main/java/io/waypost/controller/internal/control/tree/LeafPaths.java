package io.waypost.controller.internal.control.tree;

import io.waypost.controller.internal.control.lsp.Routes;
import io.waypost.controller.internal.control.router.Route;
import io.waypost.controller.internal.control.router.TreeLeaf;
import io.waypost.engine.path.Hop;
import io.waypost.engine.path.Trace;
import io.waypost.engine.topology.Topology;
import java.net.InetAddress;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Follows the routes that a root gives for its leaves. */
final class LeafPaths {
  /** The link ids from the root to each leaf, by node name, for those that can be followed. */
  static Map<String, List<String>> of(Topology topology, InetAddress root, List<TreeLeaf> leaves) {
    var leafPaths = new LinkedHashMap<String, List<String>>();
    int source = topology.nodeIndex(root);
    var reached = new HashMap<Integer, List<String>>(Map.of(source, List.of()));
    for (TreeLeaf leaf : leaves) {
      if (!(leaf.route() instanceof Route.Hops route) || route.isEmpty()) {
        continue;
      }
      List<Hop> hops = route.hops();
      int start = leaf.fromBranch() ? nodeOf(topology, hops.get(0)) : source;
      int end = topology.nodeIndex(leaf.address());
      List<String> before = reached.get(start);
      if (before == null || end == Topology.NONE) {
        continue;
      }
      Route rest = new Route.Hops(hops.subList(leaf.fromBranch() ? 1 : 0, hops.size()));
      if (start == end) {
        leafPaths.put(topology.node(end).name(), before);
      } else if (Routes.trace(topology, start, rest, leaf.address())
          instanceof Trace.Forwarded forwarded) {
        var links = new ArrayList<>(before);
        for (int i = 0; i < forwarded.path().linkCount(); i++) {
          int link = forwarded.path().linkIndex(i);
          links.add(topology.link(link).id());
          reached.computeIfAbsent(topology.to(link), node -> List.copyOf(links));
        }
        leafPaths.put(topology.node(end).name(), List.copyOf(links));
      }
    }
    return leafPaths;
  }

  static List<String> union(Map<String, List<String>> leafPaths) {
    return leafPaths.values().stream().flatMap(List::stream).distinct().toList();
  }

  private static int nodeOf(Topology topology, Hop hop) {
    if (hop instanceof Hop.AtAddress at) {
      return topology.nodeIndex(at.address());
    }
    return hop instanceof Hop.Unnumbered at ? topology.nodeIndex(at.routerId()) : Topology.NONE;
  }
}
