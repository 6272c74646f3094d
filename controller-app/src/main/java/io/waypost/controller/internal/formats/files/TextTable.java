package io.waypost.controller.internal.formats.files;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Columns lined up for a terminal. Whatever a cell holds is shown as text. */
public final class TextTable {
  private final List<List<String>> rows = new ArrayList<>();

  /** With no headings, the table has no header. */
  public TextTable(String... headings) {
    if (headings.length > 0) {
      add(headings);
    }
  }

  public TextTable add(String... cells) {
    rows.add(Stream.of(cells).map(Quoting::printable).toList());
    return this;
  }

  @Override
  public String toString() {
    int[] widths = new int[rows.stream().mapToInt(List::size).max().orElse(0)];
    for (List<String> row : rows) {
      for (int i = 0; i < row.size(); i++) {
        widths[i] = Math.max(widths[i], width(row.get(i)));
      }
    }
    var text = new StringBuilder();
    for (List<String> row : rows) {
      var line = new StringBuilder();
      for (int i = 0; i < row.size(); i++) {
        line.append(row.get(i)).append(" ".repeat(widths[i] - width(row.get(i)) + 2));
      }
      text.append(line.toString().stripTrailing()).append('\n');
    }
    return text.toString();
  }

  /** Chinese, Japanese and Korean characters take two columns. */
  private static int width(String cell) {
    return cell.length() + (int) cell.chars().filter(c -> c >= 0x2E80 && c <= 0xD7A3).count();
  }
}
