package io.waypost.controller.internal.app.serve;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import io.waypost.controller.internal.formats.config.Setting;
import io.waypost.controller.internal.formats.config.Settings;
import org.slf4j.LoggerFactory;
import org.slf4j.bridge.SLF4JBridgeHandler;
import org.springframework.boot.logging.LoggingSystem;

/** One log on standard error, set up by logback.xml for every command alike. */
public final class Logging {
  /** How much is logged. */
  public enum Detail {
    ERROR,
    WARN,
    INFO,
    DEBUG
  }

  public static final Setting<Detail> LOG_LEVEL =
      Setting.choice("log-level", Detail.class, "error, warn, info or debug.").orElse("info");

  public static synchronized void configure(Settings settings) {
    System.setProperty(LoggingSystem.SYSTEM_PROPERTY, LoggingSystem.NONE);
    if (LoggerFactory.getLogger("io.waypost") instanceof Logger ours) {
      ours.setLevel(Level.toLevel(settings.get(LOG_LEVEL).name()));
    }
    if (!SLF4JBridgeHandler.isInstalled()) {
      SLF4JBridgeHandler.removeHandlersForRootLogger();
      SLF4JBridgeHandler.install();
    }
  }
}
