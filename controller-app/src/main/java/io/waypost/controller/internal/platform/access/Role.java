package io.waypost.controller.internal.platform.access;

/** Each role may do all that the ones before it may. */
public enum Role {
  /** Reads, and computes paths without reserving bandwidth. */
  VIEWER,
  /** Changes tunnels and policy. */
  OPERATOR,
  /** Manages access and the controllers themselves. */
  ADMIN;

  public boolean includes(Role other) {
    return compareTo(other) >= 0;
  }
}
