package io.waypost.db.internal;

import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;

/** Finds the changes in a source that announces none, by comparing it with the last reading. */
final class PolledSource<S> {
  /** A source is read for about 1% of the time, unless that leaves it older than the limit. */
  private static final int PAUSE_PER_READING = 100;

  private static final Duration LONGEST_PAUSE = Duration.ofSeconds(10);

  private final Consumer<BiConsumer<String, S>> source;
  private final Consumer<String> changed;
  private final Map<String, S> rows = new HashMap<>();
  private long due = System.nanoTime();

  PolledSource(Consumer<BiConsumer<String, S>> source, Consumer<String> changed) {
    this.source = source;
    this.changed = changed;
  }

  /** As last read; only for the thread that polls. */
  Map<String, S> rows() {
    return rows;
  }

  boolean isDue() {
    return System.nanoTime() - due >= 0;
  }

  void poll() {
    long start = System.nanoTime();
    Map<String, S> missing = new HashMap<>(rows);
    source.accept(
        (key, row) -> {
          if (!row.equals(missing.remove(key))) {
            rows.put(key, row);
            changed.accept(key);
          }
        });
    missing.keySet().forEach(rows::remove);
    missing.keySet().forEach(changed);
    long end = System.nanoTime();
    due = end + Math.min((end - start) * PAUSE_PER_READING, LONGEST_PAUSE.toNanos());
  }
}
