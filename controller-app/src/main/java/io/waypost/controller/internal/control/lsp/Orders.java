package io.waypost.controller.internal.control.lsp;

import static java.util.Objects.requireNonNull;

import io.waypost.controller.internal.control.event.Event;
import io.waypost.controller.internal.control.event.Events;
import io.waypost.controller.internal.control.router.Association;
import io.waypost.controller.internal.control.router.Constraints;
import io.waypost.controller.internal.control.router.Order;
import io.waypost.controller.internal.control.router.Rejection;
import io.waypost.controller.internal.control.router.Report;
import io.waypost.controller.internal.control.router.Route;
import io.waypost.controller.internal.control.timing.Timers;
import io.waypost.controller.internal.control.timing.Timing;
import io.waypost.engine.path.Path;
import io.waypost.engine.path.PathType;
import io.waypost.engine.path.Reason;
import io.waypost.engine.topology.Topology;
import java.net.InetAddress;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;

/** Sends orders and replies, and follows each to its confirmation, refusal or time-out. */
public final class Orders {
  private static final Duration FIRST_RETRY = Duration.ofSeconds(1);
  private static final Duration LONGEST_RETRY = Duration.ofSeconds(64);

  /** FRR clears a path without a word, so silence after an empty ERO counts as obedience. */
  private static final Duration TEAR_DOWN_SILENCE = Duration.ofSeconds(5);

  private final LspTable table;
  private final Network network;
  private final Timers timers;
  private final Timing timing;
  private final Events events;

  public Orders(LspTable table, Network network, Timers timers, Timing timing, Events events) {
    this.table = table;
    this.network = network;
    this.timers = timers;
    this.timing = timing;
    this.events = events;
  }

  /** Gives an LSP a path: by a reply, an update or its creation. It books the path at once. */
  public void move(Lsp lsp, Target target) {
    Topology topology = network.topology();
    Order.Signal signal =
        signal(target.demand(), requireNonNull(target.path()), target.associations());
    lsp.plan().setPromise(null);
    if (lsp.query != null) {
      reply(lsp, target, new Order.Reply(lsp.query.id(), signal));
    } else if (lsp.dialogue.isRunaway(timers.nanos())) {
      fail(lsp, target.cause(), "the router keeps undoing its path");
    } else if (lsp.isReported()) {
      send(
          lsp,
          Dialogue.Kind.MOVE,
          target.cause(),
          target,
          srpId -> new Order.Update(srpId, lsp.plspId, signal));
    } else {
      Leg leg = requireNonNull(lsp.leg);
      InetAddress source =
          Objects.requireNonNullElse(
              leg.addressOf(topology, leg.demand().request().source()), lsp.router.address);
      InetAddress destination = leg.addressOf(topology, leg.demand().request().destination());
      if (destination == null) {
        fail(
            lsp,
            target.cause(),
            leg.demand().request().destination() + " has no router ID to name it by");
        return;
      }
      send(
          lsp,
          Dialogue.Kind.CREATE,
          target.cause(),
          target,
          srpId -> new Order.Create(srpId, lsp.name, source, destination, signal));
    }
  }

  /** Takes its path away with an empty ERO. */
  public void tearDown(Lsp lsp, Demand demand, String cause) {
    Order.Signal signal = signal(demand, null, lsp.associations());
    send(
        lsp,
        Dialogue.Kind.TEAR_DOWN,
        cause,
        null,
        srpId -> new Order.Update(srpId, lsp.plspId, signal));
  }

  public void remove(Lsp lsp, String cause) {
    PathType type = requireNonNull(lsp.report()).type();
    send(
        lsp,
        Dialogue.Kind.REMOVE,
        cause,
        lsp.dialogue.target,
        srpId -> new Order.Remove(srpId, lsp.plspId, type));
  }

  /** Takes back an LSP that a controller made and that is delegated to nobody. */
  public void adopt(Lsp lsp) {
    PathType type = requireNonNull(lsp.report()).type();
    send(
        lsp,
        Dialogue.Kind.ADOPT,
        "it is delegated to no controller",
        lsp.dialogue.target,
        srpId -> new Order.Adopt(srpId, lsp.plspId, type));
  }

  /** Answers a request with NO-PATH. */
  public void decline(Lsp lsp, Reason reason) {
    requireNonNull(lsp.router.session)
        .send(new Order.NoPath(requireNonNull(lsp.query).id(), reason));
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
            new Order.ReturnDelegation(
                lsp.router.nextSrpId(), lsp.plspId, requireNonNull(lsp.report()).type()));
    lsp.delegated = false;
  }

  private Order.Signal signal(Demand demand, @Nullable Path path, List<Association> associations) {
    return new Order.Signal(
        demand.request().type(),
        path,
        network.topology(),
        Constraints.of(demand.request(), demand.priorities(), demand.classType()),
        associations,
        demand.policy());
  }

  private void reply(Lsp lsp, Target target, Order.Reply reply) {
    lsp.dialogue.sent = new Dialogue.Sent(0, Dialogue.Kind.REPLY, target.cause(), timers.nanos());
    lsp.dialogue.target = target;
    table.rebook(lsp);
    requireNonNull(lsp.router.session).send(reply);
    timers.after(timing.replyHold(), () -> table.forget(lsp));
  }

  private void send(
      Lsp lsp,
      Dialogue.Kind kind,
      String cause,
      @Nullable Target target,
      LongFunction<Order> order) {
    Dialogue dialogue = lsp.dialogue;
    table.closeDialogue(lsp);
    var sent = new Dialogue.Sent(lsp.router.nextSrpId(), kind, cause, timers.nanos());
    dialogue.sent = sent;
    dialogue.target = target;
    dialogue.awaited = true;
    lsp.router.bySrpId.put(sent.srpId(), lsp);
    table.rebook(lsp);
    requireNonNull(lsp.router.session).send(order.apply(sent.srpId()));
    timers.after(
        kind == Dialogue.Kind.TEAR_DOWN ? TEAR_DOWN_SILENCE : timing.orderTimeout(),
        () -> {
          if (dialogue.awaited && sent.equals(dialogue.sent)) {
            timedOut(lsp, sent);
          }
        });
  }

  private void timedOut(Lsp lsp, Dialogue.Sent sent) {
    if (sent.kind() == Dialogue.Kind.TEAR_DOWN) {
      lsp.instances =
          List.of(new Instance(requireNonNull(lsp.report()).withoutRoute(), null, null, false));
      succeed(lsp, sent, "no answer");
      table.rebook(lsp);
      return;
    }
    lsp.dialogue.awaited = false;
    lsp.dialogue.unanswered = true;
    backOff(lsp, sent.cause(), "no answer within " + timing.orderTimeout().toSeconds() + " s");
  }

  /** Judges a report, already taken in, that answers the LSP's order. */
  void answered(Lsp lsp, Report report) {
    Dialogue.Sent sent = requireNonNull(lsp.dialogue.sent);
    Target target = lsp.dialogue.target;
    if (report.error() != null) {
      fail(lsp, sent.cause(), report.error());
    } else if (report.removed()) {
      fail(lsp, sent.cause(), "the router removed the new path");
    } else if (sent.kind() == Dialogue.Kind.REMOVE) {
      return; // A router may report the LSP going down before it reports it gone.
    } else if (sent.kind() == Dialogue.Kind.ADOPT && !report.delegated()) {
      fail(lsp, sent.cause(), "the router did not delegate it");
    } else if (sent.kind() == Dialogue.Kind.ADOPT) {
      succeed(lsp, sent, "delegated");
    } else if (holds(lsp, report, target)) {
      if (target != null) {
        lsp.dialogue.confirmed = target.demand();
        lsp.plan().admitTo(target.wasBroken() ? null : target.computed());
      }
      succeed(lsp, sent, report.state().name().toLowerCase(Locale.ROOT).replace('_', '-'));
    } else if (target == null || !report.intended().isEmpty()) {
      lsp.change = new Lsp.Change(sent.cause(), "another route than the one sent");
      fail(lsp, sent.cause(), "the router reports another route than the one sent");
    }
    // An empty route in answer to a path is a router that is not done yet; the time-out runs on.
  }

  /** Whether the report shows the target's path, or none for no target. */
  static boolean holds(Lsp lsp, Report report, @Nullable Target target) {
    if (target == null) {
      return report.intended().isEmpty() || !report.state().isUp();
    } else if (report.intended() instanceof Route.Hops hops) {
      // Hops come in many forms, so they are compared by where they lead. If the path has broken
      // since it was sent, the repair follows whatever the router holds.
      return !hops.isEmpty()
          && (target.path() == null
              || Routes.sameLinks(lsp.path(), target.path())
              || report.localRepair());
    }
    return report.intended().equals(Route.ofSegments(target.computed()));
  }

  private void succeed(Lsp lsp, Dialogue.Sent sent, String answer) {
    lsp.change = new Lsp.Change(sent.cause(), answer);
    lsp.dialogue.error = null;
    lsp.dialogue.unanswered = false;
    lsp.dialogue.tryAfresh();
    table.closeDialogue(lsp);
  }

  /** Takes a router's PCErr. One for an order that we have given up on changes nothing. */
  public void rejected(Router router, long srpId, Rejection rejection) {
    Lsp lsp = router.bySrpId.get(srpId);
    if (lsp == null) {
      return;
    }
    Dialogue.Sent sent = requireNonNull(lsp.dialogue.sent);
    if (rejection.kind() == Rejection.Kind.UNKNOWN_LSP && lsp.isReported()) {
      lsp.change = new Lsp.Change(sent.cause(), rejection.message());
      table.vanished(lsp);
    } else if (rejection.kind() == Rejection.Kind.NAME_IN_USE && lsp.dialogue.unanswered) {
      resynchronise(router, "the report of " + lsp.name + " was lost");
    } else {
      fail(lsp, sent.cause(), rejection.message());
    }
  }

  /**
   * The router has not done as ordered: the booking goes back, and the order is tried again later.
   */
  public void fail(Lsp lsp, String cause, String error) {
    Dialogue dialogue = lsp.dialogue;
    backOff(lsp, cause, error);
    // An earlier order that went unanswered is still in doubt, whatever became of this one.
    dialogue.awaited = false;
    if (!dialogue.unanswered) {
      table.closeDialogue(lsp);
    }
    lsp.plan().setPromise(null);
    table.forgetIfVoid(lsp);
  }

  /** Those in an LSP's way did not leave: its move is planned anew in a moment. */
  public void postpone(Lsp lsp) {
    lsp.plan().setPromise(null);
    lsp.dialogue.backingOff = true;
    resumeAfter(lsp, FIRST_RETRY);
    table.rebook(lsp);
  }

  private void resumeAfter(Lsp lsp, Duration delay) {
    int failures = lsp.dialogue.failures;
    timers.after(
        delay,
        () -> {
          if (lsp.dialogue.failures == failures) {
            lsp.dialogue.backingOff = false;
            table.rebook(lsp);
          }
        });
  }

  private void backOff(Lsp lsp, String cause, String error) {
    Dialogue dialogue = lsp.dialogue;
    Target target = dialogue.target;
    events.tell(
        Event.Type.ORDER_FAILED,
        lsp.subject(),
        cause,
        lsp.lastPath,
        target == null ? null : target.computed(),
        error);
    int failures = ++dialogue.failures;
    dialogue.backingOff = true;
    dialogue.error =
        failures < timing.orderAttempts()
            ? error
            : error + " (given up after " + failures + " attempts)";
    if (failures < timing.orderAttempts()) {
      Duration delay = FIRST_RETRY.multipliedBy(1L << Math.min(failures - 1, 30));
      resumeAfter(lsp, delay.compareTo(LONGEST_RETRY) < 0 ? delay : LONGEST_RETRY);
    }
    table.rebook(lsp);
  }
}
