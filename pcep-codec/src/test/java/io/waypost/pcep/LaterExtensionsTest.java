package io.waypost.pcep;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Bytes laid out by hand from the RFCs' figures. */
class LaterExtensionsTest {
  private static Entry decode(int type, String objects) throws PcepException {
    String body = objects.replace(" ", "");
    return PcepCodec.decode(
            HexFormat.of().parseHex("20%02x%04x".formatted(type, 4 + body.length() / 2) + body))
        .entries()
        .get(0);
  }

  @Test
  void theSrAlgorithmTlvOfRfc9933() throws PcepException {
    String lspa = "0910001c 00000000 00000000 00000000 07070000 00420004 00000180";
    Entry report = decode(10, "20100008 00001001" + lspa);
    assertThat(report.get(Lspa.class).tlvs()).containsExactly(new Tlv.SrAlgorithm(128, true));
    assertThat(HexFormat.of().formatHex(PcepCodec.encode(Message.PcRpt.of(report))))
        .endsWith(lspa.replace(" ", ""));
  }

  @Test
  void aSegmentWithTheAlgorithmFlagKeepsItsLabel() throws PcepException {
    Entry report =
        decode(10, "20100008 00001001 07100018 240c0019 04268000 00000080 24080009 03e89000");
    assertThat(report.get(Route.Ero.class).hops())
        .containsExactly(Hop.Sr.label(17000, null), Hop.Sr.label(16009, null));
  }

  @Test
  void srv6OfferedBesideTheOtherCapabilities() throws PcepException {
    OpenObject open =
        decode(1, "0110001c 201e7801 001a0004 0000000a 001b0006 00000000 2c0caa55")
            .get(OpenObject.class);
    assertThat(open.setupTypes()).containsExactly(0, 1, 3);
    assertThat(open.srv6Capability().depths())
        .isEqualTo(List.of(new Tlv.Srv6Capability.Depth(44, 12)));
  }

  @Test
  void theNodeOfAnErrorSpec() {
    assertThat(new Tlv.RsvpError(Octets.ofHex("000c0601c000020200010002")).node().getHostAddress())
        .isEqualTo("192.0.2.2");
    assertThat(
            new Tlv.RsvpError(Octets.ofHex("0018060220010db800000000000000000000000200010002"))
                .node()
                .getHostAddress())
        .isEqualTo("2001:db8:0:0:0:0:0:2");
    for (String other : List.of("", "000c06", "000c0601c000", "000cc201c000020200010002")) {
      assertThat(new Tlv.RsvpError(Octets.ofHex(other)).node()).isNull();
    }
  }
}
