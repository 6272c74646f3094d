package io.waypost.engine.internal.trace;

import io.waypost.engine.internal.graph.Measure;
import io.waypost.engine.path.Bounds;
import io.waypost.engine.path.Objective;
import io.waypost.engine.path.PathMetrics;
import io.waypost.engine.topology.Link;
import io.waypost.engine.topology.Topology;
import java.math.BigDecimal;
import java.math.RoundingMode;

/** Links and quantities as messages spell them. */
public final class Words {
  private static final String[] RATE_UNITS = {"", "K", "M", "G", "T"};

  private Words() {}

  /** As in {@code R2-R3}, with the id where parallel links or another naming make it matter. */
  public static String link(Topology topology, int index) {
    Link link = topology.link(index);
    String ends = link.from() + "-" + link.to();
    return link.id().equals(ends) ? ends : ends + " (link " + link.id() + ")";
  }

  /** As in {@code 4G}; rounded down, so that what is said to fit does. */
  public static String bandwidth(long bps) {
    int unit = Math.min((Long.toString(bps).length() - 1) / 3, RATE_UNITS.length - 1);
    BigDecimal scaled = BigDecimal.valueOf(bps, 3 * unit).setScale(3, RoundingMode.DOWN);
    return scaled.stripTrailingZeros().toPlainString() + (unit == 0 ? " bit/s" : RATE_UNITS[unit]);
  }

  public static String metric(Objective metric) {
    return switch (metric) {
      case IGP -> "IGP metric";
      case TE -> "TE metric";
      case DELAY -> "delay";
      case HOPS -> "hop count";
      case JITTER -> "delay variation";
      case LOSS -> "loss";
    };
  }

  /** A path's total of a metric, with its unit. */
  public static String total(PathMetrics metrics, Objective metric) {
    return metric == Objective.LOSS
        ? percent(metrics.lossPercent())
        : amount(metrics.of(metric), metric);
  }

  /** The bound on a metric, with its unit. */
  public static String bound(Bounds bounds, Objective metric) {
    return metric == Objective.LOSS
        ? percent(bounds.lossPercent())
        : amount(Measure.bound(bounds, metric), metric);
  }

  public static String count(long count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }

  private static String amount(long value, Objective metric) {
    return value + (metric == Objective.DELAY || metric == Objective.JITTER ? " us" : "");
  }

  private static String percent(double value) {
    return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString() + "%";
  }
}
