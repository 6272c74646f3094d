package io.waypost.controller.internal.faults;

import static io.waypost.controller.internal.testing.Run.waypost;
import static io.waypost.controller.internal.testing.TestController.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import io.waypost.controller.internal.platform.leadership.Leadership;
import io.waypost.controller.internal.testing.Run;
import io.waypost.controller.internal.testing.Sql;
import io.waypost.controller.internal.testing.TestController;
import io.waypost.controller.internal.testing.TestDatabase;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** One controller with routers, whose database comes back empty or older. */
class LostDatabaseTest {
  private static final Sql SQL = new Sql(TestDatabase.newUrl());
  private static TestController pce;
  private static ThreeWays network;

  @BeforeAll
  static void start() {
    pce = TestController.start("--db-url", SQL.url(), "--pcep-sync-pause=0");
    network = new ThreeWays(pce);
  }

  @AfterAll
  static void stop() {
    network.close();
    pce.close();
  }

  @Test
  void onAnEmptyOneItGoesOnReroutingAndANewcomerStandsBackUntilTheWriteBack() {
    List<Leadership.Role> roles = new CopyOnWriteArrayList<>();
    pce.bean(Leadership.class).subscribe(roles::add);
    SQL.dropSchema();
    awaitTrouble(pce, "no tables");

    try (var newcomer = TestController.start("--db-url", SQL.url())) {
      awaitTrouble(pce, "new and empty", "1 tunnel");
      awaitTrouble(newcomer, "remembers intent that this database lacks");
      assertThat(newcomer.role()).isEqualTo("standby");
      assertThat(pce.put("/tunnels/no", ThreeWays.TUNNEL).status()).isEqualTo(503);
      assertThat(pce.page("/actuator/health").status()).isEqualTo(503);
      assertThat(pce.page("/actuator/health/liveness").status()).isEqualTo(200);
      assertThat(pce.page("/actuator/prometheus").text()).contains("waypost_database_diverged 1");
      assertThat(database("show").out()).containsPattern("tunnel +gold +missing");
      assertThat(newcomer.post("/database/write-back", null).status()).isEqualTo(409);
      network.lab.failLink("B-Z");
      network.awaitRoute("A C Z");

      assertThat(database("write-back").out()).contains("follows the database");

      pce.put("/groups/after", "{}").ok();
      eventually(() -> newcomer.get("/tunnels/gold").ok());
      eventually(
          () -> {
            assertThat(SQL.texts("SELECT name FROM node")).contains("A", "Z");
            assertThat(SQL.texts("SELECT tunnel FROM lsp")).contains("gold");
          });
      assertThat(roles).containsExactly(Leadership.Role.ACTIVE);
    }
  }

  @Test
  void anOlderOneIsNoticedAfterARestartAndCanBeAccepted() {
    String token =
        pce.post("/tokens", "{'name': 'old', 'role': 'admin'}").ok().get("token").asString();
    Runnable rollBack = SQL.dump();
    pce.delete("/tokens/old").ok();
    pce.put("/groups/lost", "{}").ok();
    pce.stop();

    rollBack.run();
    pce.restart();

    awaitTrouble(pce, "earlier revision", "lacks 1 group", "only it has 1 token");
    eventually(() -> assertThat(pce.role()).isEqualTo("active"));
    pce.get("/groups/lost").ok();
    ThreeWays.awaitUp(pce, "gold");
    assertThat(database("accept").exitCode()).isZero();
    assertThat(pce.get("/groups/lost").status()).isEqualTo(404);
    assertThat(pce.as(token).get("/status").status()).isEqualTo(401);
    eventually(() -> pce.put("/groups/accepted", "{}").ok());
    eventually(() -> assertThat(pce.get("/events?type=action").text()).contains("has accepted"));
    assertThat(pce.post("/database/accept", null).status()).isEqualTo(409);
  }

  @Test
  void aRestoreIsFollowedOnlyWithReplace(@TempDir Path folder) {
    Path file = folder.resolve("backup.json");
    waypost("backup", file, "--db-url", SQL.url());
    pce.put("/groups/since", "{}").ok();
    SQL.dropSchema();

    waypost("restore", file, "--db-url", SQL.url(), "--data-dir", folder);
    awaitTrouble(pce, "another installation", "lacks 1 group");
    eventually(
        () -> assertThat(SQL.texts("SELECT claim FROM controller")).hasSize(1).doesNotContain(""));
    waypost("restore", file, "--db-url", SQL.url(), "--data-dir", folder, "--replace");

    eventually(() -> assertThat(pce.get("/groups/since").status()).isEqualTo(404));
    eventually(() -> pce.put("/groups/restored", "{}").ok());
  }

  private static void awaitTrouble(TestController controller, String... words) {
    eventually(
        () -> assertThat(controller.status().path("databaseTrouble").asString("")).contains(words));
  }

  private static Run database(String verb) {
    return waypost("database", verb, "--url", pce.url(), "--token", TestController.TOKEN);
  }
}
