package io.waypost.engine.internal.trace;

import io.waypost.engine.internal.routing.Igp;
import io.waypost.engine.internal.routing.LocalLabels;
import io.waypost.engine.internal.routing.PrefixSids;
import io.waypost.engine.path.PathType;
import io.waypost.engine.path.Reason;
import io.waypost.engine.path.Segment;
import io.waypost.engine.path.Trace;
import io.waypost.engine.topology.AdjacencySid;
import io.waypost.engine.topology.Link;
import io.waypost.engine.topology.Node;
import io.waypost.engine.topology.Prefix;
import io.waypost.engine.topology.PrefixSid;
import io.waypost.engine.topology.Topology;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads an MPLS label stack as each router on the way would. */
public final class LabelTracer {
  private static final int IPV4_EXPLICIT_NULL = 0;
  private static final int IPV6_EXPLICIT_NULL = 2;

  private static final int MAX_EXPANSIONS = 64;

  private final Topology topology;
  private final LocalLabels localLabels;
  private final Journey journey;
  private int expansions;

  private LabelTracer(Topology topology, int headEnd) {
    this.topology = topology;
    localLabels = LocalLabels.of(topology);
    journey = new Journey(topology, PathType.SR_MPLS, headEnd);
  }

  public static Trace trace(Topology topology, int headEnd, List<Integer> labels) {
    var tracer = new LabelTracer(topology, headEnd);
    for (int label : labels) {
      Reason reason =
          label == IPV4_EXPLICIT_NULL || label == IPV6_EXPLICIT_NULL ? null : tracer.read(label);
      if (reason != null) {
        return new Trace.Broken(reason);
      }
    }
    return tracer.journey.finish(List.of());
  }

  private @Nullable Reason read(int label) {
    if (journey.isScattered() && !meansTheSameToAll(label)) {
      return new Reason(
          Reason.Code.NO_SID,
          "label "
              + label
              + " does not mean the same to every router at which the segment before it ends");
    }
    int[] links = localLabels.links(journey.at(), label);
    if (links.length > 0) {
      return cross(links, label);
    }
    Map<Integer, List<Integer>> bindings = topology.node(journey.at()).bindings();
    List<Integer> bound = bindings.isEmpty() ? null : bindings.get(label);
    return bound == null ? route(label) : expand(label, bound);
  }

  private @Nullable Reason expand(int label, List<Integer> bound) {
    String node = journey.here();
    if (++expansions > MAX_EXPANSIONS) {
      return new Reason(
          Reason.Code.ROUTE, "binding SID " + label + " of " + node + " leads round in a circle");
    }
    int first = journey.segmentCount();
    for (int inner : bound) {
      Reason reason = read(inner);
      if (reason != null) {
        return reason;
      }
    }
    journey.add(new Segment.Binding(node, label, journey.takeSegmentsFrom(first)));
    return null;
  }

  private boolean meansTheSameToAll(int label) {
    PrefixSids sids = PrefixSids.of(topology);
    List<PrefixSids.Claim> meanings = sids.meanings(journey.at(), label);
    return journey.allAt().stream()
        .allMatch(
            node ->
                localLabels.links(node, label).length == 0
                    && sids.meanings(node, label).equals(meanings));
  }

  private @Nullable Reason cross(int[] links, int label) {
    Reason down = journey.cross(links);
    if (down != null) {
      return down;
    }
    Link link = topology.link(links[0]);
    List<String> live =
        links.length == 1
            ? List.of(link.id())
            : Arrays.stream(links).mapToObj(topology::link).filter(Link::up).map(Link::id).toList();
    if (!link.peerSids().isEmpty()) {
      journey.add(new Segment.ToPeer(journey.here(), live, label));
    } else if (topology.node(journey.at()).isPseudonode()) {
      String neighbor =
          link.adjacencySids().stream()
              .filter(sid -> sid.label() == label)
              .findFirst()
              .map(AdjacencySid::lanNeighbor)
              .orElse(null);
      journey.add(new Segment.Adjacency(live.get(0), neighbor, label));
      return journey.leaveLan(neighbor);
    } else if (links.length == 1) {
      journey.add(localLabels.segment(links[0], label));
    } else {
      journey.add(
          live.size() > 1
              ? new Segment.AdjacencySet(live, label)
              : new Segment.Adjacency(live.get(0), null, label));
    }
    return null;
  }

  private @Nullable Reason route(int label) {
    PrefixSids sids = PrefixSids.of(topology);
    List<PrefixSids.Claim> claims = sids.meanings(journey.at(), label);
    if (claims.isEmpty()) {
      return new Reason(Reason.Code.NO_SID, journey.here() + " has no SID with label " + label);
    }
    if (claims.size() > 1) {
      journey.markUncertain();
    }
    PrefixSid sid = claims.get(0).sid();
    Reason reason =
        journey.route(
            Igp.of(topology, sid.family(), sid.algorithm()),
            sid.algorithm(),
            claims.get(0).origins(),
            node -> sids.passes(node, sid) ? null : dead(node, sid));
    Prefix prefix = sid.prefix();
    journey.add(
        prefix != null && sids.isAnycast(sid)
            ? new Segment.ToAnycast(prefix, journey.here(), sid.algorithm(), label)
            : new Segment.ToNode(
                journey.here(), prefix == null ? null : prefix.address(), sid.algorithm(), label));
    return reason;
  }

  private Reason dead(int index, PrefixSid sid) {
    Node node = topology.node(index);
    return new Reason(
        Reason.Code.NO_SID,
        "SID index "
            + sid.index()
            + " is dead at "
            + node.name()
            + (node.srgb().isEmpty()
                ? ", which does not run segment routing"
                : ", whose SRGB is too small"));
  }
}
