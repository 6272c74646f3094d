package io.waypost.engine.path;

/** How a path is signalled. */
public enum PathType {
  SR_MPLS,
  RSVP_TE,
  SRV6
}
