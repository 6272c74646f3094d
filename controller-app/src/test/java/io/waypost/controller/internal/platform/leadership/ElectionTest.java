package io.waypost.controller.internal.platform.leadership;

import static io.waypost.controller.internal.testing.TestController.eventually;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.waypost.controller.internal.control.intent.IntentKind;
import io.waypost.controller.internal.control.intent.IntentStore;
import io.waypost.controller.internal.control.intent.Secrets;
import io.waypost.controller.internal.testing.Relay;
import io.waypost.controller.internal.testing.Sql;
import io.waypost.controller.internal.testing.TestController;
import io.waypost.controller.internal.testing.TestDatabase;
import io.waypost.db.internal.Database;
import io.waypost.db.internal.IntentTable;
import io.waypost.db.internal.Lease;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Elections over a real database, each controller behind a link that can be cut. */
@Tag("system")
class ElectionTest {
  private static final IntentKind<String> NOTE = new IntentKind<>("note", String.class);
  private static final Duration LEASE = Duration.ofSeconds(2);

  private final String url = TestDatabase.newUrl();
  private final List<Candidate> candidates = new CopyOnWriteArrayList<>();
  private final List<String> overlaps = new CopyOnWriteArrayList<>();

  private final class Candidate {
    final Relay link = Relay.toDatabase(url);
    final Database database = Database.open(new Database.Address(link.url(), null));
    final Mandate mandate = new Mandate(System::nanoTime);
    final IntentStore intent =
        new IntentStore(new IntentTable(database, mandate::epoch), Clock.systemUTC());
    final Election election;

    Candidate(String name, String... more) {
      List<String> options = new ArrayList<>(List.of(more));
      options.addAll(List.of("--db-url", link.url(), "--name", name));
      options.addAll(List.of("--lease-time", LEASE.toMillis() + "ms"));
      mandate.subscribe(
          role -> {
            if (role == Leadership.Role.ACTIVE
                && candidates.stream().anyMatch(other -> other != this && other.isActive())) {
              overlaps.add(name);
            }
          });
      var settings = TestController.settings(options.toArray(String[]::new));
      election = new Election(settings, database, intent, mandate);
      candidates.add(this);
    }

    boolean isActive() {
      return mandate.isActive();
    }

    void awaitActiveAmong(int controllers) {
      eventually(() -> assertThat(isActive() && election.members().size() == controllers).isTrue());
    }
  }

  @AfterEach
  void neverTwoAtOnce() throws IOException {
    for (Candidate candidate : candidates) {
      candidate.link.mend();
      candidate.election.close();
      candidate.database.close();
      candidate.link.close();
    }
    assertThat(overlaps).isEmpty();
  }

  @Test
  void theStandbyTakesOverFromOneCutOffWithAllItsIntent() {
    var first = new Candidate("first");
    var second = new Candidate("second");
    first.awaitActiveAmong(2);
    first.intent.put(NOTE, "last", "word", "test");

    first.link.stall();

    eventually(() -> assertThat(second.isActive()).isTrue());
    assertThat(second.intent.get(NOTE, "last")).isPresent();
    assertThatThrownBy(() -> first.intent.put(NOTE, "late", "x", "test"))
        .hasMessageContaining("standby");
    first.link.mend();
    eventually(() -> assertThat(first.election.active()).contains(second.election.self()));
  }

  @Test
  void aLoneControllerOutlastsItsLeaseUntilANewcomerTellsItToStandDown() throws IOException {
    var lone = new Candidate("lone");
    lone.link.cut();
    try (var stranger =
        new Socket(InetAddress.getLoopbackAddress(), lone.election.self().fencePort())) {
      stranger.getOutputStream().write(new byte[64]);
      assertThat(stranger.getInputStream().read()).isEqualTo(-1);
    }
    await().during(LEASE.plusMillis(500)).atMost(Duration.ofMinutes(1)).until(lone::isActive);

    var newcomer = new Candidate("newcomer");

    eventually(() -> assertThat(newcomer.isActive()).isTrue());
    assertThat(lone.isActive()).isFalse();
  }

  @Test
  void withStrictFencingEvenALoneControllerStops() {
    var lone = new Candidate("lone", "--strict-fencing");

    lone.link.cut();
    eventually(() -> assertThat(lone.isActive()).isFalse());

    lone.link.mend();
    eventually(() -> assertThat(lone.isActive()).isTrue());
  }

  @Test
  void aSwitchoverPassesOverABlindStandbyUnlessForced() {
    var first = new Candidate("first");
    first.election.setReadiness(() -> new Readiness(100, true, 10, null));
    var blind = new Candidate("blind");
    assertThatThrownBy(() -> first.election.switchOver(null, false))
        .hasMessageContainingAll("0 of 100 nodes", "0 of 10 PCEP sessions", "force");
    var warm = new Candidate("warm");
    warm.election.setReadiness(() -> new Readiness(100, false, 9, null));
    warm.election.round();
    assertThatThrownBy(() -> first.election.switchOver("warm", false))
        .hasMessageContaining("stale");
    warm.election.setReadiness(() -> new Readiness(100, true, 9, null));
    warm.election.round();

    assertThat(first.election.switchOver(null, false).name()).isEqualTo("warm");
    warm.awaitActiveAmong(3);
    warm.election.switchOver("blind", true);
    blind.awaitActiveAmong(3);
  }

  @Test
  void ofAPairThatRemembersOneIsActiveAndTheOtherTakesOverFromIt() {
    var first = new Candidate("first");
    var second = new Candidate("second");
    Runnable rollBack = new Sql(url).dump();
    first.intent.put(NOTE, "lost", "word", "test");
    second.intent.catchUp();

    rollBack.run();
    first.intent.catchUp();
    second.intent.catchUp();
    var newcomer = new Candidate("newcomer");
    eventually(
        () ->
            assertThat(newcomer.election.isOutranked() && second.election.isOutranked()).isTrue());
    assertThat(first.isActive()).isTrue();

    first.link.cut();

    eventually(() -> assertThat(second.isActive()).isTrue());
    assertThat(newcomer.isActive()).isFalse();
  }

  @Test
  void theActiveOneOfAPairOutlastsADroppedSchema() {
    var first = new Candidate("first");
    var second = new Candidate("second");
    first.intent.put(NOTE, "lost", "word", "test");
    second.intent.catchUp();
    first.awaitActiveAmong(2);

    new Sql(url).dropSchema();
    await().during(LEASE.plusMillis(500)).atMost(Duration.ofMinutes(1)).until(first::isActive);
    second.database.migrate();

    eventually(() -> assertThat(second.election.isOutranked()).isTrue());
    assertThat(first.isActive()).isTrue();
  }

  @Test
  void theActiveOneOfAPairOutlastsARestoreThatHasYetToAddTheKeys() {
    var first = new Candidate("first");
    new Candidate("second");
    first.awaitActiveAmong(2);

    first.database.call(
        it ->
            it.createStatement().execute("ALTER TABLE controller DROP CONSTRAINT controller_pkey"));

    // Only a grant without a lease gives both.
    eventually(
        () -> assertThat(first.mandate.epoch() == Lease.NOT_HELD && first.isActive()).isTrue());
  }

  @Test
  void afterAnOutageOnlyAControllerWithPeersHoldsBack() {
    var first = new Candidate("first");
    var lease = new Lease(first.database, "unused", LEASE);
    var mandate = new Mandate(System::nanoTime);
    var candidacy = new Candidacy(lease, first.intent, mandate, true, Duration.ofHours(1));
    candidacy.noteOutage();
    assertThat(candidacy.mayStand()).isTrue();

    try (lease) {
      candidacy.notePeers(lease.announce(new Lease.Member("unused", "second", "", "", 0, "")));
    }
    candidacy.noteOutage();

    assertThat(candidacy.mayStand()).isFalse();
  }

  @Test
  void aClaimOutlastsItsControllerUntilTheDatabaseIsAccepted() {
    var first = new Candidate("first");
    Runnable rollBack = new Sql(url).dump();
    first.intent.put(NOTE, "lost", "word", "test");
    rollBack.run();
    first.intent.catchUp();
    first.election.round();
    first.election.close();

    var newcomer = new Candidate("newcomer");
    await()
        .during(LEASE.plusMillis(500))
        .atMost(Duration.ofMinutes(1))
        .until(() -> !newcomer.isActive());
    newcomer.intent.acceptDatabase("admin", NOTE);

    newcomer.awaitActiveAmong(1);
  }

  @Test
  void theControllerOfAnotherInstallationKeepsItsLease() {
    var theirs = new Candidate("theirs");
    theirs.intent.put(NOTE, "theirs", "word", "test");
    var elsewhere = IntentStore.inMemory(Clock.systemUTC());
    elsewhere.put(NOTE, "ours", "word", "test");
    var mandate = new Mandate(System::nanoTime);
    var intent =
        new IntentStore(
            new IntentTable(theirs.database, mandate::epoch),
            Clock.systemUTC(),
            elsewhere.contents(),
            Secrets.NONE);

    try (var astray =
        new Election(TestController.settings("--db-url", url), theirs.database, intent, mandate)) {
      eventually(() -> assertThat(mandate.isActive()).isTrue());
      theirs.election.round();

      theirs.intent.put(NOTE, "more", "word", "test");
      assertThat(astray.writeTrouble()).get().asString().contains("another installation");
      assertThatThrownBy(() -> theirs.election.switchOver(null, false))
          .hasMessageContaining("diverged");
    }
  }

  @Test
  void aSwitchoverGoesToTheNamedStandby() {
    var first = new Candidate("first");
    assertThatThrownBy(() -> first.election.switchOver(null, false))
        .hasMessageContaining("no standby");
    new Candidate("second");
    var third = new Candidate("third");
    assertThatThrownBy(() -> first.election.switchOver("fourth", false))
        .hasMessageContaining("[second, third]");

    first.election.switchOver("third", false);

    third.awaitActiveAmong(3);
  }
}
