package io.waypost.controller.internal.platform.leadership;

import static io.waypost.controller.internal.platform.leadership.Leadership.Role.ACTIVE;
import static io.waypost.controller.internal.platform.leadership.Leadership.Role.STANDBY;
import static org.assertj.core.api.Assertions.assertThat;

import io.waypost.db.internal.Lease;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class MandateTest {
  private static final long MILLI = 1_000_000;

  /** Near the end of the range, where a comparison that ignores overflow would fail. */
  private long now = Long.MAX_VALUE - 2000 * MILLI;

  private final Mandate mandate = new Mandate(() -> now);
  private final List<Leadership.Role> heard = new ArrayList<>();

  @BeforeEach
  void subscribe() {
    mandate.subscribe(heard::add);
  }

  @Test
  void theRightEndsWithTheLeaseEvenIfNoThreadRuns() {
    grant(false);
    now += 2999 * MILLI;
    assertThat(mandate.isActive()).isTrue();

    now += MILLI;

    assertThat(mandate.isActive()).isFalse();
  }

  @Test
  void subscribersHearOfEveryLapseBeforeTheRightReturns() {
    grant(false);
    now += 3000 * MILLI;

    grant(false);

    assertThat(heard).containsExactly(STANDBY, ACTIVE, STANDBY, ACTIVE);
  }

  @Test
  void oneOfAPairStopsWithoutTheDatabase() {
    grant(false);

    runWithoutTheDatabase(3100);

    assertThat(heard).containsExactly(STANDBY, ACTIVE, STANDBY);
    assertThat(mandate.epoch()).isEqualTo(Lease.NOT_HELD);
  }

  @Test
  void aLoneControllerGoesOnUntilChallenged() {
    grant(true);
    runWithoutTheDatabase(60_000);
    assertThat(heard).containsExactly(STANDBY, ACTIVE);

    mandate.resign("challenged");
    runWithoutTheDatabase(60_000);

    assertThat(heard).containsExactly(STANDBY, ACTIVE, STANDBY);
  }

  @Test
  void aLoneControllerThatFreezesHasNoRightOnceTheGraceIsOver() {
    grant(true);
    runWithoutTheDatabase(10_000);
    long lastLook = now;

    now += Mandate.GRACE.toNanos();
    mandate.unchallengedAt(lastLook);
    mandate.unansweredSince(lastLook);

    assertThat(mandate.isActive()).isFalse();
  }

  @Test
  void afterAFreezeItResumesOnlyWhenBothThePortAndTheDatabaseAreSilent() {
    grant(true);
    now += 10_000 * MILLI;

    mandate.unchallengedAt(now);
    assertThat(mandate.isActive()).isFalse();
    mandate.unansweredSince(now);

    assertThat(heard).containsExactly(STANDBY, ACTIVE, STANDBY, ACTIVE);
  }

  @Test
  void aRenewalOvertakenByAChallengeOrAPauseGivesNothing() {
    long ticket = mandate.ticket();
    mandate.resign("challenged");
    mandate.granted(ticket, 1, now + 3000 * MILLI, true);
    mandate.granted(mandate.ticket(), 1, now - MILLI, false);

    assertThat(heard).containsExactly(STANDBY);
  }

  private void grant(boolean alone) {
    mandate.granted(mandate.ticket(), 1, now + 3000 * MILLI, alone);
  }

  private void runWithoutTheDatabase(int millis) {
    for (int passed = 0; passed < millis; passed += 100) {
      now += 100 * MILLI;
      mandate.unchallengedAt(now);
      mandate.unansweredSince(now);
    }
  }
}
