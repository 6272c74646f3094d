package io.waypost.controller.internal.control.group;

import io.waypost.controller.internal.control.lsp.LspView;
import io.waypost.controller.internal.control.lsp.Membership;
import io.waypost.engine.group.Sharing;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How far a group's members keep apart, as any thread may see it.
 *
 * @param members their {@link LspView#key}s
 * @param reason in words, unless it is disjoint
 */
public record GroupStatus(
    String name,
    Membership.Separation separation,
    State state,
    List<String> members,
    Sharing shared,
    @Nullable String reason) {
  /** Any state but DISJOINT is shown as a flag. */
  public enum State {
    DISJOINT,
    /** Members that have a path share something, or their delays differ too much. */
    SHARED,
    /** Some member has no path. */
    INCOMPLETE
  }
}
