package io.waypost.controller.internal.control.lsp;

import org.jspecify.annotations.Nullable;

/**
 * The state machine of the last PCUpd, PCInitiate or PCRep for one LSP or tree. One message is in
 * flight at a time. {@link UpdateTracker} sends them and runs the timers.
 */
public final class PendingUpdate {
  /** In doubt means that a message went unanswered, so the router may or may not have obeyed it. */
  public enum State {
    IDLE,
    AWAITING,
    BACKING_OFF,
    IN_DOUBT,
    AWAITING_IN_DOUBT,
    BACKING_OFF_IN_DOUBT,
    /** A PCRep has been sent, which a router does not acknowledge. */
    REPLIED
  }

  /** What can happen to an update. */
  public enum Event {
    SENT,
    REPLY_SENT,
    /** The router holds what it was last sent, or that is no longer what is wanted of it. */
    CONFIRMED,
    /** A PCErr, a report of something else, or a message that could not be sent. */
    FAILED,
    TIMED_OUT,
    /** Others have not made room in time; that is no failure of the router. */
    POSTPONED,
    BACKOFF_EXPIRED,
    /** Something has changed that makes another attempt worthwhile now. */
    RESET,
    SESSION_LOST,
    /** We know what the router holds, or no longer care, so no answer is needed. */
    SUPERSEDED
  }

  /** What a message is to do. */
  public enum Kind {
    MOVE,
    CREATE,
    TEAR_DOWN,
    REMOVE,
    ADOPT,
    REPLY;

    boolean givesPath() {
      return this == MOVE || this == CREATE;
    }
  }

  record Sent(long srpId, Kind kind, String cause, long atNanos) {}

  private final Router router;
  private State state = State.IDLE;
  private int failures;

  /** Kept while in doubt, since the answer may yet come. */
  @Nullable Sent sent;

  @Nullable PlannedPath target;
  @Nullable String error;

  /** Tells the timer of the present back-off from those of earlier ones. */
  int backoffs;

  /** The router has answered, and is still setting the path up. */
  boolean acknowledged;

  /** Of a confirmed message whose path is not up yet, so that a PCErr may still follow; else 0. */
  long settlingSrpId;

  /** How often in a row the router has soon undone what it had confirmed. */
  int undone;

  /** How often in a row others have not made room. */
  int postponements;

  /** When the router last confirmed a message; null once it has undone that. */
  @Nullable Long confirmedAtNanos;

  public PendingUpdate(Router router) {
    this.router = router;
  }

  static State next(State state, Event event) {
    boolean doubt =
        state == State.IN_DOUBT
            || state == State.AWAITING_IN_DOUBT
            || state == State.BACKING_OFF_IN_DOUBT;
    boolean awaiting = state == State.AWAITING || state == State.AWAITING_IN_DOUBT;
    boolean backingOff = state == State.BACKING_OFF || state == State.BACKING_OFF_IN_DOUBT;
    return switch (event) {
      // A message that overtakes another leaves that one in doubt.
      case SENT -> doubt || awaiting ? State.AWAITING_IN_DOUBT : State.AWAITING;
      case REPLY_SENT -> State.REPLIED;
      case CONFIRMED -> State.IDLE;
      // An earlier message that went unanswered stays in doubt, whatever became of this one.
      case FAILED, POSTPONED -> doubt ? State.BACKING_OFF_IN_DOUBT : State.BACKING_OFF;
      case TIMED_OUT -> awaiting ? State.BACKING_OFF_IN_DOUBT : state;
      case BACKOFF_EXPIRED, RESET -> !backingOff ? state : doubt ? State.IN_DOUBT : State.IDLE;
      case SESSION_LOST -> awaiting ? State.IN_DOUBT : state;
      case SUPERSEDED -> backingOff ? State.BACKING_OFF : State.IDLE;
    };
  }

  public void on(Event event) {
    state = next(state, event);
    if (settlingSrpId != 0) {
      router.bySrpId.remove(settlingSrpId);
      settlingSrpId = 0;
    }
    acknowledged &= isAwaitingAnswer() && event != Event.SENT;
    undone = event == Event.RESET ? 0 : undone;
    postponements = event == Event.RESET || event == Event.SENT ? 0 : postponements;
    if (event == Event.FAILED || event == Event.TIMED_OUT) {
      failures++;
    } else if (event == Event.CONFIRMED || event == Event.RESET) {
      failures = 0;
      error = event == Event.CONFIRMED ? null : error;
    }
    if (sent != null
        && (state == State.IDLE || state == State.BACKING_OFF || event == Event.SENT)) {
      router.bySrpId.remove(sent.srpId());
      sent = null;
      target = null;
    }
  }

  State state() {
    return state;
  }

  /** Whether another message may be sent now. */
  public boolean isOpen() {
    return state == State.IDLE || state == State.IN_DOUBT;
  }

  public boolean isAwaitingAnswer() {
    return state == State.AWAITING || state == State.AWAITING_IN_DOUBT;
  }

  public boolean isAcknowledged() {
    return acknowledged;
  }

  public boolean isBackingOff() {
    return state == State.BACKING_OFF || state == State.BACKING_OFF_IN_DOUBT;
  }

  /** Whether we do not know if the router obeyed the last message, and have stopped waiting. */
  public boolean isInDoubt() {
    return state == State.IN_DOUBT || state == State.BACKING_OFF_IN_DOUBT;
  }

  public long sentAtNanos() {
    return sent == null ? 0 : sent.atNanos;
  }

  /** The path of a message that is not confirmed yet. */
  public @Nullable PlannedPath target() {
    return target;
  }

  /** Why the last message failed; null once one succeeds. */
  public @Nullable String error() {
    return error;
  }

  /** How many messages in a row have failed. */
  public int failures() {
    return failures;
  }
}
