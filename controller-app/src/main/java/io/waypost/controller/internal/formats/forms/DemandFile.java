package io.waypost.controller.internal.formats.forms;

import io.waypost.controller.internal.formats.files.BadInputException;
import io.waypost.controller.internal.formats.files.Quoting;
import io.waypost.controller.internal.formats.files.TextFile;
import io.waypost.controller.internal.formats.files.Value;
import io.waypost.controller.internal.formats.imports.DemandTable;
import io.waypost.controller.internal.formats.imports.ImportOptions;
import io.waypost.controller.internal.formats.imports.ImportedDemands;
import io.waypost.controller.internal.formats.imports.NodeLink;
import io.waypost.controller.internal.formats.imports.Repetita;
import io.waypost.controller.internal.formats.imports.Sheets;
import io.waypost.controller.internal.formats.imports.Sndlib;
import io.waypost.engine.topology.Topology;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** A traffic matrix as a file holds it: a list, a square table, SNDlib, REPETITA or TopoHub. */
public final class DemandFile {
  /** Traffic between two different nodes, by their indexes in the topology. */
  public record Row(String name, int source, int destination, long bandwidthBps) {}

  private static final List<String> SHEET_WORDS = List.of("demand", "traffic", "matrix");

  /** Notices go to standard error. */
  public static List<Row> read(Path path, Topology topology) {
    return read(path, topology, ImportOptions.NONE, System.err::println);
  }

  public static List<Row> read(
      Path path, Topology topology, ImportOptions options, Consumer<String> notices) {
    List<String> aboutSheets = new ArrayList<>();
    TextFile file =
        Sheets.choose(
            TextFile.readSheets(path),
            SHEET_WORDS,
            sheet -> DemandTable.recognises(sheet, nodesOf(topology)),
            aboutSheets);
    aboutSheets.forEach(notice -> notices.accept(file.name() + ": " + notice));
    return read(file, topology, options, notices);
  }

  /** Notices go to standard error. */
  public static List<Row> read(TextFile file, Topology topology) {
    return read(file, topology, ImportOptions.NONE, System.err::println);
  }

  /** Traffic from a node to itself, which full matrices list, crosses no link and is left out. */
  public static List<Row> read(
      TextFile file, Topology topology, ImportOptions options, Consumer<String> notices) {
    ImportedDemands imported = imported(file, topology, options);
    List<Row> rows = new ArrayList<>();
    Map<String, Integer> lines = new HashMap<>();
    for (ImportedDemands.Demand demand : imported.demands()) {
      int line = demand.source().line();
      Integer earlier = lines.put(demand.name(), line);
      if (earlier != null) {
        throw BadInputException.impossible(
                "name", Quoting.quote(demand.name()) + " is also on line " + earlier)
            .at(file.name(), line);
      }
      int source = node(topology, demand.source(), imported.endsArePositions());
      int destination = node(topology, demand.destination(), imported.endsArePositions());
      if (source != destination) {
        rows.add(new Row(demand.name(), source, destination, demand.bandwidthBps()));
      }
    }
    for (String notice : imported.notices()) {
      notices.accept(
          notice.startsWith(file.name() + " line ") ? notice : file.name() + ": " + notice);
    }
    return rows;
  }

  private static ImportedDemands imported(TextFile file, Topology topology, ImportOptions options) {
    ImportedDemands demands;
    if (Sndlib.recognises(file)) {
      demands = Sndlib.read(file).demands(options);
    } else if (Repetita.recognises(file)) {
      demands = Repetita.demands(file, options);
    } else if (NodeLink.recognises(file)) {
      demands = NodeLink.demands(file, options);
    } else if (file.text().isBlank() || DemandTable.recognises(file, nodesOf(topology))) {
      return DemandTable.read(file, nodesOf(topology), name -> spelling(topology, name), options);
    } else {
      throw BadInputException.malformed(
          file.name(),
          0,
          "not demands in a known format; the formats are: CSV or xlsx with a header row that names the columns source, destination, bandwidthBps; a square matrix as CSV or xlsx, with the nodes' names above and beside it; SNDlib, native or XML; REPETITA; TopoHub's JSON");
    }
    if (demands.demands().isEmpty()) {
      throw BadInputException.malformed(file.name(), 0, "holds no demands");
    }
    return demands;
  }

  private static Predicate<String> nodesOf(Topology topology) {
    return name -> index(topology, name) != Topology.NONE;
  }

  private static String spelling(Topology topology, String name) {
    int index = index(topology, name);
    return index != Topology.NONE && topology.node(index).name().equalsIgnoreCase(name)
        ? topology.node(index).name()
        : name;
  }

  /** Spreadsheets often have their headings in capitals, so another case counts if it is clear. */
  private static int index(Topology topology, String name) {
    int exact = topology.nodeIndex(name);
    if (exact != Topology.NONE) {
      return exact;
    }
    int[] alike =
        IntStream.range(0, topology.nodeCount())
            .filter(i -> topology.node(i).name().equalsIgnoreCase(name))
            .toArray();
    return alike.length == 1 ? alike[0] : Topology.NONE;
  }

  private static int node(Topology topology, Value end, boolean isPosition) {
    if (isPosition) {
      return end.integer(0, topology.nodeCount() - 1);
    }
    String text = end.text();
    int index = index(topology, text);
    if (index == Topology.NONE) {
      end.check(() -> NodeNames.node(topology, "", text));
    }
    return index;
  }
}
