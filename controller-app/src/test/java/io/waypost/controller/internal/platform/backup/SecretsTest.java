package io.waypost.controller.internal.platform.backup;

import static io.waypost.controller.internal.testing.Run.waypost;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.waypost.controller.internal.control.intent.IntentJson;
import io.waypost.controller.internal.control.intent.IntentStore;
import io.waypost.controller.internal.control.intent.Secrets;
import io.waypost.controller.internal.platform.webhook.Webhook;
import io.waypost.controller.internal.southbound.pcep.settings.RouterSettings;
import io.waypost.controller.internal.testing.MemoryLog;
import io.waypost.controller.internal.testing.Sql;
import io.waypost.controller.internal.testing.TestController;
import io.waypost.controller.internal.testing.TestDatabase;
import io.waypost.db.internal.DocumentLog.Document;
import io.waypost.db.internal.IntentCopy;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Clock;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SecretsTest {
  private static final String OLD = "old-0123456789abcdef0123456789abcdef";
  private static final String NEW = "new-0123456789abcdef0123456789abcdef";
  private static final String ROUTER = "192.0.2.1";
  private static final RouterSettings SETTINGS =
      IntentJson.read("{\"md5Key\": \"sésame\"}", RouterSettings.class);

  private final MemoryLog log = new MemoryLog();
  @TempDir Path folder;

  @Test
  void aKeyIsSetAndChanged() {
    open().put(RouterSettings.KIND, ROUTER, SETTINGS, "ann");

    assertThat(open(OLD).encryptSecrets()).isOne();
    assertThat(log.since(0).toString()).doesNotContain("same");
    assertThat(open(OLD).encryptSecrets()).isZero();
    assertThat(open(NEW, OLD).encryptSecrets()).isOne();

    assertThat(open(NEW).value(RouterSettings.KIND, ROUTER)).contains(SETTINGS);
    assertThatThrownBy(() -> open(OLD)).hasMessageContaining("with another key");
    assertThatThrownBy(() -> open())
        .hasMessageContainingAll("md5Key of router " + ROUTER, "no key");
  }

  @Test
  void aRunningControllerWithoutTheKeyKeepsTheRouterOutAndOverwritesNothing() {
    IntentStore standby = open();
    assertThat(standby.all(RouterSettings.KIND)).isEmpty();
    open(NEW).put(RouterSettings.KIND, ROUTER, SETTINGS, "ann");

    standby.catchUp();

    assertThat(standby.value(RouterSettings.KIND, ROUTER).orElseThrow().md5Key()).hasSize(64);
    assertThatThrownBy(() -> standby.delete(RouterSettings.KIND, ROUTER, "bo"))
        .hasMessageContaining("no key is given");
  }

  @Test
  void aSecretCannotBeMovedOrAltered() {
    open(NEW).put(RouterSettings.KIND, ROUTER, SETTINGS, "ann");
    Document good = log.since(0).documents().get(0);

    assertThat(
            List.of(
                new Document("router", "192.0.2.2", 1, good.body(), "ann", good.updated()),
                good.with(1, good.body().replace("\"encrypted\":\"", "\"encrypted\":\"AAAA")),
                good.with(1, good.body().replaceAll("\"encrypted\":\"[^\"]*", "\"encrypted\":\""))))
        .allSatisfy(
            bad ->
                assertThatThrownBy(() -> secrets(NEW).decrypt(bad))
                    .hasMessageContaining("damaged"));
  }

  @Test
  void aWeakKeyIsRefusedAndNotShown() {
    assertThatThrownBy(() -> secrets(NEW, "hunter2"))
        .hasMessageContaining("at least 32")
        .hasMessageNotContaining("hunter2");
  }

  @Test
  void noClearCopyStaysInTheDatabaseTheDataDirOrABackup() throws IOException, SQLException {
    var sql = new Sql(TestDatabase.newUrl());
    Path key =
        Files.writeString(folder.resolve("key"), "\uFEFF# since May\r\n " + NEW + " \r\n\r\n");
    Path backup = folder.resolve("backup.json");
    String secret = "whsec_" + "c2VzYW1l".repeat(4);
    try (var pce = TestController.start("--db-url", sql.url())) {
      pce.put("/routers/" + ROUTER, "{'md5Key': 'sesame'}").ok();
      pce.put(
              "/traffic-sources/noc",
              "{'url': 'http://127.0.0.1:1', 'paused': true, 'auth': 'bearer', 'secret': 'sesame', 'links': {'query': 'q'}}")
          .ok();
      pce.put(
              "/webhooks/chat",
              "{'url': 'http://127.0.0.1:1/sesame', 'paused': true, 'secret': '" + secret + "'}")
          .ok();
    }

    try (var pce = TestController.start("--db-url", sql.url(), "--secret-key-file", "" + key)) {
      assertThat(pce.bean(IntentStore.class).value(Webhook.KIND, "chat").orElseThrow().secret())
          .isEqualTo(secret);
      pce.stop();
      assertThat(Files.readString(new IntentCopy(pce.dataDir()).file()))
          .contains("encrypted")
          .doesNotContain("sesame", secret);
    }
    waypost("backup", backup, "--db-url", sql.url());

    assertThat(
            sql.rows("SELECT body FROM intent UNION SELECT body FROM event")
                + Files.readString(backup))
        .doesNotContain("sesame", secret);
    String other = TestDatabase.newUrl();
    assertThat(waypost("restore", backup, "--db-url", other).err())
        .hasLineCount(1)
        .contains("no key");
    assertThat(waypost("restore", backup, "--db-url", other, "--secret-key", NEW).out())
        .contains("3 written");
    assertThat(
            waypost("restore", backup, "--db-url", other, "--replace", "--skip-undecryptable")
                .out())
        .contains("3 deleted", "traffic-source noc", "router " + ROUTER, "webhook chat");
  }

  private IntentStore open(String... keys) {
    return new IntentStore(log, Clock.systemUTC(), null, secrets(keys));
  }

  private static Secrets secrets(String... keys) {
    return SecretSettings.secrets(
        keys.length == 0
            ? TestController.settings()
            : TestController.settings("--secret-key", String.join(",", keys)));
  }
}
