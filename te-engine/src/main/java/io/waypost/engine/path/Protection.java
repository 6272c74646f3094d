package io.waypost.engine.path;

/** Which adjacency SIDs a path may use (RFC 9488 section 5). */
public enum Protection {
  /** Protected ones where a link has them. */
  PREFERRED,
  /** Only protected ones, and only links that have one. */
  MANDATORY,
  /** Unprotected ones where a link has them. */
  UNPROTECTED_PREFERRED,
  /** Only unprotected ones; so no node SIDs, which routers repair as they please. */
  NONE
}
