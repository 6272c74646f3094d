package io.waypost.bench.internal.published;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A program with its input files. Each run of Waypost is a cold JVM, as a user's would be. */
final class Command {
  private final List<String> words;
  private final List<Path> files = new ArrayList<>();

  Command(String... words) {
    this.words = new ArrayList<>(List.of(words));
  }

  /** The subcommand on a topology of nodes n0, n1... and these links, each a JSON object. */
  static Command waypost(String subcommand, int nodeCount, List<String> links) throws IOException {
    String nodes =
        IntStream.range(0, nodeCount)
            .mapToObj(i -> "{\"name\":\"n" + i + "\"}")
            .collect(Collectors.joining(","));
    return new Command(
            System.getenv().getOrDefault("WAYPOST", "bin/waypost"), subcommand, "--topology")
        .file(".json", "{\"nodes\":[" + nodes + "],\"links\":[" + String.join(",", links) + "]}");
  }

  Command add(String... more) {
    words.addAll(List.of(more));
    return this;
  }

  Command file(String suffix, String text) throws IOException {
    Path file = Files.writeString(Files.createTempFile("waypost-bench", suffix), text);
    files.add(file);
    return add(file.toString());
  }

  /** The lines of its standard output. */
  List<String> run() throws IOException, InterruptedException {
    try {
      Process process =
          new ProcessBuilder(words).redirectError(ProcessBuilder.Redirect.INHERIT).start();
      List<String> lines =
          new String(process.getInputStream().readAllBytes(), UTF_8).lines().toList();
      if (process.waitFor() != 0) {
        throw new IOException(words.get(0) + " exited " + process.exitValue());
      }
      return lines;
    } finally {
      for (Path file : files) {
        Files.delete(file);
      }
    }
  }

  /** The first number that follows a label; NaN if there is none. */
  static double numberAfter(String label, String text) {
    Matcher number = Pattern.compile(Pattern.quote(label) + " ?([0-9.Ee+-]*[0-9])").matcher(text);
    return number.find() ? Double.parseDouble(number.group(1)) : Double.NaN;
  }

  /** The fields of each line but the first so many, blank lines aside. */
  static List<String[]> rows(Path file, String separator, int skipped) throws IOException {
    return Files.readAllLines(file).stream()
        .filter(line -> !line.isBlank())
        .skip(skipped)
        .map(line -> line.strip().split(separator, -1))
        .toList();
  }
}
