package io.waypost.controller.internal.app.cli.rest;

import io.waypost.controller.internal.app.demo.DemoFolder;
import io.waypost.controller.internal.app.serve.Controller;
import io.waypost.controller.internal.formats.config.ServeSettings;
import io.waypost.controller.internal.formats.config.Settings;
import io.waypost.controller.internal.platform.access.AdminToken;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BinaryOperator;
import org.jspecify.annotations.Nullable;

/** Finds the controller that runs on this machine, by the files in its data dir. */
public final class LocalControllers {
  private static final int PROBE_TIMEOUT_MS = 500;

  /** A controller that is listening. */
  record Found(String url, Path dataDir) {
    Optional<String> token() {
      return firstLine(dataDir.resolve(AdminToken.FILE));
    }
  }

  /** Whether a command with no options would reach the controller of this data dir. */
  public static boolean isFoundByItself(Path dataDir) {
    return System.getenv("WAYPOST_URL") == null
        && running(candidates(null)).stream()
            .limit(1)
            .anyMatch(found -> found.dataDir().toAbsolutePath().equals(dataDir.toAbsolutePath()));
  }

  /** The data dirs to look in: the one named, or else a real controller's and then the demo's. */
  static List<Path> candidates(@Nullable Path named) {
    String variable = System.getenv().getOrDefault(ServeSettings.DATA_DIR.variable(), "");
    if (named != null || !variable.isEmpty()) {
      return List.of(named != null ? named : Path.of(variable));
    }
    return List.of(Settings.defaults().get(ServeSettings.DATA_DIR), DemoFolder.usual());
  }

  /** A controller that was killed leaves its file behind, and another may have its port by now. */
  static List<Found> running(List<Path> dataDirs) {
    Map<String, Found> byUrl = new LinkedHashMap<>();
    var later = BinaryOperator.maxBy(Comparator.comparingLong(LocalControllers::startedAt));
    for (Path dataDir : dataDirs) {
      firstLine(dataDir.resolve(Controller.URL_FILE))
          .filter(LocalControllers::isListening)
          .ifPresent(url -> byUrl.merge(url, new Found(url, dataDir), later));
    }
    return List.copyOf(byUrl.values());
  }

  private static long startedAt(Found found) {
    return found.dataDir().resolve(Controller.URL_FILE).toFile().lastModified();
  }

  private static boolean isListening(String url) {
    try (var socket = new Socket()) {
      URI address = URI.create(url);
      socket.connect(new InetSocketAddress(address.getHost(), address.getPort()), PROBE_TIMEOUT_MS);
      return true;
    } catch (IOException | IllegalArgumentException e) {
      return false;
    }
  }

  private static Optional<String> firstLine(Path file) {
    try {
      return Files.readString(file).lines().findFirst().map(String::strip);
    } catch (IOException e) {
      return Optional.empty();
    }
  }
}
