package io.waypost.controller.internal.app.cli.client;

import io.waypost.controller.internal.app.cli.rest.Cells;
import io.waypost.controller.internal.app.cli.rest.RestClient;
import io.waypost.controller.internal.formats.files.Quoting;
import java.util.StringJoiner;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import tools.jackson.databind.JsonNode;

@Command(name = "nodes", description = "List nodes. A bare word searches names and router IDs.")
final class NodesCommand extends ListCommand {
  @Option(names = "--names", order = 3, description = "Print only the names, one a line.")
  boolean namesOnly;

  NodesCommand() {
    super(
        "/nodes",
        "search",
        Shown.of("NAME", "name"),
        Shown.of("ROUTER ID", "routerId"),
        Shown.of("SID", "sidIndex"),
        new Shown("SRGB", "srgb", NodesCommand::srgb),
        Shown.of("MSD", "msd"),
        new Shown(
            "NOTE",
            "note",
            node ->
                node.path("overloaded").asBoolean()
                    ? "overloaded"
                    : node.path("kind").asString("")));
  }

  @Override
  protected int run(RestClient api) {
    if (!namesOnly) {
      return super.run(api);
    }
    fetch(api).forEach(node -> out().print(Quoting.printable(node.path("name").asString()) + "\n"));
    return 0;
  }

  private static String srgb(JsonNode node) {
    var ranges = new StringJoiner(",").setEmptyValue(Cells.NONE);
    for (JsonNode range : node.path("srgb")) {
      int start = range.path("start").asInt();
      ranges.add(start + "-" + (start + range.path("size").asInt() - 1));
    }
    return ranges.toString();
  }
}
