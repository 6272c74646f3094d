package io.waypost.engine.optimization;

/** A moment on the clock of {@link System#nanoTime}. An interrupt brings it forward to now. */
record Deadline(long nanos) {
  boolean hasPassed() {
    return remainingNanos() <= 0 || Thread.currentThread().isInterrupted();
  }

  long remainingNanos() {
    return nanos - System.nanoTime();
  }

  /** The moment at which this part of the remaining time is gone. */
  Deadline part(double fraction) {
    return new Deadline(nanos - (long) (Math.max(0, remainingNanos()) * (1 - fraction)));
  }
}
