package io.waypost.controller.internal.api.http;

import java.util.List;
import java.util.Locale;
import java.util.function.BiPredicate;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The test behind a list's filter {@code search}. */
public final class Search {
  private Search() {}

  /** Matches part of any of a row's texts, in either case. */
  public static <T> BiPredicate<T, String> in(Function<T, List<@Nullable String>> texts) {
    return (row, wanted) -> {
      String part = wanted.toLowerCase(Locale.ROOT);
      return texts.apply(row).stream()
          .anyMatch(text -> text != null && text.toLowerCase(Locale.ROOT).contains(part));
    };
  }
}
