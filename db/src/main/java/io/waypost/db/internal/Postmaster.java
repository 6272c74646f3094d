package io.waypost.db.internal;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;

/** The server process that a cluster's postmaster.pid names. */
record Postmaster(ProcessHandle process, int port, Path pidFile) {
  private static final Duration STOP_WAIT = Duration.ofSeconds(60);
  private static final int PORT_LINE = 3;

  /** The server that runs on this cluster; a process that only reuses its number is not it. */
  static Optional<Postmaster> of(Path cluster) throws IOException {
    Path pidFile = cluster.resolve("postmaster.pid");
    List<String> lines;
    try {
      lines = Files.readAllLines(pidFile, StandardCharsets.ISO_8859_1);
    } catch (NoSuchFileException e) {
      return Optional.empty();
    }
    if (lines.size() <= PORT_LINE
        || !lines.get(0).matches("\\d{1,10}")
        || !lines.get(PORT_LINE).matches("\\d{1,5}")) {
      return Optional.empty();
    }
    return ProcessHandle.of(Long.parseLong(lines.get(0)))
        .filter(process -> serves(process, cluster))
        .map(process -> new Postmaster(process, Integer.parseInt(lines.get(PORT_LINE)), pidFile));
  }

  /** Stops a server that a killed controller left, and clears the file of one that died. */
  static void stopLeftover(Path cluster) throws IOException {
    Optional<Postmaster> leftover = of(cluster);
    if (leftover.isPresent()) {
      leftover.get().stop();
    }
    Path pidFile = cluster.resolve("postmaster.pid");
    if (Files.exists(pidFile)) {
      // PostgreSQL takes any live process of that number for a server, as after a reboot. Where
      // there is none the file stays, since it lets PostgreSQL notice backends that still run.
      String pid =
          Files.readString(pidFile, StandardCharsets.ISO_8859_1).lines().findFirst().orElse("");
      if (!pid.matches("\\d{1,10}") || ProcessHandle.of(Long.parseLong(pid)).isPresent()) {
        Files.deleteIfExists(pidFile);
      }
    }
  }

  /** A zombie counts as alive, but has no command. */
  boolean isRunning() {
    return process.isAlive() && process.info().command().isPresent();
  }

  /** Starts a shell that stops the server when this JVM ends in any way, which closes its input. */
  Process stopWithThisProcess() throws IOException {
    return new ProcessBuilder("sh", "-c", "read -r never; kill -INT " + process.pid())
        .redirectOutput(ProcessBuilder.Redirect.DISCARD)
        .redirectError(ProcessBuilder.Redirect.DISCARD)
        .start();
  }

  private void stop() throws IOException {
    // SIGINT is the fast shutdown; Java's own SIGTERM would wait for clients.
    new ProcessBuilder("sh", "-c", "kill -INT " + process.pid()).start();
    long deadline = System.nanoTime() + STOP_WAIT.toNanos();
    while (isRunning() && Files.exists(pidFile)) {
      if (System.nanoTime() - deadline > 0) {
        throw new IOException("an earlier server, process " + process.pid() + ", does not stop");
      }
      LockSupport.parkNanos(Duration.ofMillis(20).toNanos());
    }
  }

  private static boolean serves(ProcessHandle process, Path cluster) {
    // Linux shows the folder itself, whatever characters its name has.
    Path workingDirectory = Path.of("/proc", Long.toString(process.pid()), "cwd");
    try {
      return process.info().command().orElse("").contains("postgres")
          && (process.info().commandLine().orElse("").contains(cluster + " ")
              || Files.isSameFile(workingDirectory, cluster));
    } catch (IOException e) {
      return false;
    }
  }
}
