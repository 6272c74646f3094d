package io.waypost.controller.internal.control.loop;

import io.waypost.controller.internal.control.lsp.Lsp;
import io.waypost.controller.internal.control.lsp.LspTable;
import io.waypost.controller.internal.control.placement.MoveSequencer;
import io.waypost.controller.internal.control.search.SearchScheduler;
import io.waypost.controller.internal.control.timing.RightOfWay;
import io.waypost.controller.internal.control.tunnel.Tunnels;
import io.waypost.controller.internal.formats.failure.Refusal;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * Runs the turns in which the LSP table and the ledger change. One thread calls {@link #turn}; any
 * thread may queue work. It has no thread, socket or clock of its own, so tests and simulations run
 * the same code deterministically.
 */
public final class ControlLoop {
  /** How many reports a turn reads before search results and timers are served. */
  private static final int SLICE = 2000;

  private static final Duration CALL_TIMEOUT = Duration.ofSeconds(30);

  private final LoopContext context;
  private final Inbox inbox;
  private final NetworkReview review;
  private final Reconciler reconciler;
  private final Tunnels tunnels;
  private final MoveSequencer moves;
  private final RightOfWay rightOfWay;
  private final Consumer<RuntimeException> faults;
  private final List<Predicate<LoopContext>> followers = new CopyOnWriteArrayList<>();

  ControlLoop(
      LoopContext context,
      Inbox inbox,
      NetworkReview review,
      Reconciler reconciler,
      Tunnels tunnels,
      MoveSequencer moves,
      RightOfWay rightOfWay,
      Consumer<RuntimeException> faults) {
    this.context = context;
    this.inbox = inbox;
    this.review = review;
    this.reconciler = reconciler;
    this.tunnels = tunnels;
    this.moves = moves;
    this.rightOfWay = rightOfWay;
    this.faults = faults;
  }

  /** Does a bounded amount of work, and says whether there may be more. */
  public boolean turn() {
    LspTable table = context.table();
    SearchScheduler scheduler = context.scheduler();
    boolean busy = attempt(review::takeTopology);
    for (Runnable due = context.timers().nextDue(); due != null; due = context.timers().nextDue()) {
      guarded(due);
    }
    if (inbox.isCongested() || !rightOfWay.holdsBack(RightOfWay.Work.REPORTS)) {
      busy |= inbox.drain(SLICE, this::guarded);
    }
    context.ledger().reconcileAdvertised();
    busy |= reconcile();
    // Decisions wait until every changed LSP has been reviewed, and searches until all are queued.
    if (!table.hasTouched()) {
      for (Predicate<LoopContext> follower : followers) {
        busy |= attempt(() -> follower.test(context));
      }
      guarded(context.groups()::publish);
    }
    if (!table.hasTouched()) {
      busy |= scheduler.dispatch();
      while (!table.hasTouched() && scheduler.collect(this::guarded)) {
        busy = true;
        reconcile();
      }
      busy |= !table.hasTouched() && moves.advance();
    }
    guarded(tunnels::publish);
    rightOfWay.update(scheduler.needsRightOfWay(), backlog() > SLICE);
    return busy || table.hasTouched();
  }

  private boolean reconcile() {
    boolean busy = tunnels.bind(this::guarded);
    for (int i = 0; i < 2 * SLICE; i++) {
      Lsp lsp = context.table().nextTouched();
      if (lsp == null) {
        return tunnels.bind(this::guarded) || busy;
      }
      guarded(() -> reconciler.review(lsp));
      busy = true;
    }
    return true;
  }

  /** A bug costs only the item that it occurs in. */
  void guarded(Runnable work) {
    try {
      work.run();
    } catch (RuntimeException e) {
      faults.accept(e);
    }
  }

  private boolean attempt(BooleanSupplier work) {
    try {
      return work.getAsBoolean();
    } catch (RuntimeException e) {
      faults.accept(e);
      return false;
    }
  }

  /** Runs short work whenever every LSP has been reviewed. It says if it changed anything. */
  public void whenSettled(Predicate<LoopContext> work) {
    followers.add(work);
  }

  /** Runs short work on the loop's thread, after all input so far. */
  public <T> CompletableFuture<T> call(Function<LoopContext, T> work) {
    var result = new CompletableFuture<T>();
    inbox.add(
        1,
        () -> {
          attempt(review::takeTopology);
          try {
            result.complete(work.apply(context));
          } catch (RuntimeException e) {
            result.completeExceptionally(e);
          }
        });
    return result;
  }

  /** As {@link #call}, for work without an answer. */
  public void run(Consumer<LoopContext> work) {
    inbox.add(1, () -> work.accept(context));
  }

  /** The answer of a call, for a thread that may wait; a loop that is too far behind is a 503. */
  public static <T> T await(CompletableFuture<T> call) {
    try {
      return call.get(CALL_TIMEOUT.toSeconds(), TimeUnit.SECONDS);
    } catch (ExecutionException e) {
      throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
    } catch (TimeoutException e) {
      throw Refusal.unavailable("the control loop is too busy to answer; try again");
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw Refusal.unavailable("the controller is stopping");
    }
  }

  /** How many reports and other inputs wait for a turn. */
  public int backlog() {
    return inbox.weight();
  }

  /** How many searches are queued or running. */
  public int searchesQueued() {
    return context.scheduler().queued();
  }

  /** How many searches have found nothing, and wait for a change. */
  public int searchesWaiting() {
    return context.scheduler().waiting();
  }

  boolean isIdle() {
    return backlog() == 0
        && !context.table().hasTouched()
        && searchesQueued() == 0
        && moves.isIdle();
  }
}
