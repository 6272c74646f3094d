package io.waypost.engine.internal.routing;

import io.waypost.engine.internal.graph.Arcs;
import io.waypost.engine.internal.graph.Dijkstra;
import io.waypost.engine.internal.graph.Graph;
import io.waypost.engine.topology.IgpArea;
import io.waypost.engine.topology.Link;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;

/**
 * Next hops in a network of several areas, where they can be known.
 *
 * <p>A router that shares no area with the prefix's owner follows summaries and default routes that
 * we do not see. One that has an IS-IS level 1 route uses it, unless the prefix names its areas: it
 * may then have been leaked down, and such a route yields to level 2 (RFC 5302). Any other might
 * also hear the prefix from a second border router, or in a second area, so its next hops count as
 * known only if they are the same in each of its areas and in all of the owner's areas taken
 * together.
 */
final class AreaRoutes {
  private final Graph graph;
  private final Areas areas;
  private final long[] weight;
  private final boolean byIgpMetric;

  private final IntFunction<List<Origin>> origins;

  AreaRoutes(
      Graph graph,
      Areas areas,
      long[] weight,
      boolean byIgpMetric,
      IntFunction<List<Origin>> origins) {
    this.origins = origins;
    this.graph = graph;
    this.areas = areas;
    this.weight = weight;
    this.byIgpMetric = byIgpMetric;
  }

  /**
   * The prefixes whose SIDs stand for a node. Where they differ, only what all agree on is known.
   */
  List<Origin> originsOf(int node) {
    List<Origin> own = origins.apply(node);
    return own.isEmpty() ? List.of(Origin.of(node, List.of())) : own;
  }

  NextHops toward(List<Origin> all) {
    int[] owners = all.stream().mapToInt(Origin::node).toArray();
    var originsByArea = new LinkedHashMap<IgpArea, List<Origin>>();
    for (Origin origin : all) {
      for (IgpArea area : areas.at(origin.node())) {
        if (origin.isIn(area)) {
          originsByArea.computeIfAbsent(area, unused -> new ArrayList<>()).add(origin);
        }
      }
    }
    var byArea = new LinkedHashMap<IgpArea, NextHops>();
    long[] joined = new long[weight.length];
    Arrays.fill(joined, Link.UNKNOWN);
    for (var entry : originsByArea.entrySet()) {
      long[] within = weightsWithin(entry.getKey(), entry.getValue());
      byArea.put(
          entry.getKey(),
          Routing.shortestPaths(graph.arcs, within, graph.noTransit, entry.getValue()));
      Arrays.setAll(
          joined,
          link ->
              joined[link] < 0 || (within[link] >= 0 && within[link] < joined[link])
                  ? within[link]
                  : joined[link]);
    }
    NextHops overall =
        byArea.size() == 1
            ? byArea.values().iterator().next()
            : Routing.shortestPaths(graph.arcs, joined, graph.noTransit, all);
    boolean levelOneWins = all.stream().allMatch(origin -> origin.areas().isEmpty());
    var chosen = new BitSet();
    long[] distance = new long[graph.arcs.nodeCount];
    for (int node = 0; node < distance.length; node++) {
      List<NextHops> possible = possibleRoutes(node, byArea, overall, levelOneWins);
      distance[node] =
          !possible.isEmpty() && agree(node, possible, chosen)
              ? possible.get(0).distance(node)
              : Dijkstra.FAR;
    }
    return new NextHops(graph.arcs, weight, graph.noTransit, owners, distance, chosen);
  }

  private long[] weightsWithin(IgpArea area, List<Origin> owners) {
    long[] within = new long[weight.length];
    for (int i = 0; i < within.length; i++) {
      Link link = graph.topology.link(i);
      if (weight[i] < 0 || !areas.ofLink(i).contains(area)) {
        within[i] = Link.UNKNOWN;
      } else {
        within[i] = byIgpMetric ? link.areaMetrics().getOrDefault(area, weight[i]) : weight[i];
      }
    }
    for (int node : graph.partlyOverloaded) {
      if (graph.topology.node(node).isOverloadedIn(area)) {
        // An owner is entered and not left; any other is not entered.
        Arcs.Side closed =
            owners.stream().anyMatch(owner -> owner.node() == node)
                ? graph.arcs.out
                : graph.arcs.in;
        for (int i = closed.start[node]; i < closed.start[node + 1]; i++) {
          within[closed.link[i]] = Link.UNKNOWN;
        }
      }
    }
    return within;
  }

  private List<NextHops> possibleRoutes(
      int node, Map<IgpArea, NextHops> byArea, NextHops overall, boolean levelOneWins) {
    var routes = new ArrayList<NextHops>();
    var levelOne = new ArrayList<NextHops>();
    var instances = new HashSet<String>();
    for (IgpArea area : areas.at(node)) {
      NextHops route = byArea.get(area);
      if (route != null && route.distance(node) < Dijkstra.FAR) {
        routes.add(route);
        instances.add(area.instance());
        if (area.kind() == IgpArea.Kind.ISIS_LEVEL_1) {
          levelOne.add(route);
        }
      }
    }
    if (levelOneWins && !levelOne.isEmpty() && instances.size() == 1) {
      return levelOne;
    }
    if (!routes.isEmpty()) {
      routes.add(overall);
    }
    return routes;
  }

  /** If the routes leave a node by the same links, adds those to the chosen ones. */
  private boolean agree(int node, List<NextHops> routes, BitSet chosen) {
    Arcs.Side out = graph.arcs.out;
    for (int i = out.start[node]; i < out.start[node + 1]; i++) {
      for (NextHops route : routes) {
        if (route.uses(out.link[i]) != routes.get(0).uses(out.link[i])) {
          return false;
        }
      }
    }
    for (int i = out.start[node]; i < out.start[node + 1]; i++) {
      chosen.set(out.link[i], routes.get(0).uses(out.link[i]));
    }
    return true;
  }
}
