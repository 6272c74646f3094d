package io.waypost.engine.internal.routing;

import static java.util.Objects.requireNonNull;

import io.waypost.engine.topology.Prefix;
import io.waypost.engine.topology.Srv6Locator;
import io.waypost.engine.topology.Srv6Sid;
import io.waypost.engine.topology.Topology;
import java.net.InetAddress;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The SRv6 SIDs of a snapshot by address. */
public final class Srv6Sids {
  private static final Topology.Memo<Srv6Sids> MEMO = (topology, earlier) -> new Srv6Sids(topology);

  private final Map<InetAddress, List<Holder>> byAddress = new HashMap<>();
  private final Set<Srv6Sid.Structure> microFormats = new LinkedHashSet<>();

  /** By locator, the nodes that have it and that a link leads to. */
  private final Map<Prefix, Set<Integer>> liveOwners = new HashMap<>();

  private final Topology topology;

  /**
   * A SID and where it is: on a link, or with {@link Topology#NONE} on the node itself.
   *
   * @param anycast another node has its locator too
   */
  public record Holder(Srv6Sid sid, Origin origin, int link, boolean anycast) {
    public int node() {
      return origin.node();
    }
  }

  private Srv6Sids(Topology topology) {
    this.topology = topology;
    for (int node = 0; node < topology.nodeCount(); node++) {
      for (Srv6Locator locator : topology.node(node).srv6Locators()) {
        if (!PrefixSids.isCutOff(topology, node)) {
          liveOwners.computeIfAbsent(locator.prefix(), unused -> new HashSet<>(2)).add(node);
        }
      }
    }
    for (int node = 0; node < topology.nodeCount(); node++) {
      for (Srv6Sid sid : topology.node(node).srv6Sids()) {
        add(sid, node, Topology.NONE);
      }
    }
    for (int link = 0; link < topology.linkCount(); link++) {
      for (Srv6Sid sid : topology.link(link).endXSids()) {
        add(sid, topology.from(link), link);
      }
    }
  }

  public static Srv6Sids of(Topology topology) {
    return topology.get(MEMO);
  }

  /** RFC 9352 section 7.2: a SID counts only under a locator of its own node and algorithm. */
  private void add(Srv6Sid sid, int node, int link) {
    Srv6Locator best = null;
    for (Srv6Locator locator : topology.node(node).srv6Locators()) {
      if (locator.algorithm() == sid.algorithm()
          && locator.prefix().contains(sid.address())
          && (best == null || locator.prefix().length() > best.prefix().length())) {
        best = locator;
      }
    }
    if (best != null) {
      byAddress
          .computeIfAbsent(sid.address(), address -> new ArrayList<>(1))
          .add(new Holder(sid, origin(node, best), link, isAnycast(node, best)));
      if (MicroSids.slots(sid) > 1) {
        microFormats.add(requireNonNull(sid.structure()));
      }
    }
  }

  public static Origin origin(int node, Srv6Locator locator) {
    return new Origin(node, locator.metric(), locator.areas());
  }

  private boolean isAnycast(int node, Srv6Locator locator) {
    Set<Integer> owners = liveOwners.getOrDefault(locator.prefix(), Set.of());
    return owners.size() > (owners.contains(node) ? 1 : 0);
  }

  /** Whether a SID of a node is routed, and to no other node. */
  boolean leadsOnlyTo(int node, Srv6Sid sid) {
    for (Holder holder : at(sid.address())) {
      if (holder.node() == node && holder.sid().algorithm() == sid.algorithm()) {
        return !holder.anycast();
      }
    }
    return false;
  }

  /** The locators of one algorithm that are a node's alone. */
  List<Origin> originsOf(int node, int algorithm) {
    return topology.node(node).srv6Locators().stream()
        .filter(locator -> locator.algorithm() == algorithm && !isAnycast(node, locator))
        .map(locator -> Origin.of(node, locator.areas()))
        .distinct()
        .toList();
  }

  public List<Holder> at(InetAddress address) {
    return byAddress.getOrDefault(address, List.of());
  }

  /** The structures of the SIDs that can share a container. */
  public Set<Srv6Sid.Structure> microFormats() {
    return microFormats;
  }
}
