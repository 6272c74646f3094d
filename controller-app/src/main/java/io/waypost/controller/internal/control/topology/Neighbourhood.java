package io.waypost.controller.internal.control.topology;

import io.waypost.engine.topology.Topology;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The part of a network around some nodes, small enough to draw. Links count in either direction,
 * and also when they are down.
 */
public final class Neighbourhood {
  /** A node is left out if its links would pass this, unless it was asked for. */
  public static final int MAX_LINKS = 3000;

  private final Topology topology;
  private final BitSet inside = new BitSet();
  private final List<Integer> nodes = new ArrayList<>();
  private final BitSet links = new BitSet();
  private int linkCount;

  private Neighbourhood(Topology topology) {
    this.topology = topology;
  }

  /**
   * The whole network if it fits. Otherwise the centres, or the best connected node if there are
   * none, and the nodes fewest hops from them, up to {@code limit} nodes in all.
   */
  public static Neighbourhood around(Topology topology, List<Integer> centres, int limit) {
    var part = new Neighbourhood(topology);
    if (topology.nodeCount() <= limit && topology.linkCount() <= MAX_LINKS) {
      IntStream.range(0, topology.nodeCount()).forEach(part::add);
      return part;
    }
    List<Integer> first = centres.isEmpty() ? List.of(bestConnected(topology)) : centres;
    first.stream().distinct().limit(limit).forEach(part::add);
    for (int next = 0; next < part.nodes.size() && part.nodes.size() < limit; next++) {
      for (int neighbour : part.hiddenNeighbours(part.nodes.get(next))) {
        if (part.nodes.size() == limit
            || part.linkCount + part.linksInward(neighbour).length > MAX_LINKS) {
          return part;
        }
        part.add(neighbour);
      }
    }
    return part;
  }

  /** Node indexes, the nearest first. */
  public List<Integer> nodes() {
    return List.copyOf(nodes);
  }

  /** The indexes of all links with both ends inside. */
  public IntStream links() {
    return links.stream();
  }

  /** The nodes next to this one that are outside. */
  public int[] hiddenNeighbours(int node) {
    return linksAt(topology, node)
        .map(link -> otherEnd(link, node))
        .filter(other -> !inside.get(other))
        .distinct()
        .toArray();
  }

  private void add(int node) {
    inside.set(node);
    nodes.add(node);
    for (int link : linksInward(node)) {
      links.set(link);
      linkCount++;
    }
  }

  private int[] linksInward(int node) {
    return linksAt(topology, node).filter(link -> inside.get(otherEnd(link, node))).toArray();
  }

  /** The links that leave a node, and those that enter it. */
  public static IntStream linksAt(Topology topology, int node) {
    return IntStream.concat(
        IntStream.range(0, topology.outDegree(node)).map(i -> topology.outLink(node, i)),
        IntStream.range(0, topology.inDegree(node)).map(i -> topology.inLink(node, i)));
  }

  private int otherEnd(int link, int node) {
    return topology.from(link) == node ? topology.to(link) : topology.from(link);
  }

  private static int bestConnected(Topology topology) {
    return IntStream.range(0, topology.nodeCount())
        .reduce((best, node) -> topology.outDegree(node) > topology.outDegree(best) ? node : best)
        .orElseThrow();
  }
}
