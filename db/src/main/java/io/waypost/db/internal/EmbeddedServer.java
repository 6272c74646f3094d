package io.waypost.db.internal;

import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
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
      // pg_ctl passes it through a shell.
      if (home.toString().matches("(?s).*[\"$`\\\\\\n].*")) {
        throw new IOException("its path must not contain any of \" $ ` \\");
      }
      return new EmbeddedServer(PrivateFiles.folder(home));
    } catch (IOException | RuntimeException e) {
      throw new DatabaseException(
          "the embedded PostgreSQL in %s does not start: %s (--db-url uses an external one)"
              .formatted(home, firstLine(e)),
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
      LOG.error("The embedded PostgreSQL does not start: {}", firstLine(e));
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
    ServerLog serverLog = new ServerLog(home);
    Redirect log = serverLog.redirect();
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
    EmbeddedPostgres postgres = startUnlessItFails(builder, serverLog);
    Optional<Postmaster> postmaster = Postmaster.of(cluster);
    if (postmaster.isEmpty()) {
      postgres.close();
      throw new IOException(serverLog.complaint().orElse("its process is gone"));
    }
    Files.deleteIfExists(unfinished);
    return new Running(postgres, postmaster.get(), postmaster.get().stopWithThisProcess());
  }

  /** The library would wait out its time for a server that has already given up. */
  private static EmbeddedPostgres startUnlessItFails(
      EmbeddedPostgres.Builder builder, ServerLog log) throws IOException {
    var start = new FutureTask<>(builder::start);
    var starter = new Thread(start, "waypost-postgres-start");
    starter.start();
    try {
      while (!start.isDone() && !log.saysItGaveUp()) {
        starter.join(100);
      }
      starter.interrupt();
      return start.get();
    } catch (ExecutionException e) {
      throw new IOException(log.complaint().orElse(e.getMessage()), e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IOException("interrupted", e);
    }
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

  private static String firstLine(Exception error) {
    return String.valueOf(error.getMessage()).lines().findFirst().orElse("");
  }
}
