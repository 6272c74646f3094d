package io.waypost.engine.internal.diverse;

import static java.util.Objects.requireNonNull;

import io.waypost.engine.internal.search.Problem;
import io.waypost.engine.internal.trace.TracedPath;
import io.waypost.engine.internal.trace.Verifier;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Finds a link that has room for each member alone but not for all that cross it. */
final class Oversubscription {
  private Oversubscription() {}

  private record Use(int member, int barredLink, long bps) {}

  /** One plan for each member that could leave such a link; null if there is none. */
  static @Nullable List<Plan> remedies(Plan plan, Separation separation) {
    var uses = new LinkedHashMap<Integer, List<Use>>();
    for (int member = 0; member < plan.choices.size(); member++) {
      Choice choice = plan.choices.get(member);
      if (!choice.member.fixed) {
        add(choice.member.problem, requireNonNull(choice.solution.path), member, uses);
      }
    }
    for (Map.Entry<Integer, List<Use>> entry : uses.entrySet()) {
      if (entry.getValue().size() > 1
          && isOverbooked(plan, separation, entry.getKey(), entry.getValue())) {
        return entry.getValue().stream()
            .map(
                use ->
                    plan.with(
                        use.member(),
                        plan.choices
                            .get(use.member())
                            .without(Resource.of(Resource.LINK, use.barredLink()))))
            .toList();
      }
    }
    return null;
  }

  private static void add(
      Problem problem, TracedPath path, int member, Map<Integer, List<Use>> uses) {
    for (int i = 0; i < path.linkCount(); i++) {
      int link = path.linkIndex(i);
      add(
          problem,
          link,
          new Use(member, link, Verifier.needed(problem.request.bandwidthBps(), path.share(i))),
          uses);
      if (problem.back != null) {
        add(
            problem,
            problem.topology.reverse(link),
            new Use(member, link, problem.back.request.bandwidthBps()),
            uses);
      }
    }
  }

  private static void add(Problem problem, int link, Use use, Map<Integer, List<Use>> uses) {
    if (use.bps() > 0 && !problem.arcs.pseudonode[problem.arcs.from[link]]) {
      uses.computeIfAbsent(link, key -> new ArrayList<>(2)).add(use);
    }
  }

  private static boolean isOverbooked(Plan plan, Separation separation, int link, List<Use> uses) {
    var byTurn = new HashMap<Integer, Long>();
    long available = 0;
    for (Use use : uses) {
      byTurn.merge(separation.turn(use.member()), use.bps(), Math::max);
      available =
          Math.max(
              available, plan.choices.get(use.member()).member.problem.overlay.availableBps(link));
    }
    for (long bps : byTurn.values()) {
      available -= bps;
      if (available < 0) {
        return true;
      }
    }
    return false;
  }
}
