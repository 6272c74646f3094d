package io.waypost.controller.internal.pcep;

import io.waypost.controller.internal.config.Settings;
import io.waypost.controller.internal.intent.Intent;
import io.waypost.controller.internal.intent.IntentStore;
import io.waypost.controller.internal.leadership.Leadership;
import io.waypost.controller.internal.ledger.BandwidthPolicy;
import io.waypost.controller.internal.router.RouterListener;
import io.waypost.controller.internal.session.Sessions;
import io.waypost.controller.internal.topology.TopologyFeed;
import io.waypost.controller.internal.transport.AllowList;
import io.waypost.controller.internal.transport.EventLoops;
import java.time.Clock;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/** Wires the PCEP adapter. It depends on the loop, so it starts after it and stops before it. */
@Configuration(proxyBeanMethods = false)
class PcepBeans {
  @Bean(initMethod = "start")
  PcepServer pcepServer(
      Settings settings,
      RouterListener listener,
      Leadership leadership,
      TopologyFeed topology,
      Clock clock,
      EventLoops loops,
      AllowList allowed,
      IntentStore intent,
      Sessions sessions) {
    var surroundings =
        new Surroundings(
            settings,
            listener,
            leadership,
            topology::topology,
            () ->
                intent
                    .get(BandwidthPolicy.KIND, BandwidthPolicy.NAME)
                    .map(Intent::value)
                    .orElse(BandwidthPolicy.DEFAULT),
            PathProfile.of(settings),
            new Suspects(clock));
    return new PcepServer(surroundings, loops, allowed, intent, sessions);
  }
}
