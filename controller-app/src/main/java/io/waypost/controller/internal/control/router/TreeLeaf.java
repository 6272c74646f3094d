package io.waypost.controller.internal.control.router;

import java.net.InetAddress;

/**
 * One leaf of a point-to-multipoint LSP, as its root gives it.
 *
 * @param fromBranch the route begins at the node where it leaves those before it (an SERO or SRRO)
 */
public record TreeLeaf(InetAddress address, State state, Route route, boolean fromBranch) {
  /** Of its sub-LSP. */
  public enum State {
    DOWN,
    GOING_UP,
    UP
  }
}
