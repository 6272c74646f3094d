package io.waypost.engine.internal.diverse;

import io.waypost.engine.group.Sharing;
import io.waypost.engine.internal.graph.Measure;
import io.waypost.engine.internal.search.Problem;
import io.waypost.engine.internal.trace.TracedPath;
import io.waypost.engine.path.Path;
import io.waypost.engine.path.PathType;
import io.waypost.engine.topology.Link;
import io.waypost.engine.topology.Topology;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntBinaryOperator;
import java.util.stream.LongStream;

/** The resources that one path uses. */
public final class Footprint {
  private final int source;
  private final int destination;

  /** From the head-end on; an SRLG may repeat. */
  private final long[] inOrder;

  private final long[] sorted;

  /** Of links in a path's order. A bidirectional path also runs the risks of its way back. */
  public Footprint(Topology topology, int[] links, PathType type, boolean bothWays, int kinds) {
    source = topology.from(links[0]);
    destination = topology.to(links[links.length - 1]);
    LongStream.Builder used = LongStream.builder();
    if ((kinds & Resource.NODE) != 0) {
      used.add(Resource.of(Resource.NODE, source));
    }
    for (int link : links) {
      int reverse = topology.reverse(link);
      used.add(
          Resource.of(Resource.CIRCUIT, reverse == Topology.NONE ? link : Math.min(link, reverse)));
      if ((kinds & Resource.SRLG) != 0) {
        addSrlgs(topology.link(link), type, used);
        if (bothWays && reverse != Topology.NONE) {
          addSrlgs(topology.link(reverse), type, used);
        }
      }
      int nodeKind = topology.node(topology.to(link)).isPseudonode() ? Resource.LAN : Resource.NODE;
      if ((kinds & nodeKind) != 0) {
        used.add(Resource.of(nodeKind, topology.to(link)));
      }
    }
    inOrder = used.build().toArray();
    sorted = inOrder.clone();
    Arrays.sort(sorted);
  }

  public static Footprint of(Topology topology, Path path) {
    return new Footprint(
        topology,
        TracedPath.of(path).indexes(),
        path.segments().isEmpty() ? PathType.RSVP_TE : PathType.SR_MPLS,
        path.reverse().isPresent(),
        ~0);
  }

  private static void addSrlgs(Link link, PathType type, LongStream.Builder used) {
    for (long srlg : Measure.attributes(link, type).srlgs()) {
      used.add(Resource.of(Resource.SRLG, srlg));
    }
  }

  /**
   * The resources of some kinds that both use, from this one's head-end on. Common ends are free.
   */
  public Set<Long> sharedWith(Footprint other, int kinds) {
    var shared = new LinkedHashSet<Long>();
    for (long resource : inOrder) {
      int kind = Resource.kind(resource);
      if ((kind & kinds) != 0
          && Arrays.binarySearch(other.sorted, resource) >= 0
          && !(kind == Resource.NODE && endsAt((int) resource) && other.endsAt((int) resource))) {
        shared.add(resource);
      }
    }
    return shared;
  }

  /** The resources of some kinds that a path for another problem could not use beside this one. */
  List<Long> offLimitsTo(Problem other, int kinds) {
    var offLimits = new LinkedHashSet<Long>();
    for (long resource : inOrder) {
      int node = Resource.kind(resource) == Resource.NODE ? (int) resource : Topology.NONE;
      if ((Resource.kind(resource) & kinds) != 0
          && !(endsAt(node) && (node == other.source || node == other.destination))) {
        offLimits.add(resource);
      }
    }
    return List.copyOf(offLimits);
  }

  /** What any two paths share under the kinds that must be apart between them. */
  public static Sharing sharing(
      Topology topology, List<Path> paths, IntBinaryOperator kindsBetween) {
    List<Footprint> footprints = paths.stream().map(path -> of(topology, path)).toList();
    var shared = new LinkedHashSet<Long>();
    for (int i = 0; i < paths.size(); i++) {
      for (int j = i + 1; j < paths.size(); j++) {
        shared.addAll(
            footprints.get(i).sharedWith(footprints.get(j), kindsBetween.applyAsInt(i, j)));
      }
    }
    return shared.isEmpty() ? Sharing.NONE : Resource.sharing(topology, shared);
  }

  private boolean endsAt(int node) {
    return node == source || node == destination;
  }
}
