package io.waypost.controller.internal.control.maintenance;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How far a drain has come, as any thread may see it.
 *
 * @param moving how many LSPs are still being moved off
 * @param stuck how many cannot move
 * @param stuckLsps the first {@link #MAX_LISTED} of those
 * @param flag a node or link that it names and the topology lacks
 */
public record MaintenanceStatus(
    State state, int moving, int stuck, List<StuckLsp> stuckLsps, @Nullable String flag) {
  public static final int MAX_LISTED = 1000;

  /** In their usual order. */
  public enum State {
    SCHEDULED,
    DRAINING,
    /** All that can move has moved, and some LSPs remain. */
    BLOCKED,
    DRAINED,
    ENDED
  }

  /** An LSP that stays, and why. */
  public record StuckLsp(String name, String pcc, String reason) {}
}
