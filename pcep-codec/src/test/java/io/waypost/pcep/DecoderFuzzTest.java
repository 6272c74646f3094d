package io.waypost.pcep;

import static org.assertj.core.api.Assertions.assertThat;

import com.code_intelligence.jazzer.junit.FuzzTest;
import java.nio.ByteBuffer;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;

/** Run it with {@code JAZZER_FUZZ=1 ./mvnw -pl pcep-codec test -Dtest=DecoderFuzzTest}. */
@EnabledIfEnvironmentVariable(
    named = "JAZZER_FUZZ",
    matches = "1",
    disabledReason = "fuzzing takes ten minutes")
class DecoderFuzzTest {
  @FuzzTest(maxDuration = "10m")
  void decode(byte[] input) {
    // With a good header most of the time goes into the objects.
    if (input.length >= 4 && (input[0] & 1) == 0) {
      input = input.clone();
      ByteBuffer.wrap(input).put(0, (byte) 0x20).putShort(2, (short) input.length);
    }
    holdsFor(input);
  }

  /**
   * Only the codec's own error may come; what is read can be judged, answered and written again.
   */
  static void holdsFor(byte[] input) {
    Message message;
    try {
      message = PcepCodec.decode(input);
    } catch (PcepException refused) {
      assertThat(refused.getMessage()).isNotBlank();
      return;
    }
    Grammar.check(message, objectClass -> false)
        .refusals()
        .forEach(refusal -> PcepCodec.encode(refusal.reply()));
    try {
      assertThat(PcepCodec.decode(PcepCodec.encode(message))).isEqualTo(message);
    } catch (PcepException e) {
      throw new AssertionError("our own encoding is refused", e);
    }
  }
}
