package io.waypost.engine.internal.diverse;

import io.waypost.engine.group.DiversityRule;
import io.waypost.engine.group.GroupRequest;
import io.waypost.engine.internal.search.RouteWalk;
import io.waypost.engine.path.Bounds;
import java.util.List;
import java.util.stream.IntStream;

/** What a group's rules ask of each two of its members, as masks of {@link Resource} kinds. */
final class Separation {
  private final GroupRequest request;
  private final int[][] all;
  private final int[][] strict;

  /** By member: the lowest member with which it takes turns to carry traffic. */
  private final int[] turns;

  private int kindsInUse;

  /** With {@code lenient}, every rule counts as loose. */
  Separation(GroupRequest request, boolean lenient) {
    this.request = request;
    int size = request.members().size();
    all = new int[size][size];
    strict = new int[size][size];
    turns = IntStream.range(0, size).toArray();
    for (DiversityRule rule : request.rulesInForce()) {
      int kinds = Resource.kinds(rule.diversity());
      kindsInUse |= kinds;
      for (int i : rule.members()) {
        for (int j : rule.members()) {
          all[i][j] |= kinds;
          // RFC 8800 section 5.2: a P-flag member is computed as if there were no such rule.
          strict[i][j] |= rule.strict() && !lenient && (yields(i) || yields(j)) ? kinds : 0;
          turns[i] = rule.sharedBandwidth() ? Math.min(turns[i], j) : turns[i];
        }
      }
    }
  }

  private boolean yields(int member) {
    return request.members().get(member).fixed() == null
        && !request.members().get(member).shortestFirst();
  }

  boolean matchesDelays() {
    return request.maxDelayDifferenceUs() != Bounds.UNBOUNDED;
  }

  /** Capped, so that it can be added to any delay. */
  long maxDelayDifferenceUs() {
    return Math.min(request.maxDelayDifferenceUs(), RouteWalk.ANY_DELAY);
  }

  int kindsInUse() {
    return kindsInUse;
  }

  int kinds(int i, int j) {
    return all[i][j];
  }

  boolean isStrict(int i, int j, long resource) {
    return (strict[i][j] & Resource.kind(resource)) != 0;
  }

  int turn(int member) {
    return turns[member];
  }

  long penalty(long resource) {
    return Resource.kind(resource) == Resource.SRLG
        ? request.srlgPenalties().getOrDefault(Resource.id(resource), 1L)
        : 1;
  }

  /**
   * The kinds that must, or with {@code strictly} false should, be apart between every two members.
   */
  int commonTo(List<Integer> members, boolean strictly) {
    int common = ~0;
    for (int i : members) {
      for (int j : members) {
        common &= i == j ? ~0 : strictly ? strict[i][j] : all[i][j];
      }
    }
    return common;
  }
}
