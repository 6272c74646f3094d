package io.waypost.controller.internal.formats.forms;

import io.waypost.controller.internal.formats.files.Column;
import io.waypost.controller.internal.formats.files.Quoting;
import io.waypost.controller.internal.formats.files.Table;
import io.waypost.controller.internal.formats.files.TextFile;
import io.waypost.controller.internal.formats.files.Value;
import io.waypost.engine.topology.Topology;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A traffic matrix as CSV. */
public final class DemandFile {
  /** Traffic between two different nodes, by their indexes in the topology. */
  public record Row(String name, int source, int destination, long bandwidthBps) {}

  private static final List<Column> COLUMNS =
      List.of(
          Column.optional("name", "demand", "id"),
          Column.required("source", "from", "src"),
          Column.required("destination", "to", "dst", "target"),
          Column.required("bandwidthBps", "bw", "traffic", "rate"));

  public static List<Row> read(Path path, Topology topology) {
    return read(TextFile.read(path), topology);
  }

  /** Traffic from a node to itself, which full matrices list, crosses no link and is left out. */
  public static List<Row> read(TextFile file, Topology topology) {
    List<Row> demands = new ArrayList<>();
    Map<String, Integer> lines = new HashMap<>();
    for (Value row : Table.read(file, COLUMNS)) {
      String name = row.get("name").or("line " + row.line(), Value::text);
      Integer earlier = lines.put(name, row.line());
      if (earlier != null) {
        throw row.get("name").impossible(Quoting.quote(name) + " is also on line " + earlier);
      }
      int source = node(topology, row.get("source"));
      int destination = node(topology, row.get("destination"));
      long bandwidthBps = row.get("bandwidthBps").bandwidthBps();
      if (source != destination) {
        demands.add(new Row(name, source, destination, bandwidthBps));
      }
    }
    return demands;
  }

  private static int node(Topology topology, Value name) {
    String text = name.text();
    name.check(() -> NodeNames.node(topology, "", text));
    return topology.nodeIndex(text);
  }
}
