package io.waypost.controller.internal.app.cli.client;

import io.waypost.controller.internal.api.lab.Outage;
import io.waypost.controller.internal.app.cli.rest.RestClient;
import io.waypost.controller.internal.formats.failure.Refusal;
import io.waypost.controller.internal.formats.files.Value;
import io.waypost.controller.internal.formats.forms.PathForm;
import io.waypost.engine.path.Exclusions;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;
import tools.jackson.databind.JsonNode;

/** Fails or restores parts of the demo's network. */
public abstract class OutageCommand extends ClientCommand {
  @Parameters(
      paramLabel = "WHAT",
      arity = "0..2",
      description = "A router, the two ends of a link, `link ID` or `srlg NUMBER`.")
  List<String> words = new ArrayList<>();

  @Command(name = "fail", description = "Fail a part of the demo's network.")
  public static final class Fail extends OutageCommand {
    @Override
    protected int run(RestClient api) {
      return send(api, "/lab/fail", Outage.of(words));
    }
  }

  @Command(name = "restore", description = "Restore a part of the demo's network, or all of it.")
  public static final class Restore extends OutageCommand {
    @Override
    protected int run(RestClient api) {
      return send(api, "/lab/restore", words.isEmpty() ? Outage.NONE : Outage.of(words));
    }
  }

  final int send(RestClient api, String path, Outage parts) {
    if (api.find("/lab").isEmpty()) {
      throw Refusal.notFound(api.url() + " is not a demo, so it has no network to break");
    }
    JsonNode body =
        PathForm.EXCLUSIONS.write(new Exclusions(parts.nodes(), parts.links(), parts.srlgs()));
    JsonNode answer = api.call("POST", path, body);
    Exclusions down = PathForm.EXCLUSIONS.load(Value.of(answer));
    show(answer, new Outage(down.nodes(), down.links(), down.srlgs())::describe);
    return 0;
  }
}
