package io.waypost.controller.internal.control.topology;

import io.waypost.controller.internal.control.intent.IntentKind;
import io.waypost.controller.internal.control.intent.IntentStore;
import io.waypost.engine.topology.Addresses;
import io.waypost.engine.topology.Aliases;
import io.waypost.engine.topology.Link;
import io.waypost.engine.topology.Node;
import io.waypost.engine.topology.Topology;
import java.net.InetAddress;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The operators' overrides and SRLG tables at one moment, ready to lay over nodes and links. */
final class Adjustments {
  static final Set<IntentKind<?>> KINDS =
      Set.of(LinkOverride.KIND, NodeOverride.KIND, SrlgTable.KIND, FormerNames.KIND);

  /** Overrides by name, and by address if the name is one. */
  private static final class Named<T> {
    final Map<String, T> byName;
    final Map<InetAddress, T> byAddress = new HashMap<>();

    Named(IntentStore store, IntentKind<T> kind, UnaryOperator<Map<String, T>> byPresentName) {
      Map<String, T> stored = new TreeMap<>();
      store.all(kind).forEach((name, intent) -> stored.put(name, intent.value()));
      stored.forEach(
          (name, value) -> Addresses.parse(name).ifPresent(it -> byAddress.put(it, value)));
      byName = byPresentName.apply(stored);
    }

    @Nullable T find(String name, @Nullable InetAddress address, @Nullable InetAddress other) {
      if (byName.isEmpty()) {
        return null;
      }
      return byName.getOrDefault(name, byAddress.getOrDefault(address, byAddress.get(other)));
    }
  }

  private record Interface(@Nullable InetAddress router, @Nullable InetAddress address) {}

  private final Named<LinkOverride> links;
  private final Named<NodeOverride> nodes;
  private final Map<Interface, List<Long>> srlgs = new HashMap<>();
  private boolean replacesSrlgs;

  Adjustments(IntentStore store, Aliases aliases) {
    links = new Named<>(store, LinkOverride.KIND, aliases::byLinkId);
    nodes = new Named<>(store, NodeOverride.KIND, aliases::byNodeName);
    store.all(SrlgTable.KIND).values().forEach(table -> add(table.value()));
  }

  private void add(SrlgTable table) {
    if (Objects.equals(table.enabled(), false)) {
      return;
    }
    replacesSrlgs = true;
    for (SrlgTable.Router router : table.routers()) {
      if (!Objects.equals(router.enabled(), false)) {
        for (SrlgTable.Interface each : router.interfaces()) {
          var key = new Interface(Addresses.of(router.routerId()), Addresses.of(each.address()));
          srlgs.computeIfAbsent(key, unused -> new ArrayList<>()).addAll(each.srlgs());
        }
      }
    }
  }

  /** Whether a link's attributes depend on the router IDs of the node that it leaves. */
  boolean replacesSrlgs() {
    return replacesSrlgs;
  }

  Node applyTo(Node node) {
    NodeOverride override = nodes.find(node.name(), node.routerId(), node.routerIdV6());
    return override == null ? node : override.applyTo(node);
  }

  /** Returns the link itself if nothing applies. An override beats the SRLG tables. */
  Link applyTo(Link link, Node from) {
    // A LAN's links carry its routers' addresses, and no attributes.
    if (from.isPseudonode()) {
      return link;
    }
    Link listed = replacesSrlgs ? LinkOverride.ofSrlgs(srlgsOf(link, from)).applyTo(link) : link;
    LinkOverride override = links.find(link.id(), link.localAddress(), link.localAddressV6());
    return override == null ? listed : override.applyTo(listed);
  }

  private List<Long> srlgsOf(Link link, Node from) {
    List<Long> found = new ArrayList<>();
    for (InetAddress router : Arrays.asList(from.routerId(), from.routerIdV6())) {
      for (InetAddress address : Arrays.asList(link.localAddress(), link.localAddressV6())) {
        found.addAll(srlgs.getOrDefault(new Interface(router, address), List.of()));
      }
    }
    return found;
  }

  /** Overrides that name nothing in this topology. */
  List<Problem> unused(Topology topology) {
    List<Problem> problems = new ArrayList<>();
    for (String name : links.byName.keySet()) {
      if (topology.linkIndex(name) == Topology.NONE
          && Addresses.parse(name).map(topology::linkFrom).orElse(Topology.NONE) == Topology.NONE) {
        problems.add(
            Problem.ofLink(
                Problem.Kind.UNUSED_OVERRIDE,
                name,
                "no link has the id or local address " + name + ", which an override names"));
      }
    }
    for (String name : nodes.byName.keySet()) {
      if (topology
          .findNode(name)
          .map(node -> nodes.find(node.name(), node.routerId(), node.routerIdV6()))
          .isEmpty()) {
        problems.add(
            Problem.ofNode(
                Problem.Kind.UNUSED_OVERRIDE,
                name,
                "no node has the name or router ID " + name + ", which an override names"));
      }
    }
    return problems;
  }
}
