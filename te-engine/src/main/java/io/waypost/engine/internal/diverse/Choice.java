package io.waypost.engine.internal.diverse;

import static java.util.Objects.requireNonNull;

import io.waypost.engine.internal.graph.Dijkstra;
import io.waypost.engine.internal.search.Deadline;
import io.waypost.engine.internal.search.DelayRangeSearch;
import io.waypost.engine.internal.search.Encoder;
import io.waypost.engine.internal.search.PathSearch;
import io.waypost.engine.internal.search.Problem;
import io.waypost.engine.internal.search.RouteSearch;
import io.waypost.engine.internal.search.RouteWalk;
import io.waypost.engine.internal.search.Solution;
import io.waypost.engine.internal.trace.TracedPath;
import io.waypost.engine.path.Path;
import io.waypost.engine.path.PathRequest;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The best that one member can do while it avoids some resources. At first that is a bare route;
 * SIDs are looked for only once nothing else is wrong with it. Choices remember those made from
 * them, since many branches of the group search ask the same question.
 */
final class Choice {
  private static final long NOTHING = 0;

  final Member member;
  private final @Nullable Choice parent;
  private final long avoided;
  private final Map<Long, Choice> children = new HashMap<>(4);

  /** Whether the search counted SIDs, as it does from here on once a bare route has failed. */
  private final boolean encoded;

  /** The window that the other members leave for this one's delay. */
  private final Window window;

  final Solution solution;
  private @Nullable Footprint footprint;
  private @Nullable Choice withPath;

  private record Window(long minUs, long maxUs) {
    static final Window OPEN = new Window(0, RouteWalk.ANY_DELAY);
  }

  /** What all choices of one member have in common. */
  static final class Member {
    final Problem problem;
    final Deadline deadline;
    final int kinds;
    final int @Nullable [] current;

    /** No choice may cost more. */
    long ceiling = Dijkstra.FAR - 1;

    /** Its delay is matched to the others', so it takes a single route of known delay. */
    boolean matched;

    boolean fixed;
    boolean proven = true;

    /** Some bare route has failed for want of SIDs, so no bare route is trusted any more. */
    boolean shortOfSids;

    Member(Problem problem, int kinds, Deadline deadline) {
      this.problem = problem;
      this.kinds = kinds;
      this.deadline = deadline;
      current = problem.currentRoute();
    }
  }

  private Choice(
      Member member,
      @Nullable Choice parent,
      long avoided,
      boolean encoded,
      @Nullable Solution given) {
    this(member, parent, avoided, encoded, parent == null ? Window.OPEN : parent.window, given);
  }

  private Choice(
      Member member,
      @Nullable Choice parent,
      long avoided,
      boolean encoded,
      Window window,
      @Nullable Solution given) {
    this.window = window;
    this.member = member;
    this.parent = parent;
    this.avoided = avoided;
    this.encoded = encoded;
    solution = given != null ? given : solve();
  }

  static Choice best(Member member, boolean shortestFirst) {
    PathRequest request = member.problem.request;
    boolean encoded = shortestFirst || request.allowsEcmp() || request.bounds().minDelayUs() > 0;
    var choice = new Choice(member, null, NOTHING, encoded, null);
    if (shortestFirst) {
      member.ceiling = choice.solution.cost;
    }
    return choice;
  }

  static Choice fixed(Member member, Path path) {
    member.fixed = true;
    var choice = new Choice(member, null, NOTHING, true, Solution.of(TracedPath.of(path), 0, true));
    choice.footprint = Footprint.of(member.problem.topology, path);
    return choice;
  }

  boolean exists() {
    return solution.exists();
  }

  boolean moves() {
    return member.current != null && !Arrays.equals(member.current, solution.links);
  }

  Footprint footprint() {
    if (footprint == null) {
      Problem problem = member.problem;
      footprint =
          new Footprint(
              problem.topology,
              solution.links,
              problem.request.type(),
              problem.back != null,
              member.kinds);
    }
    return footprint;
  }

  boolean knowsWithout(long resource) {
    return member.fixed || children.containsKey(resource);
  }

  Choice without(long resource) {
    return children
        .computeIfAbsent(
            resource,
            key ->
                new Choice(
                    member, this, resource, encoded, member.fixed ? Solution.none(true) : null))
        .trusted();
  }

  /** This choice, with its SIDs if the member has been short of them. */
  Choice trusted() {
    return member.shortOfSids && exists() ? withPath() : this;
  }

  /**
   * This member on a route that was found some other way; it does not exist if that will not do.
   */
  Choice over(int[] links) {
    Problem problem = member.problem;
    TracedPath path =
        Problem.sum(links, problem.cost) <= member.ceiling && problem.accepts(links)
            ? Encoder.encode(problem, links)
            : null;
    return new Choice(
        member,
        this,
        NOTHING,
        true,
        path == null ? Solution.none(true) : Solution.of(path, problem.costOf(path), true));
  }

  /** The best of this member's routes that also has its delay within a window. */
  Choice within(long minUs, long maxUs) {
    var narrower = new Window(Math.max(minUs, window.minUs), Math.min(maxUs, window.maxUs));
    boolean stays = delayUs() >= minUs && delayUs() <= maxUs;
    Solution given = stays ? solution : member.fixed ? Solution.none(true) : null;
    return new Choice(member, this, NOTHING, encoded, narrower, given);
  }

  /** This member on a path that a search of its own problem found. */
  Choice taking(Solution found) {
    return new Choice(member, this, NOTHING, true, found);
  }

  /** As the verifier traced it; only for a choice that has its path. */
  long delayUs() {
    return requireNonNull(solution.path).metrics().delayUs();
  }

  /** The same route with its SIDs, or else the best that has some. */
  Choice withPath() {
    if (withPath == null) {
      TracedPath path =
          solution.path != null ? null : Encoder.encode(member.problem, solution.links);
      member.shortOfSids |= solution.path == null && path == null;
      withPath =
          solution.path != null
              ? this
              : new Choice(
                  member,
                  this,
                  NOTHING,
                  path == null,
                  path == null ? null : Solution.of(path, solution.cost, solution.proven));
    }
    return withPath;
  }

  private Solution solve() {
    var barred = new BitSet();
    for (Choice choice = this; choice != null; choice = choice.parent) {
      if (choice.avoided != NOTHING) {
        Resource.bar(member.problem, choice.avoided, barred);
      }
    }
    Problem problem = member.problem.barring(barred);
    Solution best =
        member.matched
            ? DelayRangeSearch.best(
                problem, window.minUs, window.maxUs, member.ceiling + 1, member.deadline)
            : encoded
                ? PathSearch.best(problem, member.deadline)
                : RouteSearch.best(problem, member.deadline);
    member.proven &= best.proven;
    return best.cost > member.ceiling ? Solution.none(true) : best;
  }
}
