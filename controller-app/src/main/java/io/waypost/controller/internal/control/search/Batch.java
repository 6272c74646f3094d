package io.waypost.controller.internal.control.search;

import static java.util.Objects.requireNonNull;

import io.waypost.controller.internal.control.timing.LoopClock;
import io.waypost.controller.internal.control.topology.TedView;
import io.waypost.engine.path.Reason;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Searches that one worker runs in a row, and whose results are committed in that order. */
final class Batch {
  private static final Logger LOG = LoggerFactory.getLogger(Batch.class);

  /** {@code commit} is for the loop's thread. */
  record Done(
      Search<?> search, Supplier<Search.Result> commit, boolean dependsOnFill, long nanos) {}

  /** The view, the ledger's releases and the scheduler's moves when a batch began. */
  record Start(TedView ted, long releases, long moves) {}

  final int rank;
  final boolean heavy;

  /** It repeats a search whose result was out of date, and has kept that one's turn. */
  final boolean repeated;

  final Start start;
  private final List<Search<?>> searches;
  private volatile @Nullable List<Done> done;
  private int taken;

  Batch(int rank, boolean heavy, boolean repeated, Start start, List<Search<?>> searches) {
    this.rank = rank;
    this.heavy = heavy;
    this.repeated = repeated;
    this.start = start;
    this.searches = searches;
  }

  /** For a worker. */
  void run(LoopClock clock) {
    done = searches.stream().map(search -> run(search, clock)).toList();
  }

  /** A bug in one search costs that search alone. */
  private static <R> Done run(Search<R> search, LoopClock clock) {
    long start = clock.nanos();
    try {
      R found = search.run().get();
      return new Done(
          search,
          () -> search.commit().apply(found),
          search.dependsOnFill().test(found),
          clock.nanos() - start);
    } catch (RuntimeException | Error e) {
      LOG.error("A path search failed", e);
      var reason = new Reason(Reason.Code.INVALID, "the search failed: " + e.getMessage());
      return new Done(search, () -> fail(search, reason), false, clock.nanos() - start);
    }
  }

  static Search.Result fail(Search<?> search, Reason reason) {
    search.fail().accept(reason);
    return Search.Result.STAYED;
  }

  boolean isDone() {
    return done != null;
  }

  Done take() {
    return requireNonNull(done).get(taken++);
  }

  boolean isEmpty() {
    return taken == searches.size();
  }
}
