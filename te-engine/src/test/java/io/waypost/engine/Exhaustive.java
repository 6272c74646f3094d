package io.waypost.engine;

import io.waypost.engine.path.Bounds;
import io.waypost.engine.path.Encoding;
import io.waypost.engine.path.Hop;
import io.waypost.engine.path.Objective;
import io.waypost.engine.path.PathRequest;
import io.waypost.engine.path.PathType;
import io.waypost.engine.topology.Affinity;
import io.waypost.engine.topology.Link;
import io.waypost.engine.topology.Node;
import io.waypost.engine.topology.PrefixSid;
import io.waypost.engine.topology.Topology;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Every way to meet a request on a {@link Tangle}, by trying each segment list. It shares no code
 * with the engine.
 */
final class Exhaustive {
  private static final long FAR = 1L << 40;

  private final Topology topology;
  private final PathRequest request;
  private final Map<String, Map<String, Long>> distances = new HashMap<>();
  private final Map<String, List<Walk>> branches = new HashMap<>();

  /** The ways that meet the request, by the links that they take, each with its fewest segments. */
  final Map<Set<String>, Way> ways = new HashMap<>();

  /** One branch, and the part of the traffic on it. */
  record Walk(List<Link> links, double share) {
    Walk then(Walk next) {
      return new Walk(
          Stream.concat(links.stream(), next.links.stream()).toList(), share * next.share);
    }
  }

  record Way(List<Walk> walks, int segments, long cost) {
    List<Link> links() {
      return walks.stream().flatMap(walk -> walk.links().stream()).distinct().toList();
    }
  }

  Exhaustive(Topology topology, PathRequest request) {
    this.topology = topology;
    this.request = request;
    extend(
        request.source(),
        List.of(new Walk(List.of(), 1)),
        Set.of(request.source()),
        0,
        new HashMap<>());
  }

  long best() {
    return ways.values().stream().mapToLong(Way::cost).min().orElse(Long.MAX_VALUE);
  }

  private void extend(
      String at,
      List<Walk> walks,
      Set<String> seen,
      int segments,
      Map<Set<String>, Integer> fewest) {
    Set<String> ids =
        walks.stream()
            .flatMap(walk -> walk.links().stream())
            .map(Link::id)
            .collect(Collectors.toSet());
    if (fewest.getOrDefault(ids, Integer.MAX_VALUE) <= segments) {
      return;
    }
    fewest.put(ids, segments);
    if (at.equals(request.destination())) {
      if (walks.stream().allMatch(this::passesVia)) {
        ways.put(
            ids,
            new Way(
                walks,
                segments,
                walks.stream().mapToLong(walk -> cost(walk.links())).max().orElseThrow()));
      }
      return;
    }
    if (request.type() != PathType.RSVP_TE && segments == request.bounds().sids()) {
      return;
    }
    for (List<Walk> segment : segmentsFrom(at)) {
      Set<String> entered =
          segment.stream()
              .flatMap(walk -> walk.links().stream())
              .map(Link::to)
              .collect(Collectors.toSet());
      if (!Collections.disjoint(seen, entered) || !isAllowed(segment)) {
        continue;
      }
      List<Walk> longer = walks.stream().flatMap(walk -> segment.stream().map(walk::then)).toList();
      if (longer.stream().allMatch(this::isWithinBounds)) {
        entered.addAll(seen);
        extend(end(segment.get(0)), longer, entered, segments + 1, fewest);
      }
    }
  }

  private List<List<Walk>> segmentsFrom(String at) {
    var all = new ArrayList<List<Walk>>();
    hopsFrom(at).forEach(hop -> all.add(List.of(hop)));
    if (request.type() == PathType.RSVP_TE || request.encoding() == Encoding.ADJACENCY) {
      return all;
    }
    for (Node target : topology.nodes()) {
      List<Walk> routed =
          target.isPseudonode() || target.name().equals(at)
              ? List.of()
              : branches(at, target.name());
      if (routed.isEmpty()) {
        continue;
      }
      if (hasLiveSid(at, target, routed)) {
        all.add(routed);
      }
      for (Walk hop : request.type() == PathType.SRV6 ? hopsFrom(target.name()) : List.<Walk>of()) {
        Set<String> crossed =
            routed.stream()
                .flatMap(walk -> walk.links().stream())
                .map(Link::from)
                .collect(Collectors.toSet());
        if (hop.links().stream().noneMatch(link -> crossed.contains(link.to()))) {
          all.add(routed.stream().map(walk -> walk.then(hop)).toList());
        }
      }
    }
    return all;
  }

  private boolean hasLiveSid(String at, Node target, List<Walk> routed) {
    if (target.prefixSids().isEmpty() || request.type() == PathType.SRV6) {
      return !target.prefixSids().isEmpty();
    }
    int index = target.prefixSids().get(request.algorithm() == 0 ? 0 : 1).index();
    return Stream.concat(
            Stream.of(at), routed.stream().flatMap(walk -> walk.links().stream()).map(Link::to))
        .map(this::node)
        .allMatch(node -> node.isPseudonode() || index < node.srgb().get(0).size());
  }

  private List<Walk> hopsFrom(String at) {
    var hops = new ArrayList<Walk>();
    for (Link link : out(at)) {
      if (request.type() != PathType.RSVP_TE && link.adjacencySids().isEmpty()) {
        continue;
      }
      if (node(link.to()).isPseudonode()) {
        out(link.to()).stream()
            .filter(onward -> !onward.to().equals(at))
            .forEach(onward -> hops.add(new Walk(List.of(link, onward), 1)));
      } else {
        hops.add(new Walk(List.of(link), 1));
      }
    }
    return hops;
  }

  /** Where a label stack goes, if the anycast index stands for the nearest of these owners. */
  List<Walk> forward(List<Integer> labels, int anycastIndex, List<String> owners) {
    List<Walk> walks = List.of(new Walk(List.of(), 1));
    for (int label : labels) {
      walks =
          walks.stream()
              .flatMap(
                  walk ->
                      read(
                              walk.links().isEmpty() ? request.source() : end(walk),
                              label,
                              anycastIndex,
                              owners)
                          .stream()
                          .map(walk::then))
              .toList();
    }
    return walks;
  }

  /**
   * Whether every branch keeps to the request's link constraints and bounds, and passes no node
   * twice.
   */
  boolean allows(List<Walk> walks) {
    return isAllowed(walks)
        && walks.stream()
            .allMatch(
                walk ->
                    isWithinBounds(walk)
                        && walk.links().stream().map(Link::to).distinct().count()
                            == walk.links().size());
  }

  private List<Walk> read(String at, int label, int anycastIndex, List<String> owners) {
    List<Walk> adjacent =
        hopsFrom(at).stream()
            .filter(hop -> hop.links().get(0).adjacencySids().get(0).label() == label)
            .toList();
    int index = label - node(at).srgb().get(0).start();
    if (!adjacent.isEmpty() || index != anycastIndex) {
      return !adjacent.isEmpty()
          ? adjacent
          : branches(
              at,
              topology.nodes().stream()
                  .filter(node -> node.sidIndex() == index)
                  .findFirst()
                  .orElseThrow()
                  .name());
    }
    return toNearest(at, owners);
  }

  long anycastMetric(String owner) {
    return node(owner).prefixSids().stream()
        .filter(sid -> sid.kind() == PrefixSid.Kind.ANYCAST)
        .mapToLong(PrefixSid::metric)
        .sum();
  }

  private List<Walk> toNearest(String at, List<String> owners) {
    if (owners.contains(at)) {
      return List.of(new Walk(List.of(), 1));
    }
    ToLongFunction<String> far =
        node ->
            owners.stream()
                .mapToLong(
                    owner ->
                        distances.computeIfAbsent(owner, this::distancesTo).get(node)
                            + anycastMetric(owner))
                .min()
                .orElseThrow();
    List<Link> next =
        out(at).stream()
            .filter(link -> far.applyAsLong(link.to()) + igp(link) == far.applyAsLong(at))
            .toList();
    return split(next, node -> toNearest(node, owners));
  }

  /** Equal parts for each next router, whether or not a LAN leads to it. */
  private List<Walk> split(List<Link> next, Function<String, List<Walk>> onward) {
    var routers = new HashMap<Link, Long>();
    for (Link link : next) {
      routers.put(
          link,
          node(link.to()).isPseudonode()
              ? onward.apply(link.to()).stream().map(walk -> walk.links().get(0)).distinct().count()
              : 1);
    }
    double all = routers.values().stream().mapToLong(Long::longValue).sum();
    return next.stream()
        .flatMap(
            link ->
                onward.apply(link.to()).stream()
                    .map(new Walk(List.of(link), routers.get(link) / all)::then))
        .toList();
  }

  private List<Walk> branches(String at, String target) {
    if (at.equals(target)) {
      return List.of(new Walk(List.of(), 1));
    }
    if (!branches.containsKey(at + ">" + target)) {
      Map<String, Long> far = distances.computeIfAbsent(target, this::distancesTo);
      List<Link> next =
          out(at).stream()
              .filter(
                  link -> isRouted(link, target) && far.get(link.to()) + igp(link) == far.get(at))
              .toList();
      branches.put(at + ">" + target, split(next, node -> branches(node, target)));
    }
    return branches.get(at + ">" + target);
  }

  private Map<String, Long> distancesTo(String target) {
    var far = new HashMap<String, Long>();
    topology.nodes().forEach(node -> far.put(node.name(), node.name().equals(target) ? 0 : FAR));
    for (int round = 0; round < topology.nodeCount(); round++) {
      topology.links().stream()
          .filter(link -> isRouted(link, target))
          .forEach(link -> far.merge(link.from(), far.get(link.to()) + igp(link), Math::min));
    }
    return far;
  }

  private boolean isRouted(Link link, String target) {
    return link.up()
        && isInAlgorithm(link)
        && (link.to().equals(target) || !isOverloaded(node(link.to())));
  }

  /** SRv6 follows topology 2, and the rest topology 0. */
  private boolean isOverloaded(Node node) {
    int followed = request.type() == PathType.SRV6 ? 2 : 0;
    return node.overloaded()
        || node.overloadedIn().stream().anyMatch(area -> area.topology() == followed);
  }

  private boolean isInAlgorithm(Link link) {
    return request.algorithm() == 0
        || (!link.adminGroups().bits().contains(7)
            && Stream.of(link.from(), link.to())
                .map(this::node)
                .allMatch(node -> node.isPseudonode() || !node.algorithms().isEmpty()));
  }

  private long igp(Link link) {
    return request.algorithm() == 0 ? link.igpMetric() : link.teMetric();
  }

  private boolean isAllowed(List<Walk> segment) {
    var load = new HashMap<Link, Double>();
    segment.forEach(
        walk -> walk.links().forEach(link -> load.merge(link, walk.share(), Double::sum)));
    return (segment.size() == 1 || request.allowsEcmp())
        && load.entrySet().stream().allMatch(entry -> admits(entry.getKey(), entry.getValue()));
  }

  private boolean admits(Link link, double share) {
    List<Integer> groups = link.adminGroups().bits();
    Affinity affinity = request.affinity();
    return isRouted(link, request.destination())
        && !request.exclude().nodes().contains(link.to())
        && (node(link.from()).isPseudonode()
            || (bandwidthOf(link, request.type()) + 0.01 >= request.bandwidthBps() * share
                && Collections.disjoint(groups, affinity.excludeAny().bits())
                && groups.containsAll(affinity.includeAll().bits())
                && (affinity.includeAny().isEmpty()
                    || !Collections.disjoint(groups, affinity.includeAny().bits()))
                && Collections.disjoint(link.srlgs(), request.exclude().srlgs())));
  }

  static long bandwidthOf(Link link, PathType type) {
    return link.capacityBps() == 0 && type != PathType.RSVP_TE
        ? link.maxBandwidthBps()
        : link.capacityBps();
  }

  private boolean isWithinBounds(Walk walk) {
    Bounds bounds = request.bounds();
    List<Link> links = walk.links();
    return sum(links, Objective.IGP) <= bounds.igp()
        && sum(links, Objective.TE) <= bounds.te()
        && sum(links, Objective.DELAY) <= bounds.delayUs()
        && sum(links, Objective.HOPS) <= bounds.hops()
        && sum(links, Objective.JITTER) <= bounds.jitterUs();
  }

  private boolean passesVia(Walk walk) {
    List<String> routers =
        walk.links().stream().map(Link::to).filter(name -> !node(name).isPseudonode()).toList();
    int position = -1;
    for (Hop hop : request.via()) {
      int next = routers.indexOf(((Hop.AtNode) hop).node());
      if (next <= position || (!hop.loose() && next != position + 1)) {
        return false;
      }
      position = next;
    }
    return true;
  }

  long cost(List<Link> links) {
    return sum(
        links,
        request.objective() == Objective.IGP && request.algorithm() != 0
            ? Objective.TE
            : request.objective());
  }

  long sum(List<Link> links, Objective metric) {
    return links.stream()
        .filter(link -> !node(link.from()).isPseudonode())
        .mapToLong(
            link ->
                switch (metric) {
                  case IGP -> link.igpMetric();
                  case TE -> link.teMetric();
                  case DELAY -> link.delayUs();
                  case JITTER -> link.attributes().jitterUs();
                  default -> 1;
                })
        .sum();
  }

  private List<Link> out(String node) {
    return topology.links().stream().filter(link -> link.from().equals(node)).toList();
  }

  private Node node(String name) {
    return topology.findNode(name).orElseThrow();
  }

  private static String end(Walk walk) {
    return walk.links().get(walk.links().size() - 1).to();
  }
}
