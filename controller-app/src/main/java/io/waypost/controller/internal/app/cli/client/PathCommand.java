package io.waypost.controller.internal.app.cli.client;

import io.waypost.controller.internal.app.cli.rest.Cells;
import io.waypost.controller.internal.app.cli.rest.RestClient;
import io.waypost.controller.internal.formats.failure.Refusal;
import io.waypost.controller.internal.formats.files.Json;
import io.waypost.controller.internal.formats.files.TextTable;
import io.waypost.engine.group.GroupRequest;
import java.util.Collections;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

@Command(
    name = "path",
    modelTransformer = RequestOptions.class,
    description =
        "Compute a path, or several disjoint ones, and reserve nothing. Exits 1 if there is none.")
final class PathCommand extends ClientCommand {
  @Parameters(
      index = "0",
      paramLabel = "SOURCE",
      description = "The head-end, by name or address.",
      completionCandidates = NodeCandidates.class)
  String source = "";

  @Parameters(
      index = "1",
      paramLabel = "DESTINATION",
      description = "The tail-end, by name or address.",
      completionCandidates = NodeCandidates.class)
  String destination = "";

  @Option(
      names = "--disjoint",
      paramLabel = "KIND",
      order = 1,
      description = "Paths that share no link, node, srlg or srlg-node.")
  @Nullable String disjoint;

  @Option(
      names = "--count",
      paramLabel = "N",
      order = 2,
      description = "How many disjoint paths: 2 to 4.")
  @Nullable Integer count;

  @Option(names = "--loose", order = 3, description = "Share as little as possible, if they must.")
  boolean loose;

  @Override
  protected int run(RestClient api) {
    ObjectNode request = RequestOptions.request(spec, api, source, destination);
    boolean group = disjoint != null || count != null || loose;
    JsonNode body = group ? group(request) : request;
    JsonNode answer =
        postSlowly(api, "computing", group ? "/paths/compute-group" : "/paths/compute", body);
    show(answer, () -> describe(answer));
    return answer.has("reason") ? 1 : 0;
  }

  private JsonNode group(ObjectNode member) {
    int size = count == null ? 2 : count;
    if (size < 2 || size > GroupRequest.MAX_MEMBERS) {
      throw Refusal.impossible("--count is from 2 to " + GroupRequest.MAX_MEMBERS);
    }
    ObjectNode group = Json.object().set("timeLimitMs", member.remove("timeLimitMs"));
    group.putObject("diversity").put("type", disjoint).put("strict", !loose);
    group.putArray("paths").addAll(Collections.nCopies(size, member));
    return group;
  }

  private static TextTable describe(JsonNode answer) {
    var table = new TextTable();
    if (answer.has("reason")) {
      String reason = Cells.field(answer, "reason");
      return table.add(reason.startsWith("no path") ? reason : "no path: " + reason);
    }
    if (answer.has("path")) {
      Cells.describe(answer.path("path"), "path", table);
    }
    for (int i = 0; i < answer.path("paths").size(); i++) {
      Cells.describe(answer.path("paths").get(i), "path " + (i + 1), table);
    }
    answer
        .path("shared")
        .forEachEntry((kind, names) -> table.add("shared " + kind, Cells.joined(names, ", ")));
    if (!answer.path("optimal").asBoolean()) {
      table.add("note", "time ran out, so there may be better; see --time-limit");
    }
    return table;
  }
}
