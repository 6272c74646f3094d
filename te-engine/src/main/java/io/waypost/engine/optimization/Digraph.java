package io.waypost.engine.optimization;

import io.waypost.engine.topology.Topology;

/** Directed links in compressed adjacency form. Links that cannot be used are in neither list. */
final class Digraph {
  final int nodes;
  final int links;
  final int[] from;
  final int[] to;
  final int[] outStart;
  final int[] outLink;
  final int[] inStart;
  final int[] inLink;

  Digraph(int nodes, int[] from, int[] to, boolean[] usable) {
    this.nodes = nodes;
    this.links = from.length;
    this.from = from;
    this.to = to;
    this.outStart = new int[nodes + 1];
    this.inStart = new int[nodes + 1];
    this.outLink = group(from, usable, outStart);
    this.inLink = group(to, usable, inStart);
  }

  static Digraph of(Topology topology) {
    int[] from = new int[topology.linkCount()];
    int[] to = new int[from.length];
    boolean[] up = new boolean[from.length];
    for (int link = 0; link < from.length; link++) {
      from[link] = topology.from(link);
      to[link] = topology.to(link);
      up[link] = topology.link(link).up();
    }
    return new Digraph(topology.nodeCount(), from, to, up);
  }

  private static int[] group(int[] end, boolean[] usable, int[] start) {
    for (int link = 0; link < end.length; link++) {
      if (usable[link]) {
        start[end[link] + 1]++;
      }
    }
    for (int node = 1; node < start.length; node++) {
      start[node] += start[node - 1];
    }
    int[] next = start.clone();
    int[] grouped = new int[start[start.length - 1]];
    for (int link = 0; link < end.length; link++) {
      if (usable[link]) {
        grouped[next[end[link]]++] = link;
      }
    }
    return grouped;
  }
}
