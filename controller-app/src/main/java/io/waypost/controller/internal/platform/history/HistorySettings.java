package io.waypost.controller.internal.platform.history;

import io.waypost.controller.internal.formats.config.Setting;
import java.time.Duration;
import java.util.List;

/** How much history is kept. */
public final class HistorySettings {
  static final Setting<Duration> MAX_AGE =
      Setting.duration("history-age", "1m", "3650d", "How long events are kept.").orElse("30d");

  static final Setting<Long> MAX_EVENTS =
      Setting.whole("history-events", 100, 20_000_000, "How many events are kept at most.")
          .orElse("1000000");

  public static final List<Setting<?>> ALL = List.of(MAX_AGE, MAX_EVENTS);

  private HistorySettings() {}
}
