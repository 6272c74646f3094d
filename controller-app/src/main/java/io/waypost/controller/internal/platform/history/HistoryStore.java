package io.waypost.controller.internal.platform.history;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.waypost.controller.internal.control.intent.IntentStore;
import io.waypost.controller.internal.formats.config.Settings;
import io.waypost.db.internal.Bisection;
import io.waypost.db.internal.Database;
import io.waypost.db.internal.DatabaseException;
import io.waypost.db.internal.EventTable;
import io.waypost.db.internal.EventTable.Row;
import io.waypost.db.internal.Ticker;
import io.waypost.db.internal.WriteFailures;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.context.annotation.DependsOn;
import org.springframework.stereotype.Component;

/** Does the history's work on the database: stores our events, reads others', and prunes. */
@Component
@DependsOn("election") // So it closes first, and a successor finds the last events stored.
final class HistoryStore implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(HistoryStore.class);
  private static final int ROWS_PER_STATEMENT = 2000;
  private static final Duration PAUSE = Duration.ofMillis(50);
  private static final int PAUSES_PER_LOOK = 4;
  private static final Duration PRUNE_EVERY = Duration.ofMinutes(1);

  private final EventTable table;
  private final Tail tail;
  private final Recorder recorder;
  private final IntentStore intent;
  private final WriteFailures failures;
  private final Clock clock;
  private final Duration maxAge;
  private final long maxEvents;
  private final Ticker ticker;
  private Instant nextPruning = Instant.MIN;
  private long storedSincePruning;
  private long pauses;

  HistoryStore(
      EventTable table,
      Tail tail,
      Recorder recorder,
      IntentStore intent,
      Database database,
      Clock clock,
      Settings settings,
      MeterRegistry meters) {
    this.table = table;
    this.tail = tail;
    this.recorder = recorder;
    this.intent = intent;
    this.failures = database.writeFailures();
    this.clock = clock;
    this.maxAge = settings.get(History.MAX_AGE);
    this.maxEvents = settings.get(History.MAX_EVENTS);
    this.ticker = new Ticker("waypost-history-store", PAUSE, this::work);
    Gauge.builder("waypost.history.pending.events", tail::unsavedCount)
        .description("Events not yet stored")
        .register(meters);
  }

  @Override
  public void close() {
    ticker.close();
    recorder.close();
    try {
      if (intent.divergence().isEmpty()) {
        store();
      }
    } catch (DatabaseException e) {
      LOG.warn("{} events are not stored: {}", tail.unsavedCount(), e.getMessage());
    }
  }

  private void work() {
    // Another installation's history is not ours to read, add to or prune.
    if (intent.divergence().isPresent()) {
      return;
    }
    try {
      store();
    } catch (DatabaseException e) {
      failures.add("the history for now", e);
      throw e;
    }
    recorder.lose(tail.takeDropped(), "the database was away for too long");
    if (!recorder.isRecording()) {
      if (++pauses % PAUSES_PER_LOOK == 0) {
        follow();
      }
    } else if (storedSincePruning > maxEvents / 10 || clock.instant().isAfter(nextPruning)) {
      nextPruning = clock.instant().plus(PRUNE_EVERY);
      storedSincePruning = 0;
      tail.skipTo(table.prune(clock.instant().minus(maxAge), maxEvents));
    }
  }

  /** Not fenced by the lease: the active period's events are stored after a demotion too. */
  private void store() {
    List<Row> batch;
    do {
      Tail.Unsaved unsaved = tail.unsaved(ROWS_PER_STATEMENT);
      batch = unsaved.entries();
      if (!batch.isEmpty()) {
        Bisection.write(
            batch,
            rows -> table.append(rows, unsaved.revision()),
            WriteFailures::isOutage,
            this::giveUp);
        tail.savedUpTo(batch.get(batch.size() - 1).id());
        storedSincePruning += batch.size();
      }
    } while (batch.size() == ROWS_PER_STATEMENT);
  }

  private void giveUp(Row event, RuntimeException cause) {
    failures.add("event " + event.id(), cause);
    // A gap in place of a refused gap would never end.
    if (!event.type().equals("gap")) {
      recorder.lose(1, "the database refused it");
    }
  }

  private void follow() {
    EventTable.Head head = table.head();
    tail.skipTo(head.pruned());
    long reached = tail.newest();
    while (reached < head.newest() && !recorder.isRecording()) {
      EventTable.Found found =
          table.search(EventFilter.ALL.sieve(), reached + 1, head.newest(), ROWS_PER_STATEMENT);
      tail.addSaved(EventForm.rows(found));
      tail.wakeReaders();
      reached = found.reached();
    }
  }
}
