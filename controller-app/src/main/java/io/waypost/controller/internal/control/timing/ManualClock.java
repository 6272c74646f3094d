package io.waypost.controller.internal.control.timing;

import java.time.Duration;
import java.time.Instant;

/** A clock that moves only when told to. */
public final class ManualClock implements LoopClock {
  private final Instant start;
  private long nanos;

  public ManualClock(Instant start) {
    this.start = start;
  }

  public void advance(Duration duration) {
    nanos += duration.toNanos();
  }

  @Override
  public long nanos() {
    return nanos;
  }

  @Override
  public Instant instant() {
    return start.plusNanos(nanos);
  }
}
