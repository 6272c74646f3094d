package io.waypost.controller.internal.formats.forms;

import io.waypost.controller.internal.formats.dumps.RouterDump;
import io.waypost.controller.internal.formats.files.BadInputException;
import io.waypost.controller.internal.formats.files.Documents;
import io.waypost.controller.internal.formats.files.Json;
import io.waypost.controller.internal.formats.files.TextFile;
import io.waypost.controller.internal.formats.files.Value;
import io.waypost.controller.internal.formats.imports.ImportOptions;
import io.waypost.controller.internal.formats.imports.ImportedGraph;
import io.waypost.controller.internal.formats.imports.Sheets;
import io.waypost.engine.topology.AdminGroups;
import io.waypost.engine.topology.Topology;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * A topology as a file holds it, in any {@link TopologyFormat}.
 *
 * @param adminGroupNames bit numbers by name
 * @param madeUpSids how many nodes and links got a SID by default, which no real router would know
 * @param lsps the list of LSPs configured on the lab's routers, which only the lab reads
 * @param notices the defaults that were filled in and what was ignored, a line each, for whoever
 *     reads the file to show once
 */
public record TopologyFile(
    Topology topology,
    Map<String, Integer> adminGroupNames,
    int madeUpSids,
    Value lsps,
    List<String> notices) {
  private static final List<String> FIELDS =
      List.of("description", "adminGroupNames", "defaults", "nodes", "links", "lsps", "stale");
  private static final List<String> SHEET_WORDS = List.of("link", "circuit", "edge", "topology");

  public static TopologyFile read(Path path) {
    return read(path, ImportOptions.NONE);
  }

  public static TopologyFile read(Path path, ImportOptions options) {
    List<String> aboutSheets = new ArrayList<>();
    TextFile file =
        Sheets.choose(
            TextFile.readSheets(path),
            SHEET_WORDS,
            TopologyFormat.LINK_TABLE::recognises,
            aboutSheets);
    return read(file, options)
        .withNotices(
            aboutSheets.isEmpty() ? aboutSheets : List.of(file.name() + ": " + aboutSheets.get(0)));
  }

  public static TopologyFile read(TextFile file) {
    return read(file, ImportOptions.NONE);
  }

  public static TopologyFile read(TextFile file, ImportOptions options) {
    if (file.text().isBlank()) {
      throw BadInputException.malformed(file.name(), 0, "is empty");
    }
    return TopologyFormat.of(file)
        .orElseThrow(() -> TopologyFormat.unknown(file.name()))
        .read(file, options)
        .withNoticesAbout(file);
  }

  public static TopologyFile read(Value document) {
    return read(document, ImportOptions.NONE);
  }

  static TopologyFile read(Value document, ImportOptions options) {
    return read(document, action -> document.get("links").items().forEach(action), options);
  }

  static TopologyFile readNative(TextFile file, ImportOptions options) {
    Value head = Documents.head(file, "links");
    if (!head.json().has("nodes") && !head.json().has("links")) {
      throw TopologyFormat.unknown(file.name());
    }
    return read(head, action -> Documents.forEachItem(file, head.get("links"), action), options);
  }

  static TopologyFile imported(ImportedGraph graph, ImportOptions options) {
    ImportedGraph.Translation translation = graph.translate(options);
    Value none = Value.of(Json.object());
    var assembler = new TopologyAssembler(Map.of(), none, /* nodesAreListed= */ true, options);
    translation.nodes().forEach(assembler::addNode);
    translation.links().forEach(assembler::addLink);
    return assembler.finish(none.get("lsps")).withNotices(translation.notices());
  }

  static TopologyFile of(RouterDump dump) {
    Value noLsps = Value.of(Json.object()).get("lsps");
    return new TopologyFile(dump.topology(), dump.adminGroupNames(), 0, noLsps, dump.notices());
  }

  /** The notices, and one about default SIDs unless an import has given it already. */
  public List<String> noticesForRealRouters() {
    if (madeUpSids == 0
        || notices.stream().anyMatch(it -> it.endsWith(ImportedGraph.DEFAULT_SIDS))) {
      return notices;
    }
    String warning =
        "The topology file leaves out %d SIDs. They got defaults, which real routers do not know"
            .formatted(madeUpSids);
    return Stream.concat(notices.stream(), Stream.of(warning)).toList();
  }

  /** With more notices, which come first. */
  TopologyFile withNotices(List<String> more) {
    List<String> all = Stream.concat(more.stream(), notices.stream()).toList();
    return new TopologyFile(topology, adminGroupNames, madeUpSids, lsps, all);
  }

  private TopologyFile withNoticesAbout(TextFile file) {
    if (notices.isEmpty()) {
      return this;
    }
    List<String> named = notices.stream().map(notice -> file.name() + ": " + notice).toList();
    return new TopologyFile(topology, adminGroupNames, madeUpSids, lsps, named);
  }

  private static TopologyFile read(
      Value document, Consumer<Consumer<Value>> links, ImportOptions options) {
    document.object(FIELDS);
    if (!document.get("nodes").isPresent() && !document.get("links").isPresent()) {
      throw document.malformed("a topology needs nodes and links");
    }
    var assembler =
        new TopologyAssembler(
            adminGroupNames(document.get("adminGroupNames")),
            document.get("defaults").object("nodes", "links"),
            /* nodesAreListed= */ document.get("nodes").isPresent(),
            options);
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
