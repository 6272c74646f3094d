package io.waypost.engine.topology;

import java.util.Map;
import java.util.TreeMap;

/**
 * Other names by which a snapshot finds its nodes and links, such as those that they had before a
 * change of host name. A name or address that is in use always wins over an alias.
 *
 * @param nodes the name of a node, by alias
 * @param links the id of a link, by alias
 */
public record Aliases(Map<String, String> nodes, Map<String, String> links) {
  public static final Aliases NONE = new Aliases(Map.of(), Map.of());

  public Aliases {
    nodes = Map.copyOf(nodes);
    links = Map.copyOf(links);
  }

  /** The same values, with each key that is an alias replaced by the name of its node. */
  public <T> Map<String, T> byNodeName(Map<String, T> values) {
    return resolved(values, nodes);
  }

  /** The same values, with each key that is an alias replaced by the id of its link. */
  public <T> Map<String, T> byLinkId(Map<String, T> values) {
    return resolved(values, links);
  }

  /** A value under the name itself wins over one under an alias. */
  private static <T> Map<String, T> resolved(Map<String, T> values, Map<String, String> aliases) {
    Map<String, T> resolved = new TreeMap<>(values);
    resolved.keySet().removeIf(aliases::containsKey);
    new TreeMap<>(values)
        .forEach((key, value) -> resolved.putIfAbsent(aliases.getOrDefault(key, key), value));
    return resolved;
  }
}
