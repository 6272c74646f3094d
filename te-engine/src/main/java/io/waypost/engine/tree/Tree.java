package io.waypost.engine.tree;

import io.waypost.engine.path.Path;
import io.waypost.engine.topology.Link;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A point-to-multipoint tree: no node is entered twice.
 *
 * @param edges each after the one that feeds it
 * @param leaves the way from the root to each leaf that is reached, by the leaf's name; without
 *     segments
 * @param cost the objective, summed over all edges
 */
public record Tree(String root, List<Edge> edges, Map<String, Path> leaves, long cost) {
  /**
   * One link of a tree.
   *
   * @param index in the snapshot that the tree was computed on
   * @param copies how often it carries each packet: 1, but into a LAN once for each router beyond
   */
  public record Edge(int index, Link link, int copies) {}

  public Tree {
    edges = List.copyOf(edges);
    leaves = Collections.unmodifiableMap(new LinkedHashMap<>(leaves));
  }

  public List<String> linkIds() {
    return edges.stream().map(edge -> edge.link().id()).toList();
  }
}
