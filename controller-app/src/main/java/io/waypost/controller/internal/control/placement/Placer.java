package io.waypost.controller.internal.control.placement;

import static java.util.Objects.requireNonNull;

import io.waypost.controller.internal.control.group.Groups;
import io.waypost.controller.internal.control.group.Rule;
import io.waypost.controller.internal.control.ledger.Ledger;
import io.waypost.controller.internal.control.lsp.Lsp;
import io.waypost.controller.internal.control.lsp.LspConstraints;
import io.waypost.controller.internal.control.lsp.LspTable;
import io.waypost.controller.internal.control.lsp.Network;
import io.waypost.controller.internal.control.lsp.RerouteReason;
import io.waypost.controller.internal.control.router.Priorities;
import io.waypost.controller.internal.control.timing.LoopClock;
import io.waypost.controller.internal.control.timing.RateLimiter;
import io.waypost.controller.internal.control.timing.Timing;
import io.waypost.engine.path.PathResult;
import io.waypost.engine.path.Reason;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Queues the LSPs that need a path, hands them to workers by priority, and keeps those without one
 * waiting until something changes.
 */
public final class Placer {
  private static final Logger LOG = LoggerFactory.getLogger(Placer.class);
  private static final int PRIORITIES = Priorities.WORST + 1;
  private static final int RANKS = 4 * PRIORITIES;
  private static final int FIRST_PACED_RANK = 2 * PRIORITIES;

  /** Large enough to hide the hand-over between threads, small enough to keep conflicts rare. */
  private static final int BATCH = 32;

  private static final int MAX_CONFLICTS = 100;

  /** A group waits this long for one member's router before it goes on without moving that one. */
  private static final long GROUP_PATIENCE_NANOS = Duration.ofSeconds(2).toNanos();

  /** Those that wait rest this many times as long as their searches took, up to a limit. */
  private static final int REST_FACTOR = 4;

  private static final long LONGEST_REST_NANOS = Duration.ofSeconds(5).toNanos();

  private record Done(Job job, Outcome outcome, long nanos) {}

  private record Batch(int rank, List<Done> jobs) {}

  private final LspTable table;
  private final Network network;
  private final Ledger ledger;
  private final Groups groups;
  private final Commit commit;
  private final LoopClock clock;
  private final Workers workers;
  private final RateLimiter pace;
  private final List<Set<Lsp>> queues =
      Stream.<Set<Lsp>>generate(LinkedHashSet::new).limit(RANKS).toList();
  private final Map<Lsp, Integer> ranks = new HashMap<>();
  private final Set<Lsp> computing = new HashSet<>();
  private final Set<Lsp> deferred = new LinkedHashSet<>();
  private final Set<Lsp> waiting = new LinkedHashSet<>();
  private final Map<Lsp, Integer> conflicts = new HashMap<>();
  private final int[] batchesByRank = new int[RANKS];
  private final Queue<Batch> finished = new ConcurrentLinkedQueue<>();
  private int batches;
  private long releasesSeen;
  private boolean wakeAll;
  private long restUntil;

  public Placer(
      LspTable table,
      Network network,
      Ledger ledger,
      Groups groups,
      Commit commit,
      LoopClock clock,
      Timing timing,
      Workers workers) {
    this.table = table;
    this.network = network;
    this.ledger = ledger;
    this.groups = groups;
    this.commit = commit;
    this.clock = clock;
    this.workers = workers;
    this.pace = new RateLimiter(timing.movesPerSecond(), Duration.ofSeconds(1), clock::nanos);
  }

  /** Whether an LSP can take an order for a new path now. */
  static boolean isFree(LspTable table, Lsp lsp) {
    return table.isControlled(lsp) && lsp.update().isOpen() && lsp.plan().promise() == null;
  }

  /** Files an LSP by the need that it has now. */
  public void update(Lsp lsp) {
    if (lsp.plan().reroute() == null || !isFree(table, lsp)) {
      unqueue(lsp);
      waiting.remove(lsp);
      conflicts.remove(lsp);
    } else if (!computing.contains(lsp) && !waiting.contains(lsp) && !deferred.contains(lsp)) {
      enqueue(lsp);
    }
  }

  /** What kept an LSP from a path may have changed. */
  public void retry(Lsp lsp) {
    if (waiting.remove(lsp)) {
      table.touch(lsp);
    }
  }

  /** The network has changed, so any LSP that waits may have a path now. */
  public void retryAll() {
    wakeAll = true;
  }

  /** Whether some LSP that is losing traffic is waiting for its search, or in it. */
  public boolean isRerouting() {
    for (int rank = 0; rank < FIRST_PACED_RANK; rank += 2) {
      if (batchesByRank[rank] > 0 || !queues.get(rank).isEmpty()) {
        return true;
      }
    }
    return false;
  }

  public int queued() {
    return ranks.size() + deferred.size() + computing.size();
  }

  public int waiting() {
    return waiting.size();
  }

  private void enqueue(Lsp lsp) {
    RerouteReason.Kind kind = requireNonNull(lsp.plan().reroute()).kind();
    int setup = requireNonNull(lsp.plan().constraints()).priorities().setup();
    boolean repair = kind.restoresTraffic() && lsp.plan().stuck() == null;
    int rank =
        kind.isPaced()
            ? FIRST_PACED_RANK + (kind == RerouteReason.Kind.DRAIN ? 0 : PRIORITIES) + setup
            : 2 * setup + (repair ? 0 : 1);
    Integer before = ranks.put(lsp, rank);
    if (before != null && before != rank) {
      queues.get(before).remove(lsp);
    }
    queues.get(rank).add(lsp);
  }

  private void unqueue(Lsp lsp) {
    Integer rank = ranks.remove(lsp);
    if (rank != null) {
      queues.get(rank).remove(lsp);
    }
    deferred.remove(lsp);
  }

  /**
   * Hands out as much as the workers can take. A rank starts only when all better ones are done.
   */
  public boolean dispatch() {
    wakeWaiting();
    for (Lsp lsp : List.copyOf(deferred)) {
      if (!isUnsettled(groups.around(lsp))) {
        deferred.remove(lsp);
        update(lsp);
      }
    }
    boolean dispatched = false;
    for (int rank = 0; rank < RANKS; rank++) {
      while (!queues.get(rank).isEmpty()) {
        int allowed = rank < FIRST_PACED_RANK ? BATCH : (int) Math.min(BATCH, pace.available());
        if (batches >= 2 * workers.count() + (rank < FIRST_PACED_RANK ? 1 : 0) || allowed == 0) {
          return dispatched;
        }
        dispatched |=
            submit(rank, Math.min(allowed, Math.max(1, queues.get(rank).size() / workers.count())));
      }
      if (batchesByRank[rank] > 0) {
        break;
      }
    }
    return dispatched;
  }

  private void wakeWaiting() {
    if ((wakeAll || releasesSeen != ledger.releases()) && clock.nanos() >= restUntil) {
      for (Lsp lsp : List.copyOf(waiting)) {
        LspConstraints constraints = requireNonNull(lsp.plan().constraints());
        if (wakeAll || constraints.bps() > 0 || !constraints.groups().isEmpty()) {
          waiting.remove(lsp);
          update(lsp);
        }
      }
      wakeAll = false;
      releasesSeen = ledger.releases();
    }
  }

  private boolean submit(int rank, int size) {
    var jobs = new ArrayList<Job>(size);
    Set<Lsp> queue = queues.get(rank);
    while (jobs.size() < size && !queue.isEmpty()) {
      Lsp lsp = queue.iterator().next();
      unqueue(lsp);
      List<Lsp> tied = groups.around(lsp);
      if (tied.size() > 1 && isUnsettled(tied)) {
        deferred.add(lsp);
      } else {
        jobs.add(jobOf(tied));
        if (tied.size() > 1) {
          break; // A group's search may be long, and must not hold up a batch.
        }
      }
    }
    if (jobs.isEmpty()) {
      return false;
    }
    batches++;
    batchesByRank[rank]++;
    pace.spend(rank < FIRST_PACED_RANK ? 0 : jobs.size());
    workers.run(() -> finished.add(new Batch(rank, jobs.stream().map(this::search).toList())));
    return true;
  }

  private boolean isUnsettled(List<Lsp> tied) {
    return tied.stream()
        .anyMatch(
            lsp ->
                computing.contains(lsp)
                    || lsp.plan().promise() != null
                    || (lsp.isMoving()
                        && clock.nanos() - lsp.update().sentAtNanos() < GROUP_PATIENCE_NANOS));
  }

  private Job jobOf(List<Lsp> tied) {
    var members = new LinkedHashMap<Lsp, Member>();
    for (Lsp lsp :
        tied.size() == 1 ? tied : tied.stream().sorted(Comparator.comparing(Lsp::name)).toList()) {
      LspConstraints constraints = requireNonNull(lsp.plan().constraints());
      members.put(
          lsp,
          new Member(lsp, constraints, isFree(table, lsp), ledger.room(constraints.classType())));
      unqueue(lsp);
      waiting.remove(lsp);
      computing.add(lsp);
    }
    List<Rule> rules = List.of();
    if (tied.size() > 1) {
      members.forEach(
          (lsp, member) -> member.partner = groups.partnerOf(lsp).map(members::get).orElse(null));
      rules = tied.stream().flatMap(lsp -> groups.rulesOf(lsp).stream()).distinct().toList();
    }
    return new Job(network.ted(), List.copyOf(members.values()), rules, ledger.releases());
  }

  /** Runs on a worker. A fault in one search costs that job alone. */
  private Done search(Job job) {
    long start = clock.nanos();
    Outcome outcome;
    try {
      outcome = new PathSelection(job).run();
    } catch (RuntimeException | StackOverflowError e) {
      LOG.error("A path search failed", e);
      outcome =
          Outcome.failed(
              job.members(),
              new PathResult.NoPath(
                  new Reason(Reason.Code.INVALID, "the search failed: " + e.getMessage()), false));
    }
    return new Done(job, outcome, clock.nanos() - start);
  }

  /**
   * Books what the workers have finished; {@code guarded} runs each job so that a fault costs only
   * it.
   */
  public boolean collect(Consumer<Runnable> guarded) {
    Batch batch = finished.poll();
    if (batch == null) {
      return false;
    }
    batches--;
    batchesByRank[batch.rank]--;
    batch.jobs.forEach(done -> guarded.accept(() -> conclude(done, batch.rank)));
    return true;
  }

  @SuppressWarnings("ReferenceEquality") // Situations are replaced, never compared.
  private void conclude(Done done, int rank) {
    Job job = done.job;
    for (Member member : job.members()) {
      computing.remove(member.lsp);
      table.touch(member.lsp);
    }
    Lsp first = job.members().get(0).lsp;
    boolean overtaken = job.ted() != network.ted() || job.releases() != ledger.releases();
    // What has changed since the search began may have come too late for it.
    Consumer<Lsp> stuck =
        lsp -> {
          waiting.add(lsp);
          wakeAll |= job.ted() != network.ted();
          releasesSeen = overtaken ? -1 : releasesSeen;
        };
    Commit.Result result = commit.apply(job, done.outcome, stuck);
    if (result != Commit.Result.CONFLICT) {
      conflicts.remove(first);
    } else if (conflicts.merge(first, 1, Integer::sum) >= MAX_CONFLICTS) {
      conflicts.remove(first);
      var reason =
          new Reason(Reason.Code.BANDWIDTH, "each path found was taken by another LSP first");
      job.members().stream()
          .filter(member -> member.reroute != null)
          .forEach(
              member ->
                  commit.noPath.handle(
                      job, member, new PathResult.NoPath(reason, false), waiting::add));
    }
    if (rank >= FIRST_PACED_RANK && result != Commit.Result.MOVED) {
      pace.spend(-1);
    }
    if (!done.outcome.failures().isEmpty()) {
      restUntil =
          Math.min(
              Math.max(restUntil, clock.nanos()) + REST_FACTOR * done.nanos,
              clock.nanos() + LONGEST_REST_NANOS);
    }
  }
}
