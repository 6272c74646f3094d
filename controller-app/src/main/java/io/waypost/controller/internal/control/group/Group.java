package io.waypost.controller.internal.control.group;

import io.waypost.controller.internal.control.intent.IntentKind;
import io.waypost.controller.internal.control.lsp.Membership;
import io.waypost.engine.group.Diversity;
import io.waypost.engine.group.GroupRequest;
import io.waypost.engine.path.Bounds;
import org.jspecify.annotations.Nullable;

/**
 * A named group that tunnels join.
 *
 * @param strict no path rather than a shared one
 */
public record Group(
    Diversity diversity,
    boolean strict,
    GroupRequest.Minimize minimize,
    @Nullable Long maxDelayDifferenceUs) {
  public static final IntentKind<Group> KIND = new IntentKind<>("group", Group.class);
  public static final int MAX_TUNNELS = 4;

  public Membership.Separation separation(boolean sharesBandwidth) {
    return new Membership.Separation(
        diversity,
        strict,
        sharesBandwidth,
        minimize,
        maxDelayDifferenceUs == null ? Bounds.UNBOUNDED : maxDelayDifferenceUs);
  }
}
