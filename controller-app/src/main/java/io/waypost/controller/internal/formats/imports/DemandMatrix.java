package io.waypost.controller.internal.formats.imports;

import io.waypost.controller.internal.formats.files.BadInputException;
import io.waypost.controller.internal.formats.files.Column;
import io.waypost.controller.internal.formats.files.Json;
import io.waypost.controller.internal.formats.files.Quoting;
import io.waypost.controller.internal.formats.files.Table;
import io.waypost.controller.internal.formats.files.TextFile;
import io.waypost.controller.internal.formats.files.Value;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads a table with the sources down the side and the destinations along the top. */
final class DemandMatrix {
  static boolean recognises(TextFile file, Predicate<String> isNode) {
    return Table.headings(file, row -> isHeader(row, isNode)).isPresent();
  }

  static void read(
      TextFile file,
      Predicate<String> isNode,
      UnaryOperator<String> spelling,
      ImportedDemands demands) {
    Table.Grid grid = Table.grid(file, row -> isHeader(row, isNode), isNode).orElseThrow();
    String corner =
        grid.headings().stream()
            .filter(
                heading ->
                    !isNode.test(heading)
                        && cells(grid, heading).anyMatch(cell -> isNode.test(cell.text())))
            .findFirst()
            .orElseThrow(
                () ->
                    BadInputException.malformed(
                        file.name(),
                        grid.line(),
                        "these nodes head a matrix, but no column names its sources"));
    long unit = unit(file, grid, corner);
    Map<String, Value> destinations = new LinkedHashMap<>();
    List<String> unused = new ArrayList<>();
    for (String heading : grid.headings()) {
      // A column with numbers may be a mistyped node's, which must not be dropped.
      if (isNode.test(heading)
          || (!heading.equals(corner)
              && !isTotal(heading)
              && cells(grid, heading).anyMatch(DemandMatrix::isAmount))) {
        destinations.put(
            heading,
            Value.at(Json.object().put("destination", spelling.apply(heading)), file, grid.line())
                .get("destination"));
      } else if (!heading.equals(corner)) {
        unused.add("the column " + Quoting.quote(heading));
      }
    }
    Set<String> sources = new HashSet<>();
    for (Value row : grid.rows()) {
      Value written = row.as(Json.object().set("source", row.json().get(corner))).get("source");
      Value source =
          row.as(Json.object().put("source", spelling.apply(written.text()))).get("source");
      if (!isNode.test(source.text()) && isTotal(source.text())) {
        unused.add("the row " + Quoting.quote(source.text()));
      } else if (!sources.add(source.text())) {
        throw source.impossible(Quoting.quote(source.text()) + " has two rows");
      } else {
        destinations.forEach(
            (heading, destination) -> {
              if (!destination.text().equals(source.text())) {
                demands.addEntry(source, destination, row.get(heading), unit);
              }
            });
      }
    }
    if (!unused.isEmpty()) {
      demands.notice("not used: " + String.join(", ", unused));
    }
    if (sources.size() != destinations.size()) {
      demands.notice(
          "the matrix is not square, with %d sources and %d destinations; the rest have no demands"
              .formatted(sources.size(), destinations.size()));
    }
  }

  static boolean isTotal(String name) {
    return Set.of("total", "totals", "sum", "grandtotal").contains(Column.plain(name));
  }

  private static boolean isHeader(List<String> row, Predicate<String> isNode) {
    return row.stream().filter(isNode).count() >= 2;
  }

  private static boolean isAmount(Value cell) {
    return Character.isDigit(cell.text().charAt(0));
  }

  private static Stream<Value> cells(Table.Grid grid, String heading) {
    return grid.rows().stream().map(row -> row.get(heading)).filter(Value::isPresent);
  }

  /** From the corner, else from a title or the sheet's name; 0 if none has one. */
  private static long unit(TextFile file, Table.Grid grid, String corner) {
    long unit = Attribute.rateUnitIn(corner);
    String title = file.text().lines().limit(grid.line() - 1L).collect(Collectors.joining(" "));
    return unit != 0 ? unit : Attribute.rateUnitIn(title + " " + file.sheetName());
  }
}
