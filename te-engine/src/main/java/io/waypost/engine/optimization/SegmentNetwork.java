package io.waypost.engine.optimization;

import io.waypost.engine.internal.graph.Arcs;
import io.waypost.engine.internal.graph.Dijkstra;
import io.waypost.engine.internal.graph.Graph;
import io.waypost.engine.internal.routing.MplsPlane;
import io.waypost.engine.path.Protection;
import io.waypost.engine.topology.AddressFamily;
import io.waypost.engine.topology.Link;
import io.waypost.engine.topology.Node;
import io.waypost.engine.topology.Topology;
import java.util.concurrent.atomic.AtomicReferenceArray;

/** Which SR-MPLS segments exist and where they lead, the network taken as one area. Thread-safe. */
final class SegmentNetwork {
  /** Trees are kept for about this much memory; past it, each new one replaces the oldest. */
  private static final long TREE_BYTES = 256L << 20;

  private static final double PROHIBITIVE = 1e100;

  final Arcs arcs;

  /** How far a link takes a route out of its way, 1 on average; prohibitive if it is closed. */
  final double[] length;

  /** Links that take no new traffic: of unknown capacity, or being drained. */
  final boolean[] closed;

  final boolean[] hasAdjacencySid;
  final boolean[] hasNodeSid;

  /** Whether a segment other than the last may end at each node. */
  final boolean[] isWaypoint;

  /** How many segments each node can push. */
  final int[] maxSegments;

  private final MplsPlane plane;
  private final long[] metric;
  private final boolean[] noTransit;
  private final AtomicReferenceArray<EcmpTree> trees;
  private final int[] kept;
  private long built;

  SegmentNetwork(Topology topology, int segmentLimit) {
    Graph graph = Graph.of(topology);
    arcs = graph.arcs;
    plane = MplsPlane.of(topology, AddressFamily.IPV4, 0);
    noTransit = plane.igp().overload.total;
    metric = plane.igp().flat.weights();
    hasNodeSid = new boolean[arcs.nodeCount];
    isWaypoint = new boolean[arcs.nodeCount];
    maxSegments = new int[arcs.nodeCount];
    for (int i = 0; i < arcs.nodeCount; i++) {
      Node node = topology.node(i);
      hasNodeSid[i] = plane.hasNodeSid(i, 0);
      isWaypoint[i] = !node.srgb().isEmpty() && !plane.igp().overload.some[i];
      int msd = node.msd() == Link.UNKNOWN ? segmentLimit : node.msd();
      maxSegments[i] = node.srgb().isEmpty() ? 0 : Math.min(segmentLimit, msd);
    }
    length = new double[metric.length];
    closed = new boolean[metric.length];
    hasAdjacencySid = new boolean[metric.length];
    double total = 1;
    for (long each : metric) {
      total += (double) Math.max(0, each);
    }
    for (int i = 0; i < metric.length; i++) {
      Link link = topology.link(i);
      closed[i] =
          !arcs.pseudonode[arcs.from[i]] && (link.srCapacityBps() <= 0 || link.isDraining());
      length[i] = closed[i] ? PROHIBITIVE : 0.5 + 0.5 * metric[i] * metric.length / total;
      hasAdjacencySid[i] =
          metric[i] >= 0
              && !arcs.pseudonode[arcs.to[i]]
              && plane.hasLinkSid(i, Topology.NONE, Protection.PREFERRED, 0);
    }
    trees = new AtomicReferenceArray<>(2 * arcs.nodeCount);
    long treeBytes = 12L * arcs.nodeCount + 16L * Math.min(metric.length, 2L * arcs.nodeCount) + 1;
    kept = new int[(int) Math.min(2L * arcs.nodeCount + 1, Math.max(64, TREE_BYTES / treeBytes))];
  }

  /** Whether a router can read a node's SID, and so begin or carry on a segment to it. */
  boolean carries(int node, int target, boolean first) {
    return arcs.pseudonode[node]
        || (first ? plane.starts(node, target) : plane.passes(node, target));
  }

  EcmpTree towards(int root) {
    EcmpTree tree = trees.get(root);
    return tree != null ? tree : keep(root, build(root, arcs.in, arcs.out));
  }

  EcmpTree awayFrom(int root) {
    EcmpTree tree = trees.get(arcs.nodeCount + root);
    return tree != null ? tree : keep(arcs.nodeCount + root, build(root, arcs.out, arcs.in));
  }

  private synchronized EcmpTree keep(int key, EcmpTree tree) {
    if (trees.getAndSet(key, tree) == null) {
      int slot = (int) (built++ % kept.length);
      if (built > kept.length) {
        trees.set(kept[slot], null);
      }
      kept[slot] = key;
    }
    return tree;
  }

  private EcmpTree build(int root, Arcs.Side outward, Arcs.Side rootward) {
    int[] nearer = outward.equals(arcs.in) ? arcs.to : arcs.from;
    long[] distance =
        new Dijkstra(
                arcs, outward, metric, link -> nearer[link] == root || !noTransit[nearer[link]])
            .root(root, 0)
            .run();
    boolean[] used = new boolean[metric.length];
    int[] hops = new int[arcs.nodeCount];
    for (int node = 0; node < hops.length; node++) {
      hops[node] = node == root ? 0 : markHops(node, root, rootward, distance, used);
    }
    return new EcmpTree(root, arcs.pseudonode, outward, rootward, used, hops);
  }

  private int markHops(int node, int root, Arcs.Side rootward, long[] distance, boolean[] used) {
    int hops = 0;
    for (int i = rootward.start[node]; i < rootward.start[node + 1]; i++) {
      int link = rootward.link[i];
      int next = rootward.neighbor[i];
      if (distance[next] + metric[link] == distance[node]
          && metric[link] >= 0
          && distance[node] < Dijkstra.FAR
          && (next == root || !noTransit[next])) {
        used[link] = true;
        hops++;
      }
    }
    return hops;
  }
}
