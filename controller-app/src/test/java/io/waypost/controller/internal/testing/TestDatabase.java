package io.waypost.controller.internal.testing;

import io.waypost.db.internal.DataDir;
import io.waypost.db.internal.Database;
import io.waypost.db.internal.EmbeddedServer;
import io.waypost.db.internal.PrivateFiles;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.concurrent.atomic.AtomicInteger;

/** One PostgreSQL for the whole test run, with an empty schema for whoever asks. */
public final class TestDatabase {
  private static final AtomicInteger SCHEMAS = new AtomicInteger();
  private static final Database.Address SERVER = start();

  private TestDatabase() {}

  /** The JDBC URL of a new, empty schema. */
  public static String newUrl() {
    return "%s&password=%s&currentSchema=test%d"
        .formatted(SERVER.url(), SERVER.password(), SCHEMAS.incrementAndGet());
  }

  /** The JDBC URL of a whole new database, for a test that needs the default schema. */
  public static String newDatabaseUrl() throws SQLException {
    String name = "test" + SCHEMAS.incrementAndGet();
    String server = SERVER.url() + "&password=" + SERVER.password();
    try (var connection = DriverManager.getConnection(server)) {
      connection.createStatement().execute("CREATE DATABASE " + name);
    }
    return server.replace("/postgres?", "/" + name + "?");
  }

  private static Database.Address start() {
    try {
      Path folder = Files.createTempDirectory("waypost-test-db");
      EmbeddedServer server = EmbeddedServer.start(DataDir.tryHold(folder).orElseThrow());
      Runtime.getRuntime()
          .addShutdownHook(
              new Thread(
                  () -> {
                    server.close();
                    delete(folder);
                  }));
      return server.address();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static void delete(Path folder) {
    try {
      PrivateFiles.deleteTree(folder);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
