package io.waypost.controller.internal.control.loop;

import static java.util.Objects.requireNonNull;

import io.waypost.controller.internal.control.group.Groups;
import io.waypost.controller.internal.control.lsp.Lsp;
import io.waypost.controller.internal.control.lsp.LspConstraints;
import io.waypost.controller.internal.control.lsp.LspTable;
import io.waypost.controller.internal.control.lsp.LspUpdates;
import io.waypost.controller.internal.control.lsp.LspViews;
import io.waypost.controller.internal.control.lsp.Network;
import io.waypost.controller.internal.control.lsp.PendingUpdate;
import io.waypost.controller.internal.control.lsp.Plan;
import io.waypost.controller.internal.control.lsp.RerouteReason;
import io.waypost.controller.internal.control.maintenance.Reversion;
import io.waypost.controller.internal.control.mode.Mode;
import io.waypost.controller.internal.control.placement.Oversubscription;
import io.waypost.controller.internal.control.placement.Placer;
import io.waypost.controller.internal.control.placement.RerouteCheck;
import io.waypost.controller.internal.control.profile.ConstraintResolver;
import io.waypost.controller.internal.control.router.Report;
import io.waypost.controller.internal.control.tunnel.Tunnels;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Compares an LSP with what is desired of it, and starts whatever removes the difference. */
record Reconciler(
    LspTable table,
    Network network,
    Groups groups,
    Placer placer,
    ConstraintResolver resolver,
    RerouteCheck rerouteCheck,
    Oversubscription oversubscription,
    Reversion reversion,
    LspUpdates updates,
    LspViews views,
    Tunnels tunnels) {
  void review(Lsp lsp) {
    Plan plan = lsp.plan();
    boolean constraintsChanged = !lsp.isForgotten() && refreshConstraints(lsp);
    for (Lsp other : groups.update(lsp)) {
      placer.retry(other);
      table.touch(other);
    }
    LspConstraints constraints = plan.constraints();
    RerouteReason before = plan.reroute();
    RerouteReason reroute =
        constraints != null && table.isControlled(lsp) ? rerouteCheck.of(lsp, constraints) : null;
    plan.setReroute(reroute);
    boolean withheld =
        lsp.isUnwanted()
            ? network.mode() != Mode.ACTIVE
            : reroute != null && !table.modeLetsMove(lsp);
    plan.setWithheld(withheld ? network.mode().excuse() : null);
    if (constraintsChanged
        || reroute == null
        || before == null
        || reroute.kind() != before.kind()) {
      rerouteChanged(lsp, reroute);
    }
    if (lsp.isForgotten()) {
      rerouteCheck.forget(lsp);
      reversion.forget(lsp);
    } else {
      tidy(lsp, reroute);
      removeOrAdopt(lsp);
    }
    oversubscription.review(lsp);
    placer.update(lsp);
    views.publish(lsp);
    tunnels.observe(lsp);
  }

  private boolean refreshConstraints(Lsp lsp) {
    LspConstraints before = lsp.plan().constraints();
    LspConstraints constraints = resolver.of(lsp);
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
    placer.retry(lsp);
    if (reroute != null && reroute.kind() == RerouteReason.Kind.DRAIN) {
      reversion.displaced(lsp, requireNonNull(lsp.path()));
    }
  }

  /** Drops a requested reroute that cannot be done or no longer applies. */
  private void tidy(Lsp lsp, @Nullable RerouteReason reroute) {
    Plan plan = lsp.plan();
    RerouteReason requestedReroute = plan.requestedReroute();
    boolean controlled = table.isControlled(lsp);
    // A tunnel's change waits for its router; a standby controller only shows what is reported.
    boolean resignal =
        requestedReroute != null && requestedReroute.kind() == RerouteReason.Kind.RESIGNAL;
    boolean changeWaits =
        (plan.isEdited() || resignal) && lsp.desired() != null && network.isActive();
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
      table.touch(lsp);
    }
  }

  /** Removes an LSP that is no longer wanted, and adopts an orphan (RFC 8281 section 6). */
  private void removeOrAdopt(Lsp lsp) {
    PendingUpdate update = lsp.update();
    Report report = lsp.report();
    if (!network.isActive() || !lsp.router().isReady() || !update.isOpen()) {
      return;
    }
    if (update.isInDoubt()
        && network.mode() != Mode.OBSERVE
        && (lsp.plan().stuck() != null || (report == null && lsp.desired() == null))) {
      // We do not know what the router holds, and have no further message to find out with.
      updates.resynchronise(lsp.router(), "an update for " + lsp.name() + " went unanswered");
    } else if (lsp.tunnel() == null || report == null) {
      return;
    } else if (report.created()
        && !lsp.isDelegated()
        && (!lsp.isUnwanted() || update.failures() % 2 == 0)) {
      // A router may refuse to remove an orphan, or to delegate it: both are tried in turn.
      if (lsp.router().mayCreate() && tunnels.mayOwn(requireNonNull(lsp.tunnel()))) {
        updates.adopt(lsp);
      }
    } else if (lsp.isUnwanted() && network.mode() == Mode.ACTIVE) {
      updates.remove(lsp, "tunnel " + lsp.tunnel() + " no longer asks for it");
    }
  }
}
