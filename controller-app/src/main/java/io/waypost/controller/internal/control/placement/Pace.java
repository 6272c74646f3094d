package io.waypost.controller.internal.control.placement;

import io.waypost.controller.internal.control.timing.LoopClock;

/** A token bucket that holds one second's worth of moves. */
final class Pace {
  private final int perSecond;
  private final LoopClock clock;
  private double tokens;
  private long filledAt;

  Pace(int perSecond, LoopClock clock) {
    this.perSecond = perSecond;
    this.clock = clock;
    this.tokens = perSecond;
  }

  int allowance() {
    long now = clock.nanos();
    tokens = Math.min(perSecond, tokens + (double) (now - filledAt) * perSecond / 1e9);
    filledAt = now;
    return (int) tokens;
  }

  /** A negative number gives back what was not used. */
  void spend(int moves) {
    tokens -= moves;
  }
}
