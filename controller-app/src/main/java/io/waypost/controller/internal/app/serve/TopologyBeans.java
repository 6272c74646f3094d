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
import io.waypost.controller.internal.formats.forms.TopologyFile;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/** Wires the topology into the controller. */
@Configuration(proxyBeanMethods = false)
class TopologyBeans {
  private static final Logger LOG = LoggerFactory.getLogger(TopologyBeans.class);

  private final TopologyFeed feed = new TopologyFeed();
  private final TeDatabase database;
  private final Vocabulary vocabulary;

  TopologyBeans(
      Settings settings, IntentStore store, DeferredWrites writes, MeterRegistry registry) {
    Optional<TopologyFile> file =
        settings
            .find(TopologySettings.FILE)
            .map(path -> TopologyFile.read(path, TopologySettings.importOptions(settings)));
    database = new TeDatabase(feed, store, writes);
    vocabulary = new Vocabulary(store, file.map(TopologyFile::adminGroupNames).orElse(Map.of()));
    file.ifPresent(this::load);
    register(registry);
  }

  private void load(TopologyFile file) {
    database.load(file.topology());
    file.notices().forEach(notice -> LOG.warn("{}", notice));
    if (file.madeUpSids() > 0) {
      LOG.warn(
          "The topology file leaves out {} SIDs. They got defaults, which real routers do not know",
          file.madeUpSids());
    }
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
