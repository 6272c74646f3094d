package io.waypost.engine.optimization;

import java.util.List;

/**
 * Segment lists for some demands of a traffic matrix. Demands are given by their place in the list.
 *
 * @param lowerBound proven: no routing at all has a lower maximum
 * @param moves by rising demand
 * @param unreachable the demands that the IGP cannot deliver; they load no link
 */
public record MatrixPlan(
    double maxUtilizationBefore,
    double maxUtilization,
    double lowerBound,
    List<Move> moves,
    List<Integer> unreachable) {
  public MatrixPlan {
    moves = List.copyOf(moves);
    unreachable = List.copyOf(unreachable);
  }

  /** A demand's new segment list, first to last. */
  public record Move(int demand, List<Step> segments) {
    public Move {
      segments = List.copyOf(segments);
    }
  }

  /** A segment, with its node or link given by index. */
  public sealed interface Step {
    /** The IGP's shortest paths to a node. */
    record ToNode(int node) implements Step {}

    /** One link. */
    record OverLink(int link) implements Step {}
  }
}
