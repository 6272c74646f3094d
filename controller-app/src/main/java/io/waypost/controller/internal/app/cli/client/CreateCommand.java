package io.waypost.controller.internal.app.cli.client;

import io.waypost.controller.internal.app.cli.rest.Progress;
import io.waypost.controller.internal.app.cli.rest.RestClient;
import io.waypost.controller.internal.app.cli.rest.WaitOption;
import io.waypost.controller.internal.formats.failure.Refusal;
import io.waypost.controller.internal.formats.files.Quoting;
import java.util.Map;
import java.util.function.Function;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import tools.jackson.databind.JsonNode;

/** Stores a named document, and never overwrites another by accident. */
abstract class CreateCommand extends ClientCommand {
  @Parameters(index = "0", paramLabel = "NAME", description = "A name of your choice.")
  String name = "";

  @Option(names = "--replace", order = 800, description = "Change it if it exists.")
  boolean replace;

  @Mixin WaitOption patience = new WaitOption();

  /** Writes the body, and returns the document once it has left the state {@code busy}. */
  final JsonNode create(
      RestClient api,
      String collection,
      JsonNode body,
      String busy,
      Function<JsonNode, String> doing) {
    patience.check();
    String path = RestClient.item(collection, name);
    JsonNode stored;
    try {
      stored = api.call("PUT", path, body, replace ? Map.of() : Map.of("If-None-Match", "*"));
    } catch (Refusal refusal) {
      throw refusal.kind() == Refusal.Kind.STALE
          ? Refusal.conflict(Quoting.quote(name) + " exists already; --replace changes it")
          : refusal;
    }
    try (Progress progress = progress(doing.apply(stored))) {
      return patience.until(
          stored,
          () -> api.get(path),
          now -> {
            progress.say(doing.apply(now));
            return !now.path("state").asString("").equals(busy);
          });
    }
  }
}
