package io.waypost.controller.internal.app.cli.client;

import io.waypost.controller.internal.app.cli.rest.Cells;
import picocli.CommandLine.Command;

@Command(
    name = "lsps",
    description = {
      "List the LSPs that routers report.",
      "A bare word is a node that they visit; link=ID picks those on a link, flagged=true those in trouble."
    })
final class LspsCommand extends ListCommand {
  LspsCommand() {
    super(
        "/lsps",
        "node",
        Shown.of("NAME", "name"),
        Shown.of("KIND", "origin"),
        Shown.of("TYPE", "type"),
        new Shown(
            "STATE",
            "state",
            lsp -> Cells.field(lsp, "state") + (lsp.path("stale").asBoolean() ? " (stale)" : "")),
        Shown.of("BANDWIDTH", "bandwidthBps"),
        new Shown(
            "ROUTE",
            "route",
            lsp ->
                lsp.has("path")
                    ? Cells.route(lsp.path("path"))
                    : "none from " + Cells.field(lsp, lsp.has("source") ? "source" : "pcc")),
        new Shown("NOTE", "note", lsp -> Cells.note(lsp, "flag", "error")));
  }
}
