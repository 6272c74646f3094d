package io.waypost.controller.internal.app.cli.client;

import io.waypost.controller.internal.app.cli.rest.RestClient;
import io.waypost.controller.internal.formats.files.Json;
import io.waypost.controller.internal.formats.files.Quoting;
import java.util.function.Function;
import picocli.CommandLine.Parameters;
import tools.jackson.databind.JsonNode;

/** Shows or deletes one stored document. */
abstract class NamedCommand extends ClientCommand {
  @Parameters(paramLabel = "NAME")
  String name = "";

  final int showFrom(RestClient api, String collection, Function<JsonNode, Object> describe) {
    JsonNode document = api.get(RestClient.item(collection, name));
    show(document, () -> describe.apply(document));
    return 0;
  }

  final int deleteFrom(RestClient api, String collection, String words) {
    api.call("DELETE", RestClient.item(collection, name), null);
    return tell("deleted", words);
  }

  final int tell(String state, String words) {
    JsonNode answer = Json.object().put("name", name).put("state", state);
    show(answer, () -> Quoting.printable(name) + " " + words);
    return 0;
  }
}
