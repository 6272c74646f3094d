package io.waypost.controller.internal.app.cli.client;

import io.waypost.controller.internal.app.cli.rest.Cells;
import io.waypost.controller.internal.app.cli.rest.Progress;
import io.waypost.controller.internal.app.cli.rest.RestClient;
import io.waypost.controller.internal.formats.failure.Failure;
import io.waypost.controller.internal.formats.failure.Refusal;
import io.waypost.controller.internal.formats.files.Json;
import io.waypost.controller.internal.formats.files.Quoting;
import io.waypost.controller.internal.formats.files.TextFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.MissingNode;
import tools.jackson.databind.node.ObjectNode;

@Command(
    name = "apply",
    description = {
      "Create or change the tunnels, groups, profiles, templates and policies of a file: all of them, or none.",
      "What the file does not name is left alone."
    })
final class ApplyCommand extends ClientCommand {
  /** The API's limit on one batch. */
  private static final int MAX_WRITES = 10_000;

  private static final Pattern ABOUT_A_WRITE = Pattern.compile("(?s)writes\\[(\\d+)]: (.*)");

  @Option(
      names = {"-f", "--file"},
      paramLabel = "FILE",
      required = true,
      order = 1,
      description = "YAML or JSON as export writes it, or tunnels as CSV; - is standard input.")
  List<Path> files = new ArrayList<>();

  @Option(names = "--dry-run", order = 2, description = "Show the difference, and change nothing.")
  boolean dryRun;

  @Override
  protected int run(RestClient api) {
    List<ApplyItem> items = ApplyItem.readAll(files.stream().map(TextFile::read).toList());
    ArrayNode results = Json.array();
    try (Progress progress = progress(dryRun ? "checking" : "applying")) {
      if (items.size() <= MAX_WRITES) {
        results.addAll(send(api, items, dryRun));
      } else {
        sendInParts(api, items, results, progress);
      }
    }
    show(
        Json.object().put("dryRun", dryRun).set("results", results),
        () -> difference(items, results));
    return 0;
  }

  /** Every part is checked before any is written, each with what its tunnels may depend on. */
  private void sendInParts(
      RestClient api, List<ApplyItem> items, ArrayNode results, Progress progress) {
    List<ApplyItem> shared = items.stream().filter(item -> item.kind() != Kind.TUNNELS).toList();
    int room = MAX_WRITES - shared.size();
    if (room < 1) {
      throw Refusal.tooLarge(
          "apply takes fewer than " + MAX_WRITES + " groups and profiles at once");
    }
    for (boolean checking : dryRun ? List.of(true) : List.of(true, false)) {
      results.removeAll();
      for (int from = shared.size(); from < items.size(); from += room) {
        progress.say((checking ? "checked " : "applied ") + from + " of " + items.size());
        List<ApplyItem> part = new ArrayList<>(shared);
        part.addAll(items.subList(from, Math.min(from + room, items.size())));
        try {
          List<JsonNode> answers = send(api, part, checking);
          results.addAll(answers.subList(results.isEmpty() ? 0 : shared.size(), answers.size()));
        } catch (Refusal | Failure stop) {
          if (checking || results.isEmpty()) {
            throw stop;
          }
          throw new Failure(
              "%s; the first %d entries are applied, and applying the file again is safe"
                  .formatted(stop.getMessage(), results.size()),
              stop);
        }
      }
    }
  }

  private static List<JsonNode> send(RestClient api, List<ApplyItem> items, boolean dryRun) {
    if (items.isEmpty()) {
      return List.of();
    }
    ObjectNode batch = Json.object();
    ArrayNode writes = batch.putArray("writes");
    for (ApplyItem item : items) {
      writes
          .addObject()
          .put("method", "PUT")
          .put("path", item.path())
          .set("body", item.document().json());
    }
    try {
      return api.call("POST", dryRun ? "/batch?dryRun=true" : "/batch", batch)
          .path("results")
          .valueStream()
          .toList();
    } catch (Refusal refusal) {
      Matcher about = ABOUT_A_WRITE.matcher(refusal.getMessage());
      throw about.matches()
          ? items.get(Integer.parseInt(about.group(1))).refused(about.group(2))
          : refusal;
    }
  }

  private String difference(List<ApplyItem> items, ArrayNode results) {
    var text = new StringBuilder();
    int created = 0;
    int changed = 0;
    for (int i = 0; i < items.size(); i++) {
      ApplyItem item = items.get(i);
      JsonNode result = results.path(i);
      if (!result.path("changed").asBoolean()) {
        continue;
      }
      boolean isNew = !Kind.isWanted(result.path("before"));
      created += isNew ? 1 : 0;
      changed += isNew ? 0 : 1;
      text.append(isNew ? "+ " : "~ ").append(item).append('\n');
      if (!isNew || dryRun) {
        describeFields(
            item.kind(), isNew ? Json.object() : result.path("before"), result.path("after"), text);
      }
      JsonNode preview = result.path("after").path("preview");
      if (preview.has("state")) {
        String how =
            preview.has("path")
                ? Cells.route(preview.path("path"))
                : Cells.field(preview, "reason");
        text.append(Quoting.printable("    would be " + Cells.field(preview, "state") + ": " + how))
            .append('\n');
      }
    }
    String summary =
        dryRun
            ? "%d to create, %d to change, %d as they are; nothing was changed"
            : "%d created, %d changed, %d as they were";
    return text + summary.formatted(created, changed, items.size() - created - changed);
  }

  private static void describeFields(
      Kind kind, JsonNode before, JsonNode after, StringBuilder text) {
    Map<String, JsonNode> old = Cells.flattened(kind.written(before).without("name"));
    Map<String, JsonNode> now = Cells.flattened(kind.written(after).without("name"));
    Set<String> fields = new LinkedHashSet<>(now.keySet());
    fields.addAll(old.keySet());
    for (String field : fields) {
      JsonNode was = old.getOrDefault(field, MissingNode.getInstance());
      JsonNode is = now.getOrDefault(field, MissingNode.getInstance());
      if (!was.equals(is)) {
        // Rounding must not hide a difference.
        String unit = Cells.withUnit(field, was).equals(Cells.withUnit(field, is)) ? "" : field;
        String change =
            (old.isEmpty() ? "" : Cells.withUnit(unit, was) + " -> ") + Cells.withUnit(unit, is);
        text.append("    ").append(Quoting.printable(field + ": " + change)).append('\n');
      }
    }
  }
}
