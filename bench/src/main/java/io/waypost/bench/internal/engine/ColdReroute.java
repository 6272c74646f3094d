package io.waypost.bench.internal.engine;

import io.waypost.engine.Forwarding;
import io.waypost.engine.PathEngine;
import io.waypost.engine.TopologyChange;
import io.waypost.engine.path.Path;
import io.waypost.engine.path.PathRequest;
import io.waypost.engine.path.PathResult;
import io.waypost.engine.path.Trace;
import io.waypost.engine.topology.Topology;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.PriorityQueue;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The engine's part of a large repair, on one thread of a JVM that has computed nothing yet: traces
 * 200,000 label stacks, fails the busiest circuit, and computes a new path for each that crossed
 * it.
 */
public final class ColdReroute {
  private static final int NODES = 10_000;
  private static final int HEAD_ENDS = 2000;
  private static final int DESTINATIONS = 100;

  private ColdReroute() {}

  public static void main(String[] arguments) {
    Topology before = Shape.CARRIER.topology(NODES);
    List<Integer> edge =
        IntStream.range(NODES / 10, NODES).boxed().collect(Collectors.toCollection(ArrayList::new));
    Collections.shuffle(edge, new Random(1));
    var stacks = new ArrayList<List<Integer>>();
    for (int destination : edge.subList(0, DESTINATIONS)) {
      int[] next = nextHops(before, destination);
      edge.subList(DESTINATIONS, DESTINATIONS + HEAD_ENDS)
          .forEach(source -> stacks.add(labels(before, next, source, destination)));
    }

    long start = System.nanoTime();
    var paths = new ArrayList<Path>();
    for (List<Integer> labels : stacks) {
      paths.add(
          ((Trace.Forwarded)
                  Forwarding.ofLabels(
                      before, edge.get(DESTINATIONS + paths.size() % HEAD_ENDS), labels))
              .path());
    }
    report("traced", paths.size(), start);

    int[] load = new int[before.linkCount()];
    paths.forEach(
        path -> IntStream.range(0, path.linkCount()).forEach(i -> load[path.linkIndex(i) & ~1]++));
    int busiest =
        IntStream.range(0, load.length)
            .boxed()
            .max(Comparator.comparingInt(link -> load[link]))
            .orElseThrow();

    start = System.nanoTime();
    Topology after =
        before.edit().setUp(busiest, false).setUp(before.reverse(busiest), false).build();
    List<Path> hit = paths.stream().filter(TopologyChange.between(before, after)::affects).toList();
    report("found affected", hit.size(), start);

    start = System.nanoTime();
    var engine = new PathEngine();
    int found = 0;
    for (Path path : hit) {
      found +=
          engine.compute(
                      after,
                      PathRequest.builder(path.source(), path.destination())
                          .bandwidthBps(1 << 20)
                          .build())
                  instanceof PathResult.Found
              ? 1
              : 0;
    }
    report("rerouted", found, start);
  }

  /** A plain Dijkstra of its own, so that the engine's stays cold. */
  private static int[] nextHops(Topology topology, int destination) {
    record Reached(int link, long distance) {}
    int[] next = new int[topology.nodeCount()];
    var settled = new BitSet();
    var queue = new PriorityQueue<>(Comparator.comparingLong(Reached::distance));
    queue.add(new Reached(Topology.NONE, 0));
    while (!queue.isEmpty()) {
      Reached reached = queue.remove();
      int node = reached.link() == Topology.NONE ? destination : topology.from(reached.link());
      for (int i = 0; !settled.get(node) && i < topology.inDegree(node); i++) {
        int link = topology.inLink(node, i);
        next[node] = reached.link();
        queue.add(new Reached(link, reached.distance() + topology.link(link).igpMetric()));
      }
      settled.set(node);
    }
    return next;
  }

  private static List<Integer> labels(Topology topology, int[] next, int source, int destination) {
    return IntStream.iterate(source, at -> at != destination, at -> topology.to(next[at]))
        .mapToObj(at -> topology.link(next[at]).adjacencySids().get(0).label())
        .toList();
  }

  private static void report(String what, int count, long start) {
    System.out.printf(
        Locale.ROOT, "%-15s %7d in %5.0f ms%n", what, count, (System.nanoTime() - start) / 1e6);
  }
}
