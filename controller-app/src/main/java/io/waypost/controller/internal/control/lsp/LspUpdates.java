package io.waypost.controller.internal.control.lsp;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.waypost.controller.internal.control.event.Event;
import io.waypost.controller.internal.control.event.Events;
import io.waypost.controller.internal.control.router.Association;
import io.waypost.controller.internal.control.router.Constraints;
import io.waypost.controller.internal.control.router.PceMessage;
import io.waypost.controller.internal.control.router.Rejection;
import io.waypost.controller.internal.control.router.Report;
import io.waypost.controller.internal.control.router.Route;
import io.waypost.controller.internal.control.timing.RateLimiter;
import io.waypost.controller.internal.control.timing.Timers;
import io.waypost.controller.internal.control.timing.Timing;
import io.waypost.controller.internal.formats.files.Value;
import io.waypost.engine.path.Path;
import io.waypost.engine.path.PathType;
import io.waypost.engine.path.Reason;
import io.waypost.engine.topology.Topology;
import java.net.InetAddress;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes the messages about LSPs, and judges the routers' answers to them. */
public final class LspUpdates {
  /** So many paths for one LSP in so short a time mean that the router keeps undoing them. */
  private static final int MAX_BURST = 30;

  private static final Duration BURST_PERIOD = Duration.ofSeconds(2);

  /** FRR clears a path without a report, so no answer to an empty ERO counts as a confirmation. */
  private static final Duration TEAR_DOWN_SILENCE = Duration.ofSeconds(5);

  private final LspTable table;
  private final Network network;
  private final Timers timers;
  private final Timing timing;
  private final Events events;
  private final UpdateTracker<Lsp> tracker;

  public LspUpdates(LspTable table, Network network, Timers timers, Timing timing, Events events) {
    this.table = table;
    this.network = network;
    this.timers = timers;
    this.timing = timing;
    this.events = events;
    this.tracker = new UpdateTracker<>(timers, timing, events, table::updateReservation);
  }

  /** Sends a path in a PCRep, PCUpd or PCInitiate, and reserves its bandwidth at once. */
  public void move(Lsp lsp, PlannedPath target) {
    Topology topology = network.topology();
    PceMessage.Signal signal =
        signal(target.constraints(), requireNonNull(target.path()), target.associations());
    lsp.plan().setPromise(null);
    if (lsp.query != null) {
      reply(lsp, target, new PceMessage.Reply(lsp.query.id(), signal));
    } else if (isRunaway(lsp)) {
      fail(lsp, target.cause(), "the router keeps undoing its path");
    } else if (lsp.isReported()) {
      tracker.send(
          lsp,
          PendingUpdate.Kind.MOVE,
          target.cause(),
          target,
          srpId -> new PceMessage.Update(srpId, lsp.plspId, signal));
    } else {
      DesiredLsp desired = requireNonNull(lsp.desired);
      InetAddress source =
          requireNonNullElse(
              desired.addressOf(topology, desired.constraints().request().source()),
              lsp.router.address);
      InetAddress destination =
          desired.addressOf(topology, desired.constraints().request().destination());
      if (destination == null) {
        fail(
            lsp,
            target.cause(),
            desired.constraints().request().destination() + " has no router ID to name it by");
        return;
      }
      tracker.send(
          lsp,
          PendingUpdate.Kind.CREATE,
          target.cause(),
          target,
          srpId -> new PceMessage.Create(srpId, lsp.name, source, destination, signal));
    }
  }

  /** Takes its path away with an empty ERO. */
  public void tearDown(Lsp lsp, LspConstraints constraints, String cause) {
    PceMessage.Signal signal = signal(constraints, null, lsp.associations());
    tracker.send(
        lsp,
        PendingUpdate.Kind.TEAR_DOWN,
        cause,
        null,
        srpId -> new PceMessage.Update(srpId, lsp.plspId, signal),
        TEAR_DOWN_SILENCE,
        () -> {
          lsp.instances =
              List.of(new Instance(requireNonNull(lsp.report()).withoutRoute(), null, null, false));
          succeed(lsp, "no answer");
          table.updateReservation(lsp);
        });
  }

  public void remove(Lsp lsp, String cause) {
    PathType type = requireNonNull(lsp.report()).type();
    tracker.send(
        lsp,
        PendingUpdate.Kind.REMOVE,
        cause,
        lsp.update.target,
        srpId -> new PceMessage.Remove(srpId, lsp.plspId, type));
  }

  /** Takes back an LSP that a controller made and that is delegated to nobody. */
  public void adopt(Lsp lsp) {
    PathType type = requireNonNull(lsp.report()).type();
    tracker.send(
        lsp,
        PendingUpdate.Kind.ADOPT,
        "it is delegated to no controller",
        lsp.update.target,
        srpId -> new PceMessage.Adopt(srpId, lsp.plspId, type));
  }

  /** Answers a request with NO-PATH. */
  public void decline(Lsp lsp, Reason reason) {
    requireNonNull(lsp.router.session)
        .send(new PceMessage.NoPath(requireNonNull(lsp.query).id(), reason));
    events.tell(Event.Type.NO_PATH, lsp.subject(), reason.message());
    table.forget(lsp);
  }

  /** Has a router report everything anew, when nothing else can tell us what it holds. */
  public void resynchronise(Router router, String reason) {
    if (router.session != null) {
      router.session.close(reason);
    }
  }

  void returnDelegation(Lsp lsp) {
    requireNonNull(lsp.router.session)
        .send(
            new PceMessage.ReturnDelegation(
                lsp.router.nextSrpId(), lsp.plspId, requireNonNull(lsp.report()).type()));
    lsp.delegated = false;
  }

  private PceMessage.Signal signal(
      LspConstraints constraints, @Nullable Path path, List<Association> associations) {
    return new PceMessage.Signal(
        constraints.request().type(),
        path,
        network.topology(),
        Constraints.of(constraints.request(), constraints.priorities(), constraints.classType()),
        associations,
        constraints.policy());
  }

  private void reply(Lsp lsp, PlannedPath target, PceMessage.Reply reply) {
    lsp.update.on(PendingUpdate.Event.REPLY_SENT);
    lsp.update.sent =
        new PendingUpdate.Sent(0, PendingUpdate.Kind.REPLY, target.cause(), timers.nanos());
    lsp.update.target = target;
    table.updateReservation(lsp);
    requireNonNull(lsp.router.session).send(reply);
    timers.after(timing.replyHold(), () -> table.forget(lsp));
  }

  private boolean isRunaway(Lsp lsp) {
    if (lsp.burst == null) {
      lsp.burst = new RateLimiter(MAX_BURST, BURST_PERIOD, timers.clock()::nanos);
    }
    boolean spent = lsp.burst.available() == 0;
    lsp.burst.spend(spent ? 0 : 1);
    return spent;
  }

  /** Decides whether a report with the pending SRP-ID confirms the update or fails it. */
  void answered(Lsp lsp, Report report) {
    PendingUpdate.Sent sent = requireNonNull(lsp.update.sent);
    PlannedPath target = lsp.update.target;
    if (report.error() != null) {
      fail(lsp, sent.cause(), report.error());
    } else if (report.removed()) {
      fail(lsp, sent.cause(), "the router removed the new path");
    } else if (sent.kind() == PendingUpdate.Kind.REMOVE) {
      return; // A router may report the LSP going down before it reports it gone.
    } else if (sent.kind() == PendingUpdate.Kind.ADOPT && !report.delegated()) {
      fail(lsp, sent.cause(), "the router did not delegate it");
    } else if (sent.kind() == PendingUpdate.Kind.ADOPT) {
      succeed(lsp, "delegated");
    } else if (holds(lsp, report, target)) {
      if (target != null) {
        lsp.confirmed = target.constraints();
        lsp.plan().admitTo(target.wasBroken() ? null : target.computed());
      }
      succeed(lsp, Value.spell(report.state()));
    } else if (target == null || !report.intended().isEmpty()) {
      lsp.change = new Lsp.Change(sent.cause(), "another route than the one sent");
      fail(lsp, sent.cause(), "the router reports another route than the one sent");
    }
    // An empty ERO in answer to a path means that the router is not done yet, so keep waiting.
  }

  /** Whether the report shows the target's path, or none for no target. */
  static boolean holds(Lsp lsp, Report report, @Nullable PlannedPath target) {
    if (target == null) {
      return report.intended().isEmpty() || !report.state().isUp();
    } else if (report.intended() instanceof Route.Hops hops) {
      // Hops come in many forms, so compare where they lead. A path that has broken since it was
      // sent is rerouted next, whatever the router holds.
      return !hops.isEmpty()
          && (target.path() == null
              || Routes.sameLinks(lsp.path(), target.path())
              || report.localRepair());
    }
    return report.intended().equals(Route.ofSegments(target.computed()));
  }

  private static void succeed(Lsp lsp, String answer) {
    lsp.change = new Lsp.Change(requireNonNull(lsp.update.sent).cause(), answer);
    lsp.update.on(PendingUpdate.Event.CONFIRMED);
  }

  /** Handles a PCErr. One for a message that is no longer pending changes nothing. */
  public void rejected(Router router, long srpId, Rejection rejection) {
    if (!(router.awaiting(srpId) instanceof Lsp lsp)) {
      return;
    }
    PendingUpdate.Sent sent = requireNonNull(lsp.update.sent);
    if (rejection.kind() == Rejection.Kind.UNKNOWN_LSP && lsp.isReported()) {
      lsp.change = new Lsp.Change(sent.cause(), rejection.message());
      table.vanished(lsp);
    } else if (rejection.kind() == Rejection.Kind.NAME_IN_USE
        && lsp.update.state() != PendingUpdate.State.AWAITING) {
      resynchronise(router, "the report of " + lsp.name + " was lost");
    } else {
      fail(lsp, sent.cause(), rejection.message());
    }
  }

  /** The router has not done as it was told: release the reservation, and retry later. */
  public void fail(Lsp lsp, String cause, String error) {
    lsp.plan().setPromise(null);
    tracker.fail(lsp, cause, error);
    table.forgetIfVoid(lsp);
  }

  /** The LSPs that hold its bandwidth have not left, so its move is planned again in a moment. */
  public void postpone(Lsp lsp) {
    lsp.plan().setPromise(null);
    tracker.postpone(lsp);
  }
}
