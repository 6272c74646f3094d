package io.waypost.controller.internal.platform.access;

import io.waypost.controller.internal.control.intent.IntentStore;
import io.waypost.controller.internal.formats.config.Settings;
import java.time.Clock;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

@Configuration(proxyBeanMethods = false)
class AccessBeans {
  @Bean
  Tokens tokens(IntentStore store, AdminToken admin, Clock clock) {
    return new Tokens(store, admin, clock);
  }

  @Bean
  Callers callers(Tokens tokens, Settings settings) {
    return new Callers(
        tokens, settings.isGiven(AccessSettings.OIDC_ISSUER) ? new Oidc(settings) : null);
  }

  @Bean
  ComputeBudget computeBudget(Settings settings) {
    return new ComputeBudget(
        settings.get(AccessSettings.COMPUTE_BUDGET),
        Runtime.getRuntime().availableProcessors(),
        System::nanoTime);
  }
}
