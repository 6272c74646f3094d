package io.waypost.controller.internal.app.cli.client;

import io.waypost.controller.internal.app.cli.rest.Progress;
import io.waypost.controller.internal.app.cli.rest.RestClient;
import io.waypost.controller.internal.formats.failure.Failure;
import io.waypost.controller.internal.formats.files.Json;
import io.waypost.controller.internal.formats.files.Yaml;
import java.util.List;
import java.util.function.IntConsumer;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import tools.jackson.databind.node.ObjectNode;

@Command(
    name = "export",
    description =
        "Print the tunnels, trees, groups, profiles, templates and policies as a file for apply.")
final class ExportCommand extends ClientCommand {
  @Option(
      names = "--csv",
      order = 1,
      description = "Print only the tunnels, as CSV. Default: YAML.")
  boolean csv;

  @Override
  protected int run(RestClient api) {
    if (csv) {
      out().print(TunnelTable.write(written(api, Kind.TUNNELS)));
    } else {
      ObjectNode file = Json.object();
      for (Kind kind : Kind.values()) {
        file.putArray(kind.plural()).addAll(written(api, kind));
      }
      show(file, () -> Yaml.text(file));
    }
    if (out().checkError()) {
      throw new Failure("the export is incomplete: its output could not be written");
    }
    return 0;
  }

  private List<ObjectNode> written(RestClient api, Kind kind) {
    try (Progress progress = progress("reading " + kind.plural())) {
      IntConsumer counted = count -> progress.say("read " + count + " " + kind.plural());
      return api.list(kind.collection(), Integer.MAX_VALUE, counted).stream()
          .filter(view -> Kind.isWanted(view) && !view.has("template") && !view.has("owner"))
          .map(kind::written)
          .toList();
    }
  }
}
