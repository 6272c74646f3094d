package io.waypost.engine.internal.diverse;

import static java.util.Objects.requireNonNull;

import io.waypost.engine.group.GroupMember;
import io.waypost.engine.group.GroupRequest;
import io.waypost.engine.group.GroupResult;
import io.waypost.engine.internal.search.Deadline;
import io.waypost.engine.internal.search.Explanation;
import io.waypost.engine.internal.search.Planner;
import io.waypost.engine.internal.search.Problem;
import io.waypost.engine.internal.search.RequestCheck;
import io.waypost.engine.internal.trace.Words;
import io.waypost.engine.path.Overlay;
import io.waypost.engine.path.Path;
import io.waypost.engine.path.PathRequest;
import io.waypost.engine.path.PathType;
import io.waypost.engine.path.Reason;
import io.waypost.engine.topology.Topology;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Answers one group request: checks it, tries a flow, branches if need be, and explains a failure.
 */
public final class GroupPlanner {
  private final Topology topology;
  private final GroupRequest request;
  private final Separation separation;
  private final Deadline deadline;

  private final List<Choice> roots = new ArrayList<>();

  private GroupPlanner(Topology topology, GroupRequest request) {
    this.topology = topology;
    this.request = request;
    separation = new Separation(request, false);
    deadline = new Deadline(request.timeLimitMs());
  }

  public static GroupResult plan(Topology topology, GroupRequest request, List<Overlay> overlays) {
    var planner = new GroupPlanner(topology, request);
    for (int i = 0; i < overlays.size(); i++) {
      GroupResult.NoPath failure = planner.addMember(i, overlays);
      if (failure != null) {
        return failure;
      }
    }
    return planner.search();
  }

  private GroupResult.@Nullable NoPath addMember(int position, List<Overlay> overlays) {
    GroupMember member = request.members().get(position);
    Path fixed = member.fixed();
    PathRequest asked =
        fixed != null
            ? GroupMember.fixedAt(fixed).request().toBuilder().type(PathType.RSVP_TE).build()
            : separation.matchesDelays()
                ? DelaySpread.measurable(member.request())
                : member.request().toBuilder()
                    .ecmp(Boolean.TRUE.equals(member.request().ecmp()))
                    .build();
    Reason fault = fixed != null ? null : RequestCheck.fault(topology, asked);
    if (fixed == null
        && fault == null
        && !Planner.anycastChoices(topology, asked).equals(List.of(asked))) {
      fault =
          new Reason(Reason.Code.UNSUPPORTED, "a member of a group cannot name an anycast address");
    }
    if (fault != null) {
      return failed(position, fault, true);
    }
    for (int earlier = 0; earlier < position; earlier++) {
      if (areInterchangeable(earlier, position)
          && overlays.get(earlier).equals(overlays.get(position))) {
        roots.add(roots.get(earlier));
        return null;
      }
    }
    var state =
        new Choice.Member(
            new Problem(topology, asked, overlays.get(position)),
            separation.kindsInUse(),
            deadline);
    state.matched = separation.matchesDelays();
    roots.add(
        fixed != null ? Choice.fixed(state, fixed) : Choice.best(state, member.shortestFirst()));
    return roots.get(position).exists() ? null : alone(position);
  }

  private boolean areInterchangeable(int earlier, int later) {
    return request.members().get(earlier).equals(request.members().get(later))
        && request.rulesInForce().size() == 1
        && request.rulesInForce().get(0).members().containsAll(List.of(earlier, later))
        && (earlier > 0
            || request.minimize() == GroupRequest.Minimize.TOTAL
            // The search for a matched pair tells its members apart by itself.
            || (MatchedPair.suits(request, separation) && request.rulesInForce().get(0).strict()));
  }

  private GroupResult search() {
    var root = new Plan(roots, request.minimize() == GroupRequest.Minimize.FIRST);
    var search = new GroupSearch(topology, separation, deadline);
    Plan unmoved = root;
    for (int i = 0; i < roots.size(); i++) {
      int[] current = roots.get(i).member.current;
      unmoved = current == null ? unmoved : unmoved.with(i, roots.get(i).over(current));
    }
    search.consider(unmoved);
    if (MatchedPair.suits(request, separation)) {
      GroupResult result = matchPair(root, search);
      if (result != null) {
        return result;
      }
    }
    long floor = -1;
    List<Integer> free =
        IntStream.range(0, roots.size()).filter(i -> !roots.get(i).member.fixed).boxed().toList();
    if (free.size() > 1
        && separation.commonTo(free, false) != 0
        && haveSameCosts(free)
        && !root.conflicts(separation).isEmpty()) {
      boolean strict = separation.commonTo(free, true) != 0;
      var flow =
          new DisjointFlow(
              free.stream().map(i -> roots.get(i).member.problem).toList(),
              (separation.commonTo(free, strict) & Resource.NODE) != 0);
      if (flow.run()) {
        considerRoutes(search, root, free, flow.routes());
        floor = request.minimize() == GroupRequest.Minimize.TOTAL ? flow.cost() : floor;
      } else if (strict) {
        return withoutEnoughWays(free.size(), flow.cut());
      }
    }
    List<Problem> problems = free.stream().map(i -> roots.get(i).member.problem).toList();
    if (free.size() > 1 && separation.kindsInUse() == 0 && BundleFlow.suits(problems)) {
      var flow = new BundleFlow(problems);
      int fitting = flow.run();
      if (fitting < free.size()) {
        return withoutRoom(fitting, free.size(), problems.get(0).request);
      }
      considerRoutes(search, root, free, flow.routes());
      floor = request.minimize() == GroupRequest.Minimize.TOTAL ? flow.cost() : floor;
    }
    boolean proven =
        search.run(root, floor) && roots.stream().allMatch(choice -> choice.member.proven);
    Plan best = search.best();
    if (best != null) {
      return found(best, proven);
    }
    return proven
        ? explain(root, search.unavoidable())
        : new GroupResult.NoPath(Planner.outOfTime(request.timeLimitMs()), false);
  }

  /** The answer for two members with matched delays, or null if they may have to share. */
  private @Nullable GroupResult matchPair(Plan root, GroupSearch search) {
    boolean strict = separation.commonTo(List.of(0, 1), true) == separation.kinds(0, 1);
    Deadline limit = strict ? deadline : new Deadline(request.timeLimitMs() / 2);
    boolean firstCounts = request.minimize() == GroupRequest.Minimize.FIRST;
    var pair = new MatchedPair(root, separation, firstCounts, search, limit);
    boolean proven = pair.run() && roots.get(0).member.proven && roots.get(1).member.proven;
    Plan best = search.best();
    if (best != null) {
      return found(best, proven);
    }
    if (!strict) {
      return null;
    }
    if (!proven) {
      return new GroupResult.NoPath(Planner.outOfTime(request.timeLimitMs()), false);
    } else if (pair.isNeverApart()) {
      return apart(
          pair.unavoidable() == null
              ? "each has a path alone, but no set keeps apart within their constraints"
              : "every route of paths 1 and 2 crosses "
                  + Resource.describe(topology, pair.unavoidable()));
    }
    List<Path> nearest = pair.nearest();
    return nearest.isEmpty()
        ? explain(root, null)
        : DelaySpread.tooFarApart(request.maxDelayDifferenceUs(), nearest);
  }

  private boolean haveSameCosts(List<Integer> members) {
    return members.stream().map(i -> roots.get(i).member.problem.cost).distinct().count() == 1;
  }

  /**
   * Gives the flow's routes to the members: each its current one if that is there, else by cost.
   */
  private void considerRoutes(
      GroupSearch search, Plan root, List<Integer> free, List<int[]> routes) {
    var left = new ArrayList<>(routes);
    left.sort(
        Comparator.comparingLong(
            links -> Problem.sum(links, roots.get(free.get(0)).member.problem.cost)));
    var given = new HashMap<Integer, int[]>();
    for (boolean onlyCurrent : List.of(true, false)) {
      for (int i : free) {
        Choice.Member member = roots.get(i).member;
        for (int k = 0; k < left.size() && !given.containsKey(i); k++) {
          if (onlyCurrent
              ? Arrays.equals(left.get(k), member.current)
              : member.problem.accepts(left.get(k))) {
            given.put(i, left.remove(k));
          }
        }
      }
    }
    if (left.isEmpty()) {
      Plan plan = root;
      for (Map.Entry<Integer, int[]> each : given.entrySet()) {
        plan = plan.with(each.getKey(), roots.get(each.getKey()).over(each.getValue()));
      }
      search.consider(plan);
    }
  }

  private GroupResult.Found found(Plan plan, boolean proven) {
    List<Path> paths =
        plan.choices.stream().<Path>map(choice -> requireNonNull(choice.solution.path)).toList();
    return new GroupResult.Found(
        paths, Footprint.sharing(topology, paths, separation::kinds), proven);
  }

  private static GroupResult.NoPath withoutRoom(int fitting, int members, PathRequest each) {
    String message =
        "only %d of the %d paths of %s from %s to %s fit"
            .formatted(
                fitting,
                members,
                Words.bandwidth(each.bandwidthBps()),
                each.source(),
                each.destination());
    return new GroupResult.NoPath(new Reason(Reason.Code.BANDWIDTH, message), true);
  }

  private GroupResult.NoPath withoutEnoughWays(int members, List<Long> cut) {
    String where =
        cut.stream()
            .map(resource -> Resource.describe(topology, resource))
            .collect(Collectors.joining(" or "));
    return apart(
        cut.isEmpty()
            ? "the network has too few disjoint paths"
            : "there are too few disjoint paths for "
                + members
                + " paths: every route of "
                + (cut.size() + 1)
                + " of them crosses "
                + where);
  }

  private GroupResult.NoPath explain(Plan root, Plan.@Nullable Conflict unavoidable) {
    if (separation.matchesDelays()) {
      List<Overlay> overlays = roots.stream().map(choice -> choice.member.problem.overlay).toList();
      return DelaySpread.explain(request, unmatched -> plan(topology, unmatched, overlays));
    }
    for (int i = 0; i < roots.size(); i++) {
      if (!roots.get(i).withPath().exists()) {
        return alone(i);
      }
    }
    if (unavoidable != null) {
      boolean free =
          IntStream.of(unavoidable.first(), unavoidable.second())
              .mapToObj(request.members()::get)
              .allMatch(member -> member.fixed() == null && !member.shortestFirst());
      return apart(
          "every route "
              + (free ? "of" : "open to")
              + " paths "
              + (unavoidable.first() + 1)
              + " and "
              + (unavoidable.second() + 1)
              + " crosses "
              + Resource.describe(topology, unavoidable.resource()));
    }
    var lenient = new GroupSearch(topology, new Separation(request, true), deadline);
    boolean finished = lenient.run(root, -1);
    Plan nearest = lenient.best();
    if (nearest == null) {
      return finished
          ? new GroupResult.NoPath(
              new Reason(
                  Reason.Code.BANDWIDTH,
                  "each path fits alone, but the links that they have to share lack the bandwidth for all"),
              true)
          : apart("each has a path alone, but no set keeps apart within their constraints");
    }
    return apart(
        "the nearest set shares "
            + nearest.accepted.stream()
                .map(Plan.Conflict::resource)
                .distinct()
                .sorted()
                .map(resource -> Resource.describe(topology, resource))
                .collect(Collectors.joining(", ")));
  }

  private GroupResult.NoPath alone(int position) {
    Choice.Member member = roots.get(position).member;
    return failed(
        position,
        member.proven
            ? Explanation.of(member.problem, deadline)
            : Planner.outOfTime(request.timeLimitMs()),
        member.proven);
  }

  private static GroupResult.NoPath failed(int position, Reason reason, boolean proven) {
    return new GroupResult.NoPath(
        new Reason(reason.code(), "path " + (position + 1) + ": " + reason.message()), proven);
  }

  private static GroupResult.NoPath apart(String why) {
    return new GroupResult.NoPath(
        new Reason(Reason.Code.DIVERSITY, "the paths cannot be disjoint: " + why), true);
  }
}
