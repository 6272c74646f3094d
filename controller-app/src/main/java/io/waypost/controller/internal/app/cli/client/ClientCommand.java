package io.waypost.controller.internal.app.cli.client;

import io.waypost.controller.internal.app.cli.rest.BaseCommand;
import io.waypost.controller.internal.app.cli.rest.Connection;
import io.waypost.controller.internal.app.cli.rest.Progress;
import io.waypost.controller.internal.app.cli.rest.RestClient;
import io.waypost.controller.internal.formats.files.Json;
import java.util.function.Supplier;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import tools.jackson.databind.JsonNode;

/** A command that talks to a running controller, and prints for people or, with --json, scripts. */
@Command(sortOptions = false, abbreviateSynopsis = true, usageHelpWidth = 100)
public abstract class ClientCommand extends BaseCommand {
  @Option(names = "--json", order = 1000, description = "Print JSON, as the API gives it.")
  boolean json;

  @Mixin Connection connection = new Connection();

  /** Does the work and returns the exit code. */
  protected abstract int run(RestClient api);

  @Override
  public final Integer call() {
    return run(connection.open());
  }

  /** Prints the API's answer under --json, and otherwise the text for people. */
  protected final void show(JsonNode answer, Supplier<Object> forPeople) {
    out().println(json ? Json.indented(answer) : forPeople.get().toString().stripTrailing());
  }

  /** Shows that something is going on, if it takes more than a moment. Close it before printing. */
  protected final Progress progress(String what) {
    return new Progress(err(), what);
  }

  protected final JsonNode postSlowly(RestClient api, String what, String path, JsonNode body) {
    try (Progress unused = progress(what)) {
      return api.call("POST", path, body);
    }
  }
}
