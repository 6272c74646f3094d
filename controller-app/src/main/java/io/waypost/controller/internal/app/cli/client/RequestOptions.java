package io.waypost.controller.internal.app.cli.client;

import io.waypost.controller.internal.app.cli.rest.LinkNames;
import io.waypost.controller.internal.app.cli.rest.RestClient;
import io.waypost.controller.internal.control.tunnel.TunnelForm;
import io.waypost.controller.internal.formats.failure.Refusal;
import io.waypost.controller.internal.formats.files.Json;
import io.waypost.controller.internal.formats.files.Quoting;
import io.waypost.controller.internal.formats.files.Yaml;
import io.waypost.controller.internal.formats.forms.Field;
import io.waypost.controller.internal.formats.forms.PathForm;
import io.waypost.controller.internal.formats.forms.TreeForm;
import java.util.List;
import java.util.Map;
import java.util.Set;
import picocli.CommandLine.IModelTransformer;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * The options that the fields of a request declare. Values go to the controller as typed, so that
 * it alone decides what they mean.
 */
final class RequestOptions implements IModelTransformer {
  /** The field that an option sets, such as {@code bounds.hops}. */
  private record Target(String path) {}

  private static final String SET = "--set";

  @Override
  public CommandSpec transform(CommandSpec command) {
    return add(PathForm.FORM.byPath(), command);
  }

  static final class ForTunnels implements IModelTransformer {
    @Override
    public CommandSpec transform(CommandSpec command) {
      return add(TunnelForm.FORM.byPath(), command);
    }
  }

  static final class ForTrees implements IModelTransformer {
    @Override
    public CommandSpec transform(CommandSpec command) {
      Map<String, Field> fields = TreeForm.FORM.byPath();
      fields.keySet().removeAll(Set.of("bounds.minDelayUs", "bounds.sids"));
      return add(fields, command);
    }
  }

  private static CommandSpec add(Map<String, Field> fields, CommandSpec command) {
    int order = 100;
    for (var field : fields.entrySet()) {
      Field.Option declared = field.getValue().asOption();
      if (declared != null) {
        OptionSpec.Builder option =
            OptionSpec.builder(declared.name())
                .paramLabel(declared.label())
                .description(declared.help())
                .order(order++)
                .userObject(new Target(field.getKey()))
                .type(String.class);
        if (field.getValue().isList()) {
          option.type(List.class).auxiliaryTypes(String.class).splitRegex(",");
        }
        command.addOption(option.build());
      }
    }
    return command.addOption(
        OptionSpec.builder(SET)
            .paramLabel("FIELD=VALUE")
            .description("Any other field of the API, with its value as YAML: tieBreak=least-fill.")
            .order(order)
            .type(List.class)
            .auxiliaryTypes(String.class)
            .build());
  }

  /** The request that the parsed options describe. */
  static ObjectNode request(CommandSpec parsed, RestClient api, String source, String destination) {
    return fill(parsed, api, Json.object().put("source", source).put("destination", destination));
  }

  /** Adds what the parsed options say to a request. */
  static ObjectNode fill(CommandSpec parsed, RestClient api, ObjectNode request) {
    for (OptionSpec option : parsed.options()) {
      if (option.userObject() instanceof Target target && !option.stringValues().isEmpty()) {
        List<String> values = option.stringValues();
        ArrayNode list = Json.array();
        (target.path().equals("exclude.links") ? LinkNames.resolve(api, values) : values)
            .forEach(list::add);
        Json.set(request, target.path(), option.isMultiValue() ? list : list.get(0));
      }
    }
    for (String assignment : parsed.findOption(SET).stringValues()) {
      String[] sides = assignment.split("=", 2);
      if (sides.length < 2 || sides[1].isBlank()) {
        throw Refusal.malformed(SET + ": expected FIELD=VALUE, not " + Quoting.quote(assignment));
      }
      Json.set(request, sides[0], Yaml.parse(SET + " " + sides[0], sides[1]));
    }
    return request;
  }
}
