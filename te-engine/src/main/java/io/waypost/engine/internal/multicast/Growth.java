package io.waypost.engine.internal.multicast;

import io.waypost.engine.internal.graph.Arcs;
import io.waypost.engine.topology.Topology;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** A tree as it grows: the link by which each of its nodes is entered. */
final class Growth {
  private final Arcs arcs;
  private final int root;
  private final int[] entry;

  /** The links that would enter a node of the tree a second time. */
  final BitSet rivals = new BitSet();

  Growth(Arcs arcs, int root) {
    this.arcs = arcs;
    this.root = root;
    entry = new int[arcs.nodeCount];
    Arrays.fill(entry, Topology.NONE);
  }

  Growth copy() {
    var copy = new Growth(arcs, root);
    System.arraycopy(entry, 0, copy.entry, 0, entry.length);
    copy.rivals.or(rivals);
    return copy;
  }

  boolean has(int node) {
    return node == root || entry[node] != Topology.NONE;
  }

  boolean hasLink(int link) {
    return entry[arcs.to[link]] == link;
  }

  /** Adds those of the links, in order, that lead from the tree to a new node. */
  void add(int... links) {
    for (int link : links) {
      if (has(arcs.from[link]) && !has(arcs.to[link])) {
        entry[arcs.to[link]] = link;
        arcs.in.mark(arcs.to[link], rivals);
        rivals.clear(link);
      }
    }
  }

  /** Adds, breadth first, whatever of some links the root can reach. */
  void addConnected(BitSet links) {
    var queue = new ArrayDeque<>(List.of(root));
    while (!queue.isEmpty()) {
      int node = queue.remove();
      for (int i = arcs.out.start[node]; i < arcs.out.start[node + 1]; i++) {
        int link = arcs.out.link[i];
        if (links.get(link)) {
          add(link);
        }
        if (hasLink(link)) {
          queue.add(arcs.to[link]);
        }
      }
    }
  }

  /** The links from the root to a node of the tree. */
  int[] wayTo(int node) {
    int[] back =
        IntStream.iterate(node, at -> at != root, at -> arcs.from[entry[at]])
            .map(at -> entry[at])
            .toArray();
    return IntStream.range(0, back.length).map(i -> back[back.length - 1 - i]).toArray();
  }
}
