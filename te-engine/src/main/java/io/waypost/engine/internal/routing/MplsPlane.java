package io.waypost.engine.internal.routing;

import static java.util.Objects.requireNonNull;

import io.waypost.engine.path.Protection;
import io.waypost.engine.topology.AddressFamily;
import io.waypost.engine.topology.AdjacencySid;
import io.waypost.engine.topology.Link;
import io.waypost.engine.topology.Node;
import io.waypost.engine.topology.PeerSid;
import io.waypost.engine.topology.PrefixSid;
import io.waypost.engine.topology.Topology;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** The labels of SR-MPLS. */
public final class MplsPlane implements Plane {
  private static final Topology.Memo<Map<Integer, MplsPlane>> MEMO =
      (topology, earlier) -> new ConcurrentHashMap<>();

  private final Topology topology;
  private final AddressFamily family;
  private final Igp igp;
  private final PrefixSids sids;
  private final @Nullable PrefixSid[] nodeSids;
  private final boolean[] sound;

  private MplsPlane(Topology topology, AddressFamily family, int algorithm) {
    this.topology = topology;
    this.family = family;
    igp = Igp.of(topology, family, algorithm);
    sids = PrefixSids.of(topology);
    NodeSids best = sids.nodeSids(family, algorithm);
    nodeSids = best.byNode;
    sound = best.sound;
  }

  public static MplsPlane of(Topology topology, AddressFamily family, int algorithm) {
    Map<Integer, MplsPlane> planes = topology.get(MEMO);
    int key = Igp.key(family, algorithm);
    MplsPlane plane = planes.get(key);
    return plane != null
        ? plane
        : planes.computeIfAbsent(key, unused -> new MplsPlane(topology, family, algorithm));
  }

  public AddressFamily family() {
    return family;
  }

  @Override
  public Igp igp() {
    return igp;
  }

  @Override
  public boolean hasNodeSid(int node, int segmentsAfter) {
    return nodeSids[node] != null;
  }

  @Override
  public boolean starts(int node, int target) {
    PrefixSid sid = sidHeardBy(node, target);
    return sid != null && sids.label(node, sid, target) != Link.UNKNOWN;
  }

  @Override
  public boolean passes(int node, int target) {
    PrefixSid sid = sidHeardBy(node, target);
    return sid != null
        && sids.passes(node, sid)
        && (sound[target] || sids.isOnlyMeaning(node, sid, target));
  }

  @Override
  public boolean worksWherever(int node, int other) {
    return sound[node] && igp.isSingleArea() && sid(other).kind() != PrefixSid.Kind.MAPPED;
  }

  @Override
  public boolean hasLinkSid(int link, int onward, Protection protection, int segmentsAfter) {
    return linkLabel(link, onward, protection) != Link.UNKNOWN;
  }

  @Override
  public boolean routesToLinkSids() {
    return false;
  }

  /** The label that a router reads as a node's SID. */
  public int nodeLabel(int reader, int target) {
    return sids.label(reader, requireNonNull(sidHeardBy(reader, target)), target);
  }

  /** A border router may have a SID for each of its IGP instances or areas. */
  private @Nullable PrefixSid sidHeardBy(int reader, int target) {
    PrefixSid best = nodeSids[target];
    if (best == null || !NodeSids.isScoped(best)) {
      return best;
    }
    Node owner = topology.node(target);
    return owner.prefixSids().stream()
        .filter(
            sid ->
                NodeSids.standsFor(owner, sid, sids, family, best.algorithm())
                    && igp.hears(reader, sid.areas())
                    && sids.heardBy(reader, sid.index()).stream()
                        .anyMatch(claim -> claim.owners().contains(target)))
        .findFirst()
        .orElse(null);
  }

  /** The best label that crosses this link and no other, or {@link Link#UNKNOWN}. */
  public int linkLabel(int index, int onward, Protection protection) {
    Link link = topology.link(index);
    String neighbor = onward == Topology.NONE ? null : topology.link(onward).to();
    int best = Link.UNKNOWN;
    int bestRank = Integer.MAX_VALUE;
    for (AdjacencySid sid : link.adjacencySids()) {
      int rank = Plane.rank(sid.isProtected(), protection);
      if (rank >= 0
          && rank < bestRank
          && suits(link, sid)
          && (neighbor == null || neighbor.equals(sid.lanNeighbor()))
          && (!sid.set() || isAlone(index, sid.label()))) {
        best = sid.label();
        bestRank = rank;
      }
    }
    for (PeerSid sid : link.peerSids()) {
      if ((best == Link.UNKNOWN || sid.kind() == PeerSid.Kind.NODE)
          && isAlone(index, sid.label())) {
        best = sid.label();
      }
    }
    return best;
  }

  /**
   * Whether a SID is of this family. Another's serves only on a link that has none of this family,
   * and no address of the other.
   */
  public boolean suits(Link link, AdjacencySid sid) {
    return sid.family() == family
        || (Igp.hasAddress(link, family)
            && !Igp.hasAddress(link, sid.family())
            && link.adjacencySids().stream()
                .noneMatch(
                    own ->
                        own.family() == family
                            && Objects.equals(own.lanNeighbor(), sid.lanNeighbor())));
  }

  private boolean isAlone(int link, int label) {
    return Arrays.stream(LocalLabels.of(topology).links(topology.from(link), label))
        .noneMatch(other -> other != link && topology.link(other).up());
  }

  private PrefixSid sid(int node) {
    return requireNonNull(nodeSids[node]);
  }
}
