package io.waypost.controller.internal.control.tunnel;

import io.waypost.controller.internal.control.lsp.DesiredLsp;
import io.waypost.controller.internal.control.lsp.GivenRoute;
import io.waypost.controller.internal.control.lsp.Lsp;
import io.waypost.controller.internal.control.lsp.LspConstraints;
import io.waypost.controller.internal.control.router.Delivery;
import io.waypost.controller.internal.control.router.Report;
import io.waypost.engine.path.PathRequest;
import io.waypost.engine.topology.Topology;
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

  /** Whether updates can turn an LSP into the desired one; its ends, type and colour are fixed. */
  static boolean canBe(Lsp lsp, DesiredLsp desired, Topology topology) {
    Report report = lsp.report();
    LspConstraints confirmed = lsp.confirmed();
    if (report == null) {
      return true;
    }
    PathRequest wanted = desired.constraints().request();
    Long color = desired.constraints().policy().color();
    int end =
        confirmed != null
            ? topology.nodeIndex(confirmed.request().destination())
            : report.identifiers() == null
                ? Topology.NONE
                : topology.nodeIndex(report.identifiers().destination());
    int wantedEnd = topology.nodeIndex(wanted.destination());
    boolean sameColor =
        confirmed != null
            ? Objects.equals(confirmed.policy().color(), color)
            : color == null
                || report.policy().color() == null
                || color.equals(report.policy().color());
    int start =
        report.identifiers() == null || report.policy().delivery() != Delivery.BGP
            ? Topology.NONE
            : topology.nodeIndex(report.identifiers().source());
    return report.created()
        && (start == Topology.NONE || start == topology.nodeIndex(wanted.source()))
        && sameColor
        && (confirmed != null ? confirmed.request().type() : report.type()) == wanted.type()
        && (end == wantedEnd || end == Topology.NONE || wantedEnd == Topology.NONE);
  }
}
