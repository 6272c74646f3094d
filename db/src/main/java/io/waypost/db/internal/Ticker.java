package io.waypost.db.internal;

import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Runs a task on a thread of its own, with a pause before each run. It survives a failed run. */
public final class Ticker implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Ticker.class);
  private static final Duration CLOSE_WAIT = Duration.ofSeconds(3);

  private final CountDownLatch closed = new CountDownLatch(1);
  private final Thread thread;

  public Ticker(String name, Duration pause, Runnable chore) {
    thread = new Thread(() -> repeat(pause, chore), name);
    thread.setDaemon(true);
    thread.start();
  }

  /** Waits a little for a run in progress; one stuck on the database is left behind. */
  @Override
  public void close() {
    closed.countDown();
    try {
      thread.join(CLOSE_WAIT.toMillis());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void repeat(Duration pause, Runnable chore) {
    try {
      while (!closed.await(pause.toMillis(), TimeUnit.MILLISECONDS)) {
        try {
          chore.run();
        } catch (DatabaseException e) {
          LOG.debug("{}: {}", Thread.currentThread().getName(), e.getMessage());
        } catch (RuntimeException e) {
          LOG.error("{} failed, and will run again", Thread.currentThread().getName(), e);
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
