package io.waypost.controller.internal.app.serve;

import io.waypost.controller.internal.control.mode.Mode;
import io.waypost.controller.internal.control.mode.Modes;
import io.waypost.controller.internal.formats.failure.Refusal;
import io.waypost.controller.internal.planning.automation.Meshes;
import io.waypost.controller.internal.planning.automation.Resizer;
import io.waypost.controller.internal.platform.leadership.Leadership;
import io.waypost.db.internal.Ticker;
import java.time.Duration;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;

/**
 * Runs templates and auto-bandwidth, and stores the mode given at start, on the active controller.
 */
@Configuration(proxyBeanMethods = false)
@Import({Meshes.class, Resizer.class})
class AutomationBeans {
  private static final Logger LOG = LoggerFactory.getLogger(AutomationBeans.class);
  private static final Duration PAUSE = Duration.ofMillis(500);

  @Bean
  Ticker automation(Meshes meshes, Resizer resizer, Leadership leadership, Modes modes) {
    leadership.subscribe(
        role -> {
          meshes.startAfresh();
          resizer.startAfresh();
        });
    return new Ticker(
        "waypost-automation",
        PAUSE,
        () -> {
          try {
            if (leadership.isActive()) {
              modes.storeIfDue();
              if (modes.current() == Mode.ACTIVE) {
                resizer.advance();
              }
              meshes.advance();
            }
          } catch (Refusal e) {
            LOG.debug("Templates and auto-bandwidth wait: {}", e.getMessage());
          }
        });
  }
}
