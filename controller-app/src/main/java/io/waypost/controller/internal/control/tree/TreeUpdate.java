package io.waypost.controller.internal.control.tree;

import io.waypost.controller.internal.control.event.Event;
import io.waypost.controller.internal.control.event.Events;
import io.waypost.controller.internal.control.router.PceMessage;
import io.waypost.controller.internal.control.router.RouterSession;
import io.waypost.controller.internal.control.timing.Timers;
import io.waypost.controller.internal.control.timing.Timing;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** The orders about one tree to one session: one at a time, and failed ones ever more slowly. */
final class TreeUpdate {
  private static final int LONGEST_PAUSE_SHIFT = 6;

  final RouterSession session;
  final Event.Subject subject;
  private final Timers timers;
  private final Timing timing;
  private final Events events;

  /** What was last asked for, without the SRP-ID. */
  private @Nullable Object asked;

  private long awaited;
  private long due;
  private int failures;
  private boolean judged;
  private @Nullable String error;

  TreeUpdate(RouterSession session, String name, Timers timers, Timing timing, Events events) {
    this.session = session;
    this.subject = Event.Subject.of(Event.Kind.TREE, name);
    this.timers = timers;
    this.timing = timing;
    this.events = events;
  }

  @Nullable String error() {
    return error;
  }

  boolean isWaiting() {
    if (awaited != 0 && timers.nanos() - due >= 0) {
      awaited = 0;
      fail("the router did not answer within " + timing.updateTimeout().toSeconds() + " s");
    }
    return awaited != 0;
  }

  void answered(long srpId, @Nullable String refusal) {
    if (srpId != 0 && srpId == awaited) {
      awaited = 0;
      if (refusal != null) {
        fail("the router refused it: " + refusal);
      }
    }
  }

  /** The router has what is wanted. */
  void rest() {
    asked = null;
    error = null;
  }

  /** Whether to send this now. Having to ask for the same again is a failure too. */
  boolean mayAsk(Object desired) {
    if (!desired.equals(asked)) {
      asked = desired;
      failures = 0;
      error = null;
      return true;
    }
    if (!judged) {
      fail("the router answered, and its LSP is not as ordered");
    }
    return failures < timing.updateAttempts() && timers.nanos() - due >= 0;
  }

  void send(PceMessage.Tree order) {
    awaited = order.srpId();
    judged = false;
    due = timers.nanos() + timing.updateTimeout().toNanos();
    session.send(order);
  }

  private void fail(String why) {
    judged = true;
    error = why;
    due = timers.nanos() + TimeUnit.SECONDS.toNanos(1L << Math.min(failures, LONGEST_PAUSE_SHIFT));
    failures++;
    events.tell(Event.Type.ORDER_FAILED, subject, why);
  }
}
