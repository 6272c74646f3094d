package io.waypost.engine.internal.diverse;

import static java.util.Objects.requireNonNull;

import io.waypost.engine.internal.search.Deadline;
import io.waypost.engine.topology.Topology;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/**
 * The exact search for a group, by branching on conflicts (Sharon, Stern, Felner and Sturtevant,
 * 2015). Each member starts on its own best route. Where two share a resource, one of them avoids
 * it, or the other does, or a loose rule pays for sharing it. Plans are taken cheapest first, so
 * the first without a conflict is the best. Exponential at worst, so it stops at the deadline.
 */
final class GroupSearch {
  /** How many conflicts of a plan are tried out before the most telling one is branched on. */
  private static final int LEAST_PROBES = 4;

  /**
   * In a small network searches are cheap, so more are tried: this many over the number of links.
   */
  private static final int PROBE_BUDGET = 4000;

  private static final int DIVE_INTERVAL = 64;
  private static final int MAX_PLANS = 100_000;

  private final Separation separation;
  private final Deadline deadline;
  private final PriorityQueue<Plan> queue =
      new PriorityQueue<>(Comparator.<Plan>naturalOrder().thenComparingInt(plan -> -plan.depth));
  private final int probes;
  private @Nullable Plan best;
  private Plan.@Nullable Conflict unavoidable;

  GroupSearch(Topology topology, Separation separation, Deadline deadline) {
    probes = Math.max(LEAST_PROBES, PROBE_BUDGET / topology.linkCount());
    this.separation = separation;
    this.deadline = deadline;
  }

  @Nullable Plan best() {
    return best;
  }

  /** A strict conflict that neither member can avoid, whatever the other does. */
  Plan.@Nullable Conflict unavoidable() {
    return unavoidable;
  }

  /** Takes a plan as the best so far if it is complete, sound and better. */
  void consider(Plan plan) {
    if (isPromising(plan)
        && plan.choices.stream().allMatch(choice -> choice.solution.path != null)
        && plan.conflicts(separation).isEmpty()
        && Oversubscription.remedies(plan, separation) == null
        && DelaySpread.remedies(plan, separation) == null) {
      best = plan;
    }
  }

  /**
   * Searches; true if it came to the end.
   *
   * @param floor a total below which no plan that shares nothing exists
   */
  boolean run(Plan root, long floor) {
    if (best != null && best.penalty == 0 && best.total <= floor && best.moved == 0) {
      return true;
    }
    // A member whose best route has no SIDs is better known now than at the end of every branch.
    queue.add(root.withPaths());
    for (int taken = 0; !queue.isEmpty() && isPromising(queue.element()); taken++) {
      // Once the cost is proven, fewer moves are worth a short look but not a long one.
      if (best != null
          && best.penalty == 0
          && best.total <= floor
          && (best.moved == 0 || taken > DIVE_INTERVAL)) {
        break;
      }
      if (taken > MAX_PLANS || deadline.hasPassed()) {
        return false;
      }
      Plan plan = queue.remove();
      if (taken % DIVE_INTERVAL == DIVE_INTERVAL / 8) {
        dive(plan);
      }
      queue.addAll(branches(plan, plan.depth == 0 ? Integer.MAX_VALUE : probes));
    }
    return true;
  }

  /** Follows the best branch to its end, for a bound, and for an answer should time run out. */
  private void dive(Plan start) {
    for (List<Plan> next = List.of(start); !next.isEmpty() && !deadline.hasPassed(); ) {
      next = branches(Collections.min(next), probes);
    }
  }

  private boolean isPromising(Plan plan) {
    return plan.exists() && (best == null || plan.compareTo(best) < 0);
  }

  private List<Plan> branches(Plan plan, int maxProbes) {
    // Before any sharing is paid for: delays that cannot agree make all of that pointless.
    List<Plan> narrower = DelaySpread.remedies(plan, separation);
    if (narrower != null) {
      return narrower.stream().filter(this::isPromising).toList();
    }
    List<Plan.Conflict> conflicts = plan.conflicts(separation);
    if (conflicts.isEmpty()) {
      return finish(plan).stream().filter(this::isPromising).toList();
    }
    List<Plan> chosen = null;
    int probesLeft = maxProbes;
    for (int i = 0; i < conflicts.size() && (chosen == null || !chosen.isEmpty()); i++) {
      // From both ends inwards: near its ends a path has the fewest ways to go.
      Plan.Conflict conflict = conflicts.get(i % 2 == 0 ? i / 2 : conflicts.size() - 1 - i / 2);
      boolean known =
          plan.choices.get(conflict.first()).knowsWithout(conflict.resource())
              && plan.choices.get(conflict.second()).knowsWithout(conflict.resource());
      if (chosen != null && !known && (--probesLeft <= 0 || deadline.hasPassed())) {
        continue;
      }
      List<Plan> branches = resolutions(plan, conflict);
      chosen = chosen == null || isMoreTelling(branches, chosen) ? branches : chosen;
    }
    return requireNonNull(chosen);
  }

  /** Fewer branches are better, and then a cheapest branch that costs more. */
  private static boolean isMoreTelling(List<Plan> branches, List<Plan> others) {
    return branches.size() != others.size()
        ? branches.size() < others.size()
        : Collections.min(branches).compareTo(Collections.min(others)) > 0;
  }

  /** The second member leaves; or it stays and the first leaves; or both stay. */
  private List<Plan> resolutions(Plan plan, Plan.Conflict conflict) {
    int first = conflict.first();
    int second = conflict.second();
    long resource = conflict.resource();
    boolean strict = separation.isStrict(first, second, resource);
    var branches = new ArrayList<Plan>(3);
    if (!plan.keeps(second, resource)) {
      branches.add(plan.with(second, plan.choices.get(second).without(resource)));
    }
    // In a pair, a strict conflict never comes up again, so there is nothing to remember.
    Plan staying = strict && plan.choices.size() == 2 ? plan : plan.keeping(second, resource);
    if (!plan.keeps(first, resource) && !plan.isSymmetricIn(first, second)) {
      branches.add(staying.with(first, plan.choices.get(first).without(resource)));
    }
    if (!strict) {
      branches.add(
          staying.keeping(first, resource).accepting(conflict, separation.penalty(resource)));
    } else if (plan.depth == 0 && branches.stream().noneMatch(Plan::exists)) {
      unavoidable = conflict;
    }
    branches.removeIf(branch -> !isPromising(branch));
    return branches;
  }

  /** A plan without conflicts still needs SIDs, and room where members share links. */
  private List<Plan> finish(Plan plan) {
    Plan encoded = plan.withPaths();
    for (int member = 0; member < plan.choices.size(); member++) {
      if (!Arrays.equals(
          encoded.choices.get(member).solution.links, plan.choices.get(member).solution.links)) {
        return List.of(encoded);
      }
    }
    List<Plan> remedies = Oversubscription.remedies(encoded, separation);
    if (remedies == null && isPromising(encoded)) {
      best = encoded;
    }
    return remedies == null ? List.of() : remedies;
  }
}
