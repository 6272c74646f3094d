package io.waypost.controller.internal.planning.traffic;

/** What a series' labels name. */
sealed interface Match<T> {
  /**
   * One link or LSP.
   *
   * @param lineRateBps 0 or less if unknown
   */
  record One<T>(String key, T target, long lineRateBps) implements Match<T> {}

  /** Nothing of ours, as for an interface towards a customer. */
  record None<T>(String why) implements Match<T> {}

  record Ambiguous<T>(String why) implements Match<T> {}
}
