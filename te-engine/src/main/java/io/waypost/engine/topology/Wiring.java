package io.waypost.engine.topology;

import java.net.Inet6Address;
import java.net.InetAddress;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What is connected to what, and under which names: the part that snapshots usually share. */
final class Wiring {
  final Map<String, Integer> nodeByName = new HashMap<>();
  final Map<String, Integer> linkById = new HashMap<>();
  final Map<InetAddress, Integer> nodeByAddress = new HashMap<>();
  final Map<InetAddress, Integer> linkByLocalAddress = new HashMap<>();
  final Map<InetAddress, Integer> linkByRemoteAddress = new HashMap<>();
  final int[] from;
  final int[] to;
  final int[] reverse;
  final int[] outStart;
  final int[] outLinks;
  final int[] inStart;
  final int[] inLinks;

  Wiring(Node[] nodes, Link[] links) {
    Integer[] boxedNodes = new Integer[nodes.length];
    for (int i = 0; i < nodes.length; i++) {
      boxedNodes[i] = i;
      if (nodeByName.put(nodes[i].name(), boxedNodes[i]) != null) {
        throw new IllegalArgumentException("two nodes are named '" + nodes[i].name() + "'");
      }
    }
    from = new int[links.length];
    to = new int[links.length];
    for (int i = 0; i < links.length; i++) {
      if (linkById.put(links[i].id(), i) != null) {
        throw new IllegalArgumentException("two links have the id '" + links[i].id() + "'");
      }
      from[i] = end(links[i], links[i].from());
      to[i] = end(links[i], links[i].to());
    }
    outStart = new int[nodes.length + 1];
    outLinks = groupedBy(from, outStart);
    inStart = new int[nodes.length + 1];
    inLinks = groupedBy(to, inStart);
    reverse = new int[links.length];
    pairDirections(links);
    indexNodeAddresses(nodes, boxedNodes);
    indexLinkAddresses(nodes, links, boxedNodes);
  }

  /** Whether the wiring of the first nodes and links serves for the second too. */
  @SuppressWarnings("ReferenceEquality") // A short cut: snapshots share what did not change.
  static boolean same(Node[] nodes, Node[] newNodes, Link[] links, Link[] newLinks) {
    if (nodes.length != newNodes.length || links.length != newLinks.length) {
      return false;
    }
    for (int i = 0; i < nodes.length; i++) {
      if (nodes[i] != newNodes[i] && !identity(nodes[i]).equals(identity(newNodes[i]))) {
        return false;
      }
    }
    for (int i = 0; i < links.length; i++) {
      if (links[i] != newLinks[i] && !identity(links[i]).equals(identity(newLinks[i]))) {
        return false;
      }
    }
    return true;
  }

  Aliases withoutNamesInUse(Aliases aliases) {
    var nodes = new HashMap<>(aliases.nodes());
    var links = new HashMap<>(aliases.links());
    nodes.keySet().removeIf(nodeByName::containsKey);
    links.keySet().removeIf(linkById::containsKey);
    return new Aliases(nodes, links);
  }

  private static List<?> identity(Node node) {
    return Arrays.asList(
        node.name(), node.kind(), node.routerId(), node.routerIdV6(), otherAddresses(node));
  }

  private static List<?> identity(Link link) {
    return Arrays.asList(
        link.id(),
        link.from(),
        link.to(),
        link.localAddress(),
        link.remoteAddress(),
        link.localAddressV6(),
        link.remoteAddressV6(),
        link.localId(),
        link.remoteId());
  }

  private static List<InetAddress> otherAddresses(Node node) {
    var addresses = new ArrayList<>(node.addresses());
    for (PrefixSid sid : node.prefixSids()) {
      Prefix prefix = sid.prefix();
      if (prefix != null && prefix.isHost() && sid.kind() != PrefixSid.Kind.ANYCAST) {
        addresses.add(prefix.address());
      }
    }
    // Junos names the endpoint of an SRv6 policy by its End SID.
    node.srv6Sids().forEach(sid -> addresses.add(sid.address()));
    return addresses;
  }

  private int end(Link link, String name) {
    Integer node = nodeByName.get(name);
    if (node == null) {
      throw new IllegalArgumentException(
          "link '" + link.id() + "' names the unknown node '" + name + "'");
    }
    return node;
  }

  /** A counting sort of link indexes by one of their ends; fills in where each node's begin. */
  private static int[] groupedBy(int[] end, int[] start) {
    for (int node : end) {
      start[node + 1]++;
    }
    for (int node = 1; node < start.length; node++) {
      start[node] += start[node - 1];
    }
    int[] next = start.clone();
    int[] grouped = new int[end.length];
    for (int link = 0; link < end.length; link++) {
      grouped[next[end[link]]++] = link;
    }
    return grouped;
  }

  private void pairDirections(Link[] links) {
    Arrays.fill(reverse, Topology.NONE);
    for (int needed = 1; needed >= 0; needed--) {
      for (int link = 0; link < links.length; link++) {
        if (reverse[link] == Topology.NONE) {
          pair(links, link, needed);
        }
      }
    }
  }

  private void pair(Link[] links, int link, int neededEvidence) {
    int near = from[link];
    int far = to[link];
    // Look from the end with fewer links, so that a hub costs no more than its degree.
    boolean atFar = outStart[far + 1] - outStart[far] <= inStart[near + 1] - inStart[near];
    int[] candidates = atFar ? outLinks : inLinks;
    int end = atFar ? outStart[far + 1] : inStart[near + 1];
    for (int i = atFar ? outStart[far] : inStart[near]; i < end; i++) {
      int back = candidates[i];
      if (back != link
          && from[back] == far
          && to[back] == near
          && reverse[back] == Topology.NONE
          && evidence(links[link], links[back]) >= neededEvidence) {
        reverse[link] = back;
        reverse[back] = link;
        return;
      }
    }
  }

  /** Positive if the two mirror each other, negative if they cannot, 0 if nothing tells. */
  private static int evidence(Link a, Link b) {
    int addresses =
        compare(a.localAddress(), b.remoteAddress()) + compare(a.remoteAddress(), b.localAddress());
    if (addresses == 0) {
      addresses =
          compare(a.localAddressV6(), b.remoteAddressV6())
              + compare(a.remoteAddressV6(), b.localAddressV6());
    }
    int ids = compare(a.localId(), b.remoteId()) + compare(a.remoteId(), b.localId());
    // Parallel unnumbered links may all borrow one address; then only their indexes differ.
    return ids < 0 ? ids : addresses != 0 ? addresses : ids;
  }

  private static int compare(@Nullable InetAddress a, @Nullable InetAddress b) {
    return a == null || b == null ? 0 : a.equals(b) ? 1 : -2;
  }

  private static int compare(long a, long b) {
    return a == 0 || b == 0 ? 0 : a == b ? 1 : -2;
  }

  private void indexNodeAddresses(Node[] nodes, Integer[] boxed) {
    for (int i = 0; i < nodes.length; i++) {
      // An OSPF pseudonode carries the router ID of its designated router.
      if (!nodes[i].isPseudonode()) {
        index(nodeByAddress, nodes[i].routerId(), boxed[i]);
        index(nodeByAddress, nodes[i].routerIdV6(), boxed[i]);
      }
    }
    for (int i = 0; i < nodes.length; i++) {
      for (InetAddress address : otherAddresses(nodes[i])) {
        index(nodeByAddress, address, boxed[i]);
      }
    }
  }

  private void indexLinkAddresses(Node[] nodes, Link[] links, Integer[] boxedNodes) {
    for (int i = 0; i < links.length; i++) {
      Link link = links[i];
      Integer boxed = i;
      if (!nodes[from[i]].isPseudonode()) {
        index(linkByLocalAddress, link.localAddress(), boxed);
        index(linkByLocalAddress, link.localAddressV6(), boxed);
        index(nodeByAddress, link.localAddress(), boxedNodes[from[i]]);
        index(nodeByAddress, link.localAddressV6(), boxedNodes[from[i]]);
      }
      if (!nodes[to[i]].isPseudonode()) {
        index(linkByRemoteAddress, link.remoteAddress(), boxed);
        index(linkByRemoteAddress, link.remoteAddressV6(), boxed);
        index(nodeByAddress, link.remoteAddress(), boxedNodes[to[i]]);
        index(nodeByAddress, link.remoteAddressV6(), boxedNodes[to[i]]);
      }
      // OSPF omits the remote address of a link without TE, and a pseudonode's links have none.
      if (reverse[i] != Topology.NONE && !nodes[from[i]].isPseudonode()) {
        index(linkByRemoteAddress, link.localAddress(), reverse[i]);
        index(linkByRemoteAddress, link.localAddressV6(), reverse[i]);
      }
    }
  }

  private static void index(
      Map<InetAddress, Integer> map, @Nullable InetAddress address, Integer value) {
    if (address != null && !(address instanceof Inet6Address && address.isLinkLocalAddress())) {
      map.putIfAbsent(address, value);
    }
  }
}
