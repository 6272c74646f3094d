package io.waypost.controller.internal.formats.forms;

import io.waypost.controller.internal.formats.failure.Spelling;
import io.waypost.controller.internal.formats.files.BadInputException;
import io.waypost.controller.internal.formats.files.Quoting;
import io.waypost.engine.topology.Addresses;
import io.waypost.engine.topology.Link;
import io.waypost.engine.topology.Node;
import io.waypost.engine.topology.Topology;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** Looks up the nodes and links that people name, and says what they may have meant. */
public final class NodeNames {
  /** The index of the node with this name or address. */
  public static int node(Topology topology, String field, String name) {
    int index = topology.nodeIndex(name);
    if (index == Topology.NONE) {
      throw BadInputException.impossible(
          field,
          topology.nodeCount() == 0
              ? "unknown node " + Quoting.quote(name) + "; no topology has been learnt yet"
              : unknown(name, topology.nodes().stream().map(Node::name).toList()));
    }
    return index;
  }

  /** The index of the link with this id or local address. */
  public static int link(Topology topology, String field, String id) {
    int index = topology.linkIndex(id);
    if (index == Topology.NONE) {
      index = Addresses.parse(id).map(topology::linkFrom).orElse(Topology.NONE);
    }
    if (index == Topology.NONE) {
      List<String> ids = topology.links().stream().map(Link::id).toList();
      throw BadInputException.impossible(
          field, "unknown link " + Quoting.quote(id) + Spelling.hint(id, ids));
    }
    return index;
  }

  static String unknown(String name, Collection<String> names) {
    Optional<String> meant =
        names.stream()
            .filter(
                known -> name.length() > 2 && known.regionMatches(true, 0, name, 0, name.length()))
            .min(Comparator.comparing(String::length))
            .or(() -> Spelling.closest(name, names));
    return "unknown node "
        + Quoting.quote(name)
        + meant.map(known -> " (did you mean " + Quoting.printable(known) + "?)").orElse("");
  }
}
