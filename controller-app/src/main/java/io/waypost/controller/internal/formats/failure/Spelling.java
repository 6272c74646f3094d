package io.waypost.controller.internal.formats.failure;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;

/** Suggests what a mistyped word was meant to be. */
public final class Spelling {
  private static final int LONGEST_WORD = 100;

  /** Such as {@code " (did you mean bandwidthBps?)"}, or empty when nothing is close. */
  public static String hint(String typed, Collection<String> known) {
    return closest(typed, known).map(word -> " (did you mean " + word + "?)").orElse("");
  }

  public static Optional<String> closest(String typed, Collection<String> known) {
    if (typed.length() > LONGEST_WORD) {
      return Optional.empty();
    }
    int allowed = Math.max(1, (typed.length() + 1) / 2);
    return known.stream()
        .filter(word -> distance(typed, word) <= allowed)
        .min(Comparator.<String>comparingInt(word -> distance(typed, word)).thenComparing(w -> w));
  }

  /** The text cut to a length that fits a message. */
  public static String shortened(String text) {
    return text.length() <= LONGEST_WORD ? text : text.substring(0, LONGEST_WORD) + "...";
  }

  private static int distance(String typed, String word) {
    String a = typed.toLowerCase(Locale.ROOT);
    String b = word.toLowerCase(Locale.ROOT);
    int[] row = IntStream.rangeClosed(0, b.length()).toArray();
    for (int i = 1; i <= a.length(); i++) {
      int diagonal = row[0];
      row[0] = i;
      for (int j = 1; j <= b.length(); j++) {
        int replaced = diagonal + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        diagonal = row[j];
        row[j] = Math.min(replaced, Math.min(row[j], row[j - 1]) + 1);
      }
    }
    return row[b.length()];
  }
}
