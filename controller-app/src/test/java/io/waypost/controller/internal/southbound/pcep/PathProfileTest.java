package io.waypost.controller.internal.southbound.pcep;

import static io.waypost.controller.internal.southbound.pcep.Network.A;
import static io.waypost.controller.internal.southbound.pcep.Network.Z;
import static io.waypost.controller.internal.southbound.pcep.Network.signal;
import static io.waypost.controller.internal.southbound.pcep.Says.STANDARD_OPEN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.waypost.controller.internal.control.router.Association.Policy;
import io.waypost.controller.internal.control.router.Constraints;
import io.waypost.controller.internal.control.router.PceMessage;
import io.waypost.controller.internal.control.router.PolicyAttributes;
import io.waypost.controller.internal.formats.config.Settings;
import io.waypost.controller.internal.formats.failure.Refusal;
import io.waypost.controller.internal.southbound.pcep.objects.PathProfile;
import io.waypost.controller.internal.testing.TestController;
import io.waypost.pcep.Message;
import io.waypost.pcep.Octets;
import io.waypost.pcep.OpenObject;
import io.waypost.pcep.PcepCodec;
import io.waypost.pcep.Tlv;
import io.waypost.pcep.UnknownObject;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What we send of Nokia's PATH-PROFILE. The code points are experimental ones, not Nokia's. */
class PathProfileTest {
  private static final String READING = "class=250 tlv=65504";
  private static final String SENDING = READING + " capability=65520";
  private static final OpenObject OFFERS =
      new OpenObject(
          30,
          120,
          1,
          Stream.concat(
                  STANDARD_OPEN.tlvs().stream(), Stream.of(new Tlv.Unknown(65520, Octets.EMPTY)))
              .toList());

  private static Settings settings(String codePoints) {
    return TestController.settings(
        Stream.of(codePoints.split(" "))
            .map(each -> "--pcep-path-profile-" + each)
            .toArray(String[]::new));
  }

  private static String hex(Message message) {
    return HexFormat.of().formatHex(PcepCodec.encode(message));
  }

  private static String ourOpen(Settings settings) {
    return hex(Message.Open.of(OurOpen.of(30, 120, 1, PathProfile.of(settings))));
  }

  private static String creation(String codePoints, OpenObject open, Policy... profiles) {
    var router = new ScriptedRouter();
    router.settings = settings(codePoints);
    var create =
        new PceMessage.Create(
            1, "gold", A, Z, signal(Constraints.NONE, PolicyAttributes.NONE, profiles));
    return hex(router.connect(open).synchronise().isOrdered(create).get(0));
  }

  @Test
  void ourOpenOffersItOnlyWithAllThreeCodePoints() {
    String plain = ourOpen(Settings.defaults());

    assertThat(ourOpen(settings(READING))).isEqualTo(plain);
    assertThat(ourOpen(settings(SENDING)).substring(16))
        .isEqualTo(plain.substring(16) + "fff0" + "0004" + "00000000");
  }

  @Test
  void aCreationNamesItsProfilesInOneObject() {
    assertThat(creation(SENDING, OFFERS, new Policy(4_000_000_000L, null), new Policy(5, 9L)))
        .endsWith(
            "fa100020"
                + ("ffe00006" + "0000" + "ee6b2800" + "0000")
                + ("ffe0000a" + "0001" + "00000005" + "00000009" + "0000"));
  }

  @Test
  void nothingNamesAProfileUnlessBothOpensOfferIt() {
    String plain = creation(READING, STANDARD_OPEN);

    assertThat(creation(SENDING, OFFERS)).isEqualTo(plain);
    assertThat(creation(SENDING, STANDARD_OPEN, new Policy(5, null))).isEqualTo(plain);
    assertThat(creation(READING, OFFERS, new Policy(5, null))).isEqualTo(plain);
  }

  @Test
  void aTunnelsProfileReachesItsRouter(@TempDir Path folder) throws Exception {
    String network =
        """
        nodes: [{name: A, routerId: 127.0.0.1}, {name: Z, routerId: 192.0.2.9}]
        links: [{from: A, to: Z, bidirectional: true, adjSid: 24001}]
        """;
    try (var pce =
            TestController.start(
                "--topology=" + Files.writeString(folder.resolve("network.yaml"), network),
                "--pcep-sync-pause=0",
                "--pcep-path-profile-class=250",
                "--pcep-path-profile-tlv=65504",
                "--pcep-path-profile-capability=65520");
        var router = new SocketRouter("127.0.0.1", pce.pcep().getPort())) {
      router.establish(OFFERS);
      pce.put("/profiles/7", "{}").ok();
      pce.put("/tunnels/gold", "{'source': 'A', 'destination': 'Z', 'profile': 7}").ok();

      assertThat(router.await(Message.PcInitiate.class).all(UnknownObject.class))
          .containsExactly(new UnknownObject(250, 1, Octets.ofHex("ffe000060000000000070000")));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "class=250, go together",
    "capability=65520, also needs --pcep-path-profile-class",
    "class=250 tlv=1 capability=16, --pcep-path-profile-capability: 16 means something else",
    "class=7 tlv=1 capability=65520, --pcep-path-profile-class: 7 means something else"
  })
  void badCodePointsStopTheStart(String codePoints, String message) {
    assertThatThrownBy(() -> PathProfile.of(settings(codePoints)))
        .isInstanceOf(Refusal.class)
        .hasMessageContaining(message);
  }
}
