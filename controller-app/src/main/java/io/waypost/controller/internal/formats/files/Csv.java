package io.waypost.controller.internal.formats.files;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.csv.CSVFormat;

/** Writes CSV that a spreadsheet cannot run as a formula, and that {@link Table} reads back. */
public final class Csv {
  private static final Pattern FORMULA = Pattern.compile("'*(\\s*[=+@＝＋－＠-]|[\\t\\r\\n])");

  /** Where the separator is a semicolon, a spreadsheet would start a new cell at one. */
  private static final Pattern NEEDS_QUOTES = Pattern.compile("[;\\t]");

  private static final CSVFormat QUOTED =
      CSVFormat.RFC4180.builder().setQuoteMode(org.apache.commons.csv.QuoteMode.ALL).get();

  /** One row, with its line end. */
  public static String row(List<String> cells) {
    boolean risky = cells.stream().anyMatch(cell -> NEEDS_QUOTES.matcher(cell).find());
    return (risky ? QUOTED : CSVFormat.RFC4180).format(cells.stream().map(Csv::guarded).toArray())
        + "\n";
  }

  /** Several values as one cell. */
  public static String cell(List<String> items) {
    return items.stream().map(item -> item.replace("|", "\\|")).collect(Collectors.joining("|"));
  }

  static List<String> items(String cell) {
    return Arrays.stream(cell.split("(?<!\\\\)\\|", -1))
        .map(item -> item.replace("\\|", "|").strip())
        .filter(item -> !item.isEmpty())
        .toList();
  }

  /** A leading apostrophe makes a spreadsheet take the cell as text. */
  private static String guarded(String cell) {
    return FORMULA.matcher(cell).lookingAt() ? "'" + cell : cell;
  }

  static String unguarded(String cell) {
    return cell.startsWith("'") && FORMULA.matcher(cell).lookingAt() ? cell.substring(1) : cell;
  }
}
