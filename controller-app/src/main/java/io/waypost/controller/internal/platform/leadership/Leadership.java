package io.waypost.controller.internal.platform.leadership;

import java.util.function.Consumer;

/** Whether this controller is the active one. A Spring bean. */
public interface Leadership {
  enum Role {
    ACTIVE,
    STANDBY
  }

  /**
   * Whether this controller may send to a router now. It is cheap and lock-free: call it just
   * before each write to a socket, since the lease can expire while the process is frozen. After it
   * has returned false, subscribers get {@code STANDBY} before the next {@code ACTIVE}, so an
   * update dropped here is sent again by the reconciliation on promotion.
   */
  boolean isActive();

  /**
   * Tells the listener the present role at once, then each change in order; it must not block. By
   * the time it hears {@code ACTIVE}, all intent of the former active controller is delivered.
   */
  void subscribe(Consumer<Role> listener);
}
