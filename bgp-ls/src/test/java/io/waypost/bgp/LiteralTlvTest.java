package io.waypost.bgp;

import static io.waypost.bgp.Wire.bytes;
import static io.waypost.bgp.Wire.ip;
import static io.waypost.bgp.Wire.tlv;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.waypost.bgp.CandidatePath.BindingSid;
import io.waypost.bgp.CandidatePath.Segment;
import io.waypost.bgp.CandidatePath.SegmentList;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Forms that neither the samples nor Wireshark 4.0 cover, against bytes laid out from the RFCs. */
class LiteralTlvTest {
  private static final String SID = "20010db8000100010000100000000000";

  private static void both(LinkStateTlv record, String hex) {
    assertThat(LinkStateAttribute.of(bytes(hex)).tlvs()).containsExactly(record);
    assertThat(LinkStateAttribute.of(List.of(record)).toByteArray()).isEqualTo(bytes(hex));
  }

  @Test
  void aMetricOfOneByteIsReadWholeAsFrrMeansIt() {
    assertThat(LinkStateAttribute.of(bytes(tlv(1095, "ca"))).tlvs())
        .containsExactly(new LinkTlv.IgpMetric(202, 1));
    both(new LinkTlv.IgpMetric(300, 2), tlv(1095, "012c"));
  }

  @Test
  void extendedGroupsCountFromTheLowestBitOfEachWord() {
    both(
        new LinkTlv.ExtendedAdminGroups(List.of(0, 31, 32, 70)),
        tlv(1173, "80000001 00000001 00000040"));
  }

  @Test
  void aLanNeighborIsASystemIdOrARouterId() {
    both(
        new LinkTlv.AdjacencySid(0x30, 0, Sid.label(24001), Octets.ofHex("192000002002")),
        tlv(1100, "30000000 192000002002 005dc1"));
    both(
        new LinkTlv.AdjacencySid(0, 1, Sid.index(7), Octets.ofHex("c0000202")),
        tlv(1100, "00010000 c0000202 00000007"));
  }

  @Test
  void flexAlgo() {
    both(
        new NodeTlv.FlexAlgoDefinition(
            129,
            1,
            0,
            100,
            List.of(10),
            List.of(),
            List.of(33),
            Octets.ofHex("80000000"),
            List.of(7L),
            List.of(new LinkStateTlv.Unknown(1046, Octets.ofHex("0209")))),
        tlv(
            1039,
            "81010064"
                + tlv(1040, "00000400")
                + tlv(1042, "00000000 00000002")
                + tlv(1043, "80000000")
                + tlv(1045, "00000007")
                + tlv(1046, "0209")));
    both(new PrefixTlv.FlexAlgoPrefixMetric(128, 0, 100_000), tlv(1044, "80000000 000186a0"));
  }

  @Test
  void srv6() {
    var structure = new Srv6Tlv.SidStructure(48, 16, 20, 0);
    both(new Srv6Tlv.Srv6Capabilities(0x4000), tlv(1038, "40000000"));
    both(new Srv6Tlv.Locator(0, 128, 1), tlv(1162, "00800000 00000001"));
    both(new Srv6Tlv.EndpointBehavior(2, 0, 128), tlv(1250, "00020080"));
    both(
        new Srv6Tlv.PeerNodeSid(0x20, 1, 100, ip("192.0.2.9")),
        tlv(1251, "20010000 00000064 c0000209"));
    both(
        new Srv6Tlv.EndXSid(
            6, 0x80, 0, 1, Octets.ofHex("c0000202"), ip("2001:db8:1:1:0:1000::"), structure),
        tlv(1108, "0006 80 00 01 00 c0000202" + SID + tlv(1252, "30101400")));
  }

  @Test
  void anSrv6SidIsAnNlriOfItsOwn() {
    var object =
        new LinkStateObject.Srv6Sid(Wire.LEVEL_2, Wire.router(1), ip("2001:db8:1:1:0:1000::"), 2);
    byte[] nlri =
        bytes(
            tlv(
                6,
                "02 0000000000000000"
                    + tlv(256, tlv(512, "0000fc00") + tlv(515, "000000000001"))
                    + tlv(263, "0002")
                    + tlv(518, SID)));

    assertThat(object.nlri().toByteArray()).isEqualTo(nlri);
    assertThat(LinkStateNlri.of(nlri).object()).isEqualTo(object);
  }

  @Test
  void aPolicyOfFourLabelsHasTheLengthsThatARouterShows() {
    List<Segment> labels =
        Stream.of(524286, 524286, 524281, 524281).<Segment>map(Segment.Label::new).toList();
    Output out = new Output();

    CandidatePathCodec.write(
        out, new CandidatePath(100, BindingSid.of(20001), List.of(new SegmentList(1L, labels))));

    assertThat(out.toByteArray())
        .hasSize(64)
        .isEqualTo(
            bytes(
                "000f003c 0c06000000000064 0d06000004e21000 80002900 0906000000000001"
                    + "010600007fffe0ff".repeat(2)
                    + "010600007fff90ff".repeat(2)));
  }

  @Test
  void pathIdentifiersComeBeforeTheNlri() throws BgpException {
    LinkStateNlri node = Wire.node(1).nlri();
    byte[] message =
        Wire.update(
            Wire.attribute(
                0x80, 15, "400447 00000007" + HexFormat.of().formatHex(node.toByteArray())));

    assertThat(((BgpMessage.Update) BgpCodec.decode(message)).withdrawn())
        .containsExactly(new Route(node, 7));
  }

  @Test
  void aValueTooLargeForItsFieldIsRefused() {
    assertThatThrownBy(() -> LinkStateAttribute.of(List.of(new LinkTlv.IgpMetric(1 << 24))))
        .hasMessage("16777216 does not fit a field of 3 bytes");
  }
}
