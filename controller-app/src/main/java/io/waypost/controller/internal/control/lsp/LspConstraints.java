package io.waypost.controller.internal.control.lsp;

import io.waypost.controller.internal.control.router.PolicyAttributes;
import io.waypost.controller.internal.control.router.Priorities;
import io.waypost.engine.path.PathRequest;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * All that an LSP's path must do, whether a tunnel, a report or a request says so.
 *
 * @param pinned it leaves a working path only when preempted
 * @param tearDown no path rather than one that breaks a constraint
 * @param anyAlgorithm algorithm 0 rather than no path
 * @param caveat what it asks for that is left out, such as a profile that does not exist
 * @param objection why no path can be computed at all, such as a class type that is not configured
 */
public record LspConstraints(
    PathRequest request,
    Priorities priorities,
    int classType,
    PolicyAttributes policy,
    List<Membership> groups,
    boolean pinned,
    boolean tearDown,
    boolean anyAlgorithm,
    @Nullable String caveat,
    @Nullable String objection,
    @Nullable GivenRoute given) {
  public long bps() {
    return request.bandwidthBps();
  }

  public Membership.@Nullable Unit unit() {
    for (Membership group : groups) {
      if (group instanceof Membership.Unit unit) {
        return unit;
      }
    }
    return null;
  }

  /** Whether both give a router the same attributes, apart from the path. */
  public boolean signalsLike(LspConstraints other) {
    return bps() == other.bps()
        && priorities.equals(other.priorities)
        && classType == other.classType
        && policy.equals(other.policy);
  }

  /** Never worse than the setup priority, or two LSPs could preempt each other for ever. */
  static int holdOf(Priorities priorities) {
    return Math.min(priorities.hold(), priorities.setup());
  }
}
