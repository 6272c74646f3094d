package io.waypost.engine.internal.search;

import static java.util.Objects.requireNonNull;

import io.waypost.engine.internal.graph.Arcs;
import io.waypost.engine.internal.routing.NextHops;
import io.waypost.engine.internal.routing.Plane;
import io.waypost.engine.internal.routing.Spread;
import io.waypost.engine.topology.Topology;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/**
 * The exact search under several bounds: A* over labels with dominance, from the destination back.
 * With a plane, the segment count is one more resource and each label knows the node segment that
 * it is in, so a longer path of fewer SIDs is found (as in GOFOR-SR: Bramas, Luttringer, Mérindol).
 *
 * <p>Labels do not remember every node passed. If the best way passes some twice, those are watched
 * and the search runs again (decremental state-space relaxation: Righini and Salani, 2008).
 * Exponential at worst, so it stops at the deadline.
 */
final class LabelSearch {
  /** About 100 MB. */
  private static final int MAX_LABELS = 1_000_000;

  private final Problem problem;
  private final Arcs arcs;
  private final @Nullable Plane plane;
  private final Deadline deadline;
  private final Estimates costAhead;
  private final Estimates[] usedAhead;
  private final Visits visits;
  private final PriorityQueue<Label> queue = new PriorityQueue<>();
  private final Map<Long, Label> firstAtNode = new HashMap<>();
  private long ceiling;
  private int created;
  private @Nullable Label best;

  /**
   * The best way found, if any.
   *
   * @param proven no better one exists
   */
  record Outcome(@Nullable List<Step> steps, long cost, boolean proven) {}

  /** Looks for ways that cost at most {@code ceiling}; without a plane it ignores SIDs. */
  LabelSearch(Problem problem, @Nullable Plane plane, long ceiling, Deadline deadline) {
    this.problem = problem;
    this.arcs = problem.arcs;
    this.plane = plane;
    this.ceiling = ceiling;
    this.deadline = deadline;
    costAhead = new Estimates(problem, problem.cost);
    usedAhead =
        problem.limits.stream()
            .map(
                limit ->
                    limit.weight == problem.cost ? costAhead : new Estimates(problem, limit.weight))
            .toArray(Estimates[]::new);
    visits = new Visits(problem);
  }

  Outcome run() {
    restart();
    for (int settled = 1; !queue.isEmpty(); settled++) {
      if (created > MAX_LABELS || (settled % 16 == 0 && deadline.hasPassed())) {
        return outcome(false);
      }
      Label label = queue.remove();
      if (label.node != problem.source) {
        expand(label);
        continue;
      }
      List<Integer> repeated = visits.repeatedIn(label.steps());
      if (repeated.isEmpty()) {
        best = label;
        break;
      }
      if (!visits.watch(repeated)) {
        return outcome(false);
      }
      restart();
    }
    return outcome(true);
  }

  private Outcome outcome(boolean proven) {
    return best == null
        ? new Outcome(null, 0, proven)
        : new Outcome(best.steps(), best.cost, proven);
  }

  private void restart() {
    queue.clear();
    firstAtNode.clear();
    created = 0;
    offer(new Label(problem));
  }

  private void expand(Label label) {
    if (label.dominated || label.estimate > ceiling) {
      return;
    }
    if (plane != null && label.step instanceof Step.Routed) {
      grow(plane, requireNonNull(label.rest), label.node, label.segments);
    }
    if (!label.complete) {
      return;
    }
    if (plane != null && problem.usesNodeSids()) {
      open(plane, label);
    }
    if (plane == null || label.segments < problem.maxSegments) {
      for (int i = arcs.in.start[label.node]; i < arcs.in.start[label.node + 1]; i++) {
        crossBack(arcs.in.link[i], Topology.NONE, label);
      }
    }
  }

  /** Begins the node segment that ends at a label's node. */
  private void open(Plane sids, Label end) {
    boolean free = sids.routesToLinkSids() && end.step instanceof Step.Direct;
    int segments = end.segments + (free ? 0 : 1);
    if (!free && !sids.hasNodeSid(end.node, end.segments)) {
      return;
    }
    if (segments < problem.maxSegments) {
      grow(sids, end, end.node, segments);
    } else if (segments == problem.maxSegments) {
      // It is the last SID to spend, so it has to start at the source.
      routeFrom(
          sids, sids.igp().known.between(problem.source, end.node), problem.source, end, segments);
    }
  }

  /** Lets the node segment to {@code end} start one router before {@code at}. */
  private void grow(Plane sids, Label end, int at, int segments) {
    NextHops tree = sids.igp().known.toward(end.node);
    for (int i = arcs.in.start[at]; i < arcs.in.start[at + 1]; i++) {
      int before = arcs.in.neighbor[i];
      if (!tree.uses(arcs.in.link[i])) {
        continue;
      }
      if (!arcs.pseudonode[before]) {
        routeFrom(sids, tree, before, end, segments);
      } else if (!arcs.pseudonode[at]) {
        grow(sids, end, before, segments);
      }
    }
  }

  private void routeFrom(Plane sids, NextHops nextHops, int start, Label end, int segments) {
    var leg = new Leg(problem, sids);
    Leg.Verdict verdict = leg.judge(nextHops, start, end.node, problem.request.allowsEcmp());
    if (verdict != Leg.Verdict.USABLE && verdict != Leg.Verdict.PASSABLE) {
      return;
    }
    Spread spread = leg.spread();
    var label = new Label(start, new Step.Routed(start, end.node), end, segments);
    label.complete = verdict == Leg.Verdict.USABLE;
    label.anchor = end.node;
    for (int i = spread.nodeCount() - 2; i >= 0; i--) {
      if (!visits.enter(label, spread.node(i), spread.nodeShare(i))) {
        return;
      }
    }
    for (int i = 0;
        start == problem.source && i < spread.linkCount() && arcs.from[spread.link(i)] == start;
        i++) {
      label.complete &= segments <= problem.maxSegmentsOver(spread.link(i));
    }
    label.cost += spread.worst(arcs, problem.cost);
    for (int i = 0; i < label.used.length; i++) {
      label.used[i] += spread.worst(arcs, problem.limits.get(i).weight);
    }
    offer(label);
  }

  /** Steps back over one link, or across the LAN that it leaves. */
  private void crossBack(int link, int onward, Label end) {
    int from = arcs.from[link];
    if (!problem.admission.test(link)) {
      return;
    }
    if (arcs.pseudonode[from]) {
      for (int i = arcs.in.start[from];
          onward == Topology.NONE && i < arcs.in.start[from + 1];
          i++) {
        if (arcs.in.neighbor[i] != end.node) {
          crossBack(arcs.in.link[i], link, end);
        }
      }
      return;
    }
    if (plane != null
        && !(problem.admission.hasRoom(link, 1)
            && plane.hasLinkSid(link, onward, problem.request.protection(), end.segments))) {
      return;
    }
    var label =
        new Label(from, new Step.Direct(link, onward), end, plane == null ? 0 : end.segments + 1);
    if ((onward != Topology.NONE && !visits.enter(label, arcs.to[link], 1))
        || !visits.enter(label, from, 1)) {
      return;
    }
    label.anchor = plane != null && plane.routesToLinkSids() ? from : Topology.NONE;
    label.complete =
        plane == null || from != problem.source || label.segments <= problem.maxSegmentsOver(link);
    label.cost += problem.cost[link] + (onward == Topology.NONE ? 0 : problem.cost[onward]);
    for (int i = 0; i < label.used.length; i++) {
      label.used[i] += problem.limits.get(i).weight[link];
    }
    offer(label);
  }

  private void offer(Label label) {
    label.estimate = label.cost + costAhead.to(label.node, label.stage);
    if (label.estimate > ceiling) {
      return;
    }
    for (int i = 0; i < label.used.length; i++) {
      if (label.used[i] + usedAhead[i].to(label.node, label.stage) > problem.limits.get(i).max) {
        return;
      }
    }
    if (label.node == problem.source ? arrives(label) : survives(label)) {
      label.serial = created++;
      queue.add(label);
    }
  }

  private boolean arrives(Label label) {
    if (!label.complete || label.stage > 0) {
      return false;
    }
    if ((best == null || label.cost < best.cost) && visits.repeatedIn(label.steps()).isEmpty()) {
      best = label;
      ceiling = label.cost;
    }
    return true;
  }

  /** Adds a label to those of its node, unless one of them is as good, and drops those it beats. */
  private boolean survives(Label label) {
    Long key = (long) label.stage * arcs.nodeCount + label.node;
    Label first = firstAtNode.get(key);
    for (Label other = first; other != null; other = other.nextAtNode) {
      if (dominates(other, label)) {
        return false;
      }
    }
    Label kept = label;
    for (Label other = first; other != null; other = other.nextAtNode) {
      other.dominated = dominates(label, other);
      if (!other.dominated) {
        kept.nextAtNode = other;
        kept = other;
      }
    }
    kept.nextAtNode = null;
    firstAtNode.put(key, label);
    return true;
  }

  /** Whether every way to finish {@code b} is matched by a way to finish {@code a}. */
  private boolean dominates(Label a, Label b) {
    if (!a.usesNoMoreThan(b)) {
      return false;
    }
    if (plane == null || b.anchor == Topology.NONE) {
      return a.complete;
    }
    if (a.anchor == b.anchor) {
      return true;
    }
    // It can spend a SID on this node, and then go wherever the other's segment goes.
    return a.segments < b.segments
        && a.complete
        && !problem.admission.admitsPartly()
        && plane.hasNodeSid(a.node, a.segments)
        && plane.worksWherever(a.node, b.anchor);
  }
}
