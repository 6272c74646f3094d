package io.waypost.controller.internal.app.cli.client.safety;

import io.waypost.controller.internal.app.cli.client.ClientCommand;
import io.waypost.controller.internal.app.cli.rest.Cells;
import io.waypost.controller.internal.app.cli.rest.RestClient;
import io.waypost.controller.internal.formats.files.Json;
import picocli.CommandLine.Command;
import tools.jackson.databind.JsonNode;

@Command(
    name = "hold",
    subcommands = {HoldCommand.Show.class, HoldCommand.Accept.class})
final class HoldCommand {
  @Command(name = "show", description = "Say whether teardowns and preemptions are held, and why.")
  static final class Show extends ClientCommand {
    @Override
    protected int run(RestClient api) {
      JsonNode hold = api.get("/status").path("hold");
      show(
          hold.isObject() ? hold : Json.object(),
          () ->
              hold.isObject()
                  ? "Held since " + Cells.field(hold, "since") + ": " + Cells.field(hold, "reason")
                  : "Nothing is held");
      return 0;
    }
  }

  @Command(
      name = "accept",
      description =
          "Accept the topology as it is. LSPs that have no path in it are then torn down.")
  static final class Accept extends ClientCommand {
    @Override
    protected int run(RestClient api) {
      JsonNode ended = api.call("POST", "/topology/accept", null);
      show(ended, () -> "Accepted that " + Cells.field(ended, "reason"));
      return 0;
    }
  }
}
