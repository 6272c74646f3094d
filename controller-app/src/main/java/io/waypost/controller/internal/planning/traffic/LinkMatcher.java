package io.waypost.controller.internal.planning.traffic;

import io.waypost.controller.internal.formats.failure.Spelling;
import io.waypost.engine.topology.Addresses;
import io.waypost.engine.topology.Link;
import io.waypost.engine.topology.Node;
import io.waypost.engine.topology.Topology;
import java.net.InetAddress;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds the link that a series' labels name, in one topology. All that name one must agree. */
final class LinkMatcher {
  static final List<String> ROLES = List.of("link", "address", "router", "interface", "ifIndex");

  private final Topology topology;
  private final TrafficSource.Query query;
  private final RouterNames routers;
  private final Map<InetAddress, List<Link>> byAddress = new HashMap<>();
  private final Map<String, Map<String, String>> interfacesByNode = new HashMap<>();

  LinkMatcher(Topology topology, TrafficSource source, TrafficSource.Query query) {
    this.topology = topology;
    this.query = query;
    this.routers = new RouterNames(topology, source.routers());
    for (Link link : topology.links()) {
      Stream.of(link.localAddress(), link.localAddressV6())
          .filter(Objects::nonNull)
          .forEach(
              address -> byAddress.computeIfAbsent(address, key -> new ArrayList<>()).add(link));
    }
    source
        .interfaces()
        .forEach(
            (router, links) ->
                routers
                    .node(router)
                    .map(
                        node ->
                            interfacesByNode.computeIfAbsent(node.name(), key -> new HashMap<>()))
                    .ifPresent(known -> known.putAll(links)));
  }

  Match<Link> match(Series series) {
    String router = series.label("router", query);
    Node node = router == null ? null : routers.node(router).orElse(null);
    List<Link> named = new ArrayList<>();
    List<String> misses = new ArrayList<>();

    String id = series.label("link", query);
    if (id != null) {
      named.addAll(withIdOrAddress(id));
      misses.add("there is no link " + Spelling.shortened(id));
    }
    String address = series.label("address", query);
    if (address != null) {
      named.addAll(withAddress(address));
      misses.add("no link leaves from " + Spelling.shortened(address));
    }
    if (node != null) {
      byInterface(series, node, named, misses);
      if (named.removeIf(link -> !link.from().equals(node.name())) && named.isEmpty()) {
        return new Match.Ambiguous<>("the link that it names does not leave " + node.name());
      }
    } else if (router != null) {
      misses.add("there is no router " + Spelling.shortened(router) + "; add it to routers");
    }

    Map<String, Link> links = new TreeMap<>();
    named.forEach(link -> links.put(link.id(), link));
    if (links.size() > 1) {
      return new Match.Ambiguous<>(
          "it fits the links " + String.join(" and ", links.keySet().stream().limit(3).toList()));
    } else if (links.isEmpty()) {
      return new Match.None<>(
          misses.isEmpty()
              ? "it has no label for a link, an address, or a router and its interface"
              : String.join(", and ", misses));
    }
    Link link = named.get(0);
    return new Match.One<>(link.id(), link, link.maxBandwidthBps());
  }

  private void byInterface(Series series, Node node, List<Link> named, List<String> misses) {
    String name = series.label("interface", query);
    if (name != null) {
      String mapped = interfacesByNode.getOrDefault(node.name(), Map.of()).get(name);
      if (mapped == null) {
        misses.add("interfaces has no " + Spelling.shortened(name) + " of " + node.name());
      } else {
        named.addAll(withIdOrAddress(mapped));
        misses.add("there is no link " + Spelling.shortened(mapped));
      }
    }
    // Only on request: a router's link identifiers need not be its SNMP indexes.
    String ifIndex = query.labels().containsKey("ifIndex") ? series.label("ifIndex", query) : null;
    if (ifIndex != null) {
      int from = topology.nodeIndex(node.name());
      named.addAll(
          upIfAny(
              IntStream.range(0, topology.outDegree(from))
                  .mapToObj(i -> topology.link(topology.outLink(from, i)))
                  .filter(link -> link.localId() != 0 && ifIndex.equals("" + link.localId()))
                  .toList()));
      misses.add(node.name() + " has no link with the localId " + Spelling.shortened(ifIndex));
    }
  }

  private List<Link> withIdOrAddress(String text) {
    return topology.findLink(text).map(List::of).orElseGet(() -> withAddress(text));
  }

  /** A prefix length after the address is ignored. */
  private List<Link> withAddress(String text) {
    return upIfAny(
        Addresses.parse(text.replaceFirst("/\\d+$", "")).map(byAddress::get).orElse(List.of()));
  }

  /** A circuit that has been moved stays in the topology for a while, as a link that is down. */
  private static List<Link> upIfAny(List<Link> links) {
    return links.stream().anyMatch(Link::up) ? links.stream().filter(Link::up).toList() : links;
  }
}
