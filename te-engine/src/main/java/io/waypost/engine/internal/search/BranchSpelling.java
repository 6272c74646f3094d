package io.waypost.engine.internal.search;

import io.waypost.engine.internal.routing.NextHops;
import io.waypost.engine.internal.routing.Plane;
import io.waypost.engine.internal.trace.TracedPath;
import io.waypost.engine.topology.Topology;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Tries every way to cut a route into segments. Under a least delay, one node segment's faster
 * branches may be bearable and another's not, so neither the fewest segments nor a list without
 * branches need be the answer.
 */
final class BranchSpelling {
  private final Problem problem;
  private final Plane plane;
  private final int[] links;
  private final Deadline deadline;
  private final List<Step> steps = new ArrayList<>();

  /** Whether a node segment leads from one position on the route to another. */
  private final boolean[][] leads;

  /** By position: the fewest segments that can finish the route. */
  private final int[] fewest;

  private boolean branches;

  private BranchSpelling(Problem problem, Plane plane, int[] links, Deadline deadline) {
    this.problem = problem;
    this.plane = plane;
    this.links = links;
    this.deadline = deadline;
    leads = new boolean[links.length + 1][links.length + 1];
    fewest = new int[links.length + 1];
    var leg = new Leg(problem, plane);
    for (int from = links.length - 1; from >= 0; from--) {
      fewest[from] = 1 + fewest[afterLink(from)];
      for (int to = from + 1; to <= links.length && mayLead(from, to); to++) {
        leads[from][to] = isUsable(leg, from, to);
        if (leads[from][to]) {
          fewest[from] = Math.min(fewest[from], fewest[to] + (endsInLinkSid(to) ? 0 : 1));
        }
      }
    }
  }

  /** The path with the fewest segments that the verifier accepts and that costs no more. */
  static @Nullable TracedPath of(Problem problem, Plane plane, int[] links, Deadline deadline) {
    var spelling = new BranchSpelling(problem, plane, links, deadline);
    TracedPath path = null;
    int most = spelling.branches ? Math.min(problem.maxSegments, links.length) : 0;
    for (int segments = 1; path == null && segments <= most; segments++) {
      path = spelling.finish(0, segments);
    }
    return path;
  }

  /** In one area, a stretch that is not a shortest path is part of none. */
  private boolean mayLead(int from, int to) {
    return !deadline.hasPassed()
        && (!plane.igp().isSingleArea()
            || plane.igp().known.between(node(from), node(to)).usesAll(links, from, to));
  }

  private boolean isUsable(Leg leg, int from, int to) {
    if (problem.arcs.pseudonode[node(from)]
        || problem.arcs.pseudonode[node(to)]
        || !(plane.hasNodeSid(node(to), 0) || endsInLinkSid(to))) {
      return false;
    }
    NextHops nextHops = plane.igp().known.between(node(from), node(to));
    long cost = Problem.sum(Arrays.copyOfRange(links, from, to), problem.cost);
    boolean usable =
        nextHops.usesAll(links, from, to)
            && leg.judge(nextHops, node(from), node(to), true) == Leg.Verdict.USABLE
            && leg.spread().worst(problem.arcs, problem.cost) <= cost;
    branches |= usable && leg.spread().branches();
    return usable;
  }

  private @Nullable TracedPath finish(int from, int segments) {
    if (fewest[from] > segments || deadline.hasPassed()) {
      return null;
    }
    if (from == links.length) {
      return Spelling.verified(problem, steps);
    }
    TracedPath path = null;
    for (int to = links.length; path == null && to > from; to--) {
      if (leads[from][to]) {
        steps.add(new Step.Routed(node(from), node(to)));
        path = plane.hasNodeSid(node(to), 0) ? finish(to, segments - 1) : null;
        path = path == null && endsInLinkSid(to) ? overLink(to, segments) : path;
        steps.remove(steps.size() - 1);
      }
    }
    return path == null ? overLink(from, segments) : path;
  }

  private @Nullable TracedPath overLink(int from, int segments) {
    int to = afterLink(from);
    int onward = to == from + 1 ? Topology.NONE : links[from + 1];
    if (!plane.hasLinkSid(links[from], onward, problem.request.protection(), 0)) {
      return null;
    }
    steps.add(new Step.Direct(links[from], onward));
    TracedPath path = finish(to, segments - 1);
    steps.remove(steps.size() - 1);
    return path;
  }

  /** Whether the SID of the link at a position can stand for the node segment before it too. */
  private boolean endsInLinkSid(int position) {
    return plane.routesToLinkSids() && position < links.length;
  }

  private int afterLink(int position) {
    return position + (problem.arcs.pseudonode[node(position + 1)] ? 2 : 1);
  }

  private int node(int position) {
    return position == 0 ? problem.source : problem.arcs.to[links[position - 1]];
  }
}
