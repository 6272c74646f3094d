package io.waypost.controller.internal.southbound.bgpls;

import static java.util.Objects.requireNonNull;

import io.waypost.bgp.Msd;
import io.waypost.controller.internal.control.topology.Problem;
import io.waypost.controller.internal.control.topology.TopologyDelta.Learnt;
import io.waypost.engine.topology.FlexAlgoDefinition;
import io.waypost.engine.topology.LabelRange;
import io.waypost.engine.topology.Link;
import io.waypost.engine.topology.Node;
import io.waypost.engine.topology.Prefix;
import io.waypost.engine.topology.PrefixSid;
import io.waypost.engine.topology.Srv6Locator;
import io.waypost.engine.topology.Srv6Msd;
import java.net.Inet4Address;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;

/** One node of the topology: the same box as every protocol instance sees it. */
final class Router {
  /** In key order, so an IGP's comes before BGP's. */
  final List<IgpNode> members;

  /** The name it would have if no other had it. */
  final String wantedName;

  final String name;

  /** Cleared when it has gone and another router has taken a SID of its. */
  boolean keepsSids = true;

  Router(List<IgpNode> members, String wantedName, String name) {
    this.members = members;
    this.wantedName = wantedName;
    this.name = name;
  }

  /** Those members that advertise anything now; if none does, all. */
  static List<IgpNode> speaking(List<IgpNode> members) {
    if (members.size() == 1) {
      return members;
    }
    List<IgpNode> present = members.stream().filter(IgpNode::isPresent).toList();
    return present.isEmpty() ? members : present;
  }

  boolean isPresent() {
    for (IgpNode member : members) {
      if (member.isPresent()) {
        return true;
      }
    }
    return false;
  }

  private long asn() {
    for (IgpNode member : members) {
      if (member.key.domain().asn() != 0) {
        return member.key.domain().asn();
      }
    }
    return 0;
  }

  boolean runsFlexAlgo() {
    for (IgpNode member : members) {
      if (!member.facts.algorithms.isEmpty()) {
        return true;
      }
    }
    return false;
  }

  IntStream nodeSids() {
    return members.stream()
        .flatMap(member -> member.facts.prefixes.sids.stream())
        .filter(sid -> sid.kind() == PrefixSid.Kind.NODE)
        .mapToInt(PrefixSid::index);
  }

  boolean isPseudonode() {
    return members.get(0).key.isPseudonode();
  }

  /** Whether only others speak of it, as their BGP neighbour. */
  boolean isExternal() {
    IgpNode first = members.get(0);
    return first.key.protocol() == NodeKey.Protocol.BGP
        && first.adjacencies.values().stream().noneMatch(adjacency -> adjacency.leaves(first));
  }

  Learnt<Node> build(MappingServers mappings) {
    List<Problem> problems = new ArrayList<>(0);
    Set<InetAddress> addresses = new LinkedHashSet<>();
    Set<PrefixSid> sids = new LinkedHashSet<>();
    Map<Integer, Integer> depths = new HashMap<>();
    List<NodeFacts> all = new ArrayList<>(1);
    boolean overloaded = false;
    boolean carriesTransit = false;
    List<LabelRange> srgb = List.of();
    for (IgpNode member : speaking(members)) {
      NodeFacts facts = member.facts;
      all.add(facts);
      overloaded |= facts.overloaded;
      carriesTransit |= facts.flooding.carriesTransit;
      srgb = srgb.isEmpty() ? facts.srgb : srgb;
      addresses.addAll(facts.identity.routerIds());
      sids.addAll(facts.prefixes.sids);
      facts.depths.forEach((type, depth) -> depths.merge(type, depth, Math::min));
    }

    InetAddress ipv4 = NodeFacts.firstOf(Inet4Address.class, addresses);
    InetAddress ipv6 = NodeFacts.firstOf(Inet6Address.class, addresses);
    all.forEach(facts -> addresses.addAll(facts.prefixes.loopbacks()));
    mappings.complete(sids, addresses);
    addresses.remove(ipv4);
    addresses.remove(ipv6);
    boolean present = isPresent();
    keepsSids |= present;
    if (present && !name.equals(wantedName) && !isPseudonode()) {
      problems.add(
          Problem.ofNode(
              Problem.Kind.DUPLICATE_NAME,
              name,
              "another router is also named " + wantedName + ", so this one goes by " + name));
    }
    Map<String, NodeFacts> instances = instances();
    Node node =
        Node.builder(name)
            .kind(
                isPseudonode()
                    ? Node.Kind.PSEUDONODE
                    : isExternal() ? Node.Kind.EXTERNAL_PEER : Node.Kind.ROUTER)
            .routerId(ipv4 != null ? ipv4 : ipv6)
            .routerIdV6(ipv4 != null ? ipv6 : null)
            .addresses(List.copyOf(addresses))
            .asn(asn())
            .overloaded(overloaded && !carriesTransit)
            .overloadedIn(
                carriesTransit ? union(all, facts -> facts.flooding.overloadedIn) : List.of())
            .srgb(srgb)
            .instanceSrgbs(otherSrgbs(srgb, instances))
            .srlb(union(all, facts -> facts.srlb))
            .prefixSids(keepsSids ? scoped(sids, instances, all) : List.of())
            .msd(depths.getOrDefault(Msd.BASE_MPLS_IMPOSITION, Link.UNKNOWN))
            .erld(depths.getOrDefault(Msd.ERLD, Link.UNKNOWN))
            .algorithms(union(all, facts -> facts.algorithms))
            .flexAlgoDefinitions(present ? definitions(all) : List.of())
            .srv6Locators(locators(all))
            .srv6Sids(union(all, facts -> facts.prefixes.srv6Sids))
            .srv6Msd(
                new Srv6Msd(
                    depths.getOrDefault(Msd.SRV6_MAX_SEGMENTS_LEFT, Link.UNKNOWN),
                    depths.getOrDefault(Msd.SRV6_MAX_END_POP, Link.UNKNOWN),
                    depths.getOrDefault(Msd.SRV6_MAX_H_ENCAPS, Link.UNKNOWN),
                    depths.getOrDefault(Msd.SRV6_MAX_END_D, Link.UNKNOWN)))
            .build();
    return new Learnt<>(node, problems);
  }

  /** Its members by IGP instance, if it is a border between several. */
  private Map<String, NodeFacts> instances() {
    if (members.size() == 1) {
      return Map.of();
    }
    Map<String, NodeFacts> instances = new TreeMap<>();
    for (IgpNode member : speaking(members)) {
      if (member.key.isIgp()) {
        instances.put(member.key.domain().toString(), member.facts);
      }
    }
    return instances.size() > 1 ? instances : Map.of();
  }

  /**
   * A SID means nothing in an instance or area that has not heard it, so each says where it was.
   */
  private static List<PrefixSid> scoped(
      Set<PrefixSid> sids, Map<String, NodeFacts> instances, List<NodeFacts> all) {
    List<PrefixSid> scoped = new ArrayList<>(sids.size());
    for (PrefixSid sid : sids) {
      List<String> heardIn = new ArrayList<>(instances.keySet());
      heardIn.removeIf(name -> !requireNonNull(instances.get(name)).prefixes.sids.contains(sid));
      Prefix prefix = requireNonNull(sid.prefix());
      Object advertised =
          sid.kind() == PrefixSid.Kind.MAPPED
              ? prefix
              : new Flooding.SidOf(prefix, sid.algorithm(), sid.index());
      scoped.add(
          new PrefixSid(
              prefix,
              sid.algorithm(),
              sid.index(),
              sid.kind(),
              heardIn.size() == instances.size() ? List.of() : heardIn,
              Flooding.areasOf(advertised, all, sid.kind() != PrefixSid.Kind.MAPPED),
              metric(prefix, all)));
    }
    return scoped;
  }

  private static long metric(Prefix prefix, List<NodeFacts> all) {
    long least = Long.MAX_VALUE;
    for (NodeFacts facts : all) {
      if (!facts.prefixes.metrics.isEmpty()) {
        least = Math.min(least, facts.prefixes.metrics.getOrDefault(prefix, least));
      }
    }
    return least == Long.MAX_VALUE ? 0 : least;
  }

  private static List<Srv6Locator> locators(List<NodeFacts> all) {
    List<Srv6Locator> scoped = new ArrayList<>(0);
    for (Srv6Locator it : union(all, facts -> facts.prefixes.locators)) {
      scoped.add(
          new Srv6Locator(
              it.prefix(), it.algorithm(), it.metric(), Flooding.areasOf(it.prefix(), all, false)));
    }
    return scoped;
  }

  private static List<FlexAlgoDefinition> definitions(List<NodeFacts> all) {
    List<FlexAlgoDefinition> scoped = new ArrayList<>(0);
    for (FlexAlgoDefinition it : union(all, facts -> facts.definitions)) {
      scoped.add(
          new FlexAlgoDefinition(
              it.algorithm(),
              it.metricType(),
              it.calculationType(),
              it.priority(),
              it.affinity(),
              it.excludeSrlgs(),
              it.prefixMetric(),
              it.originatorId(),
              Flooding.areasOf(it, all, false)));
    }
    return scoped;
  }

  private static Map<String, List<LabelRange>> otherSrgbs(
      List<LabelRange> usual, Map<String, NodeFacts> instances) {
    Map<String, List<LabelRange>> others = new HashMap<>(0);
    instances.forEach((name, facts) -> others.put(name, facts.srgb));
    others.values().removeIf(usual::equals);
    return others;
  }

  private static <T> List<T> union(List<NodeFacts> all, Function<NodeFacts, Collection<T>> part) {
    if (all.size() == 1) {
      Collection<T> only = part.apply(all.get(0));
      return only.isEmpty() ? List.of() : List.copyOf(only);
    }
    return all.stream().flatMap(facts -> part.apply(facts).stream()).distinct().toList();
  }
}
