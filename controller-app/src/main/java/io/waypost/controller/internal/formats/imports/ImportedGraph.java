package io.waypost.controller.internal.formats.imports;

import io.waypost.controller.internal.formats.files.BadInputException;
import io.waypost.controller.internal.formats.files.Json;
import io.waypost.controller.internal.formats.files.Quoting;
import io.waypost.controller.internal.formats.files.TextFile;
import io.waypost.controller.internal.formats.files.Value;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ObjectNode;

/**
 * The nodes and edges of a GraphML or GML file. Attributes count if they have the name of a field
 * of the topology file, or one that graph tools and the Internet Topology Zoo commonly use.
 */
public final class ImportedGraph {
  private static final Map<String, String> NODE_FIELDS =
      fields(
          List.of(
              "name", "routerId", "routerIdV6", "asn", "latitude", "longitude", "sidIndex", "msd"),
          Map.of("label", "name", "lat", "latitude", "lon", "longitude", "lng", "longitude"));
  private static final Map<String, String> LINK_FIELDS =
      fields(
          List.of(
              "localAddress",
              "remoteAddress",
              "igpMetric",
              "teMetric",
              "delayUs",
              "jitterUs",
              "lossPercent",
              "capacityBps",
              "adminGroups",
              "srlgs",
              "adjSid"),
          Map.of(
              "weight",
              "igpMetric",
              "metric",
              "igpMetric",
              "cost",
              "igpMetric",
              "linkspeedraw",
              "capacityBps",
              "capacity",
              "capacityBps",
              "bandwidth",
              "capacityBps",
              "srlg",
              "srlgs"));

  /** A node or an edge, with its attributes as text. */
  record Element(int line, Map<String, String> attributes) {}

  private record Edge(String source, String target, boolean directed, Element element) {}

  private final TextFile file;
  private final Map<String, Element> nodes = new LinkedHashMap<>();
  private final List<Edge> edges = new ArrayList<>();

  ImportedGraph(TextFile file) {
    this.file = file;
  }

  void addNode(@Nullable String id, Element node) {
    if (id == null || nodes.putIfAbsent(id, node) != null) {
      throw malformed(
          node.line(),
          id == null ? "a node has no id" : "two nodes have the id " + Quoting.quote(id));
    }
  }

  void addEdge(@Nullable String source, @Nullable String target, boolean directed, Element edge) {
    if (source == null || target == null) {
      throw malformed(edge.line(), "an edge needs a source and a target");
    }
    edges.add(new Edge(source, target, directed, edge));
  }

  /** Nodes and links in the fields of our own file. */
  public record Translation(List<Value> nodes, List<Value> links, List<String> notices) {}

  public Translation translate(ImportOptions options) {
    if (nodes.isEmpty()) {
      throw malformed(0, "the graph has no nodes");
    }
    var translation = new Translation(new ArrayList<>(), new ArrayList<>(), List.of());
    Map<String, String> names = new HashMap<>();
    Set<String> taken = new HashSet<>();
    nodes.forEach(
        (id, element) -> {
          ObjectNode node = known(element, NODE_FIELDS);
          // Drawings often give several nodes one label.
          String label = node.path("name").asString(id);
          String name = taken.add(label) ? label : label + " (" + id + ")";
          names.put(id, name);
          translation.nodes().add(Value.at(node.put("name", name), file, element.line()));
        });
    for (Edge edge : edges) {
      int line = edge.element().line();
      ObjectNode link = known(edge.element(), LINK_FIELDS).put("bidirectional", !edge.directed());
      for (String id : List.of(edge.source(), edge.target())) {
        if (!names.containsKey(id)) {
          throw malformed(line, "no node has the id " + Quoting.quote(id));
        }
      }
      link.put("from", names.get(edge.source())).put("to", names.get(edge.target()));
      translation.links().add(Value.at(link, file, line));
    }
    return translation;
  }

  BadInputException malformed(int line, String reason) {
    return BadInputException.malformed(file.name(), line, reason);
  }

  private static ObjectNode known(Element element, Map<String, String> fields) {
    ObjectNode json = Json.object();
    element
        .attributes()
        .forEach(
            (attribute, text) -> {
              String field = fields.get(attribute.replaceAll("[ _-]", "").toLowerCase(Locale.ROOT));
              // A field's own name outranks an alias.
              if (field == null
                  || text.isBlank()
                  || (json.has(field) && !field.equalsIgnoreCase(attribute))) {
                return;
              }
              if (field.equals("srlgs") || field.equals("adminGroups")) {
                Stream.of(text.split("[\\s,;|\\[\\]]+"))
                    .filter(item -> !item.isEmpty())
                    .forEach(json.putArray(field)::add);
              } else {
                json.put(field, text.strip());
              }
            });
    return json;
  }

  private static Map<String, String> fields(List<String> own, Map<String, String> aliases) {
    Map<String, String> fields = new HashMap<>(aliases);
    own.forEach(field -> fields.put(field.toLowerCase(Locale.ROOT), field));
    return Map.copyOf(fields);
  }
}
