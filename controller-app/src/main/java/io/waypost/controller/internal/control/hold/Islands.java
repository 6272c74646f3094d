package io.waypost.controller.internal.control.hold;

import io.waypost.controller.internal.control.lsp.Router;
import io.waypost.engine.topology.Link;
import io.waypost.engine.topology.Node;
import io.waypost.engine.topology.Topology;
import java.util.Arrays;

/** The parts of a snapshot that its links hold together, by union-find. */
final class Islands {
  final Topology topology;
  final Extent extent;

  /** A node's parent or, for a root, minus the number of nodes under it. */
  private final int[] parent;

  Islands(Topology topology) {
    this.topology = topology;
    parent = new int[topology.nodeCount()];
    Arrays.fill(parent, -1);
    int links = 0;
    int linkSids = 0;
    for (int link = 0; link < topology.linkCount(); link++) {
      Link each = topology.link(link);
      if (each.up()) {
        links++;
        linkSids += each.adjacencySids().isEmpty() && each.endXSids().isEmpty() ? 0 : 1;
        join(rootOf(topology.from(link)), rootOf(topology.to(link)));
      }
    }
    int nodes = 0;
    int sids = 0;
    for (int index = 0; index < parent.length; index++) {
      Node node = topology.node(index);
      if (parent[index] != -1 && node.kind() == Node.Kind.ROUTER) {
        nodes++;
        sids +=
            (node.prefixSids().isEmpty() || node.srgb().isEmpty()) && node.srv6Sids().isEmpty()
                ? 0
                : 1;
      }
    }
    extent = new Extent(nodes, sids, links, linkSids);
  }

  /** The number of nodes in a router's part, itself included; 0 if the snapshot lacks it. */
  int sizeAt(Router router) {
    int node = router.node() == null ? Topology.NONE : topology.nodeIndex(router.node());
    node = node == Topology.NONE ? topology.nodeIndex(router.address()) : node;
    return node == Topology.NONE ? 0 : -parent[rootOf(node)];
  }

  private int rootOf(int node) {
    int root = node;
    while (parent[root] >= 0) {
      root = parent[root];
    }
    return root;
  }

  private void join(int one, int other) {
    if (one != other) {
      int larger = parent[one] <= parent[other] ? one : other;
      int smaller = larger == one ? other : one;
      parent[larger] += parent[smaller];
      parent[smaller] = larger;
    }
  }
}
