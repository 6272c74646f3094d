package io.waypost.controller.internal.platform.leadership;

import java.util.function.Consumer;

/** Whether this controller is the active one. A bean. */
public interface Leadership {
  enum Role {
    ACTIVE,
    STANDBY
  }

  /**
   * Whether an order may leave for a router now. It is cheap and lock-free: ask just before each
   * write to a socket, since the lease can run out while the process is frozen. Whenever it has
   * said no, subscribers hear {@code STANDBY} before the next {@code ACTIVE}, so an order dropped
   * here is made good by reconciling on promotion.
   */
  boolean isActive();

  /**
   * Tells the listener the present role at once, then each change in order; it must not block. By
   * the time it hears {@code ACTIVE}, all intent of the former active controller is delivered.
   */
  void subscribe(Consumer<Role> listener);
}
