package io.waypost.engine;

import io.waypost.engine.group.Diversity;
import io.waypost.engine.group.Sharing;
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
@SuppressWarnings("DoNotCallSuggester")
public final class Forwarding {
  private Forwarding() {}

  /** Where an MPLS label stack, top first, takes traffic from a head-end. */
  public static Trace ofLabels(Topology topology, int headEnd, List<Integer> labels) {
    throw new UnsupportedOperationException("not built yet");
  }

  /** Where SRv6 SIDs or micro-SID containers, first to last, take traffic from a head-end. */
  public static Trace ofSrv6Sids(Topology topology, int headEnd, List<InetAddress> sids) {
    throw new UnsupportedOperationException("not built yet");
  }

  /**
   * The route of an RSVP-TE ERO or RRO. Hops that repeat the node just reached are skipped, and a
   * loose hop is reached by one shortest IGP path.
   */
  public static Trace ofHops(Topology topology, int headEnd, List<Hop> hops) {
    throw new UnsupportedOperationException("not built yet");
  }

  /** The RSVP-TE path over exactly these links. */
  public static Trace ofLinks(Topology topology, int... links) {
    throw new UnsupportedOperationException("not built yet");
  }

  /** The first constraint of a request that a path, traced on this snapshot, breaks. */
  public static Optional<Reason> check(
      Topology topology, Path path, PathRequest request, Overlay overlay) {
    throw new UnsupportedOperationException("not built yet");
  }

  /** What paths, traced on this snapshot, share against a diversity. */
  public static Sharing shared(Topology topology, List<Path> paths, Diversity diversity) {
    throw new UnsupportedOperationException("not built yet");
  }
}
