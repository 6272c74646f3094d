package io.waypost.controller.internal.control.search;

import io.waypost.controller.internal.control.router.Priorities;

/** How soon a search is made. */
public record Rank(Urgency urgency, int setupPriority) {
  private static final int PRIORITIES = Priorities.WORST + 1;
  static final int FIRST_PACED = 2 * PRIORITIES;
  static final int COUNT = 4 * PRIORITIES;

  /** The last two move traffic that works, so they are paced and come after all priorities. */
  public enum Urgency {
    /** Traffic is being lost, or is about to be. */
    REROUTE,
    SETUP,
    DRAIN,
    REOPTIMIZE
  }

  /** The lowest goes first. */
  int index() {
    return switch (urgency) {
      case REROUTE -> 2 * setupPriority;
      case SETUP -> 2 * setupPriority + 1;
      case DRAIN -> FIRST_PACED + setupPriority;
      case REOPTIMIZE -> FIRST_PACED + PRIORITIES + setupPriority;
    };
  }
}
