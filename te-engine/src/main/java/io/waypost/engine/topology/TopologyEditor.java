package io.waypost.engine.topology;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Changes to a snapshot, from which the next one is built. Not thread-safe. */
public final class TopologyEditor {
  private final Topology base;
  private final @Nullable Node[] nodes;
  private final @Nullable Link[] links;
  private final Map<String, Node> addedNodes = new LinkedHashMap<>();
  private final Map<String, Link> addedLinks = new LinkedHashMap<>();
  private boolean changed;

  TopologyEditor(Topology base, Node[] nodes, Link[] links) {
    this.base = base;
    this.nodes = nodes.clone();
    this.links = links.clone();
  }

  /** Replaces the node of this name, or adds it at the end. */
  public TopologyEditor put(Node node) {
    changed |= put(nodes, base.nodeNamed(node.name()), addedNodes, node.name(), node);
    return this;
  }

  /** Replaces the link of this id, or adds it at the end. */
  public TopologyEditor put(Link link) {
    changed |= put(links, base.linkNamed(link.id()), addedLinks, link.id(), link);
    return this;
  }

  /** Marks a link of the base snapshot up or down. */
  public TopologyEditor setUp(int link, boolean up) {
    Link current = links[link];
    return current == null ? this : put(current.withUp(up));
  }

  /** Removes a node, whose links must be removed too. Later nodes move down by one index. */
  public TopologyEditor removeNode(String name) {
    changed |= put(nodes, base.nodeNamed(name), addedNodes, name, null);
    return this;
  }

  /** Removes a link. Later links move down by one index. */
  public TopologyEditor removeLink(String id) {
    changed |= put(links, base.linkNamed(id), addedLinks, id, null);
    return this;
  }

  /** The new snapshot, or the base itself if nothing differs. */
  public Topology build() {
    return changed
        ? new Topology(
            merged(nodes, addedNodes).toArray(new Node[0]),
            merged(links, addedLinks).toArray(new Link[0]),
            base)
        : base;
  }

  private static <T> boolean put(
      @Nullable T[] existing, int index, Map<String, T> added, String key, @Nullable T value) {
    if (index == Topology.NONE) {
      return !Objects.equals(value, value == null ? added.remove(key) : added.put(key, value));
    }
    // An equal value keeps the old instance, so that snapshots can be compared by identity.
    if (Objects.equals(existing[index], value)) {
      return false;
    }
    existing[index] = value;
    return true;
  }

  private static <T> List<T> merged(@Nullable T[] existing, Map<String, T> added) {
    var all = new ArrayList<T>(existing.length + added.size());
    for (T each : existing) {
      if (each != null) {
        all.add(each);
      }
    }
    all.addAll(added.values());
    return all;
  }
}
