package io.waypost.controller.internal.platform.backup;

import io.waypost.controller.internal.formats.config.ServeSettings;
import io.waypost.controller.internal.formats.config.Settings;
import io.waypost.controller.internal.formats.failure.Failure;
import io.waypost.controller.internal.formats.failure.Refusal;
import io.waypost.db.internal.DataDir;
import io.waypost.db.internal.Database;
import io.waypost.db.internal.DatabaseException;
import io.waypost.db.internal.DocumentLog;
import io.waypost.db.internal.EmbeddedServer;
import io.waypost.db.internal.IntentTable;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Function;

/** Reaches the intent of an installation, embedded or external, running or stopped. */
public final class Installation {
  /** Creates and migrates nothing, so a newer release can back an older one up. */
  public static <R> R read(Settings settings, Function<DocumentLog, R> work) {
    Path folder = settings.get(ServeSettings.DATA_DIR);
    if (!settings.isGiven(ServeSettings.DB_URL) && !EmbeddedServer.existsIn(folder)) {
      throw Refusal.notFound("there is no database in " + folder + "; see --data-dir and --db-url");
    }
    return reach(settings, address -> use(Database.openAsItIs(address), work));
  }

  public static <R> R write(Settings settings, Function<DocumentLog, R> work) {
    return reach(settings, address -> use(Database.open(address), work));
  }

  private static <R> R use(Database database, Function<DocumentLog, R> work) {
    try (database) {
      return work.apply(IntentTable.unfenced(database));
    }
  }

  private static <R> R reach(Settings settings, Function<Database.Address, R> work) {
    try {
      Optional<Database.Address> external = ServeSettings.externalDatabase(settings);
      if (external.isPresent()) {
        return work.apply(external.get());
      }
      Path folder = settings.get(ServeSettings.DATA_DIR);
      Optional<DataDir> free = DataDir.tryHold(folder);
      if (free.isEmpty()) {
        String trouble =
            "the controller in " + folder + " runs no embedded database now; is --db-url missing?";
        return work.apply(EmbeddedServer.runningIn(folder).orElseThrow(() -> new Failure(trouble)));
      }
      try (DataDir dataDir = free.get();
          EmbeddedServer server = EmbeddedServer.start(dataDir)) {
        return work.apply(server.address());
      }
    } catch (DatabaseException e) {
      throw new Failure(String.valueOf(e.getMessage()), e);
    }
  }
}
