package io.waypost.controller.internal.control.search;

import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A subject's place in the scheduler. It is in one stage at a time. */
final class Ticket {
  final Placeable subject;
  int conflicts;
  private @Nullable Set<Ticket> stage;

  Ticket(Placeable subject) {
    this.subject = subject;
  }

  /** Null is for one that its owner is reviewing. */
  void moveTo(@Nullable Set<Ticket> next) {
    if (stage != next) {
      if (stage != null) {
        stage.remove(this);
      }
      if (next != null) {
        next.add(this);
      }
      stage = next;
    }
  }

  boolean isIn(Set<Ticket> tickets) {
    return stage == tickets;
  }
}
