package io.waypost.controller.internal.southbound.pcep.objects;

import io.waypost.pcep.Association;
import io.waypost.pcep.BandwidthUtilization;
import io.waypost.pcep.Body;
import io.waypost.pcep.ClassType;
import io.waypost.pcep.Entry;
import io.waypost.pcep.ErrorCode;
import io.waypost.pcep.GlobalConstraints;
import io.waypost.pcep.Hop;
import io.waypost.pcep.Metric;
import io.waypost.pcep.Monitoring;
import io.waypost.pcep.ObjectiveFunction;
import io.waypost.pcep.P2mpEndPoints;
import io.waypost.pcep.PcepObject;
import io.waypost.pcep.Route;
import io.waypost.pcep.Rp;

/**
 * Finds what a request demands, with the P flag, that we cannot honour. The same without the flag
 * is ignored (RFC 5440 section 7.2).
 */
public final class Support {
  /** The metric types from path delay to the loss of a tree (RFC 8233). */
  private static final int LAST_PERFORMANCE_METRIC = 17;

  /** Throws {@link Unacceptable}. */
  public static void require(Entry request) {
    if (request.has(P2mpEndPoints.class)) {
      throw new Unacceptable(
          ErrorCode.P2MP_NOT_SUPPORTED, "a point-to-multipoint request in an SVEC");
    }
    Rp rp = request.first(Rp.class);
    if (rp != null
        && rp.is(Rp.BIDIRECTIONAL)
        && request.all(Association.class).stream().noneMatch(Support::tiesDirections)) {
      throw new Unacceptable(
          ErrorCode.UNSUPPORTED_PARAMETER,
          "one request for both directions; they take a bidirectional association");
    }
    for (PcepObject object : request.objects()) {
      if (object.body() instanceof ClassType classType && classType.classType() == 0) {
        throw new Unacceptable(
            ErrorCode.INVALID_CLASS_TYPE, "a CLASSTYPE object with class type 0");
      } else if (object.mandatory()) {
        require(object.body());
      }
    }
  }

  private static boolean tiesDirections(Association association) {
    return association.type() == Association.SINGLE_SIDED_BIDIRECTIONAL
        || association.type() == Association.DOUBLE_SIDED_BIDIRECTIONAL;
  }

  private static void require(Body body) {
    if (body instanceof ObjectiveFunction function
        && !Objectives.FUNCTIONS.contains(function.code())) {
      throw new Unacceptable(
          ErrorCode.UNSUPPORTED_PARAMETER, "objective function " + function.code());
    } else if (body instanceof Metric metric && !Objectives.knowsMetric(metric.type())) {
      boolean performance =
          metric.type() >= Metric.DELAY && metric.type() <= LAST_PERFORMANCE_METRIC;
      throw new Unacceptable(
          performance
              ? ErrorCode.UNSUPPORTED_PERFORMANCE_CONSTRAINT
              : ErrorCode.UNSUPPORTED_PARAMETER,
          "metric type " + metric.type());
    } else if (body instanceof BandwidthUtilization) {
      throw new Unacceptable(
          ErrorCode.UNSUPPORTED_PERFORMANCE_CONSTRAINT, "a bound on link utilisation");
    } else if (body instanceof GlobalConstraints) {
      throw new Unacceptable(ErrorCode.GLOBAL_OPTIMIZATION_NOT_SUPPORTED, "global constraints");
    } else if (body instanceof Monitoring || body instanceof Route.BranchNodes) {
      throw new Unacceptable(
          ErrorCode.UNSUPPORTED_OBJECT_CLASS, "a " + body.getClass().getSimpleName() + " object");
    } else if (body instanceof Route.Xro xro) {
      xro.hops().forEach(Support::requireExcludable);
    } else if (body instanceof Route.Iro iro) {
      iro.hops().forEach(Support::requireIncludable);
    }
  }

  private static void requireIncludable(Hop hop) {
    if (hop instanceof Hop.Exclusion exclusion) {
      exclusion.hops().forEach(Support::requireExcludable);
    } else if (ExclusionReader.isWide(hop) || RouteReader.place(hop) == null) {
      throw new Unacceptable(
          ErrorCode.UNSUPPORTED_PARAMETER, "an IRO hop that is not one node or link: " + hop);
    }
  }

  private static void requireExcludable(Hop hop) {
    if (!ExclusionReader.understands(hop) && !ExclusionReader.isDesired(hop)) {
      throw new Unacceptable(
          ErrorCode.UNSUPPORTED_PARAMETER, "an exclusion that is not understood: " + hop);
    }
  }
}
