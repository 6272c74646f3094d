package io.waypost.controller.internal.control.profile;

import io.waypost.controller.internal.control.lsp.GivenRoute;
import io.waypost.controller.internal.control.lsp.Lsp;
import io.waypost.controller.internal.control.lsp.LspConstraints;
import io.waypost.controller.internal.control.lsp.Routes;
import io.waypost.engine.path.Hop;
import io.waypost.engine.path.Path;
import io.waypost.engine.path.PathRequest;
import io.waypost.engine.path.Segment;
import io.waypost.engine.path.Trace;
import io.waypost.engine.topology.Topology;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds where an LSP is to lead when its endpoint does not say . */
final class PathEnds {

  /**
   * A colour-only policy leads to the end of its list. So does an egress-peering policy whose
   * endpoint is the border router, which then becomes a waypoint.
   */
  static PathRequest resolve(Lsp lsp, LspConstraints own, Topology topology) {
    PathRequest request = own.request();
    GivenRoute given = own.given();
    if (lsp.desired() != null && (given == null || !given.only())) {
      return request;
    }
    Path path =
        given == null
            ? lsp.path()
            : Routes.trace(topology, topology.nodeIndex(request.source()), given.route(), null)
                    instanceof Trace.Forwarded forwarded
                ? forwarded.path()
                : null;
    if (Routes.isNullEndpoint(request.destination())) {
      String end = path != null ? path.destination() : lastKnown(lsp);
      return end == null ? request : request.toBuilder().destination(end).build();
    }
    String peer =
        path != null
            ? peerBeyond(request.destination(), path, topology)
            : earlierPeer(lsp, request);
    return peer == null
        ? request
        : request.toBuilder()
            .destination(peer)
            .via(Stream.concat(request.via().stream(), Stream.of(borderOf(request))).toList())
            .build();
  }

  static @Nullable String lastKnown(Lsp lsp) {
    LspConstraints earlier = lsp.plan().constraints();
    Path path = lsp.path();
    return earlier != null
        ? earlier.request().destination()
        : path == null ? null : path.destination();
  }

  private static @Nullable String peerBeyond(String border, Path path, Topology topology) {
    List<Segment> segments = path.segments();
    return !segments.isEmpty()
            && segments.get(segments.size() - 1) instanceof Segment.ToPeer last
            && topology.from(path.linkIndex(path.linkCount() - 1)) == topology.nodeIndex(border)
        ? last.peer()
        : null;
  }

  /** While its route is broken or torn down, it keeps the peer that it had. */
  private static @Nullable String earlierPeer(Lsp lsp, PathRequest request) {
    LspConstraints earlier = lsp.plan().constraints();
    return earlier != null
            && earlier.request().via().size() > request.via().size()
            && earlier.request().via().contains(borderOf(request))
        ? earlier.request().destination()
        : null;
  }

  private static Hop borderOf(PathRequest request) {
    return new Hop.AtNode(request.destination(), true);
  }
}
