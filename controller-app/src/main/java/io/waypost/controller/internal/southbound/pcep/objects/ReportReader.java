package io.waypost.controller.internal.southbound.pcep.objects;

import io.waypost.controller.internal.control.router.Rejection;
import io.waypost.controller.internal.control.router.Report;
import io.waypost.controller.internal.southbound.pcep.settings.RouterSettings.BindingTlv;
import io.waypost.engine.path.PathType;
import io.waypost.engine.topology.Addresses;
import io.waypost.pcep.Association;
import io.waypost.pcep.EndPoints;
import io.waypost.pcep.Entry;
import io.waypost.pcep.Hop;
import io.waypost.pcep.Lsp;
import io.waypost.pcep.Route;
import io.waypost.pcep.Srp;
import io.waypost.pcep.Tlv;
import java.net.InetAddress;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;

/** Reads the state reports of one session. */
public record ReportReader(
    ConstraintReader constraints,
    @Nullable PathProfile profile,
    LongPredicate hasProfile,
    ReportedLsps lsps) {
  /**
   * Throws {@link Unacceptable}.
   *
   * @param srpId that of the update which it really answers, or 0
   * @param objection hears of faults that leave the report usable
   */
  public Report read(Entry entry, long srpId, boolean delegated, Consumer<Unacceptable> objection) {
    Lsp lsp = entry.get(Lsp.class);

    Route.Rro recorded = entry.first(Route.Rro.class);
    Route.Ero intended = entry.first(Route.Ero.class);
    String name = RouterText.ofName(lsp.name());
    ReportedLsps.Known known = lsps.before(lsp.plspId(), name);
    var merge = new ReportMerge(entry, known);
    Associations.Joined associations =
        Associations.read(entry, merge.keptAssociations(), profile, objection);
    var report =
        new Report(
            srpId,
            lsp.plspId(),
            merge.name(name),
            merge.identifiers(identifiers(entry, lsp)),
            merge.type(type(entry, intended)),
            delegated,
            lsp.is(Lsp.CREATED),
            lsp.is(Lsp.REMOVE),
            lsp.is(Lsp.ADMIN_UP),
            state(lsp.state()),
            RouteReader.read(intended),
            RouteReader.read(recorded),
            RouteReader.isLocallyRepaired(recorded),
            ConstraintReader.signalledBps(entry),
            constraints.ofReport(entry),
            associations.read(),
            merge.policy(Policies.read(entry)),
            error(lsp));
    for (Association joined : report.removed() ? List.<Association>of() : associations.objects()) {
      // Once for each LSP, as a router may answer the error with another report.
      if (known == null || !known.associations.contains(joined)) {
        Associations.unknownPolicy(joined, hasProfile).ifPresent(objection);
      }
    }
    lsps.take(
        report,
        associations.objects(),
        lsp.tlv(Tlv.BindingLabel.class) != null
            ? BindingTlv.STANDARD
            : lsp.tlv(Tlv.LegacyBindingLabel.class) != null ? BindingTlv.LEGACY : null);
    return report;
  }

  /** Without the TLV its hops show the type; null if it has none. */
  private static @Nullable PathType type(Entry entry, Route.@Nullable Ero ero) {
    Srp srp = entry.first(Srp.class);
    if (srp != null && srp.tlv(Tlv.SetupType.class) != null) {
      return SetupTypes.pathType(srp.setupType());
    }
    Hop first = ero == null || ero.hops().isEmpty() ? null : ero.hops().get(0);
    if (first instanceof Hop.Sr) {
      return PathType.SR_MPLS;
    } else if (first instanceof Hop.Srv6) {
      return PathType.SRV6;
    }
    return first == null ? null : PathType.RSVP_TE;
  }

  private static Report.@Nullable Identifiers identifiers(Entry entry, Lsp lsp) {
    var ids = lsp.tlv(Tlv.LspIdentifiers.class);
    if (ids != null && ids.endpoint() != null && !ids.endpoint().isAnyLocalAddress()) {
      return new Report.Identifiers(
          SharedAddresses.of(ids.sender()),
          SharedAddresses.of(ids.endpoint()),
          ids.tunnelId(),
          ids.lspId());
    }
    EndPoints ends = endsElsewhere(entry, ids);
    return ends == null
        ? null
        : new Report.Identifiers(
            ends.source(),
            ends.destination(),
            ids == null ? 0 : ids.tunnelId(),
            ids == null ? 0 : ids.lspId());
  }

  /** The TLV is optional for SR, and had no endpoint in the drafts. */
  private static @Nullable EndPoints endsElsewhere(Entry entry, Tlv.@Nullable LspIdentifiers ids) {
    if (entry.has(EndPoints.class)) {
      return entry.get(EndPoints.class);
    }
    for (Association association : entry.all(Association.class)) {
      var policy =
          association.type() == Association.SR_POLICY
              ? association.tlv(Tlv.ExtendedAssociationId.class)
              : null;
      InetAddress endpoint = policy == null ? null : policy.policyEndpoint();
      if (endpoint != null) {
        return new EndPoints(association.source(), endpoint);
      }
    }
    Route.Ero ero = entry.first(Route.Ero.class);
    Hop last = ero == null || ero.hops().isEmpty() ? null : ero.hops().get(ero.hops().size() - 1);
    return ids != null && last instanceof Hop.Prefix end
        ? new EndPoints(ids.sender(), end.address())
        : null;
  }

  private static Report.State state(Lsp.State state) {
    return switch (state) {
      case DOWN -> Report.State.DOWN;
      case UP -> Report.State.UP;
      case ACTIVE -> Report.State.ACTIVE;
      case GOING_DOWN -> Report.State.GOING_DOWN;
      case GOING_UP -> Report.State.GOING_UP;
    };
  }

  /** Either TLV tells of a failure; an RSVP error alone does not on an LSP that is up. */
  private static @Nullable Rejection error(Lsp lsp) {
    var code = lsp.tlv(Tlv.LspErrorCode.class);
    var rsvp = lsp.tlv(Tlv.RsvpError.class);
    InetAddress node = rsvp == null ? null : rsvp.node();
    String where = node == null ? "" : " at " + Addresses.format(node);
    if (code != null && code.code() != 0) {
      return new Rejection(
          Rejection.Kind.OTHER, code.meaning() + where + " (LSP error " + code.code() + ")", node);
    }
    return rsvp == null || state(lsp.state()).isUp()
        ? null
        : new Rejection(Rejection.Kind.OTHER, "RSVP signalling failed" + where, node);
  }
}
