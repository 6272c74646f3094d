package io.waypost.controller.internal.control.placement;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.waypost.controller.internal.control.event.Event;
import io.waypost.controller.internal.control.event.Events;
import io.waypost.controller.internal.control.lsp.Instance;
import io.waypost.controller.internal.control.lsp.Lsp;
import io.waypost.controller.internal.control.lsp.LspTable;
import io.waypost.controller.internal.control.lsp.LspUpdates;
import io.waypost.controller.internal.control.lsp.Network;
import io.waypost.controller.internal.control.lsp.RerouteReason;
import io.waypost.controller.internal.control.timing.Timers;
import io.waypost.engine.path.PathResult;
import io.waypost.engine.path.PathType;
import io.waypost.engine.path.Reason;
import java.time.Duration;

/** Decides what becomes of an LSP for which there is no path. */
public record NoPathHandler(
    LspTable table, Network network, LspUpdates updates, Timers timers, Events events) {
  /** How long a request waits for a topology that is still being learnt; FRR never asks twice. */
  private static final Duration REQUEST_TIMEOUT = Duration.ofSeconds(10);

  void handle(Job job, Member member, PathResult.NoPath failure) {
    Lsp lsp = member.lsp;
    RerouteReason reroute = requireNonNull(member.reroute);
    Reason reason = failure.reason();
    boolean first = lsp.plan().stuck() == null;
    if (reroute.kind() == RerouteReason.Kind.IMPROVE) {
      member.clearRequestedReroute();
      return;
    } else if (lsp.query() != null && job.ted().mayTearDown()) {
      updates.decline(lsp, reason);
      return;
    }
    boolean goesDown = lsp.query() == null && mustGoDown(member, reroute, failure);
    boolean permitted = job.ted().mayTearDown();
    lsp.plan()
        .setStuck(
            goesDown && !permitted
                ? new Reason(
                    reason.code(),
                    reason.message() + "; it is left as it is while " + job.ted().doubt())
                : reason);
    if (lsp.query() != null) {
      if (first) {
        timers.after(REQUEST_TIMEOUT, () -> declineIfStuck(lsp));
      }
      return;
    }
    String cause =
        reroute.kind() == RerouteReason.Kind.MISSING
            ? reason.message()
            : reroute.cause() + "; " + reason.message();
    if (first && reroute.kind().isUrgent()) {
      events.tell(Event.Type.NO_PATH, lsp.subject(), cause);
    }
    // The snapshot that was searched may be outdated by now.
    if (goesDown && permitted && job.ted().topology().equals(network.topology())) {
      if (reroute.kind() == RerouteReason.Kind.EVICTED && lsp.desired() != null) {
        updates.remove(lsp, cause);
      } else {
        updates.tearDown(lsp, member.constraints, cause);
      }
    }
  }

  private void declineIfStuck(Lsp request) {
    if (table.isControlled(request) && request.plan().promise() == null) {
      updates.decline(
          request,
          requireNonNullElse(
              request.plan().stuck(),
              new Reason(Reason.Code.TIME_LIMIT, "the topology is not known yet")));
    }
  }

  /** A router notices a broken RSVP-TE path by itself, but sends traffic into a broken SR path. */
  private static boolean mustGoDown(
      Member member, RerouteReason reroute, PathResult.NoPath failure) {
    boolean rsvp = member.constraints.request().type() == PathType.RSVP_TE;
    Reason.Code code = failure.reason().code();
    boolean proven = failure.optimal() && !code.isBadRequest();
    Instance instance = member.lsp.instance();
    return switch (reroute.kind()) {
      case EVICTED, INCOMPLETE -> true;
      // A route that we never could follow may be sound: it has a binding SID, or our first table
      // is partial.
      case BROKEN ->
          !rsvp
              && instance != null
              && (instance.hasWorked()
                  || (proven && member.lsp.hasHistory() && isKnownDead(instance)));
      case NONCOMPLIANT ->
          proven
              && code != Reason.Code.MAINTENANCE
              && code != Reason.Code.DIVERSITY
              && (rsvp || member.constraints.tearDown());
      default -> false;
    };
  }

  private static boolean isKnownDead(Instance instance) {
    return instance.broken() != null && instance.broken().code() == Reason.Code.UNREACHABLE;
  }
}
