package io.waypost.engine;

import io.waypost.engine.internal.multicast.Replication;
import io.waypost.engine.internal.multicast.TreePlanner;
import io.waypost.engine.path.Overlay;
import io.waypost.engine.topology.Topology;
import io.waypost.engine.tree.ReplicationSegment;
import io.waypost.engine.tree.Tree;
import io.waypost.engine.tree.TreeRequest;
import io.waypost.engine.tree.TreeResult;
import java.util.List;
import java.util.Set;

/** Computes point-to-multipoint trees. Thread-safe and stateless. */
public final class TreeEngine {
  /** A tree in an empty network. */
  public TreeResult compute(Topology topology, TreeRequest request) {
    return compute(topology, request, Overlay.idle(topology));
  }

  /**
   * A tree to every leaf that can be reached. The overlay should credit what the tree has reserved.
   */
  public TreeResult compute(Topology topology, TreeRequest request, Overlay overlay) {
    return TreePlanner.plan(topology, request, overlay);
  }

  /** The Tree-SID replication segments of a tree of this snapshot, from the root outwards. */
  public List<ReplicationSegment> replicationSegments(
      Topology topology, Tree tree, Set<ReplicationSegment.Option> options) {
    return new Replication(topology, tree, options).segments();
  }
}
