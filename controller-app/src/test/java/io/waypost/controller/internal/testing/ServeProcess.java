package io.waypost.controller.internal.testing;

import static org.assertj.core.api.Assertions.assertThat;

import io.waypost.controller.internal.app.cli.Waypost;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.UnaryOperator;
import org.awaitility.Awaitility;

/** {@code waypost serve} in a JVM of its own. */
public final class ServeProcess {
  private final Process process;
  private final Path log;

  ServeProcess(List<String> options, Path log) {
    this(command -> command, options, log);
  }

  /** With a command that is put inside another, such as nsenter. */
  public ServeProcess(UnaryOperator<List<String>> wrap, List<String> options, Path log) {
    this.log = log;
    List<String> arguments = new ArrayList<>(List.of("serve"));
    arguments.addAll(options);
    try {
      process =
          new ProcessBuilder(wrap.apply(waypost(arguments).command()))
              .redirectErrorStream(true)
              .redirectOutput(Redirect.appendTo(log.toFile()))
              .start();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    Runtime.getRuntime().addShutdownHook(new Thread(process::destroyForcibly));
  }

  /** Any {@code waypost} command, from the classes under test. */
  public static ProcessBuilder waypost(List<String> arguments) {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-Xms128m", "-Xmx512m"));
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), Waypost.class.getName()));
    command.addAll(arguments);
    return new ProcessBuilder(command);
  }

  /** kill -9. */
  public void kill() {
    process.destroyForcibly().onExit().join();
  }

  /** SIGSTOP. */
  public void freeze() {
    signal("STOP", process.pid());
  }

  /** SIGCONT. */
  public void thaw() {
    signal("CONT", process.pid());
  }

  /** SIGTERM; returns the exit code. */
  public int terminate() {
    if (process.isAlive()) {
      thaw();
      process.destroy();
      process.onExit().completeOnTimeout(process, 60, TimeUnit.SECONDS).join();
      kill();
    }
    return process.exitValue();
  }

  /** All that it and its earlier runs have printed. */
  public String log() {
    try {
      return Files.readString(log);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public void awaitReady(Api api) {
    Awaitility.await()
        .pollInterval(Duration.ofMillis(100))
        .atMost(Duration.ofMinutes(4))
        .ignoreException(UncheckedIOException.class)
        .until(() -> !process.isAlive() || api.page("/actuator/health/readiness").status() == 200);
    assertThat(process.isAlive()).as(this::log).isTrue();
  }

  private static void signal(String name, long pid) {
    try {
      new ProcessBuilder("sh", "-c", "kill -" + name + " " + pid).start().onExit().join();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
