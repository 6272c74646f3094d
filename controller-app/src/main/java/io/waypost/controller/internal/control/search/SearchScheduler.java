package io.waypost.controller.internal.control.search;

import static java.util.Objects.requireNonNullElse;

import io.waypost.controller.internal.control.ledger.Ledger;
import io.waypost.controller.internal.control.lsp.Network;
import io.waypost.controller.internal.control.timing.LoopClock;
import io.waypost.controller.internal.control.timing.RateLimiter;
import io.waypost.controller.internal.control.timing.Timing;
import io.waypost.engine.path.Reason;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Ranks all that needs a path, searches a snapshot on the workers, and commits each result on the
 * loop. What finds no path waits until the network changes or bandwidth is released.
 *
 * <p>Searches run side by side, yet give what one after another would: results are committed in a
 * fixed order, and one that an earlier commit has spoilt is searched again in its turn.
 */
public final class SearchScheduler {

  /** Large enough to hide the hand-over between threads, small enough to keep conflicts rare. */
  private static final int BATCH = 32;

  private static final int MAX_CONFLICTS = 100;
  private static final int MAX_HEAVY_CONFLICTS = 3;

  /** Those that wait rest this many times as long as their searches took, up to a limit. */
  private static final int REST_FACTOR = 4;

  private static final long LONGEST_REST_NANOS = Duration.ofSeconds(5).toNanos();

  /** How long the order of commits is kept for a slow search, and how long paths wait for trees. */
  static final Duration PATIENCE = Duration.ofMillis(100);

  private final Network network;
  private final Ledger ledger;
  private final LoopClock clock;
  private final Workers workers;
  private final RateLimiter pace;
  private final Aftermath aftermath;
  private final Map<Placeable, Ticket> tickets = new HashMap<>();
  private final List<Lane> lanes = Stream.generate(Lane::new).limit(Rank.COUNT).toList();
  private final Set<Ticket> deferred = new LinkedHashSet<>();
  private final Set<Ticket> searching = new HashSet<>();
  private final Set<Ticket> waiting = new LinkedHashSet<>();

  private int batches;
  private @Nullable Batch heavy;
  private @Nullable Long heavySince;
  private long moves;
  private long releasesSeen;
  private boolean wakeAll;
  private long restUntil;

  public SearchScheduler(
      Network network, Ledger ledger, LoopClock clock, Timing timing, Workers workers) {
    this.network = network;
    this.ledger = ledger;
    this.clock = clock;
    this.workers = workers;
    this.aftermath = new Aftermath(clock);
    this.pace = new RateLimiter(timing.movesPerSecond(), Duration.ofSeconds(1), clock::nanos);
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
      Lane lane = lanes.get(rank.index());
      ticket.moveTo(
          subject.isHeavy() ? lane.heavy : ticket.isIn(lane.wave) ? lane.wave : lane.arrived);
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

  /** Whether reports had better wait: for reroutes, or for a wave that follows them. */
  public boolean needsRightOfWay() {
    return isRerouting()
        || (aftermath.isOn() && lanes.stream().anyMatch(lane -> !lane.running.isEmpty()));
  }

  /** Whether some LSP that is losing traffic is waiting for its search, or in it. */
  private boolean isRerouting() {
    for (int rank = 0; rank < Rank.FIRST_PACED; rank += 2) {
      if (lanes.get(rank).isBusy()) {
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
   * but heavy searches, which would delay reroutes, are waited for only briefly.
   */
  public boolean dispatch() {
    aftermath.follow(network.topology());
    if ((wakeAll || releasesSeen != ledger.releases()) && clock.nanos() >= restUntil) {
      requeue(waiting, subject -> wakeAll || subject.waitsForBandwidth());
      wakeAll = false;
      releasesSeen = ledger.releases();
    }
    requeue(deferred, Placeable::isReady);
    boolean dispatched = false;
    if (heavy == null && lanes.stream().allMatch(lane -> lane.heavy.isEmpty())) {
      heavySince = null;
    }
    for (int rank = 0; rank < Rank.COUNT; rank++) {
      Lane lane = lanes.get(rank);
      boolean paced = rank >= Rank.FIRST_PACED;
      while (heavy == null && !lane.heavy.isEmpty() && (!paced || pace.available() > 0)) {
        heavy = submit(rank, true, false, prepare(lane.firstHeavy()).stream().toList());
        dispatched |= heavy != null;
      }
      if (heavy != null && heavy.rank <= rank) {
        heavySince = requireNonNullElse(heavySince, clock.nanos());
        if (isPatient(heavySince)) {
          break;
        }
      }
      if (lane.wave.isEmpty()
          && !lane.arrived.isEmpty()
          && aftermath.awaitsRouters()
          && !isRerouting()) {
        break;
      }
      for (lane.beginWaveIfDue(); !lane.wave.isEmpty(); lane.beginWaveIfDue()) {
        int allowed = paced ? (int) Math.min(BATCH, pace.available()) : BATCH;
        if (batches >= 2 * workers.count() + (paced ? 0 : 1) || allowed <= 0) {
          return dispatched;
        }
        Batch batch =
            submit(
                rank,
                false,
                false,
                prepare(
                    lane.wave, Math.min(allowed, Math.max(1, lane.wave.size() / workers.count()))));
        dispatched |= batch != null && lane.running.add(batch);
      }
      if (lane.isBusy()) {
        break;
      }
    }
    return dispatched;
  }

  private boolean isPatient(long since) {
    return clock.nanos() - since < PATIENCE.toNanos();
  }

  private void requeue(Set<Ticket> stage, Predicate<Placeable> due) {
    for (Ticket ticket : List.copyOf(stage)) {
      if (due.test(ticket.subject)) {
        ticket.moveTo(null);
        update(ticket.subject);
      }
    }
  }

  private List<Search<?>> prepare(Set<Ticket> wave, int size) {
    var searches = new ArrayList<Search<?>>(size);
    while (searches.size() < size && !wave.isEmpty()) {
      Optional<Search<?>> search = prepare(wave.iterator().next());
      search.ifPresent(searches::add);
      if (search.isPresent() && search.get().isLong()) {
        break;
      }
    }
    return searches;
  }

  private Optional<Search<?>> prepare(Ticket ticket) {
    ticket.moveTo(null);
    if (ticket.subject.rank() == null) {
      tickets.remove(ticket.subject);
      return Optional.empty();
    } else if (!ticket.subject.isReady()) {
      ticket.moveTo(deferred);
      return Optional.empty();
    }
    Search<?> search;
    try {
      search = ticket.subject.prepare(network.ted());
    } catch (RuntimeException e) {
      // A bug costs this subject alone, which waits for a change.
      search =
          Search.of(
              ticket.subject,
              () -> e,
              failure -> {
                throw failure;
              },
              reason -> {});
    }
    search.subjects().forEach(subject -> ticketOf(subject).moveTo(searching));
    return Optional.of(search);
  }

  private @Nullable Batch submit(
      int rank, boolean isHeavy, boolean repeated, List<Search<?>> searches) {
    if (searches.isEmpty()) {
      return null;
    }
    var batch =
        new Batch(
            rank,
            isHeavy,
            repeated,
            new Batch.Start(network.ted(), ledger.releases(), moves),
            searches);
    batches += isHeavy ? 0 : 1;
    pace.spend(rank < Rank.FIRST_PACED ? 0 : searches.size());
    workers.run(() -> batch.run(clock));
    return batch;
  }

  private Ticket ticketOf(Placeable subject) {
    return tickets.computeIfAbsent(subject, Ticket::new);
  }

  /** Commits the next finished batch, if there is any; {@code guarded} runs each of its commits. */
  public boolean collect(Consumer<Runnable> guarded) {
    Batch tree = heavy;
    if (tree != null && tree.isDone()) {
      heavy = null;
      guarded.accept(() -> commit(tree, tree.take()));
      return true;
    }
    for (int rank = 0; batches > 0 && rank < Rank.COUNT; rank++) {
      if (collect(lanes.get(rank), guarded)) {
        return true;
      }
    }
    return false;
  }

  private boolean collect(Lane lane, Consumer<Runnable> guarded) {
    for (Batch late : lane.late) {
      if (late.isDone()) {
        lane.late.remove(late);
        lane.running.addFirst(late);
        break;
      }
    }
    Batch batch = lane.running.peek();
    if (batch == null) {
      return false;
    } else if (!batch.isDone()) {
      lane.blockedSince = requireNonNullElse(lane.blockedSince, clock.nanos());
      if (isPatient(lane.blockedSince)) {
        return false;
      }
      lane.late.add(lane.running.remove());
    }
    lane.blockedSince = null;
    // A search that is repeated goes to the front, and the rest of the batch waits for it.
    while (batch.equals(lane.running.peek())) {
      Batch.Done done = batch.take();
      if (batch.isEmpty()) {
        lane.running.remove();
        batches--;
      }
      guarded.accept(() -> commit(batch, done));
    }
    return true;
  }

  private void commit(Batch batch, Batch.Done done) {
    Search<?> search = done.search();
    boolean released = batch.start.releases() != ledger.releases();
    boolean overtaken = batch.start.moves() != moves && !batch.repeated;
    Ticket first =
        ticketOf(
            search.subjects().stream()
                .map(Placeable.class::cast)
                .filter(subject -> subject.rank() != null)
                .findFirst()
                .orElse(search.subjects().get(0)));
    Search.Result result = null;
    try {
      result = overtaken && done.dependsOnFill() ? Search.Result.CONFLICT : done.commit().get();
      int limit = batch.heavy ? MAX_HEAVY_CONFLICTS : MAX_CONFLICTS;
      if (result == Search.Result.CONFLICT && ++first.conflicts >= limit) {
        result =
            Batch.fail(
                search,
                new Reason(
                    Reason.Code.BANDWIDTH,
                    "each path found lacked the bandwidth when it came to be reserved"));
      }
    } catch (RuntimeException e) {
      Batch.fail(
          search,
          new Reason(Reason.Code.INVALID, "its path could not be committed: " + e.getMessage()));
      throw e;
    } finally {
      first.conflicts = result == Search.Result.CONFLICT ? first.conflicts : 0;
      moves += result == Search.Result.MOVED ? 1 : 0;
      if (release(search, result)) {
        // What changed during the search has not been searched yet.
        wakeAll |= !batch.start.ted().equals(network.ted());
        releasesSeen = released ? -1 : releasesSeen;
        long now = clock.nanos();
        restUntil =
            Math.min(
                Math.max(restUntil, now) + REST_FACTOR * done.nanos(), now + LONGEST_REST_NANOS);
      }
      if (batch.rank >= Rank.FIRST_PACED && result != Search.Result.MOVED) {
        pace.spend(-1);
      }
    }
    if (result == Search.Result.CONFLICT && !batch.heavy) {
      repeat(batch.rank, first);
    }
  }

  /** Hands the subjects back to their owners, and says whether any now waits for a change. */
  private boolean release(Search<?> search, Search.@Nullable Result result) {
    boolean again = result == Search.Result.CONFLICT || result == Search.Result.OUTDATED;
    boolean anyStuck = false;
    for (Placeable subject : search.subjects()) {
      // A commit that threw would throw again, so it too waits for a change.
      boolean stuck = result == null || (!again && subject.isStuck());
      ticketOf(subject).moveTo(stuck ? waiting : null);
      aftermath.committed(subject);
      subject.review();
      anyStuck |= stuck;
    }
    return anyStuck;
  }

  private void repeat(int rank, Ticket ticket) {
    Batch batch = submit(rank, false, true, prepare(ticket).stream().toList());
    if (batch != null) {
      lanes.get(rank).running.addFirst(batch);
    }
  }
}
