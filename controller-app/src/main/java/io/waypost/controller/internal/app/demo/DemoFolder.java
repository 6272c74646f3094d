package io.waypost.controller.internal.app.demo;

import io.waypost.controller.internal.formats.config.ServeSettings;
import io.waypost.controller.internal.formats.config.Settings;
import io.waypost.controller.internal.formats.failure.Failure;
import io.waypost.controller.internal.formats.failure.Refusal;
import io.waypost.db.internal.PrivateFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** Keeps the demo's data apart from that of any real controller. */
public final class DemoFolder {
  private static final String MARK = "demo";

  /** Beside a real controller's default data dir. */
  public static Path usual() {
    Path real = realDefault();
    return real.resolveSibling(real.getFileName() + "-demo");
  }

  /** Marks a folder as a demo's, unless it is or may become a real controller's. */
  static void claim(Path folder) {
    if (Files.exists(folder.resolve(MARK))) {
      return;
    }
    try {
      if (folder.toAbsolutePath().normalize().equals(realDefault()) || holdsAnything(folder)) {
        throw Refusal.conflict(
            folder + " is not a demo's data dir; give --data-dir a new or empty folder");
      }
      PrivateFiles.folder(folder);
      Files.writeString(
          folder.resolve(MARK), "Made by `waypost demo`. Delete the folder to start afresh.\n");
    } catch (IOException e) {
      throw new Failure("cannot use the data dir " + folder + ": " + e, e);
    }
  }

  private static boolean holdsAnything(Path folder) throws IOException {
    if (!Files.exists(folder)) {
      return false;
    }
    try (Stream<Path> entries = Files.list(folder)) {
      return entries.anyMatch(entry -> !entry.endsWith("lost+found"));
    }
  }

  private static Path realDefault() {
    return Settings.defaults().get(ServeSettings.DATA_DIR);
  }
}
