package io.waypost.controller.internal.app.serve;

import io.micrometer.core.instrument.MeterRegistry;
import io.waypost.controller.internal.control.event.Events;
import io.waypost.controller.internal.control.intent.IntentStore;
import io.waypost.controller.internal.control.loop.ControlLoop;
import io.waypost.controller.internal.control.router.RouterListener;
import io.waypost.controller.internal.control.timing.LoopClock;
import io.waypost.controller.internal.control.timing.Timing;
import io.waypost.controller.internal.control.topology.Reservations;
import io.waypost.controller.internal.control.topology.SrlgPenalty;
import io.waypost.controller.internal.control.topology.TopologyFeed;
import io.waypost.controller.internal.control.topology.Vocabulary;
import io.waypost.controller.internal.formats.config.Settings;
import io.waypost.controller.internal.platform.leadership.Leadership;
import io.waypost.db.internal.RightOfWay;
import io.waypost.db.internal.WriteBehind;
import java.time.Clock;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.DependsOn;

/** Wires the control loop into the controller. */
@Configuration(proxyBeanMethods = false)
class LoopBeans {
  @Bean
  Events events(Clock clock) {
    return new Events(clock);
  }

  @Bean
  BackgroundWriter backgroundWriter(IntentStore store, Leadership leadership) {
    return new BackgroundWriter(store, leadership);
  }

  /** The loop stops before what it writes to does. */
  @Bean
  @DependsOn({"backgroundWriter", "writeBehind"})
  LoopThreads loopThreads(RightOfWay rightOfWay) {
    return new LoopThreads(rightOfWay);
  }

  @Bean
  ControlLoop controlLoop(
      Settings settings,
      LoopThreads threads,
      Events events,
      BackgroundWriter writer,
      TopologyFeed topology,
      Vocabulary vocabulary,
      IntentStore intent,
      WriteBehind storage,
      Leadership leadership,
      MeterRegistry meters) {
    var loop =
        new ControlLoop(
            LoopClock.SYSTEM,
            Timing.of(settings),
            threads,
            events,
            writer,
            threads::wake,
            threads::fault);
    LoopMetrics.register(meters, loop, threads);
    topology.subscribe(loop::setTopology);
    intent.subscribe(SrlgPenalty.KIND, change -> loop.setSrlgPenalties(vocabulary::srlgPenalties));
    LspArchive.connect(loop, storage);
    // Stored intent comes first: the loop knows by that what an earlier controller may have sent.
    loop.follow(intent);
    leadership.subscribe(role -> loop.setActive(role == Leadership.Role.ACTIVE));
    threads.start(loop);
    ControlLoop.await(loop.call(() -> true));
    return loop;
  }

  @Bean
  RouterListener routerListener(ControlLoop loop) {
    return loop.routers();
  }

  @Bean
  Reservations reservations(ControlLoop loop) {
    return loop.parts().ledger::reservedBps;
  }
}
