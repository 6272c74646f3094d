package io.waypost.controller.internal.control.timing;

import io.waypost.controller.internal.formats.config.Setting;
import io.waypost.controller.internal.formats.config.Settings;
import java.time.Duration;
import java.util.List;

/** How long the control loop waits, and how eagerly it moves what works; see {@link #ALL}. */
public record Timing(
    Duration updateTimeout,
    int updateAttempts,
    Duration replyHold,
    Duration staleReservations,
    Duration reoptimizeEvery,
    double minGainPercent,
    Duration returnDelay,
    Duration flapDamping,
    int movesPerSecond,
    double holdLossPercent,
    Duration holdWindow) {
  private static final Setting<Duration> UPDATE_TIMEOUT =
      Setting.duration(
              "order-timeout", "How long a router has to confirm an update, creation or removal.")
          .orElse("30s");
  private static final Setting<Integer> UPDATE_ATTEMPTS =
      Setting.integer(
              "order-attempts",
              1,
              10_000,
              "How often a failed update is tried before the LSP waits for a change.")
          .orElse("10");
  private static final Setting<Duration> REPLY_HOLD =
      Setting.duration(
              "reply-hold", "How long the bandwidth of a PCRep is held for the router's report.")
          .orElse("60s");
  private static final Setting<Duration> STALE_RESERVATIONS =
      Setting.duration(
              "stale-bookings",
              "How long the LSPs of a router without a session keep their bandwidth.")
          .orElse("10m");
  private static final Setting<Duration> REOPTIMIZE_EVERY =
      Setting.duration(
              "reoptimize-every", "How often to look for better paths for all LSPs; 0s never does.")
          .orElse("0s");
  private static final Setting<Double> MIN_GAIN =
      Setting.decimal(
              "min-gain-percent",
              0,
              100,
              "How much better a path must be for a working LSP to move to it.")
          .orElse("5");
  public static final Setting<Duration> RETURN_DELAY =
      Setting.duration(
              "return-delay",
              "How long a restored link must be up before the LSPs that left it may return.")
          .orElse("30s");
  public static final Setting<Duration> FLAP_DAMPING =
      Setting.duration(
              "flap-damping",
              "How long a link that has failed twice is a last resort; it doubles with each failure. 0s turns damping off.")
          .orElse("60s");
  private static final Setting<Integer> MOVES_PER_SECOND =
      Setting.integer(
              "moves-per-second",
              1,
              1_000_000,
              "The pace of drains and reoptimisation. Reroutes after a failure are not paced.")
          .orElse("200");

  private static final Setting<Double> HOLD_LOSS =
      Setting.decimal(
              "hold-loss-percent",
              0,
              100,
              "The share of its nodes or links whose loss holds teardowns and preemptions. 0 never holds them.")
          .orElse("20");
  private static final Setting<Duration> HOLD_WINDOW =
      Setting.duration("hold-window", "1s", "1h", "The time over which such losses add up.")
          .orElse("5m");

  public static final List<Setting<?>> ALL =
      List.of(
          UPDATE_TIMEOUT,
          UPDATE_ATTEMPTS,
          REPLY_HOLD,
          STALE_RESERVATIONS,
          REOPTIMIZE_EVERY,
          MIN_GAIN,
          RETURN_DELAY,
          FLAP_DAMPING,
          MOVES_PER_SECOND,
          HOLD_LOSS,
          HOLD_WINDOW);

  public static Timing of(Settings settings) {
    return new Timing(
        settings.get(UPDATE_TIMEOUT),
        settings.get(UPDATE_ATTEMPTS),
        settings.get(REPLY_HOLD),
        settings.get(STALE_RESERVATIONS),
        settings.get(REOPTIMIZE_EVERY),
        settings.get(MIN_GAIN),
        settings.get(RETURN_DELAY),
        settings.get(FLAP_DAMPING),
        settings.get(MOVES_PER_SECOND),
        settings.get(HOLD_LOSS),
        settings.get(HOLD_WINDOW));
  }
}
