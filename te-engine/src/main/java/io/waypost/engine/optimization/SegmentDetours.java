package io.waypost.engine.optimization;

import io.waypost.engine.internal.graph.Arcs;
import io.waypost.engine.optimization.Problem.Flow;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Segment lists for a demand without constraints. Two passes over shortest-path trees price a node
 * segment from one end to every node, and from every node to the other end; one pass over the links
 * then finds the best of all detours through a node or over a link. That takes O(links) and no
 * all-pairs table. Longer lists come from doing the same to part of a list.
 */
final class SegmentDetours implements Detours {
  private static final int[] NONE = {};

  /** What a link of average length costs, in segments: enough to settle ties. */
  private static final double TOLL = 0.02;

  private final SegmentNetwork network;
  private final Arcs arcs;
  private final Flow[] flows;
  private final Routing routing;
  private final SplittableRandom random;
  private final Spreader spreader;
  private final double[] linkCost;
  private final double[] byRank;
  private final double[] fromStart;
  private final double[] toEnd;

  /** The estimated cost of what {@link #between} last returned, its segments included. */
  private double estimate;

  SegmentDetours(
      SegmentNetwork network, Problem problem, Routing routing, SplittableRandom random) {
    this.network = network;
    this.arcs = network.arcs;
    this.flows = problem.flows;
    this.routing = routing;
    this.random = random;
    spreader = new Spreader(network);
    linkCost = new double[network.length.length];
    byRank = new double[arcs.nodeCount];
    fromStart = new double[arcs.nodeCount];
    toEnd = new double[arcs.nodeCount];
  }

  @Override
  public @Nullable Route cheaper(int index, double cost, double segmentCost) {
    Flow flow = flows[index];
    int limit = network.maxSegments[flow.source()];
    routing.loads.costs(flow, TOLL * segmentCost, network.length, linkCost);
    int[] steps = routing.route(index).steps;
    int first = 0;
    int end = steps.length;
    if (steps.length > 1 && random.nextBoolean()) {
      first = random.nextInt(steps.length);
      end = first + 1 + random.nextInt(steps.length - first);
    }
    int[] changed = replace(flow, steps, first, end, limit, segmentCost);
    if (changed.length > 1 && changed.length < limit && estimate > 4 * limit * segmentCost) {
      changed = refine(flow, changed, limit, segmentCost);
    }
    return Arrays.equals(changed, steps) ? null : route(flow, changed);
  }

  /** Bends one node segment of a new list again, since the list still crosses a dear link. */
  private int[] refine(Flow flow, int[] steps, int limit, double segmentCost) {
    int at = random.nextBoolean() ? 0 : steps.length - 1;
    if (steps[at] < 0) {
      at = steps.length - 1 - at;
    }
    return steps[at] < 0 ? steps : replace(flow, steps, at, at + 1, limit, segmentCost);
  }

  @Override
  public @Nullable Route shorter(int index) {
    Flow flow = flows[index];
    int[] steps = routing.route(index).steps;
    if (steps.length < 2) {
      return null;
    }
    double tiny = routing.loads.worth(1e-12);
    routing.loads.costs(flow, tiny, network.length, linkCost);
    int first = 0;
    int end = steps.length;
    if (steps.length > 2 && random.nextBoolean()) {
      first = random.nextInt(steps.length - 1);
      end = first + 2 + random.nextInt(steps.length - first - 1);
    }
    int[] changed = replace(flow, steps, first, end, steps.length - 1, tiny);
    return changed.length < steps.length ? route(flow, changed) : null;
  }

  @Override
  public @Nullable Route any(int index) {
    Flow flow = flows[index];
    int limit = network.maxSegments[flow.source()];
    for (int link = 0; link < linkCost.length; link++) {
      double draw = random.nextDouble();
      linkCost[link] = network.closed[link] ? network.length[link] : draw * draw * draw;
    }
    int waypoint = random.nextInt(arcs.nodeCount);
    if (limit > 1
        && network.isWaypoint[waypoint]
        && network.hasNodeSid[waypoint]
        && network.hasNodeSid[flow.destination()]
        && waypoint != flow.source()
        && waypoint != flow.destination()
        && random.nextInt(3) == 0) {
      return route(flow, new int[] {waypoint, flow.destination()});
    }
    int[] steps = flow.home().steps;
    for (int bends = random.nextInt(Math.max(1, limit - 1)); bends >= 0; bends--) {
      int at = random.nextInt(steps.length);
      steps = replace(flow, steps, at, at + 1, limit, 0.01);
    }
    return route(flow, steps);
  }

  private @Nullable Route route(Flow flow, int[] steps) {
    if (Arrays.equals(steps, flow.home().steps)) {
      return flow.home();
    }
    Route route = spreader.spread(flow.source(), steps, true);
    for (int i = 0; route != null && i < route.links.length; i++) {
      int link = route.links[i];
      if (network.closed[link] && route.shares[i] > flow.home().shareOf(link)) {
        return null;
      }
    }
    return route;
  }

  /** The list with the steps from {@code first} to before {@code end} replaced by the best. */
  private int[] replace(Flow flow, int[] steps, int first, int end, int limit, double segmentCost) {
    int from = first == 0 ? flow.source() : endOf(steps[first - 1]);
    int to = endOf(steps[end - 1]);
    int others = steps.length - (end - first);
    int[] middle = from == to ? NONE : between(from, to, limit - others, segmentCost);
    if (middle.length == 0 && (from != to || others == 0)) {
      return steps;
    }
    int[] changed = Arrays.copyOf(steps, others + middle.length);
    System.arraycopy(middle, 0, changed, first, middle.length);
    System.arraycopy(steps, end, changed, first + middle.length, steps.length - end);
    return changed;
  }

  private int endOf(int step) {
    return step < 0 ? arcs.to[~step] : step;
  }

  /** The best list of at most three segments, and at most {@code limit}; empty if there is none. */
  private int[] between(int from, int to, int limit, double segmentCost) {
    network.awayFrom(from).meanCosts(linkCost, byRank, fromStart);
    network.towards(to).meanCosts(linkCost, byRank, toEnd);
    double direct = network.hasNodeSid[to] && limit >= 1 ? toEnd[from] : Loads.BARRED;
    chargeSegments(from, to, segmentCost);
    estimate = Math.min(direct + segmentCost, Loads.BARRED);
    int node = limit >= 2 ? bestNode(from, to) : -1;
    int link = limit >= 1 ? bestLink(from, to, limit, segmentCost) : -1;
    if (link < 0) {
      return node >= 0 ? new int[] {node, to} : direct < Loads.BARRED ? new int[] {to} : NONE;
    }
    int[] steps = {arcs.from[link], ~link, to};
    return Arrays.copyOfRange(steps, steps[0] == from ? 1 : 0, arcs.to[link] == to ? 2 : 3);
  }

  /** Adds the segment itself to the cost of each node segment, or bars one that does not exist. */
  private void chargeSegments(int from, int to, double segmentCost) {
    double last = network.hasNodeSid[to] ? segmentCost : Loads.BARRED;
    for (int node = 0; node < fromStart.length; node++) {
      boolean waypoint = network.isWaypoint[node];
      fromStart[node] += waypoint && network.hasNodeSid[node] ? segmentCost : Loads.BARRED;
      toEnd[node] += waypoint ? last : Loads.BARRED;
    }
    fromStart[from] = 0;
    toEnd[to] = 0;
    fromStart[to] = Loads.BARRED;
    toEnd[from] = Loads.BARRED;
  }

  private int bestNode(int from, int to) {
    int best = -1;
    double least = estimate;
    for (int node = 0; node < fromStart.length; node++) {
      if (fromStart[node] + toEnd[node] < least && node != from && node != to) {
        least = fromStart[node] + toEnd[node];
        best = node;
      }
    }
    estimate = least;
    return best;
  }

  private int bestLink(int from, int to, int limit, double segmentCost) {
    int best = -1;
    // An adjacency must be clearly better: a node segment is repaired when a link fails.
    double least = (estimate - segmentCost) * (1 - 1e-9);
    for (int link = 0; link < linkCost.length; link++) {
      double cost = fromStart[arcs.from[link]] + linkCost[link] + toEnd[arcs.to[link]];
      if (cost < least
          && network.hasAdjacencySid[link]
          && (arcs.from[link] == from ? 0 : 1) + (arcs.to[link] == to ? 0 : 1) < limit) {
        least = cost;
        best = link;
      }
    }
    if (best >= 0) {
      estimate = least + segmentCost;
    }
    return best;
  }
}
