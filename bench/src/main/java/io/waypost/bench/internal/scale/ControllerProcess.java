package io.waypost.bench.internal.scale;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Comparator;
import java.util.Optional;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** {@code waypost serve} on free loopback ports, with an embedded database in a new folder. */
final class ControllerProcess implements AutoCloseable {
  final InetSocketAddress pcep = freeAddress();
  final InetSocketAddress bgp = freeAddress();
  private final InetSocketAddress http = freeAddress();
  private final String token = UUID.randomUUID().toString();
  private final HttpClient client =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
  private final Path folder = Files.createTempDirectory("waypost-scale");
  private final Process process;

  ControllerProcess(String launcher) throws IOException {
    // The embedded database runs as another user when we are root.
    folder.toFile().setExecutable(true, false);
    var command =
        new ProcessBuilder(
            launcher,
            "serve",
            "--data-dir",
            folder.resolve("data").toString(),
            "--log-level",
            "warn",
            "--http-port",
            "" + http.getPort(),
            "--pcep-port",
            "" + pcep.getPort(),
            "--bgp-port",
            "" + bgp.getPort());
    command.environment().put("WAYPOST_TOKEN", token);
    process =
        command
            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
  }

  boolean isReady() {
    if (!process.isAlive()) {
      throw new IllegalStateException("the controller has exited");
    }
    try {
      return get("/actuator/health/readiness").contains("UP");
    } catch (UncheckedIOException notListeningYet) {
      return false;
    }
  }

  String get(String path) {
    var request =
        HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + http.getPort() + path))
            .header("Authorization", "Bearer " + token)
            .timeout(Duration.ofSeconds(60))
            .build();
    try {
      return client.send(request, HttpResponse.BodyHandlers.ofString()).body();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException(e);
    }
  }

  /** A count of {@code /status}. */
  long count(String field) {
    return Long.parseLong(find(get("/api/v1/status"), "\"" + field + "\":(\\d+)").orElseThrow());
  }

  /** The resident set's high-water mark, which Linux keeps. */
  long peakMegabytes() throws IOException {
    return Long.parseLong(
            find(
                    Files.readString(Path.of("/proc", "" + process.pid(), "status")),
                    "VmHWM:\\s+(\\d+)")
                .orElseThrow())
        / 1024;
  }

  double cpuSeconds() {
    return process.info().totalCpuDuration().orElseThrow().toMillis() / 1e3;
  }

  static Optional<String> find(String text, String regex) {
    Matcher matcher = Pattern.compile(regex).matcher(text);
    return matcher.find() ? Optional.of(matcher.group(1)) : Optional.empty();
  }

  @Override
  public void close() throws IOException {
    process.destroy();
    process.onExit().join();
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(file);
      }
    }
  }

  private static InetSocketAddress freeAddress() throws IOException {
    try (var probe = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      return new InetSocketAddress(InetAddress.getLoopbackAddress(), probe.getLocalPort());
    }
  }
}
