package io.waypost.controller.internal.control.tunnel;

import io.waypost.controller.internal.control.lsp.DesiredLsp;
import io.waypost.controller.internal.control.lsp.GivenRoute;
import io.waypost.controller.internal.control.lsp.Lsp;
import io.waypost.controller.internal.control.router.Delivery;
import io.waypost.controller.internal.control.router.Report;
import io.waypost.engine.path.PathRequest;
import io.waypost.engine.path.PathType;
import io.waypost.engine.topology.Topology;
import java.net.InetAddress;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Compares what a tunnel asks for with what it asked before, and with what a router has. */
final class LspMatching {
  static boolean asksTheSame(DesiredLsp one, DesiredLsp other) {
    return one.constraints().request().equals(other.constraints().request())
        && one.constraints().signalsLike(other.constraints())
        && Objects.equals(explicitOf(one), explicitOf(other))
        && Objects.equals(one.profile(), other.profile());
  }

  private static @Nullable GivenRoute explicitOf(DesiredLsp desired) {
    GivenRoute given = desired.constraints().given();
    return given != null && given.only() ? given : null;
  }

  static boolean isMadeByAController(Lsp lsp) {
    Report report = lsp.report();
    return report == null || report.created();
  }

  /**
   * Whether updates can turn an LSP into the desired one; its ends, type and SR Policy cannot
   * change.
   */
  static boolean canBe(Lsp lsp, DesiredLsp desired, Topology topology) {
    Report report = lsp.report();
    if (report == null) {
      return true;
    }
    // A router need not report all that it has accepted.
    DesiredLsp accepted = lsp.accepted();
    Report.Identifiers ends = report.identifiers();
    PathRequest wanted = desired.constraints().request();
    Long color = desired.constraints().policy().color();
    boolean sameColor =
        wanted.type() == PathType.RSVP_TE
            || (accepted != null
                ? Objects.equals(accepted.constraints().policy().color(), color)
                : color == null
                    || report.policy().color() == null
                    || color.equals(report.policy().color()));
    int start =
        ends == null || report.policy().delivery() != Delivery.BGP
            ? Topology.NONE
            : topology.nodeIndex(ends.source());
    int wantedStart = topology.nodeIndex(wanted.source());
    InetAddress end =
        accepted != null ? accepted.endpointIn(topology) : ends == null ? null : ends.destination();
    return report.created()
        && (start == Topology.NONE || wantedStart == Topology.NONE || start == wantedStart)
        && sameColor
        && (accepted != null ? accepted.constraints().request().type() : report.type())
            == wanted.type()
        && mayBeSame(end, desired, topology);
  }

  /**
   * Unless the tunnel gives an endpoint, any address of its destination will do, or an unknown one.
   */
  private static boolean mayBeSame(
      @Nullable InetAddress end, DesiredLsp desired, Topology topology) {
    InetAddress wanted = desired.endpointIn(topology);
    if (end == null || wanted == null) {
      return true;
    } else if (desired.endpoint() != null
        || end.isAnyLocalAddress()
        || wanted.isAnyLocalAddress()) {
      return end.equals(wanted);
    }
    int node = topology.nodeIndex(end);
    int wantedNode = topology.nodeIndex(desired.constraints().request().destination());
    return node == wantedNode || node == Topology.NONE || wantedNode == Topology.NONE;
  }
}
