package io.waypost.controller.internal.app.cli.client.safety;

import io.waypost.controller.internal.app.cli.client.ClientCommand;
import io.waypost.controller.internal.app.cli.rest.Cells;
import io.waypost.controller.internal.app.cli.rest.RestClient;
import io.waypost.controller.internal.formats.files.Json;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;
import tools.jackson.databind.JsonNode;

@Command(name = "mode")
final class ModeCommand extends ClientCommand {
  @Parameters(
      paramLabel = "MODE",
      arity = "0..1",
      description = "observe, repair-only or active. Without it, the mode is shown.")
  @Nullable String mode;

  @Override
  protected int run(RestClient api) {
    JsonNode answer =
        mode == null ? api.get("/mode") : api.call("PUT", "/mode", Json.object().put("mode", mode));
    show(answer, () -> Cells.field(answer, "mode"));
    return 0;
  }
}
