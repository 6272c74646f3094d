package io.waypost.controller.internal.formats.imports;

import io.waypost.controller.internal.formats.files.BadInputException;
import io.waypost.controller.internal.formats.files.Quoting;
import io.waypost.controller.internal.formats.files.TextFile;
import io.waypost.controller.internal.formats.files.Value;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Reads SNDlib's native format: sections in brackets, with one entry a line. */
final class SndlibText {
  private static final Pattern WORD = Pattern.compile("[()=]|[^\\h()=]+");

  private final TextFile file;
  private final Sndlib network;
  private String section = "";
  private int depth;
  private int line;

  private SndlibText(TextFile file) {
    this.file = file;
    this.network = new Sndlib(file);
  }

  static Sndlib read(TextFile file) {
    var reader = new SndlibText(file);
    file.text().lines().forEach(reader::readLine);
    if (reader.depth > 0) {
      throw reader.malformed(
          "the file ends before the section " + Quoting.quote(reader.section) + " is closed");
    }
    return reader.network;
  }

  private void readLine(String text) {
    line++;
    List<String> words =
        WORD.matcher(text)
            .results()
            .map(MatchResult::group)
            .takeWhile(word -> !word.startsWith("#"))
            .toList();
    if (words.isEmpty() || words.get(0).equals("?SNDlib")) {
      return;
    }
    if (depth == 0) {
      if (!words.subList(1, words.size()).equals(List.of("("))
          && !words.subList(1, words.size()).equals(List.of("(", ")"))) {
        throw malformed("expected the start of a section, such as NODES (");
      }
      section = words.get(0);
      depth = words.size() == 2 ? 1 : 0;
    } else if (section.equals("ADMISSIBLE_PATHS")) {
      depth =
          Math.max(
              0, depth + Collections.frequency(words, "(") - Collections.frequency(words, ")"));
      network.hasAdmissiblePaths |= words.size() > 1;
    } else if (words.equals(List.of(")"))) {
      depth = 0;
    } else {
      switch (section) {
        case "META" -> network.unit = words.get(0).equals("unit") ? at(words, 2) : network.unit;
        case "NODES" -> addNode(words);
        case "LINKS" -> addLink(words);
        case "DEMANDS" -> addDemand(words);
        default -> network.otherSections.add(Quoting.quote(section));
      }
    }
  }

  private void addNode(List<String> words) {
    if (words.size() > 1) {
      expectPair(words, "NAME ( LONGITUDE LATITUDE )");
    }
    network.nodes.add(
        network.fields(
            line, "id", words.get(0), "x", at(words, 2).replaceFirst(",$", ""), "y", at(words, 3)));
  }

  /** The ends are followed by a capacity, its cost, the routing cost and the set-up cost. */
  private void addLink(List<String> words) {
    expectPair(words, "ID ( SOURCE TARGET ) and then its capacity and costs");
    List<Value> modules = new ArrayList<>();
    // Each module is a capacity and a cost.
    for (int i = 10; i < words.size() - 1; i += 2) {
      modules.add(network.fields(line, "module", words.get(i)).get("module"));
    }
    Value fields =
        network.fields(
            line,
            "id",
            words.get(0),
            "source",
            words.get(2),
            "target",
            words.get(3),
            "capacity",
            at(words, 5),
            "routingCost",
            at(words, 7));
    network.links.add(new Sndlib.Circuit(fields, modules));
  }

  private void addDemand(List<String> words) {
    expectPair(words, "ID ( SOURCE TARGET ) ROUTING_UNIT VALUE MAX_PATH_LENGTH");
    network.demands.add(
        network.fields(
            line,
            "id",
            words.get(0),
            "source",
            words.get(2),
            "target",
            words.get(3),
            "demandValue",
            at(words, 6),
            "maxPathLength",
            at(words, 7)));
  }

  private void expectPair(List<String> words, String expected) {
    if (!at(words, 1).equals("(") || !at(words, 4).equals(")")) {
      throw malformed("expected " + expected);
    }
  }

  private static String at(List<String> words, int index) {
    return index < words.size() ? words.get(index) : "";
  }

  private BadInputException malformed(String reason) {
    return BadInputException.malformed(file.name(), line, "not SNDlib: " + reason);
  }
}
