package io.waypost.controller.internal.planning.optimization;

import static java.util.Objects.requireNonNullElse;

import io.waypost.engine.optimization.OptimizationOptions;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * What a plan is to achieve.
 *
 * @param traffic reservations unless given
 * @param maxMoves how many LSPs may move; any number unless given
 * @param targetUtilization a maximum, such as 0.8, to reach with the fewest moves and go no lower
 * @param timeLimitMs 1000 unless given
 */
public record Goal(
    @Nullable Traffic traffic,
    @Nullable Integer maxMoves,
    @Nullable Double targetUtilization,
    @Nullable Long timeLimitMs) {
  public static final Goal LOWEST = new Goal(null, null, null, null);
  private static final long MAX_TIME_LIMIT_MS = 60_000;

  public Goal {
    if (maxMoves != null && maxMoves < 0) {
      throw new IllegalArgumentException("maxMoves cannot be negative: " + maxMoves);
    }
    if (targetUtilization != null && !(targetUtilization >= 0 && targetUtilization <= 10)) {
      throw new IllegalArgumentException(
          "targetUtilization is 0 to 10, where 0.8 means 80%, not " + targetUtilization);
    }
    if (timeLimitMs != null && (timeLimitMs < 1 || timeLimitMs > MAX_TIME_LIMIT_MS)) {
      throw new IllegalArgumentException(
          "timeLimitMs is 1 to " + MAX_TIME_LIMIT_MS + ", not " + timeLimitMs);
    }
  }

  Traffic basis() {
    return requireNonNullElse(traffic, Traffic.BOOKED);
  }

  OptimizationOptions options() {
    return OptimizationOptions.DEFAULT
        .withMaxMoves(requireNonNullElse(maxMoves, Integer.MAX_VALUE))
        .withTargetUtilization(requireNonNullElse(targetUtilization, 0.0))
        .withTimeLimit(Duration.ofMillis(requireNonNullElse(timeLimitMs, 1000L)));
  }
}
