package io.waypost.controller.internal.app.cli.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.waypost.controller.internal.app.cli.rest.Cells;
import io.waypost.controller.internal.app.cli.rest.RestClient;
import io.waypost.controller.internal.formats.failure.Refusal;
import io.waypost.controller.internal.formats.files.Json;
import io.waypost.controller.internal.formats.files.Quoting;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import tools.jackson.databind.JsonNode;

@Command(name = "events", description = "Show what happened and why, oldest first.")
final class EventsCommand extends ClientCommand {
  private static final long RECONNECT_MS = 1000;

  /** The controller sends a heartbeat every five seconds. */
  private static final int SILENCE_MS = 20_000;

  @Parameters(
      paramLabel = "FIELD=VALUE",
      description =
          "Only those with this type, name, tunnel, node, link, author, since or until."
              + " A bare word searches.")
  List<String> filters = new ArrayList<>();

  @Option(
      names = "--limit",
      paramLabel = "N",
      order = 1,
      description = "How many past ones. Default: 20.")
  int limit = 20;

  @Option(
      names = {"-f", "--follow"},
      order = 2,
      description = "Go on showing new ones, across restarts; with --json, one a line.")
  boolean follow;

  private long lastId;

  @Override
  protected int run(RestClient api) {
    if (limit < 0) {
      throw Refusal.malformed("--limit is at least 0");
    }
    String query = RestClient.query(filters, "search");
    if (follow) {
      // Taken first, so that nothing falls between the past ones and the stream.
      api.list("/events", 1, count -> {}).forEach(newest -> lastId = newest.path("id").asLong());
    }
    List<JsonNode> past =
        new ArrayList<>(limit == 0 ? List.of() : api.list("/events" + query, limit, count -> {}));
    Collections.reverse(past);
    if (json && !follow) {
      out().println(Json.indented(Json.object().set("items", Json.array().addAll(past))));
      return 0;
    }
    for (JsonNode event : past) {
      print(event);
      lastId = Math.max(lastId, event.path("id").asLong());
    }
    return follow ? follow(api, "/events/stream" + query) : 0;
  }

  private int follow(RestClient api, String path) {
    boolean lost = false;
    while (!out().checkError()) {
      var headers = Map.of("Accept", "text/event-stream", "Last-Event-ID", String.valueOf(lastId));
      try (var lines =
          new BufferedReader(
              new InputStreamReader(api.open("GET", path, null, headers, SILENCE_MS), UTF_8))) {
        lost = false;
        read(lines);
      } catch (IOException | Refusal e) {
        if (e instanceof Refusal refusal && refusal.kind() != Refusal.Kind.UNAVAILABLE) {
          throw refusal;
        }
        if (!lost) {
          err().println("lost the controller, and trying again: " + e.getMessage());
        }
        lost = true;
      }
      try {
        Thread.sleep(RECONNECT_MS);
      } catch (InterruptedException e) {
        break;
      }
    }
    return 0;
  }

  /** Server-sent events: fields on lines, and an empty line after each event. */
  private void read(BufferedReader lines) throws IOException {
    long id = lastId;
    var data = new StringBuilder();
    for (String line = lines.readLine();
        line != null && !out().checkError();
        line = lines.readLine()) {
      if (line.startsWith("id:")) {
        id = Long.parseLong(line.substring("id:".length()).strip());
      } else if (line.startsWith("data:")) {
        data.append(line, "data:".length(), line.length());
      } else if (line.isEmpty()) {
        if (!data.isEmpty()) {
          print(Json.parse(data.toString()));
        }
        data.setLength(0);
        lastId = id;
      }
    }
  }

  private void print(JsonNode event) {
    if (json) {
      out().println(Json.text(event));
      return;
    }
    String head = Cells.time(event.path("time")) + Cells.fill("  {type}  ", event);
    String subject = Cells.fill("{kind} {name}: ", event.path("subject"));
    out().println(Quoting.printable(head + subject + Cells.field(event, "cause")));
    for (String side : List.of("before", "after")) {
      if (event.has(side)) {
        out().printf("    %-7s %s%n", side, Quoting.printable(Cells.route(event.path(side))));
      }
    }
    if (event.has("answer")) {
      out().println("    router  " + Quoting.printable(Cells.field(event, "answer")));
    }
  }
}
