package io.waypost.db.internal;

import java.time.Duration;
import java.util.concurrent.locks.LockSupport;

/** Lets writing that can wait leave the cores to repairs, which cannot. */
public final class RightOfWay {
  private static final long LONGEST_WAIT_NANOS = Duration.ofSeconds(2).toNanos();
  private static final long POLL_NANOS = Duration.ofMillis(10).toNanos();

  private volatile boolean claimed;
  private volatile long claimedAt;

  /** For one thread, which says as often as it likes whether it has urgent work. */
  public void claim(boolean urgent) {
    if (urgent != claimed) {
      claimedAt = System.nanoTime();
      claimed = urgent;
    }
  }

  /** Waits for the urgent work, but not past its first two seconds, so that nothing piles up. */
  public void giveWay() {
    while (claimed
        && System.nanoTime() - claimedAt < LONGEST_WAIT_NANOS
        && !Thread.currentThread().isInterrupted()) {
      LockSupport.parkNanos(POLL_NANOS);
    }
  }
}
