package io.waypost.controller.internal.control.ledger;

import io.waypost.controller.internal.control.router.Priorities;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Chooses victims: the lowest-priority LSPs first, then the least bandwidth, then the fewest LSPs.
 * That is a covering knapsack, so a greedy choice is improved by branch and bound for a limited
 * number of steps, which settles all but the largest cases.
 */
final class EvictionSearch {
  static final int COST_TERMS = LinkAccount.PRIORITIES + 1;
  private static final int MAX_STEPS = 20_000;
  private static final int MAX_DEPTH = 64;

  private static final class Candidate {
    final List<Holder> holders;
    final String key;
    final long[] frees;
    final long[] cost = new long[COST_TERMS];

    Candidate(List<Holder> holders, long[] frees) {
      this.holders = holders;
      this.key = holders.stream().map(Holder::key).min(Comparator.naturalOrder()).orElse("");
      this.frees = frees;
    }
  }

  private final List<Shortfall> shortfalls;
  private final Pools pools;
  private final long[] missing;
  private final List<Candidate> candidates = new ArrayList<>();
  private final List<Holder> leavingAnyway = new ArrayList<>();
  private final Deque<Candidate> chosen = new ArrayDeque<>();
  private final long[] cost = new long[COST_TERMS];
  private List<Candidate> best = List.of();
  private long[] bestCost = cost;
  private int steps;

  EvictionSearch(List<Shortfall> shortfalls, Pools pools) {
    this.shortfalls = shortfalls;
    this.pools = pools;
    this.missing = shortfalls.stream().mapToLong(Shortfall::bps).toArray();
  }

  void offer(Reservation reservation, int setup) {
    List<Claim> inTheWay =
        reservation.claims.stream()
            .filter(
                claim ->
                    claim.hold() > setup
                        && shortfalls.stream().anyMatch(each -> claim.crosses(each.link())))
            .toList();
    long[] frees =
        shortfalls.stream()
            .mapToLong(
                each ->
                    pools.taken(reservation.claims, each.link(), each.pool(), Priorities.WORST)
                        - pools.taken(reservation.claims, each.link(), each.pool(), setup))
            .toArray();
    if (Arrays.stream(frees).allMatch(bps -> bps == 0)) {
      return;
    }
    var candidate = new Candidate(inTheWay.stream().map(Claim::holder).distinct().toList(), frees);
    if (candidate.holders.stream().allMatch(Holder::isLeaving)) {
      leavingAnyway.addAll(candidate.holders);
      add(missing, frees, -1);
      return;
    }
    inTheWay.forEach(
        claim ->
            candidate.cost[claim.hold()] = Math.max(candidate.cost[claim.hold()], claim.bps()));
    candidate.cost[COST_TERMS - 1] = candidate.holders.size();
    candidates.add(candidate);
  }

  Optional<Eviction> least() {
    // Among equals the last by router and name is preempted first; age would not outlast a restart.
    candidates.sort(Comparator.comparing((Candidate each) -> each.key).reversed());
    candidates.sort((a, b) -> Arrays.compare(a.cost, b.cost));
    if (!greedy()) {
      return Optional.empty();
    }
    improve(candidates.size() - 1);
    var victims = new ArrayList<>(leavingAnyway);
    best.forEach(candidate -> victims.addAll(candidate.holders));
    return Optional.of(new Eviction(victims, bestCost));
  }

  /** Takes the cheapest victims until they suffice, then drops those that are not needed. */
  private boolean greedy() {
    for (Candidate candidate : candidates) {
      if (helps(candidate)) {
        take(candidate);
      }
    }
    if (!isEnough()) {
      return false;
    }
    var needed = new ArrayList<Candidate>();
    long[] neededCost = new long[COST_TERMS];
    while (!chosen.isEmpty()) {
      Candidate candidate = giveBack();
      if (!isEnough()) {
        needed.add(candidate);
        add(missing, candidate.frees, -1);
        add(neededCost, candidate.cost, 1);
      }
    }
    needed.forEach(candidate -> add(missing, candidate.frees, 1));
    best = needed;
    bestCost = neededCost;
    return true;
  }

  /** Tries each of the candidates up to {@code last} as the costliest remaining victim. */
  private void improve(int last) {
    if (Arrays.compare(cost, bestCost) >= 0) {
      return;
    }
    if (isEnough()) {
      best = List.copyOf(chosen);
      bestCost = cost.clone();
      return;
    }
    long[] beyondReach = missing.clone();
    for (int i = 0; i <= last && chosen.size() < MAX_DEPTH && steps++ < MAX_STEPS; i++) {
      Candidate candidate = candidates.get(i);
      add(beyondReach, candidate.frees, -1);
      if (isCovered(beyondReach) && helps(candidate)) {
        take(candidate);
        improve(i - 1);
        giveBack();
      }
    }
  }

  private boolean helps(Candidate candidate) {
    return IntStream.range(0, missing.length)
        .anyMatch(i -> missing[i] > 0 && candidate.frees[i] > 0);
  }

  private boolean isEnough() {
    return isCovered(missing);
  }

  private static boolean isCovered(long[] amounts) {
    return Arrays.stream(amounts).allMatch(bps -> bps <= 0);
  }

  private void take(Candidate candidate) {
    chosen.push(candidate);
    add(missing, candidate.frees, -1);
    add(cost, candidate.cost, 1);
  }

  private Candidate giveBack() {
    Candidate candidate = chosen.pop();
    add(missing, candidate.frees, 1);
    add(cost, candidate.cost, -1);
    return candidate;
  }

  private static void add(long[] sums, long[] options, int sign) {
    for (int i = 0; i < sums.length; i++) {
      sums[i] += sign * options[i];
    }
  }
}
