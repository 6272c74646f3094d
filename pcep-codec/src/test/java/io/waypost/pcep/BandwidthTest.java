package io.waypost.pcep;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.api.Test;

class BandwidthTest {
  private static long acrossTheWire(long bps) {
    return Bandwidth.ofBitsPerSecond(bps).bitsPerSecond();
  }

  @Test
  void aHundredGigabitsStayAHundred() {
    assertThat(new Bandwidth(Float.intBitsToFloat(0x503a43b7), false).bitsPerSecond())
        .isEqualTo(100_000_000_000L);
    assertThat(new Bandwidth(Float.MAX_VALUE, false).bitsPerSecond()).isEqualTo(Long.MAX_VALUE);
  }

  @Test
  void roundDecimalsAndRoundBinaryNumbersSurviveTheFloat() {
    for (long digits = 0; digits < 10_000; digits++) {
      for (long unit : new long[] {1_000, 1_000_000, 1_000_000_000}) {
        assertThat(acrossTheWire(digits * unit)).isEqualTo(digits * unit);
      }
    }
    for (long count = 1; count <= 400; count++) {
      assertThat(acrossTheWire(count << 30)).isEqualTo(count << 30);
    }
    assertThat(acrossTheWire(123_457_000_000L)).isEqualTo(123_457_000_000L);
  }

  @Test
  void anyOtherIsSentOnAsTheSameFloat() {
    var random = new Random(2);
    for (int i = 0; i < 5_000; i++) {
      long bps = random.nextLong(1L << random.nextInt(1, 59));
      assertThat((float) acrossTheWire(bps)).isEqualTo((float) bps);
    }
  }
}
