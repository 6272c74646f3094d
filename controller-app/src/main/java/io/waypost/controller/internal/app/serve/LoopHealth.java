package io.waypost.controller.internal.app.serve;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.waypost.controller.internal.formats.config.Settings;
import io.waypost.controller.internal.platform.leadership.Election;
import io.waypost.db.internal.Ticker;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.context.annotation.DependsOn;
import org.springframework.stereotype.Component;

/** Fails liveness and gives up the lease for as long as the control loop does not run. */
@Component
@DependsOn("controlPlane")
final class LoopHealth implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(LoopHealth.class);

  private final LoopThreads threads;
  private final Election election;
  private final LoopWatchdog watchdog;
  private final Ticker checks;
  private volatile boolean up = true;

  LoopHealth(Settings settings, LoopThreads threads, Election election, MeterRegistry meters) {
    this.threads = threads;
    this.election = election;
    this.watchdog = new LoopWatchdog(settings.get(LoopWatchdog.STALL_TIME));
    this.checks = new Ticker("waypost-watchdog", LoopWatchdog.CHECK_EVERY, this::check);
    Gauge.builder("waypost.loop.up", () -> up ? 1 : 0)
        .description("Whether the control loop runs")
        .register(meters);
  }

  boolean isUp() {
    return up;
  }

  private void check() {
    String trouble = watchdog.check(threads.pulse()).orElse(null);
    if (up == (trouble == null)) {
      return;
    }
    up = trouble == null;
    if (up) {
      LOG.warn("The control loop runs again");
    } else {
      LOG.error("Liveness fails and the lease is given up: {}{}", trouble, threads.whereabouts());
    }
    election.setUnfit(trouble);
  }

  @Override
  public void close() {
    checks.close();
  }
}
