package io.waypost.controller.internal.app.serve;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.waypost.controller.internal.control.event.Events;
import io.waypost.controller.internal.control.intent.IntentStore;
import io.waypost.controller.internal.control.intent.Secrets;
import io.waypost.controller.internal.control.timing.LoopClock;
import io.waypost.controller.internal.control.timing.RightOfWay;
import io.waypost.controller.internal.formats.config.Settings;
import io.waypost.controller.internal.platform.access.Tokens;
import io.waypost.controller.internal.platform.backup.SecretSettings;
import io.waypost.controller.internal.platform.leadership.Mandate;
import io.waypost.controller.internal.southbound.session.AllowList;
import io.waypost.controller.internal.southbound.session.EventLoops;
import io.waypost.db.internal.Database;
import io.waypost.db.internal.EventTable;
import io.waypost.db.internal.IntentCopy;
import io.waypost.db.internal.IntentTable;
import io.waypost.db.internal.Lease;
import io.waypost.db.internal.Ticker;
import io.waypost.db.internal.WriteBehindQueue;
import java.time.Clock;
import java.time.Duration;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.ComponentScan;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.DependsOn;
import org.springframework.context.annotation.Import;

/** The root of the context: it finds each feature's configuration, and makes what they share. */
@Configuration(proxyBeanMethods = false)
@ComponentScan("io.waypost.controller.internal")
@Import({EventLoops.class, Events.class, EventTable.class})
class SharedBeans {
  private static final Duration DELETES_KEPT = Duration.ofHours(1);

  @Bean
  Clock clock() {
    return Clock.systemUTC();
  }

  @Bean
  RightOfWay rightOfWay() {
    return new RightOfWay(LoopClock.SYSTEM);
  }

  @Bean
  AllowList allowList(Settings settings) {
    return new AllowList(settings.get(AllowList.ALLOW));
  }

  @Bean(destroyMethod = "")
  Database database(Storage storage) {
    return storage.database();
  }

  @Bean
  IntentTable intentTable(Database database, Mandate mandate) {
    return new IntentTable(database, mandate::epoch);
  }

  @Bean
  Secrets secrets(Settings settings) {
    return SecretSettings.secrets(settings);
  }

  @Bean
  IntentStore intentStore(IntentTable table, Clock clock, Storage storage, Secrets secrets) {
    return new IntentStore(
        table, clock, new IntentCopy(storage.folder()).read().orElse(null), secrets);
  }

  /** The active controller follows too: a restore, or its own write that timed out, may land. */
  @Bean
  Ticker intentFollower(IntentStore store) {
    return new Ticker("waypost-intent", Duration.ofMillis(250), store::catchUp);
  }

  @Bean
  Ticker intentPruner(IntentTable table, Mandate mandate) {
    return new Ticker(
        "waypost-prune",
        DELETES_KEPT,
        () -> {
          if (mandate.epoch() != Lease.NOT_HELD) {
            table.forgetDeletesOlderThan(DELETES_KEPT, Tokens.KIND.name());
          }
        });
  }

  /** It closes before the election does, so the last batch is still written under the lease. */
  @Bean
  @DependsOn("election")
  WriteBehindQueue writeBehind(
      Database database,
      Mandate mandate,
      IntentStore intent,
      RightOfWay rightOfWay,
      MeterRegistry meters) {
    var queue =
        new WriteBehindQueue(
            database, mandate::epoch, () -> rightOfWay.await(RightOfWay.Work.WRITE_BEHIND));
    if (intent.divergence().filter(it -> !it.sameNetwork()).isPresent()) {
      queue.ignoreWhatIsStored();
    }
    Gauge.builder("waypost.database.pending.rows", queue::pending)
        .description("Topology, LSP and tunnel rows not yet written; a standby holds its own back")
        .register(meters);
    return queue;
  }
}
