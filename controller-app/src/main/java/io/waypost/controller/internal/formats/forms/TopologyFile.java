package io.waypost.controller.internal.formats.forms;

import io.waypost.controller.internal.formats.files.Documents;
import io.waypost.controller.internal.formats.files.TextFile;
import io.waypost.controller.internal.formats.files.Value;
import io.waypost.engine.topology.AdminGroups;
import io.waypost.engine.topology.Topology;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;

/**
 * A topology as a file holds it: JSON, YAML, GraphML or GML.
 *
 * @param adminGroupNames bit numbers by name
 * @param madeUpSids how many nodes and links got a SID by default, which no real router would know
 * @param lsps the list of LSPs configured on the lab's routers, which only the lab reads
 */
public record TopologyFile(
    Topology topology, Map<String, Integer> adminGroupNames, int madeUpSids, Value lsps) {
  private static final List<String> FIELDS =
      List.of("description", "adminGroupNames", "defaults", "nodes", "links", "lsps", "stale");

  public static TopologyFile read(Path path) {
    return read(TextFile.read(path));
  }

  public static TopologyFile read(TextFile file) {
    if (GraphMl.recognises(file)) {
      return GraphMl.read(file).toTopology();
    }
    if (Gml.recognises(file)) {
      return Gml.read(file).toTopology();
    }
    Value head = Documents.head(file, "links");
    return read(head, action -> Documents.forEachItem(file, head.get("links"), action));
  }

  public static TopologyFile read(Value document) {
    return read(document, action -> document.get("links").items().forEach(action));
  }

  private static TopologyFile read(Value document, Consumer<Consumer<Value>> links) {
    document.object(FIELDS);
    if (!document.get("nodes").isPresent() && !document.get("links").isPresent()) {
      throw document.malformed("a topology needs nodes and links");
    }
    var assembler =
        new TopologyAssembler(
            adminGroupNames(document.get("adminGroupNames")),
            document.get("defaults").object("nodes", "links"),
            /* nodesAreListed= */ document.get("nodes").isPresent());
    document.get("nodes").items().forEach(assembler::addNode);
    links.accept(assembler::addLink);
    return assembler.finish(document.get("lsps"));
  }

  private static Map<String, Integer> adminGroupNames(Value value) {
    Map<String, Integer> names = new TreeMap<>();
    for (String name : value.fieldNames()) {
      names.put(name, value.get(name).integer(0, AdminGroups.MAX_BIT));
    }
    return names;
  }
}
