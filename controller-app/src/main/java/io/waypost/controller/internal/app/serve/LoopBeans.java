package io.waypost.controller.internal.app.serve;

import io.micrometer.core.instrument.MeterRegistry;
import io.waypost.controller.internal.control.event.Event;
import io.waypost.controller.internal.control.event.Events;
import io.waypost.controller.internal.control.intent.IntentStore;
import io.waypost.controller.internal.control.loop.ControlLoop;
import io.waypost.controller.internal.control.loop.ControlPlane;
import io.waypost.controller.internal.control.loop.LoopViews;
import io.waypost.controller.internal.control.mode.Modes;
import io.waypost.controller.internal.control.router.RouterListener;
import io.waypost.controller.internal.control.timing.LoopClock;
import io.waypost.controller.internal.control.timing.RightOfWay;
import io.waypost.controller.internal.control.timing.Timing;
import io.waypost.controller.internal.control.topology.SrlgPenalty;
import io.waypost.controller.internal.control.topology.TopologyFeed;
import io.waypost.controller.internal.control.topology.Vocabulary;
import io.waypost.controller.internal.formats.config.Settings;
import io.waypost.controller.internal.formats.files.Quoting;
import io.waypost.controller.internal.formats.files.Value;
import io.waypost.controller.internal.platform.leadership.Leadership;
import io.waypost.db.internal.WriteBehindQueue;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/** Wires the control loop into the controller. */
@Configuration(proxyBeanMethods = false)
class LoopBeans {
  private static final Logger LOG = LoggerFactory.getLogger(LoopBeans.class);

  @Bean
  Modes modes(IntentStore intent, Settings settings) {
    return new Modes(intent, settings.find(Modes.AT_START).orElse(null));
  }

  @Bean
  ControlPlane controlPlane(
      Settings settings,
      LoopThreads threads,
      RightOfWay rightOfWay,
      Events events,
      BackgroundWriter writer,
      TopologyFeed topology,
      Vocabulary vocabulary,
      IntentStore intent,
      WriteBehindQueue storage,
      Leadership leadership,
      Modes modes,
      MeterRegistry meters) {
    var plane =
        new ControlPlane(
            LoopClock.SYSTEM,
            Timing.of(settings),
            threads,
            rightOfWay,
            events,
            writer,
            threads::fault);
    new LoopMetrics(meters).register(plane, events, threads, modes);
    logSafetyNews(events, modes);
    topology.subscribe(plane::setTopology);
    intent.subscribe(SrlgPenalty.KIND, change -> plane.setSrlgPenalties(vocabulary::srlgPenalties));
    LspArchive.connect(plane, storage);
    // Load stored intent first: it tells the loop what an earlier controller may have sent.
    plane.follow(intent);
    modes.subscribe(plane::setMode);
    leadership.subscribe(role -> plane.setActive(role == Leadership.Role.ACTIVE));
    threads.start(plane.loop());
    ControlLoop.await(plane.loop().call(context -> true));
    SqlViews.connect(plane, topology, intent, storage);
    return plane;
  }

  private static void logSafetyNews(Events events, Modes modes) {
    events.subscribe(
        event -> {
          if (event.type() == Event.Type.TOPOLOGY_HOLD) {
            LOG.warn("Topology hold: {}", Quoting.printable(event.cause()));
          }
        });
    modes.subscribe(
        now -> {
          if (!now.equals(Modes.InForce.DEFAULT)) {
            LOG.info("The mode is {}", Value.spell(now.mode()));
          }
        });
  }

  @Bean
  ControlLoop controlLoop(ControlPlane plane) {
    return plane.loop();
  }

  @Bean
  LoopViews loopViews(ControlPlane plane) {
    return plane.views();
  }

  @Bean
  RouterListener routerListener(ControlPlane plane) {
    return plane.routers();
  }
}
