package io.waypost.controller.internal.control.topology;

import io.waypost.engine.topology.Link;
import io.waypost.engine.topology.Node;
import java.util.Collection;
import java.util.List;

/** What a source has learnt since its last delta. Removals come before additions. */
public record TopologyDelta(
    Collection<String> removedNodes,
    Collection<String> removedLinks,
    List<Learnt<Node>> nodes,
    List<Learnt<Link>> links) {
  public static final TopologyDelta NONE =
      new TopologyDelta(List.of(), List.of(), List.of(), List.of());

  /** A new or changed node or link, with the problems that only its source can see. */
  public record Learnt<T>(T value, List<Problem> problems) {}
}
