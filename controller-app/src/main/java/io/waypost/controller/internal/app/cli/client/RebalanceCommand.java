package io.waypost.controller.internal.app.cli.client;

import io.waypost.controller.internal.app.cli.rest.Cells;
import io.waypost.controller.internal.app.cli.rest.Progress;
import io.waypost.controller.internal.app.cli.rest.RestClient;
import io.waypost.controller.internal.formats.files.Json;
import io.waypost.controller.internal.formats.files.TextTable;
import io.waypost.controller.internal.formats.files.Units;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

@Command(
    name = "rebalance",
    description = "Plan and apply moves that lower the busiest link of a running network.",
    subcommands = {
      RebalanceCommand.Plan.class,
      RebalanceCommand.Apply.class,
      RebalanceCommand.Show.class,
      RebalanceCommand.Discard.class,
      RebalanceCommand.Plans.class
    })
final class RebalanceCommand {
  private static final String PLANS = "/optimizations";
  private static final int LINKS_SHOWN = 15;
  private static final long POLL_MS = 250;

  @Command(name = "plan", description = "Make a plan and show before and after. Nothing moves.")
  static final class Plan extends ClientCommand {
    @Option(names = "--traffic", paramLabel = "KIND", description = "booked (default) or measured.")
    @Nullable String traffic;

    @Option(names = "--max-moves", paramLabel = "N", description = "Move at most so many LSPs.")
    @Nullable Integer maxMoves;

    @Option(
        names = "--target-utilization",
        paramLabel = "U",
        description = "Reach this maximum, such as 0.8, with the fewest moves, and go no lower.")
    @Nullable Double target;

    @Option(names = "--time-limit", paramLabel = "TIME", description = "Default: 1s.")
    String timeLimit = "1s";

    @Override
    protected int run(RestClient api) {
      ObjectNode goal =
          Json.object()
              .put("traffic", traffic)
              .put("maxMoves", maxMoves)
              .put("targetUtilization", target)
              .put("timeLimitMs", Units.duration(timeLimit).toMillis());
      JsonNode plan = postSlowly(api, "planning", PLANS, goal);
      show(plan, () -> describe(plan));
      return 0;
    }
  }

  /** A command about one plan. */
  abstract static class OnePlan extends ClientCommand {
    @Parameters(paramLabel = "PLAN", description = "The id of a plan.")
    String id = "";

    final String path() {
      return PLANS + "/" + RestClient.escape(id);
    }
  }

  @Command(
      name = "apply",
      description = "Apply a plan and follow it. Exits 1 if it stops part-way.")
  static final class Apply extends OnePlan {
    @Override
    protected int run(RestClient api) {
      JsonNode plan = follow(api, api.call("POST", path() + "/apply", Json.object()));
      show(plan, () -> figures(plan));
      return plan.path("state").asString().equals("applied") ? 0 : 1;
    }

    private JsonNode follow(RestClient api, JsonNode started) {
      try (Progress progress = progress("applying")) {
        // The list leaves out the moves, of which there may be thousands.
        for (List<JsonNode> now = List.of(started); !now.isEmpty(); ) {
          progress.say("moved " + moved(now.get(0)));
          LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(POLL_MS));
          now = api.list(PLANS + "?state=applying&id=" + RestClient.escape(id));
        }
      }
      return api.get(path());
    }
  }

  @Command(name = "show", description = "Show a plan, and how far it has been applied.")
  static final class Show extends OnePlan {
    @Override
    protected int run(RestClient api) {
      JsonNode plan = api.get(path());
      show(plan, () -> describe(plan));
      return 0;
    }
  }

  @Command(name = "discard", description = "Forget a plan, or stop one that is being applied.")
  static final class Discard extends OnePlan {
    @Override
    protected int run(RestClient api) {
      JsonNode answer = api.call("DELETE", path(), null);
      show(answer, () -> api.find(path()).isPresent() ? "stopping " + id : "discarded " + id);
      return 0;
    }
  }

  @Command(name = "list", description = "List the latest plans, those of congestion relief too.")
  static final class Plans extends ListCommand {
    Plans() {
      super(
          PLANS,
          "id",
          Shown.of("PLAN", "id"),
          Shown.of("STATE", "state"),
          new Shown("CREATED", "created", plan -> Cells.time(plan.path("created"))),
          Shown.of("BY", "createdBy"),
          new Shown(
              "BEFORE", "maxUtilizationBefore", plan -> percent(plan, "maxUtilizationBefore")),
          new Shown("AFTER", "maxUtilization", plan -> percent(plan, "maxUtilization")),
          new Shown("MOVED", "movesDone", RebalanceCommand::moved));
    }
  }

  private static String describe(JsonNode plan) {
    var text = new StringJoiner("\n\n").add(figures(plan).toString().stripTrailing());
    var links = new TextTable().add("LINK", "FROM", "TO", "CAPACITY", "BEFORE", "AFTER");
    for (JsonNode link : plan.path("links").valueStream().limit(LINKS_SHOWN).toList()) {
      links.add(
          Cells.field(link, "id"),
          Cells.field(link, "from"),
          Cells.field(link, "to"),
          Cells.field(link, "capacityBps"),
          percent(link, "before"),
          percent(link, "after"));
    }
    if (plan.path("links").size() > LINKS_SHOWN) {
      links.add("and " + (plan.path("links").size() - LINKS_SHOWN) + " more; see --json");
    }
    var moves = new TextTable().add("LSP", "TRAFFIC", "BEFORE", "AFTER");
    for (JsonNode move : plan.path("moves")) {
      moves.add(
          Cells.field(move, "name"),
          Cells.field(move, "trafficBps"),
          Cells.route(move.path("before")),
          Cells.route(move.path("after")));
    }
    if (!plan.path("links").isEmpty()) {
      text.add(links.toString().stripTrailing());
    }
    if (plan.path("moves").isEmpty()) {
      return text.add("No move was found that helps.").toString();
    }
    text.add(moves.toString().stripTrailing());
    if (plan.path("state").asString().equals("proposed")) {
      text.add("To apply it: waypost rebalance apply " + Cells.field(plan, "id"));
    }
    return text.toString();
  }

  private static TextTable figures(JsonNode plan) {
    var table = new TextTable().add("plan", Cells.field(plan, "id"));
    table.add(
        "state", Cells.fill(plan.hasNonNull("reason") ? "{state}: {reason}" : "{state}", plan));
    table.add(
        "busiest link",
        "%s before, %s after, never below %s (%s)"
            .formatted(
                percent(plan, "maxUtilizationBefore"),
                percent(plan, "maxUtilization"),
                percent(plan, "lowerBound"),
                Cells.field(plan, "traffic")));
    table.add("moved", moved(plan));
    plan.path("kept").forEachEntry((why, count) -> table.add("cannot move", count + " " + why));
    return table;
  }

  private static String moved(JsonNode plan) {
    return plan.path("movesDone").asInt() + " of " + plan.path("moveCount").asInt();
  }

  private static String percent(JsonNode holder, String field) {
    return String.format(Locale.ROOT, "%.1f%%", 100 * holder.path(field).asDouble());
  }
}
