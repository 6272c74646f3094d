package io.waypost.controller.internal.app.serve;

import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.waypost.controller.internal.control.intent.DeferredWrites;
import io.waypost.controller.internal.control.intent.IntentStore;
import io.waypost.controller.internal.control.topology.LinkCounts;
import io.waypost.controller.internal.control.topology.TeDatabase;
import io.waypost.controller.internal.control.topology.TopologyFeed;
import io.waypost.controller.internal.control.topology.TopologySettings;
import io.waypost.controller.internal.control.topology.TopologyState;
import io.waypost.controller.internal.control.topology.Vocabulary;
import io.waypost.controller.internal.formats.config.Settings;
import java.time.Clock;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.ToDoubleFunction;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/** Wires the topology into the controller. */
@Configuration(proxyBeanMethods = false)
class TopologyBeans implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(TopologyBeans.class);

  private final TopologyFeed feed = new TopologyFeed();
  private final TeDatabase database;
  private final Vocabulary vocabulary;
  private final ScheduledExecutorService poller =
      Executors.newSingleThreadScheduledExecutor(work -> new Thread(work, "waypost-topology-file"));

  TopologyBeans(
      Settings settings,
      IntentStore store,
      DeferredWrites writes,
      Clock clock,
      MeterRegistry registry) {
    database = new TeDatabase(feed, store, writes);
    Optional<TopologyFollower> file =
        settings
            .find(TopologySettings.FILE)
            .map(path -> new TopologyFollower(path, settings, database));
    vocabulary =
        new Vocabulary(store, file.map(TopologyFollower::adminGroupNames).orElse(Map.of()));
    file.filter(TopologyFollower::canFollow).ifPresent(follower -> follow(follower, clock));
    Gauge.builder(
            "waypost.topology.file.unusable",
            () -> file.filter(TopologyFollower::hasProblem).isPresent() ? 1 : 0)
        .register(registry);
    register(registry);
  }

  @SuppressWarnings("FutureReturnValueIgnored") // A poll reports its own failure.
  private void follow(TopologyFollower follower, Clock clock) {
    long pause = TopologyFollower.POLL_EVERY.toMillis();
    Runnable poll =
        () -> {
          try {
            follower.poll(clock.instant());
          } catch (RuntimeException e) {
            LOG.error("The topology file could not be applied", e);
          }
        };
    poller.scheduleWithFixedDelay(poll, pause, pause, TimeUnit.MILLISECONDS);
  }

  @Override
  public void close() {
    poller.shutdown();
  }

  private void register(MeterRegistry registry) {
    gauge("nodes", state -> state.topology().nodeCount()).register(registry);
    gauge("links", state -> LinkCounts.up(state.topology())).tag("state", "up").register(registry);
    gauge("links", state -> state.topology().linkCount() - LinkCounts.up(state.topology()))
        .tag("state", "down")
        .register(registry);
    gauge("stale", state -> state.stale() ? 1 : 0).register(registry);
    FunctionCounter.builder("waypost.topology.changes", feed, it -> (double) it.current().version())
        .register(registry);
  }

  private Gauge.Builder<TopologyFeed> gauge(String name, ToDoubleFunction<TopologyState> value) {
    return Gauge.builder("waypost.topology." + name, feed, it -> value.applyAsDouble(it.current()));
  }

  @Bean
  TopologyFeed topologyFeed() {
    return feed;
  }

  @Bean
  TeDatabase teDatabase() {
    return database;
  }

  @Bean
  Vocabulary vocabulary() {
    return vocabulary;
  }
}
