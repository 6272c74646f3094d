package io.waypost.controller.internal.platform.history;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class RefusalLogTest {
  private final List<Note> notes = new ArrayList<>();

  @Test
  void aFloodIsCountedAndHidesNoOtherKind() {
    try (var log = new RefusalLog(notes::add, Clock.systemUTC())) {
      for (int i = 0; i < 200; i++) {
        log.record(RefusalLog.Kind.UNAUTHORIZED, "192.0.2." + i / 2, null, "no token");
      }
      log.record(RefusalLog.Kind.FORBIDDEN, "192.0.2.1", "ana", "two\nlines");
      assertThat(notes).hasSize(RefusalLog.MAX_SOURCES + 1);

      log.endPeriod();
      log.record(RefusalLog.Kind.UNAUTHORIZED, "192.0.2.99", null, "no token");
    }

    assertThat(notes.stream().skip(RefusalLog.MAX_SOURCES).map(Note::cause))
        .containsExactly(
            "Refused a request (403) from 192.0.2.1: two?lines",
            "Refused a request (401) 190 more times within a minute, the last time from 192.0.2.99",
            "Refused a request (401) from 192.0.2.99: no token");
  }
}
