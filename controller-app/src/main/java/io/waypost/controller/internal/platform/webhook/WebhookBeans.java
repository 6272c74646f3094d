package io.waypost.controller.internal.platform.webhook;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.waypost.controller.internal.control.intent.IntentStore;
import io.waypost.controller.internal.platform.history.History;
import io.waypost.controller.internal.platform.leadership.Leadership;
import io.waypost.db.internal.WriteBehind;
import java.time.Clock;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/** Wires webhooks into the controller. */
@Configuration(proxyBeanMethods = false)
class WebhookBeans {
  @Bean
  Webhooks webhooks(
      IntentStore store,
      History history,
      WriteBehind storage,
      Leadership leadership,
      Clock clock,
      MeterRegistry meters) {
    var webhooks = new Webhooks(store, history, storage, leadership, clock);
    Gauge.builder("waypost.webhooks.failing", webhooks::failing)
        .description("Webhooks whose last delivery failed")
        .register(meters);
    return webhooks;
  }
}
