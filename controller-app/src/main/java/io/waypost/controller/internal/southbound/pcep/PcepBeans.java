package io.waypost.controller.internal.southbound.pcep;

import io.waypost.controller.internal.control.intent.IntentStore;
import io.waypost.controller.internal.control.ledger.BandwidthPolicy;
import io.waypost.controller.internal.control.profile.Profile;
import io.waypost.controller.internal.control.router.RouterListener;
import io.waypost.controller.internal.control.topology.TopologyFeed;
import io.waypost.controller.internal.formats.config.Settings;
import io.waypost.controller.internal.platform.leadership.Leadership;
import io.waypost.controller.internal.southbound.pcep.objects.PathProfile;
import io.waypost.controller.internal.southbound.session.AllowList;
import io.waypost.controller.internal.southbound.session.EventLoops;
import io.waypost.controller.internal.southbound.session.Sessions;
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
    var context =
        new SessionContext(
            settings,
            listener,
            leadership,
            topology::topology,
            () ->
                intent
                    .value(BandwidthPolicy.KIND, BandwidthPolicy.NAME)
                    .orElse(BandwidthPolicy.DEFAULT),
            id -> intent.get(Profile.KIND, Long.toString(id)).isPresent(),
            PathProfile.of(settings),
            new CrashHoldDown(clock));
    return new PcepServer(context, loops, allowed, intent, sessions);
  }
}
