package io.waypost.engine.optimization;

import io.waypost.engine.optimization.MatrixPlan.Step;
import io.waypost.engine.topology.Link;
import io.waypost.engine.topology.Node;
import io.waypost.engine.topology.Topology;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** A random ring with chords and demands, and a slow, plain model of what segment lists load. */
final class SmallMatrix {
  final Topology topology;
  final List<TrafficDemand> demands = new ArrayList<>();
  private final long[][] distance;

  SmallMatrix(long seed, int size, int chords, int demandCount) {
    var random = new Random(seed);
    var nodes =
        IntStream.range(0, size)
            .mapToObj(i -> Node.builder("n" + i).sidIndex(i + 1).srgbRange(16000, 8000).build())
            .toList();
    var links = new ArrayList<Link>();
    for (int i = 0; i < size + chords; i++) {
      int a = i < size ? i : random.nextInt(size);
      int b = (a + 1 + (i < size ? 0 : random.nextInt(size - 1))) % size;
      long metric = 10L * (1 + random.nextInt(2));
      long capacity = random.nextInt(4) == 0 ? 400 : 1000;
      for (int[] ends : new int[][] {{a, b}, {b, a}}) {
        links.add(
            Link.builder("l" + links.size(), "n" + ends[0], "n" + ends[1])
                .igpMetric(metric)
                .capacityBps(capacity)
                .delayUs(100 * (1 + (a + b) % 5))
                .adjSid(100_000 + links.size())
                .build());
      }
    }
    topology = Topology.of(nodes, links);
    for (int i = 0; i < demandCount; i++) {
      int source = random.nextInt(size);
      int destination = (source + 1 + random.nextInt(size - 1)) % size;
      demands.add(new TrafficDemand(source, destination, 50 + random.nextInt(400)));
    }
    distance = floydWarshall(topology);
  }

  private static long[][] floydWarshall(Topology topology) {
    int size = topology.nodeCount();
    long[][] distance = new long[size][size];
    for (int i = 0; i < size; i++) {
      Arrays.fill(distance[i], Integer.MAX_VALUE);
      distance[i][i] = 0;
    }
    for (int link = 0; link < topology.linkCount(); link++) {
      long[] row = distance[topology.from(link)];
      row[topology.to(link)] = Math.min(row[topology.to(link)], topology.link(link).igpMetric());
    }
    for (int via = 0; via < size; via++) {
      for (long[] row : distance) {
        for (int to = 0; to < size; to++) {
          row[to] = Math.min(row[to], row[via] + distance[via][to]);
        }
      }
    }
    return distance;
  }

  List<Step> home(int demand) {
    return List.of(new Step.ToNode(demands.get(demand).destination()));
  }

  /** The utilisation that one demand gives each link; fails unless the list delivers it. */
  double[] utilization(int demand, List<Step> segments) {
    double[] use = new double[topology.linkCount()];
    TrafficDemand traffic = demands.get(demand);
    int at = traffic.source();
    for (Step step : segments) {
      if (step instanceof Step.ToNode to) {
        spread(at, to.node(), (double) traffic.bandwidthBps(), use);
        at = to.node();
      } else if (step instanceof Step.OverLink over && topology.from(over.link()) == at) {
        use[over.link()] += traffic.bandwidthBps() / capacity(over.link());
        at = topology.to(over.link());
      } else {
        throw new AssertionError(step + " does not start at " + at);
      }
    }
    if (at != traffic.destination()) {
      throw new AssertionError(segments + " does not deliver " + traffic);
    }
    return use;
  }

  private void spread(int at, int target, double bps, double[] use) {
    int[] hops =
        IntStream.range(0, topology.linkCount())
            .filter(link -> at != target && topology.from(link) == at)
            .filter(
                link ->
                    topology.link(link).igpMetric() + distance[topology.to(link)][target]
                        == distance[at][target])
            .toArray();
    for (int link : hops) {
      use[link] += bps / hops.length / capacity(link);
      spread(topology.to(link), target, bps / hops.length, use);
    }
  }

  double capacity(int link) {
    return (double) topology.link(link).capacityBps();
  }

  /** The maximum utilisation that a plan really gives. */
  double recount(MatrixPlan plan) {
    var lists = new ArrayList<>(IntStream.range(0, demands.size()).mapToObj(this::home).toList());
    plan.moves().forEach(move -> lists.set(move.demand(), move.segments()));
    double[] total = new double[topology.linkCount()];
    for (int demand = 0; demand < lists.size(); demand++) {
      double[] use = utilization(demand, lists.get(demand));
      Arrays.setAll(total, link -> total[link] + use[link]);
    }
    return Arrays.stream(total).max().orElseThrow();
  }

  /** Every list of at most so many segments that delivers a demand. */
  List<List<Step>> lists(int demand, int maxSegments) {
    var found = new ArrayList<List<Step>>();
    extend(List.of(), demands.get(demand).source(), demand, maxSegments, found);
    return found;
  }

  private void extend(List<Step> list, int at, int demand, int left, List<List<Step>> found) {
    if (at == demands.get(demand).destination()) {
      found.add(list);
      return;
    }
    for (int node = 0; left > 0 && node < topology.nodeCount(); node++) {
      if (node != at) {
        extend(with(list, new Step.ToNode(node)), node, demand, left - 1, found);
      }
    }
    for (int i = 0; left > 0 && i < topology.outDegree(at); i++) {
      int link = topology.outLink(at, i);
      extend(with(list, new Step.OverLink(link)), topology.to(link), demand, left - 1, found);
    }
  }

  private static List<Step> with(List<Step> list, Step step) {
    var longer = new ArrayList<>(list);
    longer.add(step);
    return longer;
  }
}
