package io.waypost.controller.internal.planning.optimization;

import io.waypost.controller.internal.control.loop.FakeRouter;
import io.waypost.controller.internal.control.loop.Testbed;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;

/** The in-memory network, with optimisation, congestion relief and traffic samples. */
final class Bed implements Measurements {
  final Testbed net;
  final Optimizations optimizations;

  /** By the name of an LSP or the id of a link. */
  final Map<String, Long> samples = new HashMap<>();

  /** Those that a traffic source has measured; one without a sample is missing. */
  final Set<String> covered = new HashSet<>();

  boolean awaitsSource;

  Bed(String drawing) {
    net = Testbed.of(drawing);
    optimizations = new Optimizations(net.loop(), this, Runnable::run);
    var relief =
        new CongestionRelief(
            net.loop(), optimizations, net.intent, Runnable::run, Duration.ofMinutes(1));
    settled(relief.start());
  }

  @Override
  public OptionalLong ofLsp(String pcc, String name) {
    return ofLink(name);
  }

  @Override
  public OptionalLong ofLink(String id) {
    return samples.containsKey(id) ? OptionalLong.of(samples.get(id)) : OptionalLong.empty();
  }

  @Override
  public boolean isLspMissing(String pcc, String name) {
    return isLinkMissing(name);
  }

  @Override
  public boolean isLinkMissing(String id) {
    return covered.contains(id) && !samples.containsKey(id);
  }

  @Override
  public boolean awaitsSource() {
    return awaitsSource;
  }

  /** Tunnels from A to Z, each with these fields. */
  void put(String fields, String... names) {
    net.router("A");
    for (String name : names) {
      net.put(name, fields);
    }
  }

  List<String> routes() {
    return net.router("A").lsps().stream().map(FakeRouter.Held::route).toList();
  }

  Optimization plan() {
    return plan(null, null, null);
  }

  /** The search ends by itself long before its time limit. */
  Optimization plan(Traffic traffic, Integer maxMoves, Double target) {
    return settled(optimizations.plan(new Goal(traffic, maxMoves, target, 60_000L), "tester"));
  }

  Optimization.Summary apply(Optimization plan) {
    settled(optimizations.apply(plan.summary().id(), "tester"));
    return now(plan);
  }

  Optimization.Summary now(Optimization plan) {
    return optimizations.get(plan.summary().id()).summary();
  }

  <T> T settled(CompletableFuture<T> call) {
    net.settle();
    try {
      return call.join();
    } catch (CompletionException e) {
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    }
  }
}
