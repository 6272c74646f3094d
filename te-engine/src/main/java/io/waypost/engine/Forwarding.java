package io.waypost.engine;

import io.waypost.engine.group.Diversity;
import io.waypost.engine.group.Sharing;
import io.waypost.engine.internal.diverse.Footprint;
import io.waypost.engine.internal.diverse.Resource;
import io.waypost.engine.internal.trace.HopTracer;
import io.waypost.engine.internal.trace.LabelTracer;
import io.waypost.engine.internal.trace.Srv6Tracer;
import io.waypost.engine.internal.trace.TracedPath;
import io.waypost.engine.internal.trace.Verifier;
import io.waypost.engine.internal.trace.Words;
import io.waypost.engine.path.Hop;
import io.waypost.engine.path.Overlay;
import io.waypost.engine.path.Path;
import io.waypost.engine.path.PathRequest;
import io.waypost.engine.path.Reason;
import io.waypost.engine.path.Trace;
import io.waypost.engine.topology.Topology;
import java.net.InetAddress;
import java.util.List;
import java.util.Optional;

/** Follows traffic hop by hop, as the routers would. Thread-safe. Nodes and links are indexes. */
public final class Forwarding {
  private Forwarding() {}

  /** Where an MPLS label stack, top first, takes traffic from a head-end. */
  public static Trace ofLabels(Topology topology, int headEnd, List<Integer> labels) {
    return LabelTracer.trace(topology, headEnd, labels);
  }

  /** Where SRv6 SIDs or micro-SID containers, first to last, take traffic from a head-end. */
  public static Trace ofSrv6Sids(Topology topology, int headEnd, List<InetAddress> sids) {
    return Srv6Tracer.trace(topology, headEnd, sids);
  }

  /**
   * The route of an RSVP-TE ERO or RRO. Hops that repeat the node just reached are skipped, and a
   * loose hop is reached by one shortest IGP path.
   */
  public static Trace ofHops(Topology topology, int headEnd, List<Hop> hops) {
    return HopTracer.trace(topology, headEnd, hops);
  }

  /** The RSVP-TE path over exactly these links. */
  public static Trace ofLinks(Topology topology, int... links) {
    return HopTracer.ofLinks(topology, links);
  }

  /**
   * The first constraint of a request that a path, traced on this snapshot, breaks. Last of all it
   * names a link that is being drained, which a computed path also crosses if nothing else is left.
   */
  public static Optional<Reason> check(
      Topology topology, Path path, PathRequest request, Overlay overlay) {
    Reason reason = Verifier.check(topology, TracedPath.of(path), request, overlay);
    for (int i = 0; reason == null && i < path.linkCount(); i++) {
      if (topology.link(path.linkIndex(i)).isDraining()) {
        reason =
            new Reason(
                Reason.Code.OVERLOAD,
                Words.link(topology, path.linkIndex(i)) + " is being drained");
      }
    }
    return Optional.ofNullable(reason);
  }

  /** What paths, traced on this snapshot, share against a diversity. */
  public static Sharing shared(Topology topology, List<Path> paths, Diversity diversity) {
    return Footprint.sharing(topology, paths, (i, j) -> Resource.kinds(diversity));
  }
}
