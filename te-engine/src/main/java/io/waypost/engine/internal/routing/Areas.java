package io.waypost.engine.internal.routing;

import static java.util.Objects.requireNonNull;

import io.waypost.engine.internal.graph.Delta;
import io.waypost.engine.internal.graph.Graph;
import io.waypost.engine.topology.AddressFamily;
import io.waypost.engine.topology.IgpArea;
import io.waypost.engine.topology.Link;
import io.waypost.engine.topology.Node;
import io.waypost.engine.topology.Topology;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Which links and nodes are in which IGP areas, for one address family. */
public final class Areas {
  private static final Topology.Memo<Areas> IPV4 =
      (topology, earlier) -> new Areas(topology, AddressFamily.IPV4, earlier);
  private static final Topology.Memo<Areas> IPV6 =
      (topology, earlier) -> new Areas(topology, AddressFamily.IPV6, earlier);
  private static final List<IgpArea> UNNAMED = List.of(new IgpArea("", "", IgpArea.Kind.OSPF));
  private static final int IPV6_TOPOLOGY = 2;

  private final Topology topology;
  private final List<List<IgpArea>> byLink;

  /** In a network of one area: what a link in it lists, and those areas of the list that count. */
  private @Nullable Sample sample;

  /** The areas of every link, if the network behaves as one area. */
  private List<IgpArea> shared = List.of();

  private record Sample(List<IgpArea> listed, List<IgpArea> counted) {}

  /** Empty if the network behaves as one area. */
  private final List<Set<IgpArea>> byNode = new ArrayList<>();

  private Areas(Topology topology, AddressFamily family, @Nullable Areas earlier) {
    this.topology = topology;
    List<List<IgpArea>> patched = earlier == null ? null : earlier.patchedFor(topology);
    if (earlier != null && patched != null) {
      byLink = patched;
      sample = earlier.sample;
      shared = earlier.shared;
      return;
    }
    byLink = new ArrayList<>(topology.linkCount());
    Map<List<IgpArea>, List<IgpArea>> inFamily = inFamily(topology, family);
    List<IgpArea> common = null;
    boolean single = true;
    boolean sameTransit = Graph.of(topology).partlyOverloaded.length == 0;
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
        single &=
            areas.equals(common)
                && (areas.size() == 1 || (sameTransit && link.areaMetrics().isEmpty()));
      }
    }
    if (!single) {
      indexNodes();
    } else if (common != null) {
      shared = common;
      // Every link lists the same, or nothing: no one link can then change what the others are in.
      List<List<IgpArea>> lists =
          inFamily.keySet().stream()
              .filter(list -> !list.isEmpty() || inFamily.size() == 1)
              .toList();
      sample = lists.size() == 1 ? new Sample(lists.get(0), common) : null;
    }
  }

  /** The links' areas in a later snapshot, if that differs in some links and is still one area. */
  private @Nullable List<List<IgpArea>> patchedFor(Topology later) {
    Sample usual = sample;
    int[] replaced = usual == null ? null : Delta.links(topology, later);
    if (usual == null || replaced == null) {
      return null;
    }
    var patched = new ArrayList<>(byLink);
    for (int index : replaced) {
      Link link = later.link(index);
      boolean isUsual = link.areas().equals(usual.listed());
      if ((!isUsual && !link.areas().isEmpty()) || !link.areaMetrics().isEmpty()) {
        return null;
      }
      patched.set(
          index,
          isUsual && link.up() && !leavesTheNetwork(link, index) ? usual.counted() : List.of());
    }
    return patched.contains(usual.counted()) ? patched : null;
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
    Predicate<IgpArea> carries =
        area -> area.topology() == (multiTopology.contains(area.instance()) ? IPV6_TOPOLOGY : 0);
    return lists.stream()
        .collect(Collectors.toMap(list -> list, list -> list.stream().filter(carries).toList()));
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

  /** Whether a link that did not change since the earlier snapshot is in the same areas. */
  @SuppressWarnings("ReferenceEquality") // Patching hands the instance on.
  boolean wasPatchedFrom(Areas earlier) {
    return sample != null && sample == earlier.sample;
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

  Collection<IgpArea> of(int node) {
    return isSingle() ? shared : at(node);
  }

  /** Whether a node is in one of these areas. An empty list stands for all. */
  boolean isInAny(int node, List<IgpArea> scope) {
    return scope.isEmpty() || of(node).stream().anyMatch(area -> includes(scope, area));
  }

  static boolean includes(List<IgpArea> scope, IgpArea area) {
    return scope.isEmpty() || scope.stream().anyMatch(each -> each.includes(area));
  }

  /** Whether two nodes hear each other's SIDs. */
  boolean shareInstance(int node, int other) {
    return isSingle()
        || at(node).stream()
            .anyMatch(a -> at(other).stream().anyMatch(b -> a.instance().equals(b.instance())));
  }
}
