package io.waypost.engine.topology;

/** A user of link attributes (RFC 9294), other than RSVP-TE, which reads the link's own. */
public enum Application {
  SR_POLICY,
  LFA,
  FLEX_ALGO,
  /** Advertised with empty masks: for each application that has no attributes of its own. */
  ANY
}
