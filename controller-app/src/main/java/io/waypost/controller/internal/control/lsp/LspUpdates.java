package io.waypost.controller.internal.control.lsp;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.waypost.controller.internal.control.event.Event;
import io.waypost.controller.internal.control.event.Events;
import io.waypost.controller.internal.control.router.Association;
import io.waypost.controller.internal.control.router.Constraints;
import io.waypost.controller.internal.control.router.PceMessage;
import io.waypost.controller.internal.control.router.PolicyAttributes;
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
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes the messages about LSPs, and judges the routers' answers to them. */
public final class LspUpdates {
  /** So many paths for one LSP in so short a time mean that the router keeps undoing them. */
  private static final int MAX_BURST = 30;

  private static final Duration BURST_PERIOD = Duration.ofSeconds(2);

  /** FRR clears a path without a report, so no answer to an empty ERO counts as a confirmation. */
  private static final Duration TEAR_DOWN_SILENCE = Duration.ofSeconds(5);

  /** How long an LSP avoids a link on which its signalling has failed. */
  private static final Duration AVOIDANCE = Duration.ofMinutes(10);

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
        signal(lsp, target.constraints(), requireNonNull(target.path()), target.associations());
    lsp.plan().setPromise(null);
    lsp.noteBeforeUpdate();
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
      InetAddress destination = desired.endpointIn(topology);
      if (destination == null) {
        fail(
            lsp,
            target.cause(),
            desired.constraints().request().destination() + " has no router ID to name it by");
        return;
      }
      lsp.creating = desired;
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
    PceMessage.Signal signal = signal(lsp, constraints, null, lsp.associations());
    lsp.noteBeforeUpdate();
    tracker.send(
        lsp,
        PendingUpdate.Kind.TEAR_DOWN,
        cause,
        null,
        srpId -> new PceMessage.Update(srpId, lsp.plspId, signal),
        TEAR_DOWN_SILENCE,
        () -> {
          if (lsp.update.acknowledged || !Objects.equals(lsp.beforeUpdate, lsp.report())) {
            fail(lsp, cause, "the router keeps it up");
            return;
          }
          lsp.instances =
              List.of(new Instance(requireNonNull(lsp.report()).withoutRoute(), null, null, false));
          succeed(lsp, "no answer", false);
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

  /**
   * A router sets what a message holds, so its own LSP gets back its own constraints and no others.
   */
  private PceMessage.Signal signal(
      Lsp lsp, LspConstraints constraints, @Nullable Path path, List<Association> associations) {
    DesiredLsp desired = lsp.desired;
    PolicyAttributes policy = constraints.policy();
    return new PceMessage.Signal(
        constraints.request().type(),
        path,
        network.topology(),
        desired == null
            ? lsp.requested()
            : Constraints.of(
                constraints.request(), constraints.priorities(), constraints.classType()),
        associations,
        desired == null
            ? policy.with(policy.preference(), null)
            : lsp.isReported() ? policy : desired.policyAtCreation(),
        lsp.unbind);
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
    return !lsp.burst.trySpend();
  }

  /**
   * Decides whether a report that answers the pending update confirms it, fails it, or neither yet.
   */
  void answered(Lsp lsp, Report report) {
    PendingUpdate.Sent sent = requireNonNull(lsp.update.sent);
    PlannedPath target = lsp.update.target;
    if (sent.kind() == PendingUpdate.Kind.CREATE && report.srpId() == sent.srpId()) {
      lsp.accepted = lsp.creating;
    }
    if (report.error() != null) {
      fail(lsp, sent.cause(), report.error());
    } else if (report.removed()) {
      fail(lsp, sent.cause(), "the router gave up the new path");
    } else if (sent.kind() == PendingUpdate.Kind.REMOVE) {
      return; // A router may report the LSP going down before it reports it gone.
    } else if (sent.kind() == PendingUpdate.Kind.ADOPT && !report.delegated()) {
      fail(lsp, sent.cause(), "the router did not delegate it");
    } else if (sent.kind() == PendingUpdate.Kind.ADOPT) {
      succeed(lsp, "delegated", true);
    } else if (report.isShut() && target != null) {
      succeed(lsp, "shut down", true);
    } else if (target != null
        && (holds(lsp, report, target)
            ? isBeingSignalled(lsp, report)
            : report.intended().isEmpty())) {
      tracker.acknowledge(lsp);
    } else if (holds(lsp, report, target)) {
      if (target != null) {
        lsp.confirmed = target.constraints();
        lsp.accepted = sent.kind() == PendingUpdate.Kind.CREATE ? lsp.creating : lsp.desired;
        lsp.askedBps = lsp.desired == null ? lsp.askedBps : Constraints.NOT_GIVEN;
        lsp.plan().admitTo(target.wasBroken() ? null : target.computed());
      }
      succeed(lsp, Value.spell(report.state()), target == null || report.state().isUp());
    } else if (isUnchanged(lsp, report)) {
      tracker.acknowledge(lsp); // The new instance is yet to come.
    } else if (target == null && report.intended().isEmpty()) {
      fail(lsp, sent.cause(), "the router keeps it up on a path of its own");
    } else if (!lsp.update.acknowledged || report.srpId() == sent.srpId()) {
      lsp.change = new Lsp.Change(sent.cause(), "another route than the one sent");
      fail(lsp, sent.cause(), "the router reports another route than the one sent");
    }
  }

  private static boolean isUnchanged(Lsp lsp, Report report) {
    Report before = lsp.beforeUpdate;
    return before != null
        && before.instance() == report.instance()
        && before.intended().equals(report.intended());
  }

  /** An SR path that stays down may only be inactive, and so may an RSVP-TE standby. */
  private static boolean isBeingSignalled(Lsp lsp, Report report) {
    return report.type() == PathType.RSVP_TE
        && !report.state().isUp()
        && (report.state() == Report.State.GOING_UP
            || lsp.associations().stream()
                .noneMatch(each -> each instanceof Association.Protected pair && pair.standby()));
  }

  /**
   * Whether a report without an SRP-ID tells how the pending update has gone (RFC 8231 section
   * 6.2).
   */
  static boolean follows(Lsp lsp, Report report) {
    PendingUpdate.Sent sent = lsp.update.sent;
    PlannedPath target = lsp.update.target;
    if (sent == null || report.srpId() != 0 || !lsp.router.isReady()) {
      return false;
    } else if (!sent.kind().givesPath()) {
      return sent.kind() == PendingUpdate.Kind.ADOPT
          ? report.delegated()
          : sent.kind() == PendingUpdate.Kind.TEAR_DOWN && holds(lsp, report, null);
    } else if (target == null) {
      return false;
    }
    long bps = report.bandwidthBps();
    boolean showsIt =
        target.path() != null
            && holds(lsp, report, target)
            && !report.localRepair()
            && (bps == Constraints.NOT_GIVEN
                || Lsp.isSameOnTheWire(bps, target.constraints().bps()));
    return showsIt
        || (lsp.update.acknowledged
            && !isUnchanged(lsp, report)
            && (report.error() != null || (report.state().isUp() && holds(lsp, report, target))));
  }

  /** Whether the report shows the target's path, or none for no target. */
  static boolean holds(Lsp lsp, Report report, @Nullable PlannedPath target) {
    if (target == null) {
      // Junos takes an empty ERO to mean the IGP's path, which then shows in the RRO.
      return !report.state().isUp() || (report.intended().isEmpty() && report.actual().isEmpty());
    } else if (report.intended() instanceof Route.Hops hops) {
      // Hops come in many forms, so compare where they lead. A path that has broken since it was
      // sent is rerouted next, whatever the router holds.
      return !hops.isEmpty()
          && (target.path() == null
              || Routes.sameLinks(lsp.pathOf(report), target.path())
              || report.localRepair());
    }
    return report.intended().equals(Route.ofSegments(target.computed()));
  }

  private void succeed(Lsp lsp, String answer, boolean isFinal) {
    lsp.change = new Lsp.Change(requireNonNull(lsp.update.sent).cause(), answer);
    lsp.olderInDoubt = lsp.update.state() != PendingUpdate.State.AWAITING;
    if (isFinal) {
      lsp.plan().moveEnded(false);
    }
    tracker.confirm(lsp, isFinal);
  }

  /** The router has changed the LSP by itself, in a way that may draw the last message again. */
  void undone(Lsp lsp, String what) {
    if (network.isActive()) {
      tracker.undone(lsp, what);
    }
  }

  /** Handles a PCErr. One for a message that a later one has replaced changes nothing. */
  public void rejected(Router router, long srpId, Rejection rejection) {
    if (!(router.bySrpId.get(srpId) instanceof Lsp lsp)) {
      return;
    }
    PendingUpdate.Sent sent = lsp.update.sent;
    if (sent == null) {
      Instance held = lsp.instance();
      if (held != null && !held.hasRoute() && lsp.beforeUpdate != null) {
        lsp.instances =
            List.of(
                table.trace(lsp, lsp.beforeUpdate, true)); // We took its silence for a teardown.
      }
      retracted(lsp, "its set-up", rejection);
      return;
    }
    if (rejection.kind() == Rejection.Kind.UNKNOWN_LSP && lsp.isReported()) {
      lsp.change = new Lsp.Change(sent.cause(), rejection.message());
      table.vanished(lsp);
    } else if (rejection.kind() == Rejection.Kind.NAME_IN_USE
        && (lsp.update.state() != PendingUpdate.State.AWAITING || lsp.formerPlspId > 0)) {
      // The router has it, although we took it for removed or never heard of it.
      lsp.formerPlspId = lsp.formerPlspId > 0 ? -1 : lsp.formerPlspId;
      resynchronise(router, "the report of " + lsp.name + " was lost");
    } else if (rejection.kind() == Rejection.Kind.NOT_INITIATED && lsp.isReported()) {
      lsp.instances =
          List.of(table.trace(lsp, requireNonNull(lsp.report()).withCreated(false), false));
      lsp.update.on(PendingUpdate.Event.SUPERSEDED);
      table.release(lsp);
    } else {
      fail(lsp, sent.cause(), rejection);
    }
  }

  /**
   * What the router had confirmed has failed after all, so we cannot count on the attributes that
   * we sent.
   */
  void retracted(Lsp lsp, String cause, Rejection rejection) {
    if (lsp.confirmed != null && lsp.isReported()) {
      lsp.doubtAttributes(requireNonNull(lsp.report()));
      lsp.askedBps =
          lsp.desired != null
                  && requireNonNull(lsp.report()).bandwidthBps() == Constraints.NOT_GIVEN
              ? lsp.bpsBeforeUpdate
              : lsp.askedBps;
    }
    tracker.countUndo(lsp);
    fail(lsp, cause, rejection);
  }

  /**
   * The next attempt avoids the link on which signalling failed, if the router has named a node.
   */
  void fail(Lsp lsp, String cause, Rejection rejection) {
    Path tried = lsp.update.target != null ? lsp.update.target.path() : lsp.path();
    Topology topology = network.topology();
    int node = rejection.node() == null ? Topology.NONE : topology.nodeIndex(rejection.node());
    if (tried != null && node != Topology.NONE) {
      // A node admits an LSP to its outgoing link; the tail end has only the incoming one.
      String name = topology.node(node).name();
      tried.links().stream()
          .filter(link -> link.from().equals(name) || link.to().equals(name))
          .reduce((in, out) -> out)
          .ifPresent(link -> avoid(lsp, link.id()));
    }
    fail(lsp, cause, rejection.message());
  }

  private void avoid(Lsp lsp, String link) {
    Plan plan = lsp.plan();
    if (!plan.avoided().contains(link)) {
      plan.setAvoided(Stream.concat(plan.avoided().stream(), Stream.of(link)).toList());
      timers.after(
          AVOIDANCE,
          () ->
              plan.setAvoided(plan.avoided().stream().filter(each -> !each.equals(link)).toList()));
    }
  }

  /** The router has not done as it was told: release the reservation, and retry later. */
  public void fail(Lsp lsp, String cause, String error) {
    lsp.plan().setPromise(null);
    lsp.plan().moveEnded(true);
    tracker.fail(lsp, cause, error);
    table.forgetIfVoid(lsp);
  }

  /** The LSPs that hold its bandwidth have not left, so its move is planned again in a moment. */
  public void postpone(Lsp lsp) {
    PlannedPath promised = requireNonNull(lsp.plan().promise());
    lsp.plan().setPromise(null);
    if (lsp.update.postponements >= UpdateTracker.QUICK_POSTPONEMENTS
        && lsp.plan().wasEvicted()
        && lsp.isReported()
        && network.ted().mayTearDown()) {
      // LSPs that wait for each other's links would keep them oversubscribed, so this one breaks
      // first.
      tearDown(lsp, promised.constraints(), promised.cause());
      return;
    }

    if (lsp.update.postponements >= UpdateTracker.QUICK_POSTPONEMENTS) {
      lsp.plan()
          .setStuck(
              new Reason(
                  Reason.Code.BANDWIDTH,
                  "its new path needs bandwidth that other LSPs hold and cannot give up first"));
    }
    tracker.postpone(lsp);
  }
}
