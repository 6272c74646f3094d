package io.waypost.controller.internal.southbound.bgpls;

import static java.util.Objects.requireNonNullElse;

import io.waypost.bgp.LinkStateAttribute;
import io.waypost.bgp.LinkStateObject;
import io.waypost.bgp.Octets;
import io.waypost.bgp.rib.LinkStateRib.Change;
import io.waypost.controller.internal.control.topology.TopologyDelta;
import io.waypost.controller.internal.control.topology.TopologyDelta.Learnt;
import io.waypost.engine.topology.Link;
import io.waypost.engine.topology.Node;
import io.waypost.engine.topology.PrefixSid;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Turns changes to link-state objects, in any order, into changes to nodes and links. A changed
 * link rebuilds only the links between its two routers; only a change of a router's identity visits
 * every node. Withdrawn objects stay, marked down, until {@link #purge}. One thread uses it.
 */
final class NetworkModel {
  private static final Logger log = LoggerFactory.getLogger(NetworkModel.class);

  private final Map<NodeKey, IgpNode> nodes = new HashMap<>();
  private final Set<String> linkIds = new HashSet<>();
  private Set<Router> routers = Set.of();
  private MappingServers mappings = new MappingServers(List.of());
  private Map<Octets, Octets> isisAreas = Map.of();

  private final Set<IgpNode> touchedNodes = new HashSet<>();
  private final Set<IgpNode> rewrittenNodes = new HashSet<>();
  private List<Adjacency> changedAdjacencies = new ArrayList<>();
  private Set<String> releasedIds = new HashSet<>();
  private boolean regroup;

  void apply(Change change, Instant now) {
    if (!(change.nlri().object() instanceof LinkStateObject.Originated object)) {
      return;
    }
    NodeKey key = NodeKey.of(object.source(), object.local());
    LinkStateAttribute after = change.after();
    if (key == null) {
      return;
    }
    IgpNode node = node(key, now);
    boolean wasPresent = node.isPresent();
    node.count((after != null ? 1 : 0) - (change.before() != null ? 1 : 0));
    node.lastChange = now;
    if (wasPresent != node.isPresent()) {
      touchedNodes.add(node);
    }
    if (object instanceof LinkStateObject.Link link) {
      NodeKey far = NodeKey.of(link.source(), link.remote());
      if (far != null) {
        apply(change, link, node, node(far, now), now);
      }
    } else if (object instanceof LinkStateObject.Prefix prefix
        ? node.put(change.nlri(), prefix, after)
        : node.put(change.nlri(), after, object instanceof LinkStateObject.Node)) {
      rewrittenNodes.add(node);
      touchedNodes.add(node);
    }
  }

  private IgpNode node(NodeKey key, Instant now) {
    IgpNode node = nodes.get(key);
    if (node == null) {
      node = new IgpNode(key);
      node.lastChange = now;
      nodes.put(key, node);
      regroup = true;
    }
    return node;
  }

  private void apply(
      Change change, LinkStateObject.Link link, IgpNode from, IgpNode to, Instant now) {
    Adjacency adjacency = from.adjacencies.get(to);
    if (adjacency == null) {
      adjacency = new Adjacency(from, to);
      from.adjacencies.put(to, adjacency);
      to.adjacencies.put(from, adjacency);
    }
    Advert advert = adjacency.find(change.nlri());
    if (advert == null && change.after() != null) {
      if (adjacency.adverts.size() == Adjacency.MAX_ADVERTS) {
        log.debug("Too many links between {} and {}", from.key.text(), to.key.text());
        return;
      }
      advert = new Advert(change.nlri(), link, from, to);
      adjacency.adverts.add(advert);
    }
    if (advert != null) {
      advert.attribute = requireNonNullElse(change.after(), advert.attribute);
      advert.withdrawnAt = change.after() == null ? now : null;
      touch(adjacency);
    }
  }

  private void touch(Adjacency adjacency) {
    if (!adjacency.changed) {
      adjacency.changed = true;
      changedAdjacencies.add(adjacency);
    }
  }

  /** Forgets the links and nodes that were withdrawn before {@code cutoff}. */
  void purge(Instant cutoff) {
    for (IgpNode node : nodes.values()) {
      for (Adjacency adjacency : List.copyOf(node.adjacencies.values())) {
        if (adjacency.one == node) {
          purge(adjacency, cutoff);
        }
      }
    }
    regroup |= nodes.values().removeIf(node -> node.isGoneSince(cutoff));
  }

  private void purge(Adjacency adjacency, Instant cutoff) {
    for (Iterator<Advert> each = adjacency.adverts.iterator(); each.hasNext(); ) {
      Advert advert = each.next();
      if (advert.withdrawnAt != null && advert.withdrawnAt.isBefore(cutoff)) {
        each.remove();
        if (advert.linkId != null) {
          release(advert.linkId);
        }
        touch(adjacency);
        touchedNodes.add(advert.from);
      }
    }
    if (adjacency.adverts.isEmpty()) {
      adjacency.one.adjacencies.remove(adjacency.other);
      adjacency.other.adjacencies.remove(adjacency.one);
      // Another protocol may share its links, which must then be built again without it.
      if (adjacency.one.router != null && adjacency.other.router != null) {
        adjacency.betweenItsRouters().forEach(this::touch);
      }
    }
  }

  private void release(String id) {
    linkIds.remove(id);
    releasedIds.add(id);
  }

  private String claim(String wanted) {
    String id = wanted;
    for (int n = 2; !linkIds.add(id); n++) {
      id = wanted + "~" + n;
    }
    releasedIds.remove(id);
    return id;
  }

  /** What has changed since the last call. */
  TopologyDelta delta() {
    if (!regroup && touchedNodes.isEmpty() && changedAdjacencies.isEmpty()) {
      return TopologyDelta.NONE;
    }
    touchedNodes.removeIf(node -> nodes.get(node.key) != node);
    boolean remap = refreshNodes();
    Set<String> removedNames = new HashSet<>();
    Set<Router> changed = new HashSet<>();
    if (regroup) {
      regroup(removedNames, changed);
    }
    touchedNodes.forEach(node -> changed.add(node.router()));
    if (remap) {
      mappings = new MappingServers(nodes.values());
      changed.addAll(routers);
    }
    List<Learnt<Node>> learntNodes = buildNodes(changed);
    List<Learnt<Link>> learntLinks = buildLinks();
    TopologyDelta delta = new TopologyDelta(removedNames, releasedIds, learntNodes, learntLinks);
    touchedNodes.clear();
    rewrittenNodes.clear();
    changedAdjacencies = new ArrayList<>();
    releasedIds = new HashSet<>();
    regroup = false;
    return delta;
  }

  /** Returns whether a mapping server is among the nodes that changed. */
  private boolean refreshNodes() {
    boolean remap = false;
    for (IgpNode node : touchedNodes) {
      NodeFacts before = node.facts;
      if (rewrittenNodes.contains(node)) {
        node.refresh();
      }
      NodeFacts after = node.facts;
      regroup = regroup || !before.identity.equals(after.identity);
      regroup |= node.contested && node.groupedAsPresent != node.isPresent();
      remap |= !before.prefixes.mappings.isEmpty() || !after.prefixes.mappings.isEmpty();
      if (node.key.protocol() == NodeKey.Protocol.BGP
          || before.algorithms.isEmpty() != after.algorithms.isEmpty()
          || !before.identity.isisAreas().equals(after.identity.isisAreas())) {
        node.adjacencies.values().forEach(this::touch);
      }
    }
    return remap;
  }

  private void regroup(Set<String> removedNames, Set<Router> changed) {
    Grouping grouping = new Grouping(nodes);
    Set<Router> next = new HashSet<>(grouping.routers());
    routers.stream().filter(old -> !next.contains(old)).forEach(old -> removedNames.add(old.name));
    for (Router router : next) {
      if (!routers.contains(router)) {
        changed.add(router);
        for (IgpNode member : router.members) {
          member.router = router;
          member.adjacencies.values().forEach(this::touch);
        }
      }
    }
    routers = next;
    Map<Octets, Octets> areas = grouping.isisAreas();
    if (!areas.equals(isisAreas)) {
      isisAreas = areas;
      nodes.values().forEach(node -> node.adjacencies.values().forEach(this::touch));
    }
  }

  private List<Learnt<Node>> buildNodes(Set<Router> changed) {
    if (!changed.isEmpty()) {
      reclaimSids(changed);
    }
    List<Learnt<Node>> built = new ArrayList<>();
    changed.forEach(router -> built.add(router.build(mappings)));
    // New nodes and links get their indexes in this order, whatever order they arrived in.
    built.sort(Comparator.comparing(node -> node.value().name()));
    return built;
  }

  /** A withdrawn router keeps its SIDs until another reuses one, so a failure changes little. */
  private void reclaimSids(Set<Router> changed) {
    Map<Integer, Router> holders = new HashMap<>();
    for (Router router : routers) {
      if (router.keepsSids && !router.isPresent()) {
        router.nodeSids().forEach(index -> holders.put(index, router));
      }
    }
    if (holders.isEmpty()) {
      return;
    }
    for (IgpNode node : nodes.values()) {
      for (PrefixSid sid : node.facts.prefixes.sids) {
        Router former = node.isPresent() ? holders.get(sid.index()) : null;
        if (former != null) {
          former.keepsSids = false;
          changed.add(former);
        }
      }
    }
  }

  private List<Learnt<Link>> buildLinks() {
    // A LAN's SIDs name its other routers, so its links are built together.
    Set<IgpNode> lans = new HashSet<>();
    for (Adjacency adjacency : changedAdjacencies) {
      if (adjacency.one.key.isPseudonode() || adjacency.other.key.isPseudonode()) {
        lans.add(adjacency.one.key.isPseudonode() ? adjacency.one : adjacency.other);
      }
    }
    lans.forEach(lan -> lan.adjacencies.values().forEach(this::touch));
    List<Bundle> bundles = new ArrayList<>();
    for (Adjacency adjacency : changedAdjacencies) {
      if (adjacency.changed && !adjacency.adverts.isEmpty()) {
        Bundle bundle = new Bundle(adjacency);
        bundle.release(this::release);
        bundles.add(bundle);
      }
    }
    LinkReader reader = new LinkReader(nodes, new IgpAreas(isisAreas));
    List<Learnt<Link>> built = new ArrayList<>();
    bundles.forEach(bundle -> bundle.build(reader, this::claim, built));
    built.sort(Comparator.comparing(link -> link.value().id()));
    return built;
  }
}
