package io.waypost.db.internal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicInteger;
import org.testcontainers.DockerClientFactory;
import org.testcontainers.postgresql.PostgreSQLContainer;

/** One server for the run: a container where a Docker engine exists, the embedded one otherwise. */
final class TestPostgres {
  private static final AtomicInteger SCHEMAS = new AtomicInteger();
  private static final Database.Address SERVER = hasDocker() ? container() : embedded();

  private TestPostgres() {}

  static Database.Address newSchema() {
    return new Database.Address(
        SERVER.url() + "&currentSchema=test" + SCHEMAS.incrementAndGet(), SERVER.password());
  }

  /** Testcontainers takes seconds to find that there is none, so it is asked only on a sign. */
  private static boolean hasDocker() {
    boolean likely =
        System.getenv("DOCKER_HOST") != null
            || Files.exists(Path.of("/var/run/docker.sock"))
            || Files.exists(Path.of(System.getProperty("user.home"), ".docker/run/docker.sock"));
    return likely && DockerClientFactory.instance().isDockerAvailable();
  }

  private static Database.Address container() {
    var container = new PostgreSQLContainer("postgres:17-alpine");
    container.withUrlParam("user", container.getUsername()).start();
    return new Database.Address(container.getJdbcUrl(), container.getPassword());
  }

  private static Database.Address embedded() {
    try {
      Path folder = Files.createTempDirectory("waypost-db-test");
      EmbeddedServer server = EmbeddedServer.start(DataDir.tryHold(folder).orElseThrow());
      Runtime.getRuntime().addShutdownHook(new Thread(() -> discard(server, folder)));
      return server.address();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static void discard(EmbeddedServer server, Path folder) {
    server.close();
    try {
      PrivateFiles.deleteTree(folder);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
