package io.waypost.controller.internal.formats.files;

import io.waypost.controller.internal.formats.failure.Spelling;
import java.util.regex.Pattern;

/** Shows text from files, users and routers safely. */
public final class Quoting {
  /** Control characters, and those that override the direction of text. */
  private static final Pattern CONTROL =
      Pattern.compile("[\\p{Cc}\\x{202A}-\\x{202E}\\x{2066}-\\x{2069}]");

  /** Somebody's text, made fit for a one-line message. */
  public static String quote(String text) {
    return "'" + printable(Spelling.shortened(text)) + "'";
  }

  /** The text with control characters escaped, so that it cannot control a terminal. */
  public static String printable(String text) {
    return CONTROL
        .matcher(text)
        .replaceAll(found -> "\\\\u%04x".formatted((int) found.group().charAt(0)));
  }
}
