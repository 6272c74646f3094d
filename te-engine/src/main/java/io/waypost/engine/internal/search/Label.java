package io.waypost.engine.internal.search;

import io.waypost.engine.topology.Topology;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A way from one node to the destination, as the backward search builds it up. */
final class Label implements Comparable<Label> {
  /** The step that leaves {@link #node}; null at the destination. */
  final @Nullable Step step;

  /** The label at the end of that step. */
  final @Nullable Label rest;

  final int node;
  final int segments;

  /** By limit of the problem. */
  final long[] used;

  long cost;

  /** The cost, plus a lower bound for getting here from the source. */
  long estimate;

  /** How many waypoints are still to be passed. */
  int stage;

  /** A bit for each watched node on the way. */
  long visited;

  /** False if the step only works as the tail of a longer node segment. */
  boolean complete = true;

  /** The node to which this label's segment can be extended backwards, if any. */
  int anchor = Topology.NONE;

  int serial;
  boolean dominated;
  @Nullable Label nextAtNode;

  Label(Problem problem) {
    step = null;
    rest = null;
    node = problem.destination;
    segments = 0;
    used = new long[problem.limits.size()];
    stage = problem.waypoints.size();
  }

  Label(int node, Step step, Label rest, int segments) {
    this.step = step;
    this.rest = rest;
    this.node = node;
    this.segments = segments;
    used = rest.used.length == 0 ? rest.used : rest.used.clone();
    cost = rest.cost;
    stage = rest.stage;
    visited = rest.visited;
  }

  boolean usesNoMoreThan(Label other) {
    if (cost > other.cost || segments > other.segments || (visited & ~other.visited) != 0) {
      return false;
    }
    for (int i = 0; i < used.length; i++) {
      if (used[i] > other.used[i]) {
        return false;
      }
    }
    return true;
  }

  List<Step> steps() {
    var steps = new ArrayList<Step>();
    for (Label label = this; label != null && label.step != null; label = label.rest) {
      steps.add(label.step);
    }
    return steps;
  }

  /** Among equals, the one nearest to the source first, so that ties do not spread the search. */
  @Override
  public int compareTo(Label other) {
    if (estimate != other.estimate) {
      return Long.compare(estimate, other.estimate);
    }
    if (segments != other.segments) {
      return Integer.compare(segments, other.segments);
    }
    return cost != other.cost
        ? Long.compare(other.cost, cost)
        : Integer.compare(serial, other.serial);
  }
}
