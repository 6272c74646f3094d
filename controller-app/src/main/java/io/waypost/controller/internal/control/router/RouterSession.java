package io.waypost.controller.internal.control.router;

/** One connection to a router, from its Open to its close. A reconnection is another instance. */
public interface RouterSession {
  RouterInfo info();

  /** Queues one message for the router. It never blocks, and does nothing after the close. */
  void send(PceMessage message);

  /** Ends the session, so that the router connects again and reports all that it has. */
  void close(String reason);

  /** Whether the router lets us initiate and update point-to-multipoint LSPs. */
  default boolean takesTrees() {
    return false;
  }

  /** What its {@link RouterListener} takes from the router may be different now. */
  default void modeChanged() {}
}
