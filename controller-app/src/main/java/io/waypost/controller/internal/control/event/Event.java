package io.waypost.controller.internal.control.event;

import io.waypost.engine.path.Path;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * One decision or observation of the control loop.
 *
 * @param cause why, in words
 * @param before the path until now, on a change of path
 * @param after the path from now on, or the one that the router refused
 * @param answer what the router said
 */
public record Event(
    Instant time,
    Type type,
    Subject subject,
    String cause,
    @Nullable Path before,
    @Nullable Path after,
    @Nullable String answer) {
  /** What kind of thing happened. */
  public enum Type {
    /** An LSP got, changed or lost its path, through our update, its router or the IGP. */
    PATH_CHANGED,
    /** The router refused an update or did not answer it. */
    ORDER_FAILED,
    NO_PATH,
    PREEMPTED,
    /** An LSP stays on a path that breaks a constraint or crosses a maintenance. */
    LSP_FLAGGED,
    LSP_REMOVED,
    TUNNEL_STATE,
    GROUP_STATE,
    TREE_STATE,
    /** A tree gained or lost links, or its bandwidth changed. */
    TREE_CHANGED,
    LINK_DOWN,
    LINK_UP,
    /** It is above the threshold of congestion relief, and no move helps. */
    LINK_CONGESTED,
    ROUTER_SYNCHRONISED,
    ROUTER_LOST,
    MAINTENANCE_STATE,
    OPTIMIZATION_STATE,
    /** Teardowns and preemptions are held, or no longer. */
    TOPOLOGY_HOLD,
    /** The mode keeps back a message that would otherwise be sent. */
    UPDATE_WITHHELD
  }

  /** What kind of thing it happened to. */
  public enum Kind {
    LSP,
    TUNNEL,
    GROUP,
    TREE,
    LINK,
    ROUTER,
    MAINTENANCE,
    OPTIMIZATION,
    TOPOLOGY
  }

  /**
   * What it happened to.
   *
   * @param pcc for an LSP, its router's address
   * @param tunnel for an LSP, the tunnel that it belongs to
   */
  public record Subject(Kind kind, String name, @Nullable String pcc, @Nullable String tunnel) {
    public static Subject of(Kind kind, String name) {
      return new Subject(kind, name, null, null);
    }
  }
}
