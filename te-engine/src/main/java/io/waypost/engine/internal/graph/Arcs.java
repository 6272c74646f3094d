package io.waypost.engine.internal.graph;

import io.waypost.engine.topology.Node;
import io.waypost.engine.topology.Topology;
import java.util.Arrays;
import java.util.BitSet;

/**
 * Compressed adjacency lists, shared by snapshots with the same wiring. The lists are never written
 * once built.
 */
public final class Arcs {
  private static final int BYPASS_DEGREE = 3;

  public final int nodeCount;
  public final int[] from;
  public final int[] to;
  public final Side out;
  public final Side in;
  public final boolean[] pseudonode;
  public final boolean hasLans;

  /** Nodes of low degree, no two adjacent, which a search may pass without queueing them. */
  public final boolean[] bypassed;

  /** A hint for later snapshots, on which no answer depends. */
  volatile boolean landmarksDisappointed;

  /**
   * The links on one side of each node: positions {@code start[node]} to {@code start[node + 1]}.
   */
  public static final class Side {
    public final int[] start;
    public final int[] link;

    /** The node at the link's other end. */
    public final int[] neighbor;

    private Side(Topology topology, boolean outgoing) {
      start = new int[topology.nodeCount() + 1];
      link = new int[topology.linkCount()];
      neighbor = new int[topology.linkCount()];
      int at = 0;
      for (int node = 0; node < topology.nodeCount(); node++) {
        int degree = outgoing ? topology.outDegree(node) : topology.inDegree(node);
        for (int i = 0; i < degree; i++, at++) {
          link[at] = outgoing ? topology.outLink(node, i) : topology.inLink(node, i);
          neighbor[at] = outgoing ? topology.to(link[at]) : topology.from(link[at]);
        }
        start[node + 1] = at;
      }
    }

    public int degree(int node) {
      return start[node + 1] - start[node];
    }

    /** Sets the bit of each link on this side of a node. */
    public void mark(int node, BitSet links) {
      for (int i = start[node]; i < start[node + 1]; i++) {
        links.set(link[i]);
      }
    }

    private boolean touches(int node, boolean[] nodes) {
      for (int i = start[node]; i < start[node + 1]; i++) {
        if (nodes[neighbor[i]] || neighbor[i] == node) {
          return true;
        }
      }
      return false;
    }
  }

  Arcs(Topology topology) {
    nodeCount = topology.nodeCount();
    from = new int[topology.linkCount()];
    to = new int[topology.linkCount()];
    Arrays.setAll(from, topology::from);
    Arrays.setAll(to, topology::to);
    out = new Side(topology, true);
    in = new Side(topology, false);
    pseudonode = new boolean[nodeCount];
    bypassed = new boolean[nodeCount];
    hasLans = topology.nodes().stream().anyMatch(Node::isPseudonode);
    for (int node = 0; node < nodeCount; node++) {
      pseudonode[node] = topology.node(node).isPseudonode();
      bypassed[node] =
          out.degree(node) <= BYPASS_DEGREE
              && in.degree(node) <= BYPASS_DEGREE
              && !out.touches(node, bypassed)
              && !in.touches(node, bypassed);
    }
  }
}
