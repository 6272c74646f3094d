package io.waypost.engine.optimization;

import io.waypost.engine.path.Path;
import java.util.List;

/**
 * New paths for some LSPs.
 *
 * @param lowerBound proven: wherever the movable LSPs go, the maximum is no lower
 * @param moves in an order in which each, made before its old path is broken, overbooks no link and
 *     takes none past its capacity, or past where the plan leaves it if that is higher
 */
public record LspPlan(
    double maxUtilizationBefore, double maxUtilization, double lowerBound, List<Move> moves) {
  public LspPlan {
    moves = List.copyOf(moves);
  }

  /** The new path of the LSP at this place in the list. */
  public record Move(int lsp, Path path) {}
}
