package io.waypost.engine.internal.routing;

import io.waypost.engine.topology.AddressFamily;
import io.waypost.engine.topology.Node;
import io.waypost.engine.topology.PrefixSid;
import io.waypost.engine.topology.Topology;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Each node's best SID of one address family and algorithm: never anycast, and its own before a
 * mapped one.
 */
final class NodeSids {
  final @Nullable PrefixSid[] byNode;

  /** Whether every router that runs SR forwards the node's SID. */
  final boolean[] sound;

  /** For the few nodes whose SID is not in all their areas. */
  private final Map<Integer, List<Origin>> origins = new HashMap<>();

  NodeSids(Topology topology, PrefixSids sids, AddressFamily family, int algorithm) {
    byNode = new PrefixSid[topology.nodeCount()];
    sound = new boolean[byNode.length];
    for (int i = 0; i < byNode.length; i++) {
      Node node = topology.node(i);
      PrefixSid best = null;
      for (PrefixSid sid : node.prefixSids()) {
        if (standsFor(node, sid, sids, family, algorithm)
            && (best == null || rank(sids, sid) < rank(sids, best))) {
          best = sid;
        }
      }
      byNode[i] = best;
      sound[i] = best != null && !isScoped(best) && sids.isSoundEverywhere(best.index());
      if (best != null && isScoped(best)) {
        int owner = i;
        origins.put(
            owner,
            node.prefixSids().stream()
                .filter(sid -> standsFor(node, sid, sids, family, algorithm))
                .map(sid -> Origin.of(owner, sid.areas()))
                .distinct()
                .toList());
      }
    }
  }

  /** Whether it is advertised in only some of its node's instances or areas. */
  static boolean isScoped(PrefixSid sid) {
    return !sid.instances().isEmpty() || !sid.areas().isEmpty();
  }

  /** Empty if the node's SID is in all its areas. */
  List<Origin> originsOf(int node) {
    return origins.getOrDefault(node, List.of());
  }

  static boolean standsFor(
      Node node, PrefixSid sid, PrefixSids sids, AddressFamily family, int algorithm) {
    return sid.algorithm() == algorithm
        && sid.family() == family
        && !node.isPseudonode()
        && !sids.isAnycast(sid)
        && !PrefixSids.isOverruled(node, sid);
  }

  private static int rank(PrefixSids sids, PrefixSid sid) {
    return (sids.isSoundEverywhere(sid.index()) ? 0 : 4)
        + (sid.kind() == PrefixSid.Kind.MAPPED ? 2 : 0)
        + (sid.areas().isEmpty() ? 0 : 1);
  }
}
