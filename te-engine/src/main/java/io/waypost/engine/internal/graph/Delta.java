package io.waypost.engine.internal.graph;

import io.waypost.engine.topology.Topology;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Lets the tables of one snapshot be patched for the next, which after a failure saves most of the
 * work.
 */
public final class Delta {
  private Delta() {}

  /** The links that were replaced, or null if anything else differs too. */
  @SuppressWarnings("ReferenceEquality") // Snapshots share what did not change.
  public static int @Nullable [] links(Topology before, Topology after) {
    if (!before.sharesIndexesWith(after)) {
      return null;
    }
    for (int node = 0; node < after.nodeCount(); node++) {
      if (before.node(node) != after.node(node)) {
        return null;
      }
    }
    IntStream.Builder replaced = IntStream.builder();
    for (int link = 0; link < after.linkCount(); link++) {
      if (before.link(link) != after.link(link)) {
        replaced.add(link);
      }
    }
    return replaced.build().toArray();
  }
}
