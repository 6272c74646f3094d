package io.waypost.controller.internal.app.serve;

import io.waypost.controller.internal.control.intent.IntentStore;
import io.waypost.controller.internal.control.loop.ControlLoop;
import io.waypost.controller.internal.control.loop.LoopViews;
import io.waypost.controller.internal.formats.failure.Refusal;
import io.waypost.controller.internal.planning.simulation.Simulator;
import io.waypost.controller.internal.planning.simulation.WithheldUpdates;
import io.waypost.controller.internal.platform.leadership.Leadership;
import io.waypost.db.internal.Ticker;
import java.time.Duration;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;

/** Wires what runs on a copy of the control loop. */
@Configuration(proxyBeanMethods = false)
@Import(WithheldUpdates.class)
class SimulationBeans {
  private static final Logger LOG = LoggerFactory.getLogger(SimulationBeans.class);

  @Bean
  Simulator simulator(ControlLoop loop, LoopViews views, IntentStore intent) {
    return new Simulator(loop, views, intent);
  }

  @Bean
  Ticker withheldFollower(WithheldUpdates withheld, Leadership leadership) {
    return new Ticker(
        "waypost-withheld",
        Duration.ofSeconds(1),
        () -> {
          try {
            if (leadership.isActive()) {
              withheld.followChanges();
            }
          } catch (Refusal e) {
            LOG.debug("The list of withheld updates waits: {}", e.getMessage());
          }
        });
  }
}
