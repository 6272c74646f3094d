package io.waypost.controller.internal.formats.imports;

import io.waypost.controller.internal.formats.files.BadInputException;
import io.waypost.controller.internal.formats.files.Json;
import io.waypost.controller.internal.formats.files.Quoting;
import io.waypost.controller.internal.formats.files.TextFile;
import io.waypost.controller.internal.formats.files.Value;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import tools.jackson.databind.node.ObjectNode;

/**
 * Reads REPETITA's graphs and demands. A section is its name and size, a line of headings, and then
 * that many lines of words. Links and demands name nodes by their position.
 */
public final class Repetita {
  private static final Pattern SECTION = Pattern.compile("(NODES|EDGES|DEMANDS)\\h+(\\d{1,9})");
  private static final Pattern SPACE = Pattern.compile("\\h+");

  public static boolean recognises(TextFile file) {
    return SECTION.matcher(file.opening()).matches();
  }

  public static ImportedGraph read(TextFile file) {
    var graph =
        new ImportedGraph(
            file,
            new ImportedGraph.Customs(
                ImportOptions.BandwidthUnit.KBPS,
                ImportOptions.DelayUnit.US,
                Positions.Axes.DEGREES_IF_IN_RANGE,
                /* drawing= */ false));
    int position = 0;
    for (Value node : section(file, "NODES")) {
      graph.addNode(String.valueOf(position++), node);
    }
    for (Value edge : section(file, "EDGES")) {
      graph.addEdge(
          edge.get("label").orNull(Value::text),
          edge.get("src").text(),
          edge.get("dest").text(),
          ImportedGraph.Direction.ONE_WAY,
          edge.without("label", "src", "dest"));
    }
    return graph;
  }

  public static ImportedDemands demands(TextFile file, ImportOptions options) {
    var demands = new ImportedDemands(options, ImportOptions.BandwidthUnit.KBPS, true);
    for (Value demand : section(file, "DEMANDS")) {
      demands.add(
          demand.get("label").text(), demand.get("src"), demand.get("dest"), demand.get("bw"), 0);
    }
    return demands;
  }

  private static List<Value> section(TextFile file, String name) {
    List<Value> rows = new ArrayList<>();
    List<String> headings = List.of();
    boolean inside = false;
    int announced = 0;
    int start = 0;
    int line = 0;
    for (String raw : file.text().lines().toList()) {
      line++;
      String text = raw.replace('\u00A0', ' ').strip();
      Matcher section = SECTION.matcher(text);
      if (section.matches()) {
        inside = section.group(1).equals(name);
        if (inside) {
          announced += Integer.parseInt(section.group(2));
          start = line;
          headings = List.of();
        }
      } else if (inside && !text.isEmpty() && !text.startsWith("#")) {
        List<String> words = List.of(SPACE.split(text, -1));
        if (headings.isEmpty()) {
          headings = words;
        } else if (words.size() != headings.size()) {
          throw BadInputException.malformed(
              file.name(),
              line,
              "expected %d values, %s, not %d"
                  .formatted(
                      headings.size(), Quoting.quote(String.join(" ", headings)), words.size()));
        } else {
          ObjectNode row = Json.object();
          for (int i = 0; i < words.size(); i++) {
            row.put(headings.get(i), words.get(i));
          }
          rows.add(Value.at(row, file, line));
        }
      }
    }
    if (rows.size() != announced) {
      throw BadInputException.malformed(
          file.name(),
          start,
          "%s announces %d lines, but %d follow".formatted(name, announced, rows.size()));
    }
    return rows;
  }
}
