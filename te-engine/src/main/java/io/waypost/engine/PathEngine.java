package io.waypost.engine;

import io.waypost.engine.group.GroupRequest;
import io.waypost.engine.group.GroupResult;
import io.waypost.engine.internal.diverse.GroupPlanner;
import io.waypost.engine.internal.search.Planner;
import io.waypost.engine.internal.search.RequestCheck;
import io.waypost.engine.path.Overlay;
import io.waypost.engine.path.PathRequest;
import io.waypost.engine.path.PathResult;
import io.waypost.engine.path.Reason;
import io.waypost.engine.topology.Topology;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/** Computes paths. Thread-safe and stateless: what it learns is kept with the snapshot. */
public final class PathEngine {
  /** The best path in an empty network. */
  public PathResult compute(Topology topology, PathRequest request) {
    return compute(topology, request, Overlay.idle(topology));
  }

  /** The best path. Exclusions that name nothing in the snapshot are ignored. */
  public PathResult compute(Topology topology, PathRequest request, Overlay overlay) {
    return Planner.plan(topology, request, overlay);
  }

  /** The best set of paths in an empty network. */
  public GroupResult compute(Topology topology, GroupRequest request) {
    return compute(topology, request, Overlay.idle(topology));
  }

  public GroupResult compute(Topology topology, GroupRequest request, Overlay overlay) {
    return compute(topology, request, Collections.nCopies(request.members().size(), overlay));
  }

  /**
   * The best set of paths, each member seeing the network through its own overlay. Fixed members
   * count as reserved already. Members that share a link must fit in the most that any of them
   * sees.
   */
  public GroupResult compute(Topology topology, GroupRequest request, List<Overlay> overlays) {
    if (overlays.size() != request.members().size()) {
      throw new IllegalArgumentException(
          request.members().size() + " members need as many overlays, not " + overlays.size());
    }
    return GroupPlanner.plan(topology, request, overlays);
  }

  /** What is wrong with a request as a person typed it, such as an unknown excluded node. */
  public Optional<Reason> validate(Topology topology, PathRequest request) {
    return RequestCheck.mistake(topology, request);
  }
}
