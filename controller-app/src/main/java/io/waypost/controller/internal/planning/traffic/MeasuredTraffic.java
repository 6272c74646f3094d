package io.waypost.controller.internal.planning.traffic;

import static java.util.Objects.requireNonNullElse;

import io.waypost.controller.internal.control.lsp.LspView;
import io.waypost.controller.internal.formats.config.Setting;
import io.waypost.controller.internal.planning.optimization.Measurements;
import io.waypost.engine.topology.Link;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The latest measured rates, in memory. Reads never block. A Spring bean. */
public final class MeasuredTraffic implements Measurements {
  public static final Setting<Duration> MAX_AGE =
      Setting.duration("traffic-age", "How long a measurement of traffic counts.").orElse("15m");

  /**
   * What a traffic source has measured, by key, whether or not it still does.
   *
   * @param isKnown false until its first rate
   */
  record Coverage(boolean isKnown, Set<String> links, Set<String> lsps) {
    static final Coverage UNKNOWN = new Coverage(false, Set.of(), Set.of());
  }

  private final Map<String, Coverage> sources = new ConcurrentHashMap<>();
  private final Gauges lsps;
  private final Gauges links;
  private final List<BiConsumer<LspView, Measurement>> listeners = new CopyOnWriteArrayList<>();

  private final List<Consumer<LspView>> gapListeners = new CopyOnWriteArrayList<>();

  /** The LSPs of each source's last poll. */
  private final Map<String, Map<String, QueryResult.Rate<LspView>>> lastPolled = new HashMap<>();

  public MeasuredTraffic(InstantSource clock, Duration maxAge) {
    lsps = new Gauges(clock, maxAge);
    links = new Gauges(clock, maxAge);
  }

  /** Tells a listener each new measurement of an LSP; it must not block. */
  public void subscribe(BiConsumer<LspView, Measurement> listener) {
    listeners.add(listener);
  }

  /** Tells a listener when a traffic source stops measuring an LSP; it must not block. */
  public void subscribeToGaps(Consumer<LspView> listener) {
    gapListeners.add(listener);
  }

  /** Takes a reading in, or says why not. */
  public synchronized Optional<String> take(LspView lsp, Reading reading) {
    return lsps.take(lsp.key(), reading, null, rate -> tell(lsp, rate));
  }

  /** Takes a reading in, or says why not. */
  public synchronized Optional<String> take(Link link, Reading reading) {
    return links.take(link.id(), reading, null, rate -> {});
  }

  /** Names the traffic sources that there are. */
  synchronized void expect(Set<String> names) {
    names.forEach(name -> sources.putIfAbsent(name, Coverage.UNKNOWN));
    sources.keySet().retainAll(names);
    lastPolled.keySet().retainAll(names);
  }

  /** Takes a poll's rates in, and withdraws the others that came from this source. */
  synchronized void replace(
      String source,
      Coverage coverage,
      Map<String, QueryResult.Rate<Link>> ofLinks,
      Map<String, QueryResult.Rate<LspView>> ofLsps,
      Duration interval) {
    ofLinks.forEach((id, rate) -> links.take(id, rate.reading(), source, measured -> {}));
    ofLsps.forEach(
        (key, rate) ->
            lsps.take(
                key,
                rate.reading(),
                source,
                measured -> tell(rate.target(), measured.polledEvery(interval))));
    // Readers take no lock, so a rate is marked as missing before it goes.
    sources.put(source, coverage);
    links.withdraw(source, ofLinks.keySet());
    lsps.withdraw(source, ofLsps.keySet());
    requireNonNullElse(lastPolled.put(source, ofLsps), ofLsps)
        .forEach(
            (key, rate) -> {
              if (lsps.bps(key).isEmpty()) {
                gapListeners.forEach(each -> each.accept(rate.target()));
              }
            });
  }

  private void tell(LspView lsp, Measurement measurement) {
    listeners.forEach(each -> each.accept(lsp, measurement));
  }

  @Override
  public boolean isLspMissing(String pcc, String name) {
    String key = LspView.key(pcc, name);
    return lsps.bps(key).isEmpty()
        && sources.values().stream().anyMatch(each -> each.lsps.contains(key));
  }

  @Override
  public boolean isLinkMissing(String id) {
    return links.bps(id).isEmpty()
        && sources.values().stream().anyMatch(each -> each.links.contains(id));
  }

  @Override
  public boolean awaitsSource() {
    return sources.values().stream().anyMatch(each -> !each.isKnown);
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
    /** {@code source} is null for a reading that was posted. */
    private record Gauge(
        Reading reading, @Nullable Measurement measurement, @Nullable String source) {}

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
    Optional<String> take(
        String key, Reading reading, @Nullable String source, Consumer<Measurement> onRate) {
      Gauge last = byKey.get(key);
      if (isExpired(reading.time())) {
        return Optional.of("it is older than --traffic-age");
      } else if (last != null && !reading.time().isAfter(last.reading.time())) {
        return Optional.of("it is no newer than the last one");
      }
      Measurement measured =
          measure(last == null || isExpired(last.reading.time()) ? null : last.reading, reading);
      byKey.put(
          key,
          new Gauge(
              reading, measured != null || last == null ? measured : last.measurement, source));
      if (measured != null) {
        onRate.accept(measured);
      }
      return Optional.empty();
    }

    void withdraw(String source, Set<String> except) {
      byKey
          .entrySet()
          .removeIf(
              each -> source.equals(each.getValue().source) && !except.contains(each.getKey()));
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
