package io.waypost.controller.internal.app.cli.client;

import io.waypost.controller.internal.app.cli.rest.Cells;
import io.waypost.controller.internal.app.cli.rest.LinkNames;
import io.waypost.controller.internal.app.cli.rest.RestClient;
import io.waypost.controller.internal.formats.failure.Refusal;
import io.waypost.controller.internal.formats.failure.Spelling;
import io.waypost.controller.internal.formats.files.Json;
import io.waypost.controller.internal.formats.files.Quoting;
import io.waypost.controller.internal.formats.files.TextFile;
import io.waypost.controller.internal.formats.files.TextTable;
import io.waypost.controller.internal.formats.files.Value;
import io.waypost.controller.internal.formats.forms.CommonFields;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

@Command(
    name = "simulate",
    description = "Show what a failure or a change would do. Nothing is changed.")
final class SimulateCommand extends ClientCommand {
  @Mixin ResourceOptions failed = new ResourceOptions();

  @Option(
      names = "--igp-metric",
      paramLabel = "LINK=N",
      order = 4,
      description = "Give a circuit another IGP metric.")
  Map<String, String> igpMetrics = new LinkedHashMap<>();

  @Option(
      names = "--te-metric",
      paramLabel = "LINK=N",
      order = 5,
      description = "Give a circuit another TE metric.")
  Map<String, String> teMetrics = new LinkedHashMap<>();

  @Option(
      names = {"-f", "--file"},
      paramLabel = "FILE",
      order = 6,
      description = "Add the tunnels of a file for apply.")
  List<Path> files = new ArrayList<>();

  @Option(
      names = "--sweep",
      order = 7,
      description = "Fail each link, node and SRLG in turn, and rank the harm.")
  boolean sweep;

  @Option(
      names = "--limit",
      paramLabel = "N",
      order = 8,
      description = "How many of a sweep's worst to show. Default: 20.")
  int limit = 20;

  @Option(
      names = "--time-limit",
      paramLabel = "TIME",
      order = 9,
      description = "For a sweep, such as 2m.")
  @Nullable String timeLimit;

  @Override
  protected int run(RestClient api) {
    boolean named =
        !failed.namesNothing() || !igpMetrics.isEmpty() || !teMetrics.isEmpty() || !files.isEmpty();
    if (named == sweep) {
      throw Refusal.malformed(
          "give --sweep, or else some of --node, --link, --srlg, --igp-metric, --te-metric and -f");
    }
    JsonNode body = sweep ? sweepRequest() : scenario(api);
    JsonNode outcome =
        postSlowly(api, "simulating", sweep ? "/simulations/sweep" : "/simulations", body);
    show(outcome, () -> sweep ? ranking(outcome) : consequences(outcome));
    return 0;
  }

  private JsonNode sweepRequest() {
    ObjectNode request = Json.object().put("limit", limit);
    Value time = Value.of(Json.object().put("--time-limit", timeLimit)).get("--time-limit");
    time.ifPresent(given -> request.put("timeLimitMs", given.milliseconds(Integer.MAX_VALUE)));
    return request;
  }

  private JsonNode scenario(RestClient api) {
    ObjectNode scenario = Json.object().set("fail", failed.json(api));
    ArrayNode changes = scenario.putArray("change");
    addChanges(api, "igpMetric", igpMetrics, changes);
    addChanges(api, "teMetric", teMetrics, changes);
    ArrayNode tunnels = scenario.putArray("tunnels");
    for (ApplyItem item : ApplyItem.readAll(files.stream().map(TextFile::read).toList())) {
      if (item.kind() != Kind.TUNNELS) {
        throw item.refused("only tunnels can be simulated; apply this first");
      }
      ObjectNode tunnel = tunnels.addObject().put("name", item.name());
      item.document().json().forEachEntry(tunnel::putIfAbsent);
    }
    return scenario;
  }

  private static void addChanges(
      RestClient api, String field, Map<String, String> metrics, ArrayNode changes) {
    metrics.forEach(
        (name, metric) -> {
          long number =
              CommonFields.unsigned(Value.of(Json.object().put(field, metric)).get(field));
          LinkNames.resolve(api, List.of(name))
              .forEach(id -> changes.addObject().put("link", id).put(field, number));
        });
  }

  private static String consequences(JsonNode outcome) {
    var table = new TextTable();
    for (String fate : List.of("lost", "unplaced", "moved", "placed")) {
      for (JsonNode lsp : outcome.path(fate)) {
        table.add(
            fate,
            Cells.field(lsp, "name"),
            Cells.field(lsp, "bandwidthBps"),
            lsp.has("after") ? Cells.route(lsp.path("after")) : Cells.field(lsp, "reason"));
      }
    }
    for (JsonNode group : outcome.path("groups")) {
      table.add("group", Cells.field(group, "name"), "", Cells.field(group, "reason"));
    }
    String text =
        table + Cells.fill("{movedCount} would move and {lostCount} be lost ({lostBps})", outcome);
    JsonNode fullest = outcome.path("fullestLinks").path(0);
    String link = "; the fullest link would be " + Quoting.printable(Cells.field(fullest, "link"));
    return fullest.isMissingNode()
        ? text
        : text + link + ", at " + percent(fullest.path("utilization"));
  }

  private static String ranking(JsonNode outcome) {
    var table =
        new TextTable("KIND", "FAILURE", "LOST", "LOST RATE", "MOVED", "FULLEST", "LOST LSPS");
    for (JsonNode failure : outcome.path("failures")) {
      table.add(
          Cells.field(failure, "kind"),
          Cells.field(failure, "name"),
          Cells.field(failure, "lost"),
          Cells.field(failure, "lostBps"),
          Cells.field(failure, "moved"),
          percent(failure.path("maxUtilization")),
          Spelling.shortened(Cells.field(failure, "lostLsps")));
    }
    String advice = outcome.path("complete").asBoolean() ? "" : "; see --time-limit";
    return table + Cells.fill("{tried} of {total} failures tried", outcome) + advice;
  }

  private static String percent(JsonNode fraction) {
    return Math.round(100 * fraction.asDouble(0)) + "%";
  }
}
