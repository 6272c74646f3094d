package io.waypost.controller.internal.api.limits;

import static io.waypost.controller.internal.testing.TestController.eventually;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import io.micrometer.core.instrument.MeterRegistry;
import io.waypost.controller.internal.platform.history.Note;
import io.waypost.controller.internal.platform.history.Recorder;
import io.waypost.controller.internal.testing.Api;
import io.waypost.controller.internal.testing.TestController;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/** Clients that are slow, greedy or unwelcome. All have one address, as behind a proxy. */
class OverloadTest {
  private static final String ADMIN = "Authorization: Bearer " + TestController.TOKEN + "\r\n";

  private static TestController pce;
  private static Api viewer;
  private final List<Socket> clients = new ArrayList<>();

  @BeforeAll
  static void start() {
    pce = TestController.start("--allow", "192.0.2.0/24");
    viewer =
        pce.as(pce.post("/tokens", "{'name': 'v', 'role': 'viewer'}").ok().get("token").asString());
  }

  @AfterAll
  static void stop() {
    pce.close();
  }

  @AfterEach
  void disconnect() throws IOException {
    for (Socket client : clients) {
      client.close();
    }
    Rooms rooms = pce.bean(Rooms.class);
    eventually(() -> assertThat(rooms.requests.holdsMuch("admin")).isFalse());
  }

  @Test
  void aBodyOfTooManyValuesIsRefusedInAnyCharsetOrFormat() {
    String body = "{\"via\":[" + "[],".repeat(1_100_000) + "1]}";

    for (String type : List.of("application/json", "application/json;charset=ISO-8859-1")) {
      Api.Reply reply = viewer.call("POST", "/paths/compute", body, "Content-Type", type);
      assertThat(reply.status()).isEqualTo(413);
      assertThat(reply.detail()).contains("values");
    }
    assertThat(
            viewer
                .call("POST", "/paths/compute", body, "Content-Type", "application/yaml")
                .status())
        .isEqualTo(415);
  }

  @Test
  void aLargeTrafficUploadIsTaken() {
    String reading = "{\"id\":\"R1-R2\",\"rateBps\":1000000}";
    String body = "{\"links\":[" + String.join(",", Collections.nCopies(50_000, reading)) + "]}";

    assertThat(pce.post("/traffic", body).ok().get("ignored").asInt()).isEqualTo(50_000);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "GET /actuator/health HTTP/1.1\r\nHost: x\r\nX-Slow: ",
        "POST /api/v1/status HTTP/1.1\r\nHost: x\r\nContent-Length: 1000\r\n\r\n ",
        "GET /actuator/health HTTP/1.1\r\nHost: x\r\nTransfer-Encoding: chunked\r\n\r\n"
      })
  void slowStrangersAreDisconnectedToKeepRoomForProbes(String beginning) throws IOException {
    double before = disconnected();
    int kept =
        beginning.contains("\r\n\r\n")
            ? SlowClients.MAX_BLOCKED_BY_STRANGERS
            : SlowClients.MAX_CONNECTIONS;

    connect(800, beginning);

    eventually(() -> assertThat(disconnected() - before).isGreaterThanOrEqualTo(800 - kept));
    assertThat(pce.as(null).page("/actuator/health/liveness").status()).isEqualTo(200);
    assertThat(viewer.get("/status").status()).isEqualTo(200);
  }

  @Test
  void strangersWhoDoNotReadAreDisconnected() throws IOException {
    double before = disconnected();

    connect(60, "GET /swagger-ui/swagger-ui-bundle.js HTTP/1.1\r\nHost: x\r\n\r\n".repeat(8));

    eventually(() -> assertThat(disconnected() - before).isGreaterThanOrEqualTo(12));
    assertThat(pce.as(null).page("/actuator/health/liveness").status()).isEqualTo(200);
  }

  @Test
  void slowBodiesWithATokenCostOnlyThatCaller() throws IOException {
    connect(300, traffic(1000) + " ");

    eventually(() -> assertThat(pce.bean(Rooms.class).requests.holdsMuch("admin")).isTrue());
    assertThat(viewer.get("/status").status()).isEqualTo(200);
    assertThat(pce.page("/actuator/health/liveness").status()).isEqualTo(200);
  }

  @Test
  void requestsBeyondTheLimitWaitTheirTurn() throws IOException {
    connect(300, traffic(2) + "{");
    for (Socket client : clients) {
      client.getOutputStream().write('}');
    }

    for (Socket client : clients) {
      assertThat(client.getInputStream().readNBytes(12)).asString().isEqualTo("HTTP/1.1 200");
    }
  }

  @Test
  void stalledUploadsGiveWayToOneThatWaits() throws IOException {
    double before = disconnected();
    connect(4, traffic(16 << 20) + " ".repeat(40_000));

    eventually(() -> assertThat(disconnected()).isGreaterThan(before));

    pce.post("/traffic", " ".repeat(4 << 20) + "{}").ok();
  }

  @Test
  void refusedRequestsAreRecordedWithoutTheirTokens() {
    for (int i = 0; i < 5; i++) {
      pce.as("hush-hush").call("GET", "/tokens/hush-hush?t=hush-hush", null);
      viewer.call("GET", "/webhooks", null, "X-Forwarded-For", "hush, 198.51.100.7");
    }

    eventually(
        () ->
            assertThat(pce.items("/events?type=refused&author=v").toString())
                .contains("(403) from 127.0.0.1: GET /api/v1/webhooks", "for 198.51.100.7"));
    assertThat(pce.items("/events?type=refused").toString())
        .contains("(401) from 127.0.0.1")
        .doesNotContain("hush");
    assertThat(pce.page("/actuator/prometheus").text())
        .contains("waypost_api_refused_total{status=\"403\"} 5");
  }

  @Test
  void refusedPeersAreListedWithTheOptionThatAdmitsThem() throws IOException {
    for (InetSocketAddress port : List.of(pce.pcep(), pce.bgp())) {
      clients.add(new Socket(port.getAddress(), port.getPort()));
    }

    eventually(
        () -> {
          assertThat(pce.items("/sessions/refused"))
              .extracting(it -> it.get("protocol").asString() + it.path("admitWith").asString())
              .containsExactly("bgp--allow 127.0.0.1", "pcep--allow 127.0.0.1");
          assertThat(pce.items("/events?type=refused&kind=peer&name=127.0.0.1")).hasSize(2);
        });
    assertThat(pce.items("/sessions")).isEmpty();
  }

  @Test
  void aPageOfLargeEventsEndsEarlyAndTheNextGoesOn() {
    for (int i = 0; i < 120; i++) {
      pce.bean(Recorder.class)
          .record(
              new Note(
                  Instant.now(), Note.Type.ACTION, "request", "large", "x".repeat(60_000), null));
    }

    eventually(
        () -> {
          JsonNode first = pce.get("/events?name=large").ok();
          assertThat(first.get("items")).hasSize(100);
          assertThat(pce.items("/events?name=large&cursor=" + first.get("next").asString()))
              .hasSize(20);
        });
  }

  private static String traffic(int length) {
    return "POST /api/v1/traffic HTTP/1.1\r\nHost: x\r\n"
        + ADMIN
        + "Content-Length: "
        + length
        + "\r\n\r\n";
  }

  private void connect(int count, String text) throws IOException {
    for (int i = 0; i < count; i++) {
      var client = new Socket();
      clients.add(client);
      client.setReceiveBufferSize(4096);
      client.connect(new InetSocketAddress(InetAddress.getLoopbackAddress(), pce.httpPort()));
      client.getOutputStream().write(text.getBytes(US_ASCII));
    }
  }

  private static double disconnected() {
    return pce.bean(MeterRegistry.class).get("waypost.api.slow.clients").functionCounter().count();
  }
}
