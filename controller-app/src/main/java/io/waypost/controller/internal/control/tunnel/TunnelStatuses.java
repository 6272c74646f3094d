package io.waypost.controller.internal.control.tunnel;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.waypost.controller.internal.control.lsp.DesiredLsp;
import io.waypost.controller.internal.control.lsp.Lsp;
import io.waypost.controller.internal.control.lsp.LspViews;
import io.waypost.controller.internal.control.lsp.Plan;
import io.waypost.controller.internal.control.lsp.RerouteReason;
import io.waypost.controller.internal.control.lsp.Router;
import io.waypost.controller.internal.control.router.Delivery;
import io.waypost.controller.internal.control.router.Report;
import io.waypost.controller.internal.control.router.RouterInfo;
import io.waypost.controller.internal.formats.files.Units;
import io.waypost.controller.internal.formats.files.Value;
import io.waypost.engine.path.PathRequest;
import io.waypost.engine.path.Reason;
import io.waypost.engine.topology.Topology;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Works out a tunnel's status from the state of its LSPs. An instance is about one LSP. */
record TunnelStatuses(
    LspRole role,
    DesiredLsp desired,
    @Nullable Router router,
    @Nullable Lsp lsp,
    Topology topology) {
  static TunnelStatus of(
      long version,
      Tunnel tunnel,
      List<DesiredLsp> lsps,
      Function<DesiredLsp, @Nullable Router> routerOf,
      Topology topology) {
    List<LspRole> roles =
        tunnel.split() != null && lsps.size() > 1
            ? Collections.nCopies(lsps.size(), LspRole.PART)
            : DesiredLsps.rolesOf(tunnel);
    var statuses = new ArrayList<TunnelStatus.LspStatus>();
    for (DesiredLsp desired : lsps) {
      Router router = routerOf.apply(desired);
      Lsp lsp = router == null ? null : router.named(desired.name());
      statuses.add(
          new TunnelStatuses(roles.get(statuses.size()), desired, router, lsp, topology).status());
    }
    TunnelStatus status = TunnelStatus.of(version, List.copyOf(statuses));
    long primary = tunnel.sizeOf(LspRole.PRIMARY);
    long standby = tunnel.sizeOf(LspRole.STANDBY);
    return tunnel.protection() == null
            || standby >= primary
            || primary <= tunnel.request().bandwidthBps()
        ? status
        : status.flagged(
            "its standby reserves "
                + Units.showBandwidth(standby)
                + ", and auto-bandwidth has sized it at "
                + Units.showBandwidth(primary));
  }

  static TunnelStatus deleting(long version, Set<Lsp> remaining) {
    TunnelStatus.Cause awaited = null;
    if (!remaining.isEmpty()) {
      Lsp lsp = remaining.iterator().next();
      String silence =
          lsp.router().isReady() ? " has not confirmed the removal yet" : " has no session";
      String withheld = lsp.plan().withheld();
      awaited =
          withheld != null
              ? new TunnelStatus.Cause("mode", withheld)
              : new TunnelStatus.Cause(
                  "awaiting-router",
                  requireNonNullElse(lsp.update().error(), lsp.router().pcc() + silence));
    }
    return new TunnelStatus(version, TunnelStatus.State.DELETING, awaited, null, false, List.of());
  }

  private TunnelStatus.LspStatus status() {
    String source = desired.constraints().request().source();
    if (router == null && topology.nodeCount() > 0 && topology.findNode(source).isEmpty()) {
      return pending("no-session", "source: there is no node '" + source + "'");
    } else if (router == null
        || router.phase() == Router.Phase.LAPSED
        || (!router.isReady() && (lsp == null || !lsp.isReported()))) {
      boolean connected = router != null && router.phase() == Router.Phase.SYNCHRONISING;
      return pending(
          "no-session",
          connected ? source + " is still reporting its LSPs" : source + " has no PCEP session");
    } else if (lsp == null || lsp.isUnwanted()) {
      return pending("replacing", "its former LSP is being removed");
    } else if (lsp.desired() == null) {
      return is(
          TunnelStatus.State.FAILED,
          "name-in-use",
          source + " has an LSP of its own named " + desired.name());
    }
    RouterInfo info = router.info();
    String obstacle = lsp.isReported() || info == null ? null : lsp.desired().obstacleAt(info);
    if (obstacle != null) {
      return is(TunnelStatus.State.FAILED, "capability", source + " " + obstacle);
    } else if (lsp.isShut()) {
      return is(TunnelStatus.State.FAILED, "shut-down", "it is shut down on " + source);
    }
    return ofWanted(lsp);
  }

  private TunnelStatus.LspStatus ofWanted(Lsp wanted) {
    Plan plan = wanted.plan();
    RerouteReason reroute = plan.reroute();
    Reason stuck = plan.stuck();
    String error = wanted.update().error();
    Report report = wanted.report();
    boolean carries = wanted.isCarrying();
    // A path that the IGP has diverted against the constraints does not count as up.

    boolean strayed = plan.isStuckNoncompliant() && !plan.displacedFrom().isEmpty();
    boolean asAsked =
        carries
            && !strayed
            && !plan.isEdited()
            && (reroute == null || !wanted.lacksAttributesOf(desired.constraints()));
    if (asAsked) {
      String flag = LspViews.flagOf(wanted);
      if (flag == null) {
        PathRequest request =
            requireNonNullElse(plan.constraints(), desired.constraints()).request();
        flag = request.exclude().unknownIn(topology).map("exclude."::concat).orElse(null);
      }
      if (report != null && report.state() == Report.State.ADVERTISED) {
        return is(TunnelStatus.State.ADVERTISED, null, flag);
      }
      return is(
          TunnelStatus.State.UP,
          null,
          flag == null && report != null && !report.state().isUp() ? stateOf(report) : flag);
    } else if (reroute == null && plan.undelivered() != null) {
      return is(TunnelStatus.State.FAILED, "refused", plan.undelivered());
    } else if (reroute != null && plan.withheld() != null) {
      return pending("mode", reroute.cause() + "; " + plan.withheld());
    } else if (reroute != null && plan.isReshaping()) {
      return pending("placing", "its transit tunnels are being set up");
    } else if (stuck != null && reroute != null && reroute.kind().isUrgent()) {
      return is(TunnelStatus.State.NO_PATH, stuck.code().text(), stuck.message());
    } else if (error != null) {
      return is(TunnelStatus.State.FAILED, "refused", error);
    } else if (reroute != null) {
      return pending(wanted.isMoving() ? "awaiting-router" : "placing", reroute.cause());
    } else if (report != null
        && !carries
        && desired.constraints().policy().delivery() == Delivery.BGP) {
      return pending("no-session", "no BGP peer takes SR Policies for its endpoint's family");
    } else if (report != null && !carries) {
      return pending("not-up", requireNonNullElse(LspViews.flagOf(wanted), stateOf(report)));
    }
    return pending("awaiting-router", "its router cannot be sent updates now");
  }

  private static String stateOf(Report report) {
    return "the router reports it " + Value.spell(report.state());
  }

  private TunnelStatus.LspStatus pending(String code, String message) {
    return is(TunnelStatus.State.PENDING, code, message);
  }

  /** Without a code, the message is a flag. */
  private TunnelStatus.LspStatus is(
      TunnelStatus.State state, @Nullable String code, @Nullable String message) {
    boolean ours = lsp != null && lsp.desired() != null;
    return new TunnelStatus.LspStatus(
        role,
        desired.name(),
        router == null ? null : router.pcc(),
        state,
        code == null || message == null ? null : new TunnelStatus.Cause(code, message),
        code == null ? message : null,
        ours ? requireNonNull(lsp).path() : null,
        ours && requireNonNull(lsp).isStale(),
        ours && !requireNonNull(lsp).plan().isEdited());
  }
}
