package io.waypost.controller.internal.control.intent;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.waypost.controller.internal.formats.failure.Refusal;
import io.waypost.controller.internal.testing.TestDatabase;
import io.waypost.db.internal.Database;
import io.waypost.db.internal.DatabaseException;
import io.waypost.db.internal.DocumentLog;
import io.waypost.db.internal.DocumentLog.Changes;
import io.waypost.db.internal.DocumentLog.Contents;
import io.waypost.db.internal.DocumentLog.Document;
import io.waypost.db.internal.DocumentLog.Outcome;
import io.waypost.db.internal.DocumentLog.Position;
import io.waypost.db.internal.IntentTable;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class IntentStoreTest {
  record Profile(int hops) {}

  private static final IntentKind<Profile> PROFILE = new IntentKind<>("profile", Profile.class);

  private final Database database =
      Database.open(new Database.Address(TestDatabase.newUrl(), null));
  private final IntentTable table = IntentTable.unfenced(database);
  private final IntentStore store = open(table);

  @AfterEach
  void close() {
    database.close();
  }

  @Test
  void aSubscriberHearsWhatIsStoredAndThenWhatAnotherControllerWrites() {
    store.put(PROFILE, "b", new Profile(1), "ann");
    IntentStore standby = open(table);
    List<String> heard = listenTo(standby);

    store.put(PROFILE, "a", new Profile(2), "bo");
    store.delete(PROFILE, "b", "cy");
    standby.catchUp();

    assertThat(heard).containsExactly("ann put b", "bo put a", "cy deleted b");
    assertThat(standby.all(PROFILE)).isEqualTo(store.all(PROFILE));
    assertThat(standby.count(PROFILE)).isOne();
  }

  @Test
  void aStandbyThatWasAwayTooLongStillLearnsOfDeletes() {
    store.put(PROFILE, "kept", new Profile(1), "ann");
    store.put(PROFILE, "gone", new Profile(1), "ann");
    IntentStore standby = open(table);
    List<String> heard = listenTo(standby);
    heard.clear();

    store.delete(PROFILE, "gone", "ann");
    table.forgetDeletesOlderThan(Duration.ofHours(-1), "token");
    standby.catchUp();

    assertThat(heard).containsExactly(" deleted gone");
  }

  @Test
  void writingTheSameAgainChangesNothingAndAVersionIsNeverReused() {
    long first = store.put(PROFILE, "a", new Profile(1), "ann").version();
    List<String> heard = listenTo(store);

    assertThat(store.put(PROFILE, "a", new Profile(1), "bo").version()).isEqualTo(first);
    assertThat(heard).hasSize(1);
    store.delete(PROFILE, "a", "bo");
    assertThat(store.put(PROFILE, "a", new Profile(1), "bo").version()).isGreaterThan(first);
  }

  @Test
  void aBatchThatIsRefusedHalfWayStoresNothing() {
    long version = store.put(PROFILE, "a", new Profile(1), "ann").version();

    assertThatThrownBy(
            () ->
                store.write(
                    "bo",
                    batch -> {
                      batch.put(PROFILE, "b", new Profile(2));
                      batch.require(PROFILE, "a", stored -> stored.version() == version + 1);
                      return true;
                    }))
        .isInstanceOfSatisfying(
            Refusal.class, refusal -> assertThat(refusal.kind()).isEqualTo(Refusal.Kind.STALE));

    assertThat(open(table).all(PROFILE)).containsOnlyKeys("a");
  }

  @Test
  void concurrentReadModifyWritesLoseNoUpdate() {
    List<IntentStore> writers = List.of(store, open(table));

    IntStream.range(0, 60)
        .parallel()
        .forEach(
            i ->
                writers
                    .get(i % 2)
                    .write(
                        "ann",
                        batch -> {
                          int hops = batch.get(PROFILE, "a").map(it -> it.value().hops()).orElse(0);
                          return batch.put(PROFILE, "a", new Profile(hops + 1));
                        }));

    assertThat(open(table).get(PROFILE, "a").orElseThrow().value()).isEqualTo(new Profile(60));
  }

  @Test
  void aWriteWhoseAnswerWasLostCannotUndoALaterOne() {
    store.put(PROFILE, "a", new Profile(1), "ann");
    IntentStore unlucky =
        open(
            new DocumentLog() {
              private boolean lost;

              @Override
              public Contents since(long revision) {
                return table.since(revision);
              }

              @Override
              public Changes follow(Position known) {
                return table.follow(known);
              }

              @Override
              public Outcome settle(
                  Position base, Position next, List<Document> documents, Set<String> bound) {
                return table.settle(base, next, documents, bound);
              }

              @Override
              public Outcome commit(Position base, Position next, List<Document> documents) {
                Outcome outcome = table.commit(base, next, documents);
                if (!lost) {
                  lost = true;
                  throw new DatabaseException("timed out", null);
                }
                return outcome;
              }
            });
    assertThatThrownBy(() -> unlucky.put(PROFILE, "a", new Profile(2), "ann"))
        .hasMessageContaining("not confirmed");

    unlucky.put(PROFILE, "a", new Profile(1), "ann");

    assertThat(open(table).get(PROFILE, "a").orElseThrow().value()).isEqualTo(new Profile(1));
  }

  private static IntentStore open(DocumentLog log) {
    return new IntentStore(log, Clock.systemUTC());
  }

  private static List<String> listenTo(IntentStore store) {
    List<String> heard = new ArrayList<>();
    store.subscribe(
        PROFILE,
        it -> heard.add(it.author() + (it.after() == null ? " deleted " : " put ") + it.name()));
    return heard;
  }
}
