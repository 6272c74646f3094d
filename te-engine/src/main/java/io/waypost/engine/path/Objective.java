package io.waypost.engine.path;

/** What a path has least of. */
public enum Objective {
  IGP,
  TE,
  DELAY,
  HOPS,
  /** Delay variation, summed over the links (RFC 8233 section 3.1.2). */
  JITTER,
  LOSS
}
