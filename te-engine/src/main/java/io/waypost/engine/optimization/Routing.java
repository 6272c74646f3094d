package io.waypost.engine.optimization;

import io.waypost.engine.optimization.Problem.Flow;
import java.util.Arrays;
import java.util.SplittableRandom;

/** One worker's current routes, indexed by link. */
final class Routing {
  /** Each vain attempt on a flow doubles its rest, this many times. */
  private static final int MAX_DOUBLINGS = 4;

  private static final int MAX_REST = 800;

  final Loads loads;

  private final Problem problem;
  private final Route[] routes;
  private final int[] moved;

  /** One more than a flow's place in {@link #moved}; 0 for a flow at home. */
  private final int[] place;

  /** For each link, flows that have moved onto it. Some may have left since. */
  private final int[][] arrivals;

  private final int[] arrivalCount;

  /** A flow that an attempt has left at home is not drawn again until the clock reaches this. */
  private final long[] restsUntil;

  private final byte[] failures;
  private final long rest;

  /** Counts draws. */
  private long clock;

  private int moves;
  private int segments;

  Routing(Problem problem) {
    this.problem = problem;
    loads = new Loads(problem);
    routes = new Route[problem.flows.length];
    restsUntil = new long[routes.length];
    failures = new byte[routes.length];
    rest = Math.min(MAX_REST, routes.length / 16);
    moved = new int[routes.length];
    place = new int[routes.length];
    arrivals = new int[problem.graph.links][];
    Arrays.fill(arrivals, new int[0]);
    arrivalCount = new int[arrivals.length];
  }

  int moves() {
    return moves;
  }

  int segments() {
    return segments;
  }

  /** The {@code i}th of the flows that have moved. Sending one home reorders those after it. */
  int movedFlow(int i) {
    return moved[i];
  }

  boolean hasMoved(int flow) {
    return place[flow] != 0;
  }

  Route route(int flow) {
    return place[flow] == 0 ? problem.flows[flow].home() : routes[flow];
  }

  /** Takes a flow's traffic off the links, to weigh routes for it. {@link #settle} must follow. */
  Route lift(int flow) {
    Route route = route(flow);
    loads.add(problem.flows[flow], route, -1);
    return route;
  }

  /** Puts a lifted flow on a route. */
  void settle(int flow, Route route) {
    Flow what = problem.flows[flow];
    loads.add(what, route, 1);
    Route before = route(flow);
    if (route.equals(before)) {
      return;
    }
    if (hasMoved(flow)) {
      segments -= before.segments();
    } else {
      moved[moves++] = flow;
      place[flow] = moves;
    }
    routes[flow] = route;
    if (route.equals(what.home())) {
      int last = moved[--moves];
      moved[place[flow] - 1] = last;
      place[last] = place[flow];
      place[flow] = 0;
      return;
    }
    segments += route.segments();
    for (int link : route.links) {
      if (before.equals(what.home()) || before.shareOf(link) == 0) {
        arrive(link, flow);
      }
    }
  }

  private void arrive(int link, int flow) {
    if (arrivalCount[link] == arrivals[link].length) {
      sweep(link);
    }
    arrivals[link][arrivalCount[link]++] = flow;
  }

  /** Forgets the flows that have left a link, and leaves room for as many again as stay. */
  private void sweep(int link) {
    int[] flows = arrivals[link];
    Arrays.sort(flows);
    int kept = 0;
    for (int flow : flows) {
      if ((kept == 0 || flows[kept - 1] != flow) && isVisiting(flow, link)) {
        flows[kept++] = flow;
      }
    }
    arrivals[link] = Arrays.copyOf(flows, 2 * kept + 16);
    arrivalCount[link] = kept;
  }

  private boolean isVisiting(int flow, int link) {
    return hasMoved(flow) && routes[flow].shareOf(link) > 0;
  }

  /** Notes an attempt on a flow. Without this, the largest flows that cannot move get them all. */
  void tried(int flow) {
    failures[flow] = (byte) (hasMoved(flow) ? 0 : Math.min(MAX_DOUBLINGS, failures[flow] + 1));
    restsUntil[flow] = hasMoved(flow) ? 0 : clock + (rest << failures[flow]);
  }

  /** A random one of the moved flows on a link, or -1. */
  int visitor(int link, SplittableRandom random) {
    while (arrivalCount[link] > 0) {
      int at = random.nextInt(arrivalCount[link]);
      int flow = arrivals[link][at];
      if (isVisiting(flow, link)) {
        return flow;
      }
      arrivals[link][at] = arrivals[link][--arrivalCount[link]];
    }
    return -1;
  }

  /** A random flow of at least this size that started on a link, mostly a large one; or -1. */
  int resident(int link, double leastBps, SplittableRandom random) {
    clock++;
    int first = problem.crossingStart[link];
    int end = problem.crossingStart[link + 1];
    for (int low = first; low < end; ) {
      int middle = (low + end) >>> 1;
      if (problem.flows[problem.crossing[middle]].bps() >= leastBps) {
        low = middle + 1;
      } else {
        end = middle;
      }
    }
    double draw = random.nextDouble();
    for (int at = first + (int) (draw * draw * draw * draw * (end - first)); at < end; at++) {
      if (!hasMoved(problem.crossing[at]) && restsUntil[problem.crossing[at]] <= clock) {
        return problem.crossing[at];
      }
    }
    return -1;
  }

  Solution snapshot(double utilization) {
    Route[] taken = new Route[moves];
    for (int i = 0; i < moves; i++) {
      taken[i] = routes[moved[i]];
    }
    return new Solution(Arrays.copyOf(moved, moves), taken, utilization);
  }

  void restore(Solution solution) {
    for (int i = 0; i < moves; i++) {
      place[moved[i]] = 0;
    }
    moves = 0;
    segments = 0;
    Arrays.fill(arrivalCount, 0);
    loads.reset();
    for (int i = 0; i < solution.moves(); i++) {
      lift(solution.flows[i]);
      settle(solution.flows[i], solution.routes[i]);
    }
  }
}
