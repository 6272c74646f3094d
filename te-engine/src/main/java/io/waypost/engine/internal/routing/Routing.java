package io.waypost.engine.internal.routing;

import io.waypost.engine.internal.graph.Arcs;
import io.waypost.engine.internal.graph.Dijkstra;
import io.waypost.engine.internal.graph.Graph;
import io.waypost.engine.internal.graph.ShortestPaths;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The shortest-path forwarding of one IGP algorithm, as if the network were one area or, through
 * {@link AreaRoutes}, area by area.
 *
 * <p>A table of all pairs would not fit a large network. So a question about two nodes is answered
 * by a search between them, until a destination has cost as much as its whole tree would; the tree
 * is then built and kept, within a fixed budget. Both give the same answers.
 */
public final class Routing {
  private static final long BUDGET_BYTES = 48L << 20;
  private static final int MAX_ANYCAST_TREES = 64;

  /** While there is room, a destination asked about by this many sources in turn gets its tree. */
  private static final int POPULAR = 3;

  private final Arcs arcs;
  private final long[] weight;
  private final boolean[] noTransit;
  private final @Nullable AreaRoutes areaRoutes;
  private final AtomicReferenceArray<@Nullable NextHops> trees;
  private final Queue<Integer> oldestFirst = new ArrayDeque<>();
  private final Map<List<Origin>, NextHops> anycastTrees = new ConcurrentHashMap<>();
  private final ShortestPaths search;
  private final long maxTrees;

  /** By destination. Threads race on these three, which at worst builds a tree a little later. */
  private final int[] workSpent;

  private final int[] lastSource;
  private final int[] sources;
  private volatile boolean full;

  /** By thread, roughly: the tree that it last used. Its next questions are often about a part. */
  private final int[] lastUsed = new int[16];

  Routing(Graph graph, long[] weight, boolean[] noTransit, @Nullable AreaRoutes areaRoutes) {
    this.arcs = graph.arcs;
    this.weight = weight;
    this.noTransit = noTransit;
    this.areaRoutes = areaRoutes;
    trees = new AtomicReferenceArray<>(arcs.nodeCount);
    search = new ShortestPaths(arcs, weight);
    workSpent = new int[arcs.nodeCount];
    lastSource = new int[arcs.nodeCount];
    sources = new int[arcs.nodeCount];
    maxTrees = Math.max(8, BUDGET_BYTES / (8L * arcs.nodeCount + weight.length / 8 + 1));
  }

  /** The metric of each link, negative for those that the algorithm does not use. */
  public long[] weights() {
    return weight;
  }

  /** Whether this routing, and so every tree it has built, also holds for another snapshot. */
  @SuppressWarnings("ReferenceEquality") // Snapshots with the same wiring share one instance.
  boolean holdsFor(Graph graph, long[] newWeight, boolean[] newNoTransit) {
    return areaRoutes == null
        && arcs == graph.arcs
        && Arrays.equals(weight, newWeight)
        && Arrays.equals(noTransit, newNoTransit);
  }

  /** Next hops that hold for traffic from one source, until this thread's next search. */
  public NextHops between(int source, int target) {
    NextHops tree = trees.get(target);
    int slot = (int) (Thread.currentThread().getId() % lastUsed.length);
    int root = lastUsed[slot];
    NextHops last = tree != null || areaRoutes != null ? null : trees.get(root);
    long[] along = last == null ? null : Subpaths.within(last, arcs, source, target);
    if (along != null) {
      return new NextHops(arcs, weight, noTransit, new int[] {target}, along, null);
    }
    if (tree != null || areaRoutes != null || deservesATree(source, target)) {
      lastUsed[slot] = target;
      return toward(target);
    }

    long[] distance =
        search.corridor(
            link -> !noTransit[arcs.to[link]] || arcs.to[link] == target, source, target);
    workSpent[target] += ShortestPaths.lastWork();
    return new NextHops(arcs, weight, noTransit, new int[] {target}, distance, null);
  }

  private boolean deservesATree(int source, int target) {
    if (lastSource[target] != source) {
      lastSource[target] = source;
      sources[target]++;
    }
    return workSpent[target] > weight.length / 2 || (!full && sources[target] >= POPULAR);
  }

  /** Every node's distance to a target if its tree is at hand, else null. */
  long @Nullable [] distancesIfKnown(int target) {
    NextHops tree = trees.get(target);
    return tree == null ? null : tree.distances();
  }

  /** Every router's next hops to a node. */
  public NextHops toward(int target) {
    NextHops tree = trees.get(target);
    if (tree == null) {
      tree =
          build(
              areaRoutes == null
                  ? List.of(Origin.of(target, List.of()))
                  : areaRoutes.originsOf(target));
      keep(target, tree);
    }
    return tree;
  }

  /** Whether the routes to a node are also those to this prefix of its. */
  public boolean leadsAlike(Origin origin) {
    return areaRoutes == null
        || areaRoutes.originsOf(origin.node()).stream()
            .allMatch(own -> own.areas().equals(origin.areas()));
  }

  /** Every router's next hops to a prefix, at the least cost with the prefix's own metric. */
  public NextHops towardNearest(List<Origin> origins) {
    if (anycastTrees.size() > MAX_ANYCAST_TREES) {
      anycastTrees.clear();
    }
    return anycastTrees.computeIfAbsent(origins, this::build);
  }

  /** A link's metric; negative if the IGP does not route over it. */
  public long weight(int link) {
    return weight[link];
  }

  public long[] distancesFrom(int source) {
    return new Dijkstra(
            arcs,
            arcs.out,
            weight,
            link -> !noTransit[arcs.from[link]] || arcs.from[link] == source)
        .root(source, 0)
        .run();
  }

  /** The nodes to which a link is one of its sender's next hops. */
  public int[] reachedOver(int link) {
    if (weight[link] < 0) {
      return new int[0];
    }
    long[] best = distancesFrom(arcs.from[link]);
    long[] over =
        new Dijkstra(
                arcs,
                arcs.out,
                weight,
                next -> !noTransit[arcs.from[next]] && arcs.to[next] != arcs.from[link])
            .root(arcs.to[link], weight[link])
            .run();
    return IntStream.range(0, best.length)
        .filter(node -> over[node] < Dijkstra.FAR && over[node] == best[node])
        .toArray();
  }

  /** The links of all shortest paths between two nodes once some links are gone. */
  public BitSet shortestPathLinks(IntPredicate left, int source, int target) {
    IntPredicate admits =
        link -> (!noTransit[arcs.to[link]] || arcs.to[link] == target) && left.test(link);
    var nextHops =
        new NextHops(
            arcs,
            weight,
            noTransit,
            new int[] {target},
            search.corridor(admits, source, target),
            null);
    var links = new BitSet();
    var queue = new ArrayDeque<>(List.of(source));
    while (!queue.isEmpty()) {
      int node = queue.remove();
      for (int i = arcs.out.start[node]; node != target && i < arcs.out.start[node + 1]; i++) {
        int link = arcs.out.link[i];
        if (!links.get(link) && nextHops.uses(link) && admits.test(link)) {
          links.set(link);
          queue.add(arcs.to[link]);
        }
      }
    }
    return links;
  }

  private NextHops build(List<Origin> origins) {
    return areaRoutes == null
        ? shortestPaths(arcs, weight, noTransit, origins)
        : areaRoutes.toward(origins);
  }

  private synchronized void keep(int target, NextHops tree) {
    if (trees.getAndSet(target, tree) == null) {
      oldestFirst.add(target);
    }
    if (oldestFirst.size() > maxTrees) {
      full = true;
      int oldest = oldestFirst.remove();
      trees.set(oldest, null);
      workSpent[oldest] = 0;
    }
  }

  static NextHops shortestPaths(
      Arcs arcs, long[] weight, boolean[] noTransit, List<Origin> origins) {
    int[] owners = origins.stream().mapToInt(Origin::node).toArray();
    IntPredicate admits = link -> !noTransit[arcs.to[link]] || contains(owners, arcs.to[link]);
    if (owners.length > 1) {
      // Nobody reaches a cheaper owner by way of an overloaded one.
      admits =
          admits.and(link -> !noTransit[arcs.from[link]] || !contains(owners, arcs.from[link]));
    }
    var search = new Dijkstra(arcs, arcs.in, weight, admits);
    for (Origin origin : origins) {
      search.root(origin.node(), origin.metric());
    }
    return new NextHops(arcs, weight, noTransit, owners, search.run(), null);
  }

  private static boolean contains(int[] nodes, int node) {
    return Arrays.stream(nodes).anyMatch(each -> each == node);
  }
}
