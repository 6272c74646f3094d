package io.waypost.db.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class RightOfWayTest {
  private final AtomicLong nanos = new AtomicLong();
  private final RightOfWay rightOfWay = new RightOfWay(nanos::get);

  @Test
  void repairsHoldWritersBackForTwoSecondsAtMost() {
    rightOfWay.claimForRepairs(true);
    pass(1999);
    rightOfWay.claimForRepairs(true);
    assertThat(rightOfWay.isClaimed()).isTrue();

    pass(1);
    assertThat(rightOfWay.isClaimed()).isFalse();
  }

  @Test
  void aFloodOutlastsTheGapsBetweenItsWaves() {
    rightOfWay.claimForReports(true);
    pass(999);
    rightOfWay.claimForReports(false);
    assertThat(rightOfWay.isClaimed()).isTrue();

    pass(1);
    rightOfWay.claimForReports(false);
    assertThat(rightOfWay.isClaimed()).isFalse();
  }

  @Test
  void anEndlessFloodStopsHoldingWritersBack() {
    for (int second = 0; second < 30; second++) {
      rightOfWay.claimForReports(true);
      assertThat(rightOfWay.isClaimed()).isEqualTo(second < 20);
      pass(1000);
    }
  }

  private void pass(long millis) {
    nanos.addAndGet(Duration.ofMillis(millis).toNanos());
  }
}
