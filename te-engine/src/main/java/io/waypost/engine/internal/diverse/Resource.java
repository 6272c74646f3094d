package io.waypost.engine.internal.diverse;

import io.waypost.engine.group.Diversity;
import io.waypost.engine.group.Sharing;
import io.waypost.engine.internal.search.Problem;
import io.waypost.engine.internal.trace.Words;
import io.waypost.engine.topology.Topology;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;

/** Something that two paths can share, packed in a long: its kind, and an index or SRLG number. */
public final class Resource {
  /** Kinds are bits, so that a diversity is a mask of them. */
  public static final int CIRCUIT = 1;

  /** A LAN is one medium, so it counts wherever a circuit does. */
  public static final int LAN = 2;

  public static final int NODE = 4;
  public static final int SRLG = 8;

  /** One direction of a circuit, which members compete for when it has too little bandwidth. */
  static final int LINK = 16;

  private Resource() {}

  static long of(int kind, long id) {
    return (long) kind << 32 | id;
  }

  public static int kind(long resource) {
    return (int) (resource >> 32);
  }

  public static long id(long resource) {
    return resource & 0xffffffffL;
  }

  public static int kinds(Diversity diversity) {
    return CIRCUIT
        | LAN
        | (diversity.separatesNodes() ? NODE : 0)
        | (diversity.separatesSrlgs() ? SRLG : 0);
  }

  /** Sets the bit of each link that a path keeps off to avoid a resource. */
  static void bar(Problem problem, long resource, BitSet links) {
    int index = (int) resource;
    switch (kind(resource)) {
      case LINK -> links.set(index);
      case CIRCUIT -> {
        links.set(index);
        links.set(Math.max(index, problem.topology.reverse(index)));
      }
      case SRLG -> {
        problem.graph.links(problem.request.type()).markSrlg(id(resource), links);
        if (problem.back != null) {
          Arrays.stream(links.stream().toArray())
              .filter(
                  link ->
                      problem
                          .graph
                          .links(problem.request.type())
                          .srlgs(link)
                          .contains(id(resource)))
              .map(problem.topology::reverse)
              .filter(link -> link != Topology.NONE)
              .forEach(links::set);
        }
      }
      default -> {
        problem.arcs.in.mark(index, links);
        problem.arcs.out.mark(index, links);
      }
    }
  }

  static String describe(Topology topology, long resource) {
    return switch (kind(resource)) {
      case SRLG -> "SRLG " + id(resource);
      case NODE -> "node " + topology.node((int) resource).name();
      case LAN -> "the LAN " + topology.node((int) resource).name();
      default -> Words.link(topology, (int) resource);
    };
  }

  static Sharing sharing(Topology topology, Collection<Long> resources) {
    var links = new ArrayList<String>();
    var nodes = new ArrayList<String>();
    var srlgs = new ArrayList<Long>();
    for (long resource : resources) {
      switch (kind(resource)) {
        case SRLG -> srlgs.add(id(resource));
        case NODE, LAN -> nodes.add(topology.node((int) resource).name());
        default -> links.add(topology.link((int) resource).id());
      }
    }
    return new Sharing(links, nodes, srlgs);
  }
}
