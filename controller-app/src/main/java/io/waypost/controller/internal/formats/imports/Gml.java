package io.waypost.controller.internal.formats.imports;

import io.waypost.controller.internal.formats.files.Quoting;
import io.waypost.controller.internal.formats.files.TextFile;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads GML: keys followed by a number, a quoted text or a list in brackets. */
public final class Gml {
  private static final Pattern TOKEN =
      Pattern.compile("#[^\\n]*|\"[^\"]*\"?|[\\[\\]]|[^\\s\\[\\]\"]+");
  private static final Pattern START =
      Pattern.compile("\\A(?:\\s*+(?:#|Creator\\s|Version\\s)[^\\n]*+){0,50}\\s*graph[\\s\\h]*\\[");
  private static final Pattern ENTITY =
      Pattern.compile("&(#\\d{1,6}|#x\\p{XDigit}{1,5}|\\w{2,4});");
  private static final Map<String, String> ENTITIES =
      Map.of("amp", "&", "quot", "\"", "lt", "<", "gt", ">", "apos", "'");

  private record Element(int line, Map<String, String> attributes) {}

  private final ImportedGraph graph;
  private final String text;
  private final Matcher tokens;
  private int line = 1;
  private int counted;

  private Gml(TextFile file) {
    this.graph =
        new ImportedGraph(
            file, ImportedGraph.Customs.usual(Positions.Axes.PLANAR, /* drawing= */ true));
    this.text = file.text().replace('\u00A0', ' ');
    this.tokens = TOKEN.matcher(text);
  }

  public static boolean recognises(TextFile file) {
    return START.matcher(file.text()).lookingAt()
        || (file.extension().equals("gml") && file.text().contains("graph"));
  }

  public static ImportedGraph read(TextFile file) {
    var gml = new Gml(file);
    String key = gml.next("there is no graph");
    while (!key.equals("graph")) {
      key = gml.next("there is no graph");
    }
    gml.open();
    gml.readGraph();
    return gml.graph;
  }

  private void readGraph() {
    boolean directed = false;
    List<Element> edges = new ArrayList<>();
    for (String key = next(); !key.equals("]"); key = next()) {
      switch (key) {
        case "node" -> {
          Element node = element();
          graph.addNode(
              node.attributes().remove("id"), graph.attributes(node.line(), node.attributes()));
        }
        case "edge" -> edges.add(element());
        case "directed" -> directed = "1".equals(value(key));
        default -> value(key);
      }
    }
    for (Element edge : edges) {
      graph.addEdge(
          null,
          edge.attributes().remove("source"),
          edge.attributes().remove("target"),
          directed ? ImportedGraph.Direction.ONE_WAY : ImportedGraph.Direction.BOTH_WAYS,
          graph.attributes(edge.line(), edge.attributes()));
    }
  }

  private Element element() {
    var element = new Element(line, new LinkedHashMap<>());
    open();
    for (String key = next(); !key.equals("]"); key = next()) {
      String value = value(key);
      // A list is written as its key repeated; NetworkX marks a list of one with a dummy item.
      if (value == null) {
        element.attributes().putIfAbsent(key + " [...]", "a list");
      } else if (!value.equals("_networkx_list_start")) {
        element.attributes().merge(key, value, (first, second) -> first + " " + second);
      }
    }
    return element;
  }

  /** The value after a key, or null for a list, which is skipped. */
  private @Nullable String value(String key) {
    String token = next();
    if (token.equals("]") || !key.matches("[\\p{L}_][\\p{L}\\d_.-]*")) {
      throw graph.malformed(line, "not GML: expected a key and its value at " + Quoting.quote(key));
    }
    if (token.equals("[")) {
      for (int depth = 1; depth > 0; ) {
        token = next();
        depth += token.equals("[") ? 1 : token.equals("]") ? -1 : 0;
      }
      return null;
    }
    if (!token.startsWith("\"")) {
      return token;
    }
    if (token.length() < 2 || !token.endsWith("\"")) {
      throw graph.malformed(line, "not GML: a quote is not closed");
    }
    return ENTITY
        .matcher(token.substring(1, token.length() - 1))
        .replaceAll(entity -> Matcher.quoteReplacement(character(entity.group(1))));
  }

  private static String character(String entity) {
    if (!entity.startsWith("#")) {
      return ENTITIES.getOrDefault(entity, "&" + entity + ";");
    }
    return Character.toString(
        entity.startsWith("#x")
            ? Integer.parseInt(entity.substring(2), 16)
            : Integer.parseInt(entity.substring(1)));
  }

  private void open() {
    if (!next().equals("[")) {
      throw graph.malformed(line, "not GML: expected [");
    }
  }

  private String next() {
    return next("it ends before every bracket is closed");
  }

  private String next(String atEnd) {
    while (tokens.find()) {
      for (; counted < tokens.start(); counted++) {
        line += text.charAt(counted) == '\n' ? 1 : 0;
      }
      if (text.charAt(tokens.start()) != '#') {
        return tokens.group();
      }
    }
    throw graph.malformed(line, "not GML: " + atEnd);
  }
}
