package io.waypost.controller.internal.serve;

import io.waypost.controller.internal.config.Settings;
import io.waypost.controller.internal.intent.IntentStore;
import io.waypost.controller.internal.leadership.Leadership;
import io.waypost.controller.internal.transport.AllowList;
import io.waypost.controller.internal.transport.EventLoops;
import io.waypost.db.internal.WriteBehind;
import java.time.Clock;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.context.annotation.Bean;

/** The root of the context: it finds each feature's configuration, and makes what they share. */
@SpringBootApplication(
    scanBasePackages = "io.waypost.controller.internal",
    proxyBeanMethods = false)
class SharedBeans {
  @Bean
  Clock clock() {
    return Clock.systemUTC();
  }

  @Bean
  EventLoops eventLoops() {
    return new EventLoops();
  }

  @Bean
  AllowList allowList(Settings settings) {
    return new AllowList(settings.get(AllowList.ALLOW));
  }

  @Bean
  IntentStore intentStore(Clock clock) {
    return IntentStore.inMemory(clock);
  }

  @Bean
  WriteBehind writeBehind() {
    return WriteBehind.discarding();
  }

  @Bean
  Leadership leadership() {
    return Leadership.alwaysActive();
  }
}
