package io.waypost.bench.internal.topology;

import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.Comparator;

/**
 * Starts {@code bin/waypost serve} on loopback, sends it a table, and then withdraws circuits one
 * at a time. Each time runs from the first byte sent until {@code GET /status} shows the result.
 * Run it from the checkout's root, with the numbers of nodes and links as arguments.
 */
public final class LearningBenchmark {
  private static final String TOKEN = "benchmark-0123456789abcdef0123456789";
  private static final int FAILURES = 21;
  private static final Duration PATIENCE = Duration.ofMinutes(5);

  private final HttpClient http =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
  private final int httpPort = freePort();
  private final int bgpPort = freePort();
  private final Path folder = Files.createTempDirectory("waypost-bench");
  private final Process serve;

  private LearningBenchmark() throws IOException {
    var command =
        new ProcessBuilder(
            System.getenv().getOrDefault("WAYPOST", "bin/waypost"),
            "serve",
            "--data-dir",
            folder.resolve("data").toString(),
            "--http-port",
            "" + httpPort,
            "--bgp-port",
            "" + bgpPort,
            "--pcep-port",
            "0",
            "--log-level",
            "warn");
    command.environment().put("WAYPOST_TOKEN", TOKEN);
    serve = command.inheritIO().start();
  }

  public static void main(String[] arguments) throws Exception {
    int nodes = arguments.length > 0 ? Integer.parseInt(arguments[0]) : 10_000;
    int links = arguments.length > 1 ? Integer.parseInt(arguments[1]) / 2 * 2 : 42_000;
    var feed = new Feed(nodes, links);
    byte[] table = feed.everything();
    var benchmark = new LearningBenchmark();
    try {
      benchmark.run(feed, table, links);
    } finally {
      benchmark.stop();
    }
  }

  private void run(Feed feed, byte[] table, int links) throws Exception {
    awaitLinks(0, 200);
    try (var socket = new Socket(InetAddress.getLoopbackAddress(), bgpPort)) {
      socket.setTcpNoDelay(true);
      OutputStream out = socket.getOutputStream();
      out.write(Feed.greeting());
      long began = System.nanoTime();
      out.write(table);
      awaitLinks(links, 50);
      System.out.printf("%d links learnt in %.2f s%n", links, millisSince(began) / 1000);

      // Failures are timed once the table is saved.
      Thread.sleep(2_000 + links / 25);
      double[] millis = new double[FAILURES];
      for (int i = 0; i < FAILURES; i++) {
        byte[] failure = feed.failure(i);
        began = System.nanoTime();
        out.write(failure);
        awaitLinks(links - 2 * (i + 1), 2);
        millis[i] = millisSince(began);
        Thread.sleep(100);
      }
      double first = millis[0];
      Arrays.sort(millis);
      System.out.printf(
          "a withdrawn circuit shows in %.0f ms (median; first %.0f, worst %.0f)%n",
          millis[FAILURES / 2], first, millis[FAILURES - 1]);
    }
    Path status = Path.of("/proc", "" + serve.pid(), "status");
    if (Files.exists(status)) {
      Files.readAllLines(status).stream()
          .filter(line -> line.startsWith("VmHWM"))
          .forEach(
              line ->
                  System.out.printf(
                      "peak memory %d MB%n", Long.parseLong(line.replaceAll("\\D", "")) / 1024));
    }
  }

  private void awaitLinks(int links, int pollMillis) throws InterruptedException {
    var request =
        HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + httpPort + "/api/v1/status"))
            .header("Authorization", "Bearer " + TOKEN)
            .build();
    String last = "no answer";
    for (long began = System.nanoTime();
        serve.isAlive() && millisSince(began) < (double) PATIENCE.toMillis(); ) {
      try {
        last = http.send(request, HttpResponse.BodyHandlers.ofString()).body();
      } catch (IOException notListeningYet) {
        last = notListeningYet.toString();
      }
      if (last.matches("(?s).*\"links\":" + links + "\\D.*")
          && (links == 0 || last.contains("\"topologyStale\":false"))) {
        return;
      }
      Thread.sleep(pollMillis);
    }
    throw new IllegalStateException("never saw " + links + " links: " + last);
  }

  private void stop() throws IOException, InterruptedException {
    serve.destroy();
    serve.waitFor();
    try (var files = Files.walk(folder)) {
      for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(file);
      }
    }
  }

  private static double millisSince(long nanos) {
    return (double) (System.nanoTime() - nanos) / 1e6;
  }

  private static int freePort() throws IOException {
    try (var probe = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      return probe.getLocalPort();
    }
  }
}
