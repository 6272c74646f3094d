package io.waypost.controller.internal.control.tunnel;

import io.waypost.controller.internal.control.lsp.Demand;
import io.waypost.controller.internal.control.lsp.GivenRoute;
import io.waypost.controller.internal.control.lsp.Leg;
import io.waypost.controller.internal.control.lsp.Lsp;
import io.waypost.controller.internal.control.router.Delivery;
import io.waypost.controller.internal.control.router.Report;
import io.waypost.engine.path.PathRequest;
import io.waypost.engine.topology.Topology;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Compares what a tunnel asks for with what it asked before, and with what a router has. */
final class Likeness {
  private Likeness() {}

  static boolean asksTheSame(Leg one, Leg other) {
    return one.demand().request().equals(other.demand().request())
        && one.demand().signalsLike(other.demand())
        && Objects.equals(explicitOf(one), explicitOf(other))
        && Objects.equals(one.profile(), other.profile());
  }

  private static @Nullable GivenRoute explicitOf(Leg leg) {
    GivenRoute given = leg.demand().given();
    return given != null && given.only() ? given : null;
  }

  static boolean isMadeByAController(Lsp lsp) {
    Report report = lsp.report();
    return report == null || report.created();
  }

  /** Whether updates can turn an LSP into the leg; its end, type and colour are fixed for life. */
  static boolean canBe(Lsp lsp, Leg leg, Topology topology) {
    Report report = lsp.report();
    Demand confirmed = lsp.dialogue().confirmed();
    if (report == null) {
      return true;
    }
    PathRequest wanted = leg.demand().request();
    Long color = leg.demand().policy().color();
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
