package io.waypost.controller.internal.control.placement;

import static java.util.Objects.requireNonNull;

import io.waypost.controller.internal.control.event.Event;
import io.waypost.controller.internal.control.event.Events;
import io.waypost.controller.internal.control.lsp.Instance;
import io.waypost.controller.internal.control.lsp.Lsp;
import io.waypost.controller.internal.control.lsp.LspTable;
import io.waypost.controller.internal.control.lsp.Need;
import io.waypost.controller.internal.control.lsp.Network;
import io.waypost.controller.internal.control.lsp.Orders;
import io.waypost.controller.internal.control.timing.Timers;
import io.waypost.engine.path.PathResult;
import io.waypost.engine.path.PathType;
import io.waypost.engine.path.Reason;
import java.time.Duration;
import java.util.Objects;
import java.util.function.Consumer;

/** Decides what becomes of an LSP for which there is no path. */
record Stranded(LspTable table, Network network, Orders orders, Timers timers, Events events) {
  /** How long a request waits for a topology that is still being learnt; FRR never asks twice. */
  private static final Duration REQUEST_PATIENCE = Duration.ofSeconds(10);

  /** {@code stuck} is told if the member goes on needing a path. */
  void strand(Job job, Member member, PathResult.NoPath failure, Consumer<Lsp> stuck) {
    Lsp lsp = member.lsp;
    Need need = requireNonNull(member.need);
    Reason reason = failure.reason();
    boolean first = lsp.plan().stuck() == null;
    if (need.kind() == Need.Kind.IMPROVE) {
      member.dropWish();
      return;
    } else if (lsp.query() != null && !job.situation().stale()) {
      orders.decline(lsp, reason);
      return;
    }
    lsp.plan().setStuck(reason);
    stuck.accept(lsp);
    if (lsp.query() != null) {
      if (first) {
        timers.after(REQUEST_PATIENCE, () -> declineIfStuck(lsp));
      }
      return;
    }
    String cause =
        need.kind() == Need.Kind.MISSING
            ? reason.message()
            : need.cause() + "; " + reason.message();
    if (first && need.kind().isUrgent()) {
      events.tell(Event.Type.NO_PATH, lsp.subject(), cause);
    }
    // What was true of an earlier snapshot is no ground for taking traffic away.
    if (!job.situation().stale() && job.situation().topology().equals(network.topology())) {
      if (need.kind() == Need.Kind.EVICTED && lsp.leg() != null) {
        orders.remove(lsp, cause);
      } else if (mustGoDown(member, need, failure)) {
        orders.tearDown(lsp, member.demand, cause);
      }
    }
  }

  private void declineIfStuck(Lsp request) {
    if (table.isControlled(request) && request.plan().promise() == null) {
      orders.decline(
          request,
          Objects.requireNonNullElse(
              request.plan().stuck(),
              new Reason(Reason.Code.TIME_LIMIT, "the topology is not known yet")));
    }
  }

  /** A router notices a broken RSVP-TE path by itself, but sends traffic into a broken SR path. */
  private static boolean mustGoDown(Member member, Need need, PathResult.NoPath failure) {
    boolean rsvp = member.demand.request().type() == PathType.RSVP_TE;
    Reason.Code code = failure.reason().code();
    boolean proven = failure.optimal() && !code.isBadRequest();
    Instance instance = member.lsp.instance();
    return switch (need.kind()) {
      case EVICTED -> true;
      // A route that we never could follow may be sound, such as one with a binding SID.
      case BROKEN ->
          !rsvp && instance != null && (instance.hasWorked() || (proven && isKnownDead(instance)));
      case NONCOMPLIANT ->
          proven
              && code != Reason.Code.MAINTENANCE
              && code != Reason.Code.DIVERSITY
              && (rsvp || member.demand.tearDown());
      default -> false;
    };
  }

  private static boolean isKnownDead(Instance instance) {
    return instance.broken() != null && instance.broken().code() == Reason.Code.UNREACHABLE;
  }
}
