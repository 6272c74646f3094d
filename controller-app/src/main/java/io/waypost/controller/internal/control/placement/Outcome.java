package io.waypost.controller.internal.control.placement;

import io.waypost.controller.internal.control.lsp.RerouteReason;
import io.waypost.controller.internal.control.router.Priorities;
import io.waypost.engine.path.Path;
import io.waypost.engine.path.PathResult;
import io.waypost.engine.path.TieBreak;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * What a search found.
 *
 * @param proposals sets of new paths; several only where they preempt, for the loop to pick the one
 *     that preempts least
 * @param evictsWorseThan the proposals may preempt what holds at a worse priority than this
 * @param failures the members that need a path and have none
 */
record Outcome(
    List<Map<Member, Path>> proposals,
    int evictsWorseThan,
    Map<Member, PathResult.NoPath> failures) {
  static Outcome failed(Collection<Member> members, PathResult.NoPath why) {
    var failures = new LinkedHashMap<Member, PathResult.NoPath>();
    members.stream()
        .filter(member -> member.reroute != null)
        .forEach(member -> failures.put(member, why));
    return new Outcome(List.of(), Priorities.WORST, failures);
  }

  boolean isFound() {
    return !proposals.isEmpty();
  }

  /** Whether its choice depends on how full links are, beyond whether there is room. */
  boolean dependsOnFill() {
    return isFound()
        && (evictsWorseThan != Priorities.WORST
            || proposals.get(0).keySet().stream()
                .map(member -> member.constraints.request().tieBreak())
                .anyMatch(
                    tieBreak -> tieBreak == TieBreak.LEAST_FILL || tieBreak == TieBreak.MOST_FILL));
  }

  /** Whether some LSP has no path that it could have had in another shape. */
  boolean lacksPath() {
    return failures.entrySet().stream()
        .anyMatch(
            each ->
                each.getKey().movable
                    && !each.getKey().hasReason(RerouteReason.Kind.IMPROVE)
                    && !each.getValue().reason().code().isBadRequest());
  }

  /** This outcome, plus the failures of an earlier step for the members that it leaves out. */
  Outcome besides(Map<Member, PathResult.NoPath> earlier) {
    var all = new LinkedHashMap<>(earlier);
    all.putAll(failures);
    return new Outcome(proposals, evictsWorseThan, all);
  }
}
