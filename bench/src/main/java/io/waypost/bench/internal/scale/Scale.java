package io.waypost.bench.internal.scale;

import io.waypost.lab.internal.ConfiguredLsp;
import io.waypost.lab.internal.Lab;
import io.waypost.lab.internal.LspView;
import io.waypost.lab.internal.Router;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

/**
 * {@code scale [NODES LINKS SESSIONS LSPS_EACH]}: a controller process learns a network from the
 * lab, takes its sessions and LSPs, and repairs them after the busiest circuit fails.
 */
public final class Scale {
  private static final Duration PATIENCE = Duration.ofMinutes(5);
  private static final Duration POLL = Duration.ofMillis(100);
  private static final Duration CALM = Duration.ofSeconds(10);
  private static final int PAGE = 1000;

  private final Carrier carrier;
  private final Lab lab;
  private final ControllerProcess controller;
  private long slowestAnswerNanos;

  private Scale(Carrier carrier, Lab lab, ControllerProcess controller) {
    this.carrier = carrier;
    this.lab = lab;
    this.controller = controller;
  }

  public static void main(String[] arguments) throws IOException {
    if (arguments.length != 0 && arguments.length != 4) {
      System.err.println("usage: bench/run scale [NODES LINKS SESSIONS LSPS_EACH]");
      System.exit(2);
    }
    int[] size =
        arguments.length == 0
            ? new int[] {10_000, 42_000, 2000, 100}
            : Arrays.stream(arguments).mapToInt(Integer::parseInt).toArray();
    var carrier = new Carrier(size[0], size[1], size[2], size[3]);
    try (Lab lab = Lab.of(carrier.topology);
        var controller =
            new ControllerProcess(
                Objects.requireNonNullElse(System.getenv("WAYPOST"), "bin/waypost"))) {
      lab.configure(carrier.lsps);
      new Scale(carrier, lab, controller).run();
    }
  }

  private void run() throws IOException {
    await(controller::isReady);
    System.out.printf("started: %d MB%n", controller.peakMegabytes());
    int links = carrier.topology.linkCount();
    step(
        carrier.topology.nodeCount() + " nodes and " + links + " links learnt",
        () -> lab.connectBgp(controller.bgp),
        () -> count("links") == links);
    List<Router> headEnds = carrier.headEnds.stream().map(lab::router).toList();
    if (!headEnds.isEmpty()) {
      step(
          headEnds.size() + " sessions and " + carrier.lsps.size() + " LSPs synchronised",
          () -> lab.connectPcep(controller.pcep, headEnds),
          () -> count("lsps") == carrier.lsps.size());
      var pathless =
          new ArrayDeque<>(carrier.lsps.stream().filter(lsp -> !heldOf(lsp).up()).toList());
      step(
          "the last " + pathless.size() + " without a path placed",
          () -> {},
          () -> allUpdated(pathless, Long.MIN_VALUE));
      LockSupport.parkNanos(CALM.toNanos());
      failTheBusiestCircuit();
      pageThroughTheLsps();
      System.out.printf(
          "sessions still up: %d; slowest /status: %d ms%n",
          headEnds.stream().mapToInt(Router::sessionCount).sum(), slowestAnswerNanos / 1_000_000);
    }
  }

  private void step(String what, Runnable start, BooleanSupplier done) throws IOException {
    double cpu = controller.cpuSeconds();
    long began = System.nanoTime();
    start.run();
    await(done);
    report(what, System.nanoTime() - began, cpu);
  }

  private void failTheBusiestCircuit() throws IOException {
    Map.Entry<String, List<ConfiguredLsp>> busiest = carrier.busiest().orElseThrow();
    var waiting = new ArrayDeque<>(busiest.getValue());
    double cpu = controller.cpuSeconds();
    long began = System.nanoTime();
    lab.failLink(busiest.getKey());
    await(() -> allUpdated(waiting, began));
    long last =
        busiest.getValue().stream()
            .mapToLong(lsp -> heldOf(lsp).updatedAtNanos())
            .max()
            .orElseThrow();
    report(busiest.getValue().size() + " LSPs rerouted", last - began, cpu);
    long astray = busiest.getValue().stream().filter(lsp -> heldOf(lsp).path().isEmpty()).count();
    if (astray > 0) {
      throw new IllegalStateException(astray + " of the new paths do not arrive");
    }
  }

  private boolean allUpdated(Deque<ConfiguredLsp> waiting, long since) {
    count("lsps");
    while (!waiting.isEmpty()
        && heldOf(waiting.element()).updates() > 0
        && heldOf(waiting.element()).updatedAtNanos() >= since) {
      waiting.remove();
    }
    return waiting.isEmpty();
  }

  private void pageThroughTheLsps() {
    var millis = new ArrayList<Long>();
    for (Optional<String> cursor = Optional.of(""); cursor.isPresent(); ) {
      long began = System.nanoTime();
      String page = controller.get("/api/v1/lsps?limit=" + PAGE + cursor.get());
      millis.add((System.nanoTime() - began) / 1_000_000);
      cursor =
          ControllerProcess.find(page.substring(page.lastIndexOf("\"next\"")), ":\"(.+)\"")
              .map(next -> "&cursor=" + next);
    }
    int quarter = Math.max(1, millis.size() / 4);
    System.out.printf(
        "a page of %d LSPs: %d ms in the first quarter of the list, %d ms in the last (medians)%n",
        PAGE,
        median(millis.subList(0, quarter)),
        median(millis.subList(millis.size() - quarter, millis.size())));
  }

  private static long median(List<Long> values) {
    return values.stream().sorted().toList().get(values.size() / 2);
  }

  private LspView heldOf(ConfiguredLsp lsp) {
    return lab.router(lsp.request().source()).lsp(lsp.name()).orElseThrow();
  }

  private long count(String field) {
    long began = System.nanoTime();
    long count = controller.count(field);
    slowestAnswerNanos = Math.max(slowestAnswerNanos, System.nanoTime() - began);
    return count;
  }

  private void report(String what, long nanos, double cpuBefore) throws IOException {
    System.out.printf(
        "%s: %.2f s (controller: %.1f s of CPU, peak %d MB)%n",
        what, nanos / 1e9, controller.cpuSeconds() - cpuBefore, controller.peakMegabytes());
  }

  private static void await(BooleanSupplier done) {
    long deadline = System.nanoTime() + PATIENCE.toNanos();
    while (!done.getAsBoolean()) {
      if (System.nanoTime() - deadline > 0) {
        throw new IllegalStateException("not done within " + PATIENCE.toSeconds() + " s");
      }
      LockSupport.parkNanos(POLL.toNanos());
    }
  }
}
