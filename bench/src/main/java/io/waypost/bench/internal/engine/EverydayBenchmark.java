package io.waypost.bench.internal.engine;

import io.waypost.engine.PathEngine;
import io.waypost.engine.group.Diversity;
import io.waypost.engine.group.GroupRequest;
import io.waypost.engine.group.GroupResult;
import io.waypost.engine.path.PathRequest;
import io.waypost.engine.path.PathResult;
import io.waypost.engine.path.PathType;
import io.waypost.engine.topology.Link;
import io.waypost.engine.topology.Topology;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.jgrapht.Graph;
import org.jgrapht.GraphPath;
import org.jgrapht.alg.shortestpath.DijkstraShortestPath;
import org.jgrapht.alg.shortestpath.SuurballeKDisjointShortestPaths;
import org.jgrapht.graph.DefaultWeightedEdge;
import org.jgrapht.graph.MaskSubgraph;
import org.jgrapht.graph.SimpleDirectedWeightedGraph;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/**
 * Everyday requests, each with bandwidth and an affinity, beside JGraphT on the same graph. The
 * engine's times include verifying the answer, and for SR finding its SIDs.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.SampleTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Fork(1) // Without jvmArgs, a fork inherits the flags of `serve` from bench/run.
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 3, time = 1)
public class EverydayBenchmark {
  private static final int REQUESTS = 4096;
  private static final int COMPARED = 8;

  @Param public Shape shape = Shape.CARRIER;

  @Param({"1000", "10000"})
  public int nodes;

  private final PathEngine engine = new PathEngine();
  private final Graph<String, Edge> graph = new SimpleDirectedWeightedGraph<>(null, Edge::new);
  private final List<PathRequest> rsvp = new ArrayList<>();
  private final List<PathRequest> sr = new ArrayList<>();
  private Topology topology = Topology.EMPTY;
  private int next;

  /** Holds its attributes itself, so that JGraphT's mask needs no look-up. */
  @SuppressWarnings("serial")
  public static final class Edge extends DefaultWeightedEdge {
    private final long capacityBps;
    private final int colors;

    /** Suurballe makes edges of its own, for its residual graph. */
    Edge() {
      capacityBps = 0;
      colors = 0;
    }

    Edge(Link link) {
      capacityBps = link.capacityBps();
      colors = link.adminGroups().mask();
    }
  }

  @Setup
  public void build() {
    topology = shape.topology(nodes);
    topology.nodes().forEach(node -> graph.addVertex(node.name()));
    for (Link link : topology.links()) {
      var edge = new Edge(link);
      graph.addEdge(link.from(), link.to(), edge);
      graph.setEdgeWeight(edge, (double) link.igpMetric());
    }
    var random = new Random(1);
    while (rsvp.size() < REQUESTS) {
      PathRequest.Builder request = Shape.request(topology, random);
      sr.add(request.build());
      rsvp.add(request.type(PathType.RSVP_TE).build());
    }
    for (int i = 0; i < COMPARED; i++) {
      requireEqualCosts(rsvp.get(i));
    }
  }

  @Benchmark
  public PathResult path() {
    return engine.compute(topology, next(rsvp));
  }

  @Benchmark
  public PathResult pathSr() {
    return engine.compute(topology, next(sr));
  }

  @Benchmark
  public @Nullable GraphPath<String, Edge> pathJGraphT() {
    return dijkstra(next(rsvp));
  }

  @Benchmark
  public GroupResult pair() {
    return pairOf(next(rsvp), Diversity.LINK);
  }

  @Benchmark
  public GroupResult pairSr() {
    return pairOf(next(sr), Diversity.LINK);
  }

  @Benchmark
  public GroupResult pairSrSrlg() {
    return pairOf(next(sr), Diversity.SRLG);
  }

  @Benchmark
  public List<GraphPath<String, Edge>> pairJGraphT() {
    return suurballe(next(rsvp));
  }

  private PathRequest next(List<PathRequest> requests) {
    next = (next + 1) % REQUESTS;
    return requests.get(next);
  }

  private GroupResult pairOf(PathRequest request, Diversity diversity) {
    return engine.compute(
        topology, GroupRequest.builder(request, request).diversity(diversity).build());
  }

  private @Nullable GraphPath<String, Edge> dijkstra(PathRequest request) {
    return DijkstraShortestPath.findPathBetween(
        masked(request), request.source(), request.destination());
  }

  private List<GraphPath<String, Edge>> suurballe(PathRequest request) {
    return new SuurballeKDisjointShortestPaths<>(masked(request))
        .getPaths(request.source(), request.destination(), 2);
  }

  private Graph<String, Edge> masked(PathRequest request) {
    long bandwidth = request.bandwidthBps();
    int barred = request.affinity().excludeAny().mask();
    return new MaskSubgraph<>(
        graph, node -> false, edge -> edge.capacityBps < bandwidth || (edge.colors & barred) != 0);
  }

  private void requireEqualCosts(PathRequest request) {
    GraphPath<String, Edge> path = dijkstra(request);
    List<GraphPath<String, Edge>> pair = suurballe(request);
    List<Long> theirs =
        List.of(
            path == null ? 0L : Math.round(path.getWeight()),
            pair.size() < 2 ? 0L : Math.round(pair.get(0).getWeight() + pair.get(1).getWeight()));
    List<Long> ours =
        List.of(
            engine.compute(topology, request) instanceof PathResult.Found found
                ? found.path().metrics().igp()
                : 0L,
            pairOf(request, Diversity.LINK) instanceof GroupResult.Found found
                ? found.paths().stream().mapToLong(each -> each.metrics().igp()).sum()
                : 0L);
    if (!ours.equals(theirs)) {
      throw new IllegalStateException(
          "costs " + ours + " differ from JGraphT's " + theirs + " for " + request);
    }
  }
}
