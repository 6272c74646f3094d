package io.waypost.controller.internal.control.router;

import java.net.InetAddress;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * All that a router has said of a point-to-multipoint LSP, its partial reports put together.
 *
 * @param srpId of the message that it answers, or 0
 * @param bandwidthBps {@link Constraints#NOT_GIVEN} if it has never named one
 */
public record TreeReport(
    long srpId,
    int plspId,
    String name,
    InetAddress root,
    boolean delegated,
    boolean created,
    boolean removed,
    List<TreeLeaf> leaves,
    long bandwidthBps,
    @Nullable Priorities priorities,
    @Nullable String error) {
  /** The same once we have given the delegation back. */
  public TreeReport undelegated() {
    return new TreeReport(
        srpId,
        plspId,
        name,
        root,
        false,
        created,
        removed,
        leaves,
        bandwidthBps,
        priorities,
        error);
  }

  public TreeReport asCreated() {
    return new TreeReport(
        srpId,
        plspId,
        name,
        root,
        delegated,
        true,
        removed,
        leaves,
        bandwidthBps,
        priorities,
        error);
  }

  public boolean isGoingUp() {
    return !removed && leaves.stream().anyMatch(leaf -> leaf.state() == TreeLeaf.State.GOING_UP);
  }
}
