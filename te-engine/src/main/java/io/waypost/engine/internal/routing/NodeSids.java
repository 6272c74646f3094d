package io.waypost.engine.internal.routing;

import io.waypost.engine.topology.AddressFamily;
import io.waypost.engine.topology.Node;
import io.waypost.engine.topology.PrefixSid;
import io.waypost.engine.topology.Topology;
import org.jspecify.annotations.Nullable;

/**
 * Each node's best SID of one address family and algorithm: never anycast, and its own before a
 * mapped one.
 */
final class NodeSids {
  final @Nullable PrefixSid[] byNode;

  /** Whether every router that runs SR forwards the node's SID. */
  final boolean[] sound;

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
      sound[i] = best != null && best.instances().isEmpty() && sids.isSoundEverywhere(best.index());
    }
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
    return (sids.isSoundEverywhere(sid.index()) ? 0 : 2)
        + (sid.kind() == PrefixSid.Kind.MAPPED ? 1 : 0);
  }
}
