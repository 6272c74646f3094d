package io.waypost.controller.internal.control.tree;

import io.waypost.controller.internal.control.ledger.Holder;
import io.waypost.controller.internal.control.ledger.Reservation;
import io.waypost.controller.internal.control.router.RouterSession;
import io.waypost.controller.internal.control.router.TreeLeaf;
import io.waypost.controller.internal.control.router.TreeReport;
import io.waypost.engine.topology.Topology;
import java.util.List;
import java.util.Map;

/** A point-to-multipoint LSP that a router holds, and its reservation. */
final class ReportedTree implements Holder {
  final String pcc;
  final Reservation own;
  TreeReport report;
  RouterSession session;

  /** Shared with the tree that it implements, if any, so old and new links are reserved once. */
  Reservation reservation;

  Topology tracedOn = Topology.EMPTY;
  Map<String, List<String>> leafPaths = Map.of();
  TreeLinks treeLinks = TreeLinks.NONE;

  /** A router may answer the return of its delegation by delegating again. */
  int returns;

  long returnAtNanos;

  ReportedTree(String pcc, RouterSession session, TreeReport report, Reservation own) {
    this.pcc = pcc;
    this.session = session;
    this.report = report;
    this.own = own;
    this.reservation = own;
  }

  long bps() {
    return Math.max(0, report.bandwidthBps());
  }

  /** Whether some leaf is down, or on a route that leads nowhere. */
  boolean isBrokenIn(Topology topology) {
    return LeafPaths.of(topology, report.root(), report.leaves()).size() < report.leaves().size()
        || report.leaves().stream().anyMatch(leaf -> leaf.state() == TreeLeaf.State.DOWN);
  }

  void trace(Topology topology) {
    tracedOn = topology;
    leafPaths =
        LeafPaths.of(
            topology,
            report.root(),
            report.leaves().stream().filter(leaf -> leaf.state() != TreeLeaf.State.DOWN).toList());
    treeLinks = TreeLinks.of(topology, LeafPaths.union(leafPaths));
  }
}
