package io.waypost.engine.internal.graph;

import static org.assertj.core.api.Assertions.assertThat;

import io.waypost.engine.path.Objective;
import io.waypost.engine.path.PathType;
import io.waypost.engine.topology.Link;
import io.waypost.engine.topology.Node;
import io.waypost.engine.topology.Topology;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jgrapht.alg.shortestpath.DijkstraShortestPath;
import org.jgrapht.graph.DirectedWeightedPseudograph;
import org.junit.jupiter.api.Test;

class ShortestPathsTest {
  private static final int SIDE = 20;

  private final Random random = new Random(1);

  @Test
  void bothSearchesGiveTheSamePathAtJGraphTsCost() {
    Topology grid = grid();
    Graph graph = Graph.of(grid);
    long[] weight = graph.links(PathType.RSVP_TE).metric(Objective.IGP);
    IntPredicate admits = link -> link % 11 != 0;
    var reference = new DirectedWeightedPseudograph<Integer, Integer>(null, null);
    IntStream.range(0, grid.nodeCount()).forEach(reference::addVertex);
    IntStream.range(0, grid.linkCount())
        .filter(link -> admits.test(link) && grid.link(link).up())
        .forEach(
            link -> {
              reference.addEdge(grid.from(link), grid.to(link), link);
              reference.setEdgeWeight(link, (double) weight[link]);
            });
    var guided = new Landmarks(graph.arcs, weight, 0);
    var frontier = new Frontier();

    for (int i = 0; i < 400; i++) {
      int source = random.nextInt(grid.nodeCount());
      int target = random.nextInt(grid.nodeCount());
      double expected = new DijkstraShortestPath<>(reference).getPathWeight(source, target);

      int[] seasoned = graph.paths(weight).path(admits, source, target);
      guided.search(admits, source, target, frontier);

      assertThat(seasoned)
          .isEqualTo(new ShortestPaths(graph.arcs, weight).path(admits, source, target));
      assertThat(
              seasoned == null
                  ? Double.POSITIVE_INFINITY
                  : Arrays.stream(seasoned).mapToDouble(link -> (double) weight[link]).sum())
          .isEqualTo(expected);
      assertThat(frontier.distance[source])
          .isEqualTo(seasoned == null ? Dijkstra.FAR : (long) expected);
    }
  }

  /** Many ties, some metrics of 0, and some directions down. */
  private Topology grid() {
    var links = new ArrayList<Link>();
    for (int node = 0; node < SIDE * SIDE; node++) {
      for (int next : new int[] {node % SIDE == 0 ? -1 : node - 1, node - SIDE}) {
        for (int from : next < 0 ? new int[0] : new int[] {node, next}) {
          links.add(
              Link.builder("l" + links.size(), "n" + from, "n" + (node + next - from))
                  .igpMetric(random.nextInt(30) == 0 ? 0 : random.nextInt(4, 7))
                  .up(random.nextInt(12) > 0)
                  .build());
        }
      }
    }
    return Topology.of(
        IntStream.range(0, SIDE * SIDE).mapToObj(i -> Node.builder("n" + i).build()).toList(),
        links);
  }
}
