package io.waypost.engine.internal.search;

import io.waypost.engine.internal.graph.Dijkstra;
import io.waypost.engine.internal.trace.TracedPath;
import org.jspecify.annotations.Nullable;

/** The best that a search found: a route, and once SIDs have been found for it, a path. */
public final class Solution {
  private static final int[] NO_LINKS = {};

  /** Empty if nothing was found; with ECMP, those of all branches. */
  public final int[] links;

  public final long cost;
  public final @Nullable TracedPath path;

  /** Whether nothing better exists. */
  public final boolean proven;

  private Solution(int[] links, long cost, @Nullable TracedPath path, boolean proven) {
    this.links = links;
    this.cost = cost;
    this.path = path;
    this.proven = proven;
  }

  public static Solution none(boolean proven) {
    return new Solution(NO_LINKS, Dijkstra.FAR, null, proven);
  }

  public static Solution route(Problem problem, int[] links, boolean proven) {
    return new Solution(links, Problem.sum(links, problem.cost), null, proven);
  }

  public static Solution of(TracedPath path, long cost, boolean proven) {
    return new Solution(path.indexes(), cost, path, proven);
  }

  public boolean exists() {
    return links.length > 0;
  }

  Solution proven(boolean isProven) {
    return new Solution(links, cost, path, isProven);
  }
}
