package io.waypost.bgp;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class LinkNumbersTest {
  private static LinkStateTlv read(String hex) {
    return LinkStateAttribute.of(Octets.ofHex(hex).toByteArray()).tlvs().get(0);
  }

  private static long acrossTheWire(long bps) {
    var sent = LinkStateAttribute.of(List.of(new LinkTlv.MaxBandwidth(bps)));
    return ((LinkTlv.MaxBandwidth) sent.tlvs().get(0)).bps();
  }

  @Test
  void aHundredGigabitsStayAHundred() {
    assertThat(read("04410004503a43b7")).isEqualTo(new LinkTlv.MaxBandwidth(100_000_000_000L));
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
