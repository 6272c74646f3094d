package io.waypost.controller.internal.control.loop;

import io.waypost.controller.internal.control.event.Events;
import io.waypost.controller.internal.control.group.Groups;
import io.waypost.controller.internal.control.intent.DeferredWrites;
import io.waypost.controller.internal.control.ledger.Ledger;
import io.waypost.controller.internal.control.lsp.LspTable;
import io.waypost.controller.internal.control.lsp.LspUpdates;
import io.waypost.controller.internal.control.lsp.LspViews;
import io.waypost.controller.internal.control.lsp.Network;
import io.waypost.controller.internal.control.lsp.ReportIntake;
import io.waypost.controller.internal.control.lsp.RouterSessions;
import io.waypost.controller.internal.control.maintenance.FlapDamping;
import io.waypost.controller.internal.control.maintenance.Maintenances;
import io.waypost.controller.internal.control.maintenance.Reversion;
import io.waypost.controller.internal.control.placement.Commit;
import io.waypost.controller.internal.control.placement.MoveSequencer;
import io.waypost.controller.internal.control.placement.Oversubscription;
import io.waypost.controller.internal.control.placement.Placer;
import io.waypost.controller.internal.control.placement.RerouteCheck;
import io.waypost.controller.internal.control.placement.Workers;
import io.waypost.controller.internal.control.policy.Advertiser;
import io.waypost.controller.internal.control.policy.Bindings;
import io.waypost.controller.internal.control.policy.Stitcher;
import io.waypost.controller.internal.control.profile.ConstraintResolver;
import io.waypost.controller.internal.control.timing.LoopClock;
import io.waypost.controller.internal.control.timing.Timers;
import io.waypost.controller.internal.control.timing.Timing;
import io.waypost.controller.internal.control.tree.TreeReplies;
import io.waypost.controller.internal.control.tree.TreeSignalling;
import io.waypost.controller.internal.control.tree.Trees;
import io.waypost.controller.internal.control.tunnel.LeftoverLsps;
import io.waypost.controller.internal.control.tunnel.Splits;
import io.waypost.controller.internal.control.tunnel.Tunnels;

/** The pieces of one control loop, made in the order in which they depend on each other. */
public final class Parts {
  public final Timing timing;
  public final Timers timers;
  public final Events events;
  public final Network network = new Network();
  public final Ledger ledger = new Ledger();
  public final LspTable table = new LspTable(network, ledger);
  public final LspViews views;
  public final LspUpdates updates;
  public final Commit commit;
  public final Advertiser advertiser;
  public final Groups groups;
  public final Tunnels tunnels;
  public final Trees trees;
  public final Maintenances maintenances;
  final RouterSessions sessions;
  final TreeSignalling treeSignalling;
  final TreeReplies treeReplies;
  final ReportIntake intake;
  final ConstraintResolver resolver = new ConstraintResolver(table, network, ledger);
  final RerouteCheck rerouteCheck;
  final MoveSequencer moves;
  public final Placer placer;
  final Oversubscription relief;
  final FlapDamping damping;
  final Reversion reversion;
  final LeftoverLsps leftovers;
  final Bindings bindings = new Bindings();
  final Stitcher stitcher;

  Parts(
      LoopClock clock,
      Timing timing,
      Workers workers,
      Events events,
      DeferredWrites writes,
      Inbox inbox) {
    this.timing = timing;
    this.events = events;
    timers = new Timers(clock);
    views = new LspViews(events);
    updates = new LspUpdates(table, network, timers, timing, events);
    sessions = new RouterSessions(table, updates, network, timers, timing, events);
    intake = new ReportIntake(table, updates, ledger, timers);
    advertiser =
        new Advertiser(table, sessions, network, intake, new RouterPort(this, inbox), writes);
    groups = new Groups(table, network, events);
    tunnels =
        new Tunnels(
            table,
            sessions,
            network,
            events,
            writes,
            new Splits(network, ledger, clock, workers::run),
            advertiser::router);

    trees = new Trees(network, ledger, views, timers, events, writes, workers::run);
    treeSignalling = new TreeSignalling(network, sessions, trees, timers, timing, events, writes);
    treeReplies = new TreeReplies(network, ledger, trees, timers, timing, workers::run);
    maintenances = new Maintenances(table, trees, network, clock, events);
    rerouteCheck = new RerouteCheck(table, network, ledger, groups);
    moves = new MoveSequencer(table, ledger, updates, timers, timing);
    commit = new Commit(table, network, ledger, groups, updates, moves, timers, events);
    placer = new Placer(table, network, ledger, groups, commit, clock, timing, workers);
    relief = new Oversubscription(table, network, ledger, commit);
    leftovers = new LeftoverLsps(table, sessions, network, writes);
    stitcher = new Stitcher(table, network, ledger, tunnels, views, workers::run, writes);
    views.subscribe(bindings::observe);
    damping = new FlapDamping(clock, timing);
    reversion = new Reversion(table, network, damping, timing);
  }
}
