package io.waypost.bench.internal.scale;

import io.waypost.engine.PathEngine;
import io.waypost.engine.path.Encoding;
import io.waypost.engine.path.Path;
import io.waypost.engine.path.PathRequest;
import io.waypost.engine.path.PathResult;
import io.waypost.engine.topology.Link;
import io.waypost.engine.topology.Node;
import io.waypost.engine.topology.Topology;
import io.waypost.lab.internal.ConfiguredLsp;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** A seeded network with a meshed core of one router in ten, the rest dual-homed, and its LSPs. */
final class Carrier {
  private static final long CAPACITY = 512_000_000_000L;
  private static final long LSP_BPS = 1_000_000;
  private static final int MSD = 10;

  final Topology topology;
  final List<String> headEnds;
  final List<ConfiguredLsp> lsps = new ArrayList<>();
  private final Map<Integer, List<ConfiguredLsp>> byCircuit = new TreeMap<>();
  private final Random random = new Random(1);
  private final List<Link> links = new ArrayList<>();

  /** Links beyond the 4.2 for each node that this shape needs become chords between any routers. */
  Carrier(int nodes, int linkCount, int sessions, int lspsEach) {
    int core = nodes / 10;
    for (int i = 0; i < core; i++) {
      for (int step : new int[] {1, 3, random.nextInt(4, core - 3)}) {
        addCircuit(i, (i + step) % core, 0);
      }
    }
    for (int i = core; i < nodes; i++) {
      addCircuit(i, i % core, 1000);
      addCircuit(i, (i + 1) % core, 1000);
    }
    while (links.size() < linkCount) {
      int from = random.nextInt(nodes);
      addCircuit(from, (from + random.nextInt(1, nodes)) % nodes, 2000);
    }
    topology =
        Topology.of(
            IntStream.range(0, nodes)
                .mapToObj(
                    i ->
                        Node.builder("n" + i)
                            .sidIndex(i)
                            .srgbRange(16_000, 64_000)
                            .msd(MSD)
                            .build())
                .toList(),
            links);
    var edge = new ArrayList<>(IntStream.range(core, nodes).mapToObj(i -> "n" + i).toList());
    Collections.shuffle(edge, random);
    if (sessions + lspsEach > edge.size()) {
      throw new IllegalArgumentException(
          "only " + edge.size() + " routers are at the edge, for head-ends and tails together");
    }
    headEnds = edge.subList(lspsEach, lspsEach + sessions);
    for (String tail : edge.subList(0, lspsEach)) {
      headEnds.forEach(head -> addLsp(head, tail));
    }
  }

  private void addCircuit(int a, int b, int baseMetric) {
    int metric = baseMetric + random.nextInt(10, 100);
    for (int from : new int[] {a, b}) {
      links.add(
          Link.builder("l" + links.size(), "n" + from, "n" + (a + b - from))
              .igpMetric(metric)
              .capacityBps(CAPACITY)
              .adjSid(100_000 + links.size())
              .build());
    }
  }

  /** On its shortest path by adjacency SIDs; without a path where those are more than the MSD. */
  private void addLsp(String head, String tail) {
    ConfiguredLsp lsp = ConfiguredLsp.delegated(head + "-" + tail, head, tail, LSP_BPS);
    PathResult result =
        new PathEngine()
            .compute(
                topology,
                PathRequest.builder(head, tail).encoding(Encoding.ADJACENCY).msd(255).build());
    Path path = ((PathResult.Found) result).path();
    if (path.linkCount() <= MSD) {
      lsp = lsp.withLabels(path.labels());
      for (int i = 0; i < path.linkCount(); i++) {
        byCircuit.computeIfAbsent(path.linkIndex(i) / 2, circuit -> new ArrayList<>()).add(lsp);
      }
    }
    lsps.add(lsp);
  }

  /** The id of a link of the circuit that most LSPs cross, and those LSPs. */
  Optional<Map.Entry<String, List<ConfiguredLsp>>> busiest() {
    return byCircuit.entrySet().stream()
        .max(Comparator.comparingInt(each -> each.getValue().size()))
        .map(each -> Map.entry(topology.link(2 * each.getKey()).id(), each.getValue()));
  }
}
