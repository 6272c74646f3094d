package io.waypost.engine;

import static org.assertj.core.api.Assertions.assertThat;

import io.waypost.engine.path.Hop;
import io.waypost.engine.path.Path;
import io.waypost.engine.path.PathRequest;
import io.waypost.engine.path.PathResult;
import io.waypost.engine.path.Reason;
import io.waypost.engine.path.Trace;
import io.waypost.engine.topology.AddressFamily;
import io.waypost.engine.topology.Addresses;
import io.waypost.engine.topology.AdjacencySid;
import io.waypost.engine.topology.AdminGroups;
import io.waypost.engine.topology.Affinity;
import io.waypost.engine.topology.Link;
import io.waypost.engine.topology.Node;
import io.waypost.engine.topology.Topology;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/** A test network from text such as "A-B:10 B-C:20", the numbers being IGP and TE metrics. */
public final class Drawn {
  public static final long G = 1_000_000_000L;

  private final Map<String, Node> nodes = new LinkedHashMap<>();
  private final Map<String, Link> links = new LinkedHashMap<>();

  /**
   * Nodes get the router IDs 192.0.2.1, 192.0.2.2... and labels 16001, 16002... in order of name;
   * one whose name starts with "lan" is a pseudonode. Links are named "A-B", a parallel one "A-B'".
   */
  public Drawn(String circuits) {
    var names = new TreeSet<String>();
    for (String circuit : circuits.split(" ", -1)) {
      names.addAll(List.of(circuit.split(":", -1)[0].split("-", -1)));
    }
    for (String name : names) {
      int number = nodes.size() + 1;
      nodes.put(
          name,
          name.startsWith("lan")
              ? Node.builder(name).kind(Node.Kind.PSEUDONODE).build()
              : Node.builder(name)
                  .routerId(Addresses.of("192.0.2." + number))
                  .sidIndex(number)
                  .srgbRange(16000, 8000)
                  .msd(10)
                  .build());
    }
    for (String circuit : circuits.split(" ", -1)) {
      String[] parts = circuit.split("[-:]", -1);
      add(parts[0], parts[1], Integer.parseInt(parts[2]), names);
      add(parts[1], parts[0], Integer.parseInt(parts[2]), names);
    }
  }

  private void add(String from, String to, int metric, Set<String> names) {
    String id = from + "-" + to;
    while (links.containsKey(id)) {
      id += "'";
    }
    int number = links.size();
    Link.Builder link = Link.builder(id, from, to).igpMetric(0);
    if (!from.startsWith("lan")) {
      link.igpMetric(metric)
          .teMetric(metric)
          .delayUs(100)
          .capacityBps(10 * G)
          .localAddress(Addresses.of("10.0.0." + number));
      if (to.startsWith("lan")) {
        var sids = new ArrayList<AdjacencySid>();
        names.forEach(
            name ->
                sids.add(
                    new AdjacencySid(
                        100_000 + 100 * number + sids.size(),
                        false,
                        false,
                        AddressFamily.IPV4,
                        name)));
        link.adjacencySids(sids);
      } else {
        link.remoteAddress(Addresses.of("10.0.0." + (number ^ 1))).adjSid(24000 + number);
      }
    }
    links.put(id, link.build());
  }

  /** Changes the links with these ids, one direction each. */
  public Drawn link(String ids, UnaryOperator<Link.Builder> change) {
    for (String id : ids.split(" ", -1)) {
      links.put(id, change.apply(links.get(id).toBuilder()).build());
    }
    return this;
  }

  /** Changes both directions of these circuits. */
  public Drawn circuit(String ids, UnaryOperator<Link.Builder> change) {
    return link(ids, change).link(ids.replaceAll("(\\w+)-(\\w+)", "$2-$1"), change);
  }

  public Drawn everyLink(Function<Link, Link.Builder> change) {
    links.replaceAll((id, link) -> change.apply(link).build());
    return this;
  }

  public Drawn node(String names, UnaryOperator<Node.Builder> change) {
    for (String name : names.split(" ", -1)) {
      nodes.put(name, change.apply(nodes.get(name).toBuilder()).build());
    }
    return this;
  }

  public Drawn everyNode(Function<Node, Node.Builder> change) {
    nodes.replaceAll((name, node) -> change.apply(node).build());
    return this;
  }

  public Drawn down(String circuits) {
    return circuit(circuits, link -> link.up(false));
  }

  public Topology topology() {
    return Topology.of(nodes.values(), links.values());
  }

  public PathResult compute(PathRequest.Builder request) {
    return new PathEngine().compute(topology(), request.build());
  }

  public Path path(PathRequest.Builder request) {
    return found(compute(request));
  }

  public Reason refusal(PathRequest.Builder request) {
    PathResult result = compute(request);
    assertThat(result).isInstanceOf(PathResult.NoPath.class).matches(PathResult::optimal);
    return ((PathResult.NoPath) result).reason();
  }

  public Trace trace(String headEnd, Integer... labels) {
    return Forwarding.ofLabels(topology(), topology().nodeIndex(headEnd), List.of(labels));
  }

  public static Path found(PathResult result) {
    assertThat(result).isInstanceOf(PathResult.Found.class).matches(PathResult::optimal);
    return ((PathResult.Found) result).path();
  }

  public static Path forwarded(Trace trace) {
    assertThat(trace).isInstanceOf(Trace.Forwarded.class);
    return ((Trace.Forwarded) trace).path();
  }

  public static Reason broken(Trace trace) {
    assertThat(trace).isInstanceOf(Trace.Broken.class);
    return ((Trace.Broken) trace).reason();
  }

  public static PathRequest.Builder between(String source, String destination) {
    return PathRequest.builder(source, destination);
  }

  public static Hop loose(String node) {
    return new Hop.AtNode(node, true);
  }

  public static Hop strict(String node) {
    return new Hop.AtNode(node, false);
  }

  public static Affinity excluding(int group) {
    return new Affinity(AdminGroups.NONE, AdminGroups.NONE, AdminGroups.of(group));
  }

  /** The nodes of a path without branches, as in "A B C". */
  public static String route(Path path) {
    assertThat(path.hasBranches()).as("branches in %s", path).isFalse();
    return path.source()
        + path.links().stream().map(link -> " " + link.to()).collect(Collectors.joining());
  }
}
