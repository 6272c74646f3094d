package io.waypost.controller.internal.testing;

import io.waypost.controller.internal.app.cli.ServeOptions;
import io.waypost.controller.internal.app.serve.Controller;
import io.waypost.controller.internal.formats.config.Settings;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ThreadLocalRandom;
import org.awaitility.Awaitility;
import org.awaitility.core.ThrowingRunnable;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;

/**
 * The whole controller on free loopback ports, with the options of {@code serve}, and a client of
 * its API. Unless {@code --db-url} is given it gets an empty schema in the {@link TestDatabase}.
 *
 * <pre>{@code
 * try (var pce = TestController.start("--topology", file)) {
 *   pce.put("/tunnels/gold", "{'source': 'A', 'destination': 'Z'}").ok();
 *   eventually(() -> assertThat(pce.status().get("lsps").asInt()).isOne());
 * }
 * }</pre>
 */
public final class TestController extends Api implements AutoCloseable {
  public static final String TOKEN = "test-token-0123456789abcdef";

  /** A port is free until its controller starts, so it must not be drawn twice. */
  private static final Set<Integer> HANDED_OUT = ConcurrentHashMap.newKeySet();

  private final int httpPort;
  private final int pcepPort = freePort();
  private final int bgpPort = freePort();
  private final boolean ownProcess;
  private final Path folder;
  private final List<String> arguments = new ArrayList<>();
  private Controller controller;
  private ServeProcess process;

  private TestController(int httpPort, boolean ownProcess, boolean embedded, String... options) {
    super("http://127.0.0.1:" + httpPort, TOKEN);
    this.httpPort = httpPort;
    this.ownProcess = ownProcess;
    try {
      folder = Files.createTempDirectory("waypost-test");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    arguments.addAll(List.of("--data-dir", dataDir().toString(), "--token", TOKEN));
    arguments.addAll(List.of("--http-port", "" + httpPort, "--pcep-port", "" + pcepPort));
    arguments.addAll(List.of("--bgp-port", "" + bgpPort));
    if (!ownProcess) {
      // A loaded machine must not cost a test its lease.
      arguments.addAll(List.of("--lease-time", "60s", "--log-level", "warn"));
    }
    if (!embedded && !List.of(options).contains("--db-url")) {
      arguments.addAll(List.of("--db-url", TestDatabase.newUrl()));
    }
    arguments.addAll(List.of(options));
  }

  /** In this JVM, which takes about a second after the first time. */
  public static TestController start(String... options) {
    return new TestController(freePort(), false, false, options).startOrClean();
  }

  /** As a process that can be killed or frozen, which takes several seconds. */
  public static TestController startProcess(String... options) {
    return new TestController(freePort(), true, false, options).startOrClean();
  }

  /** As a process with an embedded database of its own. */
  public static TestController startProcessWithEmbeddedDatabase(String... options) {
    return new TestController(freePort(), true, true, options).startOrClean();
  }

  /** Repeats assertions until they hold, for up to a minute. */
  public static void eventually(ThrowingRunnable assertions) {
    Awaitility.await()
        .pollDelay(Duration.ZERO)
        .pollInterval(Duration.ofMillis(50))
        .pollInSameThread()
        .dontCatchUncaughtExceptions()
        .atMost(Duration.ofSeconds(60))
        .untilAsserted(assertions);
  }

  /** Below the kernel's ephemeral range, so no outgoing connection takes it meanwhile. */
  public static int freePort() {
    while (true) {
      int port = ThreadLocalRandom.current().nextInt(10_000, 32_000);
      if (!HANDED_OUT.add(port)) {
        continue;
      }
      try (var probe = new ServerSocket(port, 1, InetAddress.getLoopbackAddress())) {
        return probe.getLocalPort();
      } catch (IOException taken) {
        // Try another.
      }
    }
  }

  /** The settings that these options of {@code serve} give. */
  public static Settings settings(String... options) {
    CommandSpec command = new ServeOptions().transform(CommandSpec.create());
    new CommandLine(command).parseArgs(options);
    return ServeOptions.settings(command);
  }

  public int httpPort() {
    return httpPort;
  }

  public InetSocketAddress pcep() {
    return new InetSocketAddress(InetAddress.getLoopbackAddress(), pcepPort);
  }

  public InetSocketAddress bgp() {
    return new InetSocketAddress(InetAddress.getLoopbackAddress(), bgpPort);
  }

  public Path dataDir() {
    return folder.resolve("data");
  }

  public String role() {
    return status().get("role").asString();
  }

  /** Only for a controller in this JVM. */
  public <T> T bean(Class<T> type) {
    return controller.bean(type);
  }

  /** Only for a controller in its own process. */
  public ServeProcess process() {
    return process;
  }

  /** Starts it again on the same ports and data, after a clean stop if it still runs. */
  public void restart() {
    stop();
    if (ownProcess) {
      process = new ServeProcess(arguments, folder.resolve("log"));
      process.awaitReady(this);
    } else {
      controller = Controller.start(settings(arguments.toArray(String[]::new)));
    }
  }

  /** Stops it cleanly and keeps its data. */
  public void stop() {
    if (controller != null) {
      controller.close();
      controller = null;
    }
    if (process != null) {
      process.terminate();
    }
  }

  @Override
  public void close() {
    stop();
    TestDatabase.delete(folder);
  }

  private TestController startOrClean() {
    try {
      restart();
      return this;
    } catch (RuntimeException | AssertionError e) {
      close();
      throw e;
    }
  }
}
