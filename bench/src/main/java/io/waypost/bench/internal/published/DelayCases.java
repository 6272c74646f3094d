package io.waypost.bench.internal.published;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Times {@code waypost compute} on the cases of github.com/nothepeople/drcr. Arguments: optionally
 * {@code --peer} and that repository's built {@code main}, then files of cases, each beside its
 * {@code topo.csv}: the repository's {@code tunnel*.csv}, or a {@code cases.csv} with recorded
 * times.
 */
public final class DelayCases {
  private static final int PASSES = 3;
  private static final int MOST_CASES = 30;

  /** {@code differenceUs} is negative for a single path, and {@code cost} 0 where there is none. */
  private record Case(
      String source,
      String destination,
      long minUs,
      long maxUs,
      long differenceUs,
      long cost,
      double peerUs) {
    static Case recorded(String[] row) {
      return new Case(
          row[0],
          row[1],
          whole(row[2]),
          whole(row[3]),
          row[4].isEmpty() ? -1 : whole(row[4]),
          row[5].equals("none") ? 0 : whole(row[5]),
          Double.parseDouble(row[6]));
    }

    static Case published(String[] row) {
      return new Case(
          row[1],
          row[2],
          (long) Math.ceil(Double.parseDouble(row[3])),
          whole(row[4]),
          row[6].equals("0") ? -1 : whole(row[7]),
          whole(row[9]),
          Double.NaN);
    }

    String request() {
      String path =
          """
          "source":"n%s","destination":"n%s","type":"rsvp-te","bounds":{"minDelayUs":%d,"delayUs":%d}"""
              .formatted(source, destination, minUs, maxUs);
      return differenceUs < 0
          ? "{\"timeLimitMs\":5000," + path + "}"
          : """
            {"timeLimitMs":5000,"paths":[{%s},{%s}],"diversity":{"type":"srlg"},"minimize":"first","maxDelayDifferenceUs":%d}"""
              .formatted(path, path, differenceUs);
    }

    String forPeer() {
      String pair = differenceUs < 0 ? "0,0,-1" : "1," + differenceUs + ",2";
      return "0,%s,%s,%d,%d,0,%s,%d".formatted(source, destination, minUs, maxUs, pair, cost);
    }
  }

  private DelayCases() {}

  public static void main(String[] arguments) throws IOException, InterruptedException {
    String peer = arguments.length > 1 && arguments[0].equals("--peer") ? arguments[1] : null;
    List<String> files = Arrays.stream(arguments).skip(peer == null ? 0 : 2).toList();
    if (files.isEmpty()) {
      System.err.println("usage: bench/run delay [--peer PROGRAM] CASES.csv...");
      System.exit(2);
    }
    var ratios = new ArrayList<Double>();
    for (String file : files) {
      ratios.addAll(measure(Path.of(file), peer));
    }
    System.out.printf(
        Locale.ROOT, "all %d cases: ratio %.2f%n", ratios.size(), geometricMean(ratios));
  }

  private static List<Double> measure(Path file, @Nullable String peer)
      throws IOException, InterruptedException {
    boolean recorded = Files.readString(file).startsWith("source");
    List<Case> cases =
        Command.rows(file, ",", 1).stream()
            .map(recorded ? Case::recorded : Case::published)
            .filter(each -> each.minUs <= each.maxUs)
            .limit(MOST_CASES)
            .toList();
    Path topology = file.resolveSibling("topo.csv");
    List<String> answers = compute(topology, cases);
    var ours = new ArrayList<Double>();
    var theirs = new ArrayList<Double>();
    var ratios = new ArrayList<Double>();
    int right = 0;
    for (Case each : cases) {
      String answer = answers.get(answers.size() - cases.size() + ours.size());
      double cost = answer.contains("no-path") ? 0 : Command.numberAfter("\"igp\":", answer);
      right += answer.contains("\"optimal\":true") && (long) cost == each.cost ? 1 : 0;
      double us = Math.max(1, Command.numberAfter("\"computeUs\":", answer));
      double peerUs = peer == null ? each.peerUs : peerUs(peer, topology, each);
      ours.add(us);
      theirs.add(peerUs);
      ratios.add(us / peerUs);
    }
    System.out.printf(
        Locale.ROOT,
        "%s: %d of %d optimal, %.0f us against %.0f us, ratio %.2f%n",
        file,
        right,
        cases.size(),
        geometricMean(ours),
        geometricMean(theirs),
        geometricMean(ratios));
    return ratios;
  }

  private static List<String> compute(Path topology, List<Case> cases)
      throws IOException, InterruptedException {
    var links = new ArrayList<String>();
    int nodes = 0;
    for (String[] row : Command.rows(topology, ",", 1)) {
      nodes = Math.max(nodes, 1 + Math.max(Integer.parseInt(row[1]), Integer.parseInt(row[2])));
      // The set treats the two directions as unrelated, so their interfaces do not mirror.
      int number = 2 * links.size() + 1;
      links.add(
          """
          {"id":"l%d","from":"n%s","to":"n%s","localId":%d,"remoteId":%d,"igpMetric":%d,"delayUs":%d,"srlgs":[%s]}"""
              .formatted(
                  number,
                  row[1],
                  row[2],
                  number,
                  number + 1,
                  whole(row[4]),
                  whole(row[6]),
                  row.length > 8 ? String.join(",", row[8].split("\\|", 0)) : ""));
    }
    String pass = cases.stream().map(Case::request).collect(Collectors.joining("\n"));
    return Command.waypost("compute", nodes, links)
        .add("--requests")
        .file(".jsonl", String.join("\n", Collections.nCopies(PASSES, pass)))
        .run();
  }

  /** The median of three runs in one process, by the peer's own clock. */
  private static double peerUs(String peer, Path topology, Case each)
      throws IOException, InterruptedException {
    return new Command(peer, topology.toString())
            .file(".csv", "header\n" + (each.forPeer() + "\n").repeat(PASSES))
            .add(each.differenceUs < 0 ? "1" : "6", "0")
            .run()
            .stream()
            .filter(line -> line.contains("Pulse takes:"))
            .mapToDouble(line -> 1000 * Command.numberAfter("takes:", line))
            .sorted()
            .toArray()[PASSES / 2];
  }

  private static long whole(String number) {
    return (long) Double.parseDouble(number);
  }

  private static double geometricMean(List<Double> values) {
    return Math.exp(values.stream().mapToDouble(Math::log).average().orElse(Double.NaN));
  }
}
