package io.waypost.lab.internal;

/** How a router can be made to treat an update. */
public enum Mishap {
  /** Answers with a PCErr. */
  REJECTED,
  /** Answers that signalling failed, and keeps the path that it had. */
  SIGNALLING_FAILS,
  /** Does nothing and says nothing. */
  IGNORED
}
