package io.waypost.engine.internal.search;

import static java.util.Objects.requireNonNull;

import io.waypost.engine.internal.routing.MicroSids;
import io.waypost.engine.internal.routing.MplsPlane;
import io.waypost.engine.internal.routing.Srv6Plane;
import io.waypost.engine.internal.trace.LabelTracer;
import io.waypost.engine.internal.trace.Srv6Tracer;
import io.waypost.engine.internal.trace.TracedPath;
import io.waypost.engine.internal.trace.Verifier;
import io.waypost.engine.path.Protection;
import io.waypost.engine.path.Trace;
import io.waypost.engine.topology.Srv6Sid;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Turns steps into SIDs, and hands out the path only if tracing and verifying those SIDs agrees.
 */
final class Spelling {
  private Spelling() {}

  static @Nullable TracedPath verified(Problem problem, List<Step> steps) {
    if (problem.plane instanceof MplsPlane mpls) {
      return verified(
          problem,
          LabelTracer.trace(
              problem.topology, problem.source, labels(mpls, steps, problem.request.protection())));
    }
    List<Srv6Sid> sids =
        sids((Srv6Plane) requireNonNull(problem.plane), steps, problem.request.protection());
    return verified(
        problem, Srv6Tracer.trace(problem.topology, problem.source, MicroSids.pack(sids)));
  }

  static @Nullable TracedPath verified(Problem problem, Trace trace) {
    if (trace instanceof Trace.Forwarded forwarded && forwarded.path().isCertain()) {
      TracedPath path = TracedPath.of(forwarded.path());
      return Verifier.check(problem.topology, path, problem.request, problem.overlay) == null
          ? path
          : null;
    }
    return null;
  }

  private static List<Integer> labels(MplsPlane plane, List<Step> steps, Protection protection) {
    var labels = new ArrayList<Integer>(steps.size());
    for (Step step : steps) {
      if (step instanceof Step.Routed routed) {
        labels.add(plane.nodeLabel(routed.from(), routed.to()));
      } else if (step instanceof Step.Direct direct) {
        labels.add(plane.linkLabel(direct.link(), direct.onward(), protection));
      }
    }
    return labels;
  }

  /** An End.X SID is routed to its owner, so the step before it needs no SID of its own. */
  private static List<Srv6Sid> sids(Srv6Plane plane, List<Step> steps, Protection protection) {
    var sids = new ArrayList<Srv6Sid>();
    for (int i = 0; i < steps.size(); i++) {
      if (steps.get(i) instanceof Step.Direct direct) {
        sids.add(requireNonNull(plane.endX(direct.link(), direct.onward(), protection)));
      } else if (steps.get(i) instanceof Step.Routed routed
          && (i + 1 == steps.size() || steps.get(i + 1) instanceof Step.Routed)) {
        sids.add(plane.end(routed.to()));
      }
    }
    return sids;
  }
}
