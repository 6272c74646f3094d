package io.waypost.controller.internal.deployment;

import static io.waypost.controller.internal.testing.TestController.eventually;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import io.waypost.controller.internal.testing.Run;
import io.waypost.controller.internal.testing.Sql;
import io.waypost.controller.internal.testing.TestController;
import io.waypost.controller.internal.testing.TestDatabase;
import io.waypost.controller.internal.testing.Tools;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Properties;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.postgresql.Driver;

class PgBouncerTest {
  private static final Path PGBOUNCER = Path.of("/usr/sbin/pgbouncer");

  @Test
  void theControllerWorksBehindASessionPool(@TempDir Path folder) throws Exception {
    Tools.assume(Files.isExecutable(PGBOUNCER), "pgbouncer is not installed");
    String direct = TestDatabase.newUrl();
    Properties server = Driver.parseURL(direct, null);
    int port = TestController.freePort();
    Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwxr-xr-x"));
    Path users =
        Files.writeString(
            folder.resolve("users"),
            "\"%s\" \"%s\"\n".formatted(server.get("user"), server.get("password")));
    Path config =
        Files.writeString(
            folder.resolve("pgbouncer.ini"),
            """
            [databases]
            postgres = host=127.0.0.1 port=%s
            [pgbouncer]
            listen_addr = 127.0.0.1
            listen_port = %d
            unix_socket_dir =
            auth_type = scram-sha-256
            auth_file = %s
            pool_mode = session
            ignore_startup_parameters = extra_float_digits
            %s
            """
                .formatted(
                    server.get("PGPORT"),
                    port,
                    users,
                    System.getProperty("user.name").equals("root") ? "user = nobody" : ""));
    Process pooler =
        new ProcessBuilder(PGBOUNCER.toString(), config.toString())
            .redirectErrorStream(true)
            .redirectOutput(folder.resolve("log").toFile())
            .start();
    try {
      String pooled = direct.replace(":" + server.get("PGPORT") + "/", ":" + port + "/");
      eventually(
          () ->
              assertThatCode(() -> new Socket(InetAddress.getLoopbackAddress(), port).close())
                  .doesNotThrowAnyException());
      try (var pce = TestController.start("--db-url", pooled)) {
        pce.put("/groups/g", "{}").ok();
        assertThat(new Sql(direct).texts("SELECT name FROM intent")).contains("g");
        assertThat(Run.waypost("backup", "--db-url", pooled).err()).contains("1 group");
      }
    } finally {
      pooler.destroyForcibly().waitFor();
    }
  }
}
