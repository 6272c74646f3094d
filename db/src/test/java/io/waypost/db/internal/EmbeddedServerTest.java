package io.waypost.db.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EmbeddedServerTest {
  @TempDir static Path folder;
  private static DataDir dataDir;
  private static EmbeddedServer server;
  private static Path cluster;

  @BeforeAll
  static void startAfterAFirstStartThatWasCutShort() throws IOException {
    dataDir = DataDir.tryHold(folder.resolve("my data")).orElseThrow();
    Path home = PrivateFiles.folder(dataDir.path().resolve("postgres"));
    cluster = Files.createDirectory(home.resolve("data"));
    Files.writeString(cluster.resolve("postgresql.conf"), "");
    Files.writeString(home.resolve("initialising"), "");
    server = EmbeddedServer.start(dataDir);
  }

  @AfterAll
  static void stop() {
    server.close();
    dataDir.close();
  }

  @Test
  void itIsDurableAndOnLoopbackOnly() {
    String settings =
        ask(
            "SELECT string_agg(name || '=' || setting, ' ' ORDER BY name) FROM pg_settings WHERE name"
                + " IN ('fsync', 'synchronous_commit', 'listen_addresses', 'unix_socket_directories')");

    assertThat(settings)
        .isEqualTo(
            "fsync=on listen_addresses=127.0.0.1 synchronous_commit=on unix_socket_directories=");
  }

  @Test
  void itNeedsThePasswordThatOnlyTheOwnerCanRead() throws IOException {
    assertThatThrownBy(() -> Database.open(new Database.Address(server.address().url(), "guess")))
        .hasMessageContaining("password authentication failed");
    assertThat(Files.getPosixFilePermissions(cluster.resolveSibling("password")))
        .isEqualTo(PosixFilePermissions.fromString("rw-------"));
    assertThat(EmbeddedServer.runningIn(dataDir.path())).contains(server.address());
  }

  @Test
  void aDataDirHasOneHolder() {
    assertThat(DataDir.tryHold(dataDir.path())).isEmpty();
  }

  @Test
  void aKilledServerComesBackWithItsRows() throws IOException {
    ask("UPDATE intent_head SET revision = 41 RETURNING revision");
    ProcessHandle killed = Postmaster.of(cluster).orElseThrow().process();

    var backends = killed.descendants().toList();
    killed.destroyForcibly();
    backends.forEach(ProcessHandle::destroyForcibly);

    await()
        .atMost(Duration.ofMinutes(2))
        .ignoreException(DatabaseException.class)
        .until(() -> ask("SELECT revision FROM intent_head").equals("41"));
    assertThat(Postmaster.of(cluster).orElseThrow().process()).isNotEqualTo(killed);
  }

  @Test
  void aProcessThatOnlyReusesTheNumberIsLeftAloneAndDoesNotBlockTheStart() throws IOException {
    server.close();
    Process bystander = new ProcessBuilder("sleep", "600").start();
    try {
      Files.writeString(
          cluster.resolve("postmaster.pid"), bystander.pid() + "\n" + cluster + "\n1\n5432\n");

      server = EmbeddedServer.start(dataDir);

      assertThat(ask("SELECT 1")).isEqualTo("1");
      assertThat(bystander.isAlive()).isTrue();
    } finally {
      bystander.destroy();
    }
  }

  @Test
  void aServerLeftRunningIsStoppedBeforeTheNextStarts() throws IOException {
    Postmaster leftover = Postmaster.of(cluster).orElseThrow();

    Postmaster.stopLeftover(cluster);

    await()
        .atMost(Duration.ofMinutes(2))
        .ignoreException(DatabaseException.class)
        .until(() -> !leftover.isRunning() && ask("SELECT 1").equals("1"));
  }

  @Test
  void aServerThatCannotStartSaysWhyAndKeepsItsData() throws IOException {
    ask("UPDATE intent_head SET pruned = 7 RETURNING pruned");
    server.close();
    Path settings = cluster.resolve("postgresql.auto.conf");
    Files.writeString(settings, "shared_buffers = plenty\n");

    assertThatThrownBy(() -> EmbeddedServer.start(dataDir))
        .hasMessageContaining("postgresql.auto.conf");

    Files.writeString(settings, "");
    server = EmbeddedServer.start(dataDir);
    assertThat(ask("SELECT pruned FROM intent_head")).isEqualTo("7");
  }

  private static String ask(String sql) {
    try (Database database = Database.open(server.address())) {
      return database.call(
          connection -> {
            var rows = connection.createStatement().executeQuery(sql);
            rows.next();
            return rows.getString(1);
          });
    }
  }
}
