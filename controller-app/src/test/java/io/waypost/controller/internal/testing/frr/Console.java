package io.waypost.controller.internal.testing.frr;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;

/** A long-lived bash that runs scripts one at a time. It ends when its input does. */
final class Console implements AutoCloseable {
  private static final String EXIT = "exit code of the script: ";

  private final Process process;
  private final Path folder;
  private final BlockingQueue<String> lines = new LinkedBlockingQueue<>();

  /** The command must lead to a bash that can read {@code folder}. */
  Console(List<String> command, Path folder) throws IOException {
    this.folder = folder;
    process = new ProcessBuilder(command).redirectErrorStream(true).start();
    var reader = new Thread(this::read, "console");
    reader.setDaemon(true);
    reader.start();
  }

  long pid() {
    return process.pid();
  }

  /** Runs a script whose every command must succeed, and returns what it printed. */
  synchronized String run(String script) {
    try {
      // By way of a file, since a terminal limits the length of a line.
      Path file = Files.writeString(Files.createTempFile(folder, "script", ""), script + "\n");
      String line = "(set -e; . '%s') </dev/null; printf '\\n%s%%s\\n' $?\n".formatted(file, EXIT);
      process.getOutputStream().write(line.getBytes(UTF_8));
      process.getOutputStream().flush();
      String output = outputOf(script);
      Files.delete(file);
      return output;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException(e);
    }
  }

  @Override
  public void close() {
    // Through the handle, which leaves the output open for the reader.
    process.toHandle().destroyForcibly();
    process.onExit().join();
  }

  private String outputOf(String script) throws InterruptedException {
    var output = new StringBuilder();
    while (true) {
      String line = lines.poll(10, TimeUnit.MINUTES);
      assertThat(line).as("%s hangs after: %s", script, output).isNotNull();
      if (line.startsWith(EXIT)) {
        assertThat(line).as("%s%n%s", script, output).isEqualTo(EXIT + 0);
        return output.toString().strip();
      }
      output.append(line).append('\n');
    }
  }

  private void read() {
    try {
      process.inputReader(UTF_8).lines().forEach(lines::add);
    } finally {
      lines.add(EXIT + "the shell has ended");
    }
  }
}
