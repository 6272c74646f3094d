package io.waypost.engine.internal.diverse;

import io.waypost.engine.internal.graph.Arcs;
import io.waypost.engine.internal.graph.Dijkstra;
import io.waypost.engine.internal.search.Problem;
import io.waypost.engine.path.PathRequest;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The cheapest routes for equal members that may share links but must all fit, such as the parts of
 * a split tunnel: a minimum-cost flow in whole parts, by successive shortest paths. It ignores
 * bounds and SIDs, so it can only prove that the parts do not fit, or offer routes to try.
 */
final class BundleFlow {
  private final List<Problem> members;
  private final Problem problem;
  private final Arcs arcs;

  /** By link, in parts. */
  private final int[] capacity;

  private final int[] flow;
  private long cost;

  BundleFlow(List<Problem> members) {
    this.members = members;
    problem = members.get(0);
    arcs = problem.arcs;
    capacity = new int[arcs.from.length];
    flow = new int[capacity.length];
    Arrays.setAll(capacity, this::partsThatFit);
  }

  /** Whether the members ask for the same single route with the same bandwidth. */
  static boolean suits(List<Problem> members) {
    PathRequest first = members.get(0).request;
    return first.bandwidthBps() > 0
        && first.reverse() == null
        && !first.allowsEcmp()
        && members.stream()
                .map(member -> member.request.toBuilder().currentLinks(List.of()).build())
                .distinct()
                .count()
            == 1;
  }

  private int partsThatFit(int link) {
    long mostBps = 0;
    boolean admitted = false;
    boolean outOfLan = arcs.pseudonode[arcs.from[link]];
    for (Problem member : members) {
      admitted |= member.admission.test(link);
      mostBps = outOfLan ? Long.MAX_VALUE : Math.max(mostBps, member.overlay.availableBps(link));
    }
    return admitted ? (int) Math.min(members.size(), mostBps / problem.request.bandwidthBps()) : 0;
  }

  /** How many of the members fit. */
  int run() {
    int parts = 0;
    while (parts < members.size() && augment()) {
      parts++;
    }
    return parts;
  }

  long cost() {
    return cost;
  }

  /** Bellman-Ford with a queue, since taking a part back off a link has a negative cost. */
  private boolean augment() {
    long[] distance = new long[arcs.nodeCount];
    Arrays.fill(distance, Dijkstra.FAR);
    // The link by which each node is reached, or its complement where that is gone backwards.
    int[] via = new int[arcs.nodeCount];
    boolean[] queued = new boolean[arcs.nodeCount];
    var queue = new ArrayDeque<>(List.of(problem.source));
    distance[problem.source] = 0;
    while (!queue.isEmpty()) {
      int node = queue.remove();
      queued[node] = false;
      for (Arcs.Side side : List.of(arcs.out, arcs.in)) {
        boolean forwards = side.equals(arcs.out);
        for (int i = side.start[node]; i < side.start[node + 1]; i++) {
          int link = side.link[i];
          int next = side.neighbor[i];
          long there = distance[node] + (forwards ? problem.cost[link] : -problem.cost[link]);
          if ((forwards ? flow[link] < capacity[link] : flow[link] > 0) && there < distance[next]) {
            distance[next] = there;
            via[next] = forwards ? link : ~link;
            if (!queued[next]) {
              queued[next] = true;
              queue.add(next);
            }
          }
        }
      }
    }
    if (distance[problem.destination] == Dijkstra.FAR) {
      return false;
    }
    cost += distance[problem.destination];
    for (int at = problem.destination; at != problem.source; ) {
      int link = via[at] < 0 ? ~via[at] : via[at];
      flow[link] += via[at] < 0 ? -1 : 1;
      at = via[at] < 0 ? arcs.to[link] : arcs.from[link];
    }
    return true;
  }

  /** One route for each member, once all have been found to fit. Uses the flow up. */
  List<int[]> routes() {
    var routes = new ArrayList<int[]>();
    while (routes.size() < members.size()) {
      var links = new ArrayList<Integer>();
      for (int at = problem.source; at != problem.destination; ) {
        int i = arcs.out.start[at];
        while (flow[arcs.out.link[i]] == 0) {
          i++;
        }
        flow[arcs.out.link[i]]--;
        links.add(arcs.out.link[i]);
        at = arcs.out.neighbor[i];
      }
      routes.add(links.stream().mapToInt(Integer::intValue).toArray());
    }
    return routes;
  }
}
