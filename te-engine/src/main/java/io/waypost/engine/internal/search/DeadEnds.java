package io.waypost.engine.internal.search;

import io.waypost.engine.internal.graph.Arcs;
import java.util.Arrays;

/** Tells, in O(links), where a walk over simple routes has nothing to find. */
final class DeadEnds {
  private DeadEnds() {}

  /** What no simple route exceeds: it leaves each node at most once. */
  static long mostDelay(Problem problem) {
    long[] delays = problem.delays();
    long[] slowest = new long[problem.arcs.nodeCount];
    for (int link = 0; link < delays.length; link++) {
      int node = problem.arcs.from[link];
      slowest[node] = Math.max(slowest[node], delays[link]);
    }
    return Arrays.stream(slowest).sum();
  }

  /** The longest start of a route, in links, from whose end the destination can be reached. */
  static int lastWayOut(Problem problem, int[] links, int length) {
    Arcs arcs = problem.arcs;
    // By node: its position on the route, where the source and nodes off the route have 0.
    int[] position = new int[arcs.nodeCount];
    for (int i = 0; i < length; i++) {
      position[arcs.to[links[i]]] = i + 1;
    }
    if (position[problem.destination] != 0) {
      return length;
    }
    boolean[] seen = new boolean[arcs.nodeCount];
    int[] queue = new int[arcs.nodeCount];
    int count = 0;
    int last = 0;
    queue[count++] = problem.destination;
    for (int k = 0; k < count && last < length; k++) {
      for (int i = arcs.in.start[queue[k]]; i < arcs.in.start[queue[k] + 1]; i++) {
        int before = arcs.in.neighbor[i];
        if (!seen[before] && problem.admission.test(arcs.in.link[i])) {
          seen[before] = true;
          last = Math.max(last, position[before]);
          if (position[before] == 0) {
            queue[count++] = before;
          }
        }
      }
    }
    // Any way on from a later node would have to pass one of the route's nodes up to that one.
    return last;
  }
}
