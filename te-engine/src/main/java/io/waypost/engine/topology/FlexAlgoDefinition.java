package io.waypost.engine.topology;

import java.util.List;

/**
 * One router's proposal for a flexible algorithm (RFC 9350). The engine elects among them.
 *
 * @param metricType 0 IGP, 1 minimum delay, 2 TE; with any other the algorithm is unusable
 * @param calculationType 0 is SPF; with any other the algorithm is unusable
 * @param prefixMetric the M flag
 * @param originatorId the IS-IS system ID or OSPF router ID as a number, which breaks a tie of
 *     priority. For {@link Link#UNKNOWN}, the node's router ID stands in
 * @param areas those of the node's areas in which it is proposed; empty for all
 */
public record FlexAlgoDefinition(
    int algorithm,
    int metricType,
    int calculationType,
    int priority,
    Affinity affinity,
    List<Long> excludeSrlgs,
    boolean prefixMetric,
    long originatorId,
    List<IgpArea> areas) {
  public static final int METRIC_IGP = 0;
  public static final int METRIC_DELAY = 1;
  public static final int METRIC_TE = 2;

  public FlexAlgoDefinition {
    if (algorithm < 128 || algorithm > 255) {
      throw new IllegalArgumentException("a flexible algorithm is 128 to 255, not " + algorithm);
    }
    excludeSrlgs = List.copyOf(excludeSrlgs);
    areas = List.copyOf(areas);
  }

  /** A proposal in all of the node's areas, ranked by its router ID. */
  public FlexAlgoDefinition(
      int algorithm,
      int metricType,
      int calculationType,
      int priority,
      Affinity affinity,
      List<Long> excludeSrlgs,
      boolean prefixMetric) {
    this(
        algorithm,
        metricType,
        calculationType,
        priority,
        affinity,
        excludeSrlgs,
        prefixMetric,
        Link.UNKNOWN,
        List.of());
  }

  /** A definition of priority 100 that excludes no SRLG. */
  public static FlexAlgoDefinition of(int algorithm, int metricType, Affinity affinity) {
    return new FlexAlgoDefinition(algorithm, metricType, 0, 100, affinity, List.of(), false);
  }
}
