package io.waypost.controller.internal.control.topology;

import io.waypost.controller.internal.control.intent.IntentKind;
import io.waypost.engine.topology.Addresses;
import io.waypost.engine.topology.Aliases;
import io.waypost.engine.topology.Link;
import io.waypost.engine.topology.Node;
import io.waypost.engine.topology.Topology;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The names that routers have had, newest first. A host name is only a label (RFC 5301), so what
 * refers to a former one still means the router with that router ID.
 */
record FormerNames(List<Entry> entries) {
  static final IntentKind<FormerNames> KIND = new IntentKind<>("former-names", FormerNames.class);
  static final String NAME = "default";
  static final FormerNames NONE = new FormerNames(List.of());
  static final int MAX_PER_ROUTER = 4;
  static final int MAX_ENTRIES = 20_000;

  record Entry(String name, String routerId) {}

  /** The routers that a delta removes, and adds again with the same router ID and another name. */
  static FormerNames of(TopologyDelta delta, Topology before, Topology after) {
    List<Entry> entries = new ArrayList<>();
    for (String name : delta.removedNodes()) {
      Node was = before.findNode(name).orElse(null);
      if (was != null && was.routerId() != null && !was.isPseudonode()) {
        var entry = new Entry(name, Addresses.format(was.routerId()));
        if (after.findNode(entry.routerId).filter(is -> isNewName(is, was, before)).isPresent()) {
          entries.add(entry);
        }
      }
    }
    return new FormerNames(entries);
  }

  /** Of two routers that share a router ID by mistake, neither is the other's successor. */
  private static boolean isNewName(Node is, Node was, Topology before) {
    return before
        .findNode(is.name())
        .filter(
            old -> old.name().equals(is.name()) && Objects.equals(old.routerId(), was.routerId()))
        .isEmpty();
  }

  /** These and then older ones, within the limits. A name belongs to its last holder. */
  FormerNames before(FormerNames older) {
    Set<String> names = new HashSet<>();
    Map<String, Integer> counts = new HashMap<>();
    return new FormerNames(
        Stream.concat(entries.stream(), older.entries.stream())
            .filter(entry -> names.add(entry.name))
            .filter(entry -> counts.merge(entry.routerId, 1, Integer::sum) <= MAX_PER_ROUTER)
            .limit(MAX_ENTRIES)
            .toList());
  }

  /** A LAN is named after its designated router and a link after its ends, so they follow. */
  Aliases in(Topology topology) {
    Map<String, List<String>> byNode = new HashMap<>();
    for (Entry entry : entries) {
      String present = topology.findNode(entry.routerId).map(Node::name).orElse(null);
      if (present != null) {
        byNode.computeIfAbsent(present, name -> new ArrayList<>(List.of(name))).add(entry.name);
      }
    }
    for (int i = 0; i < topology.linkCount() && !byNode.isEmpty(); i++) {
      Link link = topology.link(i);
      List<String> names = byNode.get(link.from());
      if (names != null
          && topology.node(topology.to(i)).isPseudonode()
          && link.to().startsWith(link.from() + ".")) {
        String suffix = link.to().substring(link.from().length());
        byNode.put(link.to(), names.stream().map(name -> name + suffix).toList());
      }
    }
    Map<String, String> nodes = new HashMap<>();
    byNode.forEach((name, all) -> all.stream().skip(1).forEach(former -> nodes.put(former, name)));
    Map<String, String> links = new HashMap<>();
    for (Link link : topology.links()) {
      if (byNode.containsKey(link.from()) || byNode.containsKey(link.to())) {
        String ends = link.from() + "-" + link.to();
        String suffix = link.id().startsWith(ends) ? link.id().substring(ends.length()) : "";
        for (String from : byNode.getOrDefault(link.from(), List.of(link.from()))) {
          for (String to : byNode.getOrDefault(link.to(), List.of(link.to()))) {
            links.put(from + "-" + to + suffix, link.id());
          }
        }
      }
    }
    return new Aliases(nodes, links);
  }
}
