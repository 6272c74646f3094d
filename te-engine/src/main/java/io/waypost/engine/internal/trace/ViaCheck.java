package io.waypost.engine.internal.trace;

import io.waypost.engine.path.Hop;
import io.waypost.engine.path.Reason;
import io.waypost.engine.topology.Topology;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The verifier's part for {@code via}: all traffic passes each hop, in order, as strictly as asked.
 */
final class ViaCheck {
  private ViaCheck() {}

  static @Nullable Reason check(Topology topology, TracedPath path, List<Hop> via) {
    if (via.isEmpty()) {
      return null;
    }
    var hops = new ArrayList<Hop>();
    for (Hop hop : via) {
      Set<Integer> owners = Ends.anycastOwners(topology, hop);
      int[] entries = entries(topology, path, owners::contains);
      if (owners.isEmpty()) {
        hops.add(hop);
      } else if (share(path, entries) < 1 - Verifier.ROUNDING) {
        return new Reason(Reason.Code.VIA, "not all traffic passes an owner of an anycast hop");
      } else if (!path.hasBranches()) {
        hops.add(new Hop.AtNode(topology.link(path.linkIndex(entries[0])).to(), hop.loose()));
      }
    }
    return check(topology, path, new Waypoints(topology, topology.from(path.linkIndex(0)), hops));
  }

  private static @Nullable Reason check(Topology topology, TracedPath path, Waypoints waypoints) {
    Reason fault = waypoints.fault();
    if (fault != null) {
      return new Reason(Reason.Code.VIA, fault.message());
    }
    int position = -1;
    for (int i = 0; i < waypoints.list().size(); i++) {
      Waypoints.Waypoint waypoint = waypoints.list().get(i);
      String name = topology.node(waypoint.node()).name();
      int[] entries = entries(topology, path, node -> node == waypoint.node());
      if (share(path, entries) < 1 - Verifier.ROUNDING || entries[0] < position) {
        return new Reason(
            Reason.Code.VIA,
            entries.length == 0
                ? "the path misses " + name
                : "not all traffic passes " + name + " in its turn");
      }
      for (int entry : entries) {
        int link = path.linkIndex(entry);
        if (waypoint.link() != Topology.NONE
            ? link != waypoint.link()
            : waypoint.strict() && !comesFrom(topology, path, link, waypoints.before(i))) {
          return new Reason(
              Reason.Code.VIA,
              "the path enters "
                  + name
                  + " over "
                  + Words.link(topology, link)
                  + ", not as its hop asks");
        }
      }
      position = entries[0];
    }
    return null;
  }

  private static boolean comesFrom(Topology topology, TracedPath path, int link, int node) {
    int from = topology.from(link);
    return from == node
        || (topology.node(from).isPseudonode()
            && Arrays.stream(entries(topology, path, lan -> lan == from))
                .allMatch(entry -> topology.from(path.linkIndex(entry)) == node));
  }

  /** The positions in the path of the links that enter some nodes. */
  private static int[] entries(Topology topology, TracedPath path, IntPredicate nodes) {
    return IntStream.range(0, path.linkCount())
        .filter(i -> nodes.test(topology.to(path.linkIndex(i))))
        .toArray();
  }

  private static double share(TracedPath path, int[] entries) {
    return Arrays.stream(entries).mapToDouble(path::share).sum();
  }
}
