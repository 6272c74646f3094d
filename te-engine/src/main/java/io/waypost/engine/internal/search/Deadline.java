package io.waypost.engine.internal.search;

/** The end of a request's time budget. */
public final class Deadline {
  private final long end;

  public Deadline(long millis) {
    end = System.nanoTime() + millis * 1_000_000;
  }

  public boolean hasPassed() {
    return System.nanoTime() - end > 0;
  }
}
