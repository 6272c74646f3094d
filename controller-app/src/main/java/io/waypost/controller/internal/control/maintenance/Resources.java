package io.waypost.controller.internal.control.maintenance;

import io.waypost.engine.topology.Topology;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/** Parts of a network by name. What a snapshot does not have is ignored. */
public record Resources(List<String> nodes, List<String> links, List<Long> srlgs) {
  public boolean isEmpty() {
    return nodes.isEmpty() && links.isEmpty() && srlgs.isEmpty();
  }

  public BitSet nodesIn(Topology topology) {
    var found = new BitSet();
    nodes.stream()
        .mapToInt(topology::nodeIndex)
        .filter(node -> node != Topology.NONE)
        .forEach(found::set);
    return found;
  }

  /** The links that are named or in one of the SRLGs, in both directions. */
  public BitSet linksIn(Topology topology) {
    var found = new BitSet();
    IntStream named = links.stream().mapToInt(topology::linkAt);
    IntStream atRisk =
        IntStream.range(0, srlgs.isEmpty() ? 0 : topology.linkCount())
            .filter(link -> !Collections.disjoint(srlgs, topology.link(link).srlgs()));
    IntStream.concat(named, atRisk)
        .filter(link -> link != Topology.NONE)
        .forEach(
            link -> {
              found.set(link);
              if (topology.reverse(link) != Topology.NONE) {
                found.set(topology.reverse(link));
              }
            });
    return found;
  }
}
