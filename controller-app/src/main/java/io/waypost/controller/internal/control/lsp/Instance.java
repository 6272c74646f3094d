package io.waypost.controller.internal.control.lsp;

import io.waypost.controller.internal.control.router.Report;
import io.waypost.engine.path.Path;
import io.waypost.engine.path.PathType;
import io.waypost.engine.path.Reason;
import io.waypost.engine.path.Trace;
import io.waypost.engine.topology.Topology;
import java.net.InetAddress;
import org.jspecify.annotations.Nullable;

/**
 * One LSP-ID of an LSP on its router; there are two during a make-before-break.
 *
 * @param path where its traffic goes; null if it has no route or a broken one, or is shut down
 * @param hasWorked its route has led somewhere in some snapshot, so a break is a real failure and
 *     not a gap in the topology
 */
public record Instance(
    Report report, @Nullable Path path, @Nullable Reason broken, boolean hasWorked) {
  static Instance traced(Report report, Topology topology, int headEnd, boolean hasWorked) {
    if (report.isShut()) {
      return new Instance(report, null, null, false);
    }
    Report.Identifiers identifiers = report.identifiers();
    InetAddress destination = identifiers == null ? null : identifiers.destination();
    Trace trace =
        report.actual().isEmpty()
            ? null
            : Routes.trace(topology, headEnd, report.actual(), destination);
    // Use the ERO if the RRO has unknown hops, but believe an RRO over a failed link.

    boolean unreadable =
        trace == null
            || (trace instanceof Trace.Broken broken
                && broken.reason().code() != Reason.Code.UNREACHABLE);
    if (unreadable && !report.intended().isEmpty()) {
      trace = Routes.trace(topology, headEnd, report.intended(), destination);
    }
    return trace instanceof Trace.Forwarded forwarded
        ? new Instance(report, forwarded.path(), null, true)
        : new Instance(
            report, null, trace instanceof Trace.Broken broken ? broken.reason() : null, hasWorked);
  }

  /**
   * An SR path needs no signalling: it is in place once the head-end has it. FRR never says more.
   */
  public boolean isInstalled() {
    return report.state().isUp()
        || report.state() == Report.State.ADVERTISED
        || (report.state() == Report.State.GOING_UP && report.type() != PathType.RSVP_TE);
  }

  public boolean hasRoute() {
    return path != null || broken != null;
  }

  boolean hasSameRouteAs(Report other) {
    return report.intended().equals(other.intended())
        && report.actual().equals(other.actual())
        && report.isShut() == other.isShut();
  }
}
