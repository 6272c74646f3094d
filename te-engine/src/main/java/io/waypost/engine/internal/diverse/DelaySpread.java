package io.waypost.engine.internal.diverse;

import io.waypost.engine.group.GroupMember;
import io.waypost.engine.group.GroupRequest;
import io.waypost.engine.group.GroupResult;
import io.waypost.engine.internal.search.RouteWalk;
import io.waypost.engine.path.Bounds;
import io.waypost.engine.path.Path;
import io.waypost.engine.path.PathRequest;
import io.waypost.engine.path.Reason;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Keeps the delays of a group's members within a difference of each other. */
final class DelaySpread {
  /** For a search that only looks for the cause of a failure. */
  private static final long EXPLANATION_MS = 200;

  private DelaySpread() {}

  /** The request for a single route over links that advertise their delay. */
  static PathRequest measurable(PathRequest request) {
    Bounds bounds = request.bounds();
    long top = Math.max(bounds.minDelayUs(), Math.min(bounds.delayUs(), RouteWalk.ANY_DELAY));
    return request.toBuilder().ecmp(false).bounds(bounds.toBuilder().delayUs(top).build()).build();
  }

  /** Why a group has no set, given a way to plan it without its difference. */
  static GroupResult.NoPath explain(
      GroupRequest request, Function<GroupRequest, GroupResult> planner) {
    List<GroupMember> members =
        request.members().stream()
            .map(it -> new GroupMember(measurable(it.request()), it.fixed(), it.shortestFirst()))
            .toList();
    GroupResult unmatched =
        planner.apply(
            request.toBuilder()
                .members(members)
                .maxDelayDifferenceUs(Bounds.UNBOUNDED)
                .timeLimitMs(Math.min(request.timeLimitMs(), EXPLANATION_MS))
                .build());
    if (unmatched instanceof GroupResult.NoPath none && none.optimal()) {
      return none;
    }
    return tooFarApart(
        request.maxDelayDifferenceUs(),
        unmatched instanceof GroupResult.Found found ? found.paths() : List.of());
  }

  /** {@code sound} is a set that meets all but the difference, or empty if none is known. */
  static GroupResult.NoPath tooFarApart(long differenceUs, List<Path> sound) {
    String why =
        "no set of paths that meets the other constraints has delays within "
            + differenceUs
            + " us of each other"
            + (sound.isEmpty() ? "" : ": " + of(sound) + " us would do");
    return new GroupResult.NoPath(new Reason(Reason.Code.DELAY_DIFFERENCE, why), true);
  }

  /** How far apart the delays of traced paths are. */
  private static long of(List<Path> paths) {
    LongSummaryStatistics delays =
        paths.stream().mapToLong(path -> path.metrics().delayUs()).summaryStatistics();
    return delays.getMax() - delays.getMin();
  }

  /**
   * Two plans that between them keep every sound set, though not this one; null if its delays are
   * close enough. Either the fastest member takes at least some pivot, and so all do, or it takes
   * less, and so none takes more than the difference on top.
   */
  static @Nullable List<Plan> remedies(Plan plan, Separation separation) {
    if (!separation.matchesDelays()) {
      return null;
    }
    long least = Long.MAX_VALUE;
    long most = 0;
    for (Choice choice : plan.choices) {
      least = Math.min(least, choice.delayUs());
      most = Math.max(most, choice.delayUs());
    }
    long difference = separation.maxDelayDifferenceUs();
    if (most - least <= difference) {
      return null;
    }
    long pivot = least + (most - difference - least + 1) / 2;
    return List.of(
        within(plan, pivot, RouteWalk.ANY_DELAY), within(plan, 0, pivot - 1 + difference));
  }

  private static Plan within(Plan plan, long minUs, long maxUs) {
    // Interchangeable members go on sharing their choices.
    var narrowed = new IdentityHashMap<Choice, Choice>();
    Plan result = plan;
    for (int member = 0; member < plan.choices.size() && result.exists(); member++) {
      Choice choice = plan.choices.get(member);
      result = result.with(member, narrowed.computeIfAbsent(choice, it -> it.within(minUs, maxUs)));
    }
    return result;
  }
}
