package io.waypost.engine.optimization;

import java.util.Arrays;

/** The flows that have moved, with their routes. Immutable. */
final class Solution {
  final int[] flows;
  final Route[] routes;
  final double utilization;
  final int segments;

  Solution(int[] flows, Route[] routes, double utilization) {
    this.flows = flows;
    this.routes = routes;
    this.utilization = utilization;
    int total = 0;
    for (Route route : routes) {
      total += route.segments();
    }
    this.segments = total;
  }

  /** The places in {@link #flows}, by rising flow. */
  int[] byFlow() {
    long[] keys = new long[flows.length];
    for (int i = 0; i < keys.length; i++) {
      keys[i] = (long) flows[i] << 32 | i;
    }
    Arrays.sort(keys);
    int[] places = new int[keys.length];
    for (int i = 0; i < keys.length; i++) {
      places[i] = (int) keys[i];
    }
    return places;
  }

  int moves() {
    return flows.length;
  }
}
