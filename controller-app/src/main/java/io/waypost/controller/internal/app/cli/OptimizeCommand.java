package io.waypost.controller.internal.app.cli;

import io.waypost.controller.internal.app.cli.rest.BaseCommand;
import io.waypost.controller.internal.formats.failure.Refusal;
import io.waypost.controller.internal.formats.files.Json;
import io.waypost.controller.internal.formats.files.Units;
import io.waypost.controller.internal.formats.forms.DemandFile;
import io.waypost.engine.optimization.MatrixOptimizer;
import io.waypost.engine.optimization.MatrixPlan;
import io.waypost.engine.optimization.MatrixPlan.Step;
import io.waypost.engine.optimization.OptimizationOptions;
import io.waypost.engine.optimization.Progress;
import io.waypost.engine.optimization.TrafficDemand;
import io.waypost.engine.topology.Topology;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

@Command(
    name = "optimize",
    description =
        "Find segment lists that give a traffic matrix the lowest maximum link utilisation,"
            + " with no controller.")
final class OptimizeCommand extends BaseCommand {
  @Option(
      names = "--topology",
      required = true,
      paramLabel = "FILE",
      description = "The network, in any format of docs/files.md.")
  Path topologyFile = Path.of("");

  @Mixin ReadingOptions reading = new ReadingOptions();

  @Option(
      names = "--demands",
      required = true,
      paramLabel = "FILE",
      description =
          "CSV or xlsx with the columns name, source, destination and bandwidthBps, or as a square matrix; or SNDlib, REPETITA or TopoHub.")
  Path demandsFile = Path.of("");

  @Option(
      names = "--time-limit",
      paramLabel = "TIME",
      description = "For all work after the files are read. Default: 1s.")
  String timeLimit = "1s";

  @Option(
      names = "--max-segments",
      paramLabel = "N",
      description = "The longest segment list; a head-end's MSD may be lower. Default: 5.")
  int maxSegments = 5;

  @Option(names = "--max-moves", paramLabel = "N", description = "Move at most so many demands.")
  int maxMoves = Integer.MAX_VALUE;

  @Option(
      names = "--target-utilization",
      paramLabel = "U",
      description = "Reach this maximum, such as 0.8, with the fewest moves, and go no lower.")
  double target;

  @Option(
      names = "--tolerance",
      paramLabel = "PART",
      description =
          "How far the maximum may exceed the lowest found, to save moves. Default: 0.001.")
  double tolerance = OptimizationOptions.DEFAULT.tolerance();

  @Option(names = "--threads", paramLabel = "N", description = "Default: one for each core.")
  int threads = OptimizationOptions.DEFAULT.threads();

  @Option(
      names = "--progress",
      arity = "0..1",
      fallbackValue = "true",
      paramLabel = "true|false",
      description = "Show progress on standard error. Default: if that is a terminal.")
  boolean progress = standardErrorIsTerminal();

  @Override
  public Integer call() {
    OptimizationOptions options = options();
    Topology topology = reading.topology(topologyFile, err()).topology();
    if (topology.links().stream().noneMatch(link -> link.srCapacityBps() > 0)) {
      throw Refusal.impossible(topologyFile + ": no link has a capacityBps, so none can be busy");
    }
    List<DemandFile.Row> rows = reading.demands(demandsFile, topology, err());
    List<TrafficDemand> demands = new ArrayList<>(rows.size());
    for (DemandFile.Row row : rows) {
      demands.add(new TrafficDemand(row.source(), row.destination(), row.bandwidthBps()));
    }
    MatrixPlan plan = MatrixOptimizer.optimize(topology, demands, maxSegments, options);
    if (progress) {
      show(new Progress(plan.maxUtilization(), plan.lowerBound(), plan.moves().size()));
      err().println();
    }
    if (!plan.unreachable().isEmpty()) {
      err()
          .println(
              "waypost: the IGP cannot deliver "
                  + plan.unreachable().size()
                  + " of the demands; they are listed as unreachable and load no link");
    }
    out().println(Json.text(write(plan, topology, rows)));
    return out().checkError() ? 1 : 0;
  }

  private OptimizationOptions options() {
    if (maxSegments < 1 || maxSegments > MatrixOptimizer.MAX_SEGMENTS) {
      throw Refusal.impossible(
          "--max-segments is 1 to " + MatrixOptimizer.MAX_SEGMENTS + ", not " + maxSegments);
    }
    var start = OptimizationOptions.DEFAULT;
    var timed = checked("--time-limit", () -> start.withTimeLimit(Units.duration(timeLimit)));
    var capped = checked("--max-moves", () -> timed.withMaxMoves(maxMoves));
    var aimed = checked("--target-utilization", () -> capped.withTargetUtilization(target));
    var tolerant = checked("--tolerance", () -> aimed.withTolerance(tolerance));
    var all = checked("--threads", () -> tolerant.withThreads(threads));
    return progress ? all.withProgress(this::show) : all;
  }

  private static OptimizationOptions checked(String option, Supplier<OptimizationOptions> change) {
    try {
      return change.get();
    } catch (IllegalArgumentException | Refusal e) {
      throw Refusal.impossible(option + ": " + e.getMessage());
    }
  }

  /** {@link System#console} is null once the plan goes to a file, so Linux is asked directly. */
  @SuppressWarnings("SystemConsoleNull") // It is null without a terminal on Java 17.
  private static boolean standardErrorIsTerminal() {
    try {
      String device = Files.readSymbolicLink(Path.of("/proc/self/fd/2")).toString();
      return device.startsWith("/dev/pts/") || device.startsWith("/dev/tty");
    } catch (IOException e) {
      return System.console() != null;
    }
  }

  private void show(Progress now) {
    err()
        .printf(
            Locale.ROOT,
            "\rbusiest link %.1f%%, never below %.1f%%, %d moved    ",
            100 * now.maxUtilization(),
            100 * now.lowerBound(),
            now.moves());
    err().flush();
  }

  private static ObjectNode write(MatrixPlan plan, Topology topology, List<DemandFile.Row> rows) {
    ObjectNode json =
        Json.object()
            .put("maxUtilizationBefore", Math.round(plan.maxUtilizationBefore() * 1e6) / 1e6)
            .put("maxUtilization", Math.round(plan.maxUtilization() * 1e6) / 1e6)
            .put("lowerBound", Math.floor(plan.lowerBound() * 1e6) / 1e6);
    ArrayNode moves = json.putArray("moves");
    for (MatrixPlan.Move move : plan.moves()) {
      ArrayNode segments =
          moves.addObject().put("demand", rows.get(move.demand()).name()).putArray("segments");
      for (Step step : move.segments()) {
        if (step instanceof Step.ToNode to) {
          segments.addObject().put("type", "node").put("node", topology.node(to.node()).name());
        } else if (step instanceof Step.OverLink over) {
          segments
              .addObject()
              .put("type", "adjacency")
              .put("link", topology.link(over.link()).id());
        }
      }
    }
    if (!plan.unreachable().isEmpty()) {
      ArrayNode names = json.putArray("unreachable");
      plan.unreachable().forEach(demand -> names.add(rows.get(demand).name()));
    }
    return json;
  }
}
