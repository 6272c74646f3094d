package io.waypost.controller.internal.planning.traffic;

import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A measured rate.
 *
 * @param span how long before {@code time} it covers, if that is known
 */
public record Measurement(long bps, Instant time, @Nullable Duration span) {
  Measurement withSpanIfUnknown(Duration usual) {
    return span == null ? new Measurement(bps, time, usual) : this;
  }
}
