package io.waypost.controller.internal.planning.optimization;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.waypost.engine.path.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A plan, and how far it has been applied.
 *
 * @param moves in the order in which they are applied
 * @param links those whose load changes, and the busiest of the rest; the busiest before first
 * @param kept how many LSPs with traffic the plan could not move, by reason
 */
public record Optimization(
    @JsonUnwrapped Summary summary,
    List<Move> moves,
    List<LinkChange> links,
    Map<String, Integer> kept) {
  /** Where a plan stands. */
  public enum State {
    PROPOSED,
    APPLYING,
    APPLIED,
    /** Part-way: what has moved stays, and the rest is not tried. */
    STOPPED,
    /** The network changed before anything was moved. */
    OUTDATED
  }

  /**
   * A plan in figures. Utilisations are parts of 1.
   *
   * @param reason why it is stopped or outdated
   * @param lowerBound proven: wherever the movable LSPs go, the maximum is no lower
   * @param movesDone the first so many moves have been confirmed by their routers
   */
  public record Summary(
      String id,
      State state,
      @Nullable String reason,
      Instant created,
      String createdBy,
      Traffic traffic,
      double maxUtilizationBefore,
      double maxUtilization,
      double lowerBound,
      int moveCount,
      int movesDone) {}

  /** One LSP's change of path. */
  public record Move(
      String name, String pcc, @Nullable String tunnel, long trafficBps, Path before, Path after) {}

  /** One link's utilisation, without the plan and with it. */
  public record LinkChange(
      String id, String from, String to, long capacityBps, double before, double after) {}

  Optimization in(State state, @Nullable String reason, int movesDone) {
    Summary was = summary;
    return new Optimization(
        new Summary(
            was.id,
            state,
            reason,
            was.created,
            was.createdBy,
            was.traffic,
            was.maxUtilizationBefore,
            was.maxUtilization,
            was.lowerBound,
            was.moveCount,
            movesDone),
        moves,
        links,
        kept);
  }
}
