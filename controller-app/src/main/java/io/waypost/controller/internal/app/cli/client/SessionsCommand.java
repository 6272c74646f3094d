package io.waypost.controller.internal.app.cli.client;

import io.waypost.controller.internal.app.cli.rest.Cells;
import picocli.CommandLine.Command;

@Command(name = "sessions", description = "List PCEP and BGP sessions. A bare word is a protocol.")
final class SessionsCommand extends ListCommand {
  SessionsCommand() {
    super(
        "/sessions",
        "protocol",
        Shown.of("PROTOCOL", "protocol"),
        Shown.of("PEER", "peer"),
        Shown.of("STATE", "state"),
        new Shown("SINCE", "since", session -> Cells.time(session.path("since"))),
        Shown.of("DIALECT", "dialect"),
        Shown.of("ERRORS", "errorCount"),
        Shown.of("LAST CLOSE", "lastClose"));
  }
}
