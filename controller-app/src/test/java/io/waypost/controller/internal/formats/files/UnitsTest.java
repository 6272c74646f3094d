package io.waypost.controller.internal.formats.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UnitsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          10G | 10000000000
          250m | 250000000
          2.5 Gbit/s | 2500000000
          2,5Gbps | 2500000000
          1.500G | 1500000000
          0,125G | 125000000
          1,500,000 | 1500000
          1.500.000,4 | 1500000
          1 500 000 | 1500000
          1'500 kb/s | 1500000
          1,5E+09 | 1500000000
          64000 | 64000
          """)
  void readsBandwidth(String text, long bps) {
    assertThat(Units.bandwidthBps(text)).isEqualTo(bps);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          1,500G | could mean 1500G or 1.5G
          10GB | bytes or bits
          -1G | negative
          1e30 | too large
          5ms | not a bandwidth
          1,50,0 | not a bandwidth
          NaN | not a bandwidth
          """)
  void refusesWhatIsNoBandwidthOrCouldBeTwo(String text, String cause) {
    assertThatThrownBy(() -> Units.bandwidthBps(text)).hasMessageContaining(cause);
  }

  @ParameterizedTest
  @CsvSource({"5ms,5000", "0.5 s,500000", "250µs,250", "900,900", "2h,7200000000"})
  void readsTime(String text, long us) {
    assertThat(Units.microseconds(text, 1, Notation.DECIMAL_POINT)).isEqualTo(us);
  }

  @Test
  void showsThreeDigits() {
    assertThat(Stream.of(0L, 999L, 999_600L, 8L << 30, 400_000_000_000L).map(Units::showBandwidth))
        .containsExactly("0", "999", "1M", "8.59G", "400G");
    assertThat(Stream.of(900L, 12_449L, 2_000_000L).map(Units::showMicroseconds))
        .containsExactly("900us", "12.4ms", "2s");
  }
}
