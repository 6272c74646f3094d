package io.waypost.controller.internal.control.ledger;

/** Whoever has claims in the ledger. */
public interface Holder {
  /** Whether it is on its way off its links already, so that evicting it costs nothing. */
  default boolean isLeaving() {
    return false;
  }
}
