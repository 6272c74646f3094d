package io.waypost.controller.internal.control.search;

import io.waypost.controller.internal.control.ledger.Ledger;
import io.waypost.controller.internal.control.lsp.Network;
import io.waypost.controller.internal.control.timing.LoopClock;
import io.waypost.controller.internal.control.timing.RateLimiter;
import io.waypost.controller.internal.control.timing.Timing;
import io.waypost.controller.internal.control.topology.TedView;
import io.waypost.engine.path.Reason;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Ranks all that needs a path, searches a snapshot on the workers, and commits each result on the
 * loop. What finds no path waits until the network changes or bandwidth is released.
 */
public final class SearchScheduler {
  private static final Logger LOG = LoggerFactory.getLogger(SearchScheduler.class);

  /** Large enough to hide the hand-over between threads, small enough to keep conflicts rare. */
  private static final int BATCH = 32;

  private static final int MAX_CONFLICTS = 100;
  private static final int MAX_HEAVY_CONFLICTS = 3;

  /** Those that wait rest this many times as long as their searches took, up to a limit. */
  private static final int REST_FACTOR = 4;

  private static final long LONGEST_REST_NANOS = Duration.ofSeconds(5).toNanos();

  /** A subject is in one stage at a time: a queue, deferred, searching, in review or waiting. */
  private static final class Ticket {
    final Placeable subject;
    @Nullable Set<Ticket> stage;
    int conflicts;

    Ticket(Placeable subject) {
      this.subject = subject;
    }

    /** Null is for one that its owner is reviewing. */
    void moveTo(@Nullable Set<Ticket> next) {
      if (stage != next) {
        if (stage != null) {
          stage.remove(this);
        }
        if (next != null) {
          next.add(this);
        }
        stage = next;
      }
    }

    boolean isIn(Set<Ticket> tickets) {
      return stage == tickets;
    }
  }

  private record Done(Search<?> search, Supplier<Search.Result> commit, long nanos) {}

  /** {@code ted} and {@code releases} are those of the moment when it began. */
  private record Batch(int rank, boolean heavy, TedView ted, long releases, List<Done> done) {}

  private final Network network;
  private final Ledger ledger;
  private final LoopClock clock;
  private final Workers workers;
  private final RateLimiter pace;
  private final Map<Placeable, Ticket> tickets = new HashMap<>();
  private final List<Set<Ticket>> queues = emptyQueues();
  private final List<Set<Ticket>> heavyQueues = emptyQueues();
  private final Set<Ticket> deferred = new LinkedHashSet<>();
  private final Set<Ticket> searching = new HashSet<>();
  private final Set<Ticket> waiting = new LinkedHashSet<>();
  private final Queue<Batch> finished = new ConcurrentLinkedQueue<>();
  private final int[] batchesByRank = new int[Rank.COUNT];
  private int batches;
  private boolean heavyRunning;
  private long releasesSeen;
  private boolean wakeAll;
  private long restUntil;

  public SearchScheduler(
      Network network, Ledger ledger, LoopClock clock, Timing timing, Workers workers) {
    this.network = network;
    this.ledger = ledger;
    this.clock = clock;
    this.workers = workers;
    this.pace = new RateLimiter(timing.movesPerSecond(), Duration.ofSeconds(1), clock::nanos);
  }

  private static List<Set<Ticket>> emptyQueues() {
    return Stream.<Set<Ticket>>generate(LinkedHashSet::new).limit(Rank.COUNT).toList();
  }

  /** Queues a subject by the rank that it has now, or drops it if it has none. */
  public void update(Placeable subject) {
    Rank rank = subject.rank();
    Ticket ticket = rank == null ? tickets.get(subject) : ticketOf(subject);
    if (ticket == null || ticket.isIn(searching)) {
      return;
    } else if (rank == null) {
      ticket.moveTo(null);
      tickets.remove(subject);
    } else if (!ticket.isIn(waiting) && !ticket.isIn(deferred)) {
      ticket.moveTo((subject.isHeavy() ? heavyQueues : queues).get(rank.index()));
    }
  }

  /** What kept a subject from a path may have changed. */
  public void retry(Placeable subject) {
    Ticket ticket = tickets.get(subject);
    if (ticket != null && ticket.isIn(waiting)) {
      ticket.moveTo(null);
      subject.review();
    }
  }

  /** The network has changed, so any subject that waits may have a path now. */
  public void retryAll() {
    wakeAll = true;
  }

  public boolean isSearching(Placeable subject) {
    Ticket ticket = tickets.get(subject);
    return ticket != null && ticket.isIn(searching);
  }

  /** Whether some LSP that is losing traffic is waiting for its search, or in it. */
  public boolean isRerouting() {
    for (int rank = 0; rank < Rank.FIRST_PACED; rank += 2) {
      if (batchesByRank[rank] > 0 || !queues.get(rank).isEmpty()) {
        return true;
      }
    }
    return false;
  }

  public int queued() {
    return Math.max(0, tickets.size() - waiting.size());
  }

  public int waiting() {
    return waiting.size();
  }

  /**
   * Hands out as much as the workers can take. A rank starts only when all better ones are done;
   * but none waits for a heavy search, which would delay reroutes.
   */
  public boolean dispatch() {
    if ((wakeAll || releasesSeen != ledger.releases()) && clock.nanos() >= restUntil) {
      requeue(waiting, subject -> wakeAll || subject.waitsForBandwidth());
      wakeAll = false;
      releasesSeen = ledger.releases();
    }
    requeue(deferred, Placeable::isReady);
    boolean dispatched = false;
    for (int rank = 0; rank < Rank.COUNT; rank++) {
      boolean paced = rank >= Rank.FIRST_PACED;
      if (!heavyRunning && !heavyQueues.get(rank).isEmpty() && (!paced || pace.available() > 0)) {
        dispatched |= submit(rank, true, 1);
      }
      Set<Ticket> queue = queues.get(rank);
      while (!queue.isEmpty()) {
        int allowed = paced ? (int) Math.min(BATCH, pace.available()) : BATCH;
        if (batches >= 2 * workers.count() + (paced ? 0 : 1) || allowed <= 0) {
          return dispatched;
        }
        dispatched |=
            submit(rank, false, Math.min(allowed, Math.max(1, queue.size() / workers.count())));
      }
      if (batchesByRank[rank] > 0) {
        break;
      }
    }
    return dispatched;
  }

  private void requeue(Set<Ticket> stage, Predicate<Placeable> due) {
    for (Ticket ticket : List.copyOf(stage)) {
      if (due.test(ticket.subject)) {
        ticket.moveTo(null);
        update(ticket.subject);
      }
    }
  }

  private boolean submit(int rank, boolean heavy, int size) {
    Set<Ticket> queue = (heavy ? heavyQueues : queues).get(rank);
    TedView ted = network.ted();
    var searches = new ArrayList<Search<?>>(size);
    while (searches.size() < size && !queue.isEmpty()) {
      Ticket ticket = queue.iterator().next();
      ticket.moveTo(null);
      if (ticket.subject.rank() == null) {
        tickets.remove(ticket.subject);
      } else if (!ticket.subject.isReady()) {
        ticket.moveTo(deferred);
      } else {
        Search<?> search = ticket.subject.prepare(ted);
        search.subjects().forEach(subject -> ticketOf(subject).moveTo(searching));
        searches.add(search);
        if (search.isLong()) {
          break;
        }
      }
    }
    if (searches.isEmpty()) {
      return false;
    }
    count(rank, heavy, 1);
    pace.spend(rank < Rank.FIRST_PACED ? 0 : searches.size());
    long releases = ledger.releases();
    workers.run(
        () ->
            finished.add(
                new Batch(rank, heavy, ted, releases, searches.stream().map(this::run).toList())));
    return true;
  }

  private void count(int rank, boolean heavy, int change) {
    if (heavy) {
      heavyRunning = change > 0;
    } else {
      batches += change;
      batchesByRank[rank] += change;
    }
  }

  private Ticket ticketOf(Placeable subject) {
    return tickets.computeIfAbsent(subject, Ticket::new);
  }

  /** Runs on a worker. A bug in one search costs that search alone. */
  private <R> Done run(Search<R> search) {
    long start = clock.nanos();
    try {
      R found = search.run().get();
      return new Done(search, () -> search.commit().apply(found), clock.nanos() - start);
    } catch (RuntimeException | StackOverflowError e) {
      LOG.error("A path search failed", e);
      var reason = new Reason(Reason.Code.INVALID, "the search failed: " + e.getMessage());
      return new Done(search, () -> fail(search, reason), clock.nanos() - start);
    }
  }

  private static Search.Result fail(Search<?> search, Reason reason) {
    search.fail().accept(reason);
    return Search.Result.STAYED;
  }

  /** Commits one finished batch, if there is any; {@code guarded} runs each of its commits. */
  public boolean collect(Consumer<Runnable> guarded) {
    Batch batch = finished.poll();
    if (batch != null) {
      count(batch.rank, batch.heavy, -1);
      batch.done.forEach(done -> guarded.accept(() -> commit(batch, done)));
    }
    return batch != null;
  }

  private void commit(Batch batch, Done done) {
    boolean released = batch.releases != ledger.releases();
    Ticket first = ticketOf(done.search.subjects().get(0));
    Search.Result result = null;
    try {
      result = done.commit.get();
      int limit = batch.heavy ? MAX_HEAVY_CONFLICTS : MAX_CONFLICTS;
      if (result == Search.Result.CONFLICT && ++first.conflicts >= limit) {
        result =
            fail(
                done.search,
                new Reason(
                    Reason.Code.BANDWIDTH,
                    "each path found lacked the bandwidth when it came to be reserved"));
      }
    } catch (RuntimeException e) {
      fail(
          done.search,
          new Reason(Reason.Code.INVALID, "its path could not be committed: " + e.getMessage()));
      throw e;
    } finally {
      first.conflicts = result == Search.Result.CONFLICT ? first.conflicts : 0;
      boolean again = result == Search.Result.CONFLICT || result == Search.Result.OUTDATED;
      boolean anyStuck = false;
      for (Placeable subject : done.search.subjects()) {
        // A commit that threw would throw again, so it too waits for a change.
        boolean stuck = result == null || (!again && subject.isStuck());
        ticketOf(subject).moveTo(stuck ? waiting : null);
        subject.review();
        anyStuck |= stuck;
      }
      if (anyStuck) {
        // What changed during the search has not been searched yet.
        wakeAll |= !batch.ted.equals(network.ted());
        releasesSeen = released ? -1 : releasesSeen;
        long now = clock.nanos();
        restUntil =
            Math.min(Math.max(restUntil, now) + REST_FACTOR * done.nanos, now + LONGEST_REST_NANOS);
      }
      if (batch.rank >= Rank.FIRST_PACED && result != Search.Result.MOVED) {
        pace.spend(-1);
      }
    }
  }
}
