package io.waypost.engine.internal.diverse;

import io.waypost.engine.internal.graph.Dijkstra;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntUnaryOperator;

/** A choice for each member, and the conflicts between them that are put up with. */
final class Plan implements Comparable<Plan> {
  /** Members {@code first} and {@code second} both use a resource. */
  record Conflict(int first, int second, long resource) {}

  /** A member uses a resource. */
  record Use(int member, long resource) {}

  final List<Choice> choices;
  final Set<Conflict> accepted;

  /** The uses that this branch takes for granted, other branches having covered the opposite. */
  final Set<Use> kept;

  final long penalty;
  final long total;
  final int moved;
  final int depth;
  private final boolean firstCounts;
  private final long firstCost;

  Plan(List<Choice> choices, boolean firstCounts) {
    this(choices, Set.of(), Set.of(), 0, firstCounts, 0);
  }

  private Plan(
      List<Choice> choices,
      Set<Conflict> accepted,
      Set<Use> kept,
      long penalty,
      boolean firstCounts,
      int depth) {
    this.choices = choices;
    this.accepted = accepted;
    this.kept = kept;
    this.penalty = penalty;
    this.firstCounts = firstCounts;
    this.depth = depth;
    long sum = 0;
    int moves = 0;
    for (Choice choice : choices) {
      sum = Math.min(Dijkstra.FAR, sum + choice.solution.cost);
      moves += choice.moves() ? 1 : 0;
    }
    total = sum;
    moved = moves;
    firstCost = firstCounts ? choices.get(0).solution.cost : 0;
  }

  boolean exists() {
    return total < Dijkstra.FAR;
  }

  Plan with(int member, Choice choice) {
    var changed = new ArrayList<>(choices);
    changed.set(member, choice);
    return new Plan(changed, accepted, kept, penalty, firstCounts, depth + 1);
  }

  Plan withPaths() {
    return new Plan(
        choices.stream().map(Choice::withPath).toList(),
        accepted,
        kept,
        penalty,
        firstCounts,
        depth);
  }

  Plan accepting(Conflict conflict, long price) {
    var more = new HashSet<>(accepted);
    more.add(conflict);
    return new Plan(choices, more, kept, penalty + price, firstCounts, depth + 1);
  }

  Plan keeping(int member, long resource) {
    var more = new HashSet<>(kept);
    more.add(new Use(member, resource));
    return new Plan(choices, accepted, more, penalty, firstCounts, depth);
  }

  boolean keeps(int member, long resource) {
    return kept.contains(new Use(member, resource));
  }

  /** Whether swapping two members would give this same plan. */
  @SuppressWarnings("ReferenceEquality") // Interchangeable members share their choices.
  boolean isSymmetricIn(int i, int j) {
    IntUnaryOperator swap = member -> member == i ? j : member == j ? i : member;
    return choices.get(i) == choices.get(j)
        && kept.stream().allMatch(use -> keeps(swap.applyAsInt(use.member()), use.resource()))
        && accepted.stream()
            .allMatch(
                conflict -> {
                  int first = swap.applyAsInt(conflict.first());
                  int second = swap.applyAsInt(conflict.second());
                  return accepted.contains(
                      new Conflict(
                          Math.min(first, second), Math.max(first, second), conflict.resource()));
                });
  }

  /** The conflicts not yet put up with, pair by pair and along the path. */
  List<Conflict> conflicts(Separation separation) {
    var conflicts = new ArrayList<Conflict>();
    for (int i = 0; i < choices.size(); i++) {
      for (int j = i + 1; j < choices.size(); j++) {
        if (separation.kinds(i, j) == 0
            || (choices.get(i).member.fixed && choices.get(j).member.fixed)) {
          continue;
        }
        for (long resource :
            choices
                .get(i)
                .footprint()
                .sharedWith(choices.get(j).footprint(), separation.kinds(i, j))) {
          var conflict = new Conflict(i, j, resource);
          if (!accepted.contains(conflict)) {
            conflicts.add(conflict);
          }
        }
      }
    }
    return conflicts;
  }

  /**
   * Least sharing first, then least cost, then fewest members moved. No branch beats its parent.
   */
  @Override
  public int compareTo(Plan other) {
    int order = Long.compare(penalty, other.penalty);
    order = order != 0 ? order : Long.compare(firstCost, other.firstCost);
    order = order != 0 ? order : Long.compare(total, other.total);
    return order != 0 ? order : Integer.compare(moved, other.moved);
  }
}
