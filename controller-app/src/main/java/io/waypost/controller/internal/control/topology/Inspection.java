package io.waypost.controller.internal.control.topology;

import io.waypost.controller.internal.control.topology.Problem.Kind;
import io.waypost.engine.topology.Addresses;
import io.waypost.engine.topology.AdjacencySid;
import io.waypost.engine.topology.IgpArea;
import io.waypost.engine.topology.LabelRange;
import io.waypost.engine.topology.Link;
import io.waypost.engine.topology.Node;
import io.waypost.engine.topology.PrefixSid;
import io.waypost.engine.topology.Topology;
import java.net.InetAddress;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Looks through a snapshot for problems. A missing attribute counts only where the network uses it
 * elsewhere: a network without segment routing lacks no SIDs.
 */
final class Inspection {
  private static final int MAX_NAMED = 5;

  private record SidHolder(Node node, PrefixSid sid) {
    String owner() {
      return sid.prefix() == null ? node.name() : sid.prefix().toString();
    }
  }

  private final Topology topology;
  private final Set<Problem> problems = new LinkedHashSet<>();
  private final boolean usesSrMpls;
  private final boolean usesDelay;

  Inspection(Topology topology) {
    this.topology = topology;
    this.usesSrMpls = topology.nodes().stream().anyMatch(node -> !node.srgb().isEmpty());
    this.usesDelay = topology.links().stream().anyMatch(Inspection::hasDelay);
  }

  List<Problem> problems() {
    List<Node> routers = new ArrayList<>();
    Map<String, List<Node>> byInstance = new TreeMap<>();
    for (int i = 0; i < topology.nodeCount(); i++) {
      if (topology.node(i).kind() == Node.Kind.ROUTER) {
        routers.add(topology.node(i));
        checkRouter(i);
        checkLinksOf(i);
        for (String instance : instancesOf(i)) {
          byInstance
              .computeIfAbsent(instance, unused -> new ArrayList<>())
              .add(topology.node(i).inInstance(instance));
        }
      }
    }
    checkRouterIds(routers);
    byInstance.forEach(this::checkPrefixSids);
    checkAddresses();
    return List.copyOf(problems);
  }

  /** SIDs clash only within one IGP instance. A topology that names none is one. */
  private List<String> instancesOf(int node) {
    List<Link> links = upLinksOf(node);
    List<String> named =
        links.stream()
            .flatMap(link -> link.areas().stream())
            .map(IgpArea::instance)
            .distinct()
            .toList();
    return named.isEmpty() && !links.isEmpty() ? List.of("") : named;
  }

  private List<Link> upLinksOf(int node) {
    return IntStream.range(0, topology.outDegree(node))
        .mapToObj(i -> topology.link(topology.outLink(node, i)))
        .filter(Link::up)
        .toList();
  }

  private void checkRouter(int index) {
    Node node = topology.node(index);
    if (upLinksOf(index).isEmpty()) {
      add(Kind.ISOLATED_NODE, node, "has no link that is up");
      return;
    }
    if (node.routerId() == null && node.routerIdV6() == null) {
      add(Kind.MISSING_ROUTER_ID, node, "has no router ID, so no LSP can start or end there");
    }
    if (usesSrMpls && node.srgb().isEmpty()) {
      add(Kind.MISSING_SRGB, node, "has no SRGB, so SR-MPLS paths cannot cross it");
    } else if (usesSrMpls && node.sidIndex() == Link.UNKNOWN) {
      add(Kind.MISSING_NODE_SID, node, "has no node SID, so only adjacency SIDs lead to it");
    }
  }

  private void checkLinksOf(int index) {
    Node node = topology.node(index);
    Map<Integer, List<Link>> byLabel = new TreeMap<>();
    for (Link link : upLinksOf(index)) {
      int at = topology.linkIndex(link.id());
      if (topology.reverse(at) == Topology.NONE && link.peerSids().isEmpty() && !backFrom(at)) {
        add(Kind.ONE_WAY_LINK, link, "has no link back from " + link.to());
      }
      if (!node.srgb().isEmpty() && link.adjacencySids().isEmpty() && link.peerSids().isEmpty()) {
        add(Kind.MISSING_ADJACENCY_SID, link, "has no adjacency SID, so no SID list can pin it");
      }
      if (link.srCapacityBps() <= 0) {
        add(
            Kind.MISSING_BANDWIDTH,
            link,
            "has no reservable bandwidth; an override can give it some");
      }
      if (usesDelay && !hasDelay(link)) {
        add(Kind.MISSING_DELAY, link, "has no delay, though other links do");
      }
      link.adjacencySids().stream()
          .filter(sid -> !sid.set())
          .map(AdjacencySid::label)
          .distinct()
          .forEach(label -> byLabel.computeIfAbsent(label, unused -> new ArrayList<>()).add(link));
    }
    byLabel.forEach((label, links) -> checkLabel(node, label, links));
  }

  private boolean backFrom(int link) {
    int far = topology.to(link);
    return topology.node(far).kind() == Node.Kind.EXTERNAL_PEER
        || IntStream.range(0, topology.outDegree(far))
            .anyMatch(i -> topology.to(topology.outLink(far, i)) == topology.from(link));
  }

  private void checkLabel(Node node, int label, List<Link> links) {
    List<String> ids = links.stream().map(Link::id).toList();
    String use = node.name() + " uses label " + label + " for " + listed(ids);
    if (links.size() > 1 || node.indexOf(label) != Link.UNKNOWN) {
      String message = links.size() > 1 ? use : use + ", inside its SRGB";
      problems.add(new Problem(Kind.LABEL_CLASH, message, List.of(node.name()), ids));
    }
  }

  private static boolean hasDelay(Link link) {
    return Stream.concat(
            Stream.of(link.attributes()), link.applicationAttributes().values().stream())
        .anyMatch(it -> it.delayUs() != Link.UNKNOWN || it.minDelayUs() != Link.UNKNOWN);
  }

  private void checkRouterIds(List<Node> routers) {
    Map<InetAddress, Set<String>> holders = new HashMap<>();
    for (Node node : routers) {
      Stream.of(node.routerId(), node.routerIdV6())
          .filter(Objects::nonNull)
          .forEach(id -> holders.computeIfAbsent(id, unused -> new TreeSet<>()).add(node.name()));
    }
    for (var each : holders.entrySet()) {
      Set<String> names = each.getValue();
      if (names.size() > 1) {
        String id = Addresses.format(each.getKey());
        add(Kind.DUPLICATE_ROUTER_ID, names, listed(names) + " have the router ID " + id);
      }
    }
  }

  private void checkPrefixSids(String instance, List<Node> routers) {
    Map<Integer, List<SidHolder>> byIndex = new TreeMap<>();
    for (Node node : routers) {
      for (PrefixSid sid : node.prefixSids()) {
        if (sid.instances().isEmpty() || sid.instances().contains(instance)) {
          byIndex
              .computeIfAbsent(sid.index(), unused -> new ArrayList<>())
              .add(new SidHolder(node, sid));
        }
      }
    }
    Node narrowest =
        routers.stream()
            .filter(node -> !node.srgb().isEmpty())
            .min(
                Comparator.comparingLong(
                    node -> node.srgb().stream().mapToLong(LabelRange::size).sum()))
            .orElse(null);
    byIndex.forEach(
        (index, holders) -> {
          List<String> names = holders.stream().map(it -> it.node().name()).distinct().toList();
          String sid = "SID index " + index + " of " + listed(names);
          List<String> owners = holders.stream().map(SidHolder::owner).distinct().toList();
          if (owners.size() > 1) {
            add(Kind.SID_CLASH, names, sid + " stands for " + listed(owners));
          } else if (holders.stream().map(it -> it.sid().algorithm()).distinct().count() > 1) {
            add(Kind.SID_CLASH, names, sid + " stands for several algorithms");
          } else if (holders.stream().map(it -> it.node().srgb()).distinct().count() > 1) {
            add(Kind.SRGB_MISMATCH, names, "anycast " + sid + " needs equal SRGBs on its owners");
          }
          if (narrowest != null && narrowest.labelOf(index) == Link.UNKNOWN) {
            add(Kind.SID_OUTSIDE_SRGB, names, sid + " is past the SRGB of " + narrowest.name());
          }
        });
  }

  private void checkAddresses() {
    for (int i = 0; i < topology.linkCount(); i++) {
      Link link = topology.link(i);
      InetAddress address = link.localAddress();
      int first = address == null ? Topology.NONE : topology.linkFrom(address);
      // A router may use one address on several links of its own, as unnumbered ones borrow it.
      if (address != null
          && link.up()
          && first != Topology.NONE
          && topology.from(first) != topology.from(i)
          && !topology.node(topology.from(i)).isPseudonode()) {
        Link other = topology.link(first);
        List<String> nodes = List.of(other.from(), link.from());
        String message = listed(nodes) + " both have the address " + Addresses.format(address);
        problems.add(
            new Problem(Kind.DUPLICATE_ADDRESS, message, nodes, List.of(other.id(), link.id())));
      }
    }
  }

  private static String listed(Collection<String> names) {
    List<String> shown = names.stream().limit(MAX_NAMED).toList();
    if (names.size() > MAX_NAMED) {
      return String.join(", ", shown) + " and " + (names.size() - MAX_NAMED) + " more";
    }
    int last = shown.size() - 1;
    return last == 0
        ? shown.get(0)
        : String.join(", ", shown.subList(0, last)) + " and " + shown.get(last);
  }

  private void add(Kind kind, Node node, String complaint) {
    problems.add(Problem.ofNode(kind, node.name(), node.name() + " " + complaint));
  }

  private void add(Kind kind, Link link, String complaint) {
    problems.add(Problem.ofLink(kind, link.id(), link.id() + " " + complaint));
  }

  private void add(Kind kind, Collection<String> nodes, String message) {
    problems.add(new Problem(kind, message, List.copyOf(nodes), List.of()));
  }
}
