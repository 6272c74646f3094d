package io.waypost.controller.internal.control.topology;

import io.waypost.controller.internal.control.topology.TopologyDelta.Learnt;
import io.waypost.engine.topology.Link;
import io.waypost.engine.topology.Node;
import io.waypost.engine.topology.PrefixSid;
import io.waypost.engine.topology.Topology;
import java.net.InetAddress;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Turns each version of a topology file into what BGP-LS would have said: a missing link is
 * withdrawn, and stays listed as down for the retention time. Not thread-safe.
 */
public final class FileVersions {
  private final Duration retention;
  private final Map<String, Node> nodes = new LinkedHashMap<>();
  private final Map<String, Link> links = new LinkedHashMap<>();
  private final Map<String, Instant> nodesMissingSince = new HashMap<>();
  private final Map<String, Instant> linksMissingSince = new HashMap<>();

  public FileVersions(Topology first, Duration retention) {
    this.retention = retention;
    first.nodes().forEach(node -> nodes.put(node.name(), node));
    first.links().forEach(link -> links.put(link.id(), link));
  }

  public TopologyDelta next(Topology file, Instant now) {
    Map<String, Node> nextNodes = new LinkedHashMap<>();
    file.nodes().forEach(node -> nextNodes.put(node.name(), node));
    Map<String, Link> nextLinks = new LinkedHashMap<>();
    file.links().forEach(link -> nextLinks.put(link.id(), link));
    nodesMissingSince.keySet().removeAll(nextNodes.keySet());
    linksMissingSince.keySet().removeAll(nextLinks.keySet());

    Set<String> renamed = renamed(nextNodes);
    Set<Integer> indexesInUse = new HashSet<>();
    file.nodes().forEach(node -> node.prefixSids().forEach(sid -> indexesInUse.add(sid.index())));
    for (Node node : nodes.values()) {
      if (!nextNodes.containsKey(node.name()) && !renamed.contains(node.name())) {
        nodesMissingSince.putIfAbsent(node.name(), now);
        // A SID that has passed to another router must not lead to this one.
        List<PrefixSid> sids =
            node.prefixSids().stream().filter(sid -> !indexesInUse.contains(sid.index())).toList();
        nextNodes.put(node.name(), node.toBuilder().prefixSids(sids).build());
      }
    }
    for (Link link : links.values()) {
      if (!nextLinks.containsKey(link.id())
          && nextNodes.containsKey(link.from())
          && nextNodes.containsKey(link.to())) {
        linksMissingSince.putIfAbsent(link.id(), now);
        nextLinks.put(link.id(), link.withUp(false));
      }
    }
    return changeTo(nextNodes, nextLinks);
  }

  /** Removes what has been missing for the retention time. */
  public TopologyDelta expire(Instant now) {
    // A node's links went missing no later than it did, so they go with it.
    List<String> oldNodes = missingFor(nodesMissingSince, now);
    List<String> oldLinks = missingFor(linksMissingSince, now);
    if (oldNodes.isEmpty() && oldLinks.isEmpty()) {
      return TopologyDelta.NONE;
    }
    Map<String, Node> nextNodes = new LinkedHashMap<>(nodes);
    Map<String, Link> nextLinks = new LinkedHashMap<>(links);
    oldNodes.forEach(nextNodes::remove);
    oldLinks.forEach(nextLinks::remove);
    nextLinks
        .values()
        .removeIf(link -> !nextNodes.containsKey(link.from()) || !nextNodes.containsKey(link.to()));
    return changeTo(nextNodes, nextLinks);
  }

  private List<String> missingFor(Map<String, Instant> since, Instant now) {
    return since.entrySet().stream()
        .filter(entry -> !entry.getValue().plus(retention).isAfter(now))
        .map(Map.Entry::getKey)
        .toList();
  }

  /** The missing routers whose router ID a new name has, and the LANs named after them. */
  private Set<String> renamed(Map<String, Node> next) {
    Set<InetAddress> takenOver = new HashSet<>();
    for (Node node : next.values()) {
      Node was = nodes.get(node.name());
      if (node.routerId() != null && (was == null || !node.routerId().equals(was.routerId()))) {
        takenOver.add(node.routerId());
      }
    }
    Set<String> renamed = new HashSet<>();
    for (Node node : nodes.values()) {
      if (!next.containsKey(node.name()) && takenOver.contains(node.routerId())) {
        renamed.add(node.name());
      }
    }
    for (Node node : nodes.values()) {
      String designated = node.name().substring(0, Math.max(0, node.name().lastIndexOf('.')));
      if (node.isPseudonode() && !next.containsKey(node.name()) && renamed.contains(designated)) {
        renamed.add(node.name());
      }
    }
    return renamed;
  }

  private TopologyDelta changeTo(Map<String, Node> nextNodes, Map<String, Link> nextLinks) {
    var delta =
        new TopologyDelta(
            removed(nodes, nextNodes),
            removed(links, nextLinks),
            changed(nodes, nextNodes),
            changed(links, nextLinks));
    nodes.clear();
    nodes.putAll(nextNodes);
    links.clear();
    links.putAll(nextLinks);
    nodesMissingSince.keySet().retainAll(nodes.keySet());
    linksMissingSince.keySet().retainAll(links.keySet());
    return delta;
  }

  private static <T> List<String> removed(Map<String, T> before, Map<String, T> after) {
    return before.keySet().stream().filter(key -> !after.containsKey(key)).toList();
  }

  private static <T> List<Learnt<T>> changed(Map<String, T> before, Map<String, T> after) {
    return after.entrySet().stream()
        .filter(entry -> !entry.getValue().equals(before.get(entry.getKey())))
        .map(entry -> new Learnt<>(entry.getValue(), List.of()))
        .toList();
  }
}
