package io.waypost.controller.internal.platform.webhook;

import static io.waypost.controller.internal.testing.TestController.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import io.waypost.controller.internal.control.event.Event;
import io.waypost.controller.internal.control.event.Events;
import io.waypost.controller.internal.testing.Api;
import io.waypost.controller.internal.testing.TestController;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class WebhookTest {
  private static final String SECRET = "hush-0123456789abcdef";
  private static TestController pce;

  @BeforeAll
  static void start() {
    pce = TestController.start();
  }

  @AfterAll
  static void stop() {
    pce.close();
  }

  @AfterEach
  void deleteWebhooks() {
    pce.items("/webhooks").forEach(each -> pce.delete("/webhooks/" + each.get("name").asString()));
  }

  private static void hook(String name, String url) {
    pce.put(
            "/webhooks/" + name,
            Map.of("url", url, "secret", SECRET, "filter", Map.of("type", "link-down")))
        .ok();
  }

  private static void linkFails(String link) {
    pce.bean(Events.class)
        .tell(Event.Type.LINK_DOWN, Event.Subject.of(Event.Kind.LINK, link), "it was withdrawn");
  }

  private static JsonNode progress(String name) {
    return pce.get("/webhooks/" + name).ok().path("progress");
  }

  /** The vector of the specification's own libraries. */
  @Test
  void itSignsAsStandardWebhooksDo() {
    assertThat(
            Signature.of(
                "whsec_MfKQ9r8GKYqrTwjUPD8ILPZIo2LaLaSw",
                "msg_p5jXN8AQM9LWM0D4loKWxJek",
                1614265330,
                "{\"test\": 2432232314}"))
        .isEqualTo("v1,g0hM9SsE+OTPJTGt/tmIKtSyZlE3uFJELVlNIOLJ1OE=");
  }

  @Test
  void aBurstArrivesSignedAndInOrderWhileAnotherReceiverSaysNothing() throws Exception {
    try (var receiver = new Receiver();
        var silent = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      hook("silent", "http://127.0.0.1:" + silent.getLocalPort());
      hook("noc", receiver.url());
      List<String> links = IntStream.range(0, 500).mapToObj(i -> "link" + i).toList();
      links.forEach(WebhookTest::linkFails);

      eventually(() -> assertThat(receiver.taken).isEqualTo(links));
      for (Receiver.Delivery delivery : receiver.attempts) {
        long time = Long.parseLong(delivery.headers().getFirst("webhook-timestamp"));
        String id = delivery.headers().getFirst("webhook-id");
        assertThat(delivery.headers().getFirst("webhook-signature"))
            .isEqualTo(Signature.of(SECRET, id, time, delivery.body()));
      }
      assertThat(pce.post("/webhooks/noc/ping", null).ok().get("status").asInt()).isEqualTo(204);
    }
  }

  @Test
  void aDeliveryIsRepeatedUntilItIsTakenEvenAcrossARestart() throws Exception {
    try (var receiver = new Receiver()) {
      hook("noc", receiver.url());
      linkFails("first");
      eventually(() -> assertThat(progress("noc").path("delivered").asInt(0)).isOne());
      receiver.status = 503;
      linkFails("second");
      eventually(() -> assertThat(progress("noc").get("failures").asInt()).isGreaterThan(1));
      assertThat(progress("noc").get("error").asString()).isEqualTo("it answered 503");
      assertThat(receiver.attempts.get(2).headers().get("webhook-id"))
          .isEqualTo(receiver.attempts.get(1).headers().get("webhook-id"));

      pce.stop();
      receiver.status = 204;
      pce.restart();
      linkFails("third");

      eventually(() -> assertThat(receiver.taken).containsExactly("first", "second", "third"));
    }
  }

  @Test
  void aRedirectIsNotFollowedAndWhatIsRejectedHoldsUpNothing() throws Exception {
    try (var moved = new Receiver();
        var elsewhere = new Receiver();
        var picky = new Receiver()) {
      moved.status = 307;
      moved.location = elsewhere.url();
      picky.status = 422;
      hook("moved", moved.url());
      hook("picky", picky.url());
      linkFails("odd");

      eventually(() -> assertThat(progress("picky").path("rejected").asInt(0)).isOne());
      picky.status = 204;
      linkFails("plain");
      eventually(() -> assertThat(picky.taken).containsExactly("plain"));
      assertThat(picky.attempts).hasSize(4);
      assertThat(progress("moved").get("error").asString()).contains("redirects are not followed");
      assertThat(elsewhere.attempts).isEmpty();
    }
  }

  @Test
  void onlyAnAdminNamesAnAddressAndNobodyIsShownTheSecret() throws Exception {
    try (var receiver = new Receiver()) {
      Api operator =
          pce.as(
              pce.post("/tokens", "{'name':'op','role':'operator'}").ok().get("token").asString());
      var body = Map.of("url", receiver.url() + "/hush-path", "secret", SECRET, "paused", true);
      var write = Map.of("method", "PUT", "path", "/webhooks/noc", "body", body);

      assertThat(operator.put("/webhooks/noc", body).status()).isEqualTo(403);
      assertThat(operator.post("/batch", Map.of("writes", List.of(write))).status()).isEqualTo(403);
      assertThat(pce.post("/batch", Map.of("writes", List.of(write))).ok().toString())
          .doesNotContain(SECRET);

      Api.Reply shown = pce.get("/webhooks/noc");
      assertThat(shown.text()).doesNotContain(SECRET);
      assertThat(pce.put("/webhooks/noc", shown.text()).header("ETag"))
          .isEqualTo(shown.header("ETag"));
      eventually(() -> assertThat(pce.items("/events?kind=webhook&action=created")).isNotEmpty());
      assertThat(operator.get("/events").text()).doesNotContain("hush");
      assertThat(receiver.attempts).isEmpty();
    }
  }

  @Test
  void aWebhookThatCouldNotWorkIsRefused() throws Exception {
    try (var receiver = new Receiver()) {
      String url = receiver.url();
      for (String bad :
          List.of(url.replace("http", "ftp"), url.replace("//", "//me:pw@"), url + "#x", "hook")) {
        assertThat(pce.put("/webhooks/x?dryRun", Map.of("url", bad, "secret", SECRET)).detail())
            .startsWith("url: ");
      }
      assertThat(pce.put("/webhooks/x", Map.of("url", url)).detail()).startsWith("secret: ");
      assertThat(pce.put("/webhooks/x", Map.of("url", url, "secret", "short")).detail())
          .contains("16 bytes");
      var filter = Map.of("url", url, "secret", SECRET, "filter", Map.of("type", "oops"));
      assertThat(pce.put("/webhooks/x", filter).detail()).startsWith("filter: type: ");
    }
  }

  @Test
  void thePauseDoublesUpToFiveMinutes() {
    assertThat(Stream.of(1, 2, 3, 9, 10, 1000).map(n -> WebhookSender.BACKOFF.after(n).toSeconds()))
        .containsExactly(1L, 2L, 4L, 256L, 300L, 300L);
  }
}
