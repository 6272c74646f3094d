package io.waypost.engine.internal.search;

import io.waypost.engine.internal.graph.Arcs;
import io.waypost.engine.internal.graph.Dijkstra;
import io.waypost.engine.path.Objective;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Goes through the simple routes that meet a problem's constraints and a delay window, roughly
 * cheapest first. A least delay makes a slower start of a route as useful as a faster one, so
 * labels do not dominate each other and the routes have to be walked, as in Pulse+ (Zhao and
 * others, "DetNet Routing Under Delay-Diff Constraint").
 *
 * <p>Here the depth-first walk has a cost threshold that rises round by round (IDA*), and its lower
 * bounds are bought only as fast as the walk itself spends time: first a {@link Horizon} for each
 * metric, then ever finer {@link DelayTable}s. An easy request never looks at most of the network.
 */
public final class RouteWalk {
  /** A top for a window that no route reaches, though links must still have a known delay. */
  public static final long ANY_DELAY = Dijkstra.FAR - 1;

  private static final int STEPS_PER_PAUSE = 16;
  private static final int FIRST_BUCKETS = 64;

  /** After so many steps a request counts as hard. */
  private static final long HARD = 4096;

  /** Takes the routes. */
  public interface Visitor {
    /** Only routes cheaper than this are still wanted. It never rises; 0 ends the walk. */
    long ceiling();

    /** A route under the ceiling; the array is the visitor's. The same route may come again. */
    void visit(int[] links, long cost, long delayUs);
  }

  private final Problem problem;
  private final Arcs.Side out;
  private final Deadline deadline;
  private final long minUs;
  private final long maxUs;
  private final Gauge cost;
  private final Gauge delay;

  /** The other bounded metrics, and their bounds. */
  private final Gauge[] gauges;

  private final long[] bounds;

  /** What no route in the window costs less than. */
  private final long floor;

  /** By node: 0, or one more than its position among the waypoints. */
  private final short[] turn;

  private final boolean[] onRoute;
  private int[] links = new int[0];

  /** By the number of links: the waypoints passed, and where its untried links begin. */
  private int[] stage = new int[1];

  private int[] firstChoice = new int[1];

  /** A stack of the links still to try, each with the least cost of a route through it. */
  private int[] choices = new int[64];

  private long[] estimates = new long[64];
  private int choiceCount;
  private int depth;

  private @Nullable DelayTable table;
  private @Nullable SidFloor sids;
  private int nextBuckets = FIRST_BUCKETS;
  private long steps;

  /** How many steps since the last pause a wider horizon might have saved. */
  private int costWanted;

  private int delayWanted;
  private long nextReview = HARD;
  private long threshold;
  private long ceiling;

  /** The least estimate that this round has put off. */
  private long deferred;

  /** A window from 0 to {@link Long#MAX_VALUE} is none. Links without a delay are not used. */
  public RouteWalk(Problem problem, long minUs, long maxUs, Deadline deadline) {
    this.problem = problem;
    this.out = problem.arcs.out;
    this.deadline = deadline;
    this.minUs = Math.max(minUs, problem.request.bounds().minDelayUs());
    this.maxUs = Math.min(Math.min(maxUs, problem.request.bounds().delayUs()), ANY_DELAY);
    cost = new Gauge(problem, problem.cost);
    delay = new Gauge(problem, problem.delays());
    List<Problem.Limit> others = new ArrayList<>();
    for (Problem.Limit limit : problem.limits) {
      if (limit.weight != delay.weight) {
        others.add(limit);
      }
    }
    gauges = new Gauge[others.size()];
    bounds = new long[others.size()];
    for (int i = 0; i < gauges.length; i++) {
      gauges[i] = new Gauge(problem, others.get(i).weight);
      bounds[i] = others.get(i).max;
    }
    floor = problem.request.objective() == Objective.DELAY ? this.minUs : 0;
    int nodes = problem.arcs.nodeCount;
    turn = new short[nodes];
    for (int i = 0; i < problem.waypoints.size(); i++) {
      turn[problem.waypoints.get(i).node()] = (short) (i + 1);
    }
    turn[problem.destination] = (short) (problem.waypoints.size() + 1);
    onRoute = new boolean[nodes];
  }

  /** Whether every route under the visitor's last ceiling was visited; false if time ran out. */
  public boolean run(Visitor visitor) {
    if (minUs > maxUs) {
      return true;
    }
    long visited = -1;
    long rise = 1;
    long lastSteps = 0;
    for (long next = floor; next < Math.min(visitor.ceiling(), Dijkstra.FAR); ) {
      long before = steps;
      long limit = next;
      if (!round(visitor, visited, limit, Long.MAX_VALUE)) {
        return false;
      }
      long least = deferred;
      if (least >= visitor.ceiling()) {
        return true;
      }
      long spent = steps - before;
      // A hard request first gets any answer at all, in case time runs out.
      if (spent > HARD
          && visitor.ceiling() >= Dijkstra.FAR
          && round(visitor, limit, Dijkstra.FAR - 1, spent / 2)) {
        return true;
      }
      // Each round should take a few times as long as the last, so that repeating costs little.
      rise =
          spent < 4 * lastSteps || spent < STEPS_PER_PAUSE ? Math.max(2 * rise, least / 8) : rise;
      rise = Math.min(rise, least / 2 + 1);
      lastSteps = spent;
      visited = limit;
      next = Math.min(Math.max(least, limit + rise), Math.min(visitor.ceiling(), Dijkstra.FAR) - 1);
    }
    return true;
  }

  /** Visits the routes that cost more than {@code visited} and at most {@code limit}. */
  private boolean round(Visitor visitor, long visited, long limit, long budget) {
    threshold = limit;
    ceiling = Math.min(visitor.ceiling(), Dijkstra.FAR);
    deferred = Long.MAX_VALUE;
    if (table != null) {
      table.widenTo(Math.min(limit, ceiling), deadline);
    }
    retreatTo(0);
    choiceCount = 0;
    onRoute[problem.source] = true;
    branch(problem.source);
    for (long first = steps; choiceCount > 0; ) {
      if (step(visitor, visited)
          && ++steps % STEPS_PER_PAUSE == 0
          && (!pause(visitor) || steps - first > budget)) {
        return false;
      }
    }
    return !deadline.hasPassed() || deferred >= visitor.ceiling();
  }

  /** Takes the next untried link; false if it is no longer worth taking. */
  private boolean step(Visitor visitor, long visited) {
    int link = choices[--choiceCount];
    while (choiceCount < firstChoice[depth]) {
      retreatTo(depth - 1);
    }
    if (Math.max(estimates[choiceCount], floor) >= ceiling) {
      return false;
    }
    int node = advance(link);
    firstChoice[depth] = choiceCount;
    if (sids != null && !sids.fits(links, depth)) {
      return true;
    }
    if (node != problem.destination) {
      branch(node);
    } else if (cost.spent[depth] > visited) {
      visitor.visit(Arrays.copyOf(links, depth), cost.spent[depth], delay.spent[depth]);
      ceiling = Math.min(visitor.ceiling(), Dijkstra.FAR);
      choiceCount = deadline.hasPassed() ? abandon() : choiceCount;
    }
    return true;
  }

  /** Leaves the round unfinished. */
  private int abandon() {
    deferred = Math.min(deferred, floor);
    return 0;
  }

  private int advance(int link) {
    if (depth == links.length) {
      allowLinks(2 * depth + 32);
    }
    int node = problem.arcs.to[link];
    links[depth] = link;
    cost.spent[depth + 1] = cost.spent[depth] + cost.weight[link];
    delay.spent[depth + 1] = delay.spent[depth] + delay.weight[link];
    for (Gauge gauge : gauges) {
      gauge.spent[depth + 1] = gauge.spent[depth] + gauge.weight[link];
    }
    stage[depth + 1] = Math.min(Math.max(stage[depth], turn[node]), problem.waypoints.size());
    depth++;
    onRoute[node] = true;
    return node;
  }

  private void allowLinks(int count) {
    links = Arrays.copyOf(links, count);
    stage = Arrays.copyOf(stage, count + 1);
    firstChoice = Arrays.copyOf(firstChoice, count + 1);
    cost.allowLinks(count);
    delay.allowLinks(count);
    for (Gauge gauge : gauges) {
      gauge.allowLinks(count);
    }
  }

  private void retreatTo(int wanted) {
    while (depth > wanted) {
      onRoute[problem.arcs.to[links[--depth]]] = false;
    }
  }

  /** Stacks the links by which the route can go on, the most promising on top. */
  private void branch(int node) {
    int now = stage[depth];
    Horizon costs = cost.horizon(now);
    Horizon delays = delay.horizon(now);
    long[] delayOf = delay.weight;
    long spentUs = delay.spent[depth];
    long spent = cost.spent[depth];
    boolean nearTop = false;
    for (int i = out.start[node], end = out.start[node + 1]; i < end; i++) {
      int next = out.neighbor[i];
      int link = out.link[i];
      long delayUs = spentUs + delayOf[link];
      if (delayUs + delays.from(next) > maxUs) {
        nearTop = true;
      } else if (!onRoute[next]
          && delayUs >= spentUs
          && (turn[next] == 0 || mayEnter(next, delayUs))) {
        long rest = costs.from(next);
        rest = table == null ? rest : Math.max(rest, table.from(next, node, delayUs));
        long estimate = spent + cost.weight[link] + rest;
        if (estimate < ceiling && (estimate <= threshold || estimate < deferred)) {
          consider(link, next, estimate);
        }
      }
    }
    costWanted += costs.isBeyond(node) ? 1 : 0;
    delayWanted += nearTop || (delays.isBeyond(node) && !costs.isBeyond(node)) ? 1 : 0;
  }

  private boolean mayEnter(int waypoint, long delayUs) {
    return turn[waypoint] == stage[depth] + 1
        && (waypoint != problem.destination || delayUs >= minUs);
  }

  private void consider(int link, int next, long estimate) {
    if (!withinBounds(link, next) || !problem.admission.test(link)) {
      return;
    }
    if (estimate > threshold) {
      deferred = estimate;
      return;
    }
    if (choiceCount == choices.length) {
      choices = Arrays.copyOf(choices, 2 * choiceCount);
      estimates = Arrays.copyOf(estimates, 2 * choiceCount);
    }
    int at = choiceCount++;
    for (; at > firstChoice[depth] && estimates[at - 1] <= estimate; at--) {
      choices[at] = choices[at - 1];
      estimates[at] = estimates[at - 1];
    }
    choices[at] = link;
    estimates[at] = estimate;
  }

  private boolean withinBounds(int link, int next) {
    for (int i = 0; i < gauges.length; i++) {
      Gauge gauge = gauges[i];
      if (gauge.spent[depth] + gauge.weight[link] + gauge.horizon(stage[depth]).from(next)
          > bounds[i]) {
        return false;
      }
    }
    return true;
  }

  /** Spends about as long on the lower bounds as the walk just has; false if time is up. */
  private boolean pause(Visitor visitor) {
    cost.horizon(stage[depth]).widen(1 + costWanted);
    delay.horizon(stage[depth]).widen(maxUs < ANY_DELAY ? 1 + delayWanted / 2 : 0);
    costWanted = 0;
    delayWanted = 0;
    for (Gauge gauge : gauges) {
      gauge.horizon(stage[depth]).widen(STEPS_PER_PAUSE);
    }
    if (steps >= nextReview) {
      if (nextReview == HARD) {
        guess(visitor);
      }
      nextReview = steps + Math.max(HARD / 4, out.link.length / 2);
      countSids();
      sharpen();
      leaveDeadEnd();
    }
    return !deadline.hasPassed();
  }

  /** From now on, drops a route as soon as its start needs too many SIDs. */
  public void countSids() {
    if (sids == null
        && problem.plane != null
        && problem.usesNodeSids()
        && problem.plane.igp().isSingleArea()) {
      sids = new SidFloor(problem, problem.plane);
      for (int end = 1; end <= depth; end++) {
        if (!sids.fits(links, end)) {
          giveUpFrom(end);
        }
      }
    }
  }

  /** Gets an early answer, or sees that no simple route is slow enough. */
  private void guess(Visitor visitor) {
    OneDetour.offer(
        problem,
        minUs,
        maxUs,
        route -> {
          long total = Problem.sum(route, cost.weight);
          if (total < visitor.ceiling()) {
            visitor.visit(route, total, Problem.sum(route, delay.weight));
          }
        });
    ceiling = Math.min(visitor.ceiling(), Dijkstra.FAR);
    if (DeadEnds.mostDelay(problem) < minUs) {
      choiceCount = 0;
      deferred = Long.MAX_VALUE;
    }
  }

  private void sharpen() {
    long states = (long) problem.arcs.nodeCount * nextBuckets;
    boolean hasWindow = minUs > 0 || maxUs < ANY_DELAY;
    if (hasWindow
        && steps >= states / 2
        && states <= DelayTable.MAX_STATES
        && (table == null || !table.isExact())) {
      table = new DelayTable(problem, delay.weight, minUs, maxUs, nextBuckets);
      table.widenTo(Math.min(threshold, ceiling), deadline);
      nextBuckets *= 4;
    }
  }

  /** Backs out of a part of the network that the route itself has cut off from the destination. */
  private void leaveDeadEnd() {
    int reaches = DeadEnds.lastWayOut(problem, links, depth);
    if (reaches < depth) {
      giveUpFrom(reaches + 1);
    }
  }

  /** Drops every route that starts with the first {@code length} links of this one. */
  private void giveUpFrom(int length) {
    choiceCount = Math.min(choiceCount, firstChoice[length]);
    retreatTo(length);
  }
}
