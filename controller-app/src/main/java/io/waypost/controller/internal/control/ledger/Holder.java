package io.waypost.controller.internal.control.ledger;

/** An LSP or tree that has claims in the ledger. */
public interface Holder {
  /** Decides between equal victims of a preemption, the same on every controller. */
  default String key() {
    return "";
  }

  /** Whether it is leaving its links already, so that preempting it costs nothing. */
  default boolean isLeaving() {
    return false;
  }
}
