package io.waypost.controller.internal.planning.traffic;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.waypost.controller.internal.control.intent.Intent;
import io.waypost.controller.internal.control.intent.IntentStore;
import io.waypost.controller.internal.control.loop.LoopViews;
import io.waypost.controller.internal.control.topology.TopologyFeed;
import io.waypost.controller.internal.platform.leadership.Leadership;
import io.waypost.db.internal.Ticker;
import java.time.Clock;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.springframework.stereotype.Component;

/** Runs a {@link SourcePoller} for each traffic source while this controller is active. */
@Component
public final class TrafficSources implements AutoCloseable {
  private static final Duration PAUSE = Duration.ofMillis(200);

  private record Running(Intent<TrafficSource> source, SourcePoller poller, Ticker ticker) {
    void stop() {
      poller.stop();
      ticker.close();
    }
  }

  private final IntentStore store;
  private final MeasuredTraffic traffic;
  private final TopologyFeed topology;
  private final LoopViews views;
  private final Leadership leadership;
  private final Clock clock;
  private final Map<String, Running> running = new ConcurrentHashMap<>();
  private final Ticker ticker;

  TrafficSources(
      IntentStore store,
      MeasuredTraffic traffic,
      TopologyFeed topology,
      LoopViews views,
      Leadership leadership,
      Clock clock,
      MeterRegistry meters) {
    this.store = store;
    this.traffic = traffic;
    this.topology = topology;
    this.views = views;
    this.leadership = leadership;
    this.clock = clock;
    this.ticker = new Ticker("waypost-traffic-sources", PAUSE, this::align);
    Gauge.builder("waypost.traffic.sources.failing", this::failing)
        .description("Traffic sources whose last poll gave no rate")
        .register(meters);
  }

  /** Of this version of the source. Empty while it is paused, and on a standby controller. */
  public Optional<SourceStatus> statusOf(Intent<TrafficSource> source) {
    if (source.value().paused() || !leadership.isActive()) {
      return Optional.empty();
    }
    Running own = running.get(source.name());
    return Optional.of(
        own != null && own.source.equals(source) ? own.poller.status() : SourceStatus.WAITING);
  }

  @Override
  public void close() {
    ticker.close();
    running.values().forEach(Running::stop);
  }

  private long failing() {
    return running.values().stream().filter(each -> each.poller.status().failures() > 0).count();
  }

  private void align() {
    Map<String, Intent<TrafficSource>> wanted = new HashMap<>(store.all(TrafficSource.KIND));
    wanted.values().removeIf(source -> source.value().paused());
    boolean active = leadership.isActive();
    for (Running each : List.copyOf(running.values())) {
      String name = each.source.name();
      if (!active || !each.source.equals(wanted.get(name))) {
        running.remove(name);
        each.stop();
        traffic.replace(name, MeasuredTraffic.Coverage.UNKNOWN, Map.of(), Map.of(), Duration.ZERO);
      }
    }
    // On a standby controller too, so that it moves nothing between a takeover and the first poll.
    traffic.expect(wanted.keySet());
    if (active) {
      wanted.forEach((name, source) -> running.computeIfAbsent(name, key -> start(source)));
    }
  }

  private Running start(Intent<TrafficSource> source) {
    var poller =
        new SourcePoller(
            source.name(), source.value(), traffic, topology::topology, views::lsps, clock);
    return new Running(
        source, poller, new Ticker("waypost-traffic-source", PAUSE, poller::pollIfDue));
  }
}
