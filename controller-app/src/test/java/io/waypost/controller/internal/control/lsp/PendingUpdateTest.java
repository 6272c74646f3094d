package io.waypost.controller.internal.control.lsp;

import static org.assertj.core.api.Assertions.assertThat;

import io.waypost.controller.internal.control.lsp.PendingUpdate.Event;
import io.waypost.controller.internal.control.lsp.PendingUpdate.State;
import io.waypost.engine.topology.Addresses;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class PendingUpdateTest {
  private final PendingUpdate update = new PendingUpdate(new Router(Addresses.of("192.0.2.1")));

  @ParameterizedTest
  @CsvSource({
    "SENT CONFIRMED, IDLE, 0",
    "SENT FAILED, BACKING_OFF, 1",
    "SENT FAILED BACKOFF_EXPIRED SENT FAILED, BACKING_OFF, 2",
    "SENT FAILED RESET, IDLE, 0",
    "SENT RESET, AWAITING, 0",
    "SENT TIMED_OUT, BACKING_OFF_IN_DOUBT, 1",
    "SENT TIMED_OUT CONFIRMED, IDLE, 0",
    "SENT TIMED_OUT BACKOFF_EXPIRED SENT, AWAITING_IN_DOUBT, 1",
    "SENT TIMED_OUT BACKOFF_EXPIRED SENT FAILED BACKOFF_EXPIRED, IN_DOUBT, 2",
    "SENT TIMED_OUT SUPERSEDED, BACKING_OFF, 1",
    "SENT SESSION_LOST, IN_DOUBT, 0",
    "SESSION_LOST, IDLE, 0",
    "POSTPONED, BACKING_OFF, 0",
    "REPLY_SENT SESSION_LOST, REPLIED, 0"
  })
  void eventsLeadToAState(String events, State state, int failures) {
    Stream.of(events.split(" ")).map(Event::valueOf).forEach(update::on);

    assertThat(update.state()).isEqualTo(state);
    assertThat(update.failures()).isEqualTo(failures);
  }

  @ParameterizedTest
  @EnumSource(State.class)
  void noFailureLetsAMessageBeRepeatedAtOnce(State before) {
    assertThat(PendingUpdate.next(before, Event.FAILED))
        .isIn(State.BACKING_OFF, State.BACKING_OFF_IN_DOUBT);
  }
}
