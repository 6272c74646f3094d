package io.waypost.controller.internal.control.timing;

import static io.waypost.controller.internal.control.timing.RightOfWay.Work.HISTORY;
import static io.waypost.controller.internal.control.timing.RightOfWay.Work.REPORTS;
import static io.waypost.controller.internal.control.timing.RightOfWay.Work.WRITE_BEHIND;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class RightOfWayTest {
  private final ManualClock clock = new ManualClock(Instant.EPOCH);
  private final RightOfWay rightOfWay = new RightOfWay(clock);

  @Test
  void reroutesHoldReportsBackForOneSecondAndWritersForTwo() {
    rightOfWay.update(true, false);
    assertThat(heldAfter(999, true, false)).containsExactly(REPORTS, HISTORY, WRITE_BEHIND);
    assertThat(heldAfter(1000, true, false)).containsExactly(HISTORY, WRITE_BEHIND);
    assertThat(heldAfter(1, true, false)).isEmpty();
  }

  @Test
  void aFloodOutlastsTheGapsBetweenItsWaves() {
    rightOfWay.update(false, true);
    assertThat(heldAfter(999, false, false)).containsExactly(WRITE_BEHIND);
    assertThat(heldAfter(1, false, false)).isEmpty();
  }

  @Test
  void anEndlessFloodStopsHoldingWritersBack() {
    rightOfWay.update(false, true);
    assertThat(heldAfter(19_999, false, true)).containsExactly(WRITE_BEHIND);
    assertThat(heldAfter(1, false, true)).isEmpty();
  }

  private Stream<RightOfWay.Work> heldAfter(long millis, boolean rerouting, boolean flooded) {
    clock.advance(Duration.ofMillis(millis));
    rightOfWay.update(rerouting, flooded);
    return Stream.of(RightOfWay.Work.values()).filter(rightOfWay::holdsBack);
  }
}
