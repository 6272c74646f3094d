package io.waypost.controller.internal.control.hold;

import io.waypost.controller.internal.control.timing.LoopClock;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;

/** The extents that the topology had just before each of its recent losses. */
final class RecentLosses {
  /** Losses that are less than this apart are bursts of one loss. */
  static final Duration SETTLING = Duration.ofSeconds(10);

  private static final long SAMPLE_NANOS = Duration.ofSeconds(1).toNanos();

  private record Sample(long nanos, Extent before) {}

  private final LoopClock clock;
  private final Duration window;
  private final Deque<Sample> samples = new ArrayDeque<>();
  private Extent beforeBursts = Extent.NONE;
  private long lastLoss;

  RecentLosses(LoopClock clock, Duration window) {
    this.clock = clock;
    this.window = window;
  }

  void add(Extent before) {
    beforeBursts = beforeBursts().max(before);
    lastLoss = clock.nanos();
    addToWindow(before);
  }

  void addToWindow(Extent before) {
    Sample last = samples.peekLast();
    if (last != null && clock.nanos() - last.nanos < SAMPLE_NANOS) {
      samples.removeLast();
      samples.add(new Sample(last.nanos, last.before.max(before)));
    } else {
      samples.add(new Sample(clock.nanos(), before));
    }
  }

  /** The most that the topology has had within the window. */
  Extent peak() {
    samples.removeIf(sample -> clock.nanos() - sample.nanos > window.toNanos());
    return samples.stream().map(Sample::before).reduce(Extent.NONE, Extent::max);
  }

  /** The extent before the bursts that may still be going on; none once they have settled. */
  Extent beforeBursts() {
    return clock.nanos() - lastLoss < SETTLING.toNanos() ? beforeBursts : Extent.NONE;
  }

  void clear() {
    samples.clear();
    beforeBursts = Extent.NONE;
  }
}
