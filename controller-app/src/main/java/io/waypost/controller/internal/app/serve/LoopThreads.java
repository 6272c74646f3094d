package io.waypost.controller.internal.app.serve;

import io.waypost.controller.internal.control.loop.ControlLoop;
import io.waypost.controller.internal.control.search.Workers;
import io.waypost.controller.internal.control.timing.RightOfWay;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.LongAdder;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.context.annotation.DependsOn;
import org.springframework.scheduling.concurrent.CustomizableThreadFactory;
import org.springframework.stereotype.Component;

/** The loop's own thread, and a worker for each core. */
@Component
@DependsOn({"backgroundWriter", "writeBehind"}) // The loop stops before what it writes to does.
final class LoopThreads implements Workers, AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(LoopThreads.class);

  /** The resolution of timers and of the pace of moves. */
  private static final long IDLE_NANOS = Duration.ofMillis(50).toNanos();

  private final int count = Runtime.getRuntime().availableProcessors();
  private final ExecutorService workers;
  private final RightOfWay rightOfWay;
  private final LongAdder faults = new LongAdder();
  private volatile @Nullable Thread thread;
  private final AtomicLong turns = new AtomicLong();
  private volatile boolean parked;
  private volatile boolean closed;

  LoopThreads(RightOfWay rightOfWay) {
    this.rightOfWay = rightOfWay;
    var threads = new CustomizableThreadFactory("waypost-search-");
    threads.setDaemon(true);
    workers = Executors.newFixedThreadPool(count, threads);
  }

  void start(ControlLoop loop) {
    var started = new Thread(() -> drive(loop), "waypost-loop");
    started.setDaemon(true);
    // After an Error the loop's state cannot be trusted, so it stays dead for the watchdog to find.
    started.setUncaughtExceptionHandler(
        (dead, error) -> {
          LOG.error("The control loop has ended", error);
          rightOfWay.release();
        });
    thread = started;
    started.start();
  }

  private void drive(ControlLoop loop) {
    while (!closed) {
      // Set the flag before the last turn, so that input which it misses ends the wait at once.
      if (!turn(loop)) {
        parked = true;
        if (!turn(loop)) {
          LockSupport.parkNanos(IDLE_NANOS);
        }
        parked = false;
      }
    }
    // The last writes must not wait for a loop that has stopped.
    rightOfWay.release();
  }

  private boolean turn(ControlLoop loop) {
    try {
      return loop.turn();
    } catch (RuntimeException e) {
      fault(e);
      return false;
    } finally {
      turns.incrementAndGet();
    }
  }

  /** Only once the loop is started. */
  LoopWatchdog.Pulse pulse() {
    Thread running = Objects.requireNonNull(thread);
    long cpu = ManagementFactory.getThreadMXBean().getThreadCpuTime(running.getId());
    return new LoopWatchdog.Pulse(running.isAlive() || closed, turns.get(), cpu);
  }

  /** The loop's stack, for the log. */
  String whereabouts() {
    return Stream.of(Objects.requireNonNull(thread).getStackTrace())
        .map(frame -> "\n\tat " + frame)
        .collect(Collectors.joining());
  }

  @Override
  public void wakeLoop() {
    if (parked) {
      LockSupport.unpark(thread);
    }
  }

  void fault(RuntimeException e) {
    faults.increment();
    LOG.error("The control loop failed on one item, and goes on", e);
  }

  long faults() {
    return faults.sum();
  }

  @Override
  public int count() {
    return count;
  }

  @Override
  public void run(Runnable search) {
    workers.execute(
        () -> {
          search.run();
          wakeLoop();
        });
  }

  @Override
  public void close() {
    closed = true;
    Thread running = thread;
    try {
      if (running != null) {
        LockSupport.unpark(running);
        running.join(Duration.ofSeconds(5).toMillis());
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    workers.shutdownNow();
  }
}
