package io.waypost.controller.internal.planning.simulation;

import io.waypost.engine.path.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a scenario would do. Each list of LSPs holds the first {@link #MAX_LISTED} by name.
 *
 * @param moved LSPs that would take other links
 * @param lost LSPs that would have no path, or none within their constraints; for those, {@code
 *     after} is where the IGP would take the traffic
 * @param placed LSPs that would get a path, the added tunnels' among them
 * @param unplaced added tunnels that would not come up
 * @param groups those that would no longer be disjoint
 * @param changedLinks those that an LSP would leave or take
 * @param hold why teardowns and preemptions would be held
 */
public record Forecast(
    List<Effect> moved,
    List<Effect> lost,
    List<Effect> placed,
    List<Problem> unplaced,
    int movedCount,
    long movedBps,
    int lostCount,
    long lostBps,
    List<Problem> groups,
    List<Fill> fullestLinks,
    List<Fill> changedLinks,
    @Nullable String hold) {
  public static final int MAX_LISTED = 10_000;

  /** What would become of one LSP, and why. */
  public record Effect(
      String name,
      String pcc,
      @Nullable String tunnel,
      long bandwidthBps,
      @Nullable Path before,
      @Nullable Path after,
      String reason) {}

  /** A tunnel or group, and what would be wrong with it. */
  public record Problem(String name, String reason) {}

  /** How full a link would be. */
  public record Fill(String link, long reservedBps, long reservableBps, double utilization) {}
}
