package io.waypost.engine.optimization;

import org.jspecify.annotations.Nullable;

/** Thinks of routes for one worker. The flow has been {@linkplain Routing#lift lifted}. */
interface Detours {
  /**
   * A route that may cost less than {@code cost}, which is that of the flow's current one.
   *
   * @param segmentCost what one more segment must save
   */
  @Nullable Route cheaper(int flow, double cost, double segmentCost);

  /** A cheap route with fewer segments than the flow's current one. */
  @Nullable Route shorter(int flow);

  /** Any route, to get out of a local optimum. */
  @Nullable Route any(int flow);
}
