package io.waypost.bench.internal.published;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * Runs {@code waypost optimize} for one second with five segments on instances of
 * github.com/svissicchio/Repetita. Arguments: {@code .demands} files, each beside its {@code
 * .graph}. Where an {@code srls.csv} there has the peer's results, they are shown too.
 */
public final class TrafficMatrices {
  private TrafficMatrices() {}

  public static void main(String[] arguments) throws IOException, InterruptedException {
    if (arguments.length == 0) {
      System.err.println("usage: bench/run matrix INSTANCE.demands...");
      System.exit(2);
    }
    for (String argument : arguments) {
      Path demands = Path.of(argument);
      String name = String.valueOf(demands.getFileName()).replaceFirst("(\\.\\d+)?\\.demands$", "");
      String plan = optimize(demands.resolveSibling(name + ".graph"), demands);
      System.out.printf(
          Locale.ROOT,
          "%s: %.4f to %.4f (bound %.4f), %d moved%s%n",
          name,
          Command.numberAfter("\"maxUtilizationBefore\":", plan),
          Command.numberAfter("\"maxUtilization\":", plan),
          Command.numberAfter("\"lowerBound\":", plan),
          plan.split("\"demand\":", -1).length - 1,
          peer(demands.resolveSibling("srls.csv"), name));
    }
  }

  /** The files give bandwidth in kbit/s. */
  private static String optimize(Path graph, Path demands)
      throws IOException, InterruptedException {
    List<String[]> rows = Command.rows(graph, " ", 0);
    int nodes = Integer.parseInt(rows.get(0)[1]);
    var links = new ArrayList<String>();
    for (String[] row : rows.subList(nodes + 4, rows.size())) {
      links.add(
          """
          {"id":"l%d","from":"n%s","to":"n%s","igpMetric":%s,"capacityBps":%d}"""
              .formatted(links.size(), row[1], row[2], row[3], bps(row[4])));
    }
    var table = new StringBuilder("name,source,destination,bandwidthBps\n");
    for (String[] row : Command.rows(demands, " ", 2)) {
      table.append("%s,n%s,n%s,%d\n".formatted(row[0], row[1], row[2], bps(row[3])));
    }
    return String.join(
        "",
        Command.waypost("optimize", nodes, links)
            .add("--time-limit", "1s", "--max-segments", "5", "--demands")
            .file(".csv", table.toString())
            .run());
  }

  private static long bps(String kilobits) {
    return (long) (Double.parseDouble(kilobits) * 1000);
  }

  private static String peer(Path results, String instance) throws IOException {
    List<String[]> rows = Files.exists(results) ? Command.rows(results, ",", 1) : List.of();
    return rows.stream()
        .filter(row -> row[0].equals(instance))
        .map(
            row -> "; SRLS " + row[2] + " in 1 s, " + row[3] + " in 10 s with " + row[4] + " moved")
        .findFirst()
        .orElse("");
  }
}
