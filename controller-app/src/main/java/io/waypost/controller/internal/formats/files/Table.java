package io.waypost.controller.internal.formats.files;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * Reads CSV as spreadsheets save it. The header is the first row that names the required columns,
 * under whichever separator makes it do so; what stands above it is a title.
 */
public final class Table {
  private static final List<Character> SEPARATORS = List.of(',', ';', '\t', '|');
  private static final int MAX_TITLE_LINES = 50;
  private static final String UNIT = "([eE][+-]?\\d+)?\\h*[\\p{L}/]*";
  private static final Pattern DECIMAL_COMMA =
      Pattern.compile(
          "([\\d.]+,(\\d{1,2}|\\d{4,})|(0|\\d{4,}),\\d+|\\d{1,3}(\\.\\d{3}){2,})" + UNIT);
  private static final Pattern THOUSANDS_COMMA =
      Pattern.compile("\\d{1,3},\\d{3}(,\\d{3})*(,\\d{3}|\\.\\d+)" + UNIT);

  /**
   * A table whose columns are not known beforehand.
   *
   * @param line of the header
   * @param headings all different; a column with cells but no heading is called by its number
   * @param rows objects with the cells that are not empty, under their headings
   */
  public record Grid(int line, List<String> headings, List<Value> rows) {}

  private record Row(int line, List<String> cells) {
    String cell(int position) {
      return position < cells.size() ? cells.get(position) : "";
    }
  }

  private record Bound(Column column, int position, String unit) {}

  private record Header(int line, char separator, List<String> headings, List<Bound> columns) {
    boolean lacks(Column column) {
      return columns.stream().noneMatch(bound -> bound.column().equals(column));
    }
  }

  /** The rows as objects, without their empty cells. Notices go to standard error. */
  public static List<Value> read(TextFile file, List<Column> columns) {
    return read(file, columns, System.err::println);
  }

  public static List<Value> read(TextFile file, List<Column> columns, Consumer<String> notices) {
    Header header = findHeader(file, columns);
    checkHeadings(file, header, columns, notices);
    List<Row> rows = rows(file, header);
    Notation notation =
        notation(
            header,
            rows,
            header.columns().stream()
                .filter(bound -> bound.column().field().matches(".*(Bps|Us)"))
                .map(Bound::position));
    List<Value> values = new ArrayList<>(rows.size());
    for (Row row : rows) {
      values.add(Value.root(object(file, header, row), file.name(), notation));
    }
    return values;
  }

  /** The cells of the first row that passes for a header. */
  public static Optional<List<String>> headings(TextFile file, Predicate<List<String>> isHeader) {
    return firstHeader(file, isHeader).map(Header::headings);
  }

  /** The table under the first row that passes for a header. */
  public static Optional<Grid> grid(
      TextFile file, Predicate<List<String>> isHeader, Predicate<String> holdsNumbers) {
    return firstHeader(file, isHeader).map(header -> grid(file, header, holdsNumbers));
  }

  private static Grid grid(TextFile file, Header header, Predicate<String> holdsNumbers) {
    List<Row> rows = rows(file, header);
    Map<String, Integer> positions = new LinkedHashMap<>();
    for (int i = 0; i < header.headings().size(); i++) {
      int position = i;
      String heading = Csv.unguarded(header.headings().get(i));
      if (heading.isEmpty() && rows.stream().allMatch(row -> row.cell(position).isEmpty())) {
        continue;
      }
      if (positions.put(heading.isEmpty() ? "column " + (i + 1) : heading, i) != null) {
        throw file.malformed(header.line(), "two columns are headed " + Quoting.quote(heading));
      }
    }
    Notation notation =
        notation(
            header,
            rows,
            positions.entrySet().stream()
                .filter(column -> holdsNumbers.test(column.getKey()))
                .map(Map.Entry::getValue));
    List<Value> values = new ArrayList<>(rows.size());
    for (Row row : rows) {
      checkWidth(file, header, row);
      var object = new LocatedObject(row.line());
      positions.forEach(
          (heading, position) -> {
            if (!row.cell(position).isEmpty()) {
              object.put(heading, Csv.unguarded(row.cell(position)));
            }
          });
      values.add(Value.root(object, file.name(), notation));
    }
    return new Grid(header.line(), List.copyOf(positions.keySet()), values);
  }

  private static Optional<Header> firstHeader(TextFile file, Predicate<List<String>> isHeader) {
    return possibleHeaders(file).filter(header -> isHeader.test(header.headings())).findFirst();
  }

  private static Stream<Header> possibleHeaders(TextFile file) {
    List<String> lines = file.text().lines().limit(MAX_TITLE_LINES).toList();
    return IntStream.range(0, lines.size())
        .boxed()
        .flatMap(
            i ->
                SEPARATORS.stream()
                    .map(
                        separator ->
                            new Header(
                                i + 1, separator, headings(lines.get(i), separator), List.of())));
  }

  private static Header findHeader(TextFile file, List<Column> columns) {
    if (file.text().isBlank()) {
      throw file.malformed(0, "is empty");
    }
    Header best = new Header(0, ',', List.of(), List.of());
    for (Iterator<Header> rows = possibleHeaders(file).iterator(); rows.hasNext(); ) {
      Header row = rows.next();
      var header =
          new Header(row.line(), row.separator(), row.headings(), bind(row.headings(), columns));
      if (missing(header, columns).isEmpty() && !header.columns().isEmpty()) {
        return header;
      }
      best = header.columns().size() > best.columns().size() ? header : best;
    }
    List<String> missing = missing(best, columns);
    if (best.line() == 0) {
      throw file.malformed(0, "no header row names the columns " + String.join(", ", missing));
    }
    String has = best.headings().stream().map(Quoting::quote).collect(Collectors.joining(", "));
    throw file.malformed(
        best.line(),
        "the header lacks the column " + String.join(" and ", missing) + "; it has " + has);
  }

  private static List<String> headings(String line, char separator) {
    try (CSVParser parser = CSVParser.parse(line, format(separator))) {
      return parser.stream().findFirst().map(Table::cells).orElse(List.of());
    } catch (IOException | UncheckedIOException e) {
      return List.of(); // A title may hold a stray quote.
    }
  }

  private static List<Bound> bind(List<String> headings, List<Column> columns) {
    List<Bound> bound = new ArrayList<>();
    for (int position = 0; position < headings.size(); position++) {
      for (Column column : columns) {
        String unit = column.unitUnder(headings.get(position));
        if (unit != null) {
          bound.add(new Bound(column, position, unit));
          break;
        }
      }
    }
    return bound;
  }

  private static List<String> missing(Header header, List<Column> columns) {
    return columns.stream()
        .filter(column -> column.required() && header.lacks(column))
        .map(Column::field)
        .toList();
  }

  /** A column of notes is harmless, but a mistyped constraint must not be dropped in silence. */
  private static void checkHeadings(
      TextFile file, Header header, List<Column> columns, Consumer<String> notices) {
    List<String> ignored = new ArrayList<>(header.headings());
    Set<Column> given = new HashSet<>();
    for (Bound bound : header.columns()) {
      if (!given.add(bound.column())) {
        throw file.malformed(header.line(), "two columns give " + bound.column().field());
      }
      ignored.set(bound.position(), "");
    }
    for (String heading : ignored) {
      for (Column column : columns) {
        if (header.lacks(column) && column.isMistypedAs(heading)) {
          throw file.malformed(
              header.line(),
              "unknown column %s (did you mean %s?)"
                  .formatted(Quoting.quote(heading), column.field()));
        }
      }
      if (!heading.isEmpty()) {
        notices.accept(
            "%s line %d: the column %s is not used"
                .formatted(file.name(), header.line(), Quoting.quote(heading)));
      }
    }
  }

  private static List<Row> rows(TextFile file, Header header) {
    String text = file.text();
    int start = 0;
    for (int line = 0; line < header.line(); line++) {
      int end = text.indexOf('\n', start);
      start = end < 0 ? text.length() : end + 1;
    }
    List<Row> rows = new ArrayList<>();
    int line = header.line() + 1;
    try (CSVParser parser = CSVParser.parse(text.substring(start), format(header.separator()))) {
      for (CSVRecord record : parser) {
        List<String> cells = cells(record);
        // Files joined end to end repeat their header.
        if (!cells.stream().allMatch(String::isEmpty) && !cells.equals(header.headings())) {
          rows.add(new Row(line, cells));
        }
        line = header.line() + 1 + (int) parser.getCurrentLineNumber();
      }
    } catch (IOException | UncheckedIOException e) {
      throw file.malformed(line, "a quote is not closed, or text follows a closing quote");
    }
    return rows;
  }

  private static Notation notation(Header header, List<Row> rows, Stream<Integer> numberColumns) {
    List<String> numbers =
        numberColumns
            .flatMap(position -> rows.stream().map(row -> row.cell(position)))
            .filter(cell -> cell.contains(",") || cell.contains("."))
            .toList();
    boolean decimal = numbers.stream().anyMatch(DECIMAL_COMMA.asMatchPredicate());
    boolean thousands = numbers.stream().anyMatch(THOUSANDS_COMMA.asMatchPredicate());
    if (decimal != thousands) {
      return decimal ? Notation.DECIMAL_COMMA : Notation.THOUSANDS_COMMA;
    }
    return decimal || header.separator() == ';' ? Notation.UNSURE : Notation.DECIMAL_POINT;
  }

  private static void checkWidth(TextFile file, Header header, Row row) {
    for (int position = 0; position < row.cells().size(); position++) {
      boolean beyond = position >= header.headings().size();
      // With a separator at the end of the header, a decimal comma spills into a nameless column.
      boolean spilt =
          position > 0
              && position == header.headings().size() - 1
              && header.headings().get(position).isEmpty();
      if ((beyond || spilt) && !row.cells().get(position).isEmpty()) {
        throw file.malformed(
            row.line(),
            "%s stands under no heading; put quotes around a value that holds a %s"
                .formatted(
                    Quoting.quote(row.cells().get(position)),
                    Quoting.quote(String.valueOf(header.separator()))));
      }
    }
  }

  private static ObjectNode object(TextFile file, Header header, Row row) {
    checkWidth(file, header, row);
    var object = new LocatedObject(row.line());
    for (Bound bound : header.columns()) {
      String cell = Csv.unguarded(row.cell(bound.position()));
      if (!cell.isEmpty()) {
        put(object, bound, cell);
      }
    }
    return object;
  }

  private static void put(ObjectNode row, Bound bound, String cell) {
    if (bound.column().list()) {
      ArrayNode items = Json.array();
      Csv.items(cell).forEach(items::add);
      Json.set(row, bound.column().field(), items);
    } else {
      boolean bare = Character.isDigit(cell.charAt(cell.length() - 1));
      Json.set(row, bound.column().field(), row.stringNode(bare ? cell + bound.unit() : cell));
    }
  }

  private static List<String> cells(CSVRecord record) {
    return record.stream().map(cell -> cell.replace('\u00A0', ' ').strip()).toList();
  }

  private static CSVFormat format(char separator) {
    return CSVFormat.RFC4180
        .builder()
        .setDelimiter(separator)
        .setIgnoreSurroundingSpaces(true)
        .get();
  }
}
