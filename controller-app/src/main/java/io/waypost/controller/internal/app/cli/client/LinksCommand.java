package io.waypost.controller.internal.app.cli.client;

import io.waypost.controller.internal.app.cli.rest.Cells;
import picocli.CommandLine.Command;
import tools.jackson.databind.JsonNode;

@Command(
    name = "links",
    description = "List links, each direction by itself. A bare word searches ids and addresses.")
final class LinksCommand extends ListCommand {
  LinksCommand() {
    super(
        "/links",
        "search",
        Shown.of("LINK", "id"),
        Shown.of("FROM", "from"),
        Shown.of("TO", "to"),
        new Shown("STATE", "up", link -> link.path("up").asBoolean() ? "up" : "down"),
        Shown.of("IGP", "igpMetric"),
        Shown.of("TE", "teMetric"),
        Shown.of("DELAY", "delayUs"),
        Shown.of("CAPACITY", "capacityBps"),
        new Shown("RESERVED", "reservedBps", LinksCommand::reserved),
        Shown.of("SRLGS", "srlgs"));
  }

  private static String reserved(JsonNode link) {
    double capacity = link.path("capacityBps").asDouble(0);
    double reservedBps = link.path("reservedBps").asDouble(0);
    String rate = Cells.field(link, "reservedBps");
    return capacity > 0 && reservedBps > 0
        ? rate + " (" + Math.round(100 * reservedBps / capacity) + "%)"
        : rate;
  }
}
