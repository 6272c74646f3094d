package io.waypost.engine.internal.routing;

import static java.util.Objects.requireNonNull;

import io.waypost.engine.topology.Node;
import io.waypost.engine.topology.Srv6Sid;
import io.waypost.engine.topology.Topology;
import java.net.InetAddress;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The SRv6 SIDs of a snapshot by address. */
public final class Srv6Sids {
  private static final Topology.Memo<Srv6Sids> MEMO = (topology, earlier) -> new Srv6Sids(topology);

  private final Map<InetAddress, List<Holder>> byAddress = new HashMap<>();
  private final Set<Srv6Sid.Structure> microFormats = new LinkedHashSet<>();

  /** A SID and where it is: on a link, or with {@link Topology#NONE} on the node itself. */
  public record Holder(Srv6Sid sid, int node, int link) {}

  private Srv6Sids(Topology topology) {
    for (int node = 0; node < topology.nodeCount(); node++) {
      for (Srv6Sid sid : topology.node(node).srv6Sids()) {
        add(topology, new Holder(sid, node, Topology.NONE));
      }
    }
    for (int link = 0; link < topology.linkCount(); link++) {
      for (Srv6Sid sid : topology.link(link).endXSids()) {
        add(topology, new Holder(sid, topology.from(link), link));
      }
    }
  }

  public static Srv6Sids of(Topology topology) {
    return topology.get(MEMO);
  }

  /** RFC 9352 section 7.2: a SID counts only under a locator of its own node and algorithm. */
  static boolean isRouted(Node node, Srv6Sid sid) {
    return node.srv6Locators().stream()
        .anyMatch(
            locator ->
                locator.algorithm() == sid.algorithm() && locator.prefix().contains(sid.address()));
  }

  private void add(Topology topology, Holder holder) {
    if (isRouted(topology.node(holder.node()), holder.sid())) {
      byAddress.computeIfAbsent(holder.sid().address(), address -> new ArrayList<>(1)).add(holder);
      if (MicroSids.slots(holder.sid()) > 1) {
        microFormats.add(requireNonNull(holder.sid().structure()));
      }
    }
  }

  public List<Holder> at(InetAddress address) {
    return byAddress.getOrDefault(address, List.of());
  }

  /** The structures of the SIDs that can share a container. */
  public Set<Srv6Sid.Structure> microFormats() {
    return microFormats;
  }
}
