package io.waypost.engine.internal.diverse;

import io.waypost.engine.internal.graph.Dijkstra;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** A choice for each member, and the conflicts between them that are put up with. */
final class Plan implements Comparable<Plan> {
  /** Members {@code first} and {@code second} both use a resource. */
  record Conflict(int first, int second, long resource) {}

  final List<Choice> choices;
  final Set<Conflict> accepted;
  final long penalty;
  final long total;
  final int moved;
  final int depth;
  private final boolean firstCounts;
  private final long firstCost;

  Plan(List<Choice> choices, boolean firstCounts) {
    this(choices, Set.of(), 0, firstCounts, 0);
  }

  private Plan(
      List<Choice> choices, Set<Conflict> accepted, long penalty, boolean firstCounts, int depth) {
    this.choices = choices;
    this.accepted = accepted;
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
    return new Plan(changed, accepted, penalty, firstCounts, depth + 1);
  }

  Plan accepting(Conflict conflict, long price) {
    var more = new HashSet<>(accepted);
    more.add(conflict);
    return new Plan(choices, more, penalty + price, firstCounts, depth + 1);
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
