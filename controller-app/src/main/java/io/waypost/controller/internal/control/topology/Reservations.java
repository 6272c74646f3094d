package io.waypost.controller.internal.control.topology;

/** What is booked on links, for showing beside them. The ledger provides the bean. */
public interface Reservations {
  /** The bandwidth booked on a link, or 0 if it is unknown. Called from any thread. */
  long reservedBps(String linkId);
}
