package io.waypost.controller.internal.app.cli.client;

import io.waypost.controller.internal.app.cli.rest.Cells;
import io.waypost.controller.internal.app.cli.rest.Progress;
import io.waypost.controller.internal.app.cli.rest.RestClient;
import io.waypost.controller.internal.app.cli.rest.WaitOption;
import io.waypost.controller.internal.formats.files.Json;
import io.waypost.controller.internal.formats.files.TextTable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

@Command(
    name = "tunnel",
    subcommands = {
      TunnelCommand.Create.class,
      TunnelCommand.Show.class,
      TunnelCommand.All.class,
      TunnelCommand.Delete.class
    })
final class TunnelCommand {
  private static final String TUNNELS = "/tunnels";

  @Command(
      name = "create",
      modelTransformer = RequestOptions.ForTunnels.class,
      description =
          "Ask for a tunnel, and wait until it is up. Exits 1 if it has no path or failed; it is kept all the same.")
  static final class Create extends CreateCommand {
    @Parameters(
        index = "1",
        paramLabel = "SOURCE",
        description = "The head-end, by name or address.",
        completionCandidates = NodeCandidates.class)
    String source = "";

    @Parameters(
        index = "2",
        paramLabel = "DESTINATION",
        description = "The tail-end, by name or address.",
        completionCandidates = NodeCandidates.class)
    String destination = "";

    @Option(names = "--bidirectional", order = 2, description = "Add the reverse LSP, co-routed.")
    boolean bidirectional;

    @Option(
        names = "--tag",
        paramLabel = "KEY=VALUE",
        order = 8,
        description = "A label to filter by.")
    Map<String, String> tags = new LinkedHashMap<>();

    @Override
    protected int run(RestClient api) {
      ObjectNode body = Json.object().put("bidirectional", bidirectional ? Boolean.TRUE : null);
      tags.forEach(body.putObject("tags")::put);
      body.removeNulls().setAll(RequestOptions.request(spec, api, source, destination));
      JsonNode tunnel = create(api, TUNNELS, body, "pending", now -> "waiting for the router");
      show(tunnel, () -> describe(tunnel));
      return List.of("no-path", "failed").contains(tunnel.path("state").asString()) ? 1 : 0;
    }
  }

  @Command(name = "show", description = "Show a tunnel's state, constraints and paths.")
  static final class Show extends NamedCommand {
    @Override
    protected int run(RestClient api) {
      return showFrom(api, TUNNELS, TunnelCommand::describe);
    }
  }

  @Command(name = "list", description = "List tunnels. A bare word is a state.")
  static final class All extends ListCommand {
    All() {
      super(
          TUNNELS,
          "state",
          Shown.of("NAME", "name"),
          Shown.of("STATE", "state"),
          Shown.of("FROM", "source"),
          Shown.of("TO", "destination"),
          Shown.of("BANDWIDTH", "bandwidthBps"),
          Shown.of("PRIORITY", "setupPriority"),
          new Shown("ROUTE", "route", tunnel -> Cells.route(tunnel.path("path"))),
          new Shown("NOTE", "note", tunnel -> Cells.note(tunnel, "reason", "flag")));
    }
  }

  @Command(
      name = "delete",
      description = "Delete a tunnel, and wait until its router has confirmed.")
  static final class Delete extends NamedCommand {
    @Mixin WaitOption patience = new WaitOption();

    @Override
    protected int run(RestClient api) {
      patience.check();
      String path = RestClient.item(TUNNELS, name);
      api.call("DELETE", path, null);
      boolean gone;
      try (Progress unused = progress("waiting for the router")) {
        gone = patience.until(api.find(path), () -> api.find(path), Optional::isEmpty).isEmpty();
      }
      return gone
          ? tell("deleted", "is deleted")
          : tell("deleting", "goes once its router has confirmed");
    }
  }

  private static TextTable describe(JsonNode tunnel) {
    var table = new TextTable().add("tunnel", Cells.field(tunnel, "name"));
    table.add(
        "state", (Cells.fill("{state}  ", tunnel) + Cells.note(tunnel, "reason", "flag")).strip());
    var asked = new StringJoiner(", ");
    Cells.flattened(Kind.TUNNELS.written(tunnel).without(List.of("name", "source", "destination")))
        .forEach((field, value) -> asked.add(field + " " + Cells.withUnit(field, value)));
    table.add("ends", Cells.fill("{source} to {destination}", tunnel));
    table.add("asked", asked.toString());
    for (JsonNode lsp : tunnel.path("lsps")) {
      if (lsp.has("path")) {
        Cells.describe(lsp.path("path"), Cells.field(lsp, "role"), table);
      } else if (tunnel.path("lsps").size() > 1) {
        table.add(
            Cells.field(lsp, "role"), Cells.fill("{state}  ", lsp) + Cells.note(lsp, "reason"));
      }
    }
    return table;
  }
}
