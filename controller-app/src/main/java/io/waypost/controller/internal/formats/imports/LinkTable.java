package io.waypost.controller.internal.formats.imports;

import io.waypost.controller.internal.formats.files.Column;
import io.waypost.controller.internal.formats.files.Json;
import io.waypost.controller.internal.formats.files.Quoting;
import io.waypost.controller.internal.formats.files.Table;
import io.waypost.controller.internal.formats.files.TextFile;
import io.waypost.controller.internal.formats.files.Value;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** Reads a table with one link a row. The links' ends are the nodes. */
public final class LinkTable {
  /** The headings of the two ends. */
  private static final List<Column> ENDS =
      List.of(
          Column.required(
              "from",
              "source",
              "src",
              "origin",
              "fromNode",
              "sourceNode",
              "srcNode",
              "sourceId",
              "a",
              "aEnd",
              "endA",
              "nodeA",
              "aNode",
              "siteA",
              "aSite",
              "routerA",
              "deviceA",
              "node1",
              "u"),
          Column.required(
              "to",
              "target",
              "destination",
              "dst",
              "dest",
              "toNode",
              "targetNode",
              "destinationNode",
              "dstNode",
              "targetId",
              "destinationId",
              "z",
              "zEnd",
              "endZ",
              "nodeZ",
              "zNode",
              "siteZ",
              "zSite",
              "routerZ",
              "deviceZ",
              "b",
              "bEnd",
              "endB",
              "nodeB",
              "bNode",
              "siteB",
              "bSite",
              "routerB",
              "deviceB",
              "node2",
              "v"));

  private static final Column ID =
      Column.optional("id", "name", "link", "linkId", "linkName", "circuit", "circuitId");
  private static final Column BIDIRECTIONAL = Column.optional("bidirectional", "twoWay");
  private static final Column DIRECTED = Column.optional("directed", "oneWay");

  public static boolean recognises(TextFile file) {
    return Table.headings(file, LinkTable::isHeader).isPresent();
  }

  public static ImportedGraph read(TextFile file) {
    Table.Grid grid = Table.grid(file, LinkTable::isHeader, LinkTable::holdsNumbers).orElseThrow();
    var graph =
        new ImportedGraph(
            file, ImportedGraph.Customs.usual(Positions.Axes.PLANAR, /* drawing= */ false));
    String from = heading(grid, ENDS.get(0));
    String to = heading(grid, ENDS.get(1));
    String id = heading(grid, ID);
    String bidirectional = heading(grid, BIDIRECTIONAL);
    String directed = heading(grid, DIRECTED);
    Set<String> nodes = new HashSet<>();
    Map<String, String> spellings = new HashMap<>();
    List<String> lookalikes = new ArrayList<>();
    for (Value row : grid.rows()) {
      if (!row.get(to).isPresent() && DemandMatrix.isTotal(row.get(from).or("", Value::text))) {
        graph.notice("the totals on line " + row.line() + " are not used");
        continue;
      }
      for (String end : List.of(row.get(from).text(), row.get(to).text())) {
        if (nodes.add(end)) {
          graph.addNode(end, row.as(Json.object()));
          String other = spellings.putIfAbsent(end.toLowerCase(Locale.ROOT), end);
          if (other != null) {
            lookalikes.add(Quoting.quote(other) + " and " + Quoting.quote(end));
          }
        }
      }
      var direction = ImportedGraph.Direction.UNSTATED;
      if (row.get(bidirectional).isPresent() || row.get(directed).isPresent()) {
        boolean both =
            row.get(directed).isPresent()
                ? !row.get(directed).truth()
                : row.get(bidirectional).truth();
        direction = both ? ImportedGraph.Direction.BOTH_WAYS : ImportedGraph.Direction.ONE_WAY;
      }
      graph.addEdge(
          row.get(id).orNull(Value::text),
          row.get(from).text(),
          row.get(to).text(),
          direction,
          row.without(from, to, id, bidirectional, directed));
    }
    if (!lookalikes.isEmpty()) {
      graph.notice(
          "%d pairs of nodes differ only in letter case, such as %s; spell them alike if they are one"
              .formatted(lookalikes.size(), lookalikes.get(0)));
    }
    return graph;
  }

  /** Bare letters beside no known attribute are more likely nodes, as in a matrix. */
  private static boolean isHeader(List<String> row) {
    return ENDS.stream().allMatch(end -> row.stream().anyMatch(end::isUnder))
        && (row.stream().anyMatch(cell -> cell.length() > 1 && ENDS.get(1).isUnder(cell))
            || row.stream().anyMatch(cell -> cell.length() > 4 && holdsNumbers(cell)));
  }

  private static boolean holdsNumbers(String heading) {
    Attribute attribute = Attribute.ofLink(heading);
    return attribute != null
        && attribute.kind() != Attribute.Kind.LIST
        && attribute.rank() != Attribute.Rank.CAPTION
        && !attribute.field().endsWith("Address");
  }

  /** The first that names the column, or else one that no row has. */
  private static String heading(Table.Grid grid, Column column) {
    return grid.headings().stream().filter(column::isUnder).findFirst().orElse("");
  }
}
