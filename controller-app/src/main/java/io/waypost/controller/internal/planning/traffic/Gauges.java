package io.waypost.controller.internal.planning.traffic;

import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The latest readings of one kind of thing, by key. */
final class Gauges {
  private record Gauge(Reading reading, @Nullable Measurement measurement) {}

  private final Map<String, Gauge> byKey = new ConcurrentHashMap<>();
  private final InstantSource clock;
  private final Duration maxAge;

  Gauges(InstantSource clock, Duration maxAge) {
    this.clock = clock;
    this.maxAge = maxAge;
  }

  /** Stores a reading, or says why not. A counter's first, and one after a reset, gives no rate. */
  Optional<String> take(String key, Reading reading, Consumer<Measurement> onRate) {
    Gauge last = byKey.get(key);
    if (isExpired(reading.time())) {
      return Optional.of("it is older than --traffic-age");
    } else if (last != null && !reading.time().isAfter(last.reading.time())) {
      return Optional.of("it is no newer than the last one");
    }
    Measurement measured =
        measure(last == null || isExpired(last.reading.time()) ? null : last.reading, reading);
    byKey.put(
        key, new Gauge(reading, measured != null || last == null ? measured : last.measurement));
    if (measured != null) {
      onRate.accept(measured);
    }
    return Optional.empty();
  }

  OptionalLong bps(String key) {
    Gauge gauge = byKey.get(key);
    Measurement last = gauge == null ? null : gauge.measurement;
    return last == null || isExpired(last.time())
        ? OptionalLong.empty()
        : OptionalLong.of(last.bps());
  }

  void forgetExpired() {
    byKey.values().removeIf(gauge -> isExpired(gauge.reading.time()));
  }

  private boolean isExpired(Instant time) {
    return time.plus(maxAge).isBefore(clock.instant());
  }

  private static @Nullable Measurement measure(@Nullable Reading last, Reading next) {
    Duration span = last == null ? null : Duration.between(last.time(), next.time());
    if (next instanceof Reading.Rate rate) {
      return new Measurement(rate.bps(), next.time(), span);
    } else if (span != null
        && last instanceof Reading.Counter before
        && next instanceof Reading.Counter after
        && Long.compareUnsigned(after.octets(), before.octets()) >= 0
        && after.octets() - before.octets() >= 0) {
      double bits = 8.0 * (double) (after.octets() - before.octets());
      return new Measurement(Math.round(bits * 1e9 / (double) span.toNanos()), next.time(), span);
    }
    return null;
  }
}
