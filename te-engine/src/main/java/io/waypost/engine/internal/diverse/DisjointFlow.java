package io.waypost.engine.internal.diverse;

import io.waypost.engine.internal.graph.Arcs;
import io.waypost.engine.internal.graph.Dijkstra;
import io.waypost.engine.internal.graph.Frontier;
import io.waypost.engine.internal.search.Admission;
import io.waypost.engine.internal.search.Problem;
import io.waypost.engine.topology.Topology;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The cheapest link- or node-disjoint routes from the members' sources to their destinations, over
 * the links that any of them admits: successive shortest paths with potentials (Suurballe 1974), in
 * O(k m log n). No set of paths costs less, and if these routes suit their members they are the
 * best.
 *
 * <p>The residual graph is implicit. A node that may be passed once and is in use has a second
 * vertex, its entrance, from which the only way on is back along the link that enters it.
 */
final class DisjointFlow {
  private static final ThreadLocal<Frontier> FRONTIER = ThreadLocal.withInitial(Frontier::new);
  private static final int THROUGH_NODE = Integer.MIN_VALUE;

  private final List<Problem> members;
  private final Arcs arcs;
  private final long[] cost;
  private final boolean nodeDisjoint;
  private final Frontier frontier = FRONTIER.get();
  private final BitSet flow = new BitSet();
  private final BitSet ends = new BitSet();
  private final byte[] inflow;
  private final byte[] deficit;
  private final long[] potential;
  private final Admission[] admissions;

  /** The members must have the same costs. */
  DisjointFlow(List<Problem> members, boolean nodeDisjoint) {
    this.members = members;
    this.nodeDisjoint = nodeDisjoint;
    arcs = members.get(0).arcs;
    cost = members.get(0).cost;
    inflow = new byte[arcs.nodeCount];
    deficit = new byte[arcs.nodeCount];
    potential = new long[2 * arcs.nodeCount];
    admissions =
        members.stream().map(member -> member.admission).distinct().toArray(Admission[]::new);
    for (Problem member : members) {
      deficit[member.destination]++;
      ends.set(member.source);
      ends.set(member.destination);
    }
  }

  /** False if the network has too few ways; {@link #cut} then tells where. */
  boolean run() {
    aimAtTheSinks();
    for (Problem member : members) {
      int sink = nearestSink(member.source);
      if (sink == Topology.NONE) {
        return false;
      }
      long reach = frontier.distance[sink];
      for (int i = 0; i < frontier.touchedCount(); i++) {
        int vertex = frontier.touched(i);
        long gain = Math.min(0, frontier.distance[vertex] - reach);
        potential[vertex] += gain;
        if (vertex < arcs.nodeCount && !isFull(vertex)) {
          potential[entrance(vertex)] = potential[vertex];
        }
      }
      augment(member.source, sink);
    }
    return true;
  }

  /**
   * With the distances to the sinks as first potentials, each search is an A* that hardly strays.
   */
  private void aimAtTheSinks() {
    var search =
        new Dijkstra(arcs, arcs.in, cost, admissions.length == 1 ? admissions[0] : this::admits);
    members.forEach(member -> search.root(member.destination, 0));
    long[] distance = search.run();
    for (int node = 0; node < distance.length; node++) {
      potential[node] = -distance[node];
      potential[entrance(node)] = -distance[node];
    }
  }

  long cost() {
    return flow.stream().mapToLong(link -> cost[link]).sum();
  }

  /** A route from each member's source. It may end at another member's destination. */
  List<int[]> routes() {
    var left = (BitSet) flow.clone();
    var routes = new ArrayList<int[]>();
    for (Problem member : members) {
      IntStream.Builder route = IntStream.builder();
      for (int link = leaving(member.source, left); link != Topology.NONE; ) {
        route.add(link);
        left.clear(link);
        link = arcs.to[link] == member.destination ? Topology.NONE : leaving(arcs.to[link], left);
      }
      routes.add(route.build().toArray());
    }
    return routes;
  }

  /** The resources, all in use, that stopped the last search. */
  List<Long> cut() {
    var cut = new ArrayList<Long>();
    for (int link : flow.stream().toArray()) {
      int to = arcs.to[link];
      if (reached(arcs.from[link]) && !reached(isFull(to) ? entrance(to) : to)) {
        cut.add(Resource.of(Resource.CIRCUIT, link));
      } else if (isFull(to) && reached(entrance(to)) && !reached(to)) {
        cut.add(Resource.of(arcs.pseudonode[to] ? Resource.LAN : Resource.NODE, to));
      }
    }
    return cut;
  }

  private boolean reached(int vertex) {
    return frontier.distance[vertex] < Dijkstra.FAR;
  }

  private int leaving(int node, BitSet links) {
    for (int i = arcs.out.start[node]; i < arcs.out.start[node + 1]; i++) {
      if (links.get(arcs.out.link[i])) {
        return arcs.out.link[i];
      }
    }
    return Topology.NONE;
  }

  private boolean isFull(int node) {
    return inflow[node] > 0 && (nodeDisjoint || arcs.pseudonode[node]) && !ends.get(node);
  }

  private int entrance(int node) {
    return arcs.nodeCount + node;
  }

  private int nearestSink(int source) {
    frontier.clear(2 * arcs.nodeCount);
    frontier.reach(source, 0, 0);
    while (frontier.radius() < Dijkstra.FAR) {
      int vertex = frontier.settle();
      long here = frontier.distance[vertex] + potential[vertex];
      if (vertex >= arcs.nodeCount) {
        goBack(vertex - arcs.nodeCount, here);
        continue;
      }
      if (deficit[vertex] > 0) {
        return vertex;
      }
      if (isFull(vertex)) {
        offer(entrance(vertex), here, THROUGH_NODE);
      } else if (inflow[vertex] > 0) {
        goBack(vertex, here);
      }
      goOn(vertex, here);
    }
    return Topology.NONE;
  }

  private void goOn(int node, long here) {
    for (int i = arcs.out.start[node], end = arcs.out.start[node + 1]; i < end; i++) {
      int link = arcs.out.link[i];
      int next =
          isFull(arcs.out.neighbor[i]) ? entrance(arcs.out.neighbor[i]) : arcs.out.neighbor[i];
      long there = here + cost[link] - potential[next];
      // An overlay that changes meanwhile could make a reduced cost negative.
      if (there < Math.min(frontier.distance[next], Dijkstra.FAR / 2)
          && there >= frontier.distance[node]
          && cost[link] >= 0
          && !flow.get(link)
          && admits(link)) {
        frontier.reach(next, there, 0);
        frontier.via[next] = link;
      }
    }
  }

  private void goBack(int node, long here) {
    for (int i = arcs.in.start[node]; i < arcs.in.start[node + 1]; i++) {
      if (flow.get(arcs.in.link[i])) {
        offer(arcs.in.neighbor[i], here - cost[arcs.in.link[i]], ~arcs.in.link[i]);
      }
    }
  }

  private void offer(int vertex, long distance, int via) {
    if (distance - potential[vertex] < frontier.distance[vertex]) {
      frontier.reach(vertex, distance - potential[vertex], 0);
      frontier.via[vertex] = via;
    }
  }

  private boolean admits(int link) {
    for (Admission admission : admissions) {
      if (admission.test(link)) {
        return true;
      }
    }
    return false;
  }

  private void augment(int source, int sink) {
    var flipped = new ArrayList<Integer>();
    for (int vertex = sink; vertex != source; ) {
      int via = frontier.via[vertex];
      if (via == THROUGH_NODE) {
        vertex -= arcs.nodeCount;
      } else if (via >= 0) {
        flipped.add(via);
        vertex = arcs.from[via];
      } else {
        flipped.add(~via);
        vertex = isFull(arcs.to[~via]) ? entrance(arcs.to[~via]) : arcs.to[~via];
      }
    }
    for (int link : flipped) {
      flow.flip(link);
      inflow[arcs.to[link]] += (byte) (flow.get(link) ? 1 : -1);
    }
    deficit[sink]--;
  }
}
