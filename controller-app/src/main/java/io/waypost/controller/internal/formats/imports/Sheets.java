package io.waypost.controller.internal.formats.imports;

import io.waypost.controller.internal.formats.files.TextFile;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;

/** Picks the sheet of a workbook to read. A plain file is its own only sheet. */
public final class Sheets {
  /** The first usable sheet that has one of the words in its name, or else the first usable one. */
  public static TextFile choose(
      List<TextFile> sheets, List<String> words, Predicate<TextFile> usable, List<String> notices) {
    if (sheets.size() == 1) {
      return sheets.get(0);
    }
    List<TextFile> candidates = sheets.stream().filter(usable).toList();
    TextFile chosen =
        candidates.stream()
            .filter(
                sheet ->
                    words.stream().anyMatch(sheet.sheetName().toLowerCase(Locale.ROOT)::contains))
            .findFirst()
            .orElse(candidates.isEmpty() ? sheets.get(0) : candidates.get(0));
    notices.add(
        "only this one of %d sheets is read; to choose another, put '%s' in its name alone"
            .formatted(sheets.size(), words.get(0)));
    return chosen;
  }
}
