package io.waypost.controller.internal.control.placement;

import static java.util.Objects.requireNonNull;

import io.waypost.controller.internal.control.group.Groups;
import io.waypost.controller.internal.control.ledger.Ledger;
import io.waypost.controller.internal.control.lsp.GivenRoute;
import io.waypost.controller.internal.control.lsp.Instance;
import io.waypost.controller.internal.control.lsp.Lsp;
import io.waypost.controller.internal.control.lsp.LspConstraints;
import io.waypost.controller.internal.control.lsp.LspTable;
import io.waypost.controller.internal.control.lsp.Network;
import io.waypost.controller.internal.control.lsp.PendingUpdate;
import io.waypost.controller.internal.control.lsp.RerouteReason;
import io.waypost.controller.internal.control.router.Report;
import io.waypost.controller.internal.control.topology.TedView;
import io.waypost.engine.Forwarding;
import io.waypost.engine.path.Path;
import io.waypost.engine.path.PathRequest;
import io.waypost.engine.path.Reason;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds the most urgent reason, if any, to give a controlled LSP another path. */
public final class RerouteCheck {
  private final LspTable table;
  private final Network network;
  private final Ledger ledger;
  private final Groups groups;

  /** LSPs that look faulty, but are left alone while the topology is stale. */
  private final Set<Lsp> doubted = new LinkedHashSet<>();

  public RerouteCheck(LspTable table, Network network, Ledger ledger, Groups groups) {
    this.table = table;
    this.network = network;
    this.ledger = ledger;
    this.groups = groups;
  }

  /** The topology can be trusted again. */
  public void endDoubt() {
    doubted.forEach(table::touch);
    doubted.clear();
  }

  public void forget(Lsp lsp) {
    doubted.remove(lsp);
  }

  public @Nullable RerouteReason of(Lsp lsp, LspConstraints constraints) {
    Instance instance = lsp.instance();
    RerouteReason requestedReroute = lsp.plan().requestedReroute();
    if (lsp.query() != null) {
      return RerouteReason.Kind.MISSING.because("the router asked for a path");
    } else if (instance == null) {
      return RerouteReason.Kind.MISSING.because("tunnel " + lsp.tunnel() + " asks for it");
    } else if (lsp.isOvertaken()) {
      return RerouteReason.Kind.BROKEN.because("the path that it was sent has failed");
    } else if (!instance.hasRoute()) {
      return RerouteReason.Kind.MISSING.because("it was waiting for a path");
    } else if (instance.broken() != null) {
      return instance.hasWorked() || isCertain(lsp)
          ? RerouteReason.Kind.BROKEN.because(instance.broken().message())
          : null;
    }
    Path path = requireNonNull(instance.path());
    if (requestedReroute != null
        && (requestedReroute.kind() == RerouteReason.Kind.EVICTED
            || requestedReroute.kind() == RerouteReason.Kind.RELIEVE)
        && ledger.shortfalls(table.claimOf(lsp, instance, path)).isEmpty()) {
      lsp.plan().clearRequestedReroute();
      requestedReroute = null;
    }
    RerouteReason seen = ofWorking(lsp, constraints, instance.report(), path);
    return seen == null
            || (requestedReroute != null && requestedReroute.kind().compareTo(seen.kind()) < 0)
        ? requestedReroute
        : seen;
  }

  private @Nullable RerouteReason ofWorking(
      Lsp lsp, LspConstraints constraints, Report report, Path path) {
    PendingUpdate update = lsp.update();
    Lsp missing = groups.missingFromUnitOf(lsp).orElse(null);
    if (missing != null && isCertain(lsp)) {
      return RerouteReason.Kind.INCOMPLETE.because(
          "it shares its traffic with " + missing.name() + ", which has no path");
    } else if (report.localRepair() && report.srpId() == 0) {
      return RerouteReason.Kind.DETOURED.because("local repair is in use");
    } else if (update.isInDoubt()
        || (update.error() != null
            && !report.state().isUp()
            && report.state() != Report.State.ADVERTISED)) {
      return RerouteReason.Kind.RESIGNAL.because("its last update did not take effect");
    } else if (lsp.lacksAttributesOf(constraints)) {
      return RerouteReason.Kind.RESIGNAL.because("its bandwidth or attributes were changed");
    }
    GivenRoute given = constraints.given();
    if (given != null && given.only() && !given.route().equals(report.intended())) {
      return RerouteReason.Kind.NONCOMPLIANT.because(
          "it is not on the segment list that it was given");
    }
    TedView ted = network.ted();
    Reason broken =
        Forwarding.check(
                ted.topology(), path, asItIsJudged(lsp, constraints, path), TedView.UNLIMITED)
            .filter(
                reason -> reason.code() != Reason.Code.OVERLOAD && !reason.code().isBadRequest())
            .orElse(null);
    if (broken != null && (path.isCertain() || lsp.plan().isEdited()) && isCertain(lsp)) {
      return RerouteReason.Kind.NONCOMPLIANT.because(broken.message());
    }
    String objection = groups.objectionTo(lsp, path);
    if (objection != null && isCertain(lsp)) {
      return RerouteReason.Kind.UNGROUPED.because(objection);
    }
    List<String> reasons = ted.reasonsToLeave(path);
    return reasons.isEmpty() ? null : RerouteReason.Kind.DRAIN.because(reasons.get(0));
  }

  /** A router's own LSP may use ECMP: we only prefer a single branch when we compute one. */
  private static PathRequest asItIsJudged(Lsp lsp, LspConstraints constraints, Path path) {
    PathRequest request = constraints.request();
    if (lsp.desired() == null && path.hasBranches()) {
      return request.toBuilder().ecmp(true).build();
    }
    return request.reverse() == null ? request : request.toBuilder().reverse(null).build();
  }

  private boolean isCertain(Lsp lsp) {
    if (network.ted().stale() && !lsp.plan().isEdited()) {
      doubted.add(lsp);
      return false;
    }
    return true;
  }
}
