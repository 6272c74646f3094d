package io.waypost.controller.internal.control.tunnel;

import io.waypost.engine.topology.Link;
import io.waypost.engine.topology.Node;
import io.waypost.engine.topology.Topology;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A node's own labels, from which binding SIDs and replication SIDs are both chosen. */
public final class LocalLabels {
  /** The adjacency and peer SIDs of its links, each with its user in words. */
  public static Map<Integer, String> ofLinks(Topology topology, String name) {
    var labels = new HashMap<Integer, String>();
    int node = topology.nodeIndex(name);
    for (int i = 0; node != Topology.NONE && i < topology.outDegree(node); i++) {
      Link link = topology.link(topology.outLink(node, i));
      link.adjacencySids().forEach(sid -> labels.put(sid.label(), "link " + link.id()));
      link.peerSids().forEach(sid -> labels.put(sid.label(), "link " + link.id()));
    }
    return labels;
  }

  /** Its SRLB from the top down, since routers and people count up. */
  public static Stream<Integer> localBlock(Node node) {
    return node.srlb().stream()
        .flatMap(
            block ->
                IntStream.range(0, block.size())
                    .mapToObj(i -> block.start() + block.size() - 1 - i));
  }
}
