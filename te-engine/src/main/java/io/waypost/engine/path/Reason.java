package io.waypost.engine.path;

import java.util.Locale;

/** Why there is no path, or why a path will not do; the message says where, and what would do. */
public record Reason(Code code, String message) {
  /** The constraint in the way. */
  public enum Code {
    UNKNOWN_SOURCE,
    UNKNOWN_DESTINATION,
    /** The request names what is not there, or contradicts itself. */
    INVALID,
    /** The request asks for a combination that the engine does not compute. */
    UNSUPPORTED,
    /** No route, whatever the constraints; or a link of the path is down. */
    UNREACHABLE,
    BANDWIDTH,
    AFFINITY,
    EXCLUDED,
    /** The overlay bars a link or node. */
    MAINTENANCE,
    /** An overloaded router, or a link that is being drained. */
    OVERLOAD,
    /** A link lacks RSVP-TE, or an attribute that the request goes by. */
    CAPABILITY,
    PROTECTION,
    ENCODING,
    ALGORITHM,
    VIA,
    IGP_BOUND,
    TE_BOUND,
    DELAY_BOUND,
    MIN_DELAY_BOUND,
    HOP_BOUND,
    JITTER_BOUND,
    LOSS_BOUND,
    SID_LIMIT,
    /** A SID is missing, unknown or dead. */
    NO_SID,
    /** Traffic spreads over branches although the request forbids that. */
    ECMP,
    /** Traffic passes a router twice, or ends at the wrong one. */
    ROUTE,
    DIVERSITY,
    DELAY_DIFFERENCE,
    TIME_LIMIT;

    /** As in the API: {@code bandwidth}, {@code sid-limit}. */
    public String text() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** Whether the request is at fault, rather than the state of the network. */
    public boolean isBadRequest() {
      return this == UNKNOWN_SOURCE
          || this == UNKNOWN_DESTINATION
          || this == INVALID
          || this == UNSUPPORTED;
    }
  }
}
