package io.waypost.controller.internal.control.timing;

import java.time.Duration;

/** A delay that doubles with each failure in a row, up to a limit. */
public record Backoff(Duration first, Duration longest) {
  /** For a message that a router's answer draws again. */
  public static final Backoff RETRY = new Backoff(Duration.ofSeconds(1), Duration.ofSeconds(64));

  /** {@code failures} counts from 1. */
  public Duration after(int failures) {
    Duration delay = first.multipliedBy(1L << Math.min(failures - 1, 20));
    return delay.compareTo(longest) < 0 ? delay : longest;
  }
}
