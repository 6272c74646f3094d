package io.waypost.controller.internal.southbound.bgpls;

import static java.util.Objects.requireNonNull;

import io.waypost.bgp.Octets;
import io.waypost.engine.topology.Addresses;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Decides which {@link IgpNode}s are one router, and names the routers. Nodes of different protocol
 * instances are one if they share a router ID, or a host name within one AS. Two that are both
 * present in one instance never are, nor are two whose host names differ.
 */
final class Grouping {
  private final Map<NodeKey, IgpNode> nodes;
  private final List<IgpNode> sorted;
  private final Map<IgpNode, List<IgpNode>> groups = new HashMap<>();

  Grouping(Map<NodeKey, IgpNode> nodes) {
    this.nodes = nodes;
    this.sorted = new ArrayList<>(nodes.values());
    sorted.sort(Comparator.comparing(node -> node.key));
  }

  /** The routers. One whose members and name are as before is the same object as before. */
  List<Router> routers() {
    for (IgpNode node : sorted) {
      node.contested = false;
      node.groupedAsPresent = node.isPresent();
      groups.put(node, List.of(node));
    }
    mergeThoseWithoutAnAs();
    List<List<IgpNode>> sharingAnId = sharing(sorted, node -> node.facts.identity.routerIds());
    for (List<IgpNode> claimants : sharingAnId) {
      // The name picks out the right one where a router ID clashes within an instance.
      sharing(claimants, node -> Stream.ofNullable(shortName(node)).toList()).forEach(this::merge);
    }
    sharingAnId.forEach(this::merge);
    sharing(
            sorted,
            node ->
                shortName(node) == null
                    ? List.of()
                    : List.of(shortName(node) + " " + node.key.domain().asn()))
        .forEach(this::merge);
    mergeStaticRoutes();
    return named(
        sorted.stream().filter(node -> groupOf(node).get(0) == node).map(this::groupOf).toList());
  }

  /** One exporter may name a node's AS, and another leave it out. */
  private void mergeThoseWithoutAnAs() {
    if (sorted.stream().noneMatch(node -> node.key.domain().asn() == 0)) {
      return;
    }
    Map<IgpNode, List<IgpNode>> withAnAs = new LinkedHashMap<>();
    for (IgpNode node : sorted) {
      IgpNode without = node.key.domain().asn() == 0 ? null : nodes.get(node.key.withoutAs());
      if (without != null && node.key.isIgp()) {
        withAnAs.computeIfAbsent(without, unused -> new ArrayList<>()).add(node);
      }
    }
    withAnAs.forEach(
        (without, with) -> {
          if (with.size() == 1) {
            merge(List.of(without, with.get(0)));
          }
        });
  }

  /** Direct and static objects may name a router by its system ID alone. */
  private void mergeStaticRoutes() {
    if (sorted.stream().anyMatch(node -> node.key.protocol() == NodeKey.Protocol.OTHER)) {
      for (List<IgpNode> same :
          sharing(sorted, node -> node.key.isSystemId() ? List.of(node.key.id()) : List.of())) {
        if (same.stream().filter(node -> node.key.protocol() != NodeKey.Protocol.OTHER).count()
            <= 1) {
          merge(same);
        }
      }
    }
  }

  private static List<List<IgpNode>> sharing(
      List<IgpNode> among, Function<IgpNode, List<?>> claims) {
    Map<Object, List<IgpNode>> claimants = new LinkedHashMap<>();
    for (IgpNode node : among) {
      if (!node.key.isPseudonode()) {
        for (Object claim : claims.apply(node)) {
          claimants.computeIfAbsent(claim, unused -> new ArrayList<>(1)).add(node);
        }
      }
    }
    return claimants.values().stream().filter(list -> list.size() > 1).toList();
  }

  /** Makes one router of the claimants, unless that is in doubt. */
  private void merge(List<IgpNode> claimants) {
    claimants.forEach(node -> node.contested = true);
    Set<IgpNode> all = new TreeSet<>(Comparator.comparing(node -> node.key));
    claimants.forEach(node -> all.addAll(groupOf(node)));
    // A neighbour in another AS may use one of our private addresses as its identifier.
    Set<Long> asns = new HashSet<>();
    all.stream().filter(node -> !isBgp(node)).forEach(node -> asns.add(node.key.domain().asn()));
    if (!asns.contains(0L)) {
      all.removeIf(node -> isBgp(node) && !asns.contains(node.key.domain().asn()));
    }
    List<IgpNode> present = all.stream().filter(IgpNode::isPresent).toList();
    if (present.stream().map(node -> node.key.domain()).distinct().count() == present.size()
        && present.stream().map(Grouping::shortName).filter(Objects::nonNull).distinct().count()
            <= 1) {
      List<IgpNode> group = List.copyOf(all);
      group.forEach(node -> groups.put(node, group));
    }
  }

  private static boolean isBgp(IgpNode node) {
    return node.key.protocol() == NodeKey.Protocol.BGP;
  }

  private List<IgpNode> groupOf(IgpNode node) {
    return requireNonNull(groups.get(node));
  }

  private static @Nullable String shortName(IgpNode node) {
    String name = node.facts.identity.hostname();
    return name == null ? null : name.toLowerCase(Locale.ROOT);
  }

  private record Candidate(List<IgpNode> members, String wanted, int rank) {}

  private List<Router> named(List<List<IgpNode>> all) {
    List<Candidate> candidates = new ArrayList<>();
    for (List<IgpNode> members : all) {
      String wanted = wantedName(members);
      // A newcomer never takes a name from a router that is there: requests refer to it.
      boolean present = members.stream().anyMatch(IgpNode::isPresent);
      boolean holdsIt =
          members.stream().anyMatch(node -> node.router != null && node.router.name.equals(wanted));
      candidates.add(new Candidate(members, wanted, (present ? 0 : 2) + (holdsIt ? 0 : 1)));
    }
    candidates.sort(Comparator.comparingInt(Candidate::rank));
    Map<String, Candidate> holders = new HashMap<>();
    candidates.forEach(candidate -> holders.putIfAbsent(candidate.wanted(), candidate));
    List<Router> routers = new ArrayList<>();
    for (Candidate candidate : candidates) {
      IgpNode first = candidate.members().get(0);
      String name = candidate.wanted();
      for (int n = 1; !candidate.equals(holders.computeIfAbsent(name, unused -> candidate)); n++) {
        requireNonNull(holders.get(name)).members().forEach(node -> node.contested = true);
        first.contested = true;
        name = candidate.wanted() + "~" + first.key.text() + (n == 1 ? "" : "~" + n);
      }
      Router old = first.router;
      boolean same =
          old != null
              && old.name.equals(name)
              && old.wantedName.equals(candidate.wanted())
              && old.members.equals(candidate.members());
      routers.add(
          old != null && same ? old : new Router(candidate.members(), candidate.wanted(), name));
    }
    return routers;
  }

  private String wantedName(List<IgpNode> members) {
    NodeKey key = members.get(0).key;
    if (key.isPseudonode()) {
      IgpNode designated = nodes.get(key.designatedRouter());
      return designated == null ? key.text() : wantedName(groupOf(designated)) + key.lanSuffix();
    }
    List<IgpNode> speaking = Router.speaking(members);
    for (IgpNode node : speaking) {
      String hostname = node.facts.identity.hostname();
      if (hostname != null) {
        return hostname;
      }
    }
    if (key.protocol() == NodeKey.Protocol.BGP) {
      // Only with its AS is a BGP identifier unique.
      return "AS" + key.domain().asn() + "-" + key.text();
    }
    for (IgpNode node : speaking) {
      if (!node.facts.identity.routerIds().isEmpty()) {
        return Addresses.format(node.facts.identity.routerIds().get(0));
      }
    }
    return key.text();
  }

  /**
   * One name for each IS-IS area address. Addresses that one router has together name one area, so
   * each maps to the lowest of its area's.
   */
  Map<Octets, Octets> isisAreas() {
    Map<Octets, Octets> lowest = new HashMap<>();
    for (boolean changed = true; changed; ) {
      changed = false;
      for (IgpNode node : sorted) {
        List<Octets> own = node.facts.identity.isisAreas();
        if (!own.isEmpty()) {
          var least = Collections.min(own.stream().map(it -> lowest.getOrDefault(it, it)).toList());
          for (Octets area : own) {
            changed |= !least.equals(lowest.put(area, least));
          }
        }
      }
    }
    return lowest;
  }
}
