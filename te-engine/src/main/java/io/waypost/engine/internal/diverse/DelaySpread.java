package io.waypost.engine.internal.diverse;

import io.waypost.engine.group.GroupMember;
import io.waypost.engine.group.GroupRequest;
import io.waypost.engine.group.GroupResult;
import io.waypost.engine.internal.search.Deadline;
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
  /** The least difference is only a hint, and can be as hard to find as the answer. */
  private static final long HINT_MS = 20;

  private DelaySpread() {}

  /** The request for a single route over links that advertise their delay. */
  static PathRequest measurable(PathRequest request) {
    Bounds bounds = request.bounds();
    long top = Math.max(bounds.minDelayUs(), Math.min(bounds.delayUs(), RouteWalk.ANY_DELAY));
    return request.toBuilder().ecmp(false).bounds(bounds.toBuilder().delayUs(top).build()).build();
  }

  /** Why a group has no set, given a way to plan it with a wider difference or none. */
  static GroupResult.NoPath explain(
      GroupRequest request, Function<GroupRequest, GroupResult> planner) {
    List<GroupMember> members =
        request.members().stream()
            .map(it -> new GroupMember(measurable(it.request()), it.fixed(), it.shortestFirst()))
            .toList();
    GroupRequest.Builder wider = request.toBuilder().members(members);
    GroupResult unmatched = planner.apply(wider.maxDelayDifferenceUs(Bounds.UNBOUNDED).build());
    String why =
        "no set of paths has delays within " + request.maxDelayDifferenceUs() + " us of each other";
    if (unmatched instanceof GroupResult.Found found) {
      why += leastDifference(request.maxDelayDifferenceUs(), of(found.paths()), wider, planner);
    } else if (unmatched instanceof GroupResult.NoPath none && none.optimal()) {
      return none;
    }
    return new GroupResult.NoPath(new Reason(Reason.Code.DELAY_DIFFERENCE, why), true);
  }

  private static String leastDifference(
      long tooLittle,
      long enough,
      GroupRequest.Builder wider,
      Function<GroupRequest, GroupResult> planner) {
    var deadline = new Deadline(HINT_MS);
    long low = tooLittle;
    long high = enough;
    while (high - low > 1 && !deadline.hasPassed()) {
      long middle = low + (high - low) / 2;
      GroupResult result =
          planner.apply(wider.maxDelayDifferenceUs(middle).timeLimitMs(HINT_MS).build());
      if (result instanceof GroupResult.Found found) {
        high = of(found.paths());
      } else if (result.optimal()) {
        low = middle;
      }
    }
    return ": " + high + " us would do";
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
