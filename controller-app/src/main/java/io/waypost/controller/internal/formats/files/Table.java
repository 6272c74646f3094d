package io.waypost.controller.internal.formats.files;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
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

  private record Row(int line, List<String> cells) {}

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

  static List<Value> read(TextFile file, List<Column> columns, Consumer<String> notices) {
    Header header = findHeader(file, columns);
    checkHeadings(file, header, columns, notices);
    List<Row> rows = rows(file, header);
    Notation notation = notation(header, rows);
    List<Value> values = new ArrayList<>(rows.size());
    for (Row row : rows) {
      values.add(Value.root(object(file, header, row), file.name(), notation));
    }
    return values;
  }

  private static Header findHeader(TextFile file, List<Column> columns) {
    if (file.text().isBlank()) {
      throw file.malformed(0, "is empty");
    }
    Header best = new Header(0, ',', List.of(), List.of());
    int line = 0;
    for (String text : file.text().lines().limit(MAX_TITLE_LINES).toList()) {
      line++;
      for (char separator : SEPARATORS) {
        List<String> headings = headings(text, separator);
        var header = new Header(line, separator, headings, bind(headings, columns));
        if (missing(header, columns).isEmpty() && !header.columns().isEmpty()) {
          return header;
        }
        best = header.columns().size() > best.columns().size() ? header : best;
      }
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

  private static Notation notation(Header header, List<Row> rows) {
    List<String> numbers =
        header.columns().stream()
            .filter(bound -> bound.column().field().matches(".*(Bps|Us)"))
            .flatMap(bound -> rows.stream().map(row -> cell(row, bound)))
            .filter(cell -> cell.contains(",") || cell.contains("."))
            .toList();
    boolean decimal = numbers.stream().anyMatch(DECIMAL_COMMA.asMatchPredicate());
    boolean thousands = numbers.stream().anyMatch(THOUSANDS_COMMA.asMatchPredicate());
    if (decimal != thousands) {
      return decimal ? Notation.DECIMAL_COMMA : Notation.THOUSANDS_COMMA;
    }
    return decimal || header.separator() == ';' ? Notation.UNSURE : Notation.DECIMAL_POINT;
  }

  private static ObjectNode object(TextFile file, Header header, Row row) {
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
    var object = new LocatedObject(row.line());
    for (Bound bound : header.columns()) {
      String cell = Csv.unguarded(cell(row, bound));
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

  private static String cell(Row row, Bound bound) {
    return bound.position() < row.cells().size() ? row.cells().get(bound.position()) : "";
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
