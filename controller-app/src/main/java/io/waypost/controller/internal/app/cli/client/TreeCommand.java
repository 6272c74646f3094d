package io.waypost.controller.internal.app.cli.client;

import io.waypost.controller.internal.app.cli.rest.Cells;
import io.waypost.controller.internal.app.cli.rest.RestClient;
import io.waypost.controller.internal.formats.files.Json;
import io.waypost.controller.internal.formats.files.TextTable;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

@Command(
    name = "tree",
    subcommands = {
      TreeCommand.Create.class,
      TreeCommand.Show.class,
      TreeCommand.All.class,
      TreeCommand.Delete.class
    })
final class TreeCommand {
  private static final String TREES = Kind.TREES.collection();

  @Command(
      name = "create",
      modelTransformer = RequestOptions.ForTrees.class,
      description = "Create a point-to-multipoint tree. Exits 1 unless it reaches every leaf.")
  static final class Create extends CreateCommand {
    @Parameters(index = "1", paramLabel = "ROOT")
    String root = "";

    @Parameters(index = "2..*", arity = "1..*", split = ",", paramLabel = "LEAF")
    List<String> leaves = new ArrayList<>();

    @Override
    protected int run(RestClient api) {
      ObjectNode body = RequestOptions.fill(spec, api, Json.object().put("root", root));
      leaves.forEach(body.putArray("leaves")::add);

      JsonNode tree = create(api, TREES, body, "pending", each -> "placing the tree");
      show(tree, () -> describe(tree));
      return List.of("computed", "up").contains(tree.path("state").asString()) ? 0 : 1;
    }
  }

  @Command(name = "show", description = "Show the path to each leaf, and each replication segment.")
  static final class Show extends NamedCommand {
    @Override
    protected int run(RestClient api) {
      return showFrom(api, TREES, TreeCommand::describe);
    }
  }

  @Command(name = "list", description = "List trees. A bare word is a state.")
  static final class All extends ListCommand {
    All() {
      super(
          TREES,
          "state",
          Shown.of("NAME", "name"),
          Shown.of("STATE", "state"),
          Shown.of("TYPE", "type"),
          Shown.of("ROOT", "root"),
          new Shown(
              "REACHED",
              "reached",
              tree -> tree.path("paths").size() + " of " + tree.path("leaves").size()),
          Shown.of("BANDWIDTH", "bandwidthBps"));
    }
  }

  @Command(name = "delete", description = "Delete a tree, and free its bandwidth and labels.")
  static final class Delete extends NamedCommand {
    @Override
    protected int run(RestClient api) {
      return deleteFrom(api, TREES, "is deleted");
    }
  }

  private static TextTable describe(JsonNode tree) {
    var table = new TextTable().add("tree", Cells.field(tree, "name"));
    for (String field : List.of("state", "reason", "type", "root", "treeId", "shape", "cost")) {
      if (tree.has(field)) {
        table.add(field.equals("treeId") ? "tree ID" : field, Cells.field(tree, field));
      }
    }
    table.add("bandwidth", Cells.field(tree, "bandwidthBps"));
    tree.path("paths").forEachEntry((leaf, path) -> table.add("to " + leaf, Cells.route(path)));
    tree.path("unreached")
        .forEachEntry((leaf, why) -> table.add("not to " + leaf, Cells.field(why, "message")));
    for (JsonNode segment : tree.path("segments")) {
      var text = new StringBuilder(Cells.field(segment, "role"));
      if (segment.has("label")) {
        text.append(", label ").append(segment.get("label").asInt());
      }
      for (JsonNode branch : segment.path("branches")) {
        text.append(
            "; [%s] to %s"
                .formatted(Cells.joined(branch.path("labels"), " "), Cells.field(branch, "to")));
      }
      table.add("at " + Cells.field(segment, "node"), text.toString());
    }
    return table;
  }
}
