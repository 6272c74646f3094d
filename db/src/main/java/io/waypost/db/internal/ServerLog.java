package io.waypost.db.internal;

import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Optional;

/** What the embedded server writes from one start on. */
final class ServerLog {
  private static final long MAX_BYTES = 8 << 20;

  private final Path file;
  private final long start;

  ServerLog(Path home) throws IOException {
    file = home.resolve("server.log");
    if (Files.exists(file) && Files.size(file) > MAX_BYTES) {
      Files.move(file, home.resolve("server.log.1"), StandardCopyOption.REPLACE_EXISTING);
    }
    start = Files.exists(file) ? Files.size(file) : 0;
  }

  Redirect redirect() {
    return Redirect.appendTo(file.toFile());
  }

  boolean saysItGaveUp() throws IOException {
    return text().contains("pg_ctl: could not start server");
  }

  /** The server's own last complaint, which says more than the library's. */
  Optional<String> complaint() throws IOException {
    return text()
        .lines()
        .filter(line -> line.matches(".*(FATAL|PANIC|error|unshare):.*"))
        .filter(line -> !line.contains("the database system is"))
        .map(line -> line.replaceFirst(".*(FATAL|PANIC):\\s*", ""))
        .reduce((earlier, later) -> later);
  }

  private String text() throws IOException {
    if (!Files.exists(file)) {
      return "";
    }
    try (var in = Files.newInputStream(file)) {
      in.skipNBytes(start);
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    }
  }
}
