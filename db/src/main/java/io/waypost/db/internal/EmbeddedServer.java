package io.waypost.db.internal;

import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A real PostgreSQL in the data dir: durable, on loopback only, behind a password, and started
 * again if it dies. The caller holds the {@link DataDir}, so no one else runs a server there.
 */
public final class EmbeddedServer implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(EmbeddedServer.class);
  private static final Duration START_WAIT = Duration.ofSeconds(90);
  private static final long MAX_LOG_BYTES = 8 << 20;

  /** The library's defaults are for throw-away databases. */
  private static final Map<String, String> SERVER_CONFIG =
      Map.of(
          "fsync", "on",
          "synchronous_commit", "on",
          "listen_addresses", "127.0.0.1",
          "unix_socket_directories", "",
          "dynamic_shared_memory_type", "mmap",
          "max_connections", "100",
          "max_wal_size", "256MB",
          "log_checkpoints", "off",
          // A failed statement would put its values in the log.
          "log_min_error_statement", "panic");

  private record Running(EmbeddedPostgres postgres, Postmaster postmaster, Process undertaker) {}

  private final Path home;
  private final String password;
  private final int port;
  private final Ticker supervisor;
  private @Nullable Running running;
  private boolean closed;

  private EmbeddedServer(Path home) throws IOException {
    this.home = home;
    this.password = PrivateFiles.secretIn(home.resolve("password"));
    Running first = launch(home, password, 0);
    this.running = first;
    this.port = first.postgres().getPort();
    this.supervisor = new Ticker("waypost-postgres", Duration.ofSeconds(1), this::restartIfDead);
  }

  public static EmbeddedServer start(DataDir dataDir) {
    Path home = home(dataDir.path());
    try {
      return new EmbeddedServer(PrivateFiles.folder(home));
    } catch (IOException | RuntimeException e) {
      throw new DatabaseException(
          "the embedded PostgreSQL in %s does not start: %s (--db-url uses an external one)"
              .formatted(home, explain(home, e)),
          e);
    }
  }

  /** Whether a data dir holds a database. */
  public static boolean existsIn(Path dataDir) {
    return Files.exists(home(dataDir).resolve("data/PG_VERSION"));
  }

  /** How to reach the server that another process runs in a data dir. */
  public static Optional<Database.Address> runningIn(Path dataDir) {
    try {
      Path home = home(dataDir).toRealPath();
      String password = Files.readString(home.resolve("password")).strip();
      return Postmaster.of(home.resolve("data")).map(server -> address(server.port(), password));
    } catch (IOException e) {
      return Optional.empty();
    }
  }

  public Database.Address address() {
    return address(port, password);
  }

  @Override
  public void close() {
    synchronized (this) {
      closed = true;
      stop();
    }
    supervisor.close();
  }

  private static Path home(Path dataDir) {
    return dataDir.resolve("postgres");
  }

  private static Database.Address address(int port, String password) {
    return new Database.Address(
        "jdbc:postgresql://127.0.0.1:" + port + "/postgres?user=postgres&sslmode=disable",
        password);
  }

  private synchronized void restartIfDead() {
    if (closed || (running != null && running.postmaster().isRunning())) {
      return;
    }
    LOG.warn("The embedded PostgreSQL has stopped; starting it again");
    stop();
    try {
      running = launch(home, password, port);
    } catch (IOException | RuntimeException e) {
      LOG.error("The embedded PostgreSQL does not start: {}", explain(home, e));
    }
  }

  private void stop() {
    if (running != null) {
      // Through the handle, since Process.destroy would first close its input.
      running.undertaker().toHandle().destroyForcibly();
      try {
        running.postgres().close();
      } catch (IOException e) {
        LOG.warn("The embedded PostgreSQL did not stop cleanly: {}", e.getMessage());
      }
      running = null;
    }
  }

  private static Running launch(Path home, String password, int port) throws IOException {
    Path cluster = home.resolve("data");
    Path unfinished = home.resolve("initialising");
    Postmaster.stopLeftover(cluster);
    // Only a cluster that never finished its first start is thrown away.
    if (Files.exists(unfinished)) {
      PrivateFiles.deleteTree(cluster);
    }
    if (!Files.exists(cluster)) {
      PrivateFiles.write(unfinished, "");
    }
    Redirect log = Redirect.appendTo(rotatedLog(home).toFile());
    EmbeddedPostgres.Builder builder =
        EmbeddedPostgres.builder()
            .setDataDirectory(cluster)
            .setCleanDataDirectory(false)
            .setRegisterShutdownHook(false)
            .setOverrideWorkingDirectory(programsFolder(home).toFile())
            .setPort(port)
            .setPGStartupWait(START_WAIT)
            .setOutputRedirector(log)
            .setErrorRedirector(log)
            .setConnectConfig("password", password)
            // These pass to initdb as they are, so the server never runs without a password.
            .setLocaleConfig("locale", "C")
            .setLocaleConfig("pwfile", home.resolve("password").toString())
            .setLocaleConfig("auth", "scram-sha-256");
    SERVER_CONFIG.forEach(builder::setServerConfig);
    EmbeddedPostgres postgres = builder.start();
    Files.deleteIfExists(unfinished);
    Optional<Postmaster> postmaster = Postmaster.of(cluster);
    if (postmaster.isEmpty()) {
      postgres.close();
      throw new IOException("its process is gone");
    }
    return new Running(postgres, postmaster.get(), postmaster.get().stopWithThisProcess());
  }

  /** Unpacking takes seconds, so it is shared. The library opens it to all, hence the parent. */
  private static Path programsFolder(Path home) throws IOException {
    Path user = Path.of(System.getProperty("user.home"));
    if (user.isAbsolute() && Files.isWritable(user)) {
      try {
        Path cache = PrivateFiles.folder(user.resolve(".cache/waypost"));
        if (Files.isWritable(cache)) {
          return cache.resolve("postgres");
        }
      } catch (IOException e) {
        LOG.debug("No cache folder", e);
      }
    }
    return home.resolve("programs");
  }

  private static Path rotatedLog(Path home) throws IOException {
    Path log = home.resolve("server.log");
    if (Files.exists(log) && Files.size(log) > MAX_LOG_BYTES) {
      Files.move(log, home.resolve("server.log.1"), StandardCopyOption.REPLACE_EXISTING);
    }
    return log;
  }

  /** The server's own last complaint, which says more than the library's. */
  private static String explain(Path home, Exception error) {
    String fallback = String.valueOf(error.getMessage()).lines().findFirst().orElse("");
    try {
      return Files.readString(home.resolve("server.log"), StandardCharsets.ISO_8859_1)
          .lines()
          .filter(line -> line.matches(".*(FATAL|PANIC|error|unshare):.*"))
          .reduce((earlier, later) -> later)
          .orElse(fallback);
    } catch (IOException e) {
      return fallback;
    }
  }
}
