package io.waypost.controller.internal.planning.optimization;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.waypost.controller.internal.control.ledger.Claim;
import io.waypost.controller.internal.control.ledger.Shortfall;
import io.waypost.controller.internal.control.loop.LoopContext;
import io.waypost.controller.internal.control.lsp.Lsp;
import io.waypost.controller.internal.control.lsp.Routes;
import io.waypost.controller.internal.planning.optimization.Optimization.State;
import io.waypost.controller.internal.planning.optimization.Proposal.Step;
import io.waypost.engine.path.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Applies a plan, one LSP at a time: the next is sent only when the router has confirmed the new
 * path and given up the old. Each step is judged anew against the network of that moment. For the
 * loop's thread.
 */
final class Rollout {
  /** Longer than the loop waits for the end of a make-before-break that is never reported. */
  private static final Duration BREAK_PATIENCE = Duration.ofSeconds(45);

  final Proposal proposal;

  private final String cause;
  private int done;
  private boolean sent;
  private long deadline;

  /** Once set, the rollout ends when the move that is under way has its answer. */
  @Nullable String cancelled;

  Rollout(Proposal proposal, String author) {
    this.proposal = proposal;
    this.cause = "optimisation " + proposal.summary().id() + ", applied by " + author;
    proposal.set(State.APPLYING, null, 0);
  }

  boolean isRunning() {
    return proposal.summary().state() == State.APPLYING;
  }

  /** Says whether anything happened. */
  boolean advance(LoopContext context) {
    if (sent) {
      Lsp lsp = proposal.steps.get(done).lsp().lsp;
      if (lsp.isMoving()
          && context.table().isControlled(lsp)
          && context.timers().nanos() < deadline) {
        return false;
      }
    }
    String failure = sent ? arrive(context, proposal.steps.get(done)) : null;
    if (failure == null && done < proposal.steps.size()) {
      failure = cancelled != null ? cancelled : send(context, proposal.steps.get(done));
    }
    proposal.set(
        failure != null ? State.STOPPED : sent ? State.APPLYING : State.APPLIED, failure, done);
    return true;
  }

  /** Why the step that was sent has failed; null if it is done. */
  private @Nullable String arrive(LoopContext context, Step step) {
    sent = false;
    Lsp lsp = step.lsp().lsp;
    if (!lsp.isMoving() && !lsp.isForgotten() && Routes.sameLinks(lsp.path(), step.to())) {
      done++;
      return null;
    }

    String otherwise =
        context.table().isControlled(lsp)
            ? "it does not report the new path alone"
            : "it is no longer this controller's to move";
    String why = requireNonNullElse(lsp.update().error(), otherwise);
    return lsp.router().pcc() + " did not move " + lsp.name() + ": " + why;
  }

  /** Why the step cannot be sent; null once it has been. */
  private @Nullable String send(LoopContext context, Step step) {
    String objection = Proposal.objectionTo(step, context);
    if (objection != null) {
      return objection;
    }
    Lsp lsp = step.lsp().lsp;
    Path path = requireNonNull(Routes.retrace(context.network().topology(), step.to()));
    Claim claim = context.table().claimOf(lsp, path, step.lsp().constraints, Claim.Basis.PROMISED);
    var both = new ArrayList<>(lsp.reservation().claims());
    both.add(claim);
    for (Shortfall missing :
        context.ledger().shortfalls(List.of(claim), Map.of(lsp.reservation(), both))) {
      // An LSP that stays on an oversubscribed link makes it no worse.
      if (LoadMeter.shareOn(path, missing.link()) > LoadMeter.shareOn(lsp.path(), missing.link())) {
        return "link "
            + context.network().topology().link(missing.link()).id()
            + " no longer has room for "
            + lsp.name();
      }
    }
    context.commit().steer(lsp, path, cause);
    sent = true;
    deadline =
        context.timers().nanos() + context.timing().updateTimeout().plus(BREAK_PATIENCE).toNanos();
    return null;
  }
}
