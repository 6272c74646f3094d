package io.waypost.controller.internal.platform.leadership;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.waypost.controller.internal.control.intent.IntentStore;
import io.waypost.controller.internal.formats.config.Settings;
import io.waypost.db.internal.Database;
import org.springframework.boot.health.contributor.Health;
import org.springframework.boot.health.contributor.HealthIndicator;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

@Configuration(proxyBeanMethods = false)
class LeadershipBeans {
  @Bean
  Mandate mandate() {
    return new Mandate(System::nanoTime);
  }

  @Bean
  Election election(
      Settings settings,
      Database database,
      IntentStore intent,
      Mandate mandate,
      MeterRegistry meters) {
    var election = new Election(settings, database, intent, mandate);
    Gauge.builder("waypost.active", () -> mandate.isActive() ? 1 : 0)
        .description("1 on the active controller, 0 on a standby")
        .register(meters);
    Gauge.builder("waypost.controllers", () -> election.members().size())
        .description("Controllers that share the database")
        .register(meters);
    Gauge.builder("waypost.database.up", () -> election.isDatabaseUp() ? 1 : 0)
        .description("Whether the database takes writes")
        .register(meters);
    Counter promotions =
        Counter.builder("waypost.promotions")
            .description("Times this controller became the active one")
            .register(meters);
    mandate.subscribe(role -> promotions.increment(role == Leadership.Role.ACTIVE ? 1 : 0));
    return election;
  }

  /** Only the group {@code active} takes STANDBY for a failure. */
  @Bean
  HealthIndicator roleHealthIndicator(Leadership leadership) {
    return () -> (leadership.isActive() ? Health.up() : Health.status("STANDBY")).build();
  }

  @Bean
  HealthIndicator databaseHealthIndicator(Election election) {
    return () -> (election.writeTrouble().isEmpty() ? Health.up() : Health.down()).build();
  }
}
