package io.waypost.controller.internal.app.cli;

import java.util.List;

/**
 * A picocli command, known by its class's name so that only the one that runs is loaded.
 *
 * @param type the class, relative to this package
 */
record Subcommand(String name, String type, String summary) {
  static final List<Subcommand> ALL =
      List.of(
          // In the order of the help text.
          new Subcommand("demo", "DemoCommand", "Run the controller with an emulated backbone."),
          new Subcommand("serve", "ServeCommand", "Run the controller."),
          new Subcommand("status", "client.StatusCommand", "Show a controller's role and counts."),
          new Subcommand("nodes", "client.NodesCommand", "List nodes."),
          new Subcommand("links", "client.LinksCommand", "List links and their reservations."),
          new Subcommand("sessions", "client.SessionsCommand", "List PCEP and BGP sessions."),
          new Subcommand("lsps", "client.LspsCommand", "List the LSPs that routers report."),
          new Subcommand(
              "traffic-sources",
              "client.traffic.TrafficSourcesCommand",
              "List traffic sources, and how their last polls went."),
          new Subcommand("path", "client.PathCommand", "Compute a path, and reserve nothing."),
          new Subcommand(
              "tunnel", "client.TunnelCommand", "Create, show, list and delete tunnels."),
          new Subcommand(
              "tree",
              "client.TreeCommand",
              "Create, show, list or delete point-to-multipoint trees."),
          new Subcommand(
              "maintenance", "client.MaintenanceCommand", "Drain nodes, links or SRLGs."),
          new Subcommand(
              "mode",
              "client.safety.ModeCommand",
              "Show or set the mode: observe, repair-only or active."),
          new Subcommand(
              "withheld",
              "client.safety.WithheldCommand",
              "List what the mode keeps back, and why."),
          new Subcommand(
              "hold",
              "client.safety.HoldCommand",
              "Show or end the hold after a large loss of topology."),
          new Subcommand("simulate", "client.SimulateCommand", "Show what a failure would do."),
          new Subcommand("events", "client.EventsCommand", "Show what happened, and why."),
          new Subcommand("apply", "client.ApplyCommand", "Create or change what a file describes."),
          new Subcommand("export", "client.ExportCommand", "Print tunnels, groups and profiles."),
          new Subcommand(
              "rebalance",
              "client.RebalanceCommand",
              "Plan and apply moves that lower the busiest link."),
          new Subcommand(
              "repairs", "client.RepairsCommand", "Predict fast reroute, and list its gaps."),
          new Subcommand("lab", "LabCommand", "Emulate routers, or break the demo's network."),
          new Subcommand("completion", "CompletionCommand", "Print the shell completion script."),
          new Subcommand(
              "decode", "DecodeCommand", "Show PCEP or BGP messages from hex or a capture."),
          new Subcommand("backup", "BackupCommand", "Write all intent and policy to a file."),
          new Subcommand("restore", "RestoreCommand", "Load a backup into an installation."),
          new Subcommand(
              "database",
              "client.DatabaseCommand",
              "Settle a database that is empty, older or another's."),
          new Subcommand("compute", "ComputeCommand", "Compute paths from files, offline."),
          new Subcommand(
              "optimize", "OptimizeCommand", "Optimise a traffic matrix from files, offline."));
}
