package io.waypost.engine.internal.trace;

import io.waypost.engine.path.PathRequest;
import io.waypost.engine.path.PathType;
import io.waypost.engine.topology.Link;
import io.waypost.engine.topology.Node;
import io.waypost.engine.topology.Topology;

/** How many SIDs a head-end may impose for a request. */
public final class SidLimit {
  /** Stands for no limit: no MSD can be advertised above it. */
  public static final int NONE = 255;

  private SidLimit() {}

  /** The most labels, or SRv6 addresses, for traffic that leaves by a link. */
  public static int depth(Topology topology, PathRequest request, int firstLink) {
    Node headEnd = topology.node(topology.from(firstLink));
    int msd = request.msd() != Link.UNKNOWN ? request.msd() : headEnd.msd();
    int linkMsd = topology.link(firstLink).msd();
    if (request.type() == PathType.SRV6) {
      // RFC 9352 section 4.3: even with 0, one SID fits in the destination address.
      int encaps = headEnd.srv6Msd().maxEncaps();
      msd = request.msd() == Link.UNKNOWN && encaps >= 0 ? Math.max(1, encaps) : msd;
    } else if (linkMsd != Link.UNKNOWN) {
      // RFC 8491 section 4: the link's value takes precedence over the node's.
      msd = request.msd() == Link.UNKNOWN ? linkMsd : Math.min(msd, linkMsd);
    }
    return msd == Link.UNKNOWN ? NONE : Math.max(0, msd - request.reservedSids());
  }
}
