package io.waypost.controller.internal.planning.optimization;

/** What counts as a link's load. */
public enum Traffic {
  /** Reserved bandwidth, against what may be reserved. */
  BOOKED,
  /** Samples, against the link's capacity. An LSP without one counts as what it reserves. */
  MEASURED
}
