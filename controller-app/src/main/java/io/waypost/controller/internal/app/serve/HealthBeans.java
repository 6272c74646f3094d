package io.waypost.controller.internal.app.serve;

import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.waypost.controller.internal.control.intent.IntentStore;
import io.waypost.controller.internal.control.topology.TopologyFeed;
import io.waypost.controller.internal.control.topology.TopologyState;
import io.waypost.controller.internal.platform.leadership.Election;
import io.waypost.controller.internal.platform.leadership.Readiness;
import io.waypost.controller.internal.southbound.session.Protocol;
import io.waypost.controller.internal.southbound.session.SessionState;
import io.waypost.controller.internal.southbound.session.Sessions;
import io.waypost.db.internal.Database;
import io.waypost.db.internal.Ticker;
import io.waypost.db.internal.WriteFailures;
import java.time.Duration;
import org.springframework.boot.health.contributor.Health;
import org.springframework.boot.health.contributor.HealthIndicator;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/** What the probes, the metrics and the other controllers are told of this one's condition. */
@Configuration(proxyBeanMethods = false)
class HealthBeans {
  HealthBeans(
      Election election,
      TopologyFeed topology,
      Sessions sessions,
      IntentStore intent,
      Database database,
      Storage storage,
      MeterRegistry meters) {
    election.setReadiness(
        () -> {
          TopologyState state = topology.current();
          int routers =
              sessions.count(Protocol.PCEP, SessionState.UP)
                  + sessions.count(Protocol.PCEP, SessionState.SYNCING);
          return new Readiness(state.topology().nodeCount(), !state.stale(), routers, null);
        });
    Gauge.builder("waypost.database.diverged", () -> intent.divergence().isPresent() ? 1 : 0)
        .description("Whether the database is older than this controller's memory, or another's")
        .register(meters);
    Gauge.builder("waypost.database.full", () -> database.diskFull().isPresent() ? 1 : 0)
        .description("Whether the database's disk is full")
        .register(meters);
    Gauge.builder("waypost.secrets.undecrypted", () -> intent.keyTrouble().isPresent() ? 1 : 0)
        .description("Whether a stored secret cannot be decrypted")
        .register(meters);
    Gauge.builder("waypost.data.dir.free.bytes", storage.folder().toFile()::getUsableSpace)
        .description("Free space on the disk of the data dir")
        .register(meters);
    FunctionCounter.builder(
            "waypost.background.write.failures", database.writeFailures(), WriteFailures::count)
        .description("Failed writes of topology, LSPs, history and the data dir's copy of intent")
        .register(meters);
  }

  /** It is in the group {@code liveness}. */
  @Bean
  HealthIndicator loopHealthIndicator(LoopHealth loop) {
    return () -> (loop.isUp() ? Health.up() : Health.down()).build();
  }

  @Bean
  Ticker roomChecker(Database database) {
    return new Ticker("waypost-room", Duration.ofSeconds(1), database::checkForRoom);
  }
}
