package io.waypost.bgp;

import static org.assertj.core.api.Assertions.assertThat;

import com.code_intelligence.jazzer.junit.FuzzTest;
import io.waypost.bgp.BgpMessage.Update;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.params.provider.MethodSource;

/** With JAZZER_FUZZ=1, fuzzes the decoder for ten minutes. Without, it is too slow to start. */
@EnabledIfEnvironmentVariable(named = "JAZZER_FUZZ", matches = ".+")
class DecoderFuzzTest {
  static Stream<byte[]> seeds() {
    return IntStream.range(0, 200)
        .mapToObj(
            seed -> {
              var random = new RandomMessages(seed * 7919L);
              WireFormat format = random.format();
              byte[] whole = BgpCodec.encode(random.message(format), format);
              return Arrays.copyOfRange(whole, 18, whole.length);
            });
  }

  /** The input is a type and a body, so that no effort goes into the marker and length. */
  @MethodSource("seeds")
  @FuzzTest(maxDuration = "10m")
  void decode(byte[] input) {
    if (input != null && input.length <= 0xffff - 18) {
      check(
          new Output()
              .unsigned(8, -1)
              .unsigned(8, -1)
              .u16(18 + input.length)
              .bytes(input)
              .toByteArray());
    }
  }

  /** A message is refused with a NOTIFICATION, or all of it can be read and written again. */
  static void check(byte[] bytes) {
    BgpMessage message;
    try {
      message = BgpCodec.decode(bytes);
    } catch (BgpException e) {
      assertThat(BgpCodec.encode(e.notification(), WireFormat.DEFAULT)).hasSizeGreaterThan(20);
      return;
    }
    if (message instanceof BgpMessage.Notification notification) {
      assertThat(notification.meaning()).isNotEmpty();
    } else if (message instanceof Update update) {
      for (Route route : update.announced()) {
        if (route.nlri() instanceof LinkStateNlri nlri) {
          assertThat(nlri.object().nlri().object()).isEqualTo(nlri.object());
        }
      }
      LinkStateAttribute attribute = update.attributes().linkState();
      if (attribute != null && attribute.length() < 0x8000) {
        assertThat(LinkStateAttribute.of(attribute.tlvs()).tlvs()).isEqualTo(attribute.tlvs());
      }
    }
  }
}
