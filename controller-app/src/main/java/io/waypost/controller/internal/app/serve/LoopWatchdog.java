package io.waypost.controller.internal.app.serve;

import io.waypost.controller.internal.formats.config.Setting;
import java.time.Duration;
import java.util.Optional;

/**
 * Tells a control loop that has stopped from one that is slow. It counts its own checks and reads
 * no clock, so a pause of the whole process, as for garbage collection, counts as one check.
 */
final class LoopWatchdog {
  static final Duration CHECK_EVERY = Duration.ofSeconds(1);
  static final Setting<Duration> STALL_TIME =
      Setting.duration(
              "loop-stall-time",
              "2s",
              "1h",
              "How long the control loop may stand still before liveness fails.")
          .orElse("30s");

  /** A turn that keeps computing gets this many stall times. It may be an endless loop. */
  private static final int PATIENCE_WITH_WORK = 4;

  /** The loop's thread at one moment. */
  record Pulse(boolean alive, long turns, long cpuNanos) {}

  private final long limit;
  private Pulse last = new Pulse(true, -1, -1);
  private long checksInTurn;
  private long checksAtRest;

  LoopWatchdog(Duration stallTime) {
    this.limit = stallTime.dividedBy(CHECK_EVERY);
  }

  /** Says what is wrong with the loop, if anything. */
  Optional<String> check(Pulse pulse) {
    boolean sameTurn = pulse.turns == last.turns;
    checksInTurn = sameTurn ? checksInTurn + 1 : 0;
    checksAtRest = sameTurn && pulse.cpuNanos == last.cpuNanos ? checksAtRest + 1 : 0;
    last = pulse;
    if (!pulse.alive) {
      return Optional.of("the control loop has ended");
    } else if (checksAtRest >= limit || checksInTurn >= limit * PATIENCE_WITH_WORK) {
      return Optional.of("the control loop has stalled");
    }
    return Optional.empty();
  }
}
