package io.waypost.controller.internal.control.intent;

import java.util.function.Consumer;

/** Writes of intent for a thread that must not wait for the database. */
@FunctionalInterface
public interface DeferredWrites {
  /**
   * Commits the work soon, and goes on trying while this controller is active. Later work with the
   * same key replaces it. It may run more than once, so it checks what it finds in the batch.
   */
  void write(String key, Consumer<IntentBatch> work);
}
