package io.waypost.controller.internal.control.loop;

import io.waypost.controller.internal.control.event.Events;
import io.waypost.controller.internal.control.group.Groups;
import io.waypost.controller.internal.control.intent.LaterWrites;
import io.waypost.controller.internal.control.ledger.Ledger;
import io.waypost.controller.internal.control.lsp.LspTable;
import io.waypost.controller.internal.control.lsp.LspViews;
import io.waypost.controller.internal.control.lsp.Network;
import io.waypost.controller.internal.control.lsp.Orders;
import io.waypost.controller.internal.control.lsp.ReportIntake;
import io.waypost.controller.internal.control.lsp.Sessions;
import io.waypost.controller.internal.control.maintenance.Flaps;
import io.waypost.controller.internal.control.maintenance.Maintenances;
import io.waypost.controller.internal.control.maintenance.Returns;
import io.waypost.controller.internal.control.placement.Commit;
import io.waypost.controller.internal.control.placement.Diagnosis;
import io.waypost.controller.internal.control.placement.Moves;
import io.waypost.controller.internal.control.placement.Placer;
import io.waypost.controller.internal.control.placement.Relief;
import io.waypost.controller.internal.control.placement.Workers;
import io.waypost.controller.internal.control.policy.Advertiser;
import io.waypost.controller.internal.control.policy.Bindings;
import io.waypost.controller.internal.control.policy.Stitcher;
import io.waypost.controller.internal.control.profile.Demands;
import io.waypost.controller.internal.control.timing.LoopClock;
import io.waypost.controller.internal.control.timing.Timers;
import io.waypost.controller.internal.control.timing.Timing;
import io.waypost.controller.internal.control.tree.TreeAnswers;
import io.waypost.controller.internal.control.tree.TreeSignalling;
import io.waypost.controller.internal.control.tree.Trees;
import io.waypost.controller.internal.control.tunnel.Splits;
import io.waypost.controller.internal.control.tunnel.Strays;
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
  public final Placer placer;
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
