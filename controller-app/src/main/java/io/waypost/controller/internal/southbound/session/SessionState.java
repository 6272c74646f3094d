package io.waypost.controller.internal.southbound.session;

/** A session as an operator sees it. */
public enum SessionState {
  /** Established, and still telling us what it has: before end-of-synchronisation or End-of-RIB. */
  SYNCING,
  UP,
  DOWN
}
