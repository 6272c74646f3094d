package io.waypost.controller.internal.platform.history;

import io.waypost.controller.internal.formats.config.Setting;
import io.waypost.controller.internal.formats.config.Values;
import java.time.Duration;
import java.util.List;

/** How much history is kept. */
public final class HistorySettings {
  static final Setting<Duration> MAX_AGE =
      Setting.of("history-age", "TIME", HistorySettings::age, "How long events are kept.")
          .orElse("30d");

  static final Setting<Long> MAX_EVENTS =
      Setting.whole("history-events", 100, 20_000_000, "How many events are kept at most.")
          .orElse("1000000");

  public static final List<Setting<?>> ALL = List.of(MAX_AGE, MAX_EVENTS);

  private HistorySettings() {}

  private static Duration age(String text) {
    Duration age = Values.duration(text);
    if (age.toMinutes() < 1 || age.toDays() > 3650) {
      throw new IllegalArgumentException("expected a time from 1m to 3650d");
    }
    return age;
  }
}
