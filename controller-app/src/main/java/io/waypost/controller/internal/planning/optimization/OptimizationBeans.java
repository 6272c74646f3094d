package io.waypost.controller.internal.planning.optimization;

import io.waypost.controller.internal.control.intent.IntentStore;
import io.waypost.controller.internal.control.loop.ControlLoop;
import java.time.Duration;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.springframework.beans.factory.DisposableBean;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/** Wires optimisation into the controller. */
@Configuration(proxyBeanMethods = false)
class OptimizationBeans implements DisposableBean {
  private static final Duration RELIEF_TIME_LIMIT = Duration.ofSeconds(2);

  /** At most two at a time: an operator's plan and that of congestion relief. */
  private final ExecutorService planners =
      Executors.newCachedThreadPool(
          work -> {
            var thread = new Thread(work, "waypost-planner");
            thread.setDaemon(true);
            return thread;
          });

  @Bean
  Optimizations optimizations(ControlLoop loop, Measurements samples) {
    return new Optimizations(loop, samples, planners);
  }

  @Bean
  CongestionRelief congestionRelief(
      ControlLoop loop, Optimizations optimizations, IntentStore intent) {
    var relief = new CongestionRelief(loop, optimizations, intent, planners, RELIEF_TIME_LIMIT);
    ControlLoop.await(relief.start());
    return relief;
  }

  @Override
  public void destroy() {
    planners.shutdownNow();
  }
}
