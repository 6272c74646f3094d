package io.waypost.controller.internal.planning.simulation;

import io.waypost.controller.internal.control.intent.IntentChange;
import io.waypost.controller.internal.control.intent.IntentStore;
import io.waypost.controller.internal.control.loop.ControlLoop;
import io.waypost.controller.internal.control.loop.LoopViews;
import io.waypost.controller.internal.formats.failure.Refusal;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.BiFunction;
import java.util.function.Supplier;

/** Answers what-if questions one at a time, since each holds a copy of every LSP. A bean. */
public final class Simulator {
  /** For an LSP and its copy, with their share of the topology; measured at 200,000 LSPs. */
  private static final long HEAP_BYTES_PER_LSP = 5000;

  private final Supplier<Snapshot> snapshots;
  private final Semaphore turn = new Semaphore(1, true);

  public Simulator(ControlLoop loop, LoopViews views, IntentStore intent) {
    this(() -> ControlLoop.await(loop.call(context -> Snapshot.of(context, views, intent))));
  }

  Simulator(Supplier<Snapshot> snapshots) {
    this.snapshots = snapshots;
  }

  public Forecast run(Scenario scenario, Duration limit) {
    return inTurn(limit, (snapshot, deadline) -> Sandbox.of(snapshot, deadline).run(scenario));
  }

  /** What the named tunnels would come to if these changes were committed. */
  public Preview preview(List<IntentChange<?>> changes, Set<String> names, Duration limit) {
    return inTurn(limit, (snapshot, deadline) -> Preview.of(snapshot, changes, names, deadline));
  }

  public Sweep sweep(Set<Sweep.Kind> kinds, int most, Duration limit) {
    return inTurn(limit, (snapshot, deadline) -> Sweep.run(snapshot, kinds, most, deadline));
  }

  /** What the mode keeps back: the messages that an active controller would send now. */
  public List<Withheld> withheld(Duration limit) {
    return inTurn(limit, Sandbox::withheld);
  }

  static void requireHeapFor(int lsps, long heapBytes) {
    if (lsps * HEAP_BYTES_PER_LSP > heapBytes) {
      throw Refusal.unavailable(
          "a copy of %d LSPs needs a heap of %d MB; raise -Xmx in WAYPOST_JAVA_OPTS"
              .formatted(lsps, ((lsps * HEAP_BYTES_PER_LSP) >> 20) + 1));
    }
  }

  private <T> T inTurn(Duration limit, BiFunction<Snapshot, Long, T> work) {
    try {
      if (!turn.tryAcquire(limit.toMillis(), TimeUnit.MILLISECONDS)) {
        throw Refusal.unavailable("another simulation is still running; try again");
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw Refusal.unavailable("the controller is stopping");
    }
    try {
      Snapshot snapshot = snapshots.get();
      requireHeapFor(snapshot.lsps().size(), Runtime.getRuntime().maxMemory());
      return work.apply(snapshot, System.nanoTime() + limit.toNanos());
    } catch (Sandbox.OutOfTime e) {
      throw Refusal.impossible(
          "timeLimitMs: the simulation did not end within " + limit.toMillis() + " ms");
    } finally {
      turn.release();
    }
  }
}
