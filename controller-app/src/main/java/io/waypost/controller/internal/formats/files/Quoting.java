package io.waypost.controller.internal.formats.files;

import io.waypost.controller.internal.formats.failure.Spelling;

/** Shows text from files, users and routers safely. */
public final class Quoting {
  private Quoting() {}

  /** Somebody's text, made fit for a one-line message. */
  public static String quote(String text) {
    return "'" + printable(Spelling.shortened(text)) + "'";
  }

  /** The text with control characters escaped, so that it cannot control a terminal. */
  public static String printable(String text) {
    var shown = new StringBuilder(text.length());
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (Character.isISOControl(c)
          || (c >= 0x202A && c <= 0x202E)
          || (c >= 0x2066 && c <= 0x2069)) {
        shown.append("\\u%04x".formatted((int) c));
      } else {
        shown.append(c);
      }
    }
    return shown.toString();
  }
}
