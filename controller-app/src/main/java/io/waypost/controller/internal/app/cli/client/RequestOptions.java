package io.waypost.controller.internal.app.cli.client;

import io.waypost.controller.internal.app.cli.rest.LinkNames;
import io.waypost.controller.internal.app.cli.rest.RestClient;
import io.waypost.controller.internal.formats.failure.Refusal;
import io.waypost.controller.internal.formats.files.Json;
import io.waypost.controller.internal.formats.files.Quoting;
import io.waypost.controller.internal.formats.files.Yaml;
import java.util.List;
import java.util.Set;
import picocli.CommandLine.IModelTransformer;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * The constraints of a path as options. Values go to the controller as typed, so that it alone
 * decides what they mean.
 */
final class RequestOptions implements IModelTransformer {
  private record Field(String option, String label, String path, boolean list, String help) {}

  private static final List<Field> FIELDS =
      List.of(
          one("--bandwidth", "RATE", "bandwidthBps", "Such as 10G or 250M."),
          one("--objective", "METRIC", "objective", "Least igp (default), te, delay or hops."),
          one("--type", "TYPE", "type", "sr-mpls (default), rsvp-te or srv6."),
          one("--max-delay", "TIME", "bounds.delayUs", "Such as 20ms."),
          one("--min-delay", "TIME", "bounds.minDelayUs", "The least delay."),
          one("--max-igp", "N", "bounds.igp", "The highest IGP cost."),
          one("--max-te", "N", "bounds.te", "The highest TE cost."),
          one("--max-hops", "N", "bounds.hops", "The most links."),
          one("--max-sids", "N", "bounds.sids", "The most segments."),
          many("--via", "NODE", "via", "Nodes or addresses to pass, in order."),
          many("--exclude-node", "NODE", "exclude.nodes", "Nodes to keep off."),
          many(
              "--exclude-link", "LINK", "exclude.links", "Links to keep off, by id or as FROM-TO."),
          many("--exclude-srlg", "N", "exclude.srlgs", "Shared risks to keep off."),
          many(
              "--include-any",
              "GROUP",
              "affinity.includeAny",
              "Each link has one of these admin groups."),
          many("--include-all", "GROUP", "affinity.includeAll", "Each link has all of these."),
          many("--exclude-any", "GROUP", "affinity.excludeAny", "No link has any of these."),
          one("--ecmp", "BOOL", "ecmp", "Whether traffic may spread over equal paths."),
          one("--algorithm", "N", "algorithm", "A Flex-Algo number."),
          one("--encoding", "KIND", "encoding", "shortest (default), or adjacency SIDs only."),
          one("--time-limit", "TIME", "timeLimitMs", "For the search. Default: 1s."));

  private static final String SET = "--set";

  @Override
  public CommandSpec transform(CommandSpec command) {
    return add(FIELDS, command);
  }

  /** Those that apply to a tree. */
  static final class ForTrees implements IModelTransformer {
    private static final Set<String> PATHS_ONLY =
        Set.of("bounds.minDelayUs", "bounds.sids", "via", "ecmp", "algorithm", "encoding");

    @Override
    public CommandSpec transform(CommandSpec command) {
      return add(
          FIELDS.stream().filter(field -> !PATHS_ONLY.contains(field.path())).toList(), command);
    }
  }

  private static CommandSpec add(List<Field> fields, CommandSpec command) {
    int order = 100;
    for (Field field : fields) {
      OptionSpec.Builder option =
          OptionSpec.builder(field.option())
              .paramLabel(field.label())
              .description(field.help())
              .order(order++)
              .type(String.class);
      if (field.list()) {
        option.type(List.class).auxiliaryTypes(String.class).splitRegex(",");
      }
      command.addOption(option.build());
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
    for (Field field : FIELDS) {
      OptionSpec option = parsed.findOption(field.option());
      List<String> values = option == null ? List.of() : option.stringValues();
      if (field.path().equals("exclude.links")) {
        values = LinkNames.resolve(api, values);
      }
      if (!values.isEmpty()) {
        ArrayNode list = Json.array();
        values.forEach(list::add);
        Json.set(request, field.path(), field.list() ? list : list.get(0));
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

  private static Field one(String option, String label, String path, String help) {
    return new Field(option, label, path, false, help);
  }

  private static Field many(String option, String label, String path, String help) {
    return new Field(option, label, path, true, help);
  }
}
