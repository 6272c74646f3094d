package io.waypost.controller.internal.control.timing;

import java.time.Duration;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/** Work that the loop does later. Nothing is cancelled: a task looks whether it still applies. */
public final class Timers {
  private record Task(long due, long number, Runnable work) {}

  private final LoopClock clock;
  private final Queue<Task> tasks =
      new PriorityQueue<>(Comparator.comparingLong(Task::due).thenComparingLong(Task::number));
  private long count;

  public Timers(LoopClock clock) {
    this.clock = clock;
  }

  public LoopClock clock() {
    return clock;
  }

  public long nanos() {
    return clock.nanos();
  }

  public void after(Duration delay, Runnable work) {
    tasks.add(new Task(clock.nanos() + delay.toNanos(), count++, work));
  }

  public void every(Duration period, Runnable work) {
    after(
        period,
        () -> {
          every(period, work);
          work.run();
        });
  }

  /** Takes out the next task whose time has come. */
  public @Nullable Runnable nextDue() {
    Task next = tasks.peek();
    return next == null || next.due > clock.nanos() ? null : tasks.remove().work;
  }
}
