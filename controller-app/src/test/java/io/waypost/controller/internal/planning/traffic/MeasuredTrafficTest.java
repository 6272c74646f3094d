package io.waypost.controller.internal.planning.traffic;

import static org.assertj.core.api.Assertions.assertThat;

import io.waypost.controller.internal.control.timing.ManualClock;
import io.waypost.engine.topology.Link;
import io.waypost.lab.internal.Drawing;
import java.time.Duration;
import java.time.Instant;
import java.util.OptionalLong;
import org.junit.jupiter.api.Test;

class MeasuredTrafficTest {
  private final ManualClock clock = new ManualClock(Instant.EPOCH);
  private final MeasuredTraffic traffic = new MeasuredTraffic(clock, Duration.ofMinutes(15));
  private final Link link = Drawing.of("A-B:10").link(0);

  private OptionalLong count(int secondsLater, long octets) {
    clock.advance(Duration.ofSeconds(secondsLater));
    assertThat(traffic.take(link, new Reading.Counter(clock.instant(), octets))).isEmpty();
    return traffic.ofLink(link.id());
  }

  @Test
  void aCounterGivesTheBitsOfItsDifferenceOverTheTimeBetween() {
    assertThat(count(0, 1000)).isEmpty();
    assertThat(count(10, 2000)).hasValue(800);
  }

  @Test
  void aCounterThatWasResetIsNoBurst() {
    count(0, 1000);
    count(10, 2000);

    assertThat(count(10, 5)).hasValue(800);
    assertThat(count(10, 15)).hasValue(8);
  }

  @Test
  void aCounterGoesOnPastTheSignBit() {
    count(0, Long.MAX_VALUE);
    assertThat(count(1, Long.MIN_VALUE + 9)).hasValue(80);
  }

  @Test
  void aMeasurementExpiresAndALateOneIsIgnored() {
    clock.advance(Duration.ofSeconds(5));
    traffic.take(link, new Reading.Rate(clock.instant(), 7));

    assertThat(traffic.take(link, new Reading.Rate(Instant.EPOCH, 9))).isPresent();
    assertThat(traffic.ofLink(link.id())).hasValue(7);
    clock.advance(Duration.ofMinutes(16));
    assertThat(traffic.ofLink(link.id())).isEmpty();
  }
}
