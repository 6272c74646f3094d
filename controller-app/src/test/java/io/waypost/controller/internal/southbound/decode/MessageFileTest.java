package io.waypost.controller.internal.southbound.decode;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import io.waypost.controller.internal.formats.files.BadInputException;
import io.waypost.controller.internal.southbound.session.PeerLog;
import io.waypost.controller.internal.southbound.session.Protocol;
import io.waypost.controller.internal.southbound.session.Sessions;
import io.waypost.controller.internal.testing.Checkout;
import io.waypost.controller.internal.testing.Tools;
import io.waypost.engine.topology.Addresses;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

class MessageFileTest {
  private static final String KEEPALIVE = "20020004";
  private static final String CLOSE = "2007000c0f10000800000002";
  private static final String REPORT =
      "200a002420100010000010290011000267300000" + "07100010240c100103e89000c0000209";

  private static List<JsonNode> decode(Protocol protocol, byte[] file) throws IOException {
    List<JsonNode> messages = new ArrayList<>();
    MessageFile.decode(
        protocol,
        "file",
        new ByteArrayInputStream(file),
        message -> messages.add(JsonMapper.shared().valueToTree(message)));
    return messages;
  }

  private static List<String> outline(byte[] file) throws IOException {
    return decode(Protocol.PCEP, file).stream()
        .map(message -> message.path(message.has("error") ? "error" : "type").asString())
        .toList();
  }

  private static byte[] hex(String text) {
    return HexFormat.of().parseHex(text.replace(" ", ""));
  }

  @Test
  void aMessageShowsItsFieldsAndWhatTheyMean() throws IOException {
    JsonNode report = decode(Protocol.PCEP, ("# a report\n\n" + REPORT).getBytes(UTF_8)).get(0);

    assertThat(report.get("line").asInt()).isEqualTo(3);
    assertThat(report.get("objects").toString().replace('"', '\''))
        .isEqualTo(
            "[{'kind':'Lsp','objectClass':32,'objectType':1,'p':false,'i':false,'plspId':1,'flags':41,'tlvs':[{'kind':'SymbolicName','name':'g0','type':17}],"
                + "'set':['delegate','admin-up'],'state':'active'},{'kind':'Ero','objectClass':7,'objectType':1,'p':false,'i':false,"
                + "'hops':[{'kind':'Sr','form':'label','sid':16009,'nai':{'kind':'Node','address':'192.0.2.9'},'loose':false,'label':16009}]}]");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "20 07 00 0C 0F 10 00 08 00 00 00 02",
        "20:07:00:0c:0f:10:00:08:00:00:00:02  # dead timer",
        "0x2007000c0f10000800000002",
        "\u001b[31m2007\u001b[0m000c0f10000800000002",
        "\t2007 000c\u00a00f10 0008 0000 0002\r",
        "0x20, 0x07, 0x00, 0x0c, 0x0f, 0x10, 0x00, 0x08, 0x00, 0x00, 0x00, 0x02,",
        "\"\\x20\\x07\\x00\\x0c\\x0f\\x10\\x00\\x08\\x00\\x00\\x00\\x02\"",
        "\ufeff20-07-00-0C-0F-10-00-08-00-00-00-02"
      })
  void hexMayBePastedInAnyStyle(String line) throws IOException {
    assertThat(outline(line.getBytes(UTF_8))).containsExactly("Close");
    assertThat(outline(line.getBytes(StandardCharsets.UTF_16LE))).containsExactly("Close");
  }

  @Test
  void aBadLineGetsAnErrorAndTheRestGoOn() throws IOException {
    assertThat(
            outline(
                String.join("\n", "2002000", "20g20004", "20020008", "200a0004", KEEPALIVE + CLOSE)
                    .getBytes(UTF_8)))
        .containsExactly(
            "7 hex digits are not a whole number of bytes",
            "'g' is not a hex digit",
            "the header says 8 bytes, but there are 4",
            "no LSP object; answered with PCErr 6/8 (mandatory Object missing: LSP object missing)",
            "Keepalive",
            "Close");
  }

  @Test
  void bgpIsDecodedToo() throws IOException {
    assertThat(decode(Protocol.BGP, ("ff".repeat(16) + "001304\nffff").getBytes(UTF_8)))
        .extracting(message -> message.has("error"))
        .containsExactly(false, true);
  }

  /** A little-endian pcap of Ethernet frames with a VLAN tag, on a port that is not PCEP's. */
  private static byte[] capture(Object... sequencesAndPayloads) {
    var file = new ByteArrayOutputStream();
    file.writeBytes(hex("d4c3b2a1 02000400 00000000 00000000 ffff0000 01000000"));
    for (int i = 0; i < sequencesAndPayloads.length; i += 2) {
      String payload = (String) sequencesAndPayloads[i + 1];
      byte[] frame =
          hex(
              "020000000001 020000000002 8100 0007 0800 4500%04x 00004000 40060000 c0000201 c0000264 c000 2710 %08x 00000000 5018ffff 00000000 %s 0000"
                  .formatted(
                      40 + payload.length() / 2, (Integer) sequencesAndPayloads[i], payload));
      file.writeBytes(
          hex("80b8fa5f 20a10700 %1$08x %1$08x".formatted(Integer.reverseBytes(frame.length))));
      file.writeBytes(frame);
    }
    return file.toByteArray();
  }

  @Test
  void aStreamIsPutTogetherWhateverTheNetworkDidToIt() throws IOException {
    byte[] file =
        capture(-6, KEEPALIVE + CLOSE.substring(0, 4), 10, KEEPALIVE, -6, KEEPALIVE, -2, CLOSE);

    assertThat(outline(file)).containsExactly("Keepalive", "Close", "Keepalive");
    assertThat(decode(Protocol.PCEP, file).get(0).toString())
        .contains(
            "\"time\":\"2021-01-10T08:19:12.500Z\",\"from\":\"192.0.2.1:49152\",\"to\":\"192.0.2.100:10000\"");
  }

  @Test
  void aCaptureMayBeginInAMessageAndHaveHoles() throws IOException {
    assertThat(outline(capture(0, "0f10000800000002", 8, KEEPALIVE, 112, CLOSE, 124, "2007000c")))
        .containsExactly(
            "Keepalive",
            "100 bytes are missing from the capture",
            "Close",
            "the stream ends within a message, after 4 bytes of it");
  }

  @Test
  void otherTrafficIsPassedOver() throws IOException {
    assertThat(
            outline(
                capture(
                    0, HexFormat.of().formatHex("GET / HTTP/1.1".getBytes(UTF_8)), 14, "20202020")))
        .isEmpty();
  }

  @Test
  void aCaptureCutShortGivesWhatItHasAndThenSaysSo() {
    byte[] file = capture(0, KEEPALIVE, 4, CLOSE);
    List<Map<String, Object>> messages = new ArrayList<>();

    assertThatThrownBy(
            () ->
                MessageFile.decode(
                    Protocol.PCEP,
                    "file",
                    new ByteArrayInputStream(file, 0, file.length - 3),
                    messages::add))
        .isInstanceOf(BadInputException.class)
        .hasMessage("file: the capture is cut short after packet 1");
    assertThat(messages).hasSize(1);
  }

  @Test
  void wiresharksPcapngIsReadEvenCompressedAndDamageToItIsOnlyAnError(@TempDir Path folder)
      throws Exception {
    Path ours = Files.write(folder.resolve("ours.pcap"), ipv6Session());
    Path theirs = folder.resolve("theirs.pcapng");
    Tools.run(
        List.of(
            Checkout.tool("editcap").toString(),
            "-F",
            "pcapng",
            ours.toString(),
            theirs.toString()));
    byte[] pcapng = Files.readAllBytes(theirs);
    var compressed = new ByteArrayOutputStream();
    try (var out = new GZIPOutputStream(compressed)) {
      out.write(pcapng);
    }

    assertThat(outline(pcapng)).containsExactly("PCRpt", "Keepalive", "Close");
    assertThat(decode(Protocol.PCEP, compressed.toByteArray()))
        .isEqualTo(decode(Protocol.PCEP, Files.readAllBytes(ours)));
    var random = new Random(9);
    for (int i = 0; i < 2000; i++) {
      byte[] damaged = pcapng.clone();
      damaged[4 + random.nextInt(damaged.length - 4)] = (byte) random.nextInt();
      try {
        decode(Protocol.PCEP, damaged);
      } catch (BadInputException e) {
        assertThat(e.getMessage()).containsAnyOf("cut short", "damaged", "link type");
      }
    }
  }

  private static byte[] ipv6Session() {
    InetAddress router = Addresses.of("2001:db8::1");
    PeerLog log =
        new Sessions(Clock.systemUTC(), new SimpleMeterRegistry()).peer(Protocol.PCEP, router);
    log.connected(
        new InetSocketAddress(Addresses.of("2001:db8::2"), 14189),
        new InetSocketAddress(router, 50_000));
    log.message(false, hex(REPORT));
    log.message(true, hex(KEEPALIVE));
    log.message(false, hex(CLOSE));
    return PcapWriter.write(Protocol.PCEP, log.messages());
  }
}
