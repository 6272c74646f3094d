package io.waypost.controller.internal.planning.traffic;

import io.waypost.controller.internal.formats.config.Settings;
import io.waypost.db.internal.Ticker;
import java.time.Clock;
import java.time.Duration;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/** Wires measured traffic into the controller. */
@Configuration(proxyBeanMethods = false)
class TrafficBeans {
  @Bean
  MeasuredTraffic measuredTraffic(Clock clock, Settings settings) {
    return new MeasuredTraffic(clock, settings.get(MeasuredTraffic.MAX_AGE));
  }

  @Bean
  Ticker trafficPruner(MeasuredTraffic traffic) {
    return new Ticker("waypost-traffic", Duration.ofMinutes(1), traffic::forgetExpired);
  }
}
