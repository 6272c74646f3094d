package io.waypost.controller.internal.control.tree;

import static java.util.Objects.requireNonNullElse;

import io.waypost.controller.internal.control.ledger.Claim;
import io.waypost.controller.internal.control.ledger.Ledger;
import io.waypost.controller.internal.control.ledger.Reservation;
import io.waypost.controller.internal.control.lsp.Network;
import io.waypost.controller.internal.control.router.Priorities;
import io.waypost.controller.internal.control.router.RouterSession;
import io.waypost.controller.internal.control.router.TreeLeaf;
import io.waypost.controller.internal.control.router.TreeReport;
import io.waypost.engine.topology.Addresses;
import io.waypost.engine.topology.Topology;
import java.net.InetAddress;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Reserves bandwidth for the point-to-multipoint LSPs that routers report, whoever made them. */
public final class ReportedTrees {
  /**
   * One as any thread may see it.
   *
   * @param stale its router's session has closed
   */
  public record ReportedTreeView(
      String name,
      String pcc,
      String root,
      boolean initiated,
      boolean delegated,
      boolean stale,
      long bandwidthBps,
      List<String> leavesUp,
      List<String> leavesDown,
      List<String> links) {}

  private final Network network;
  private final Ledger ledger;
  private final Function<String, @Nullable PlacedTree> trees;
  private final Map<String, Map<String, ReportedTree>> byRouter = new TreeMap<>();
  private final NavigableMap<String, ReportedTreeView> shown = new ConcurrentSkipListMap<>();

  ReportedTrees(Network network, Ledger ledger, Function<String, @Nullable PlacedTree> trees) {
    this.network = network;
    this.ledger = ledger;
    this.trees = trees;
  }

  /** For any thread. */
  public NavigableMap<String, ReportedTreeView> shown() {
    return Collections.unmodifiableNavigableMap(shown);
  }

  Collection<ReportedTree> of(String pcc) {
    return List.copyOf(byRouter.getOrDefault(pcc, Map.of()).values());
  }

  List<ReportedTree> all() {
    return byRouter.values().stream().flatMap(each -> each.values().stream()).toList();
  }

  @Nullable ReportedTree find(String pcc, String name) {
    return byRouter.getOrDefault(pcc, Map.of()).get(name);
  }

  void take(String pcc, RouterSession session, TreeReport report) {
    ReportedTree tree =
        byRouter
            .computeIfAbsent(pcc, key -> new TreeMap<>())
            .computeIfAbsent(
                report.name(),
                name -> new ReportedTree(pcc, session, report, ledger.newReservation()));
    tree.report = report;
    tree.session = session;
    if (report.removed()) {
      drop(tree);
    } else {
      reserve(tree, network.topology());
    }
  }

  void drop(ReportedTree tree) {
    ledger.reserve(tree.reservation, tree, List.of());
    byRouter.computeIfPresent(
        tree.pcc,
        (pcc, held) -> held.remove(tree.report.name(), tree) && held.isEmpty() ? null : held);
    shown.remove(keyOf(tree));
  }

  void markStale(ReportedTree tree) {
    shown.put(keyOf(tree), view(tree, true));
  }

  /** Updates its reservation if the snapshot or its owner has changed. */
  void refresh(ReportedTree tree) {
    if (!tree.tracedOn.equals(network.topology())
        || !tree.reservation.equals(reservationOf(tree))) {
      ReportedTreeView before = shown.get(keyOf(tree));
      reserve(tree, network.topology());
      if (before != null && before.stale()) {
        markStale(tree);
      }
    }
  }

  /** After a reset of the ledger. */
  void updateReservation(Topology topology) {
    for (ReportedTree tree : all()) {
      post(tree, topology);
      // The rest follows once the loop has the snapshot.
      tree.tracedOn = Topology.EMPTY;
    }
  }

  private void reserve(ReportedTree tree, Topology topology) {
    Reservation next = reservationOf(tree);
    if (!next.equals(tree.reservation)) {
      ledger.reserve(tree.reservation, tree, List.of());
      tree.reservation = next;
    }
    post(tree, topology);
    shown.put(keyOf(tree), view(tree, false));
  }

  private void post(ReportedTree tree, Topology topology) {
    tree.trace(topology);
    int hold = requireNonNullElse(tree.report.priorities(), Priorities.DEFAULT).hold();
    ledger.reserve(
        tree.reservation,
        tree,
        tree.treeLinks.claims(tree, tree.bps(), hold, Claim.Basis.SIGNALLED));
    ledger.discovered(tree.treeLinks);
  }

  private Reservation reservationOf(ReportedTree tree) {
    PlacedTree owner = ownerOf(tree);
    return owner == null ? tree.own : owner.reservation;
  }

  @Nullable PlacedTree ownerOf(ReportedTree reported) {
    PlacedTree tree = trees.apply(reported.report.name());
    Topology topology = network.topology();
    return tree != null
            && reported.report.created()
            && !tree.desired().hasSegments()
            && topology.nodeIndex(tree.desired().request().root())
                == topology.nodeIndex(reported.report.root())
        ? tree
        : null;
  }

  private static String keyOf(ReportedTree tree) {
    return tree.pcc + " " + tree.report.name();
  }

  private ReportedTreeView view(ReportedTree tree, boolean stale) {
    TreeReport report = tree.report;
    var up = new ArrayList<String>();
    var down = new ArrayList<String>();
    report
        .leaves()
        .forEach(
            leaf -> (leaf.state() == TreeLeaf.State.UP ? up : down).add(nameOf(leaf.address())));
    return new ReportedTreeView(
        report.name(),
        tree.pcc,
        nameOf(report.root()),
        report.created(),
        report.delegated(),
        stale,
        tree.bps(),
        up,
        down,
        tree.treeLinks.linkIds());
  }

  String nameOf(InetAddress address) {
    int node = network.topology().nodeIndex(address);
    return node == Topology.NONE ? Addresses.format(address) : network.topology().node(node).name();
  }
}
