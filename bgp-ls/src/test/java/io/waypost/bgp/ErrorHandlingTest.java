package io.waypost.bgp;

import static io.waypost.bgp.Wire.attribute;
import static io.waypost.bgp.Wire.message;
import static io.waypost.bgp.Wire.tlv;
import static io.waypost.bgp.Wire.update;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.waypost.bgp.BgpMessage.Notification;
import io.waypost.bgp.BgpMessage.Update;
import io.waypost.bgp.Fault.Action;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** How much a bad message costs: RFC 4271 section 6, RFC 7606 and RFC 9552 section 8.2.2. */
class ErrorHandlingTest {
  private static final String BASICS = attribute(0x40, 1, "00") + attribute(0x40, 2, "");
  private static final String HEAD = "02 0000000000000000";
  private static final String NODE = tlv(1, HEAD + tlv(256, tlv(515, "000000000001")));
  private static final String NAME = tlv(1026, "5231");

  private static String reach(String nlri) {
    return attribute(0x80, 14, "4004 47 04 c0000201 00" + nlri);
  }

  private static Update decode(String... attributes) throws BgpException {
    return (Update) BgpCodec.decode(update(attributes), WireFormat.DEFAULT);
  }

  private static void assertEndsSession(byte[] message, BgpError error) {
    assertThatThrownBy(() -> BgpCodec.decode(message, WireFormat.DEFAULT))
        .isInstanceOfSatisfying(
            BgpException.class,
            e -> assertThat(e.notification().meaning()).isEqualTo(error.notification().meaning()));
  }

  @ParameterizedTest
  @CsvSource({
    "9, '', BAD_MESSAGE_TYPE",
    "4, 00, BAD_MESSAGE_LENGTH",
    "2, 0000, BAD_MESSAGE_LENGTH",
    "1, 03 fc00 005a c0000201 00, UNSUPPORTED_VERSION",
    "1, 04 fc00 005a c0000201 02 0100, UNSUPPORTED_OPTIONAL_PARAMETER",
    "1, 04 fc00 005a c0000201 05 0203 4104 00, MALFORMED_OPEN",
    "1, 04 fc00 005a c0000201 09 0200, MALFORMED_OPEN",
    "2, 0005 0000, MALFORMED_ATTRIBUTE_LIST",
    "2, 0000 0000 21 c000020100, INVALID_NETWORK_FIELD",
    "2, 0000 0003 406300, UNRECOGNIZED_WELL_KNOWN_ATTRIBUTE",
    "2, 0000 0004 40010109, MALFORMED_ATTRIBUTE_LIST",
    "2, 0000 0005 800f02 4004, OPTIONAL_ATTRIBUTE_ERROR",
    "2, 0000 000b 800e08 400447 03 c00002 00, OPTIONAL_ATTRIBUTE_ERROR",
    "2, 0000 0008 800f05 000149 08 00, OPTIONAL_ATTRIBUTE_ERROR",
  })
  void theseEndTheSession(int type, String body, BgpError error) {
    assertEndsSession(message(type, body), error);
  }

  @Test
  void aBrokenMarkerEndsTheSession() {
    byte[] keepalive = message(4, "");
    keepalive[3] = 0;

    assertEndsSession(keepalive, BgpError.CONNECTION_NOT_SYNCHRONIZED);
  }

  @Test
  void nlriWhoseLengthsDoNotAddUpEndTheSession() {
    assertEndsSession(
        update(BASICS, reach(NODE + "0001 0040 02")), BgpError.OPTIONAL_ATTRIBUTE_ERROR);
    assertEndsSession(update(BASICS, reach(NODE), reach(NODE)), BgpError.MALFORMED_ATTRIBUTE_LIST);
  }

  @Test
  void aLongMessageNeedsTheCapability() throws BgpException {
    byte[] large = update(BASICS, reach(NODE), attribute(0x80, 29, tlv(1025, "00".repeat(5000))));

    assertEndsSession(large, BgpError.BAD_MESSAGE_LENGTH);
    var update = (Update) BgpCodec.decode(large, new WireFormat(true, true, Set.of(), false));
    assertThat(update.attributes().linkState().length()).isEqualTo(5004);
    assertThatThrownBy(() -> BgpCodec.encode(update, WireFormat.DEFAULT))
        .hasMessageContaining("4096");
  }

  @ParameterizedTest
  @CsvSource({
    "40010103 400200, an undefined origin",
    "400200, no origin",
    "40010100, no AS path",
    "40010100 4002020200, an empty AS path segment",
    "40010100 400204 02010001, a short AS path",
    "80010100 400200, an optional origin",
    "40010100 400200 400502 0064, a short local preference",
    "40010100 400200 c00800, no communities in the attribute",
    "40010100 400200 c01003 010203, a short extended community",
    "40010100 400200 c01706 000f0002 0c06, a damaged SR Policy",
    "40010100 400200 8004, half an attribute",
  })
  void theseWithdrawTheRoutes(String attributes, String what) throws BgpException {
    Update update = decode(reach(NODE), attributes);

    assertThat(update.announced()).as(what).isEmpty();
    assertThat(update.withdrawn()).hasSize(1);
    assertThat(update.faults()).extracting(Fault::action).containsExactly(Action.TREAT_AS_WITHDRAW);
  }

  @Test
  void aMalformedNlriCostsOnlyItself() throws BgpException {
    String twice = tlv(1, HEAD + tlv(256, tlv(512, "00000001") + tlv(512, "00000002")));
    String overrun = tlv(1, HEAD + "0100 0010 0203");
    String shortAddress = tlv(2, HEAD + tlv(256, "") + tlv(257, "") + tlv(259, "0a00"));

    Update update = decode(BASICS, reach(twice + overrun + NODE + shortAddress));

    assertThat(update.announced()).containsExactly(new Route(LinkStateNlri.of(Wire.bytes(NODE))));
    assertThat(update.faults())
        .hasSize(3)
        .extracting(Fault::action)
        .containsOnly(Action.NLRI_DISCARD);
  }

  @Test
  void anAttributeWhoseLengthsDoNotAddUpIsDiscardedAndTheRouteKept() throws BgpException {
    Update update = decode(BASICS, reach(NODE), attribute(0x80, 29, NAME + "0404 0004 c0"));

    assertThat(update.announced()).hasSize(1);
    assertThat(update.attributes().linkState()).isNull();
    assertThat(update.faults()).extracting(Fault::action).containsExactly(Action.ATTRIBUTE_DISCARD);
  }

  @ParameterizedTest
  @CsvSource({
    "1028, c00002",
    "1089, 7fc00000",
    "1090, bf800000",
    "1091, 00000000",
    "1099, 3000",
    "1034, 8000 000000 0489 0003 003e80",
    "1252, 80808080"
  })
  void aBadValueCostsOnlyItsTlv(int type, String value) throws BgpException {
    Update update = decode(BASICS, reach(NODE), attribute(0x80, 29, tlv(type, value) + NAME));

    assertThat(update.attributes().linkState().tlvs())
        .satisfiesExactly(
            bad -> assertThat(bad).isInstanceOf(LinkStateTlv.Unreadable.class),
            name -> assertThat(name).isEqualTo(new NodeTlv.NodeName("R1")));
    assertThat(update.faults()).extracting(Fault::action).containsExactly(Action.TLV_DISCARD);
  }

  @Test
  void whatIsUnknownIsNoError() throws BgpException {
    String extraDescriptor = tlv(1, HEAD + tlv(256, tlv(515, "000000000001") + tlv(65000, "01")));

    Update update =
        decode(
            BASICS,
            attribute(0xc0, 200, "beef"),
            reach(tlv(99, "abcd") + NODE + extraDescriptor),
            attribute(0x80, 29, tlv(65001, "00")));

    assertThat(update.faults()).isEmpty();
    assertThat(update.announced()).hasSize(3).doesNotHaveDuplicates();
    assertThat(update.attributes().linkState().tlvs())
        .containsExactly(new LinkStateTlv.Unknown(65001, Octets.ofHex("00")));
  }

  @Test
  void ofARepeatedAttributeTheFirstCounts() throws BgpException {
    Update update = decode(BASICS, reach(NODE), attribute(0x80, 29, NAME), attribute(0x80, 29, ""));

    assertThat(update.attributes().linkState().tlvs()).containsExactly(new NodeTlv.NodeName("R1"));
  }

  @Test
  void anExternalPeersLocalPreferenceIsIgnoredEvenIfMalformed() throws BgpException {
    var external = new WireFormat(true, false, Set.of(), true);

    var update = (Update) BgpCodec.decode(update(BASICS, reach(NODE), "400501 00"), external);

    assertThat(update.announced()).hasSize(1);
    assertThat(update.attributes().localPreference()).isNull();
  }

  @Test
  void containersInsideContainersStayShut() throws BgpException {
    String nested = "";
    for (int depth = 0; depth < 400; depth++) {
      nested = tlv(1122, "00000000" + nested);
    }

    var outer =
        decode(BASICS, reach(NODE), attribute(0x80, 29, nested))
            .attributes()
            .linkState()
            .tlvs()
            .get(0);

    assertThat(((LinkTlv.ApplicationSpecific) outer).tlvs())
        .singleElement()
        .isInstanceOf(LinkStateTlv.Unknown.class);
  }

  @Test
  void aShutdownSaysWhy() throws BgpException {
    var notification = (Notification) BgpCodec.decode(message(3, "0602 07 75706772616465"));

    assertThat(notification.meaning()).isEqualTo("administrative shutdown (6/2): upgrade");
  }
}
