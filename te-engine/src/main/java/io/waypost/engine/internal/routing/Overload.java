package io.waypost.engine.internal.routing;

import io.waypost.engine.internal.graph.Arcs;
import io.waypost.engine.internal.graph.Graph;
import io.waypost.engine.topology.AddressFamily;
import io.waypost.engine.topology.IgpArea;
import io.waypost.engine.topology.Topology;
import java.util.BitSet;
import java.util.List;

/**
 * Where the traffic of one address family finds no transit. A router that is overloaded in only
 * some levels or topologies still carries traffic between the links that are in another.
 */
public final class Overload {
  private static final Topology.Memo<Overload> IPV4 =
      (topology, earlier) -> new Overload(topology, AddressFamily.IPV4);
  private static final Topology.Memo<Overload> IPV6 =
      (topology, earlier) -> new Overload(topology, AddressFamily.IPV6);

  /** By node: it carries no transit traffic at all. */
  public final boolean[] total;

  /** By node: it carries none over some of its links, or all. */
  public final boolean[] some;

  private final Arcs arcs;
  private final BitSet entering = new BitSet();
  private final BitSet leaving = new BitSet();

  private Overload(Topology topology, AddressFamily family) {
    Graph graph = Graph.of(topology);
    arcs = graph.arcs;
    total = graph.partlyOverloaded.length == 0 ? graph.noTransit : graph.noTransit.clone();
    some = graph.partlyOverloaded.length == 0 ? total : total.clone();
    for (int node : graph.partlyOverloaded) {
      Areas areas = Areas.of(topology, family);

      total[node] =
          !areas.of(node).isEmpty()
              && areas.of(node).stream().allMatch(topology.node(node)::isOverloadedIn);
      close(topology, areas, node, arcs.in, entering);
      close(topology, areas, node, arcs.out, leaving);
      some[node] = areas.of(node).stream().anyMatch(topology.node(node)::isOverloadedIn);
    }
  }

  public static Overload of(Topology topology, AddressFamily family) {
    return topology.get(family == AddressFamily.IPV4 ? IPV4 : IPV6);
  }

  private static void close(
      Topology topology, Areas areas, int node, Arcs.Side side, BitSet closed) {
    for (int i = side.start[node]; i < side.start[node + 1]; i++) {
      List<IgpArea> within = areas.ofLink(side.link[i]);
      if (!within.isEmpty() && within.stream().allMatch(topology.node(node)::isOverloadedIn)) {
        closed.set(side.link[i]);
      }
    }
  }

  /** Whether traffic that crosses a link can go no further. */
  public boolean stopsAfter(int link) {
    return total[arcs.to[link]] || entering.get(link);
  }

  /** Whether a link takes only the traffic that starts at its sender. */
  public boolean stopsBefore(int link) {
    return leaving.get(link);
  }

  /** Adds the links of {@link #stopsBefore}, but for those of a path's source. */
  public void bar(int source, BitSet barred) {
    for (int link = leaving.nextSetBit(0); link >= 0; link = leaving.nextSetBit(link + 1)) {
      if (arcs.from[link] != source) {
        barred.set(link);
      }
    }
  }
}
