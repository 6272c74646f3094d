package io.waypost.controller.internal.planning.optimization;

import io.waypost.controller.internal.control.intent.IntentKind;

/**
 * What to do about a link that passes a threshold.
 *
 * @param threshold a utilisation, such as 0.9
 * @param maxMoves for one plan
 * @param holdDownSeconds the pause after a plan, for samples to show its effect
 */
public record ReliefPolicy(
    Mode mode, double threshold, Traffic traffic, int maxMoves, int holdDownSeconds) {
  public static final IntentKind<ReliefPolicy> KIND =
      new IntentKind<>("congestion-relief", ReliefPolicy.class);

  /** There is only one. */
  public static final String NAME = "default";

  public static final ReliefPolicy DEFAULT =
      new ReliefPolicy(Mode.OFF, 0.9, Traffic.MEASURED, 20, 300);

  private static final int MAX_HOLD_DOWN_SECONDS = 86_400;

  /** How far relief goes by itself. */
  public enum Mode {
    OFF,
    PROPOSE,
    APPLY
  }

  public ReliefPolicy {
    if (!(threshold > 0 && threshold <= 1)) {
      throw new IllegalArgumentException(
          "threshold is above 0 and at most 1, where 0.9 means 90%, not " + threshold);
    }
    if (maxMoves < 1) {
      throw new IllegalArgumentException("maxMoves is at least 1, not " + maxMoves);
    }
    if (holdDownSeconds < 0 || holdDownSeconds > MAX_HOLD_DOWN_SECONDS) {
      throw new IllegalArgumentException(
          "holdDownSeconds is 0 to " + MAX_HOLD_DOWN_SECONDS + ", not " + holdDownSeconds);
    }
  }
}
