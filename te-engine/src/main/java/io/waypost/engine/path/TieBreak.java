package io.waypost.engine.path;

/** Which of several equally good paths is taken. */
public enum TieBreak {
  /** Any, but always the same one. */
  NONE,
  /** The one whose fullest link has the largest part left free. */
  LEAST_FILL,
  /** The one whose fullest link has the smallest part left free. */
  MOST_FILL
}
