package io.waypost.controller.internal.bgpls;

import io.micrometer.core.instrument.Timer;
import java.time.Clock;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Runs the {@link Learner}: at once after a failure, and in few large steps while a table loads.
 */
final class LearnerThread implements AutoCloseable {
  private static final Logger log = LoggerFactory.getLogger(LearnerThread.class);

  private static final long TICK = TimeUnit.MILLISECONDS.toNanos(200);

  /** Both directions of a circuit, or all of a router, are withdrawn within about this long. */
  private static final long PAUSE = TimeUnit.MILLISECONDS.toNanos(2);

  private static final long MAX_DELAY = TimeUnit.MILLISECONDS.toNanos(20);

  /** More changes than this at once are a table arriving or leaving, not a failure. */
  private static final int FLOOD = 2_000;

  private static final long FLOOD_PAUSE = TimeUnit.MILLISECONDS.toNanos(100);
  private static final long MAX_FLOOD_DELAY = TimeUnit.SECONDS.toNanos(5);

  private final Learner learner;
  private final Clock clock;
  private final Timer steps;
  private final Thread thread = new Thread(this::run, "topology");
  private volatile boolean idle;
  private volatile boolean woken;
  private volatile boolean closed;

  LearnerThread(Learner learner, Clock clock, Timer steps) {
    this.learner = learner;
    this.clock = clock;
    this.steps = steps;
    thread.setDaemon(true);
  }

  void start() {
    thread.start();
  }

  void wake() {
    woken = true;
    if (idle) {
      LockSupport.unpark(thread);
    }
  }

  private void run() {
    while (!closed) {
      idle = true;
      if (!woken) {
        LockSupport.parkNanos(TICK);
      }
      idle = false;
      woken = false;
      boolean changed = awaitPause();
      long began = System.nanoTime();
      try {
        learner.step(clock.instant());
      } catch (RuntimeException e) {
        log.error("The topology could not be brought up to date", e);
      }
      if (changed) {
        steps.record(System.nanoTime() - began, TimeUnit.NANOSECONDS);
      }
    }
  }

  /** Waits for a burst of changes to end, within limits. Returns whether there are any. */
  private boolean awaitPause() {
    long began = System.nanoTime();
    long grew = began;
    int pending = 0;
    while (!closed) {
      long now = System.nanoTime();
      int seen = learner.rib.pendingChanges();
      if (seen != pending) {
        pending = seen;
        grew = now;
      }
      boolean flood = (pending > FLOOD || learner.isLoading()) && !learner.isEnding();
      if (pending == 0
          || now - grew >= (flood ? FLOOD_PAUSE : PAUSE)
          || now - began >= (flood ? MAX_FLOOD_DELAY : MAX_DELAY)) {
        break;
      }
      LockSupport.parkNanos(flood ? 5 * PAUSE : PAUSE);
    }
    return pending > 0;
  }

  @Override
  public void close() {
    closed = true;
    LockSupport.unpark(thread);
    try {
      thread.join(TimeUnit.SECONDS.toMillis(10));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
