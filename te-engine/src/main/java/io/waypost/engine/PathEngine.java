package io.waypost.engine;

import io.waypost.engine.group.GroupRequest;
import io.waypost.engine.group.GroupResult;
import io.waypost.engine.path.Overlay;
import io.waypost.engine.path.PathRequest;
import io.waypost.engine.path.PathResult;
import io.waypost.engine.path.Reason;
import io.waypost.engine.topology.Topology;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/** Computes paths. Thread-safe and stateless: what it learns is kept with the snapshot. */
@SuppressWarnings("DoNotCallSuggester")
public final class PathEngine {
  /** The best path in an empty network. */
  public PathResult compute(Topology topology, PathRequest request) {
    return compute(topology, request, Overlay.idle(topology));
  }

  /** The best path. Exclusions that name nothing in the snapshot are ignored. */
  public PathResult compute(Topology topology, PathRequest request, Overlay overlay) {
    throw new UnsupportedOperationException("not built yet");
  }

  /** The best set of paths in an empty network. */
  public GroupResult compute(Topology topology, GroupRequest request) {
    return compute(topology, request, Overlay.idle(topology));
  }

  public GroupResult compute(Topology topology, GroupRequest request, Overlay overlay) {
    return compute(topology, request, Collections.nCopies(request.members().size(), overlay));
  }

  /** The best set of paths, each member seeing the network through its own overlay. */
  public GroupResult compute(Topology topology, GroupRequest request, List<Overlay> overlays) {
    throw new UnsupportedOperationException("not built yet");
  }

  /** What is wrong with a request as a person typed it, such as an unknown excluded node. */
  public Optional<Reason> validate(Topology topology, PathRequest request) {
    throw new UnsupportedOperationException("not built yet");
  }
}
