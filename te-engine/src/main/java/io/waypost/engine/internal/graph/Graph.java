package io.waypost.engine.internal.graph;

import static java.util.Objects.requireNonNull;

import io.waypost.engine.path.PathType;
import io.waypost.engine.topology.Node;
import io.waypost.engine.topology.Topology;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The arrays of one snapshot that searches read. Each is built when first needed. */
public final class Graph {
  private static final Topology.Memo<Graph> MEMO = Graph::new;

  public final Topology topology;
  public final Arcs arcs;

  /** Overloaded routers and external peers. */
  public final boolean[] noTransit;

  /** The routers that are overloaded in some levels or topologies only. */
  public final int[] partlyOverloaded;

  private final AtomicReferenceArray<@Nullable LinkTable> tables = new AtomicReferenceArray<>(2);

  /** By the identity of the weights. */
  @SuppressWarnings("ArrayAsKeyOfSetOrMap")
  private final Map<long[], ShortestPaths> searches = new ConcurrentHashMap<>();

  private Graph(Topology topology, @Nullable Graph earlier) {
    this.topology = topology;
    arcs =
        earlier != null && earlier.topology.sharesIndexesWith(topology)
            ? earlier.arcs
            : new Arcs(topology);
    int[] replaced = earlier == null ? null : Delta.links(earlier.topology, topology);
    if (earlier != null && replaced != null) {
      noTransit = earlier.noTransit;
      partlyOverloaded = earlier.partlyOverloaded;
      for (int slot = 0; slot < tables.length(); slot++) {
        LinkTable table = earlier.tables.get(slot);
        tables.set(slot, table == null ? null : new LinkTable(topology, table, replaced));
      }
      return;
    }
    noTransit = new boolean[topology.nodeCount()];
    for (int i = 0; i < noTransit.length; i++) {
      Node node = topology.node(i);
      noTransit[i] = node.overloaded() || node.kind() == Node.Kind.EXTERNAL_PEER;
    }
    partlyOverloaded =
        IntStream.range(0, noTransit.length)
            .filter(i -> !noTransit[i] && !topology.node(i).overloadedIn().isEmpty())
            .toArray();
  }

  public static Graph of(Topology topology) {
    return topology.get(MEMO);
  }

  /** The search for weights that are kept with this snapshot. */
  public ShortestPaths paths(long[] weight) {
    ShortestPaths known = searches.get(weight);
    return known != null
        ? known
        : searches.computeIfAbsent(weight, key -> new ShortestPaths(arcs, key));
  }

  /** The links as paths of a type see them. */
  public LinkTable links(PathType type) {
    int slot = type == PathType.RSVP_TE ? 0 : 1;
    LinkTable table = tables.get(slot);
    if (table == null) {
      tables.compareAndSet(slot, null, new LinkTable(topology, type));
      table = requireNonNull(tables.get(slot));
    }
    return table;
  }
}
