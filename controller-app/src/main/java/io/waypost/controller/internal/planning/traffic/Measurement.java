package io.waypost.controller.internal.planning.traffic;

import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A measured rate.
 *
 * @param span how long before {@code time} it covers, if that is known
 * @param isPolled whether a traffic source gave it, and no collector posted it
 */
public record Measurement(long bps, Instant time, @Nullable Duration span, boolean isPolled) {
  Measurement(long bps, Instant time, @Nullable Duration span) {
    this(bps, time, span, false);
  }

  Measurement polledEvery(Duration interval) {
    return new Measurement(bps, time, span == null ? interval : span, true);
  }
}
