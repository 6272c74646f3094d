package io.waypost.db.internal;

import static io.waypost.db.internal.DocumentLog.Outcome.BEHIND;
import static io.waypost.db.internal.DocumentLog.Outcome.COMMITTED;
import static io.waypost.db.internal.DocumentLog.Outcome.FENCED;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.waypost.db.internal.DocumentLog.Changes;
import io.waypost.db.internal.DocumentLog.Contents;
import io.waypost.db.internal.DocumentLog.Document;
import io.waypost.db.internal.DocumentLog.Position;
import io.waypost.db.internal.DocumentLog.Relation;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class IntentTableTest {
  private static final Instant THEN = Instant.parse("2020-02-29T12:00:00.123Z");

  private final Database database = Database.open(TestPostgres.newSchema());
  private final IntentTable table = IntentTable.unfenced(database);
  private final Position start = table.since(0).head();

  @AfterEach
  void close() {
    database.close();
  }

  @Test
  void aFollowerGetsOnlyWhatItLacksWithDeletes() {
    table.commit(at(0), at(1), List.of(document("a", 1, "{}"), document("b", 1, "{}")));
    table.commit(at(1), at(2), List.of(document("a", 2, null)));
    table.commit(at(2), at(3), List.of(document("c", 3, "{}")));

    assertThat(table.follow(at(1)))
        .isEqualTo(
            new Changes(
                at(3), Relation.CHANGES, List.of(document("a", 2, null), document("c", 3, "{}"))));
    assertThat(table.follow(at(3))).isEqualTo(new Changes(at(3), Relation.CHANGES, List.of()));
  }

  @Test
  void aFollowerThatMissedAForgottenDeleteGetsEverythingAndOneThatIsAheadNothing() {
    table.commit(at(0), at(1), List.of(document("a", 1, "{}"), document("b", 1, "{}")));
    table.commit(at(1), at(2), List.of(document("a", 2, null)));

    table.forgetDeletesOlderThan(Duration.ofHours(1), "token");

    var everything = new Changes(at(2), Relation.REPLACEMENT, List.of(document("b", 1, "{}")));
    assertThat(table.follow(at(1))).isEqualTo(everything);
    assertThat(table.follow(at(7))).isEqualTo(new Changes(at(2), Relation.DIVERGED, List.of()));
    assertThat(table.follow(at(2)).documents()).isEmpty();
  }

  @Test
  void aWriterThatMissedARevisionStoresNothing() {
    assertThat(table.commit(at(0), at(1), List.of(document("a", 1, "1")))).isEqualTo(COMMITTED);

    assertThat(table.commit(at(0), at(1), List.of(document("a", 1, "2")))).isEqualTo(BEHIND);

    assertThat(table.since(0).documents()).containsExactly(document("a", 1, "1"));
  }

  @Test
  void aLateWriteOfTheFormerHolderIsRefused() {
    try (var first = new Lease(database, "first", Duration.ofMinutes(1));
        var second = new Lease(database, "second", Duration.ofMinutes(1))) {
      long epoch = first.acquire(0).orElseThrow();
      var former = new IntentTable(database, () -> epoch);
      assertThat(former.commit(at(0), at(1), List.of(document("early", 1, "{}"))))
          .isEqualTo(COMMITTED);

      assertThat(second.seize(epoch)).isPresent();

      assertThat(former.commit(at(1), at(2), List.of(document("late", 2, "{}")))).isEqualTo(FENCED);
      assertThat(table.since(0).documents()).containsExactly(document("early", 1, "{}"));
    }
  }

  @Test
  void aBatchIsAllOrNothing() {
    List<Document> clash =
        List.of(document("a", 1, "1"), document("b", 1, "1"), document("a", 1, "2"));

    assertThatThrownBy(() -> table.commit(at(0), at(1), clash))
        .isInstanceOf(DatabaseException.class);

    assertThat(table.since(0)).isEqualTo(new Contents(at(0), List.of()));
  }

  @Test
  void namesStayText() {
    var hostile =
        new Document("k'ind", "'); DROP TABLE intent; --\\\"{,}\0\ud800é", 1, "1", "NULL", THEN);

    table.commit(at(0), at(1), List.of(hostile));

    assertThat(table.since(0).documents()).containsExactly(hostile);
  }

  private Position at(long revision) {
    return revision == 0 ? start : new Position(start.installation(), revision, "test", revision);
  }

  private static Document document(String name, long version, String body) {
    return new Document("tunnel", name, version, body, "admin", THEN);
  }
}
