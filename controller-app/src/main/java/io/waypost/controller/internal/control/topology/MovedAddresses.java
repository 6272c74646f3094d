package io.waypost.controller.internal.control.topology;

import io.waypost.engine.topology.Link;
import io.waypost.engine.topology.Topology;
import io.waypost.engine.topology.TopologyEditor;
import java.util.ArrayList;
import java.util.List;

/**
 * After re-cabling, a link that is down may hold the address of one that is up, and a route that
 * names the address would be read as broken. Such a link is taken out at once.
 */
final class MovedAddresses {
  private record Clash(int found, int hidden) {}

  private Topology surveyed = Topology.EMPTY;
  private List<Clash> clashes = List.of();

  Topology withoutFormerHolders(Topology topology) {
    if (!topology.sharesIndexesWith(surveyed)) {
      clashes = clashes(topology);
    }
    surveyed = topology;
    if (clashes.isEmpty()) {
      return topology;
    }
    TopologyEditor editor = topology.edit();
    for (Clash clash : clashes) {
      if (!topology.link(clash.found()).up() && topology.link(clash.hidden()).up()) {
        editor.removeLink(topology.link(clash.found()).id());
      }
    }
    Topology rest = editor.build();
    return rest.linkCount() == topology.linkCount() ? topology : withoutFormerHolders(rest);
  }

  private static List<Clash> clashes(Topology topology) {
    List<Clash> clashes = new ArrayList<>();
    for (int i = 0; i < topology.linkCount(); i++) {
      Link link = topology.link(i);
      int found = Topology.NONE;
      if (link.localAddress() != null) {
        found = topology.linkFrom(link.localAddress());
      } else if (link.localId() != 0) {
        found = topology.linkFrom(topology.from(i), link.localId());
      }
      if (found != Topology.NONE && found != i && !topology.node(topology.from(i)).isPseudonode()) {
        clashes.add(new Clash(found, i));
      }
    }
    return clashes;
  }
}
