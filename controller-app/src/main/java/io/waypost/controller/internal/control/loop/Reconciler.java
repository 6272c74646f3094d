package io.waypost.controller.internal.control.loop;

import static java.util.Objects.requireNonNull;

import io.waypost.controller.internal.control.lsp.Demand;
import io.waypost.controller.internal.control.lsp.Dialogue;
import io.waypost.controller.internal.control.lsp.Lsp;
import io.waypost.controller.internal.control.lsp.Need;
import io.waypost.controller.internal.control.lsp.Plan;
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
    boolean demandChanged = !lsp.isForgotten() && refreshDemand(lsp);
    for (Lsp other : parts.groups.update(lsp)) {
      parts.placer.retry(other);
      parts.table.touch(other);
    }
    Demand demand = plan.demand();
    Need before = plan.need();
    Need need =
        demand != null && parts.table.isControlled(lsp) ? parts.diagnosis.of(lsp, demand) : null;
    plan.setNeed(need);
    if (demandChanged || need == null || before == null || need.kind() != before.kind()) {
      needChanged(lsp, need);
    }
    if (lsp.isForgotten()) {
      parts.diagnosis.forget(lsp);
      parts.returns.forget(lsp);
    } else {
      tidy(lsp, need);
      lookAfterItsLife(lsp);
    }
    parts.relief.review(lsp);
    parts.placer.update(lsp);
    parts.views.publish(lsp);
    parts.tunnels.observe(lsp);
  }

  private boolean refreshDemand(Lsp lsp) {
    Demand before = lsp.plan().demand();
    Demand demand = parts.demands.of(lsp);
    if (Objects.equals(before, demand)) {
      return false;
    }
    lsp.plan().setDemand(demand);
    return true;
  }

  private void needChanged(Lsp lsp, @Nullable Need need) {
    // An LSP that was taken down for want of a path is still stuck for the same reason.
    if (need == null || need.kind() != Need.Kind.MISSING) {
      lsp.plan().setStuck(null);
    }
    parts.placer.retry(lsp);
    if (need != null && need.kind() == Need.Kind.BROKEN) {
      parts.table.tryAfresh(lsp);
    } else if (need != null && need.kind() == Need.Kind.DRAIN) {
      parts.returns.displaced(lsp, requireNonNull(lsp.path()));
    }
  }

  /** Drops the wishes that can no longer be met, or no longer mean anything. */
  private void tidy(Lsp lsp, @Nullable Need need) {
    Plan plan = lsp.plan();
    Need wish = plan.wish();
    boolean controlled = parts.table.isControlled(lsp);
    // A tunnel's change waits for its router; a standby only shows what the router reports.
    boolean changeWaits = plan.isEdited() && lsp.leg() != null && parts.network.isActive();
    boolean evictionOver =
        wish != null
            && wish.kind() == Need.Kind.EVICTED
            && (lsp.path() == null || lsp.dialogue().isBackingOff());
    if (evictionOver || (!controlled && !changeWaits)) {
      plan.dropWish();
    }
    boolean met =
        (need == null || (!need.kind().isUrgent() && plan.stuck() != null))
            && lsp.isReported()
            && !lsp.dialogue().isAwaitingAnswer();
    if (controlled ? met : !changeWaits && lsp.isReported()) {
      plan.settle();
    }
    if (evictionOver) {
      parts.table.touch(lsp);
    }
  }

  /** Removes what is no longer wanted, and takes back what is wanted and delegated to nobody. */
  private void lookAfterItsLife(Lsp lsp) {
    Dialogue dialogue = lsp.dialogue();
    Report report = lsp.report();
    if (!parts.network.isActive() || !lsp.router().isReady() || !dialogue.isOpen()) {
      return;
    }
    if (dialogue.isInDoubt()
        && (lsp.plan().stuck() != null || (report == null && lsp.leg() == null))) {
      // Another order would settle the doubt, but there is none to give.
      parts.orders.resynchronise(lsp.router(), "an order for " + lsp.name() + " went unanswered");
    } else if (lsp.tunnel() == null || report == null) {
      return;
    } else if (report.created()
        && !lsp.isDelegated()
        && (!lsp.isUnwanted() || dialogue.failures() % 2 == 0)) {
      // A router may refuse to remove an orphan, or to delegate it: both are tried in turn.
      if (lsp.router().mayCreate()) {
        parts.orders.adopt(lsp);
      }
    } else if (lsp.isUnwanted()) {
      parts.orders.remove(lsp, "tunnel " + lsp.tunnel() + " no longer asks for it");
    }
  }
}
