package io.waypost.controller.internal.control.placement;

import static java.util.Objects.requireNonNull;

import io.waypost.controller.internal.control.group.Groups;
import io.waypost.controller.internal.control.ledger.Ledger;
import io.waypost.controller.internal.control.lsp.Demand;
import io.waypost.controller.internal.control.lsp.Dialogue;
import io.waypost.controller.internal.control.lsp.GivenRoute;
import io.waypost.controller.internal.control.lsp.Instance;
import io.waypost.controller.internal.control.lsp.Lsp;
import io.waypost.controller.internal.control.lsp.LspTable;
import io.waypost.controller.internal.control.lsp.Need;
import io.waypost.controller.internal.control.lsp.Network;
import io.waypost.controller.internal.control.lsp.Situation;
import io.waypost.controller.internal.control.router.Report;
import io.waypost.engine.Forwarding;
import io.waypost.engine.path.Path;
import io.waypost.engine.path.PathRequest;
import io.waypost.engine.path.Reason;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds the most pressing reason, if any, to give a controlled LSP another path. */
public final class Diagnosis {
  private final LspTable table;
  private final Network network;
  private final Ledger ledger;
  private final Groups groups;

  /** Those given the benefit of the doubt while the topology is stale. */
  private final Set<Lsp> doubted = new LinkedHashSet<>();

  public Diagnosis(LspTable table, Network network, Ledger ledger, Groups groups) {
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

  public @Nullable Need of(Lsp lsp, Demand demand) {
    Instance instance = lsp.instance();
    Need wish = lsp.plan().wish();
    if (lsp.query() != null) {
      return Need.of(Need.Kind.MISSING, "the router asked for a path");
    } else if (instance == null) {
      return Need.of(Need.Kind.MISSING, "tunnel " + lsp.tunnel() + " asks for it");
    } else if (!instance.hasRoute()) {
      return instance.report().adminUp() || lsp.leg() != null
          ? Need.of(Need.Kind.MISSING, "it was waiting for a path")
          : null;
    } else if (instance.broken() != null) {
      return instance.hasWorked() || isCertain(lsp)
          ? Need.of(Need.Kind.BROKEN, instance.broken().message())
          : null;
    }
    Path path = requireNonNull(instance.path());
    if (wish != null
        && (wish.kind() == Need.Kind.EVICTED || wish.kind() == Need.Kind.RELIEVE)
        && ledger.shortfalls(table.claimOf(lsp, instance, path)).isEmpty()) {
      lsp.plan().dropWish();
      wish = null;
    }
    Need seen = ofWorking(lsp, demand, instance.report(), path);
    return seen == null || (wish != null && wish.kind().compareTo(seen.kind()) < 0) ? wish : seen;
  }

  private @Nullable Need ofWorking(Lsp lsp, Demand demand, Report report, Path path) {
    Dialogue dialogue = lsp.dialogue();
    if (report.localRepair() && report.srpId() == 0) {
      return Need.of(Need.Kind.DETOURED, "local repair is in use");
    } else if (dialogue.isInDoubt()
        || (dialogue.error() != null && report.state() == Report.State.DOWN)) {
      return Need.of(Need.Kind.RESIGNAL, "its last update did not take effect");
    } else if (lsp.lacksAttributesOf(demand)) {
      return Need.of(Need.Kind.RESIGNAL, "its bandwidth or attributes were changed");
    }
    GivenRoute given = demand.given();
    if (given != null && given.only() && !given.route().equals(report.intended())) {
      return Need.of(Need.Kind.NONCOMPLIANT, "it is not on the segment list that it was given");
    }
    Situation situation = network.situation();
    Reason broken =
        Forwarding.check(
                situation.topology(), path, asItIsJudged(lsp, demand, path), Situation.UNLIMITED)
            .filter(
                reason -> reason.code() != Reason.Code.OVERLOAD && !reason.code().isBadRequest())
            .orElse(null);
    if (broken != null && (path.isCertain() || lsp.plan().isEdited()) && isCertain(lsp)) {
      return Need.of(Need.Kind.NONCOMPLIANT, broken.message());
    }
    String objection = groups.objectionTo(lsp, path);
    if (objection != null && isCertain(lsp)) {
      return Need.of(Need.Kind.UNGROUPED, objection);
    }
    List<String> reasons = situation.reasonsToLeave(path);
    return reasons.isEmpty() ? null : Need.of(Need.Kind.DRAIN, reasons.get(0));
  }

  /** A router has not asked for a single branch; we only prefer one when we compute. */
  private static PathRequest asItIsJudged(Lsp lsp, Demand demand, Path path) {
    PathRequest request = demand.request();
    if (lsp.leg() == null && path.hasBranches()) {
      return request.toBuilder().ecmp(true).build();
    }
    return request.reverse() == null ? request : request.toBuilder().reverse(null).build();
  }

  private boolean isCertain(Lsp lsp) {
    if (network.situation().stale() && !lsp.plan().isEdited()) {
      doubted.add(lsp);
      return false;
    }
    return true;
  }
}
