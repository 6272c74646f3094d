package io.waypost.controller.internal.platform.history;

import io.waypost.db.internal.EventTable;
import io.waypost.db.internal.EventTable.Row;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.stereotype.Component;

/**
 * The newest events, in memory: those that wait for the database, and some more for readers who
 * follow. All that is older is in the database.
 */
@Component
final class Tail {
  /** Ten bursts of 10,000 events can wait out an outage of the database. */
  static final int MAX_UNSAVED = 100_000;

  private static final long MAX_UNSAVED_CHARS = 64 << 20;
  private static final int SAVED_KEPT = 2000;

  /**
   * Some of the tail.
   *
   * @param floor events up to this ID are not in the tail
   */
  record Part(List<Row> entries, long floor) {}

  /**
   * Events to store.
   *
   * @param revision with these, all writes up to this revision are stored
   */
  record Unsaved(List<Row> entries, long revision) {}

  private record Waiting(Row entry, long revision) {}

  private final TreeMap<Long, Row> entries = new TreeMap<>();
  private final Deque<Waiting> unsaved = new ArrayDeque<>();
  private long unsavedChars;
  private long floor;
  private long newest;
  private long dropped;

  @Autowired
  Tail(EventTable table) {
    this(table.head().newest());
  }

  Tail(long newest) {
    this.floor = newest;
    this.newest = newest;
  }

  synchronized long newest() {
    return newest;
  }

  synchronized int unsavedCount() {
    return unsaved.size();
  }

  /** Adds an event of our own. With no room left, the oldest that is not stored yet is lost. */
  synchronized void add(Row entry, long revision) {
    unsaved.add(new Waiting(entry, revision));
    unsavedChars += entry.body().length();
    while (unsaved.size() > MAX_UNSAVED || unsavedChars > MAX_UNSAVED_CHARS) {
      takeOldest();
      dropped++;
    }
    addSaved(List.of(entry));
  }

  /** Adds events that another controller has stored, oldest first. */
  synchronized void addSaved(List<Row> stored) {
    for (Row entry : stored) {
      if (entry.id() > newest) {
        entries.put(entry.id(), entry);
        newest = entry.id();
      }
    }
    trim();
  }

  /** Leaves all up to this ID to the database. */
  synchronized void skipTo(long id) {
    entries.headMap(id, true).clear();
    floor = Math.max(floor, id);
    newest = Math.max(newest, id);
  }

  synchronized Unsaved unsaved(int most) {
    List<Waiting> some = unsaved.stream().limit(most).toList();
    return new Unsaved(
        some.stream().map(Waiting::entry).toList(),
        some.stream().mapToLong(Waiting::revision).max().orElse(0));
  }

  synchronized void savedUpTo(long id) {
    while (!unsaved.isEmpty() && unsaved.element().entry().id() <= id) {
      takeOldest();
    }
    trim();
  }

  /** How many were lost since the last call. */
  synchronized long takeDropped() {
    long count = dropped;
    dropped = 0;
    return count;
  }

  /** Oldest first. */
  synchronized Part after(long id, int most) {
    return new Part(entries.tailMap(id, false).values().stream().limit(most).toList(), floor);
  }

  /** Newest first. */
  synchronized Part before(long id, int most) {
    return new Part(
        entries.headMap(id, false).descendingMap().values().stream().limit(most).toList(), floor);
  }

  synchronized void wakeReaders() {
    notifyAll();
  }

  /** Returns when there is an event after this one, or when the time is up. */
  synchronized void awaitAfter(long id, Duration patience) throws InterruptedException {
    long deadline = System.nanoTime() + patience.toNanos();
    for (long left = patience.toNanos();
        newest <= id && left > 0;
        left = deadline - System.nanoTime()) {
      TimeUnit.NANOSECONDS.timedWait(this, left);
    }
  }

  private void takeOldest() {
    unsavedChars -= unsaved.remove().entry().body().length();
  }

  private void trim() {
    long firstUnsaved = unsaved.isEmpty() ? Long.MAX_VALUE : unsaved.element().entry().id();
    while (entries.size() > unsaved.size() + SAVED_KEPT && entries.firstKey() < firstUnsaved) {
      floor = entries.pollFirstEntry().getKey();
    }
  }
}
