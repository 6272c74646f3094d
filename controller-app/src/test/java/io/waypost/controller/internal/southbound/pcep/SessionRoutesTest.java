package io.waypost.controller.internal.southbound.pcep;

import static io.waypost.controller.internal.southbound.pcep.Network.A;
import static io.waypost.controller.internal.southbound.pcep.Says.STANDARD_OPEN;
import static io.waypost.controller.internal.southbound.pcep.Says.delegated;
import static io.waypost.controller.internal.southbound.pcep.Says.openWith;
import static io.waypost.controller.internal.testing.TestController.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import io.waypost.controller.internal.southbound.decode.MessageFile;
import io.waypost.controller.internal.southbound.session.Protocol;
import io.waypost.controller.internal.testing.Api;
import io.waypost.controller.internal.testing.TestController;
import io.waypost.pcep.Association;
import io.waypost.pcep.CloseObject;
import io.waypost.pcep.Message;
import io.waypost.pcep.OpenObject;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.URLConnection;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

@EnabledOnOs(value = OS.LINUX, disabledReason = "routers connect from all of 127.0.0.0/8")
class SessionRoutesTest {
  private static TestController pce;

  @BeforeAll
  static void start() {
    pce = TestController.start();
  }

  @AfterAll
  static void stop() {
    pce.close();
  }

  private static SocketRouter connect(String address, OpenObject open, Message... reports)
      throws IOException {
    SocketRouter router = new SocketRouter(address, pce.pcep().getPort()).establish(open, reports);
    eventually(
        () -> assertThat(pce.items("/sessions?protocol=pcep&state=up&peer=" + address)).hasSize(1));
    return router;
  }

  @Test
  void aSessionShowsWhatWasAgreedWhatWentWrongAndWhyItEnded() throws IOException {
    try (SocketRouter router =
        connect(
            "127.1.0.1", openWith(2, 20), delegated(1), delegated(2, Association.of(2, 1, A)))) {
      router.says(Message.Close.of(CloseObject.DEAD_TIMER));
      eventually(() -> assertThat(pce.items("/sessions?state=down&peer=127.1.0.1")).hasSize(1));
    }

    JsonNode session = pce.get("/sessions/pcep/127.1.0.1").ok();
    assertThat(session.get("dialect").asString()).isEqualTo("legacy-cisco");
    assertThat(session.get("capabilities").valueStream().map(JsonNode::asString))
        .containsExactly(
            "stateful", "update", "initiate", "rsvp-te", "sr-mpls", "srv6", "disjoint-association");
    assertThat(session.at("/timers/peerDead").asInt()).isEqualTo(120);
    assertThat(session.at("/details/msd").asInt()).isEqualTo(10);
    assertThat(session.at("/received/PCRpt").asInt()).isEqualTo(3);
    assertThat(session.at("/errors/0/message").asString())
        .contains("6/15", "DISJOINTNESS-CONFIGURATION TLV missing");
    assertThat(session.at("/lastClose/message").asString())
        .isEqualTo("the peer sent Close: dead timer expired");
    assertThat(pce.page("/actuator/prometheus").text())
        .contains("waypost_sessions{protocol=\"pcep\",state=\"down\"}", "type=\"PCRpt\"");
  }

  @Test
  void theLatestMessagesComeDecodedAndAsACaptureWithTheOpensKept(@TempDir Path folder)
      throws IOException {
    connect(
            "127.1.0.2",
            STANDARD_OPEN,
            IntStream.rangeClosed(1, 100).mapToObj(Says::delegated).toArray(Message[]::new))
        .close();
    eventually(() -> assertThat(pce.items("/sessions?state=down&peer=127.1.0.2")).hasSize(1));

    List<JsonNode> messages = pce.items("/sessions/pcep/127.1.0.2/messages");
    URLConnection download =
        URI.create(pce.url() + "/api/v1/sessions/pcep/127.1.0.2/pcap").toURL().openConnection();
    download.setRequestProperty("Authorization", "Bearer " + TestController.TOKEN);
    List<Map<String, Object>> captured = new ArrayList<>();
    try (InputStream in = download.getInputStream()) {
      MessageFile.decode(
          Protocol.PCEP,
          Files.write(folder.resolve("session.pcap"), in.readAllBytes()),
          captured::add);
    }

    assertThat(messages).hasSize(66);
    assertThat(messages.get(0).at("/message/type").asString()).isEqualTo("Open");
    assertThat(messages.get(64).at("/message/objects/2/hops/0/label").asInt()).isEqualTo(16009);
    assertThat(captured)
        .extracting(message -> message.get("type"))
        .isEqualTo(messages.stream().map(each -> each.at("/message/type").asString()).toList());
  }

  @Test
  void aResetClosesTheSessionAndSaysWhoDidIt() throws IOException {
    try (SocketRouter router = connect("127.1.0.3", STANDARD_OPEN)) {
      assertThat(pce.post("/sessions/pcep/127.1.0.3/reset", null).status()).isEqualTo(202);
      router.await(Message.Close.class);
    }

    eventually(
        () ->
            assertThat(pce.get("/sessions/pcep/127.1.0.3").ok().at("/lastClose/message").asString())
                .startsWith("reset by "));
    assertThat(pce.get("/sessions/pcep/127.1.0.99").status()).isEqualTo(404);
    assertThat(pce.get("/sessions/ospf/nonsense/pcap").status()).isEqualTo(404);
  }

  @Test
  void aKeyIsNeverShownAndOutlastsAnEditThatLeavesItOut() {
    Api.Reply created = pce.put("/routers/127.1.0.4", "{'md5Key': 'hunter2', 'msd': 5}");
    assertThat(created.ok().get("md5").asBoolean()).isTrue();

    assertThat(pce.put("/routers/127.1.0.4", created.text()).ok()).isEqualTo(created.json());
    assertThat(pce.put("/routers/127.1.0.4", "{'msd': 6}").ok().get("md5").asBoolean()).isTrue();
    assertThat(
            List.of(
                created,
                pce.get("/routers"),
                pce.get("/events"),
                pce.put("/routers/127.1.0.4", "{'md5Key': 'hunter2', 'msd': 0}"),
                pce.put("/routers/127.1.0.4", "{'md5Key': '%s'}".formatted("hunter2".repeat(12)))))
        .extracting(Api.Reply::text)
        .noneMatch(text -> text.contains("hunter2"));
    assertThat(pce.put("/routers/127.1.0.4", "{'md5': false}").ok().get("md5").asBoolean())
        .isFalse();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "router1 | {} | expected the IP address",
        "2001:DB8:0::1 | {} | write it as 2001:db8::1",
        "127.1.0.5 | {\"msd\": 0} | msd: expected 1 to 255",
        "127.1.0.5 | {\"dialect\": \"nokia\"} | dialect",
        "127.1.0.5 | {\"tls\": true} | no certificate",
        "127.1.0.5 | {\"tlsFingerprints\": []} | tlsFingerprints: expected 1 to 8, not 0",
        "127.1.0.5 | {\"tlsFingerprints\": [\"AB:CD\"]} | tlsFingerprints: expected a SHA-256",
        "127.1.0.5 | {\"tlsFingerprints\": [null]} | tlsFingerprints",
        "127.1.0.5 | {\"tls\": false, \"tlsFingerprints\": [\"AB\"]} | contradicts",
        "127.1.0.5 | {\"md5\": true} | md5Key: needed"
      })
  void badSettingsNameTheFieldAndStoreNothing(String name, String body, String detail) {
    assertThat(pce.put("/routers/" + name, body).detail()).contains(detail);
    assertThat(pce.get("/routers/" + name).status()).isEqualTo(404);
  }
}
