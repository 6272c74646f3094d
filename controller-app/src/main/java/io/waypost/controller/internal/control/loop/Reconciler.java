package io.waypost.controller.internal.control.loop;

import static java.util.Objects.requireNonNull;

import io.waypost.controller.internal.control.lsp.Lsp;
import io.waypost.controller.internal.control.lsp.LspConstraints;
import io.waypost.controller.internal.control.lsp.PendingUpdate;
import io.waypost.controller.internal.control.lsp.Plan;
import io.waypost.controller.internal.control.lsp.RerouteReason;
import io.waypost.controller.internal.control.router.Report;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Compares what an LSP is with what it should be, and sets the difference in motion. */
final class Reconciler {
  private final Parts parts;

  Reconciler(Parts parts) {
    this.parts = parts;
  }

  void review(Lsp lsp) {
    Plan plan = lsp.plan();
    boolean constraintsChanged = !lsp.isForgotten() && refreshConstraints(lsp);
    for (Lsp other : parts.groups.update(lsp)) {
      parts.placer.retry(other);
      parts.table.touch(other);
    }
    LspConstraints constraints = plan.constraints();
    RerouteReason before = plan.reroute();
    RerouteReason reroute =
        constraints != null && parts.table.isControlled(lsp)
            ? parts.rerouteCheck.of(lsp, constraints)
            : null;
    plan.setReroute(reroute);
    if (constraintsChanged
        || reroute == null
        || before == null
        || reroute.kind() != before.kind()) {
      rerouteChanged(lsp, reroute);
    }
    if (lsp.isForgotten()) {
      parts.rerouteCheck.forget(lsp);
      parts.reversion.forget(lsp);
    } else {
      tidy(lsp, reroute);
      lookAfterItsLife(lsp);
    }
    parts.relief.review(lsp);
    parts.placer.update(lsp);
    parts.views.publish(lsp);
    parts.tunnels.observe(lsp);
  }

  private boolean refreshConstraints(Lsp lsp) {
    LspConstraints before = lsp.plan().constraints();
    LspConstraints constraints = parts.resolver.of(lsp);
    if (Objects.equals(before, constraints)) {
      return false;
    }
    lsp.plan().setConstraints(constraints);
    return true;
  }

  private void rerouteChanged(Lsp lsp, @Nullable RerouteReason reroute) {
    // An LSP that was taken down for want of a path is still stuck for the same reason.
    if (reroute == null || reroute.kind() != RerouteReason.Kind.MISSING) {
      lsp.plan().setStuck(null);
    }
    parts.placer.retry(lsp);
    if (reroute != null && reroute.kind() == RerouteReason.Kind.BROKEN) {
      parts.table.tryAfresh(lsp);
    } else if (reroute != null && reroute.kind() == RerouteReason.Kind.DRAIN) {
      parts.reversion.displaced(lsp, requireNonNull(lsp.path()));
    }
  }

  /** Drops the wishes that can no longer be met, or no longer mean anything. */
  private void tidy(Lsp lsp, @Nullable RerouteReason reroute) {
    Plan plan = lsp.plan();
    RerouteReason requestedReroute = plan.requestedReroute();
    boolean controlled = parts.table.isControlled(lsp);
    // A tunnel's change waits for its router; a standby only shows what the router reports.
    boolean changeWaits = plan.isEdited() && lsp.desired() != null && parts.network.isActive();
    boolean evictionOver =
        requestedReroute != null
            && requestedReroute.kind() == RerouteReason.Kind.EVICTED
            && (lsp.path() == null || lsp.update().isBackingOff());
    if (evictionOver || (!controlled && !changeWaits)) {
      plan.clearRequestedReroute();
    }
    boolean met =
        (reroute == null || (!reroute.kind().isUrgent() && plan.stuck() != null))
            && lsp.isReported()
            && !lsp.update().isAwaitingAnswer();
    if (controlled ? met : !changeWaits && lsp.isReported()) {
      plan.settle();
    }
    if (evictionOver) {
      parts.table.touch(lsp);
    }
  }

  /** Removes what is no longer wanted, and takes back what is wanted and delegated to nobody. */
  private void lookAfterItsLife(Lsp lsp) {
    PendingUpdate update = lsp.update();
    Report report = lsp.report();
    if (!parts.network.isActive() || !lsp.router().isReady() || !update.isOpen()) {
      return;
    }
    if (update.isInDoubt()
        && (lsp.plan().stuck() != null || (report == null && lsp.desired() == null))) {
      // Another order would settle the doubt, but there is none to give.
      parts.updates.resynchronise(lsp.router(), "an order for " + lsp.name() + " went unanswered");
    } else if (lsp.tunnel() == null || report == null) {
      return;
    } else if (report.created()
        && !lsp.isDelegated()
        && (!lsp.isUnwanted() || update.failures() % 2 == 0)) {
      // A router may refuse to remove an orphan, or to delegate it: both are tried in turn.
      if (lsp.router().mayCreate()) {
        parts.updates.adopt(lsp);
      }
    } else if (lsp.isUnwanted()) {
      parts.updates.remove(lsp, "tunnel " + lsp.tunnel() + " no longer asks for it");
    }
  }
}
