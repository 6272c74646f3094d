package io.waypost.engine.internal.multicast;

import io.waypost.engine.internal.graph.Arcs;
import io.waypost.engine.internal.graph.Dijkstra;
import io.waypost.engine.internal.graph.Measure;
import io.waypost.engine.internal.routing.Overload;
import io.waypost.engine.internal.search.Deadline;
import io.waypost.engine.internal.search.Explanation;
import io.waypost.engine.internal.search.Planner;
import io.waypost.engine.internal.search.Problem;
import io.waypost.engine.internal.search.RequestCheck;
import io.waypost.engine.internal.search.RouteSearch;
import io.waypost.engine.internal.search.Solution;
import io.waypost.engine.internal.trace.Ends;
import io.waypost.engine.internal.trace.HopTracer;
import io.waypost.engine.internal.trace.TracedPath;
import io.waypost.engine.internal.trace.Verifier;
import io.waypost.engine.path.Overlay;
import io.waypost.engine.path.Path;
import io.waypost.engine.path.PathRequest;
import io.waypost.engine.path.Reason;
import io.waypost.engine.path.Trace;
import io.waypost.engine.topology.Topology;
import io.waypost.engine.tree.Tree;
import io.waypost.engine.tree.TreeRequest;
import io.waypost.engine.tree.TreeResult;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;

/** Answers one tree request: keeps the ways that still work, and joins the other leaves to them. */
public final class TreePlanner {
  private final Topology topology;
  private final TreeRequest request;
  private final Overlay overlay;
  private final Deadline deadline;
  private final Map<String, Reason> unreached = new LinkedHashMap<>();

  /** By node, in the request's order. */
  private final Map<Integer, Problem> leaves = new LinkedHashMap<>();

  private boolean proven = true;

  private TreePlanner(Topology topology, TreeRequest request, Overlay overlay) {
    this.topology = topology;
    this.request = request;
    this.overlay = overlay;
    deadline = new Deadline(request.timeLimitMs());
  }

  public static TreeResult plan(Topology topology, TreeRequest request, Overlay overlay) {
    return new TreePlanner(topology, request, overlay).plan();
  }

  private TreeResult plan() {
    for (String leaf : request.leaves()) {
      PathRequest way = request.toLeaf(leaf);
      Reason fault = RequestCheck.fault(topology, way);
      if (fault == null
          && Ends.destinations(topology, leaf).equals(Set.of(topology.nodeIndex(leaf)))) {
        leaves.computeIfAbsent(
            topology.nodeIndex(leaf), node -> new Problem(topology, way, overlay));
      } else {
        unreached.put(
            leaf,
            fault != null
                ? fault
                : new Reason(Reason.Code.UNSUPPORTED, "a leaf cannot be an anycast address"));
      }
    }
    Map<String, Path> ways =
        leaves.isEmpty() ? Map.of() : verified(grow(leaves.values().iterator().next()));
    return ways.isEmpty()
        ? new TreeResult.NoPath(unreached.values().iterator().next(), proven)
        : new TreeResult.Found(tree(ways), unreached, proven);
  }

  private Growth grow(Problem any) {
    Growth tree = kept(any);
    if (request.shape() == TreeRequest.Shape.LEAST_COST) {
      Growth cheapest = cheapest(any, tree.copy());
      leaves.forEach(
          (leaf, problem) -> {
            if (cheapest.has(leaf) && problem.accepts(cheapest.wayTo(leaf))) {
              tree.add(cheapest.wayTo(leaf));
            } else if (cheapest.has(leaf)) {
              proven = false;
            }
          });
    }
    leaves.forEach((leaf, problem) -> join(tree, problem));
    return tree;
  }

  private Growth kept(Problem any) {
    var links = new BitSet();
    request.currentLinks().stream()
        .mapToInt(topology::linkIndex)
        .filter(link -> link != Topology.NONE && !topology.link(link).isDraining())
        .forEach(links::set);
    var current = new Growth(any.arcs, any.source);
    current.addConnected(links);
    var kept = new Growth(any.arcs, any.source);
    leaves.forEach(
        (leaf, problem) -> {
          if (current.has(leaf) && problem.accepts(current.wayTo(leaf))) {
            kept.add(current.wayTo(leaf));
          }
        });
    return kept;
  }

  private Growth cheapest(Problem any, Growth tree) {
    Arcs arcs = any.arcs;
    Overload overload = any.admission.overload();
    // A leaf that carries no transit may be entered, but not left.
    IntPredicate admits =
        link ->
            any.admission.admits(link, arcs.to[link])
                && (!overload.stopsAfter(link) || leaves.containsKey(arcs.to[link]))
                && (arcs.from[link] == any.source
                    || !(overload.total[arcs.from[link]] || overlay.avoidsNode(arcs.from[link])));
    long[] reach = new Dijkstra(arcs, arcs.out, any.cost, admits).root(any.source, 0).run();
    List<Integer> missing =
        leaves.keySet().stream()
            .filter(leaf -> !tree.has(leaf) && reach[leaf] < Dijkstra.FAR)
            .toList();
    var search = new SteinerSearch(arcs, any.cost, admits, tree);
    if (missing.size() > 1 && search.canBeExact(missing.size())) {
      search.addExactly(missing, any.source);
    } else {
      search.addNearestFirst(missing);
      proven &= missing.size() < 2;
    }
    return tree;
  }

  /** Gives a leaf the best way that follows the tree and then leaves it for good. */
  private void join(Growth tree, Problem leaf) {
    if (tree.has(leaf.destination)) {
      return;
    }
    Solution way = RouteSearch.best(leaf.barring(tree.rivals), deadline);
    Solution alone = way.exists() && leaf.limits.isEmpty() ? way : RouteSearch.best(leaf, deadline);
    // With bounds, an earlier leaf's way can stand in this one's.
    proven &= alone.proven && way.cost == alone.cost;
    tree.add(way.links);
    if (!way.exists()) {
      unreached.put(
          leaf.request.destination(),
          alone.exists()
              ? new Reason(
                  Reason.Code.ROUTE,
                  "no path to "
                      + leaf.request.destination()
                      + " within the bounds agrees with the paths to the other leaves")
              : alone.proven
                  ? Explanation.of(leaf, deadline)
                  : Planner.outOfTime(request.timeLimitMs()));
    }
  }

  private Map<String, Path> verified(Growth tree) {
    var ways = new LinkedHashMap<String, Path>();
    leaves.forEach(
        (leaf, problem) -> {
          if (tree.has(leaf)) {
            Trace trace = HopTracer.ofLinks(topology, request.type(), tree.wayTo(leaf));
            Reason reason =
                trace instanceof Trace.Forwarded forwarded
                    ? Verifier.check(
                        topology, TracedPath.of(forwarded.path()), problem.request, overlay)
                    : ((Trace.Broken) trace).reason();
            if (reason == null) {
              ways.put(topology.node(leaf).name(), ((Trace.Forwarded) trace).path());
            } else {
              unreached.put(problem.request.destination(), reason);
              proven = false;
            }
          }
        });
    return ways;
  }

  private Tree tree(Map<String, Path> ways) {
    int[] links =
        ways.values().stream()
            .flatMapToInt(way -> Arrays.stream(TracedPath.of(way).indexes()))
            .distinct()
            .toArray();
    var leaving = new HashMap<Integer, Integer>();
    Arrays.stream(links).forEach(link -> leaving.merge(topology.from(link), 1, Integer::sum));
    List<Tree.Edge> edges =
        Arrays.stream(links)
            .mapToObj(
                link ->
                    new Tree.Edge(
                        link,
                        topology.link(link),
                        topology.node(topology.to(link)).isPseudonode()
                            ? leaving.getOrDefault(topology.to(link), 1)
                            : 1))
            .toList();
    long cost =
        Arrays.stream(links)
            .mapToLong(link -> Measure.of(topology, link, request.type(), request.objective()))
            .sum();
    return new Tree(edges.get(0).link().from(), edges, ways, cost);
  }
}
