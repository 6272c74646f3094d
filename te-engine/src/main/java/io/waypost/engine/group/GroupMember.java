package io.waypost.engine.group;

import io.waypost.engine.path.Path;
import io.waypost.engine.path.PathRequest;
import org.jspecify.annotations.Nullable;

/**
 * One path of a group.
 *
 * @param fixed its path, traced on the same snapshot, if it cannot be moved
 * @param shortestFirst it takes a best path of its own, whatever that costs the others (the P flag
 *     of RFC 8800)
 */
public record GroupMember(PathRequest request, @Nullable Path fixed, boolean shortestFirst) {
  public static GroupMember of(PathRequest request) {
    return new GroupMember(request, null, false);
  }

  /** A member that stays where it is. */
  public static GroupMember fixedAt(Path path) {
    return new GroupMember(
        PathRequest.builder(path.source(), path.destination()).build(), path, false);
  }
}
