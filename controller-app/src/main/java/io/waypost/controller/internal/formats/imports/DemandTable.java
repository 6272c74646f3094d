package io.waypost.controller.internal.formats.imports;

import io.waypost.controller.internal.formats.files.BadInputException;
import io.waypost.controller.internal.formats.files.Column;
import io.waypost.controller.internal.formats.files.Json;
import io.waypost.controller.internal.formats.files.Quoting;
import io.waypost.controller.internal.formats.files.Table;
import io.waypost.controller.internal.formats.files.TextFile;
import io.waypost.controller.internal.formats.files.Value;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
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

  private static final Set<String> TOTALS = Set.of("total", "totals", "sum", "grandtotal");

  public static boolean recognises(TextFile file, Predicate<String> isNode) {
    return columns(file).isPresent()
        || Table.headings(file, row -> isMatrixHeader(row, isNode)).isPresent();
  }

  public static ImportedDemands read(
      TextFile file, Predicate<String> isNode, ImportOptions options) {
    var demands = new ImportedDemands(options, ImportOptions.BandwidthUnit.BPS, false);
    Optional<List<Column>> columns = columns(file);
    Optional<Table.Grid> matrix =
        columns.isPresent()
            ? Optional.empty()
            : Table.grid(file, row -> isMatrixHeader(row, isNode), isNode);
    if (matrix.isPresent()) {
      readMatrix(file, matrix.get(), isNode, demands);
    } else {
      readList(file, columns.orElse(COLUMNS), demands);
    }
    return demands;
  }

  /** Whether some row has a heading of a list, so that the missing ones are worth naming. */
  public static boolean resemblesList(TextFile file) {
    return Table.headings(
            file,
            row ->
                row.stream()
                    .anyMatch(
                        cell ->
                            COLUMNS.stream()
                                .anyMatch(column -> column.required() && column.isUnder(cell))))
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

  /** The rows' names stand in a column before the first node's. */
  private static boolean isMatrixHeader(List<String> row, Predicate<String> isNode) {
    return row.stream().filter(isNode).count() >= 2 && !isNode.test(row.get(0));
  }

  private static void readMatrix(
      TextFile file, Table.Grid grid, Predicate<String> isNode, ImportedDemands demands) {
    // The first column that holds anything names the sources.
    String corner =
        grid.headings().stream()
            .filter(heading -> grid.rows().stream().anyMatch(row -> row.get(heading).isPresent()))
            .findFirst()
            .orElseThrow(
                () ->
                    BadInputException.malformed(
                        file.name(), grid.line(), "the matrix has no rows"));
    long unit = Attribute.rateUnitIn(corner);
    if (unit == 0) {
      unit =
          Attribute.rateUnitIn(
              file.text().lines().limit(grid.line() - 1L).collect(Collectors.joining(" "))
                  + " "
                  + file.sheetName());
    }
    Map<String, Value> destinations = new LinkedHashMap<>();
    int totals = 0;
    for (String heading :
        grid.headings().subList(grid.headings().indexOf(corner) + 1, grid.headings().size())) {
      if (isTotal(heading, isNode)) {
        totals++;
      } else {
        destinations.put(
            heading,
            Value.at(Json.object().put("destination", heading), file, grid.line())
                .get("destination"));
      }
    }
    Set<String> sources = new HashSet<>();
    for (Value row : grid.rows()) {
      Value source = row.as(Json.object().set("source", row.json().get(corner))).get("source");
      if (isTotal(source.text(), isNode)) {
        totals++;
        continue;
      }
      if (!sources.add(source.text())) {
        throw source.impossible(Quoting.quote(source.text()) + " has two rows");
      }
      for (var destination : destinations.entrySet()) {
        if (!destination.getKey().equals(source.text())) {
          demands.addEntry(source, destination.getValue(), row.get(destination.getKey()), unit);
        }
      }
    }
    if (totals > 0) {
      demands.notice(totals + " rows and columns of totals are not used");
    }
    long withoutRow =
        destinations.keySet().stream()
            .filter(isNode)
            .filter(name -> !sources.contains(name))
            .count();
    if (withoutRow > 0) {
      demands.notice(
          "the matrix is not square: %d nodes have a column but no row, and send nothing"
              .formatted(withoutRow));
    }
  }

  private static boolean isTotal(String name, Predicate<String> isNode) {
    return !isNode.test(name) && TOTALS.contains(Column.plain(name));
  }
}
