package io.waypost.bgp;

import java.util.Locale;

/** An error in an UPDATE that the session survives (RFC 7606, RFC 9552 section 8.2.2). */
public record Fault(Action action, String reason) {
  /** What was done about it, from the smallest loss to the largest. */
  public enum Action {
    TLV_DISCARD,
    ATTRIBUTE_DISCARD,
    NLRI_DISCARD,
    TREAT_AS_WITHDRAW
  }

  @Override
  public String toString() {
    return reason + " (" + action.name().toLowerCase(Locale.ROOT).replace('_', ' ') + ")";
  }
}
