package io.waypost.engine.internal.routing;

import static java.util.Objects.requireNonNull;

import io.waypost.engine.topology.AddressFamily;
import io.waypost.engine.topology.IgpArea;
import io.waypost.engine.topology.Link;
import io.waypost.engine.topology.Node;
import io.waypost.engine.topology.Topology;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Which links and nodes are in which IGP areas, for one address family. */
public final class Areas {
  private static final Topology.Memo<Areas> IPV4 =
      (topology, earlier) -> new Areas(topology, AddressFamily.IPV4);
  private static final Topology.Memo<Areas> IPV6 =
      (topology, earlier) -> new Areas(topology, AddressFamily.IPV6);
  private static final List<IgpArea> UNNAMED = List.of(new IgpArea("", "", IgpArea.Kind.OSPF));
  private static final int IPV6_TOPOLOGY = 2;

  private final Topology topology;
  private final List<List<IgpArea>> byLink;

  /** Empty if the network behaves as one area. */
  private final List<Set<IgpArea>> byNode = new ArrayList<>();

  private Areas(Topology topology, AddressFamily family) {
    this.topology = topology;
    byLink = new ArrayList<>(topology.linkCount());
    Map<List<IgpArea>, List<IgpArea>> inFamily = inFamily(topology, family);
    List<IgpArea> common = null;
    boolean single = true;
    List<IgpArea> listed = null;
    List<IgpArea> areas = List.of();
    for (int i = 0; i < topology.linkCount(); i++) {
      Link link = topology.link(i);
      if (!link.areas().equals(listed)) {
        listed = link.areas();
        areas = requireNonNull(inFamily.get(listed));
      }
      byLink.add(link.up() && !leavesTheNetwork(link, i) ? areas : List.of());
      if (!byLink.get(i).isEmpty()) {
        common = common == null ? areas : common;
        single &= areas.equals(common) && (areas.size() == 1 || link.areaMetrics().isEmpty());
      }
    }
    if (!single) {
      indexNodes();
    }
  }

  public static Areas of(Topology topology, AddressFamily family) {
    return topology.get(family == AddressFamily.IPV4 ? IPV4 : IPV6);
  }

  /** For each list of areas that some link has, those that carry a family. */
  private static Map<List<IgpArea>, List<IgpArea>> inFamily(
      Topology topology, AddressFamily family) {
    var lists = new HashSet<List<IgpArea>>();
    List<IgpArea> last = null;
    for (Link link : topology.links()) {
      if (!link.areas().equals(last)) {
        last = link.areas();
        lists.add(last);
      }
    }
    if (lists.equals(Set.of(List.of()))) {
      return Map.of(List.of(), UNNAMED);
    }
    Set<String> multiTopology =
        lists.stream()
            .flatMap(List::stream)
            .filter(area -> family == AddressFamily.IPV6 && area.topology() == IPV6_TOPOLOGY)
            .map(IgpArea::instance)
            .collect(Collectors.toSet());
    return lists.stream()
        .collect(
            Collectors.toMap(
                list -> list,
                list ->
                    list.stream()
                        .filter(
                            area ->
                                area.topology()
                                    == (multiTopology.contains(area.instance())
                                        ? IPV6_TOPOLOGY
                                        : 0))
                        .toList()));
  }

  private boolean leavesTheNetwork(Link link, int index) {
    return (!link.peerSids().isEmpty() && link.areas().isEmpty())
        || topology.node(topology.from(index)).kind() == Node.Kind.EXTERNAL_PEER
        || topology.node(topology.to(index)).kind() == Node.Kind.EXTERNAL_PEER;
  }

  private void indexNodes() {
    for (int node = 0; node < topology.nodeCount(); node++) {
      byNode.add(new LinkedHashSet<>());
    }
    for (int link = 0; link < topology.linkCount(); link++) {
      byNode.get(topology.from(link)).addAll(ofLink(link));
      byNode.get(topology.to(link)).addAll(ofLink(link));
    }
  }

  public boolean isSingle() {
    return byNode.isEmpty();
  }

  /** Empty if the link is down, or in no IGP of this family. */
  List<IgpArea> ofLink(int link) {
    return byLink.get(link);
  }

  /** Only where there are several areas. */
  Set<IgpArea> at(int node) {
    return byNode.get(node);
  }

  /** Whether two nodes hear each other's SIDs. */
  boolean shareInstance(int node, int other) {
    return isSingle()
        || at(node).stream()
            .anyMatch(a -> at(other).stream().anyMatch(b -> a.instance().equals(b.instance())));
  }
}
