package io.waypost.controller.internal.control.lsp;

import static java.util.Objects.requireNonNull;

import io.waypost.controller.internal.control.event.Event;
import io.waypost.controller.internal.control.event.Events;
import io.waypost.controller.internal.control.router.PceMessage;
import io.waypost.controller.internal.control.timing.Backoff;
import io.waypost.controller.internal.control.timing.Timers;
import io.waypost.controller.internal.control.timing.Timing;
import io.waypost.engine.path.Path;
import java.time.Duration;
import java.util.function.Consumer;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;

/**
 * Sends the messages that a router must answer, times them out, and backs off after a failure.
 *
 * @param changed is called whenever a {@link PendingUpdate} has changed its state here
 */
public record UpdateTracker<T extends Signalled>(
    Timers timers, Timing timing, Events events, Consumer<T> changed) {
  private static final Backoff RETRY = new Backoff(Duration.ofSeconds(1), Duration.ofSeconds(64));

  /** {@code message} is given the SRP-ID. */
  public void send(
      T lsp,
      PendingUpdate.Kind kind,
      String cause,
      @Nullable PlannedPath target,
      LongFunction<PceMessage> message) {
    send(
        lsp,
        kind,
        cause,
        target,
        message,
        timing.updateTimeout(),
        () ->
            backOff(
                lsp,
                PendingUpdate.Event.TIMED_OUT,
                cause,
                "no answer within " + timing.updateTimeout().toSeconds() + " s"));
  }

  void send(
      T lsp,
      PendingUpdate.Kind kind,
      String cause,
      @Nullable PlannedPath target,
      LongFunction<PceMessage> message,
      Duration timeout,
      Runnable unanswered) {
    PendingUpdate update = lsp.update();
    var sent = new PendingUpdate.Sent(lsp.router().nextSrpId(), kind, cause, timers.nanos());
    update.on(PendingUpdate.Event.SENT);
    update.sent = sent;
    update.target = target;
    lsp.router().bySrpId.put(sent.srpId(), lsp);
    changed.accept(lsp);
    requireNonNull(lsp.router().session).send(message.apply(sent.srpId()));
    timers.after(
        timeout,
        () -> {
          if (update.isAwaitingAnswer() && sent.equals(update.sent)) {
            unanswered.run();
          }
        });
  }

  /** The router has not done as it was told. It is tried again later, a bounded number of times. */
  public void fail(T lsp, String cause, String error) {
    backOff(lsp, PendingUpdate.Event.FAILED, cause, error);
  }

  void postpone(T lsp) {
    lsp.update().on(PendingUpdate.Event.POSTPONED);
    resumeAfter(lsp, RETRY.first());
    changed.accept(lsp);
  }

  private void backOff(T lsp, PendingUpdate.Event event, String cause, String error) {
    PendingUpdate update = lsp.update();
    Path refused = update.target == null ? null : update.target.computed();
    events.tell(Event.Type.ORDER_FAILED, lsp.subject(), cause, lsp.lastPath(), refused, error);
    update.on(event);
    if (update.failures() < timing.updateAttempts()) {
      update.error = error;
      resumeAfter(lsp, RETRY.after(update.failures()));
    } else {
      update.error = error + " (given up after " + update.failures() + " attempts)";
      update.backoffs++;
    }
    changed.accept(lsp);
  }

  private void resumeAfter(T lsp, Duration delay) {
    PendingUpdate update = lsp.update();
    int backoff = ++update.backoffs;
    timers.after(
        delay,
        () -> {
          if (update.backoffs == backoff && update.isBackingOff()) {
            update.on(PendingUpdate.Event.BACKOFF_EXPIRED);
            changed.accept(lsp);
          }
        });
  }
}
