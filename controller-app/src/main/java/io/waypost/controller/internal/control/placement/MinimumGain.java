package io.waypost.controller.internal.control.placement;

import static java.util.Objects.requireNonNull;

import io.waypost.controller.internal.control.lsp.RerouteReason;
import io.waypost.controller.internal.control.lsp.RerouteReason.Kind;
import io.waypost.controller.internal.control.lsp.Routes;
import io.waypost.engine.path.Objective;
import io.waypost.engine.path.Path;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;

/** Decides which of the proposed paths are worth a message to a router. */
final class MinimumGain {
  /** With these reasons the path is sent even if it is the same as before. */
  private static final Set<Kind> ALWAYS_SENT =
      EnumSet.of(Kind.BROKEN, Kind.DETOURED, Kind.MISSING, Kind.RESIGNAL);

  /** The members that move, with their new paths; empty if no move is worth it. */
  static Map<Member, Path> movesOf(Job job, Map<Member, Path> proposed) {
    var moves = new LinkedHashMap<Member, Path>();
    proposed.forEach(
        (member, path) -> {
          if (changes(member, path)) {
            moves.put(member, path);
          }
        });
    return proposed.keySet().stream().anyMatch(member -> justifies(job, member, moves))
        ? moves
        : Map.of();
  }

  private static boolean changes(Member member, Path path) {
    if (member.current == null
        || (member.reroute != null && ALWAYS_SENT.contains(member.reroute.kind()))) {
      return true;
    }
    // Other labels for the same links matter only if it is the labels that are at fault.
    return (member.isUrgent() || member.edited)
        ? !Routes.sameInstructions(member.current, path)
        : !Routes.sameLinks(member.current, path);
  }

  private static boolean justifies(Job job, Member member, Map<Member, Path> moves) {
    RerouteReason reroute = member.reroute;
    if (reroute == null) {
      return false;
    }
    Path next = moves.get(member);
    return switch (reroute.kind()) {
      case UNGROUPED -> job.faults(moves) < job.faults(Map.of());
      case DRAIN ->
          next != null
              && linksToLeave(job, next) < linksToLeave(job, requireNonNull(member.current));
      case IMPROVE ->
          (member.edited && next != null) || gains(job, moves, reroute.minGainPercent());
      default -> next != null;
    };
  }

  private static int linksToLeave(Job job, Path path) {
    return job.ted().reasonsToLeave(path).size();
  }

  private static boolean gains(Job job, Map<Member, Path> moves, double minPercent) {
    double before = 0;
    double after = 0;
    for (Map.Entry<Member, Path> move : moves.entrySet()) {
      Path current = move.getKey().current;
      if (current == null) {
        return true;
      }
      Objective objective = move.getKey().constraints.request().objective();
      before += (double) current.metrics().of(objective);
      after += (double) move.getValue().metrics().of(objective);
    }
    return after < before
        && 100 * (before - after) >= minPercent * before
        && job.faults(moves) <= job.faults(Map.of());
  }
}
