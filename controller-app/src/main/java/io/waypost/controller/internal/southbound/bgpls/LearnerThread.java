package io.waypost.controller.internal.southbound.bgpls;

import io.micrometer.core.instrument.Timer;
import java.time.Clock;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Runs the {@link Learner}: at once after a failure, in few large steps while a table loads. */
final class LearnerThread implements AutoCloseable {
  private static final Logger log = LoggerFactory.getLogger(LearnerThread.class);

  private static final long TICK = TimeUnit.MILLISECONDS.toNanos(200);

  /** How long to wait for more changes: until a pause this long, and at most so long in all. */
  private enum Batching {
    /** Both directions of a circuit, or all of a router, are withdrawn almost together. */
    BRIEF(2, 20),
    /** A withdrawal of the whole table is handled in one step, to be recognised as a lost feed. */
    EMPTYING(100, 5_000),
    /** Part of a first table is of no use, and links that precede their nodes get renamed. */
    LOADING(100, 30_000);

    final long pause;
    final long limit;

    Batching(long pauseMillis, long limitMillis) {
      pause = TimeUnit.MILLISECONDS.toNanos(pauseMillis);
      limit = TimeUnit.MILLISECONDS.toNanos(limitMillis);
    }
  }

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
      Batching batching = batching();
      if (pending == 0 || now - grew >= batching.pause || now - began >= batching.limit) {
        break;
      }
      LockSupport.parkNanos(Math.max(Batching.BRIEF.pause, batching.pause / 10));
    }
    return pending > 0;
  }

  private Batching batching() {
    if (learner.isLoading() && !learner.isEnding()) {
      return Batching.LOADING;
    }
    return learner.isEmptying() ? Batching.EMPTYING : Batching.BRIEF;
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
