package io.waypost.controller.internal.control.timing;

import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/**
 * Has work that can wait leave the cores to reroutes and to floods of reports, for a bounded time
 * so that nothing piles up. The loop's thread writes; any thread may ask.
 */
public final class RightOfWay {
  /** Work that can wait, with the most seconds that it waits for reroutes and for a flood. */
  public enum Work {
    /** The answers to the first reroutes wait, so that the last reroutes are sent sooner. */
    REPORTS(1, 0),
    /** Its backlog would grow with every report of a flood. */
    HISTORY(2, 0),
    /** It keeps only the last change of each row. */
    WRITE_BEHIND(2, 20);

    private final int forReroutes;
    private final int forFlood;

    Work(int forReroutes, int forFlood) {
      this.forReroutes = forReroutes;
      this.forFlood = forFlood;
    }
  }

  private static final long NEVER = -1;
  private static final long POLL_NANOS = Duration.ofMillis(10).toNanos();

  /** A flood comes in waves, as sockets are paused and resumed. */
  private static final long FLOOD_GAP_NANOS = Duration.ofSeconds(1).toNanos();

  private final LoopClock clock;
  private volatile long reroutingSince = NEVER;
  private volatile long floodedSince = NEVER;
  private long lastFlooded;

  public RightOfWay(LoopClock clock) {
    this.clock = clock;
  }

  /** Says whether reroutes are being searched, and whether reports outrun the loop. */
  public void update(boolean rerouting, boolean flooded) {
    long now = clock.nanos();
    reroutingSince = !rerouting ? NEVER : reroutingSince == NEVER ? now : reroutingSince;
    if (flooded) {
      lastFlooded = now;
      floodedSince = floodedSince == NEVER ? now : floodedSince;
    } else if (now - lastFlooded >= FLOOD_GAP_NANOS) {
      floodedSince = NEVER;
    }
  }

  public void release() {
    reroutingSince = NEVER;
    floodedSince = NEVER;
  }

  public boolean holdsBack(Work work) {
    return isWithin(reroutingSince, work.forReroutes) || isWithin(floodedSince, work.forFlood);
  }

  /** Blocks a background thread for as long as its work is held back. */
  public void await(Work work) {
    while (holdsBack(work) && !Thread.currentThread().isInterrupted()) {
      LockSupport.parkNanos(POLL_NANOS);
    }
  }

  private boolean isWithin(long since, int seconds) {
    return since != NEVER && clock.nanos() - since < TimeUnit.SECONDS.toNanos(seconds);
  }
}
