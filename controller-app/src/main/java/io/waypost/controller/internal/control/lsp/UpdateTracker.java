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

  /** Later than this after a confirmation, a change by the router is no answer to our message. */
  private static final Duration UNDO_WINDOW = Duration.ofMinutes(2);

  private static final int UNDOS_WITHOUT_BACKOFF = 2;
  static final int QUICK_POSTPONEMENTS = 3;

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
        () -> {
          String limit = timing.updateTimeout().toSeconds() + " s";
          if (lsp.update().acknowledged) {
            fail(lsp, cause, "the new path was not up within " + limit);
          } else {
            backOff(lsp, PendingUpdate.Event.TIMED_OUT, cause, "no answer within " + limit);
          }
        });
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

  /** The router has answered, and has until the time-out to bring the path up. */
  public void acknowledge(T lsp) {
    lsp.update().acknowledged = lsp.update().isAwaitingAnswer();
  }

  /** The router holds what it was sent. Unless that is up, a PCErr for the message still counts. */
  public void confirm(T lsp, boolean up) {
    PendingUpdate update = lsp.update();
    Long srpId = up || update.sent == null ? null : update.sent.srpId();
    update.on(PendingUpdate.Event.CONFIRMED);
    update.confirmedAtNanos = timers.nanos();
    if (srpId != null) {
      update.settlingSrpId = srpId;
      lsp.router().bySrpId.put(srpId, lsp);
    }
  }

  /** The router has changed what it had confirmed. If it keeps doing so, the next message waits. */
  public void undone(T lsp, String what) {
    PendingUpdate update = lsp.update();
    if (countUndo(lsp) && update.undone > UNDOS_WITHOUT_BACKOFF && !update.isBackingOff()) {
      fail(lsp, what, "the router has undone " + update.undone + " updates in a row: " + what);
    }
  }

  /** Each confirmation counts once. The count lengthens every back-off. */
  boolean countUndo(T lsp) {
    PendingUpdate update = lsp.update();
    Long confirmed = update.confirmedAtNanos;
    if (confirmed == null || update.isAwaitingAnswer()) {
      return false;
    }
    update.confirmedAtNanos = null;
    update.undone = timers.nanos() - confirmed < UNDO_WINDOW.toNanos() ? update.undone + 1 : 0;
    return true;
  }

  /** The router has not done as it was told. It is tried again later, a bounded number of times. */
  public void fail(T lsp, String cause, String error) {
    backOff(lsp, PendingUpdate.Event.FAILED, cause, error);
  }

  void postpone(T lsp) {
    lsp.update().on(PendingUpdate.Event.POSTPONED);
    resumeAfter(
        lsp,
        Backoff.RETRY.after(Math.max(1, ++lsp.update().postponements - QUICK_POSTPONEMENTS + 1)));
    changed.accept(lsp);
  }

  private void backOff(T lsp, PendingUpdate.Event event, String cause, String error) {
    PendingUpdate update = lsp.update();
    Path refused = update.target == null ? null : update.target.computed();
    events.tell(Event.Type.ORDER_FAILED, lsp.subject(), cause, lsp.lastPath(), refused, error);
    update.on(event);
    if (update.failures() < timing.updateAttempts()) {
      update.error = error;
      resumeAfter(
          lsp,
          Backoff.RETRY.after(Math.max(update.failures(), update.undone - UNDOS_WITHOUT_BACKOFF)));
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
