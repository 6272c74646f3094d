package io.waypost.controller.internal.platform.history;

import static io.waypost.controller.internal.testing.TestController.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import io.waypost.controller.internal.control.event.Event;
import io.waypost.controller.internal.control.event.Events;
import io.waypost.controller.internal.control.intent.IntentKind;
import io.waypost.controller.internal.control.intent.IntentStore;
import io.waypost.controller.internal.control.loop.Testbed;
import io.waypost.controller.internal.testing.Api;
import io.waypost.controller.internal.testing.EventClient;
import io.waypost.controller.internal.testing.TestController;
import io.waypost.db.internal.Sha256;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class HistoryTest {
  private static TestController pce;

  @BeforeAll
  static void start() {
    pce = TestController.start();
  }

  @AfterAll
  static void stop() {
    pce.close();
  }

  static void tell(TestController controller, String link, int times) {
    Events events = controller.bean(Events.class);
    for (int i = 0; i < times; i++) {
      events.tell(Event.Type.LINK_DOWN, Event.Subject.of(Event.Kind.LINK, link), "number " + i);
    }
  }

  static List<String> all(Api api, String query, String field) {
    List<String> values = new ArrayList<>();
    String cursor = "";
    while (cursor != null) {
      JsonNode page = api.get("/events?" + query + "&cursor=" + cursor).ok();
      page.get("items").forEach(event -> values.add(event.at(field).asString()));
      cursor = page.get("next").stringValue(null);
    }
    return values;
  }

  /** Pushes what is there out of memory, so that it has to come from the database. */
  private static void bury() {
    long last = pce.bean(History.class).newest();
    tell(pce, "filler", 2100);
    eventually(() -> assertThat(pce.bean(Tail.class).after(0, 1).floor()).isGreaterThan(last));
  }

  @Test
  void aChangeOfPathIsKeptWithItsCauseBothPathsAndTheAnswer() {
    Testbed bed = Testbed.of(Testbed.THREE_WAYS);
    bed.router("A");
    bed.put("gold", "'type': 'rsvp-te'");
    bed.fail("A-B");
    for (Event event : bed.events) {
      pce.bean(Events.class)
          .tell(
              event.type(),
              event.subject(),
              event.cause(),
              event.before(),
              event.after(),
              event.answer());
    }

    String moves = "/events?type=path-changed&tunnel=gold";
    eventually(() -> assertThat(pce.items(moves)).hasSize(2));
    JsonNode move = pce.items(moves).get(0);
    assertThat(move.get("cause").asString()).isNotBlank();
    assertThat(move.at("/before/links").toString()).isEqualTo("[\"A-B\",\"B-Z\"]");
    assertThat(move.at("/after/links").toString()).isEqualTo("[\"A-C\",\"C-Z\"]");
    assertThat(move.get("answer").asString()).isNotBlank();

    String pcc = move.at("/subject/pcc").asString();
    Runnable filtersWork =
        () -> {
          assertThat(pce.items(moves + "&link=C-Z")).containsExactly(move);
          assertThat(pce.items(moves + "&node=C&node=E")).containsExactly(move);
          assertThat(pce.items(moves + "&link=Z-C")).isEmpty();
          assertThat(pce.items("/events?type=path-changed&name=gold&pcc=" + pcc)).hasSize(2);
          assertThat(pce.items(moves + "&search=GOL")).hasSize(2);
          assertThat(pce.items(moves + "&search=metrics")).isEmpty();
          assertThat(pce.items(moves + "&since=2020-01-01T01:00:00+01:00")).hasSize(2);
          assertThat(pce.items(moves + "&until=2019-12-31T23:59:59Z")).isEmpty();
        };
    filtersWork.run();
    bury();
    filtersWork.run();
  }

  @Test
  void everyWriteSaysWhoMadeItAndWhatChanged() {
    String token =
        pce.post("/tokens", "{'name': 'ana', 'role': 'operator'}").ok().get("token").asString();
    pce.as(token).put("/groups/pair", "{'diversity': 'link'}").ok();
    pce.as(token).put("/groups/pair", "{'diversity': 'link'}").ok();
    pce.put("/groups/pair", "{'diversity': 'node'}").ok();
    pce.as(token).delete("/groups/pair");

    eventually(
        () ->
            assertThat(all(pce, "kind=group&name=pair", "/cause"))
                .containsExactly("deleted", "changed diversity", "created"));
    assertThat(all(pce, "kind=group&name=pair", "/author")).containsExactly("ana", "admin", "ana");
    JsonNode change = pce.items("/events?kind=group&name=pair&action=changed").get(0);
    assertThat(change.at("/previous/diversity").asString()).isEqualTo("link");
    assertThat(change.at("/document/diversity").asString()).isEqualTo("node");
  }

  @Test
  void noSecretIsRecordedEvenOfAKindThatTheHistoryDoesNotKnow() {
    record Peer(String password) {}
    IntentStore store = pce.bean(IntentStore.class);
    var peers = new IntentKind<>("some-peer", Peer.class);
    String token =
        pce.post("/tokens", "{'name': 'bo', 'role': 'viewer'}").ok().get("token").asString();
    pce.put("/routers/192.0.2.9", "{'md5Key': 'hush-router'}");
    store.put(peers, "p", new Peer("hush-one"), "admin");
    store.put(peers, "p", new Peer("hush-two"), "admin");

    eventually(
        () ->
            assertThat(all(pce, "kind=some-peer", "/cause"))
                .containsExactly("changed password", "created"));
    assertThat(pce.as(token).get("/events?type=write").text())
        .contains("\"bo\"")
        .doesNotContain("hush", token, Sha256.of(token));
  }

  @Test
  void aBurstIsPagedNewestFirstAndStreamedInOrderPastAClientThatDoesNotRead() throws Exception {
    try (var asleep = EventClient.of(pce, "?name=burst");
        var awake = EventClient.of(pce, "?name=burst")) {
      tell(pce, "burst", 10_000);
      List<String> causes = IntStream.range(0, 10_000).mapToObj(i -> "number " + i).toList();

      for (EventClient client : List.of(awake, asleep)) {
        for (String cause : causes) {
          assertThat(client.next().get("cause").asString()).isEqualTo(cause);
        }
      }
      List<String> paged = all(pce, "name=burst&limit=777", "/cause");
      Collections.reverse(paged);
      assertThat(paged).isEqualTo(causes);
    }
  }

  @Test
  void aStreamResumesAfterTheLastIdThatItSaw() throws Exception {
    String seen;
    try (var first = EventClient.of(pce, "?kind=srlg-penalty")) {
      pce.put("/srlg-penalties/1", "{'weight': 5}").ok();
      assertThat(first.nextName()).isEqualTo("1");
      seen = first.lastId();
    }
    pce.put("/srlg-penalties/2", "{'weight': 5}").ok();
    bury();

    try (var again =
        new EventClient(pce, TestController.TOKEN, "?kind=srlg-penalty&after=0", seen)) {
      pce.put("/srlg-penalties/3", "{'weight': 5}").ok();
      assertThat(List.of(again.nextName(), again.nextName())).containsExactly("2", "3");
    }
  }

  @Test
  void aStreamEndsWhenItsTokenIsRevoked() throws Exception {
    String token =
        pce.post("/tokens", "{'name': 'cy', 'role': 'viewer'}").ok().get("token").asString();
    try (var client = new EventClient(pce, token, "?name=nothing", null)) {
      pce.delete("/tokens/cy");
      assertThat(client.next()).isNull();
    }
  }

  @Test
  void aHeadRequestHoldsNoStreamOpen() {
    assertThat(IntStream.range(0, 101).map(i -> pce.call("HEAD", "/events/stream", null).status()))
        .containsOnly(200);
  }

  @Test
  void anyTextFromARouterStaysText() throws Exception {
    String name = "Zürich\n\ndata: x\0'; --\ud800" + "x".repeat(5000);
    try (var client = EventClient.of(pce, "?search=Z%C3%9CRICH")) {
      tell(pce, name, 1);
      assertThat(client.nextName()).isEqualTo(name);
    }
    bury();
    assertThat(all(pce, "search=Z%C3%9CRICH", "/subject/name")).containsExactly(name);
  }

  @Test
  void aFilterThatNoEventCanMeetIsRefused() {
    assertThat(pce.get("/events?tunel=x").detail()).contains("tunel", "tunnel");
    assertThat(pce.get("/events?type=moved").detail()).contains("path-changed");
    assertThat(pce.get("/events?since=yesterday").status()).isEqualTo(400);
    assertThat(pce.get("/events/stream?after=x").detail()).startsWith("after: ");
  }
}
