package io.waypost.pcep;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class RoundTripTest {
  @Property(tries = 2000, seed = "5440")
  void everyMessageComesBackAsItWent(@ForAll long seed) throws PcepException {
    Message message = new RandomMessages(seed).message();

    assertThat(PcepCodec.decode(PcepCodec.encode(message))).isEqualTo(message);
  }

  @Property(tries = 2000, seed = "8231")
  void damageIsRefusedOrReadTheSameWayTwice(@ForAll long seed) {
    var random = new Random(seed);
    byte[] bytes = PcepCodec.encode(new RandomMessages(seed).message());
    for (int i = 0; i < 4; i++) {
      bytes[4 + random.nextInt(bytes.length - 4)] =
          (byte) (random.nextBoolean() ? random.nextInt() : random.nextInt(48));
      DecoderFuzzTest.holdsFor(bytes);
    }
  }
}
