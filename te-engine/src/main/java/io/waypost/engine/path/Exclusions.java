package io.waypost.engine.path;

import io.waypost.engine.topology.Topology;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * What a path must keep off.
 *
 * @param nodes by name or address
 * @param links by id or interface address; each bars both directions of its circuit
 */
public record Exclusions(List<String> nodes, List<String> links, List<Long> srlgs) {
  public static final Exclusions NONE = new Exclusions(List.of(), List.of(), List.of());

  public Exclusions {
    nodes = List.copyOf(nodes);
    links = List.copyOf(links);
    srlgs = List.copyOf(srlgs);
    for (long srlg : srlgs) {
      if (srlg < 0 || srlg > 0xffffffffL) {
        throw new IllegalArgumentException("exclude.srlgs are 0 to 4294967295, not " + srlg);
      }
    }
  }

  public boolean isEmpty() {
    return nodes.isEmpty() && links.isEmpty() && srlgs.isEmpty();
  }

  /**
   * Describes the first node or link that a snapshot does not have, which thus excludes nothing.
   */
  public Optional<String> unknownIn(Topology topology) {
    return Stream.concat(
            nodes.stream()
                .filter(node -> topology.nodeIndex(node) == Topology.NONE)
                .map(node -> "nodes: there is no node '" + node + "'"),
            links.stream()
                .filter(link -> topology.linkAt(link) == Topology.NONE)
                .map(link -> "links: there is no link '" + link + "'"))
        .findFirst();
  }
}
