package io.waypost.controller.internal.control.lsp;

/**
 * Why an LSP should get another path.
 *
 * @param minGainPercent for {@link Kind#IMPROVE}, how much better it must be
 */
public record RerouteReason(Kind kind, String cause, double minGainPercent) {
  /** The most urgent first. */
  public enum Kind {
    BROKEN,
    /** It is preempted, and must leave with or without another path. */
    EVICTED,
    /** Local repair is in use. */
    DETOURED,
    MISSING,
    /** Another LSP of its unit has no path, so it must not carry traffic alone. */
    INCOMPLETE,
    /** The router has to be told, even if the path stays the same. */
    RESIGNAL,
    NONCOMPLIANT,
    /** It violates the diversity or co-routing of a group. */
    UNGROUPED,
    /** It crosses an oversubscribed link. */
    RELIEVE,
    DRAIN,
    IMPROVE;

    public RerouteReason because(String cause) {
      return new RerouteReason(this, cause, 0);
    }

    /** Whether the LSP is not what was asked for, which justifies preempting others. */
    public boolean isUrgent() {
      return compareTo(NONCOMPLIANT) <= 0;
    }
  }
}
