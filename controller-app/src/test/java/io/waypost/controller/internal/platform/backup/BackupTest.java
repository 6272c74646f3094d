package io.waypost.controller.internal.platform.backup;

import static io.waypost.controller.internal.testing.Run.waypost;
import static io.waypost.controller.internal.testing.TestController.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import io.waypost.controller.internal.control.intent.IntentKind;
import io.waypost.controller.internal.control.intent.IntentStore;
import io.waypost.controller.internal.testing.Run;
import io.waypost.controller.internal.testing.TestController;
import io.waypost.controller.internal.testing.TestDatabase;
import io.waypost.db.internal.IntentTable;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BackupTest {
  record Novelty(long bps, double share, Map<String, String> tags) {}

  private static final IntentKind<Novelty> NOVELTY = new IntentKind<>("novelty", Novelty.class);
  private static final String DATABASE = TestDatabase.newUrl();

  @TempDir static Path folder;
  private static TestController pce;
  private static String token;
  private static Path file;

  @BeforeAll
  static void backUpARunningController() {
    pce = TestController.start("--db-url", DATABASE);
    token = pce.post("/tokens", "{'name': 'noc', 'role': 'viewer'}").ok().get("token").asString();
    pce.bean(IntentStore.class)
        .put(
            NOVELTY, "Zürich \"1\"", new Novelty(Long.MAX_VALUE, 1e-7, Map.of("k", "\0😀")), "ann");
    file = folder.resolve("backup.json");

    assertThat(waypost("backup", file, "--db-url", DATABASE))
        .isEqualTo(new Run(0, "", "Backed up 1 novelty, 1 token.\n"));
  }

  @AfterAll
  static void stop() {
    pce.close();
  }

  @Test
  void intentGoesFromExternalToEmbeddedAndBackUnchanged() throws IOException {
    Path dataDir = folder.resolve("new");
    String external = TestDatabase.newUrl();

    assertThat(waypost("restore", file, "--data-dir", dataDir).out())
        .contains("2 written", "work again; revoke any that should not: noc");
    Path copy = folder.resolve("copy.json");
    Files.writeString(copy, waypost("backup", "--data-dir", dataDir).out());
    waypost("restore", copy, "--db-url", external);

    assertThat(Files.getPosixFilePermissions(file))
        .isEqualTo(PosixFilePermissions.fromString("rw-------"));
    try (var moved = TestController.start("--db-url", external)) {
      assertThat(moved.as(token).get("/whoami").ok().get("name").asString()).isEqualTo("noc");
      assertThat(moved.bean(IntentStore.class).all(NOVELTY).firstEntry().getValue())
          .usingRecursiveComparison()
          .ignoringFields("version")
          .isEqualTo(pce.bean(IntentStore.class).all(NOVELTY).firstEntry().getValue());
    }
  }

  @Test
  void aRestoreOverOtherIntentNeedsReplaceAndRevivesNoToken() {
    pce.delete("/tokens/noc").ok();
    pce.bean(IntentTable.class).forgetDeletesOlderThan(Duration.ofHours(-1), "token");
    pce.post("/tokens", "{'name': 'later', 'role': 'admin'}").ok();

    Run refused = waypost("restore", file, "--db-url", DATABASE);
    assertThat(refused.exitCode()).isEqualTo(2);
    assertThat(refused.err()).contains("overwrite 0 and delete 1", "--replace");
    assertThat(waypost("restore", file, "--db-url", DATABASE, "--replace").out())
        .contains("0 written, 1 deleted, 1 unchanged", "stay revoked: noc");

    eventually(() -> assertThat(pce.get("/tokens/later").status()).isEqualTo(404));
    assertThat(pce.as(token).get("/status").status()).isEqualTo(401);
  }

  @Test
  void aCopyThatWentThroughWindowsRestores() throws IOException {
    Path copy = folder.resolve("windows.json");
    String text = "\uFEFF" + Files.readString(file).replace("\n", "\r\n");
    Files.writeString(copy, text, StandardCharsets.UTF_16LE);

    assertThat(waypost("restore", copy, "--db-url", TestDatabase.newUrl()).out())
        .contains("2 written");
  }

  @Test
  void aDamagedFileIsRefusedBeforeAnythingIsMade() throws IOException {
    String good = Files.readString(file);
    Path untouched = folder.resolve("untouched");
    Map<String, String> damaged =
        Map.of(
            good.substring(0, good.length() - 30),
            "ends too early",
            good.replace("viewer", "admin"),
            "changed or damaged",
            good.replace("\"version\": 1", "\"version\": 2"),
            "later release",
            "{\"nodes\": []}",
            "not a file from `waypost backup`");

    for (var entry : damaged.entrySet()) {
      Path bad = Files.writeString(folder.resolve("bad.json"), entry.getKey());
      Run run = waypost("restore", bad, "--data-dir", untouched);
      assertThat(run.exitCode()).isEqualTo(2);
      assertThat(run.err()).hasLineCount(1).contains("bad.json", entry.getValue());
    }
    assertThat(untouched).doesNotExist();
  }

  @Test
  void theWrongPlaceGivesAnErrorRatherThanAnEmptyBackup() {
    assertThat(waypost("backup", "--data-dir", folder.resolve("typo")).err())
        .contains("there is no database in");
    assertThat(waypost("backup", "--db-url", TestDatabase.newUrl()).err())
        .contains("holds no Waypost data");
  }
}
