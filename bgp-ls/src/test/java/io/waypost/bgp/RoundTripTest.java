package io.waypost.bgp;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class RoundTripTest {
  @Property(seed = "1", tries = 1500)
  void aMessageComesBackAsItWas(@ForAll long seed) throws BgpException {
    var random = new RandomMessages(seed);
    WireFormat format = random.format();
    BgpMessage message = random.message(format);

    assertThat(BgpCodec.decode(BgpCodec.encode(message, format), format)).isEqualTo(message);
  }

  @Property(seed = "1")
  void objectsAndAttributesComeBackAsTheyWere(@ForAll long seed) {
    var random = new RandomMessages(seed);
    LinkStateObject object = random.object();
    List<LinkStateTlv> tlvs = random.tlvs();

    assertThat(object.nlri().object()).isEqualTo(object);
    assertThat(LinkStateAttribute.of(tlvs).tlvs()).isEqualTo(tlvs);
  }

  @Property(seed = "1", tries = 3000)
  void aDamagedMessageGivesOnlyTheCodecsOwnError(@ForAll long seed) {
    var messages = new RandomMessages(seed);
    WireFormat format = messages.format();
    byte[] bytes = BgpCodec.encode(messages.message(format), format);
    var random = new Random(seed);
    for (int i = 0; i < 3; i++) {
      bytes[18 + random.nextInt(bytes.length - 18)] = (byte) random.nextInt(256);
    }

    DecoderFuzzTest.check(bytes);
  }
}
