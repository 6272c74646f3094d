package io.waypost.controller.internal.control.timing;

import java.time.Duration;
import java.util.function.LongSupplier;

/** A token bucket that starts full. Spending may take it below zero. Not thread-safe. */
public final class RateLimiter {
  private final double capacity;
  private final double periodNanos;
  private final LongSupplier nanos;
  private double tokens;
  private long filledAt;

  /** It holds {@code capacity} tokens, and earns as many in each period. */
  public RateLimiter(long capacity, Duration period, LongSupplier nanos) {
    this.capacity = (double) capacity;
    this.periodNanos = (double) period.toNanos();
    this.nanos = nanos;
    this.tokens = this.capacity;
    this.filledAt = nanos.getAsLong();
  }

  public long available() {
    long now = nanos.getAsLong();
    tokens = Math.min(capacity, tokens + (double) (now - filledAt) * capacity / periodNanos);
    filledAt = now;
    return (long) tokens;
  }

  /** Spends one token, if there is one. */
  public boolean trySpend() {
    boolean has = available() > 0;
    spend(has ? 1 : 0);
    return has;
  }

  public boolean isFull() {
    return available() >= (long) capacity;
  }

  /** A negative number gives back what was not used. */
  public void spend(long spent) {
    tokens -= (double) spent;
  }
}
