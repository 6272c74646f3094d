package io.waypost.pcep.session;

import io.netty.util.concurrent.EventExecutor;
import io.netty.util.concurrent.ScheduledFuture;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * A timer that is cheap to restart on every message: a restart only notes the time, and the one
 * scheduled task moves itself when it finds that it came too early.
 */
final class IdleTimer {
  private final EventExecutor executor;
  private final Runnable expired;
  private long periodNanos;
  private long startedNanos;
  private @Nullable ScheduledFuture<?> task;

  IdleTimer(EventExecutor executor, Runnable expired) {
    this.executor = executor;
    this.expired = expired;
  }

  /** A period of zero means never. */
  void start(Duration period) {
    stop();
    periodNanos = period.toNanos();
    restart();
    if (periodNanos > 0) {
      task = executor.schedule(this::check, periodNanos, TimeUnit.NANOSECONDS);
    }
  }

  void restart() {
    startedNanos = executor.ticker().nanoTime();
  }

  void stop() {
    if (task != null) {
      task.cancel(false);
      task = null;
    }
  }

  private void check() {
    long left = periodNanos - (executor.ticker().nanoTime() - startedNanos);
    task = left > 0 ? executor.schedule(this::check, left, TimeUnit.NANOSECONDS) : null;
    if (left <= 0) {
      expired.run();
    }
  }
}
