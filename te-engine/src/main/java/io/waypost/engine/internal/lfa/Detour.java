package io.waypost.engine.internal.lfa;

import io.waypost.engine.internal.routing.MplsPlane;
import io.waypost.engine.path.Protection;
import io.waypost.engine.repair.Repair;
import io.waypost.engine.topology.Link;
import io.waypost.engine.topology.Topology;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.stream.Stream;

/**
 * A candidate repair.
 *
 * @param labels what the router pushes above the original label, as the next hop reads them
 * @param release the router that then reads the original label
 * @param depth how many hops of the post-failure path lie before that router, where that is known
 */
record Detour(
    Repair.Method method, Failure.NextHop first, List<Integer> labels, int release, int depth) {
  /**
   * The ways along the shortest paths after the failure that start with one hop, by a P node to a Q
   * node.
   */
  static List<Detour> alongPostFailurePaths(Failure failure, BitSet links, Failure.NextHop first) {
    if (failure.isReachedFrom(first.router(), failure.destination)) {
      return List.of(new Detour(Repair.Method.TI_LFA, first, List.of(), first.router(), 1));
    }
    var found = new ArrayList<Detour>();
    var best = new HashMap<Integer, Detour>();
    var queue =
        new ArrayDeque<>(
            List.of(new Detour(Repair.Method.TI_LFA, first, List.of(), first.router(), 1)));
    while (!queue.isEmpty()) {
      Detour here = queue.remove();
      Detour known = best.get(here.release);
      if (known != null && known.size() <= here.size()) {
        continue;
      }
      best.put(here.release, here);
      boolean inQ = here.isSpelt() && failure.goesOnFrom(here.release);
      if (inQ) {
        found.add(here);
      }
      // Link protection stops at the Q node nearest the router; node protection looks for a later
      // one.
      if (!inQ || failure.node != Topology.NONE) {
        failure.hops(here.release, links::get).forEach(hop -> queue.add(here.then(failure, hop)));
      }
    }
    return found;
  }

  private Detour then(Failure failure, Failure.NextHop hop) {
    MplsPlane plane = failure.plane;
    List<Integer> next;
    if (plane.starts(first.router(), hop.router())
        && failure.isReachedFrom(first.router(), hop.router())) {
      next = List.of(plane.nodeLabel(first.router(), hop.router()));
    } else {
      next =
          Stream.concat(
                  labels.stream(),
                  Stream.of(plane.linkLabel(hop.link(), hop.onward(), Protection.PREFERRED)))
              .toList();
    }
    return new Detour(method, first, next, hop.router(), depth + 1);
  }

  private boolean isSpelt() {
    return !labels.contains(Link.UNKNOWN);
  }

  private int size() {
    return isSpelt() ? labels.size() : Integer.MAX_VALUE;
  }
}
