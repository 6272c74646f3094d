package io.waypost.controller.internal.app.cli.client;

import io.waypost.controller.internal.app.cli.rest.Cells;
import io.waypost.controller.internal.app.cli.rest.RestClient;
import io.waypost.controller.internal.formats.files.TextTable;
import picocli.CommandLine.Command;
import tools.jackson.databind.JsonNode;

@Command(
    name = "database",
    subcommands = {
      DatabaseCommand.Show.class,
      DatabaseCommand.WriteBack.class,
      DatabaseCommand.Accept.class
    })
final class DatabaseCommand {
  @Command(
      name = "show",
      description = "List what differs between the database and the controller's memory.")
  static final class Show extends ClientCommand {
    @Override
    protected int run(RestClient api) {
      JsonNode answer = api.get("/database");
      show(answer, () -> describe(answer));
      return 0;
    }
  }

  @Command(
      name = "write-back",
      description = "Overwrite the database with the controller's memory.")
  static final class WriteBack extends Decision {}

  @Command(
      name = "accept",
      description = "Take the database as it is. Tunnels that it lacks are taken off the routers.")
  static final class Accept extends Decision {}

  /** Each is named as its route. */
  abstract static class Decision extends ClientCommand {
    @Override
    protected int run(RestClient api) {
      JsonNode answer = api.call("POST", "/database/" + spec.name(), null);
      show(answer, () -> describe(answer));
      return 0;
    }
  }

  private static String describe(JsonNode database) {
    if (!database.hasNonNull("trouble")) {
      return "The controller follows the database, at revision " + database.path("revision") + ".";
    }
    String trouble = "Writes are refused, because " + Cells.field(database, "trouble") + ".\n";
    JsonNode listed = database.path("differences");
    var table = new TextTable().add("KIND", "NAME", "IN THE DATABASE");
    for (JsonNode it : listed) {
      table.add(Cells.field(it, "kind"), Cells.field(it, "name"), Cells.field(it, "inDatabase"));
    }
    int more = database.path("differenceCount").asInt() - listed.size();
    return listed.isEmpty() ? trouble : trouble + "\n" + table + (more > 0 ? more + " more" : "");
  }
}
