package io.waypost.db.internal;

import java.time.Duration;
import java.util.concurrent.locks.LockSupport;
import java.util.function.LongSupplier;

/** Lets writing that can wait leave the cores to work that cannot. One thread makes the claims. */
public final class RightOfWay {
  private static final long POLL_NANOS = Duration.ofMillis(10).toNanos();

  private final Claim repairs;
  private final Claim flood;

  public RightOfWay() {
    this(System::nanoTime);
  }

  RightOfWay(LongSupplier nanos) {
    repairs = new Claim(nanos, Duration.ZERO, Duration.ofSeconds(2));
    // A flood comes in waves, as sockets are paused and resumed.
    flood = new Claim(nanos, Duration.ofSeconds(1), Duration.ofSeconds(20));
  }

  /** Says, as often as the caller likes, whether repairs are being searched. */
  public void claimForRepairs(boolean repairing) {
    repairs.set(repairing);
  }

  /** Says, as often as the caller likes, whether reports come faster than they are taken in. */
  public void claimForReports(boolean flooded) {
    flood.set(flooded);
  }

  public void release() {
    repairs.made = false;
    flood.made = false;
  }

  /** For a writer whose backlog would grow with every report. */
  public void giveWayToRepairs() {
    while (repairs.holds() && pause()) {}
  }

  /** For a writer that keeps only the last change of each key. */
  public void giveWay() {
    while (isClaimed() && pause()) {}
  }

  boolean isClaimed() {
    return repairs.holds() || flood.holds();
  }

  private static boolean pause() {
    LockSupport.parkNanos(POLL_NANOS);
    return !Thread.currentThread().isInterrupted();
  }

  /** Outlasts its cause by {@code linger}, but ends after {@code longest}, so nothing piles up. */
  private static final class Claim {
    private final LongSupplier nanos;
    private final long linger;
    private final long longest;
    private volatile boolean made;
    private volatile long madeAt;
    private long neededAt;

    Claim(LongSupplier nanos, Duration linger, Duration longest) {
      this.nanos = nanos;
      this.linger = linger.toNanos();
      this.longest = longest.toNanos();
    }

    void set(boolean needed) {
      if (needed) {
        neededAt = nanos.getAsLong();
        if (!made) {
          madeAt = neededAt;
          made = true;
        }
      } else if (made && nanos.getAsLong() - neededAt >= linger) {
        made = false;
      }
    }

    boolean holds() {
      return made && nanos.getAsLong() - madeAt < longest;
    }
  }
}
