package io.waypost.controller.internal.formats.imports;

import io.waypost.controller.internal.formats.files.Documents;
import io.waypost.controller.internal.formats.files.Json;
import io.waypost.controller.internal.formats.files.TextFile;
import io.waypost.controller.internal.formats.files.Value;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** Reads the node-link JSON of NetworkX and D3, with the demands that TopoHub adds. */
public final class NodeLink {
  private static final int WINDOW = 4096;

  /** Looks at the file's two ends first, so that our own JSON is not parsed twice. */
  public static boolean recognises(TextFile file) {
    String text = file.text();
    String ends =
        text.length() <= 2 * WINDOW
            ? text
            : text.substring(0, WINDOW) + text.substring(text.length() - WINDOW);
    if ("{/".indexOf(Documents.firstCharacter(file)) < 0
        || !(ends.contains("\"source\"")
            || ends.contains("\"directed\"")
            || ends.contains("\"edges\""))) {
      return false;
    }
    JsonNode root = Documents.one(file).json();
    return root.path("nodes").isArray()
        && (root.has("directed") || root.has("edges") || root.path("links").path(0).has("source"));
  }

  public static ImportedGraph read(TextFile file) {
    Value root = Documents.one(file);
    ImportedGraph graph = nodes(file, root);
    var direction =
        root.get("directed").or(false, Value::truth)
            ? ImportedGraph.Direction.ONE_WAY
            : ImportedGraph.Direction.BOTH_WAYS;
    for (String list : List.of("edges", "links")) {
      for (Value edge : root.get(list).items()) {
        String source = edge.json().has("from") && !edge.json().has("source") ? "from" : "source";
        String target = source.equals("from") ? "to" : "target";
        graph.addEdge(
            null,
            id(edge.get(source)),
            id(edge.get(target)),
            direction,
            edge.without(source, target, "key"));
      }
    }
    return graph;
  }

  /** TopoHub copies these from SNDlib, as {@code graph.demands[source][destination]}. */
  public static ImportedDemands demands(TextFile file, ImportOptions options) {
    Value root = Documents.one(file);
    Map<String, String> names = nodes(file, root).names();
    var demands = new ImportedDemands(options, ImportOptions.BandwidthUnit.MBPS, false);
    Value matrix = root.get("graph").get("demands");
    for (String source : matrix.fieldNames()) {
      Value row = matrix.get(source);
      for (String target : row.fieldNames()) {
        Value entry = row.get(target);
        demands.addEntry(
            row.as(Json.object().stringNode(names.getOrDefault(source, source))),
            entry.as(Json.object().stringNode(names.getOrDefault(target, target))),
            entry,
            0);
      }
    }
    return demands;
  }

  private static ImportedGraph nodes(TextFile file, Value root) {
    var graph =
        new ImportedGraph(
            file,
            ImportedGraph.Customs.usual(Positions.Axes.DEGREES_IF_IN_RANGE, /* drawing= */ true));
    // Where nodes have no ids, links give their positions in the list, or their names.
    boolean byPosition =
        Stream.of("edges", "links")
            .anyMatch(list -> root.json().path(list).path(0).path("source").isInt());
    for (Value node : root.get("nodes").items()) {
      if (node.json().isValueNode()) {
        graph.addNode(node.text(), node.as(Json.object()));
      } else if (node.get("id").isPresent()) {
        graph.addNode(id(node.get("id")), node.without("id"));
      } else {
        graph.addNode(
            byPosition ? String.valueOf(node.index()) : id(node.get("name")), node.without());
      }
    }
    return graph;
  }

  /** NetworkX allows a tuple, which becomes a list. */
  private static @Nullable String id(Value id) {
    return id.json().isArray() ? String.join(",", id.list(Value::text)) : id.orNull(Value::text);
  }
}
