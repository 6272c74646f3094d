package io.waypost.engine.internal.search;

import io.waypost.engine.internal.graph.Arcs;
import io.waypost.engine.internal.graph.Graph;
import io.waypost.engine.internal.trace.Waypoints;
import io.waypost.engine.path.PathRequest;
import io.waypost.engine.path.PathType;
import io.waypost.engine.topology.Topology;
import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The links that a request rules out by name: its exclusions, and the ways round its strict hops.
 */
final class BarredLinks {
  private BarredLinks() {}

  static BitSet of(Graph graph, PathRequest request, int source, Waypoints via) {
    var barred = new BitSet(0);
    exclude(graph, request, barred);
    for (int i = 0; i < via.list().size(); i++) {
      if (via.list().get(i).strict()) {
        force(graph.arcs, via.before(i), via.list().get(i), barred);
      }
    }
    Arcs.Side out = graph.arcs.out;
    for (int i = out.start[source];
        request.type() == PathType.SR_MPLS && i < out.start[source + 1];
        i++) {
      // A peer SID cannot be the first of a list.
      if (!graph.topology.link(out.link[i]).peerSids().isEmpty()) {
        barred.set(out.link[i]);
      }
    }
    return barred;
  }

  private static void exclude(Graph graph, PathRequest request, BitSet barred) {
    Topology topology = graph.topology;
    for (String name : request.exclude().nodes()) {
      int node = topology.nodeIndex(name);
      if (node != Topology.NONE) {
        graph.arcs.in.mark(node, barred);
        graph.arcs.out.mark(node, barred);
      }
    }
    for (String id : request.exclude().links()) {
      int link = topology.linkAt(id);
      if (link != Topology.NONE) {
        barred.set(link);
        barred.set(topology.reverse(link) == Topology.NONE ? link : topology.reverse(link));
      }
    }
    for (long srlg : request.exclude().srlgs()) {
      graph.links(request.type()).markSrlg(srlg, barred);
    }
  }

  /**
   * Leaves a node no way out but to the next waypoint, directly or across a LAN, and the waypoint
   * no other way in. One LAN can stay open to the rest of the path: a path that enters it from the
   * node and leaves it elsewhere has no way left into the waypoint. It could come back by a second
   * LAN, so any other is kept for this hop.
   */
  private static void force(Arcs arcs, int node, Waypoints.Waypoint next, BitSet barred) {
    if (next.link() != Topology.NONE) {
      barAllBut(arcs.out, node, link -> link == next.link(), barred);
      return;
    }
    int to = next.node();
    var lans = new BitSet();
    for (int i = arcs.out.start[node];
        !arcs.pseudonode[node] && i < arcs.out.start[node + 1];
        i++) {
      int neighbor = arcs.out.neighbor[i];
      if (neighbor != to && arcs.pseudonode[neighbor] && leadsTo(arcs, neighbor, to)) {
        lans.set(neighbor);
      }
    }
    barAllBut(arcs.out, node, link -> arcs.to[link] == to || lans.get(arcs.to[link]), barred);
    if (lans.isEmpty()) {
      return;
    }
    barAllBut(arcs.in, to, link -> arcs.from[link] == node || lans.get(arcs.from[link]), barred);
    boolean onlyWay = lans.cardinality() == 1 && !leadsTo(arcs, node, to);
    lans.stream()
        .skip(onlyWay ? 0 : 1)
        .forEach(
            lan -> {
              barAllBut(arcs.in, lan, link -> arcs.from[link] == node, barred);
              barAllBut(arcs.out, lan, link -> arcs.to[link] == to, barred);
            });
  }

  private static void barAllBut(Arcs.Side side, int node, IntPredicate kept, BitSet barred) {
    for (int i = side.start[node]; i < side.start[node + 1]; i++) {
      if (!kept.test(side.link[i])) {
        barred.set(side.link[i]);
      }
    }
  }

  private static boolean leadsTo(Arcs arcs, int from, int node) {
    return IntStream.range(arcs.out.start[from], arcs.out.start[from + 1])
        .anyMatch(i -> arcs.out.neighbor[i] == node);
  }
}
