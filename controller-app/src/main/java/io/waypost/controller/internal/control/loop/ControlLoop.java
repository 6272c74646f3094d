package io.waypost.controller.internal.control.loop;

import static java.util.Objects.requireNonNull;

import io.waypost.controller.internal.control.event.Events;
import io.waypost.controller.internal.control.group.Group;
import io.waypost.controller.internal.control.intent.DeferredWrites;
import io.waypost.controller.internal.control.intent.Intent;
import io.waypost.controller.internal.control.intent.IntentKind;
import io.waypost.controller.internal.control.intent.IntentStore;
import io.waypost.controller.internal.control.ledger.BandwidthPolicy;
import io.waypost.controller.internal.control.ledger.TreeLayout;
import io.waypost.controller.internal.control.lsp.Lsp;
import io.waypost.controller.internal.control.lsp.LspConstraints;
import io.waypost.controller.internal.control.lsp.LspView;
import io.waypost.controller.internal.control.lsp.RerouteReason;
import io.waypost.controller.internal.control.lsp.Router;
import io.waypost.controller.internal.control.lsp.StoredLsp;
import io.waypost.controller.internal.control.maintenance.Maintenance;
import io.waypost.controller.internal.control.placement.Workers;
import io.waypost.controller.internal.control.policy.Advertisement;
import io.waypost.controller.internal.control.profile.Pin;
import io.waypost.controller.internal.control.profile.Profile;
import io.waypost.controller.internal.control.router.RouterListener;
import io.waypost.controller.internal.control.timing.LoopClock;
import io.waypost.controller.internal.control.timing.Timing;
import io.waypost.controller.internal.control.topology.TopologyState;
import io.waypost.controller.internal.control.tree.TreeIntent;
import io.waypost.controller.internal.control.tree.TreeRemoval;
import io.waypost.controller.internal.control.tunnel.LeftoverLsps;
import io.waypost.controller.internal.control.tunnel.Tunnel;
import io.waypost.controller.internal.formats.failure.Refusal;
import java.net.InetAddress;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The one writer of the LSP table and the ledger. Any thread may hand it news; one thread calls
 * {@link #turn}. It has no thread, socket or clock of its own, so tests and simulations run the
 * same code deterministically.
 */
public final class ControlLoop {
  /** Reports taken in, and LSPs looked at, before results and timers get their turn. */
  private static final int SLICE = 2000;

  private static final Duration TICK = Duration.ofSeconds(1);

  private static final Duration STITCH_TICK = Duration.ofMillis(100);
  private static final Duration ABSORPTION = Duration.ofSeconds(1);
  private static final Duration CALL_PATIENCE = Duration.ofSeconds(30);

  private final Parts parts;
  private final Inbox inbox;
  private final NetworkReview review;
  private final Reconciler reconciler;
  private final Consumer<RuntimeException> faults;
  private final AtomicReference<@Nullable TopologyState> nextTopology = new AtomicReference<>();
  private final AtomicBoolean penaltiesChanged = new AtomicBoolean();
  private final Runnable wake;
  private long calmAt;
  private final List<BooleanSupplier> followers = new CopyOnWriteArrayList<>();

  /** {@code wake} asks for a turn soon; {@code faults} hears of bugs, which cost one item each. */
  public ControlLoop(
      LoopClock clock,
      Timing timing,
      Workers workers,
      Events events,
      DeferredWrites writes,
      Runnable wake,
      Consumer<RuntimeException> faults) {
    this.inbox = new Inbox(wake);
    this.parts = new Parts(clock, timing, workers, events, writes, inbox);
    this.review = new NetworkReview(parts);
    this.reconciler = new Reconciler(parts);
    this.faults = faults;
    this.wake = wake;
    whenSettled(review::followBindings);
    whenSettled(parts.relief::enforce);
    whenSettled(parts.trees::advance);
    whenSettled(parts.treeSignalling::advance);
    whenSettled(parts.treeReplies::advance);
    whenSettled(parts.tunnels::reviewSplits);
    parts.timers.every(
        TICK,
        () -> {
          review.lookAtTheClock();
          parts.reversion.sweep();
          parts.relief.remind();
          parts.treeSignalling.remind();
          parts.tunnels.bind(this::guarded);
          parts.leftovers.sweep(clock.instant());
          parts.stitcher.tidy();
          parts.maintenances.publish();
        });
    parts.timers.every(STITCH_TICK, parts.stitcher::stitch);
    if (!timing.reoptimizeEvery().isZero()) {
      parts.timers.every(
          timing.reoptimizeEvery(),
          () ->
              parts
                  .table
                  .all()
                  .filter(lsp -> !lsp.plan().isSteeredTo(lsp.path()))
                  .forEach(
                      lsp ->
                          requestedReroute(
                              lsp,
                              new RerouteReason(
                                  RerouteReason.Kind.IMPROVE,
                                  "periodic reoptimisation",
                                  timing.minGainPercent()))));
    }
  }

  /** Outside {@link #call}, use only what a part offers to any thread. */
  public Parts parts() {
    return parts;
  }

  /** Does a bounded amount of work, and says whether there may be more. */
  public boolean turn() {
    boolean busy = takeTopology();
    for (Runnable due = parts.timers.nextDue(); due != null; due = parts.timers.nextDue()) {
      guarded(due);
    }
    busy |= !isAbsorbedInRepairs() && inbox.drain(SLICE, this::guarded);
    parts.ledger.reconcileAdvertised();
    busy |= reconcile();
    // Decisions are made only on LSPs that have been looked at since they last changed.
    if (!parts.table.hasTouched()) {
      busy |= parts.placer.dispatch();
      while (!parts.table.hasTouched() && parts.placer.collect(this::guarded)) {
        busy = true;
        reconcile();
      }
      busy |= !parts.table.hasTouched() && parts.moves.advance();
      busy |= !parts.table.hasTouched() && follow();
      guarded(parts.groups::publish);
    }
    guarded(parts.tunnels::publish);
    return busy || parts.table.hasTouched();
  }

  /**
   * Runs short work on the loop's thread in each turn in which every LSP has been looked at. The
   * work says whether it changed anything.
   */
  public void whenSettled(BooleanSupplier work) {
    followers.add(work);
  }

  /** Whether more news waits than a turn takes in. */
  public boolean isBehind() {
    return inbox.weight() > SLICE;
  }

  private boolean follow() {
    boolean busy = false;
    for (BooleanSupplier follower : followers) {
      try {
        busy |= follower.getAsBoolean();
      } catch (RuntimeException e) {
        faults.accept(e);
      }
    }
    return busy;
  }

  /** The answers to the first repairs can wait a moment, so that the last ones leave sooner. */
  private boolean isAbsorbedInRepairs() {
    if (!parts.placer.isRerouting()) {
      calmAt = parts.timers.nanos();
      return false;
    }
    return parts.timers.nanos() - calmAt < ABSORPTION.toNanos() && !inbox.isCongested();
  }

  private boolean takeTopology() {
    TopologyState topology = nextTopology.getAndSet(null);
    if (topology != null) {
      guarded(() -> review.setTopology(topology.topology(), topology.stale()));
    }
    return topology != null;
  }

  private boolean reconcile() {
    boolean busy = parts.tunnels.bind(this::guarded);
    for (int i = 0; i < 2 * SLICE; i++) {
      Lsp lsp = parts.table.nextTouched();
      if (lsp == null) {
        return parts.tunnels.bind(this::guarded) || busy;
      }
      guarded(() -> reconciler.review(lsp));
      busy = true;
    }
    return true;
  }

  private void guarded(Runnable work) {
    try {
      work.run();
    } catch (RuntimeException e) {
      faults.accept(e);
    }
  }

  /** Runs short work on the loop's thread, after all news so far; it may use all {@link #parts}. */
  public <T> CompletableFuture<T> call(Supplier<T> work) {
    var result = new CompletableFuture<T>();
    inbox.add(
        1,
        () -> {
          try {
            takeTopology();
            result.complete(work.get());
          } catch (RuntimeException e) {
            result.completeExceptionally(e);
          }
        });
    return result;
  }

  /** As {@link #call}, for work without an answer. */
  public void run(Runnable work) {
    inbox.add(1, work);
  }

  /** The answer of a call, for a thread that may wait; a loop that is too far behind is a 503. */
  public static <T> T await(CompletableFuture<T> call) {
    try {
      return call.get(CALL_PATIENCE.toSeconds(), TimeUnit.SECONDS);
    } catch (ExecutionException e) {
      throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
    } catch (TimeoutException e) {
      throw Refusal.unavailable("the control loop is too busy to answer; try again");
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw Refusal.unavailable("the controller is stopping");
    }
  }

  /** The port for routers' sessions. */
  public RouterListener routers() {
    return new RouterPort(parts, inbox);
  }

  /** Only the newest snapshot counts, if several come within one turn. */
  public void setTopology(TopologyState state) {
    nextTopology.set(state);
    wake.run();
  }

  /** The weights are read on the loop's thread, once for any number of calls in between. */
  public void setSrlgPenalties(Supplier<Map<Long, Long>> penalties) {
    if (!penaltiesChanged.getAndSet(true)) {
      inbox.add(
          1,
          () -> {
            penaltiesChanged.set(false);
            review.setSrlgPenalties(penalties.get());
          });
    }
  }

  public void setActive(boolean active) {
    inbox.add(
        1,
        () -> {
          parts.sessions.setActive(active);
          parts.tunnels.rebindAll();
        });
  }

  /** Takes in all intent that concerns the loop, now and as it changes. */
  public void follow(IntentStore intent) {
    follow(
        intent,
        BandwidthPolicy.KIND,
        (name, policy) ->
            review.setBandwidthPolicy(Objects.requireNonNullElse(policy, BandwidthPolicy.DEFAULT)));
    follow(
        intent,
        Profile.KIND,
        (id, profile) -> parts.resolver.setProfile(Long.parseLong(id), profile));
    follow(intent, Advertisement.KIND, parts.advertiser::follow);
    run(parts.advertiser::start);
    follow(intent, Group.KIND, parts.tunnels::setGroup);
    follow(intent, TreeRemoval.KIND, parts.treeSignalling::setRemoval);
    follow(intent, TreeLayout.KIND, parts.trees::setLayout);
    intent.subscribe(
        TreeIntent.KIND,
        change -> inbox.add(1, () -> parts.trees.set(change.name(), change.after())));
    follow(
        intent,
        Maintenance.KIND,
        (name, maintenance) -> {
          parts.maintenances.set(name, maintenance);
          review.lookAtTheClock();
        });
    intent.subscribe(
        Pin.KIND,
        change ->
            inbox.add(
                1,
                () ->
                    parts.resolver.setPinned(
                        requireNonNull(change.after() != null ? change.after() : change.before())
                            .value(),
                        change.after() != null)));
    intent.subscribe(
        LeftoverLsps.KIND,
        change -> inbox.add(1, () -> parts.leftovers.set(change.name(), change.after())));
    intent.subscribe(
        Tunnel.KIND,
        change ->
            inbox.add(
                1,
                () -> {
                  Intent<Tunnel> tunnel = change.after();
                  parts.stitcher.set(change.name(), tunnel);
                  parts.bindings.set(change.name(), tunnel == null ? null : tunnel.value());
                  if (tunnel == null) {
                    parts.tunnels.remove(change.name());
                  } else {
                    parts.tunnels.set(tunnel.name(), tunnel.version(), tunnel.value());
                  }
                }));
  }

  private <T> void follow(
      IntentStore intent, IntentKind<T> kind, BiConsumer<String, @Nullable T> apply) {
    intent.subscribe(
        kind,
        change ->
            inbox.add(
                1,
                () ->
                    apply.accept(
                        change.name(), change.after() == null ? null : change.after().value())));
  }

  /** Brings back one router's stored LSPs as stale. Call it before any session opens. */
  public void restore(InetAddress pcc, List<StoredLsp> lsps) {
    inbox.add(
        lsps.size(),
        () -> {
          Router router = null;
          for (StoredLsp stored : lsps) {
            Lsp lsp = parts.intake.restore(pcc, stored.name(), stored.toReport());
            parts.reversion.restore(lsp, stored.displacedFrom());
            lsp.plan().restoreAdmission(stored.admittedTo());
            router = lsp.router();
          }
          parts.sessions.awaitReturn(requireNonNull(router));
        });
  }

  /** Has the named LSPs look for a better path. Gives how many of them are ours to move. */
  public CompletableFuture<Integer> reoptimize(List<LspView> lsps, RerouteReason requestedReroute) {
    return call(
        () -> {
          int taken = 0;
          for (LspView view : lsps) {
            Lsp lsp = parts.table.find(view.pcc(), view.name());
            if (lsp != null) {
              parts.table.tryAfresh(lsp);
              parts.placer.retry(lsp);
              taken += requestedReroute(lsp, requestedReroute) ? 1 : 0;
            }
          }
          return taken;
        });
  }

  private boolean requestedReroute(Lsp lsp, RerouteReason requestedReroute) {
    LspConstraints constraints = lsp.plan().constraints();
    boolean movable =
        parts.table.isControlled(lsp)
            && constraints != null
            && !constraints.pinned()
            && !parts.network.ted().stale();
    if (movable) {
      lsp.plan().requestReroute(requestedReroute);
      parts.table.touch(lsp);
    }
    return movable;
  }

  /** Drops a router that has no session, and its LSPs. False if it has one. */
  public CompletableFuture<Boolean> forgetRouter(InetAddress pcc) {
    return call(
        () -> {
          Router router = parts.table.findRouter(pcc);
          boolean connected =
              router != null && router.phase().compareTo(Router.Phase.SYNCHRONISING) >= 0;
          if (router != null && !connected) {
            parts.sessions.forget(router);
          }
          return !connected;
        });
  }

  /** Whether nothing is queued, being computed or waiting for its turn; for the loop's thread. */
  public boolean isIdle() {
    return inbox.weight() == 0
        && !parts.table.hasTouched()
        && parts.placer.queued() == 0
        && parts.trees.isIdle()
        && parts.moves.isIdle();
  }

  public int backlog() {
    return inbox.weight();
  }
}
