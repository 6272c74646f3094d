package io.waypost.example;

import io.waypost.engine.PathEngine;
import io.waypost.engine.group.Diversity;
import io.waypost.engine.group.GroupRequest;
import io.waypost.engine.group.GroupResult;
import io.waypost.engine.path.Path;
import io.waypost.engine.path.PathRequest;
import io.waypost.engine.path.PathResult;
import io.waypost.engine.topology.Link;
import io.waypost.engine.topology.Node;
import io.waypost.engine.topology.Topology;
import java.util.ArrayList;
import java.util.List;

/** Computes SR-MPLS paths from A to Z, through B at 10 Gbit/s or through C at 100 Gbit/s. */
public final class ComputePaths {
  private static final long GBPS = 1_000_000_000L;

  private ComputePaths() {}

  public static void main(String[] arguments) {
    List<Node> nodes = List.of(node("A", 1), node("B", 2), node("C", 3), node("Z", 4));
    List<Link> links = new ArrayList<>();
    links.addAll(circuit("A", "B", 10, 10 * GBPS));
    links.addAll(circuit("B", "Z", 10, 10 * GBPS));
    links.addAll(circuit("A", "C", 15, 100 * GBPS));
    links.addAll(circuit("C", "Z", 15, 100 * GBPS));
    Topology topology = Topology.of(nodes, links);
    var engine = new PathEngine();

    for (long gbps : List.of(1L, 40L, 400L)) {
      PathRequest request = PathRequest.builder("A", "Z").bandwidthBps(gbps * GBPS).build();
      PathResult result = engine.compute(topology, request);
      if (result instanceof PathResult.Found found) {
        print(gbps + " Gbit/s", found.path());
      } else if (result instanceof PathResult.NoPath none) {
        System.out.println(gbps + " Gbit/s: no path, because of " + none.reason().code().text());
      }
    }

    PathRequest member = PathRequest.builder("A", "Z").build();
    GroupRequest pair = GroupRequest.builder(member, member).diversity(Diversity.LINK).build();
    if (engine.compute(topology, pair) instanceof GroupResult.Found found) {
      found.paths().forEach(path -> print("disjoint", path));
    }
  }

  private static Node node(String name, int sidIndex) {
    return Node.builder(name).srgbRange(16_000, 8_000).sidIndex(sidIndex).build();
  }

  /** A link has one direction, so a circuit is two. */
  private static List<Link> circuit(String a, String b, long metric, long capacityBps) {
    return List.of(
        Link.builder(a + "-" + b, a, b).igpMetric(metric).capacityBps(capacityBps).build(),
        Link.builder(b + "-" + a, b, a).igpMetric(metric).capacityBps(capacityBps).build());
  }

  private static void print(String title, Path path) {
    System.out.println(title + ": links " + path.linkIds() + ", labels " + path.labels());
  }
}
