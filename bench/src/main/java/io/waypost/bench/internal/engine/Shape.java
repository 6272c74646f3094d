package io.waypost.bench.internal.engine;

import io.waypost.engine.path.PathRequest;
import io.waypost.engine.topology.AdminGroups;
import io.waypost.engine.topology.Affinity;
import io.waypost.engine.topology.Link;
import io.waypost.engine.topology.Node;
import io.waypost.engine.topology.TeAttributes;
import io.waypost.engine.topology.Topology;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;

/** Seeded networks of two kinds that stress a search in opposite ways. */
public enum Shape {
  /** A core of one router in ten with random chords, the rest dual-homed: short paths, big hubs. */
  CARRIER {
    @Override
    void wire(int size, Circuits circuits, Random random) {
      int core = size / 10;
      for (int i = 0; i < core; i++) {
        for (int step : new int[] {1, 3, random.nextInt(4, core - 3)}) {
          circuits.add(i, (i + step) % core, random.nextInt(10, 100));
        }
      }
      for (int i = core; i < size; i++) {
        circuits.add(i, i % core, random.nextInt(1010, 1100));
        circuits.add(i, (i + 1) % core, random.nextInt(1010, 1100));
      }
    }
  },

  /** A square grid with a diagonal in every other cell: long paths, and many that nearly tie. */
  MESH {
    @Override
    void wire(int size, Circuits circuits, Random random) {
      int side = (int) Math.ceil(Math.sqrt(size));
      for (int i = 0; i < size; i++) {
        boolean lastColumn = i % side == side - 1;
        for (int step : new int[] {1, side, side + 1}) {
          if (i + step < size
              && (step == side || !lastColumn)
              && (step <= side || random.nextBoolean())) {
            circuits.add(i, i + step, random.nextInt(10, 100));
          }
        }
      }
    }
  };

  static final long BANDWIDTH = 2_000_000_000L;
  static final Affinity AFFINITY =
      new Affinity(AdminGroups.NONE, AdminGroups.NONE, AdminGroups.of(3));

  abstract void wire(int size, Circuits circuits, Random random);

  Topology topology(int size) {
    var random = new Random(size);
    var circuits = new Circuits(random);
    wire(size, circuits, random);
    return Topology.of(
        IntStream.range(0, size)
            .mapToObj(
                i -> Node.builder("n" + i).sidIndex(i).srgbRange(16000, 16000).msd(10).build())
            .toList(),
        circuits.links);
  }

  /** A request between two random routers, with the bandwidth and affinity that some links fail. */
  static PathRequest.Builder request(Topology topology, Random random) {
    int source = random.nextInt(topology.nodeCount());
    int destination = (source + random.nextInt(1, topology.nodeCount())) % topology.nodeCount();
    return PathRequest.builder(topology.node(source).name(), topology.node(destination).name())
        .bandwidthBps(BANDWIDTH)
        .affinity(AFFINITY);
  }

  /** One circuit in 40 is too thin, one in 40 has the barred colour, and one in 3 shares a duct. */
  static final class Circuits {
    private final Random random;
    private final List<Link> links = new ArrayList<>();
    private final Set<List<Integer>> joined = new HashSet<>();

    Circuits(Random random) {
      this.random = random;
    }

    void add(int a, int b, int metric) {
      if (!joined.add(List.of(Math.min(a, b), Math.max(a, b)))) {
        return;
      }
      // A duct holds circuits of four neighbouring routers.
      TeAttributes attributes =
          TeAttributes.builder()
              .teMetric(random.nextInt(10, 100))
              .delayUs(random.nextInt(100, 5000))
              .adminGroups(AdminGroups.of(random.nextInt(40) == 0 ? 3 : 0))
              .srlgs(random.nextInt(3) == 0 ? List.of((long) Math.min(a, b) / 4) : List.of())
              .build();
      long capacity = random.nextInt(40) == 0 ? BANDWIDTH / 2 : 50 * BANDWIDTH;
      for (int from : new int[] {a, b}) {
        links.add(
            Link.builder("l" + links.size(), "n" + from, "n" + (a + b - from))
                .igpMetric(metric)
                .attributes(attributes)
                .capacityBps(capacity)
                .adjSid(100_000 + links.size())
                .build());
      }
    }
  }
}
