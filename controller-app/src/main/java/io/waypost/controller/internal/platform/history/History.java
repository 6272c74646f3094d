package io.waypost.controller.internal.platform.history;

import io.waypost.controller.internal.formats.config.Setting;
import io.waypost.db.internal.DatabaseException;
import io.waypost.db.internal.EventTable;
import io.waypost.db.internal.EventTable.Row;
import io.waypost.db.internal.StoredJson;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.springframework.stereotype.Component;
import tools.jackson.databind.JsonNode;

/** Reads the history, on the active controller or a standby. */
@Component
public record History(EventTable table, Tail tail, Clock clock) {
  static final Setting<Duration> MAX_AGE =
      Setting.duration("history-age", "1m", "3650d", "How long events are kept.").orElse("30d");
  static final Setting<Long> MAX_EVENTS =
      Setting.whole("history-events", 100, 20_000_000, "How many events are kept at most.")
          .orElse("1000000");
  public static final List<Setting<?>> SETTINGS = List.of(MAX_AGE, MAX_EVENTS);

  private static final int STEP = 1000;

  /**
   * Some events, in the order of the search.
   *
   * @param reached the last ID that was looked at, from which the search goes on
   */
  public record Slice(List<Row> entries, long reached, boolean more) {}

  public long newest() {
    return tail.newest();
  }

  /** Newest first. Throws {@link DatabaseException} only if it has nothing at all to show. */
  public Slice before(long id, EventFilter filter, int limit) {
    List<Row> found = new ArrayList<>();
    long reached = id;
    Tail.Part part;
    do {
      part = tail.before(reached, STEP);
      for (Row entry : part.entries()) {
        reached = entry.id();
        if (filter.matches(entry) && found.add(entry) && found.size() == limit) {
          return new Slice(found, reached, true);
        }
      }
    } while (!part.entries().isEmpty());
    long from = Math.min(reached - 1, part.floor());
    if (from <= 0) {
      return new Slice(found, 0, false);
    }
    try {
      EventTable.Found stored = table.search(filter.sieve(), from, 0, limit - found.size());
      found.addAll(matching(stored, filter));
      return new Slice(found, stored.reached(), stored.reached() > 0);
    } catch (DatabaseException e) {
      if (found.isEmpty()) {
        throw e;
      }
      return new Slice(found, reached, true);
    }
  }

  /**
   * Oldest first, beginning with a gap if events after this one have expired. Only a reader that is
   * far behind needs the database, and may get a {@link DatabaseException}.
   */
  public Slice after(long id, EventFilter filter, int limit) {
    Tail.Part part = tail.after(id, limit);
    if (id >= part.floor()) {
      List<Row> entries = part.entries();
      return new Slice(
          entries.stream().filter(filter::matches).toList(),
          entries.isEmpty() ? id : entries.get(entries.size() - 1).id(),
          entries.size() == limit);
    }
    EventTable.Found stored = table.search(filter.sieve(), id + 1, part.floor(), limit);
    long pruned = table.head().pruned();
    if (id > 0 && id < pruned) {
      JsonNode gap =
          Note.gap(clock.instant(), "events after " + id + " have expired")
              .json()
              .put("id", pruned);
      return new Slice(List.of(EventForm.row(gap, StoredJson.write(gap))), pruned, true);
    }
    return new Slice(matching(stored, filter), stored.reached(), true);
  }

  /** Returns when there is an event after this one, or when the time is up. */
  public void awaitAfter(long id, Duration patience) throws InterruptedException {
    tail.awaitAfter(id, patience);
  }

  private static List<Row> matching(EventTable.Found stored, EventFilter filter) {
    return EventForm.rows(stored).stream().filter(filter::matches).toList();
  }
}
