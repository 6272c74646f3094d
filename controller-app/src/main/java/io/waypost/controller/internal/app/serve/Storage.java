package io.waypost.controller.internal.app.serve;

import io.waypost.controller.internal.formats.config.ServeSettings;
import io.waypost.controller.internal.formats.config.Settings;
import io.waypost.controller.internal.formats.failure.Failure;
import io.waypost.db.internal.DataDir;
import io.waypost.db.internal.Database;
import io.waypost.db.internal.EmbeddedServer;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import org.jspecify.annotations.Nullable;

/** The data dir and the database, which opens on its own thread while Spring starts. */
final class Storage implements AutoCloseable {
  private final DataDir dataDir;
  private final CompletableFuture<Database> database;
  private volatile @Nullable EmbeddedServer embedded;

  Storage(Settings settings) {
    Path folder = settings.get(ServeSettings.DATA_DIR);
    dataDir =
        DataDir.tryHold(folder)
            .orElseThrow(
                () ->
                    new Failure(
                        "another controller uses the data dir " + folder + " (see --data-dir)"));
    database =
        CompletableFuture.supplyAsync(
            () -> Database.open(ServeSettings.externalDatabase(settings).orElseGet(this::embed)),
            task -> new Thread(task, "waypost-storage").start());
  }

  Path folder() {
    return dataDir.path();
  }

  Database database() {
    return database.join();
  }

  @Override
  public void close() {
    try (dataDir) {
      try {
        database.join().close();
      } catch (CompletionException neverOpened) {
        // Whoever asked for the database has reported why.
      }
      EmbeddedServer server = embedded;
      if (server != null) {
        server.close();
      }
    }
  }

  private Database.Address embed() {
    EmbeddedServer server = EmbeddedServer.start(dataDir);
    embedded = server;
    return server.address();
  }
}
