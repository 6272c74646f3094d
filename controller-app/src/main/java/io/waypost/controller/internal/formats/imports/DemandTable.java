package io.waypost.controller.internal.formats.imports;

import io.waypost.controller.internal.formats.files.Column;
import io.waypost.controller.internal.formats.files.Table;
import io.waypost.controller.internal.formats.files.TextFile;
import io.waypost.controller.internal.formats.files.Value;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Reads demands from a table: a list with one a row, or a matrix with one a cell. */
public final class DemandTable {
  private static final List<Column> COLUMNS =
      List.of(
          Column.optional("name", "demand", "id"),
          Column.required("source", "from", "src"),
          Column.required("destination", "to", "dst", "target"),
          Column.required("bandwidthBps", "bw", "traffic", "rate"));

  /** Tried second, since beside the headings above these may be names or notes. */
  private static final List<Column> OTHER_COLUMNS =
      List.of(
          Column.optional("name", "id", "label"),
          Column.required("source", "from", "src", "origin", "ingress"),
          Column.required("destination", "to", "dst", "dest", "target", "egress"),
          Column.required(
              "bandwidthBps",
              "bw",
              "traffic",
              "rate",
              "demand",
              "demandValue",
              "volume",
              "value",
              ""));

  /** A list counts even if a column is missing, so that the error can name it. */
  public static boolean recognises(TextFile file, Predicate<String> isNode) {
    return resemblesList(file) || DemandMatrix.recognises(file, isNode);
  }

  /** {@code spelling} gives a node's name in the topology's letter case. */
  public static ImportedDemands read(
      TextFile file,
      Predicate<String> isNode,
      UnaryOperator<String> spelling,
      ImportOptions options) {
    var demands = new ImportedDemands(options, ImportOptions.BandwidthUnit.BPS, false);
    if (!resemblesList(file) && DemandMatrix.recognises(file, isNode)) {
      DemandMatrix.read(file, isNode, spelling, demands);
    } else {
      readList(file, columns(file).orElse(COLUMNS), demands);
    }
    return demands;
  }

  private static boolean resemblesList(TextFile file) {
    return Table.headings(
            file,
            row ->
                OTHER_COLUMNS.stream()
                        .filter(
                            column -> column.required() && row.stream().anyMatch(column::isUnder))
                        .count()
                    >= 2)
        .isPresent();
  }

  private static Optional<List<Column>> columns(TextFile file) {
    return Stream.of(COLUMNS, OTHER_COLUMNS)
        .filter(columns -> header(file, columns).isPresent())
        .findFirst();
  }

  private static Optional<List<String>> header(TextFile file, List<Column> columns) {
    return Table.headings(
        file,
        row ->
            columns.stream()
                .filter(Column::required)
                .allMatch(column -> row.stream().anyMatch(column::isUnder)));
  }

  private static void readList(TextFile file, List<Column> columns, ImportedDemands demands) {
    Column bandwidth = columns.get(columns.size() - 1);
    // The table has applied a heading's prefix, so what is still bare under a unit is in bit/s.
    boolean unitIsStated =
        header(file, columns).orElse(List.of()).stream()
            .anyMatch(
                heading ->
                    bandwidth.isUnder(heading) && Column.plain(heading).matches(".*(bps|bits)"));
    for (Value row : Table.read(file, columns, demands::notice)) {
      demands.add(
          row.get("name").or("line " + row.line(), Value::text),
          row.get("source"),
          row.get("destination"),
          row.get("bandwidthBps"),
          unitIsStated ? 1 : 0);
    }
  }
}
