package io.waypost.controller.internal.control.router;

import io.waypost.engine.path.Bounds;
import io.waypost.engine.path.Exclusions;
import io.waypost.engine.path.Hop;
import io.waypost.engine.path.Objective;
import io.waypost.engine.path.PathRequest;
import io.waypost.engine.path.Protection;
import io.waypost.engine.path.TieBreak;
import io.waypost.engine.topology.Affinity;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a router asks of a path, or what we tell it about ours.
 *
 * @param bandwidthBps {@link #NOT_GIVEN} without a BANDWIDTH object
 * @param objective null if neither a METRIC nor an objective function names one
 * @param priorities null without an LSPA object
 * @param anyAlgorithm another algorithm will do if {@code algorithm} has no path
 */
public record Constraints(
    long bandwidthBps,
    @Nullable Objective objective,
    Bounds bounds,
    Affinity affinity,
    Exclusions exclude,
    List<Hop> via,
    @Nullable Priorities priorities,
    int classType,
    Protection protection,
    TieBreak tieBreak,
    int algorithm,
    boolean anyAlgorithm) {
  public static final long NOT_GIVEN = -1;
  public static final Constraints NONE = ofBandwidth(NOT_GIVEN, null);

  public static Constraints ofBandwidth(long bandwidthBps, @Nullable Priorities priorities) {
    return ofBandwidth(bandwidthBps, priorities, 0);
  }

  public static Constraints ofBandwidth(
      long bandwidthBps, @Nullable Priorities priorities, int classType) {
    return new Constraints(
        bandwidthBps,
        null,
        Bounds.NONE,
        Affinity.NONE,
        Exclusions.NONE,
        List.of(),
        priorities,
        classType,
        Protection.PREFERRED,
        TieBreak.NONE,
        0,
        false);
  }

  public static Constraints of(PathRequest request, Priorities priorities, int classType) {
    return new Constraints(
        request.bandwidthBps(),
        request.objective(),
        request.bounds(),
        request.affinity(),
        request.exclude(),
        request.via(),
        priorities,
        classType,
        request.protection(),
        request.tieBreak(),
        request.algorithm(),
        false);
  }

  public Constraints withBandwidth(long bps) {
    return new Constraints(
        bps,
        objective,
        bounds,
        affinity,
        exclude,
        via,
        priorities,
        classType,
        protection,
        tieBreak,
        algorithm,
        anyAlgorithm);
  }
}
