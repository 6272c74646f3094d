package io.waypost.controller.internal.control.intent;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.waypost.controller.internal.testing.MemoryLog;
import io.waypost.controller.internal.testing.Sql;
import io.waypost.controller.internal.testing.TestDatabase;
import io.waypost.db.internal.Database;
import io.waypost.db.internal.DocumentLog;
import io.waypost.db.internal.DocumentLog.Contents;
import io.waypost.db.internal.IntentTable;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;

/** The same cases against PostgreSQL, and against the log that simulations use in its place. */
class DivergenceTest {
  private static final IntentKind<String> NOTE = new IntentKind<>("note", String.class);

  abstract static class Cases {
    final List<String> heard = new ArrayList<>();

    abstract DocumentLog log();

    /** Takes a dump, and returns what puts it back. */
    abstract Runnable dump();

    abstract void empty();

    @Test
    void anEmptiedDatabaseDeletesNothingAndTakesNoWrite() {
      IntentStore active = storeWith("a", "b");
      IntentStore standby = open(null);
      listenTo(active, standby);

      empty();

      assertThatThrownBy(() -> active.put(NOTE, "c", "x", "ann"))
          .hasMessageContainingAll("new and empty", "lacks 2 note", "write-back");
      standby.catchUp();
      assertThat(standby.divergence()).isPresent();
      assertThat(heard).isEmpty();
      assertThat(log().since(0).documents()).isEmpty();
    }

    @Test
    void anOlderDatabaseIsNotFollowedAtAnyRevisionThatItReaches() {
      IntentStore store = storeWith("a");
      Runnable rollBack = dump();
      store.put(NOTE, "a", "newer", "ann");
      store.put(NOTE, "b", "x", "ann");
      listenTo(store);

      rollBack.run();

      assertThat(differences(store))
          .contains("earlier revision", "at revision 1", "at 3", "lacks 1", "differs in 1");
      IntentStore newcomer = open(null);
      for (int i = 0; i < 4; i++) {
        newcomer.put(NOTE, "other" + i, "x", "bo");
        assertThatThrownBy(() -> store.put(NOTE, "c", "x", "ann"))
            .hasMessageContaining("only it has " + (i + 1));
      }
      assertThat(heard).isEmpty();
    }

    @Test
    void anotherInstallationIsLeftAloneAndTheRightDatabaseEndsIt() {
      IntentStore store = storeWith("a");
      Runnable bringBack = dump();
      empty();
      storeWith("x", "y");

      assertThat(differences(store)).contains("another installation");
      assertThat(store.divergence().orElseThrow().sameNetwork()).isFalse();

      bringBack.run();
      store.put(NOTE, "b", "x", "ann");
      assertThat(store.divergence()).isEmpty();
      assertThat(open(null).all(NOTE)).containsOnlyKeys("a", "b");
    }

    @Test
    void aRestartedControllerGoesOnFromWhatItRemembers() {
      Contents memory = storeWith("a").contents();
      open(null).put(NOTE, "b", "x", "bo");
      assertThat(open(memory).all(NOTE)).containsOnlyKeys("a", "b");

      empty();

      assertThat(open(memory).all(NOTE)).containsOnlyKeys("a");
      assertThat(open(memory).divergence()).isPresent();
    }

    @Test
    void aWriteBackChangesNothingInMemoryAndEveryControllerFollowsIt() {
      IntentStore store = storeWith("a", "gone");
      Runnable rollBack = dump();
      store.delete(NOTE, "gone", "ann");
      Contents stopped = store.contents();
      open(null).put(NOTE, "b", "x", "bo");
      store.catchUp();
      rollBack.run();
      IntentStore newcomer = storeWith("c", "d", "e");
      listenTo(store);
      store.catchUp();

      store.writeBack("admin");

      newcomer.catchUp();
      assertThat(heard).isEmpty();
      assertThat(List.of(store, newcomer, open(stopped), open(null)))
          .allSatisfy(it -> assertThat(it.all(NOTE)).containsOnlyKeys("a", "b"))
          .allSatisfy(it -> assertThat(it.divergence()).isEmpty());
    }

    @Test
    void aWriteBackOverAnotherInstallationIsNoDeletionThere() {
      IntentStore store = storeWith("a");
      empty();
      IntentStore theirs = storeWith("x");
      store.catchUp();

      store.writeBack("admin");

      assertThat(differences(theirs)).contains("another installation");
      assertThat(theirs.all(NOTE)).containsOnlyKeys("x");
    }

    @Test
    void anAcceptanceBindsTheStandbyButNotTheNextRollBack() {
      IntentStore store = storeWith("a", "revoked");
      Runnable rollBack = dump();
      store.put(NOTE, "b", "x", "ann");
      store.delete(NOTE, "revoked", "ann");
      IntentStore standby = open(null);
      rollBack.run();
      store.catchUp();

      store.acceptDatabase("admin", NOTE);

      standby.catchUp();
      assertThat(standby.all(NOTE)).containsOnlyKeys("a").isEqualTo(store.all(NOTE));
      Runnable again = dump();
      store.put(NOTE, "c", "x", "ann");
      again.run();
      assertThat(differences(store)).contains("lacks 1 note");
    }

    @Test
    void aDatabaseWithTheSameDocumentsIsFollowedWhateverItsHistory() {
      IntentStore store = storeWith("a");
      empty();
      storeWith("a");

      store.put(NOTE, "b", "x", "ann");

      assertThat(open(null).all(NOTE)).containsOnlyKeys("a", "b");
    }

    IntentStore open(Contents memory) {
      return new IntentStore(log(), Clock.systemUTC(), memory, Secrets.NONE);
    }

    IntentStore storeWith(String... names) {
      IntentStore store = open(null);
      Stream.of(names).forEach(name -> store.put(NOTE, name, "x", "ann"));
      return store;
    }

    void listenTo(IntentStore... stores) {
      Stream.of(stores).forEach(it -> it.subscribe(NOTE, change -> heard.add(change.name())));
      heard.clear();
    }

    static String differences(IntentStore store) {
      store.catchUp();
      return store.divergence().orElseThrow().describe();
    }
  }

  @Nested
  class InMemory extends Cases {
    private final MemoryLog log = new MemoryLog();

    @Override
    DocumentLog log() {
      return log;
    }

    @Override
    Runnable dump() {
      MemoryLog dump = log.copy();
      return () -> log.replaceWith(dump);
    }

    @Override
    void empty() {
      log.empty();
    }
  }

  @Nested
  class InPostgres extends Cases {
    private final Sql sql = new Sql(TestDatabase.newUrl());
    private final Database database = Database.open(new Database.Address(sql.url(), null));

    @AfterEach
    void close() {
      database.close();
    }

    @Test
    void aWriteBackMakesMissingTablesAgain() {
      IntentStore store = storeWith("a");
      sql.dropSchema();

      assertThat(differences(store)).contains("no tables", "lacks 1 note");
      store.writeBack("admin");

      assertThat(open(null).all(NOTE)).isEqualTo(store.all(NOTE));
    }

    @Override
    DocumentLog log() {
      return IntentTable.unfenced(database);
    }

    @Override
    Runnable dump() {
      return sql.dump();
    }

    @Override
    void empty() {
      sql.dropSchema();
      database.migrate();
    }
  }
}
