package io.waypost.engine.internal.search;

import io.waypost.engine.internal.routing.NextHops;
import io.waypost.engine.internal.routing.Plane;
import io.waypost.engine.internal.trace.HopTracer;
import io.waypost.engine.internal.trace.TracedPath;
import io.waypost.engine.topology.Topology;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The fewest segments for a given route: a breadth-first search over its routers, farthest first.
 * Where every router has a working SID that is the greedy choice.
 */
public final class Encoder {
  private static final int UNREACHED = -1;

  private final Problem problem;
  private final Plane plane;
  private final int[] links;
  private final boolean mayBranch;
  private final Leg leg;

  /** By position, which counts the links behind it: where its segment began, and its steps. */
  private final int[] cameFrom;

  private final List<List<Step>> steps;

  /** By position, for a node segment from the one being tried. */
  private final Leg.@Nullable Verdict[] verdicts;

  private boolean branched;

  /** No node segment from a position already tried, or an earlier one, gets this far. */
  private int wall;

  private Encoder(Problem problem, Plane plane, int[] links, boolean mayBranch) {
    this.problem = problem;
    this.plane = plane;
    this.links = links;
    this.mayBranch = mayBranch;
    leg = new Leg(problem, plane);
    cameFrom = new int[links.length + 1];
    verdicts = new Leg.Verdict[cameFrom.length];
    Arrays.fill(cameFrom, 1, cameFrom.length, UNREACHED);
    steps = new ArrayList<>(Collections.nCopies(cameFrom.length, List.of()));
  }

  /**
   * The verified path over a route, with its way back if one is asked for; null if SIDs cannot
   * spell it. With ECMP it may also take branches that cost no more.
   */
  public static @Nullable TracedPath encode(Problem problem, int[] links) {
    TracedPath path = oneWay(problem, links);
    return path == null ? null : withWayBack(problem, path);
  }

  static @Nullable TracedPath withWayBack(Problem problem, TracedPath path) {
    if (problem.back == null) {
      return path;
    }
    int[] reversed = new int[path.linkCount()];
    Arrays.setAll(reversed, i -> problem.topology.reverse(path.linkIndex(reversed.length - 1 - i)));
    TracedPath back =
        Arrays.stream(reversed).anyMatch(link -> link == Topology.NONE)
            ? null
            : oneWay(problem.back, reversed);
    return back == null ? null : path.withReverse(back);
  }

  static @Nullable TracedPath oneWay(Problem problem, int[] links) {
    if (problem.plane == null) {
      return Spelling.verified(problem, HopTracer.ofLinks(problem.topology, links));
    }
    var encoder = new Encoder(problem, problem.plane, links, problem.request.allowsEcmp());
    TracedPath path = encoder.run();
    // Branches may break a bound or meet another segment's routers, where the route alone does not.
    return path != null || !encoder.branched
        ? path
        : new Encoder(problem, problem.plane, links, false).run();
  }

  private @Nullable TracedPath run() {
    var level = new BitSet();
    level.set(0);
    for (int used = 0; used < problem.maxSegments && !level.isEmpty(); used++) {
      var next = new BitSet();
      wall = links.length + 1;
      for (int from = level.length() - 1; from >= 0; from = level.previousSetBit(from - 1)) {
        advance(from, next);
        if (cameFrom[links.length] != UNREACHED) {
          return Spelling.verified(problem, chain());
        }
      }
      level = next;
    }
    return null;
  }

  private void advance(int from, BitSet reached) {
    if (problem.usesNodeSids()) {
      Arrays.fill(verdicts, null);
      findWall(from);
      int to = wall - 1;
      while (to > from && !tryNodeSegment(from, to, reached)) {
        to--;
      }
      if (to > from) {
        return;
      }
    }
    tryLink(from, from, reached);
  }

  /** Gallops and then bisects, since a refused segment stays refused as it grows. */
  private void findWall(int from) {
    boolean likelyShortest = problem.cost == plane.igp().cost && wall > links.length;
    int good =
        likelyShortest && verdict(from, links.length) != Leg.Verdict.REFUSED ? links.length : from;
    for (int stride = 2; good + 1 < wall; stride = Math.min(2 * stride, links.length)) {
      int to = good + Math.min(stride, (wall - good) / 2);
      if (verdict(from, to) == Leg.Verdict.REFUSED) {
        wall = to;
      } else {
        good = to;
      }
    }
  }

  /** True if it got so far that stopping sooner cannot save a SID. */
  private boolean tryNodeSegment(int from, int to, BitSet reached) {
    boolean ends = cameFrom[to] == UNREACHED && plane.hasNodeSid(node(to), 0);
    boolean leadsOn = plane.routesToLinkSids() && to < links.length;
    if (problem.arcs.pseudonode[node(to)]
        || !(ends || leadsOn)
        || verdict(from, to) != Leg.Verdict.USABLE) {
      return false;
    }
    if (leadsOn) {
      tryLink(from, to, reached);
    }
    if (ends) {
      reach(from, to, List.of(routed(from, to)), reached);
    }
    return ends
        && (to == links.length
            || (plane.worksWherever(node(to), node(to)) && !problem.admission.admitsPartly()));
  }

  private Leg.Verdict verdict(int from, int to) {
    Leg.Verdict verdict = verdicts[to];
    if (verdict == null) {
      verdict = plane.igp().mayBeKnown(node(from), node(to)) ? judge(from, to) : Leg.Verdict.DEAD;
      verdicts[to] = verdict;
    }
    return verdict;
  }

  /** Tries the SID of the link at a position, read by the router at {@code from}. */
  private void tryLink(int from, int at, BitSet reached) {
    int link = links[at];
    int onward = problem.arcs.pseudonode[problem.arcs.to[link]] ? links[at + 1] : Topology.NONE;
    int to = at + (onward == Topology.NONE ? 1 : 2);
    if (cameFrom[to] == UNREACHED
        && problem.admission.hasRoom(link, 1)
        && plane.hasLinkSid(link, onward, problem.request.protection(), 0)) {
      Step direct = new Step.Direct(link, onward);
      reach(from, to, at == from ? List.of(direct) : List.of(routed(from, at), direct), reached);
    }
  }

  private Leg.Verdict judge(int from, int to) {
    NextHops nextHops = plane.igp().known.between(node(from), node(to));
    long cost = 0;
    for (int i = from; i < to; i++) {
      if (!nextHops.uses(links[i])) {
        return plane.igp().isSingleArea() ? Leg.Verdict.REFUSED : Leg.Verdict.DEAD;
      }
      cost += problem.cost[links[i]];
    }
    Leg.Verdict verdict = leg.judge(nextHops, node(from), node(to), mayBranch);
    if (verdict == Leg.Verdict.USABLE && leg.spread().branches()) {
      branched = true;
      return leg.spread().worst(problem.arcs, problem.cost) > cost ? Leg.Verdict.REFUSED : verdict;
    }
    return verdict;
  }

  private void reach(int from, int to, List<Step> segment, BitSet reached) {
    cameFrom[to] = from;
    steps.set(to, segment);
    reached.set(to);
  }

  private Step routed(int from, int to) {
    return new Step.Routed(node(from), node(to));
  }

  private int node(int position) {
    return position == 0 ? problem.source : problem.arcs.to[links[position - 1]];
  }

  private List<Step> chain() {
    var all = new ArrayList<Step>();
    for (int at = links.length; at > 0; at = cameFrom[at]) {
      all.addAll(0, steps.get(at));
    }
    return all;
  }
}
