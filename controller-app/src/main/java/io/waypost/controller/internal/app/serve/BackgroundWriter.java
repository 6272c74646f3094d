package io.waypost.controller.internal.app.serve;

import io.waypost.controller.internal.control.intent.DeferredWrites;
import io.waypost.controller.internal.control.intent.IntentBatch;
import io.waypost.controller.internal.control.intent.IntentStore;
import io.waypost.controller.internal.formats.failure.Refusal;
import io.waypost.controller.internal.platform.leadership.Leadership;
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
import org.slf4j.event.Level;

/** Commits the loop's own changes of intent, off the loop's thread. */
final class BackgroundWriter implements DeferredWrites, AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(BackgroundWriter.class);
  private static final int BATCH = 1000;

  private final IntentStore store;
  private final Leadership leadership;
  private final Map<String, Consumer<IntentBatch>> due = new ConcurrentHashMap<>();
  private final AtomicBoolean scheduled = new AtomicBoolean();
  private final ScheduledExecutorService executor =
      Executors.newSingleThreadScheduledExecutor(work -> new Thread(work, "waypost-loop-writes"));

  BackgroundWriter(IntentStore store, Leadership leadership) {
    this.store = store;
    this.leadership = leadership;
  }

  @Override
  public void write(String key, Consumer<IntentBatch> work) {
    due.put(key, work);
    flushAfter(0);
  }

  @SuppressWarnings("FutureReturnValueIgnored") // The flush reports its own failure.
  private void flushAfter(int seconds) {
    if (!scheduled.getAndSet(true)) {
      executor.schedule(this::flush, seconds, TimeUnit.SECONDS);
    }
  }

  private void flush() {
    List<Map.Entry<String, Consumer<IntentBatch>>> some =
        due.entrySet().stream().limit(BATCH).map(Map.Entry::copyOf).toList();
    int pause = 0;
    try {
      // After a change of role the loop asks again.
      if (leadership.isActive()) {
        store.write(
            "waypost",
            batch -> {
              some.forEach(each -> each.getValue().accept(batch));
              return some.size();
            });
      }
      some.forEach(each -> due.remove(each.getKey(), each.getValue()));
    } catch (RuntimeException e) {
      LOG.atLevel(e instanceof Refusal ? Level.DEBUG : Level.ERROR)
          .setCause(e)
          .log("A write of the control loop is put off");
      pause = 1;
    }
    scheduled.set(false);
    if (!due.isEmpty()) {
      flushAfter(pause);
    }
  }

  @Override
  public void close() {
    executor.shutdownNow();
  }
}
