package io.waypost.controller.internal.app.cli.client;

import io.waypost.controller.internal.app.cli.rest.Cells;
import io.waypost.controller.internal.app.cli.rest.RestClient;
import io.waypost.controller.internal.formats.failure.Refusal;
import io.waypost.controller.internal.formats.files.TextTable;
import io.waypost.controller.internal.formats.files.Units;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.time.temporal.ChronoUnit;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

@Command(
    name = "maintenance",
    subcommands = {
      MaintenanceCommand.Create.class,
      MaintenanceCommand.Show.class,
      MaintenanceCommand.All.class,
      MaintenanceCommand.Delete.class
    })
final class MaintenanceCommand {
  private static final String MAINTENANCES = "/maintenances";

  @Command(
      name = "create",
      description =
          "Drain nodes, links or SRLGs, now or in a window. Exits 1 if traffic is still on them when it returns.")
  static final class Create extends CreateCommand {
    @Mixin ResourceOptions resources = new ResourceOptions();

    @Option(
        names = "--start",
        paramLabel = "WHEN",
        order = 4,
        description = "Such as 2030-03-01T02:00Z, or 2h for two hours from now. Default: now.")
    @Nullable String start;

    @Option(
        names = "--end",
        paramLabel = "WHEN",
        order = 5,
        description = "A time, or how long after the start. Default: when it is deleted.")
    @Nullable String end;

    @Option(names = "--description", paramLabel = "TEXT", order = 6, description = "For people.")
    @Nullable String description;

    @Override
    protected int run(RestClient api) {
      ObjectNode body = resources.json(api).put("description", description);
      Instant now = Instant.now().truncatedTo(ChronoUnit.SECONDS);
      Instant from = start == null ? now : time("--start", start, now);
      if (start != null) {
        body.put("start", from.toString());
      }
      if (end != null) {
        body.put("end", time("--end", end, from).toString());
      }
      JsonNode maintenance =
          create(api, MAINTENANCES, body, "draining", m -> Cells.fill("moving {moving} LSPs", m));
      show(maintenance, () -> describe(maintenance));
      return List.of("draining", "blocked").contains(maintenance.path("state").asString()) ? 1 : 0;
    }

    private static Instant time(String option, String text, Instant base) {
      try {
        // A bare number could be a year as well as seconds.
        return text.matches("\\+?[\\d.]+ ?[a-z]+")
            ? base.plus(Units.duration(text))
            : OffsetDateTime.parse(text.replace(' ', 'T')).toInstant();
      } catch (DateTimeParseException | IllegalArgumentException e) {
        throw Refusal.malformed(
            option
                + ": expected a time with its zone, such as 2030-03-01T02:00Z, or a length such as 2h");
      }
    }
  }

  @Command(name = "show", description = "Show how far a drain has come, and what cannot move.")
  static final class Show extends NamedCommand {
    @Override
    protected int run(RestClient api) {
      return showFrom(api, MAINTENANCES, MaintenanceCommand::describe);
    }
  }

  @Command(name = "list", description = "List maintenances. A bare word is a state.")
  static final class All extends ListCommand {
    All() {
      super(
          MAINTENANCES,
          "state",
          Shown.of("NAME", "name"),
          Shown.of("STATE", "state"),
          new Shown("DRAINS", "drains", Cells::resources),
          Shown.of("START", "start"),
          Shown.of("END", "end"),
          Shown.of("MOVING", "moving"),
          Shown.of("STUCK", "stuck"));
    }
  }

  @Command(name = "delete", description = "End a maintenance, and let traffic come back.")
  static final class Delete extends NamedCommand {
    @Override
    protected int run(RestClient api) {
      return deleteFrom(api, MAINTENANCES, "is over, and traffic may come back");
    }
  }

  private static TextTable describe(JsonNode maintenance) {
    var table = new TextTable().add("maintenance", Cells.field(maintenance, "name"));
    table
        .add("state", Cells.field(maintenance, "state"))
        .add("drains", Cells.resources(maintenance));
    for (String field : List.of("start", "end", "description")) {
      if (maintenance.has(field)) {
        table.add(field, Cells.field(maintenance, field));
      }
    }
    if (maintenance.path("moving").asInt(0) > 0) {
      table.add("still moving", Cells.field(maintenance, "moving"));
    }
    for (JsonNode lsp : maintenance.path("stuckLsps")) {
      table.add("cannot move", Cells.fill("{name}: {reason}", lsp));
    }
    int unlisted = maintenance.path("stuck").asInt(0) - maintenance.path("stuckLsps").size();
    return unlisted > 0 ? table.add("cannot move", unlisted + " more") : table;
  }
}
