package io.waypost.controller.internal.southbound.pcep.objects;

import io.waypost.controller.internal.control.router.PceMessage;
import io.waypost.controller.internal.control.router.Rejection;
import io.waypost.controller.internal.control.router.Report;
import io.waypost.controller.internal.control.router.RouterInfo;
import io.waypost.controller.internal.southbound.pcep.objects.ReportedLsps.Known;
import io.waypost.controller.internal.southbound.session.RecordJson;
import io.waypost.engine.path.PathType;
import io.waypost.pcep.Body;
import io.waypost.pcep.EndPoints;
import io.waypost.pcep.Entry;
import io.waypost.pcep.Lsp;
import io.waypost.pcep.Message;
import io.waypost.pcep.Route;
import io.waypost.pcep.Srp;
import io.waypost.pcep.Tlv;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes updates about LSPs, one to a message, and holds back those that would harm the router. */
public final class UpdateWriter {
  private final RouterInfo router;
  private final PccProfile pcc;
  private final ReportedLsps lsps;
  private final AttributeWriter attributes;
  private final Policies policies;
  private final @Nullable PathProfile profile;
  private final InetAddress us;

  /** {@code profile} is null unless both Opens offer it. */
  public UpdateWriter(
      RouterInfo router,
      PccProfile pcc,
      ReportedLsps lsps,
      AttributeWriter attributes,
      @Nullable PathProfile profile,
      long asn,
      InetAddress us) {
    this.router = router;
    this.pcc = pcc;
    this.lsps = lsps;
    this.attributes = attributes;
    this.profile = profile;
    this.us = us;
    policies = new Policies(pcc, lsps, asn, us);
  }

  public Message write(PceMessage.Numbered message) {
    if (message instanceof PceMessage.Update update) {
      return update(update, List.of(route(update.signal())));
    } else if (message instanceof PceMessage.Create create) {
      return create(create, List.of(route(create.signal())));
    }
    return message instanceof PceMessage.Adopt adopt
        ? adopt(adopt)
        : remove((PceMessage.Remove) message);
  }

  /** {@code routes} is an ERO, or several that each follow a PATH-ATTRIB. */
  public Message update(PceMessage.Update update, List<Body> routes) {
    require(router.updates(), "the router does not accept updates");
    Known known = known(update.plspId());
    PceMessage.Signal signal = update.signal();
    Report.Identifiers ends = known.last.identifiers();
    if (ends != null) {
      requireReachable(ends.destination());
    }
    if (pcc.frr() && signal.path() == null) {
      // FRR drops its path without a report.
      known.last = known.last.withoutRoute();
    }
    List<Body> associations =
        new ArrayList<>(
            Associations.write(
                signal.associations(), known.associations, pcc.associationTypes(), us));
    known.associations.stream()
        .filter(Policies::isPolicy)
        .forEach(each -> associations.add(Policies.updated(each, signal.policy())));
    // The A flag is the state that we want, and an LSP that its operator has shut down stays so.
    int flags = Lsp.DELEGATE | (known.last.adminUp() || signal.path() != null ? Lsp.ADMIN_UP : 0);
    var entry =
        Entry.builder()
            .mandatory(
                srp(0, update.srpId(), signal.type()),
                new Lsp(
                    update.plspId(),
                    flags,
                    policies.tlvs(signal, known.last.policy().bindingSid())));
    if (pcc.frr()) {
      routes.forEach(entry::mandatory);
      associations.forEach(entry::optional);
    } else {
      associations.forEach(entry::optional);
      routes.forEach(entry::mandatory);
    }
    known.updating = true;
    attributes.writeForUpdate(signal, entry);
    return Message.PcUpd.of(entry.optional(policies.vendorObject(signal)).build());
  }

  /** Null for FRR, which ignores the D flag and would drop the path for the empty ERO. */
  public @Nullable Message returnDelegation(PceMessage.ReturnDelegation update) {
    Known known = lsps.get(update.plspId());
    if (known == null || pcc.frr() || !router.updates()) {
      return null;
    }
    return Message.PcUpd.of(
        Entry.of(
            srp(0, update.srpId(), update.type()),
            Lsp.of(update.plspId(), known.last.adminUp() ? Lsp.ADMIN_UP : 0),
            new Route.Ero(List.of())));
  }

  public Message create(PceMessage.Create create, List<Body> routes) {
    PceMessage.Signal signal = create.signal();
    require(router.initiates(), "the router does not accept initiated LSPs");
    require(
        router.pathTypes().contains(signal.type()),
        "the router's Open does not offer " + RecordJson.of(signal.type()));
    require(
        create.source().getClass() == create.destination().getClass(),
        "the ends have addresses of different families");

    requireReachable(create.destination());
    List<Tlv> tlvs = new ArrayList<>(List.of(new Tlv.SymbolicName(create.name())));
    tlvs.addAll(policies.tlvs(signal, null));
    var entry =
        Entry.builder()
            .mandatory(
                srp(0, create.srpId(), signal.type()),
                new Lsp(0, Lsp.DELEGATE | Lsp.ADMIN_UP, tlvs),
                new EndPoints(create.source(), create.destination()));
    routes.forEach(entry::mandatory);
    entry.optional(policies.association(create));
    Associations.write(signal.associations(), List.of(), pcc.associationTypes(), us)
        .forEach(entry::optional);
    attributes.writeForUpdate(signal, entry);
    entry.optional(profile == null ? null : profile.write(signal.associations()));
    return Message.PcInitiate.of(entry.optional(policies.vendorObject(signal)).build());
  }

  public Message adopt(PceMessage.Adopt adopt) {
    require(router.initiates(), "the router does not accept initiated LSPs");
    require(!pcc.frr(), safeguard("crashes when asked for an orphan, and delegates it by itself"));
    Known known = known(adopt.plspId());
    String reported = known.last.name();
    List<Tlv> name = reported == null ? List.of() : List.of(new Tlv.SymbolicName(reported));
    return Message.PcInitiate.of(
        Entry.of(
            srp(0, adopt.srpId(), adopt.type()),
            new Lsp(adopt.plspId(), Lsp.DELEGATE | Lsp.ADMIN_UP, name)));
  }

  /** Without the D flag FRR answers 19/1. */
  public Message remove(PceMessage.Remove remove) {
    require(router.initiates(), "the router does not accept initiated LSPs");
    known(remove.plspId());
    return Message.PcInitiate.of(
        Entry.of(
            srp(Srp.REMOVE, remove.srpId(), remove.type()), Lsp.of(remove.plspId(), Lsp.DELEGATE)));
  }

  /** The router would answer with an error, or in FRR's case crash. */
  private Known known(int plspId) {
    Known known = lsps.get(plspId);
    if (known == null) {
      throw new Unsendable(
          Rejection.Kind.UNKNOWN_LSP, "the router has no LSP with PLSP-ID " + plspId);
    }
    return known;
  }

  void requireReachable(InetAddress destination) {
    require(
        !(pcc.frr() && destination instanceof Inet6Address),
        safeguard("crashes on a path to an IPv6 endpoint"));
  }

  public Route.Ero route(PceMessage.Signal signal) {
    Route.Ero ero = RouteWriter.write(signal.type(), signal.path(), signal.topology());
    if (signal.type() == PathType.SR_MPLS && ero.hops().size() > router.msd()) {
      throw new Unsendable(
          ero.hops().size() + " labels are more than the router's " + router.msd());
    }
    return ero;
  }

  private static String safeguard(String flaw) {
    return "the router may be FRR, which " + flaw + " (see frrSafeguards in its settings)";
  }

  private static Srp srp(int flags, long srpId, PathType type) {
    return Srp.of(flags, srpId, SetupTypes.of(type));
  }

  private static void require(boolean condition, String otherwise) {
    if (!condition) {
      throw new Unsendable(otherwise);
    }
  }
}
