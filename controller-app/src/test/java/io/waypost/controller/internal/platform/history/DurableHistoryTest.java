package io.waypost.controller.internal.platform.history;

import static io.waypost.controller.internal.platform.history.HistoryTest.all;
import static io.waypost.controller.internal.platform.history.HistoryTest.tell;
import static io.waypost.controller.internal.testing.TestController.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import io.waypost.controller.internal.control.intent.IntentStore;
import io.waypost.controller.internal.control.topology.SrlgPenalty;
import io.waypost.controller.internal.control.tunnel.LeftoverLsps;
import io.waypost.controller.internal.control.tunnel.Tunnel;
import io.waypost.controller.internal.testing.EventClient;
import io.waypost.controller.internal.testing.Relay;
import io.waypost.controller.internal.testing.TestController;
import io.waypost.controller.internal.testing.TestDatabase;
import io.waypost.db.internal.Database;
import io.waypost.db.internal.EventTable;
import io.waypost.db.internal.EventTable.Row;
import io.waypost.db.internal.IntentTable;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class DurableHistoryTest {
  @Test
  void eventsFlowDuringAnOutageAndAreStoredAfterIt() throws Exception {
    try (var link = Relay.toDatabase(TestDatabase.newUrl());
        var pce = TestController.start("--db-url", link.url());
        var client = EventClient.of(pce, "")) {
      link.cut();
      tell(pce, "dark", 3000);
      assertThat(client.nextName()).isEqualTo("dark");
      eventually(() -> assertThat(pce.items("/events?name=dark")).hasSize(3000));

      link.mend();
      eventually(() -> assertThat(pce.bean(Tail.class).unsavedCount()).isZero());
      pce.restart();
      tell(pce, "dark", 1);

      eventually(
          () ->
              assertThat(all(pce, "name=dark", "/id"))
                  .hasSize(3001)
                  .doesNotHaveDuplicates()
                  .isSortedAccordingTo(Comparator.reverseOrder()));
    }
  }

  @Test
  void aStandbyServesTheHistoryAndCarriesItOnAfterATakeover() throws Exception {
    String url = TestDatabase.newUrl();
    try (var first = TestController.start("--db-url", url);
        var second = TestController.start("--db-url", url, "--history-events", "100");
        var client = EventClient.of(second, "?type=write")) {
      first.put("/groups/one", "{}").ok();
      tell(second, "unheard", 1);
      JsonNode one = client.next();
      assertThat(second.items("/events?type=write")).containsExactly(one);

      first.stop();
      eventually(() -> second.put("/groups/two", "{}").ok());
      JsonNode two = client.next();
      assertThat(two.at("/subject/name").asString()).isEqualTo("two");
      assertThat(two.get("id").asLong()).isGreaterThan(one.get("id").asLong());
      assertThat(all(second, "", "/subject/name")).containsExactly("two", "one");

      tell(second, "many", 500);
      eventually(() -> assertThat(all(second, "", "/cause")).hasSize(100).startsWith("number 499"));
      try (var late = EventClient.of(second, "?after=" + one.get("id"))) {
        assertThat(late.next().get("type").asString()).isEqualTo("gap");
        assertThat(late.next().get("cause").asString()).isEqualTo("number 400");
      }
    }
  }

  @Test
  void aWriteThatWasCommittedJustBeforeACrashIsRecordedAtTheNextStartAndOldEventsExpire() {
    String url = TestDatabase.newUrl();
    try (Database database = Database.open(new Database.Address(url, null))) {
      var store = new IntentStore(IntentTable.unfenced(database), Clock.systemUTC());
      store.put(SrlgPenalty.KIND, "7", new SrlgPenalty(5, null), "ana");
      store.put(LeftoverLsps.KIND, "x", new Tunnel.Place("A", "x"), "waypost");
      Instant old = Instant.now().minus(Duration.ofDays(31));
      var note = Note.gap(old, "long ago").json().put("id", 1);
      new EventTable(database).append(List.of(EventForm.row(note, note.toString())), 0);
    }
    try (var pce = TestController.start("--db-url", url)) {
      eventually(() -> assertThat(all(pce, "", "/author")).containsExactly("ana"));
      pce.restart();
      tell(pce, "later", 1);
      eventually(() -> assertThat(all(pce, "", "/subject/name")).containsExactly("later", "7"));
    }
  }

  @Test
  void anEventWithAnOldTimeTakesNoYoungerOneAlongWhenItExpires() {
    try (Database database = Database.open(new Database.Address(TestDatabase.newUrl(), null))) {
      var table = new EventTable(database);
      Instant now = Instant.now();
      long id = 0;
      for (Instant time : List.of(Instant.EPOCH, now, Instant.EPOCH)) {
        id++;
        table.append(List.of(new Row(id, time, "gap", "", "", null, null, "" + id)), 0);
      }

      table.prune(now.minusSeconds(60), 100);
      assertThat(table.search(EventFilter.ALL.sieve(), 0, id, 100).bodies())
          .containsExactly("2", "3");
    }
  }

  @Test
  void whenTheQueueIsFullTheOldestEventsAreLostAndCounted() {
    var tail = new Tail(0);
    for (long id = 1; id <= Tail.MAX_UNSAVED + 5; id++) {
      tail.add(new Row(id, Instant.EPOCH, "gap", "", "", null, null, "{}"), 0);
    }

    assertThat(tail.unsavedCount()).isEqualTo(Tail.MAX_UNSAVED);
    assertThat(tail.takeDropped()).isEqualTo(5);
    assertThat(tail.unsaved(1).entries().get(0).id()).isEqualTo(6);
  }
}
