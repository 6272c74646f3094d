package io.waypost.engine.internal.search;

/**
 * A request's time budget. It starts at the first look, when a search that may take long begins, so
 * that loading classes and indexing a new snapshot do not use it up.
 */
public final class Deadline {
  private final long nanos;
  private boolean started;
  private long start;

  public Deadline(long millis) {
    nanos = millis * 1_000_000;
  }

  public boolean hasPassed() {
    if (!started) {
      started = true;
      start = System.nanoTime();
    }
    return System.nanoTime() - start > nanos;
  }
}
