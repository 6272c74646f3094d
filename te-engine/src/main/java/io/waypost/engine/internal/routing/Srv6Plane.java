package io.waypost.engine.internal.routing;

import static java.util.Objects.requireNonNull;

import io.waypost.engine.path.Protection;
import io.waypost.engine.topology.Srv6Sid;
import io.waypost.engine.topology.Topology;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** The End and End.X SIDs of one algorithm. */
public final class Srv6Plane implements Plane {
  private static final Topology.Memo<Map<Integer, Srv6Plane>> MEMO =
      (topology, earlier) -> new ConcurrentHashMap<>();

  private final Topology topology;
  private final int algorithm;
  private final Igp igp;
  private final Srv6Sids sids;
  private final @Nullable Srv6Sid[] endSids;
  private final int slotsPerContainer;

  private Srv6Plane(Topology topology, int algorithm) {
    this.topology = topology;
    this.algorithm = algorithm;
    igp = Igp.ofLocators(topology, algorithm);
    sids = Srv6Sids.of(topology);
    endSids = new Srv6Sid[topology.nodeCount()];
    int slots = 1;
    for (int node = 0; node < endSids.length; node++) {
      Srv6Sid best = null;
      for (Srv6Sid sid : topology.node(node).srv6Sids()) {
        if (MicroSids.isEnd(sid)
            && isUsable(node, sid)
            && (best == null || MicroSids.slots(sid) > MicroSids.slots(best))) {
          best = sid;
          slots = Math.max(slots, MicroSids.slots(sid));
        }
      }
      endSids[node] = best;
    }
    slotsPerContainer = slots;
  }

  public static Srv6Plane of(Topology topology, int algorithm) {
    return topology
        .get(MEMO)
        .computeIfAbsent(algorithm, unused -> new Srv6Plane(topology, algorithm));
  }

  /** The most segments that one address can hold; 1 without micro-SIDs. */
  public int slotsPerContainer() {
    return slotsPerContainer;
  }

  @Override
  public Igp igp() {
    return igp;
  }

  @Override
  public boolean hasNodeSid(int node, int segmentsAfter) {
    return endSids[node] != null && readsSoDeep(node, segmentsAfter);
  }

  @Override
  public boolean starts(int node, int target) {
    return true;
  }

  @Override
  public boolean passes(int node, int target) {
    return true;
  }

  @Override
  public boolean worksWherever(int node, int other) {
    return igp.isSingleArea();
  }

  @Override
  public boolean hasLinkSid(int link, int onward, Protection protection, int segmentsAfter) {
    return endX(link, onward, protection) != null
        && readsSoDeep(topology.from(link), segmentsAfter);
  }

  @Override
  public boolean routesToLinkSids() {
    return true;
  }

  public Srv6Sid end(int node) {
    return requireNonNull(endSids[node]);
  }

  /** The best End.X SID of a link, or null. */
  public @Nullable Srv6Sid endX(int link, int onward, Protection protection) {
    String neighbor = onward == Topology.NONE ? null : topology.link(onward).to();
    Srv6Sid best = null;
    int bestRank = Integer.MAX_VALUE;
    for (Srv6Sid sid : topology.link(link).endXSids()) {
      int rank = 2 * Plane.rank(sid.isProtected(), protection) + (MicroSids.slots(sid) > 1 ? 0 : 1);
      if (rank >= 0
          && rank < bestRank
          && isUsable(topology.from(link), sid)
          && (neighbor == null || neighbor.equals(sid.lanNeighbor()))
          && sids.at(sid.address()).size() == 1) {
        best = sid;
        bestRank = rank;
      }
    }
    return best;
  }

  private boolean isUsable(int node, Srv6Sid sid) {
    return sid.algorithm() == algorithm && sids.leadsOnlyTo(node, sid);
  }

  /** With micro-SIDs the depth depends on the packing, so only the verifier can judge it. */
  private boolean readsSoDeep(int node, int segmentsAfter) {
    int limit = topology.node(node).srv6Msd().maxSegmentsLeft();
    return slotsPerContainer > 1 || limit < 0 || segmentsAfter <= limit;
  }
}
