package io.waypost.controller.internal.control.lsp;

import io.waypost.controller.internal.control.router.Route;
import io.waypost.engine.Forwarding;
import io.waypost.engine.path.Overlay;
import io.waypost.engine.path.Path;
import io.waypost.engine.path.PathRequest;
import io.waypost.engine.path.PathResult;
import io.waypost.engine.path.Reason;
import io.waypost.engine.path.Trace;
import io.waypost.engine.topology.Topology;

/**
 * A segment list that is explicit or stitched, and is used if it meets the request.
 *
 * @param only false if it is used only where no list can be computed
 */
public record GivenRoute(Route route, boolean only) {
  /** Where the list leads, if it meets the request and fits. */
  public PathResult validate(Topology topology, PathRequest request, Overlay overlay) {
    Trace trace = Routes.trace(topology, topology.nodeIndex(request.source()), route, null);
    if (trace instanceof Trace.Broken broken) {
      return new PathResult.NoPath(broken.reason(), true);
    }
    Path path = ((Trace.Forwarded) trace).path();
    return Forwarding.check(topology, path, request, overlay)
        .filter(reason -> reason.code() != Reason.Code.OVERLOAD)
        .<PathResult>map(reason -> new PathResult.NoPath(reason, true))
        .orElse(new PathResult.Found(path, true));
  }
}
