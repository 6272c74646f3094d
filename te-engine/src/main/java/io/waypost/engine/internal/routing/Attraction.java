package io.waypost.engine.internal.routing;

import io.waypost.engine.internal.graph.Arcs;
import io.waypost.engine.internal.graph.Dijkstra;
import io.waypost.engine.internal.graph.Graph;
import io.waypost.engine.path.Objective;
import io.waypost.engine.path.PathType;
import io.waypost.engine.topology.Topology;
import java.util.ArrayList;
import java.util.List;

/** Tells whether some links, new or cheaper, can draw the traffic between two nodes. */
public final class Attraction {
  /** More links than this are tested in bundles, which errs towards yes. */
  private static final int MAX_BUNDLES = 8;

  private final List<long[]> toFarEnd = new ArrayList<>();
  private final List<long[]> fromFarEnd = new ArrayList<>();

  /** Two Dijkstra searches for each link. */
  public Attraction(Topology topology, int[] links) {
    Graph graph = Graph.of(topology);
    Arcs arcs = graph.arcs;
    long[] igp = graph.links(PathType.SR_MPLS).metric(Objective.IGP);
    for (int bundle = 0; bundle < Math.min(MAX_BUNDLES, links.length); bundle++) {
      var before = new Dijkstra(arcs, arcs.in, igp, link -> true);
      var after = new Dijkstra(arcs, arcs.out, igp, link -> true);
      for (int i = bundle; i < links.length; i += MAX_BUNDLES) {
        before.root(arcs.from[links[i]], igp[links[i]]);
        after.root(arcs.to[links[i]], 0);
      }
      toFarEnd.add(before.run());
      fromFarEnd.add(after.run());
    }
  }

  /** Whether a way over one of the links is at most this long. */
  public boolean reaches(int from, int to, long distance) {
    for (int i = 0; i < toFarEnd.size(); i++) {
      if (toFarEnd.get(i)[from] + fromFarEnd.get(i)[to] <= distance) {
        return true;
      }
    }
    return false;
  }
}
