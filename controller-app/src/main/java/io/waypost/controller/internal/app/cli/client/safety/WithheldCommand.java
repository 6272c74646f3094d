package io.waypost.controller.internal.app.cli.client.safety;

import io.waypost.controller.internal.app.cli.client.ListCommand;
import io.waypost.controller.internal.app.cli.rest.Cells;
import picocli.CommandLine.Command;

@Command(name = "withheld")
final class WithheldCommand extends ListCommand {
  WithheldCommand() {
    super(
        "/mode/withheld",
        "action",
        Shown.of("WOULD", "action"),
        Shown.of("ROUTER", "pcc"),
        Shown.of("LSP", "name"),
        new Shown("PATH", "after", row -> row.has("after") ? Cells.route(row.get("after")) : "-"),
        Shown.of("REASON", "reason"));
  }
}
