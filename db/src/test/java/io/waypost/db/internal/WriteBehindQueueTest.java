package io.waypost.db.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class WriteBehindQueueTest {
  record Row(String name, int labels) {}

  private final Database database = Database.open(TestPostgres.newSchema());
  private final Lease lease = new Lease(database, "only", Duration.ofMinutes(5));
  private final AtomicLong epoch = new AtomicLong();
  private final WriteBehindQueue queue = new WriteBehindQueue(database, epoch::get, () -> {});
  private final WriteBehind.Table<Row> lsps = queue.table("lsp", Row.class);

  @BeforeEach
  void becomeActive() {
    epoch.set(lease.acquire(0).orElseThrow());
  }

  @AfterEach
  void close() {
    queue.close();
    lease.close();
    database.close();
  }

  @Test
  void theLastChangeOfEachKeyIsStoredWhileFlushesRun() {
    var random = new Random(1);
    Map<String, Row> expected = new HashMap<>();
    for (int i = 1; i <= 30_000; i++) {
      String key = "lsp" + random.nextInt(6000);
      if (random.nextInt(4) == 0) {
        lsps.remove(key);
        expected.remove(key);
      } else {
        lsps.put(key, new Row(key, i));
        expected.put(key, new Row(key, i));
      }
      if (i % 10_000 == 0) {
        queue.flush();
      }
    }

    assertThat(stored()).isEqualTo(expected);
    assertThat(queue.pending()).isZero();
  }

  @Test
  void aRowThatTheDatabaseRefusesIsCountedAndHoldsUpNoOther() {
    execute("ALTER TABLE observed ADD CHECK (key <> 'lsp7')");
    for (int i = 0; i < 20; i++) {
      lsps.put("lsp" + i, new Row("", i));
    }

    queue.flush();

    assertThat(stored()).hasSize(19).doesNotContainKey("lsp7");
    assertThat(database.writeFailures().count()).isPositive();
  }

  @Test
  void aFullDiskIsRememberedPastWritesThatNeedNoRoom() {
    String full = "DO $$ BEGIN RAISE disk_full USING MESSAGE = 'No space left'; END $$";
    assertThatThrownBy(() -> execute(full)).isInstanceOf(DatabaseException.class);

    execute("UPDATE lease SET expires = now()");
    assertThat(database.diskFull()).get().asString().contains("No space left");

    database.checkForRoom();
    assertThat(database.diskFull()).isEmpty();
  }

  @Test
  void noTextFromARouterPoisonsABatch() {
    String incompressible =
        new Random(2)
            .ints(20_000, 33, 127)
            .mapToObj(Character::toString)
            .collect(Collectors.joining());
    Map<String, Row> rows = new HashMap<>();
    for (String text :
        new String[] {
          "", "a\0b", "\ud800", "\udc00x", "é😀", "\\u0000", "\"{,}'", "NULL", incompressible
        }) {
      rows.put(text, new Row(text, 1));
    }

    rows.forEach(lsps::put);
    queue.flush();
    assertThat(stored()).isEqualTo(rows);

    rows.keySet().forEach(lsps::remove);
    queue.flush();
    assertThat(stored()).isEmpty();
  }

  @Test
  void aStandbyHoldsItsChangesUntilPromoted() {
    epoch.set(Lease.NOT_HELD);
    lsps.put("a", new Row("a", 1));
    queue.flush();
    assertThat(stored()).isEmpty();

    epoch.set(lease.seize(1).orElseThrow());
    queue.flush();

    assertThat(stored()).containsOnlyKeys("a");
  }

  @Test
  void aFormerHolderNeitherWritesNorDeletes() {
    lsps.put("kept", new Row("kept", 1));
    queue.flush();

    lease.release(null);
    lsps.remove("kept");
    lsps.put("late", new Row("late", 1));
    queue.flush();

    assertThat(stored()).containsOnlyKeys("kept");
  }

  @Test
  void whatTheDatabaseRefusedIsWrittenLater() {
    execute("ALTER TABLE observed RENAME TO away");
    lsps.put("a", new Row("a", 1));
    assertThatThrownBy(queue::flush).isInstanceOf(DatabaseException.class);

    execute("ALTER TABLE away RENAME TO observed");
    queue.flush();

    assertThat(stored()).containsOnlyKeys("a");
  }

  @Test
  void anUnreadableRowCostsOnlyItself() {
    execute(
        """
        INSERT INTO observed (collection, key, body) VALUES
          ('lsp', 'broken', '{"labels": []}'), ('lsp', 'later', '{"name": "x", "newField": 1}'),
          ('node', 'other', '{}')
        """);

    assertThat(stored()).isEqualTo(Map.of("later", new Row("x", 0)));
  }

  @Test
  void anyTextIsShownInSql() {
    Map<String, String> shown =
        Map.of(
            "a\0b", "a\\u0000b",
            "a\\u0000b", "a\\\\u0000b",
            "\ud800", "\\uD800",
            "\udc00\ud800😀", "\\uDC00\\uD800😀",
            "é\n\"{,}'[]", "é\n\"{,}'[]",
            "NULL", "NULL");
    Map<String, String> source = new HashMap<>();
    shown.keySet().forEach(text -> source.put(text, text));
    queue.project("lsp", new Projection<>(source, text -> Map.of("name", text), List::of));
    queue.flush();

    assertThat(column("SELECT name FROM lsp WHERE links = ARRAY[name]"))
        .containsExactlyInAnyOrderElementsOf(shown.values());
    assertThat(SqlText.of(StoredJson.write("é\1"), false)).isEqualTo("\"\\\\u00E9\\u0001\"");
  }

  @Test
  void aRefreshChangesWhatSqlShowsAndKeepsTheBody() {
    Map<String, String> states = new ConcurrentHashMap<>(Map.of("a", "up", "unsaved", "up"));
    queue.project("lsp", new Projection<>(states, it -> Map.of("state", it), it -> List.of()));
    lsps.put("a", new Row("a", 1));
    queue.refresh("lsp", "a");
    queue.flush();

    states.put("a", "down");
    queue.refresh("lsp", "a");
    queue.flush();

    assertThat(column("SELECT state FROM lsp")).containsExactlyInAnyOrder("down", "up");
    assertThat(stored()).isEqualTo(Map.of("a", new Row("a", 1)));
  }

  @Test
  void aMirrorIsCheckedAgainAfterATakeover() {
    queue.<String>mirror("node", rows -> rows.accept("A", "A"), name -> Map.of("name", name));
    queue.flush();
    execute("UPDATE observed SET key = 'B', fields = '{\"name\": \"B\"}'");

    epoch.set(lease.seize(1).orElseThrow());
    queue.flush();

    assertThat(column("SELECT name FROM node")).containsExactly("A");
  }

  @Test
  void aTableThatWasRestoredUnderTheSameLeaseIsFilledAgain() {
    queue.<String>mirror("node", rows -> rows.accept("A", "A"), name -> Map.of("name", name));
    queue.whenReplaced(() -> lsps.put("a", new Row("a", 1)));
    queue.flush();
    assertThat(stored()).isEmpty();

    execute(
        """
        ALTER TABLE observed DROP CONSTRAINT observed_pkey;
        UPDATE observed SET key = 'B', fields = '{"name": "B"}';
        ALTER TABLE observed ADD PRIMARY KEY (collection, key)
        """);
    queue.flush();

    assertThat(column("SELECT name FROM node")).containsExactly("A");
    assertThat(stored()).containsOnlyKeys("a");
  }

  private List<String> column(String sql) {
    return database.call(
        connection -> {
          List<String> values = new ArrayList<>();
          for (var rows = connection.createStatement().executeQuery(sql); rows.next(); ) {
            values.add(rows.getString(1));
          }
          return values;
        });
  }

  private Map<String, Row> stored() {
    Map<String, Row> rows = new HashMap<>();
    lsps.load(rows::put);
    return rows;
  }

  private void execute(String sql) {
    database.call(connection -> connection.createStatement().execute(sql));
  }
}
