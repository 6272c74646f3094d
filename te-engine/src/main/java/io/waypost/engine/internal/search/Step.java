package io.waypost.engine.internal.search;

/** A piece of a route that one SID can spell. */
sealed interface Step {
  /** The IGP's shortest paths between two routers. */
  record Routed(int from, int to) implements Step {}

  /** One link, and across a LAN the {@code onward} one; else that is {@link Topology#NONE}. */
  record Direct(int link, int onward) implements Step {}
}
