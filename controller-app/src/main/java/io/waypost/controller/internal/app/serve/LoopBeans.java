package io.waypost.controller.internal.app.serve;

import io.micrometer.core.instrument.MeterRegistry;
import io.waypost.controller.internal.control.event.Events;
import io.waypost.controller.internal.control.intent.IntentStore;
import io.waypost.controller.internal.control.loop.ControlLoop;
import io.waypost.controller.internal.control.loop.ControlPlane;
import io.waypost.controller.internal.control.loop.LoopViews;
import io.waypost.controller.internal.control.router.RouterListener;
import io.waypost.controller.internal.control.timing.LoopClock;
import io.waypost.controller.internal.control.timing.RightOfWay;
import io.waypost.controller.internal.control.timing.Timing;
import io.waypost.controller.internal.control.topology.SrlgPenalty;
import io.waypost.controller.internal.control.topology.TopologyFeed;
import io.waypost.controller.internal.control.topology.Vocabulary;
import io.waypost.controller.internal.formats.config.Settings;
import io.waypost.controller.internal.platform.leadership.Leadership;
import io.waypost.db.internal.WriteBehindQueue;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/** Wires the control loop into the controller. */
@Configuration(proxyBeanMethods = false)
class LoopBeans {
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
    new LoopMetrics(meters).register(plane, events, threads);
    topology.subscribe(plane::setTopology);
    intent.subscribe(SrlgPenalty.KIND, change -> plane.setSrlgPenalties(vocabulary::srlgPenalties));
    LspArchive.connect(plane, storage);
    // Load stored intent first: it tells the loop what an earlier controller may have sent.
    plane.follow(intent);
    leadership.subscribe(role -> plane.setActive(role == Leadership.Role.ACTIVE));
    threads.start(plane.loop());
    ControlLoop.await(plane.loop().call(context -> true));
    SqlViews.connect(plane, topology, intent, storage);
    return plane;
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
