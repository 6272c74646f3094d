package io.waypost.controller.internal.southbound.bgpls;

import io.waypost.bgp.rib.LinkStateRib;
import java.time.Duration;
import java.time.Instant;

/** One session's link-state table, and whether the peer has finished sending it. */
final class PeerTable {
  /** A peer that promised End-of-RIB may pause this many quiet periods, as a reflector does. */
  private static final int PATIENCE = 12;

  final LinkStateRib.Feed feed;

  /** Tells the session's record, once the topology has everything that the peer sent. */
  final Runnable onComplete;

  private final Duration quietPeriod;
  private Instant lastGrowth;
  private int largest;
  private volatile boolean endOfRib;
  private boolean complete;

  PeerTable(
      LinkStateRib.Feed feed,
      Duration quietPeriod,
      boolean promisesEnd,
      Runnable onComplete,
      Instant now) {
    this.feed = feed;
    this.quietPeriod = promisesEnd ? quietPeriod.multipliedBy(PATIENCE) : quietPeriod;
    this.onComplete = onComplete;
    this.lastGrowth = now;
  }

  /** The one method for the session's thread; the rest are the learner's. */
  void endOfRib() {
    endOfRib = true;
  }

  /** Returns true once, when the table is found to be complete. */
  boolean completes(Instant now) {
    if (complete) {
      return false;
    }
    if (feed.size() > largest) {
      largest = feed.size();
      lastGrowth = now;
    }
    complete = endOfRib || !now.isBefore(lastGrowth.plus(quietPeriod));
    if (complete) {
      feed.complete();
    }
    return complete;
  }

  boolean isComplete() {
    return complete;
  }

  boolean isEnding() {
    return endOfRib && !complete;
  }
}
