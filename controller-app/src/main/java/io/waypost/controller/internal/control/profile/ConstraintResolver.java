package io.waypost.controller.internal.control.profile;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.waypost.controller.internal.control.intent.IntentChange;
import io.waypost.controller.internal.control.ledger.Ledger;
import io.waypost.controller.internal.control.lsp.DesiredLsp;
import io.waypost.controller.internal.control.lsp.Lsp;
import io.waypost.controller.internal.control.lsp.LspConstraints;
import io.waypost.controller.internal.control.lsp.LspTable;
import io.waypost.controller.internal.control.lsp.Membership;
import io.waypost.controller.internal.control.lsp.Network;
import io.waypost.controller.internal.control.router.Association;
import io.waypost.controller.internal.control.router.Association.Policy;
import io.waypost.controller.internal.control.router.Constraints;
import io.waypost.controller.internal.control.router.PathQuery;
import io.waypost.controller.internal.control.router.PolicyAttributes;
import io.waypost.controller.internal.control.router.Priorities;
import io.waypost.controller.internal.control.router.Report;
import io.waypost.controller.internal.control.router.RouterInfo;
import io.waypost.engine.path.Bounds;
import io.waypost.engine.path.Objective;
import io.waypost.engine.path.Path;
import io.waypost.engine.path.PathRequest;
import io.waypost.engine.path.PathType;
import io.waypost.engine.path.TieBreak;
import io.waypost.engine.topology.Addresses;
import io.waypost.engine.topology.Topology;
import java.net.InetAddress;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Gives an LSP's constraints from its tunnel or router, profiles and the bandwidth policy. */
public final class ConstraintResolver {
  private static final int MAX_MSD = 255;

  private final LspTable table;
  private final Network network;
  private final Ledger ledger;
  private final Map<Long, Profile> profiles = new HashMap<>();
  private final Set<Pin> pins = new HashSet<>();

  public ConstraintResolver(LspTable table, Network network, Ledger ledger) {
    this.table = table;
    this.network = network;
    this.ledger = ledger;
  }

  /** Sets or, with null, removes a profile, and has its LSPs placed anew. */
  public void setProfile(long id, @Nullable Profile profile) {
    profiles.compute(id, (key, before) -> profile);
    table
        .all()
        .filter(lsp -> policiesOf(lsp).stream().anyMatch(policy -> policy.profile() == id))
        .forEach(
            lsp -> {
              if (profile != null) {
                lsp.plan().edit("profile " + id + " was changed");
              }
              table.touch(lsp);
            });
  }

  public void setPin(IntentChange<Pin> change) {
    Pin pin = requireNonNull(change.after() != null ? change.after() : change.before()).value();
    boolean changed = change.after() != null ? pins.add(pin) : pins.remove(pin);
    Lsp lsp = table.find(pin.pcc(), pin.lsp());
    if (changed && lsp != null) {
      table.touch(lsp);
    }
  }

  /** Null for an LSP whose ends are unknown. */
  public @Nullable LspConstraints of(Lsp lsp) {
    DesiredLsp desired = lsp.desired();
    LspConstraints own = desired != null ? desired.constraints() : ofRouter(lsp);
    if (own == null) {
      return null;
    }
    PathRequest request = own.request();
    List<Membership> groups = own.groups();
    boolean tearDown = own.tearDown();
    String objection = own.objection();
    List<Policy> policies = policiesOf(lsp);
    // The first profile is applied last, so that it overrides the others.
    for (int i = policies.size() - 1; i >= 0; i--) {
      Policy policy = policies.get(i);
      Profile profile = profiles.get(policy.profile());
      if (profile == null) {
        objection = "profile " + policy.profile() + " does not exist";
      } else {
        request = profile.applyTo(request);
        groups = Stream.concat(groups.stream(), Memberships.of(policy, profile).stream()).toList();
        tearDown |= profile.tearDown();
      }
    }
    Priorities priorities = own.priorities();
    if (objection == null && (own.classType() != 0 || ledger.policy().dsTe() != null)) {
      objection =
          ledger
              .policy()
              .objectionTo(own.classType(), priorities.setup(), priorities.hold())
              .orElse(null);
    }
    boolean pinned =
        own.pinned() || (!pins.isEmpty() && pins.contains(new Pin(lsp.router().pcc(), lsp.name())));
    return new LspConstraints(
        withinLimits(request, lsp.router().info(), isGrouped(groups)),
        priorities,
        own.classType(),
        own.policy(),
        groups,
        pinned,
        tearDown,
        objection,
        own.given());
  }

  private static boolean isGrouped(List<Membership> groups) {
    return !groups.isEmpty() && !groups.stream().allMatch(Membership.Unit.class::isInstance);
  }

  private PathRequest withinLimits(
      PathRequest request, @Nullable RouterInfo router, boolean grouped) {
    PathRequest.Builder limited = request.toBuilder();
    long msd =
        router == null
            ? Bounds.UNBOUNDED
            : request.type() == PathType.SRV6 ? router.srv6Msd() : router.msd();
    if (request.type() != PathType.RSVP_TE && msd != Bounds.UNBOUNDED) {
      limited.msd((int) Math.min(msd, MAX_MSD));
    }
    if (request.tieBreak() == TieBreak.NONE) {
      limited.tieBreak(ledger.policy().tieBreak());
    }
    return grouped && request.ecmp() == null ? limited.ecmp(false).build() : limited.build();
  }

  private static List<Policy> policiesOf(Lsp lsp) {
    DesiredLsp desired = lsp.desired();
    if (desired != null) {
      return desired.profile() == null ? List.of() : List.of(new Policy(desired.profile(), null));
    }
    List<Association> associations = lsp.associations();
    return associations.isEmpty()
        ? List.of()
        : associations.stream().filter(Policy.class::isInstance).map(Policy.class::cast).toList();
  }

  private @Nullable LspConstraints ofRouter(Lsp lsp) {
    PathQuery query = lsp.query();
    Report report = lsp.report();
    if (query == null && report == null) {
      return null;
    }
    Report.Identifiers identifiers = report == null ? null : report.identifiers();
    InetAddress from =
        query != null ? query.source() : identifiers == null ? null : identifiers.source();
    InetAddress to =
        query != null
            ? query.destination()
            : identifiers == null ? null : identifiers.destination();
    int headEnd = table.headEnd(lsp, from);
    String source =
        headEnd != Topology.NONE
            ? network.topology().node(headEnd).name()
            : from == null ? null : Addresses.format(from);
    String destination = to != null ? nameOf(to) : lastKnownDestination(lsp);
    if (source == null || destination == null) {
      return null;
    }
    Constraints requested = lsp.requested();
    LspConstraints confirmed = lsp.confirmed();
    PathRequest request =
        PathRequest.builder(source, destination)
            .type(query != null ? query.type() : requireNonNull(report).type())
            .objective(requireNonNullElse(requested.objective(), Objective.IGP))
            .bandwidthBps(
                requested.bandwidthBps() != Constraints.NOT_GIVEN
                    ? requested.bandwidthBps()
                    : confirmed == null ? 0 : confirmed.bps())
            .bounds(requested.bounds())
            .affinity(requested.affinity())
            .exclude(requested.exclude())
            .via(requested.via())
            .algorithm(requested.algorithm())
            .protection(requested.protection())
            .tieBreak(requested.tieBreak())
            .build();
    return new LspConstraints(
        request,
        requireNonNullElse(requested.priorities(), Priorities.DEFAULT),
        requested.classType(),
        report == null || query != null ? PolicyAttributes.NONE : report.policy(),
        Memberships.of(lsp.associations(), lsp.router().pcc()),
        false,
        false,
        null,
        null);
  }

  /** The node's name if the address is its router ID, which saves a string for each LSP. */
  private String nameOf(InetAddress address) {
    int node = network.topology().nodeIndex(address);
    return node != Topology.NONE && address.equals(network.topology().node(node).routerId())
        ? network.topology().node(node).name()
        : Addresses.format(address);
  }

  private static @Nullable String lastKnownDestination(Lsp lsp) {
    LspConstraints earlier = lsp.plan().constraints();
    Path path = lsp.path();
    return earlier != null
        ? earlier.request().destination()
        : path == null ? null : path.destination();
  }
}
