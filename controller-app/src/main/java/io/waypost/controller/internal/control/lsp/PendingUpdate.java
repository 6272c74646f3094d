package io.waypost.controller.internal.control.lsp;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** What has been ordered for one LSP, and how that went. {@link LspUpdates} writes it. */
public final class PendingUpdate {
  private static final int MAX_BURST = 30;
  private static final long BURST_NANOS = Duration.ofSeconds(2).toNanos();

  /** What an order is to do. */
  enum Kind {
    MOVE,
    CREATE,
    TEAR_DOWN,
    REMOVE,
    ADOPT,
    REPLY
  }

  record Sent(long srpId, Kind kind, String cause, long atNanos) {}

  /** Kept past its time-out or session, since the router may have obeyed. */
  @Nullable Sent sent;

  @Nullable PlannedPath target;
  boolean awaited;

  /** Some order since the last confirmed one has timed out. */
  boolean unanswered;

  /** What the router last confirmed. */
  @Nullable LspConstraints confirmed;

  @Nullable String error;
  int failures;
  boolean backingOff;
  private long burstStart;
  private int burst;

  public boolean isAwaitingAnswer() {
    return awaited;
  }

  /** Whether we do not know if the router obeyed the last order. */
  public boolean isInDoubt() {
    return sent != null && !awaited && sent.kind != Kind.REPLY;
  }

  public long sentAtNanos() {
    return sent == null ? 0 : sent.atNanos;
  }

  /** The path of an order or reply that is not confirmed yet. */
  public @Nullable PlannedPath target() {
    return target;
  }

  /** Why the last order failed; null once one succeeds. */
  public @Nullable String error() {
    return error;
  }

  /** How many orders in a row have failed. */
  public int failures() {
    return failures;
  }

  public @Nullable LspConstraints confirmed() {
    return confirmed;
  }

  /** Whether another order may go out now. */
  public boolean isOpen() {
    return !awaited && !backingOff;
  }

  /**
   * Counts an order, and says whether so many in so short a time mean that we and the router
   * disagree.
   */
  boolean isRunaway(long nanos) {
    if (nanos - burstStart > BURST_NANOS) {
      burstStart = nanos;
      burst = 0;
    }
    return ++burst > MAX_BURST;
  }

  public boolean isBackingOff() {
    return backingOff;
  }

  void tryAfresh() {
    failures = 0;
    backingOff = false;
  }
}
