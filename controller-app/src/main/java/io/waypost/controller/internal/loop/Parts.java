package io.waypost.controller.internal.loop;

import io.waypost.controller.internal.event.Events;
import io.waypost.controller.internal.group.Groups;
import io.waypost.controller.internal.intent.LaterWrites;
import io.waypost.controller.internal.ledger.Ledger;
import io.waypost.controller.internal.lsp.LspTable;
import io.waypost.controller.internal.lsp.LspViews;
import io.waypost.controller.internal.lsp.Network;
import io.waypost.controller.internal.lsp.Orders;
import io.waypost.controller.internal.lsp.ReportIntake;
import io.waypost.controller.internal.lsp.Sessions;
import io.waypost.controller.internal.maintenance.Flaps;
import io.waypost.controller.internal.maintenance.Maintenances;
import io.waypost.controller.internal.maintenance.Returns;
import io.waypost.controller.internal.placement.Commit;
import io.waypost.controller.internal.placement.Diagnosis;
import io.waypost.controller.internal.placement.Moves;
import io.waypost.controller.internal.placement.Placer;
import io.waypost.controller.internal.placement.Relief;
import io.waypost.controller.internal.placement.Workers;
import io.waypost.controller.internal.policy.Advertiser;
import io.waypost.controller.internal.policy.Bindings;
import io.waypost.controller.internal.policy.Stitcher;
import io.waypost.controller.internal.profile.Demands;
import io.waypost.controller.internal.timing.LoopClock;
import io.waypost.controller.internal.timing.Timers;
import io.waypost.controller.internal.timing.Timing;
import io.waypost.controller.internal.tree.TreeAnswers;
import io.waypost.controller.internal.tree.TreeSignalling;
import io.waypost.controller.internal.tree.Trees;
import io.waypost.controller.internal.tunnel.Splits;
import io.waypost.controller.internal.tunnel.Strays;
import io.waypost.controller.internal.tunnel.Tunnels;

/** The pieces of one control loop, made in the order in which they depend on each other. */
public final class Parts {
  public final Timing timing;
  public final Timers timers;
  public final Events events;
  public final Network network = new Network();
  public final Ledger ledger = new Ledger();
  public final LspTable table = new LspTable(network, ledger);
  public final LspViews views;
  public final Orders orders;
  public final Commit commit;
  public final Advertiser advertiser;
  public final Groups groups;
  public final Tunnels tunnels;
  public final Trees trees;
  public final Maintenances maintenances;
  final Sessions sessions;
  final TreeSignalling treeSignalling;
  final TreeAnswers treeAnswers;
  final ReportIntake intake;
  final Demands demands = new Demands(table, network, ledger);
  final Diagnosis diagnosis;
  final Moves moves;
  final Placer placer;
  final Relief relief;
  final Flaps flaps;
  final Returns returns;
  final Strays strays;
  final Bindings bindings = new Bindings();
  final Stitcher stitcher;

  Parts(
      LoopClock clock,
      Timing timing,
      Workers workers,
      Events events,
      LaterWrites writes,
      Inbox inbox) {
    this.timing = timing;
    this.events = events;
    timers = new Timers(clock);
    views = new LspViews(events);
    orders = new Orders(table, network, timers, timing, events);
    sessions = new Sessions(table, orders, network, timers, timing, events);
    intake = new ReportIntake(table, orders, ledger, timers);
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
    treeAnswers = new TreeAnswers(network, ledger, trees, timers, timing, workers::run);
    maintenances = new Maintenances(table, trees, network, clock, events);
    diagnosis = new Diagnosis(table, network, ledger, groups);
    moves = new Moves(table, ledger, orders, timers, timing);
    commit = new Commit(table, network, ledger, groups, orders, moves, timers, events);
    placer = new Placer(table, network, ledger, groups, commit, clock, timing, workers);
    relief = new Relief(table, network, ledger, commit);
    strays = new Strays(table, sessions, network, writes);
    stitcher = new Stitcher(table, network, ledger, tunnels, views, workers::run, writes);
    views.subscribe(bindings::observe);
    flaps = new Flaps(clock, timing);
    returns = new Returns(table, network, flaps, timing);
  }
}
