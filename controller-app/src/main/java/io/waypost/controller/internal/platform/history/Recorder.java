package io.waypost.controller.internal.platform.history;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.waypost.controller.internal.control.event.Event;
import io.waypost.controller.internal.control.event.Events;
import io.waypost.controller.internal.control.intent.IntentChange;
import io.waypost.controller.internal.control.intent.IntentStore;
import io.waypost.controller.internal.control.timing.RightOfWay;
import io.waypost.controller.internal.control.tunnel.Tunnel;
import io.waypost.controller.internal.platform.leadership.Leadership;
import io.waypost.db.internal.DatabaseException;
import io.waypost.db.internal.DocumentLog;
import io.waypost.db.internal.EventTable;
import io.waypost.db.internal.StoredJson;
import io.waypost.db.internal.Ticker;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.stereotype.Component;
import tools.jackson.databind.node.ObjectNode;

/**
 * Takes events from any thread at the cost of one queue entry, and on a thread of its own gives
 * them their IDs and their JSON. Only the active controller records.
 */
@Component
public final class Recorder implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Recorder.class);
  private static final int MAX_QUEUED = 250_000;
  private static final Duration PAUSE = Duration.ofMillis(20);

  /** Kinds of intent that hold the control loop's internal state. Their writes are not events. */
  private static final Set<String> BOOKKEEPING =
      Set.of("advertisement", "former-names", "stray-lsp", "topology-loss");

  /** A revision is set on the last write of a commit. */
  private record Draft(Supplier<ObjectNode> json, long revision) {}

  private final BlockingQueue<Draft> queue = new LinkedBlockingQueue<>(MAX_QUEUED);
  private final AtomicLong overflow = new AtomicLong();
  private final Counter lost;

  /** The intent's revision when this controller became active, until that has been dealt with. */
  private final AtomicLong promotedAt = new AtomicLong(-1);

  private final EventTable table;
  private final Tail tail;
  private final IntentStore intent;
  private final DocumentLog documents;
  private final Clock clock;
  private final Ticker ticker;
  private volatile boolean active;
  private volatile long recordedRevision;
  private long nextId;

  Recorder(
      EventTable table,
      Tail tail,
      IntentStore intent,
      DocumentLog documents,
      Events events,
      Leadership leadership,
      RightOfWay rightOfWay,
      Clock clock,
      MeterRegistry meters) {
    this.table = table;
    this.tail = tail;
    this.intent = intent;
    this.documents = documents;
    this.clock = clock;
    this.lost =
        Counter.builder("waypost.history.lost.events")
            .description("Events for which there was no room")
            .register(meters);
    this.ticker =
        new Ticker(
            "waypost-history",
            PAUSE,
            () -> {
              rightOfWay.await(RightOfWay.Work.HISTORY);
              drain();
            });
    intent.subscribeToCommits(this::recordCommit);
    events.subscribe(event -> offer(() -> EventForm.write(event, tagsOf(event.subject())), 0));
    leadership.subscribe(this::setRole);
  }

  public void record(Note note) {
    offer(note::json, 0);
  }

  private void recordCommit(List<IntentChange<?>> commit) {
    List<IntentChange<?>> changes =
        commit.stream().filter(change -> !BOOKKEEPING.contains(change.kind().name())).toList();
    Instant now = clock.instant();
    int left = changes.size();
    for (IntentChange<?> change : changes) {
      offer(() -> WriteForm.write(change, now), --left == 0 ? intent.revision() : 0);
    }
  }

  private void setRole(Leadership.Role role) {
    if (role == Leadership.Role.ACTIVE) {
      promotedAt.set(intent.revision());
    }
    active = role == Leadership.Role.ACTIVE;
  }

  /** Whether events of our own are, or may still be, on their way to the tail. */
  boolean isRecording() {
    return active || !queue.isEmpty();
  }

  void lose(long count, String why) {
    if (count > 0) {
      lost.increment((double) count);
      LOG.warn("{} events are lost: {}", count, why);
      record(Note.gap(clock.instant(), count + " events are lost: " + why));
    }
  }

  @Override
  public void close() {
    ticker.close();
    drain();
  }

  private void offer(Supplier<ObjectNode> json, long revision) {
    if (active && !queue.offer(new Draft(json, revision))) {
      overflow.incrementAndGet();
    }
  }

  private synchronized void drain() {
    // Counted first: whatever is in the queue by now came after the promotion that is read next.
    int count = queue.size();
    long revision = promotedAt.getAndSet(-1);
    if (revision >= 0) {
      takeOver(revision);
    }
    for (int i = 0; i < count; i++) {
      Draft draft = queue.remove();
      try {
        append(draft.json().get(), draft.revision());
      } catch (RuntimeException e) {
        LOG.error("An event cannot be recorded", e);
        lose(1, "it could not be encoded");
      }
    }
    if (count > 0 || revision >= 0) {
      tail.wakeReaders();
    }
    lose(overflow.getAndSet(0), "they came faster than they could be recorded");
  }

  /**
   * After a promotion, IDs start at the clock's microseconds, which puts them above events that the
   * previous active controller showed but never stored. They also start above every stored ID, in
   * case the clock is behind.
   */
  private void takeOver(long revision) {
    nextId = Math.max(nextId, clock.millis() * 1000);
    try {
      EventTable.Head head = table.head();
      if (head.newest() > tail.newest() && tail.unsavedCount() == 0) {
        tail.skipTo(head.newest());
      }
      nextId = Math.max(nextId, head.newest() + 1);
      long recorded = Math.max(head.revision(), recordedRevision);
      if (recorded < revision && intent.divergence().isEmpty()) {
        documents.since(recorded).documents().stream()
            .filter(document -> document.version() > recorded && document.version() <= revision)
            .filter(document -> !BOOKKEEPING.contains(document.kind()))
            .forEach(document -> append(WriteForm.write(document), document.version()));
      }
    } catch (DatabaseException e) {
      LOG.warn("The history goes on without a look at what is stored: {}", e.getMessage());
    }
  }

  private void append(ObjectNode json, long revision) {
    long id = Math.max(nextId, tail.newest() + 1);
    json.put("id", id);
    tail.add(EventForm.row(json, StoredJson.write(json)), revision);
    recordedRevision = Math.max(recordedRevision, revision);
  }

  private Map<String, String> tagsOf(Event.Subject subject) {
    String tunnel = subject.kind() == Event.Kind.TUNNEL ? subject.name() : subject.tunnel();
    return tunnel == null
        ? Map.of()
        : intent.value(Tunnel.KIND, tunnel).map(stored -> stored.tags()).orElse(Map.of());
  }
}
