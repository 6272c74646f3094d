package io.waypost.controller.internal.faults;

import static io.waypost.controller.internal.testing.TestController.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import io.waypost.controller.internal.testing.Api;
import io.waypost.controller.internal.testing.Relay;
import io.waypost.controller.internal.testing.TestController;
import io.waypost.controller.internal.testing.TestDatabase;
import io.waypost.db.internal.WriteBehindQueue;
import java.io.IOException;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** A lone controller whose database fails for longer than its lease. */
@Tag("system")
class DatabaseFaultTest {
  private final String database = TestDatabase.newUrl();
  private final Relay link = Relay.toDatabase(database);
  private final TestController pce =
      TestController.start("--db-url", link.url(), "--lease-time", "2s", "--pcep-sync-pause", "0");
  private final ThreeWays network = new ThreeWays(pce);

  @AfterEach
  void stop() throws IOException {
    link.mend();
    network.close();
    pce.close();
    link.close();
  }

  @Test
  void down() {
    link.cut();
    assertWritesAreRefusedAndRepairsGoOn();

    link.mend();
    assertAllCatchesUp();
  }

  @Test
  void slow() {
    link.stall();
    assertWritesAreRefusedAndRepairsGoOn();

    link.mend();
    assertAllCatchesUp();
  }

  @Test
  void full() throws SQLException {
    execute(
        "CREATE FUNCTION no_space() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN"
            + " RAISE disk_full USING MESSAGE = 'No space left on device'; END $$");
    for (String table : List.of("intent", "observed", "lease", "controller")) {
      execute(
          "CREATE TRIGGER no_space BEFORE INSERT OR UPDATE ON %s FOR EACH ROW EXECUTE FUNCTION no_space()"
              .formatted(table));
    }
    assertThat(assertWritesAreRefusedAndRepairsGoOn().detail()).contains("No space left on device");

    execute(
        "CREATE OR REPLACE FUNCTION no_space() RETURNS trigger LANGUAGE plpgsql AS"
            + " $$ BEGIN RETURN NEW; END $$");
    assertAllCatchesUp();
  }

  @Test
  void anEventThatIsRefusedLeavesAGapAndHoldsUpNoOther() throws SQLException {
    execute("ALTER TABLE event ADD CHECK (name <> 'refused')");

    pce.put("/groups/refused", "{}").ok();
    pce.put("/groups/taken", "{}").ok();

    eventually(
        () ->
            assertThat(ask("SELECT count(*) FROM event WHERE name = 'taken' OR type = 'gap'"))
                .isEqualTo("2"));
    assertThat(pce.page("/actuator/prometheus").text())
        .contains("waypost_history_lost_events_total 1");
  }

  private Api.Reply assertWritesAreRefusedAndRepairsGoOn() {
    var before = network.updates();
    Api.Reply refused = pce.put("/tunnels/late", ThreeWays.TUNNEL);
    assertThat(refused.status()).as(refused.text()).isEqualTo(503);
    assertThat(refused.detail()).contains("database");
    eventually(() -> assertThat(pce.status().get("database").asString()).isEqualTo("down"));
    eventually(() -> assertThat(ask("SELECT expires < now() FROM lease")).isEqualTo("t"));
    assertThat(network.updates()).isEqualTo(before);
    assertThat(pce.page("/actuator/health/readiness").status()).isEqualTo(200);

    network.lab.failLink("B-Z");

    network.awaitRoute("A C Z");
    assertThat(pce.items("/lsps")).hasSize(2);
    return refused;
  }

  /** What the controller learnt meanwhile is there after a restart with no router connected. */
  private void assertAllCatchesUp() {
    eventually(() -> pce.put("/tunnels/late", ThreeWays.TUNNEL).ok());
    ThreeWays.awaitUp(pce, "late");
    eventually(() -> assertThat(pce.bean(WriteBehindQueue.class).pending()).isZero());
    var labels = network.lab.router("A").lsp("own").orElseThrow().labels();
    assertThat(network.lab.router("A").faults()).isEmpty();

    pce.stop();
    network.close();
    pce.restart();

    assertThat(pce.status().get("links").asInt()).isEqualTo(12);
    assertThat(pce.items("/tunnels")).hasSize(2);
    assertThat(pce.items("/lsps?name=own").get(0).get("labels").valueStream().map(it -> it.asInt()))
        .containsExactlyElementsOf(labels);
  }

  private void execute(String sql) throws SQLException {
    try (var connection = DriverManager.getConnection(database)) {
      connection.createStatement().execute(sql);
    }
  }

  private String ask(String sql) throws SQLException {
    try (var connection = DriverManager.getConnection(database)) {
      var rows = connection.createStatement().executeQuery(sql);
      rows.next();
      return rows.getString(1);
    }
  }
}
