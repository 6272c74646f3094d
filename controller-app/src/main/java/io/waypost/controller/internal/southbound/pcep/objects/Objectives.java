package io.waypost.controller.internal.southbound.pcep.objects;

import io.waypost.engine.path.Objective;
import io.waypost.engine.path.TieBreak;
import io.waypost.pcep.Metric;
import io.waypost.pcep.ObjectiveFunction;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What metric types and objective functions (RFC 5541) mean to the engine. */
public final class Objectives {
  /** Those that are met exactly; the last four apply to a group. */
  public static final List<Integer> FUNCTIONS =
      List.of(
          ObjectiveFunction.MINIMUM_COST,
          ObjectiveFunction.MINIMUM_LOSS,
          ObjectiveFunction.MINIMUM_CUMULATIVE_COST,
          ObjectiveFunction.FEWEST_SHARED_LINKS,
          ObjectiveFunction.FEWEST_SHARED_SRLGS,
          ObjectiveFunction.FEWEST_SHARED_NODES);

  public static final List<Integer> TREE_FUNCTIONS =
      List.of(ObjectiveFunction.SHORTEST_PATH_TREE, ObjectiveFunction.MINIMUM_COST_TREE);

  public static @Nullable Objective ofMetric(int type) {
    return switch (type) {
      case Metric.IGP -> Objective.IGP;
      case Metric.TE -> Objective.TE;
      case Metric.HOPS -> Objective.HOPS;
      case Metric.DELAY -> Objective.DELAY;
      case Metric.DELAY_VARIATION -> Objective.JITTER;
      case Metric.LOSS -> Objective.LOSS;
      default -> null;
    };
  }

  static int metricOf(Objective objective) {
    return switch (objective) {
      case IGP -> Metric.IGP;
      case TE -> Metric.TE;
      case HOPS -> Metric.HOPS;
      case DELAY -> Metric.DELAY;
      case JITTER -> Metric.DELAY_VARIATION;
      case LOSS -> Metric.LOSS;
    };
  }

  public static boolean knowsMetric(int type) {
    return type == Metric.SID_DEPTH || ofMetric(type) != null;
  }

  /** Least load and most room are not objectives here, but they can settle a tie. */
  static TieBreak tieBreakOf(int function) {
    return function == ObjectiveFunction.MINIMUM_LOAD
            || function == ObjectiveFunction.MAXIMUM_RESIDUAL_BANDWIDTH
        ? TieBreak.LEAST_FILL
        : TieBreak.NONE;
  }
}
