package io.waypost.controller.internal.app.cli.client.traffic;

import io.waypost.controller.internal.app.cli.client.ListCommand;
import io.waypost.controller.internal.app.cli.rest.Cells;
import picocli.CommandLine.Command;
import tools.jackson.databind.JsonNode;

@Command(
    name = "traffic-sources",
    description = "List traffic sources, and how their last polls went. A bare word is a name.")
final class TrafficSourcesCommand extends ListCommand {
  TrafficSourcesCommand() {
    super(
        "/traffic-sources",
        "name",
        Shown.of("NAME", "name"),
        new Shown("STATE", "state", TrafficSourcesCommand::state),
        new Shown("LAST POLL", "lastPoll", source -> Cells.time(source.at("/status/lastPoll"))),
        new Shown(
            "LINKS",
            "linksMeasured",
            source -> Cells.field(source.at("/status/links"), "measured")),
        new Shown(
            "LSPS", "lspsMeasured", source -> Cells.field(source.at("/status/lsps"), "measured")),
        total("UNMATCHED", "unmatchedCount"),
        total("IGNORED", "ignoredCount"),
        total("MISSING", "missingCount"),
        new Shown("ERROR", "error", source -> Cells.field(source.path("status"), "error")));
  }

  private static String state(JsonNode source) {
    return source.path("paused").asBoolean(false)
        ? "paused"
        : Cells.field(source.path("status"), "state");
  }

  private static Shown total(String heading, String field) {
    return new Shown(
        heading,
        field,
        source ->
            Integer.toString(
                source.at("/status/links/" + field).asInt(0)
                    + source.at("/status/lsps/" + field).asInt(0)));
  }
}
