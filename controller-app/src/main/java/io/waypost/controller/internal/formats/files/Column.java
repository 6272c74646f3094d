package io.waypost.controller.internal.formats.files;

import io.waypost.controller.internal.formats.failure.Spelling;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A column that a table may have.
 *
 * @param field where its cells go in a row's object; dots nest, as in {@code bounds.delayUs}
 * @param list whether a cell holds several values, separated by {@code |}
 * @param aliases other headings that people give it
 */
public record Column(String field, boolean required, boolean list, List<String> aliases) {
  private static final Map<String, String> RATE_UNITS =
      Map.of(
          "", "", "kbps", "k", "kbits", "k", "mbps", "M", "mbits", "M", "gbps", "G", "gbits", "G",
          "bits", "", "bps", "");
  private static final Map<String, String> TIME_UNITS = Map.of("us", "", "μs", "", "ms", "ms");

  public static Column required(String field, String... aliases) {
    return new Column(field, true, false, List.of(aliases));
  }

  public static Column optional(String field, String... aliases) {
    return new Column(field, false, false, List.of(aliases));
  }

  public static Column list(String field, String... aliases) {
    return new Column(field, false, true, List.of(aliases));
  }

  /**
   * The unit that a heading gives this column's bare numbers ("M" for "Bandwidth (Mbps)"), empty
   * for the field's own, or null if the heading names something else.
   */
  @Nullable String unitUnder(String heading) {
    String plain = plain(heading.replace("b/s", "bps"));
    if (plain.isEmpty()) {
      return null;
    }
    Map<String, String> units =
        field.endsWith("Bps") ? RATE_UNITS : field.endsWith("Us") ? TIME_UNITS : Map.of("", "");
    List<String> names = new ArrayList<>(aliases);
    names.add(field.replaceFirst("(Bps|Us)$", ""));
    for (String name : names) {
      String start = plain(name);
      String unit = plain.startsWith(start) ? units.get(plain.substring(start.length())) : null;
      if (unit != null) {
        return unit;
      }
    }
    return null;
  }

  /** Whether a heading names this column. */
  public boolean isUnder(String heading) {
    return unitUnder(heading) != null;
  }

  /** Whether a heading that names no column looks like a slip for this one. */
  boolean isMistypedAs(String heading) {
    String typed = plain(heading);
    String name = plain(field.replaceFirst("(Bps|Us)$", ""));
    return typed.length() > 3
        && typed.regionMatches(0, name, 0, 3)
        && Spelling.closest(typed, List.of(name, plain(field))).isPresent();
  }

  /** Letters and digits alone, in lower case and without accents. */
  public static String plain(String text) {
    var plain = new StringBuilder();
    Normalizer.normalize(text, Normalizer.Form.NFKD)
        .toLowerCase(Locale.ROOT)
        .codePoints()
        .filter(Character::isLetterOrDigit)
        .forEach(plain::appendCodePoint);
    return plain.toString();
  }
}
