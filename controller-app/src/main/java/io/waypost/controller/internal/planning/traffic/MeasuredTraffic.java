package io.waypost.controller.internal.planning.traffic;

import io.waypost.controller.internal.control.lsp.LspView;
import io.waypost.controller.internal.formats.config.Setting;
import io.waypost.controller.internal.planning.optimization.Measurements;
import io.waypost.engine.topology.Link;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The latest measured rates, in memory. Reads never block. A Spring bean. */
public final class MeasuredTraffic implements Measurements {
  public static final Setting<Duration> MAX_AGE =
      Setting.duration("traffic-age", "How long a measurement of traffic counts.").orElse("15m");

  private final Gauges lsps;
  private final Gauges links;
  private final List<BiConsumer<LspView, Measurement>> listeners = new CopyOnWriteArrayList<>();

  public MeasuredTraffic(InstantSource clock, Duration maxAge) {
    lsps = new Gauges(clock, maxAge);
    links = new Gauges(clock, maxAge);
  }

  /** Tells a listener each new measurement of an LSP; it must not block. */
  public void subscribe(BiConsumer<LspView, Measurement> listener) {
    listeners.add(listener);
  }

  /** Takes a reading in, or says why not. */
  public synchronized Optional<String> take(LspView lsp, Reading reading) {
    return lsps.take(lsp.key(), reading, rate -> listeners.forEach(each -> each.accept(lsp, rate)));
  }

  /** Takes a reading in, or says why not. */
  public synchronized Optional<String> take(Link link, Reading reading) {
    return links.take(link.id(), reading, rate -> {});
  }

  @Override
  public OptionalLong ofLsp(String pcc, String name) {
    return lsps.bps(LspView.key(pcc, name));
  }

  @Override
  public OptionalLong ofLink(String id) {
    return links.bps(id);
  }

  void forgetExpired() {
    lsps.forgetExpired();
    links.forgetExpired();
  }

  /** The latest readings of one kind of thing, by key. */
  private static final class Gauges {
    private record Gauge(Reading reading, @Nullable Measurement measurement) {}

    private final Map<String, Gauge> byKey = new ConcurrentHashMap<>();
    private final InstantSource clock;
    private final Duration maxAge;

    Gauges(InstantSource clock, Duration maxAge) {
      this.clock = clock;
      this.maxAge = maxAge;
    }

    /**
     * Stores a reading, or says why not. A counter's first, and one after a reset, gives no rate.
     */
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
}
