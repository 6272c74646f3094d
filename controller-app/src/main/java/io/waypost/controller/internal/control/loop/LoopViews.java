package io.waypost.controller.internal.control.loop;

import io.waypost.controller.internal.control.group.GroupStatus;
import io.waypost.controller.internal.control.group.Groups;
import io.waypost.controller.internal.control.hold.Hold;
import io.waypost.controller.internal.control.hold.TopologyGuard;
import io.waypost.controller.internal.control.intent.Intent;
import io.waypost.controller.internal.control.ledger.Ledger;
import io.waypost.controller.internal.control.ledger.LinkUsage;
import io.waypost.controller.internal.control.lsp.LspView;
import io.waypost.controller.internal.control.lsp.LspViews;
import io.waypost.controller.internal.control.maintenance.Maintenance;
import io.waypost.controller.internal.control.maintenance.MaintenanceStatus;
import io.waypost.controller.internal.control.maintenance.Maintenances;
import io.waypost.controller.internal.control.tree.ReportedTrees;
import io.waypost.controller.internal.control.tree.TreeIntent;
import io.waypost.controller.internal.control.tree.TreeStatus;
import io.waypost.controller.internal.control.tree.Trees;
import io.waypost.controller.internal.control.tunnel.Tunnel;
import io.waypost.controller.internal.control.tunnel.TunnelStatus;
import io.waypost.controller.internal.control.tunnel.Tunnels;
import java.util.Collection;
import java.util.NavigableMap;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** What the loop has published. Any thread may read it without a lock; every value is immutable. */
public final class LoopViews {
  private final LspViews lsps;
  private final Tunnels tunnels;
  private final Groups groups;
  private final Trees trees;
  private final Maintenances maintenances;
  private final Ledger ledger;
  private final TopologyGuard guard;

  LoopViews(
      LspViews lsps,
      Tunnels tunnels,
      Groups groups,
      Trees trees,
      Maintenances maintenances,
      Ledger ledger,
      TopologyGuard guard) {
    this.lsps = lsps;
    this.tunnels = tunnels;
    this.groups = groups;
    this.trees = trees;
    this.maintenances = maintenances;
    this.ledger = ledger;
    this.guard = guard;
  }

  /** By {@link LspView#key}. */
  public NavigableMap<String, LspView> lsps() {
    return lsps.all();
  }

  public int lspCount() {
    return lsps.count();
  }

  /** The listener gets each view before and after a change, on the loop's thread. */
  public void subscribeToLsps(BiConsumer<@Nullable LspView, @Nullable LspView> listener) {
    lsps.subscribe(listener);
  }

  public TunnelStatus tunnel(Intent<Tunnel> tunnel) {
    return tunnels.statusOf(tunnel);
  }

  public Collection<TunnelStatus> tunnels() {
    return tunnels.statuses();
  }

  /** The disjoint groups that have members. */
  public NavigableMap<String, GroupStatus> groups() {
    return groups.statuses();
  }

  public TreeStatus tree(Intent<TreeIntent> tree) {
    return trees.statusOf(tree);
  }

  public NavigableMap<String, ReportedTrees.ReportedTreeView> reportedTrees() {
    return trees.reported().shown();
  }

  public MaintenanceStatus maintenance(String name, Maintenance maintenance) {
    return maintenances.statusOf(name, maintenance);
  }

  /** Null unless teardowns and preemptions are held. */
  public @Nullable Hold hold() {
    return guard.hold();
  }

  public LinkUsage usage(String linkId) {
    return ledger.usage(linkId);
  }

  public long reservedBps(String linkId) {
    return ledger.reservedBps(linkId);
  }
}
