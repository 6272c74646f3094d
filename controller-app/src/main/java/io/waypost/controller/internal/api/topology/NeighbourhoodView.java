package io.waypost.controller.internal.api.topology;

import io.waypost.controller.internal.api.http.PageQuery;
import io.waypost.controller.internal.control.topology.Neighbourhood;
import io.waypost.controller.internal.formats.failure.Refusal;
import io.waypost.controller.internal.formats.forms.NodeForm;
import io.waypost.engine.topology.Link;
import io.waypost.engine.topology.Topology;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import tools.jackson.databind.node.ObjectNode;

/**
 * Part of the network, for a map.
 *
 * @param nodes the nearest first; each adds {@code hiddenNeighbours}, how many are left out
 * @param links each adds {@code reverse}, the id of its other direction, if it has one
 */
record NeighbourhoodView(List<ObjectNode> nodes, List<ObjectNode> links, int totalNodes) {
  static NeighbourhoodView of(Topology topology, PageQuery query, Function<Link, ObjectNode> view) {
    if (query.after() != null || !query.without("node", "link").filters().isEmpty()) {
      throw Refusal.malformed("a neighbourhood takes only node, link and limit");
    }
    Neighbourhood part = Neighbourhood.around(topology, centres(topology, query), query.limit());
    List<ObjectNode> nodes = new ArrayList<>();
    for (int node : part.nodes()) {
      ObjectNode json = NodeForm.write(topology.node(node));
      nodes.add(json.put("hiddenNeighbours", part.hiddenNeighbours(node).length));
    }
    List<ObjectNode> links = new ArrayList<>();
    for (int link : part.links().toArray()) {
      ObjectNode json = view.apply(topology.link(link));
      int reverse = topology.reverse(link);
      links.add(reverse == Topology.NONE ? json : json.put("reverse", topology.link(reverse).id()));
    }
    return new NeighbourhoodView(nodes, links, topology.nodeCount());
  }

  /** Unknown names are ignored: a path from the history may cross what no longer exists. */
  private static List<Integer> centres(Topology topology, PageQuery query) {
    Stream<String> ends =
        query.filters().getOrDefault("link", List.of()).stream()
            .flatMap(id -> topology.findLink(id).stream())
            .flatMap(link -> Stream.of(link.from(), link.to()));
    return Stream.concat(query.filters().getOrDefault("node", List.of()).stream(), ends)
        .map(topology::nodeIndex)
        .filter(node -> node != Topology.NONE)
        .toList();
  }
}
