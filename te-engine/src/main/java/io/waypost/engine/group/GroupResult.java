package io.waypost.engine.group;

import io.waypost.engine.path.Path;
import io.waypost.engine.path.Reason;
import java.util.List;

/** The answer to a {@link GroupRequest}. */
public sealed interface GroupResult {
  /** True if the answer is proven, false if the time limit cut the search short. */
  boolean optimal();

  /**
   * A path for each member, in order. Against a strict rule, something is shared only between
   * members that are fixed or take their shortest path first.
   */
  record Found(List<Path> paths, Sharing shared, boolean optimal) implements GroupResult {
    public Found {
      paths = List.copyOf(paths);
    }

    public boolean disjoint() {
      return shared.isEmpty();
    }
  }

  /** There is no such set, or none was found in time. */
  record NoPath(Reason reason, boolean optimal) implements GroupResult {}
}
