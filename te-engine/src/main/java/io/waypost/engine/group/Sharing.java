package io.waypost.engine.group;

import java.util.List;

/**
 * What at least two members of a group have in common against its diversity.
 *
 * @param links one id for each shared circuit
 */
public record Sharing(List<String> links, List<String> nodes, List<Long> srlgs) {
  public static final Sharing NONE = new Sharing(List.of(), List.of(), List.of());

  public Sharing {
    links = List.copyOf(links);
    nodes = List.copyOf(nodes);
    srlgs = List.copyOf(srlgs);
  }

  public boolean isEmpty() {
    return links.isEmpty() && nodes.isEmpty() && srlgs.isEmpty();
  }
}
