package io.waypost.controller.internal.control.intent;

import io.waypost.controller.internal.formats.failure.Refusal;
import org.jspecify.annotations.Nullable;

/** What must be stored for a write to go ahead. */
@FunctionalInterface
public interface Precondition {
  Precondition NONE = current -> true;
  Precondition ABSENT = current -> current == null;

  boolean holds(@Nullable Intent<?> current);

  /** Throws a stale {@link Refusal} unless it holds. */
  default void require(IntentKind<?> kind, String name, @Nullable Intent<?> current) {
    if (!holds(current)) {
      throw Refusal.stale(
          kind.name()
              + " "
              + name
              + (current == null ? " does not exist" : " is now at version " + current.version()));
    }
  }
}
