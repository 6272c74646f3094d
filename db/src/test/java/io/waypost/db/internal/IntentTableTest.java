package io.waypost.db.internal;

import static io.waypost.db.internal.DocumentLog.Outcome.BEHIND;
import static io.waypost.db.internal.DocumentLog.Outcome.COMMITTED;
import static io.waypost.db.internal.DocumentLog.Outcome.FENCED;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.waypost.db.internal.DocumentLog.Changes;
import io.waypost.db.internal.DocumentLog.Document;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class IntentTableTest {
  private static final Instant THEN = Instant.parse("2020-02-29T12:00:00.123Z");

  private final Database database = Database.open(TestPostgres.newSchema());
  private final IntentTable table = IntentTable.unfenced(database);

  @AfterEach
  void close() {
    database.close();
  }

  @Test
  void aFollowerGetsOnlyWhatItLacksWithDeletes() {
    table.commit(1, List.of(document("a", 1, "{}"), document("b", 1, "{}")));
    table.commit(2, List.of(document("a", 2, null)));
    table.commit(3, List.of(document("c", 3, "{}")));

    assertThat(table.since(1))
        .isEqualTo(new Changes(3, false, List.of(document("a", 2, null), document("c", 3, "{}"))));
    assertThat(table.since(3)).isEqualTo(new Changes(3, false, List.of()));
    assertThat(table.since(0))
        .isEqualTo(new Changes(3, true, List.of(document("b", 1, "{}"), document("c", 3, "{}"))));
  }

  @Test
  void aFollowerThatMissedAForgottenDeleteOrIsAheadGetsEverything() {
    table.commit(1, List.of(document("a", 1, "{}"), document("b", 1, "{}")));
    table.commit(2, List.of(document("a", 2, null)));

    table.forgetDeletesOlderThan(Duration.ofHours(1));

    var everything = new Changes(2, true, List.of(document("b", 1, "{}")));
    assertThat(table.since(1)).isEqualTo(everything);
    assertThat(table.since(7)).isEqualTo(everything);
    assertThat(table.since(2).documents()).isEmpty();
  }

  @Test
  void aWriterThatMissedARevisionStoresNothing() {
    assertThat(table.commit(1, List.of(document("a", 1, "1")))).isEqualTo(COMMITTED);

    assertThat(table.commit(1, List.of(document("a", 1, "2")))).isEqualTo(BEHIND);

    assertThat(table.since(0).documents()).containsExactly(document("a", 1, "1"));
  }

  @Test
  void aLateWriteOfTheFormerHolderIsRefused() {
    try (var first = new Lease(database, "first", Duration.ofMinutes(1));
        var second = new Lease(database, "second", Duration.ofMinutes(1))) {
      long epoch = first.acquire(0).orElseThrow();
      var former = new IntentTable(database, () -> epoch);
      assertThat(former.commit(1, List.of(document("early", 1, "{}")))).isEqualTo(COMMITTED);

      assertThat(second.seize(epoch)).isPresent();

      assertThat(former.commit(2, List.of(document("late", 2, "{}")))).isEqualTo(FENCED);
      assertThat(table.since(0).documents()).containsExactly(document("early", 1, "{}"));
    }
  }

  @Test
  void aBatchIsAllOrNothing() {
    List<Document> clash =
        List.of(document("a", 1, "1"), document("b", 1, "1"), document("a", 1, "2"));

    assertThatThrownBy(() -> table.commit(1, clash)).isInstanceOf(DatabaseException.class);

    assertThat(table.since(0)).isEqualTo(new Changes(0, false, List.of()));
  }

  @Test
  void namesStayText() {
    var hostile =
        new Document("k'ind", "'); DROP TABLE intent; --\\\"{,}\0\ud800é", 1, "1", "NULL", THEN);

    table.commit(1, List.of(hostile));

    assertThat(table.since(0).documents()).containsExactly(hostile);
  }

  private static Document document(String name, long version, String body) {
    return new Document("tunnel", name, version, body, "admin", THEN);
  }
}
