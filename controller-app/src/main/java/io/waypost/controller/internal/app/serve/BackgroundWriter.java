package io.waypost.controller.internal.app.serve;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.waypost.controller.internal.control.intent.DeferredWrites;
import io.waypost.controller.internal.control.intent.IntentBatch;
import io.waypost.controller.internal.control.intent.IntentStore;
import io.waypost.controller.internal.control.timing.Backoff;
import io.waypost.controller.internal.formats.failure.Refusal;
import io.waypost.controller.internal.platform.leadership.Leadership;
import io.waypost.db.internal.Bisection;
import io.waypost.db.internal.StoredJson;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.stereotype.Component;

/** Commits the loop's own changes of intent, off the loop's thread. */
@Component
final class BackgroundWriter implements DeferredWrites, AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(BackgroundWriter.class);
  private static final int BATCH = 1000;
  private static final Backoff RETRY = new Backoff(Duration.ofSeconds(1), Duration.ofMinutes(5));

  /** {@code failures} does not count outages of the database. */
  private record Write(String key, Consumer<IntentBatch> work, int failures) {}

  private final IntentStore store;
  private final Leadership leadership;
  private final Map<String, Write> due = new ConcurrentHashMap<>();
  private final Map<String, Write> setAside = new ConcurrentHashMap<>();
  private final AtomicBoolean scheduled = new AtomicBoolean();
  private final ScheduledExecutorService executor =
      Executors.newSingleThreadScheduledExecutor(work -> new Thread(work, "waypost-loop-writes"));

  BackgroundWriter(IntentStore store, Leadership leadership, MeterRegistry meters) {
    this.store = store;
    this.leadership = leadership;
    Gauge.builder("waypost.loop.writes.failing", setAside::size)
        .description("Writes of the control loop that have failed and wait for another try")
        .register(meters);
  }

  @Override
  public void write(String key, Consumer<IntentBatch> work) {
    due.put(key, new Write(key, work, 0));
    flushAfter(Duration.ZERO);
  }

  private void flushAfter(Duration pause) {
    if (!scheduled.getAndSet(true)) {
      after(pause, this::flush);
    }
  }

  @SuppressWarnings("FutureReturnValueIgnored") // The flush reports its own failure.
  private void after(Duration pause, Runnable task) {
    executor.schedule(task, pause.toMillis(), TimeUnit.MILLISECONDS);
  }

  private void flush() {
    Duration pause = Duration.ZERO;
    try {
      Bisection.write(
          due.values().stream().limit(BATCH).toList(),
          this::commit,
          e -> e instanceof Refusal refusal && refusal.kind() == Refusal.Kind.UNAVAILABLE,
          this::retryLater);
    } catch (Refusal unavailable) {
      LOG.debug("The writes of the control loop are put off", unavailable);
      pause = RETRY.first();
    }
    scheduled.set(false);
    if (!due.isEmpty()) {
      flushAfter(pause);
    }
  }

  private void commit(List<Write> writes) {
    // After a change of role the loop asks again.
    if (leadership.isActive()) {
      store.write(
          "waypost",
          batch -> {
            writes.forEach(each -> each.work.accept(batch));
            return writes.size();
          });
    }
    for (Write done : writes) {
      due.remove(done.key, done);
      setAside.remove(done.key);
    }
  }

  private void retryLater(Write write, RuntimeException cause) {
    Write earlier = setAside.get(write.key);
    var failed = new Write(write.key, write.work, earlier == null ? 1 : earlier.failures + 1);
    if (earlier == null) {
      LOG.error("The write of {} has failed and is set aside", StoredJson.write(write.key), cause);
    }
    setAside.put(write.key, failed);
    due.remove(write.key, write);
    after(
        RETRY.after(failed.failures),
        () -> {
          if (failed.equals(setAside.get(failed.key))) {
            due.putIfAbsent(failed.key, failed);
            flushAfter(Duration.ZERO);
          }
        });
  }

  @Override
  public void close() {
    executor.shutdownNow();
  }
}
