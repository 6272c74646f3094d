package io.waypost.controller.internal.app.cli.client;

import io.waypost.controller.internal.app.cli.rest.Cells;
import io.waypost.controller.internal.app.cli.rest.RestClient;
import io.waypost.controller.internal.formats.files.TextTable;
import picocli.CommandLine.Command;
import tools.jackson.databind.JsonNode;

@Command(name = "status")
final class StatusCommand extends ClientCommand {
  @Override
  protected int run(RestClient api) {
    JsonNode status = api.get("/status");
    var table = new TextTable().add("controller", api.url());
    status
        .propertyNames()
        .forEach(
            name ->
                table.add(
                    name,
                    name.equals("hold")
                        ? Cells.field(status.get(name), "reason")
                        : Cells.field(status, name)));
    show(status, () -> table);
    return 0;
  }
}
