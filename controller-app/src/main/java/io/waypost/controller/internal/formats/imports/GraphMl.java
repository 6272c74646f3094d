package io.waypost.controller.internal.formats.imports;

import static java.util.Objects.requireNonNullElse;

import io.waypost.controller.internal.formats.files.TextFile;
import io.waypost.controller.internal.formats.files.Value;
import io.waypost.controller.internal.formats.files.Xml;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;

/**
 * Reads GraphML. JGraphT's importer tells neither the direction of an edge nor the line of a fault,
 * so this walks the XML itself.
 */
public final class GraphMl {
  private record Key(String name, String domain, @Nullable String fallback) {}

  private final XMLStreamReader xml;
  private final ImportedGraph graph;
  private final Map<String, Key> keys = new LinkedHashMap<>();
  private boolean directed;

  private GraphMl(XMLStreamReader xml, ImportedGraph graph) {
    this.xml = xml;
    this.graph = graph;
  }

  public static boolean recognises(TextFile file) {
    return file.opening().startsWith("<") && List.of("graphml", "graph").contains(Xml.root(file));
  }

  public static ImportedGraph read(TextFile file) {
    var graph =
        new ImportedGraph(
            file, ImportedGraph.Customs.usual(Positions.Axes.PLANAR, /* drawing= */ true));
    Xml.walk(file, "GraphML", xml -> new GraphMl(xml, graph).readAll());
    return graph;
  }

  private void readAll() throws XMLStreamException {
    while (xml.hasNext()) {
      if (xml.next() == XMLStreamConstants.START_ELEMENT) {
        switch (xml.getLocalName()) {
          case "key" -> readKey();
          case "graph" -> directed = "directed".equals(attribute("edgedefault"));
          case "node" -> graph.addNode(attribute("id"), element("node"));
          case "edge" -> {
            String own = attribute("directed");
            boolean oneWay = own == null ? directed : own.equals("true") || own.equals("1");
            graph.addEdge(
                null,
                attribute("source"),
                attribute("target"),
                oneWay ? ImportedGraph.Direction.ONE_WAY : ImportedGraph.Direction.BOTH_WAYS,
                element("edge"));
          }
          case "hyperedge" -> throw graph.malformed(line(), "hyperedges are not supported");
          default -> {}
        }
      }
    }
  }

  private void readKey() throws XMLStreamException {
    String id = requireNonNullElse(attribute("id"), "");
    String name = requireNonNullElse(attribute("attr.name"), id);
    String domain = requireNonNullElse(attribute("for"), "all");
    keys.put(id, new Key(name, domain, content().get("default")));
  }

  private Value element(String domain) throws XMLStreamException {
    int line = line();
    Map<String, String> attributes = content();
    for (Key key : keys.values()) {
      if (key.fallback() != null && List.of(domain, "all").contains(key.domain())) {
        attributes.putIfAbsent(key.name(), key.fallback());
      }
    }
    return graph.attributes(line, attributes);
  }

  /** The data, the default and yEd's label within the current element, which this leaves. */
  private Map<String, String> content() throws XMLStreamException {
    Map<String, String> found = new LinkedHashMap<>();
    String name = null;
    for (int depth = 1; depth > 0; ) {
      int event = xml.next();
      if (event == XMLStreamConstants.START_ELEMENT) {
        depth++;
        name = attributeNamedHere();
      } else if (event == XMLStreamConstants.END_ELEMENT) {
        depth--;
        name = null;
      } else if (name != null && xml.hasText() && event != XMLStreamConstants.COMMENT) {
        found.merge(name, xml.getText(), String::concat);
      }
    }
    return found;
  }

  private @Nullable String attributeNamedHere() {
    return switch (xml.getLocalName()) {
      case "data" -> {
        String id = attribute("key");
        Key key = keys.get(id);
        yield key == null ? id : key.name();
      }
      case "default" -> "default";
      case "NodeLabel" -> "label";
      case "graph" ->
          throw graph.malformed(line(), "a graph within a node is not supported; ungroup it");
      default -> null;
    };
  }

  private @Nullable String attribute(String name) {
    return xml.getAttributeValue(null, name);
  }

  private int line() {
    return xml.getLocation().getLineNumber();
  }
}
