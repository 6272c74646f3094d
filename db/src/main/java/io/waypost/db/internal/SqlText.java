package io.waypost.db.internal;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Makes the strings in {@link StoredJson} fit for a text column. What PostgreSQL cannot hold is
 * left as its JSON escape, and a backslash is doubled, so that different names stay different.
 */
final class SqlText {
  private static final Pattern ESCAPE =
      Pattern.compile(
          "\\\\(?:(?<backslash>\\\\)|uD[89AB]..\\\\uD[C-F].."
              + "|(?<never>u0000|uD[89A-F]..)|u....)");
  private static final Pattern ASCII = Pattern.compile("\\\\u00[0-7].");

  private SqlText() {}

  /** {@code unicode}: the database's encoding is UTF-8. In any other, only ASCII is safe. */
  static String of(String json, boolean unicode) {
    if (json.indexOf('\\') < 0) {
      return json;
    }
    Matcher escape = ESCAPE.matcher(json);
    var safe = new StringBuilder();
    while (escape.find()) {
      String found = escape.group();
      boolean fits =
          escape.group("backslash") == null
              && escape.group("never") == null
              && (unicode || ASCII.matcher(found).matches());
      escape.appendReplacement(
          safe, Matcher.quoteReplacement(fits ? found : found.replace("\\", "\\\\")));
    }
    return escape.appendTail(safe).toString();
  }
}
