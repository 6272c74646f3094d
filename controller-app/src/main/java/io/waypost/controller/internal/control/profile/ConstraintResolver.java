package io.waypost.controller.internal.control.profile;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.waypost.controller.internal.control.group.Group;
import io.waypost.controller.internal.control.intent.IntentChange;
import io.waypost.controller.internal.control.ledger.Ledger;
import io.waypost.controller.internal.control.lsp.DesiredLsp;
import io.waypost.controller.internal.control.lsp.Lsp;
import io.waypost.controller.internal.control.lsp.LspConstraints;
import io.waypost.controller.internal.control.lsp.LspTable;
import io.waypost.controller.internal.control.lsp.LspView;
import io.waypost.controller.internal.control.lsp.Membership;
import io.waypost.controller.internal.control.lsp.Network;
import io.waypost.controller.internal.control.lsp.Plan;
import io.waypost.controller.internal.control.lsp.Routes;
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
import io.waypost.engine.path.Segment;
import io.waypost.engine.path.TieBreak;
import io.waypost.engine.topology.Addresses;
import io.waypost.engine.topology.Topology;
import java.net.InetAddress;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Gives an LSP's constraints from its tunnel or router, profiles and the bandwidth policy. */
public final class ConstraintResolver {
  private static final int MAX_MSD = 255;
  private static final int FIRST_FLEX_ALGO = 128;

  private final LspTable table;
  private final Network network;
  private final Ledger ledger;
  private final Map<Long, Profile> profiles = new HashMap<>();
  private final Set<Pin> pins = new HashSet<>();
  private final Map<String, Group> namedGroups = new HashMap<>();
  private final Map<String, Assignment> assignments = new HashMap<>();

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

  /** Sets or, with null, removes a named group. */
  public void setGroup(String name, @Nullable Group group) {
    namedGroups.compute(name, (key, before) -> group);
    assignments.values().stream()
        .filter(each -> name.equals(each.group()))
        .flatMap(each -> Stream.ofNullable(table.find(each.pcc(), each.lsp())))
        .forEach(table::touch);
  }

  public void setAssignment(IntentChange<Assignment> change) {
    Assignment assignment =
        requireNonNull(change.after() != null ? change.after() : change.before()).value();
    Assignment before = assignments.get(LspView.key(assignment.pcc(), assignment.lsp()));
    Assignment after =
        assignments.compute(
            LspView.key(assignment.pcc(), assignment.lsp()),
            (key, old) -> change.after() == null ? null : assignment);
    Lsp lsp = table.find(assignment.pcc(), assignment.lsp());
    if (lsp != null) {
      if (!Objects.equals(
          before == null ? null : before.profile(), after == null ? null : after.profile())) {
        lsp.plan().edit("its profile was changed");
      }
      table.touch(lsp);
    }
  }

  private @Nullable Assignment assignmentOf(Lsp lsp) {
    return assignments.isEmpty() || lsp.desired() != null
        ? null
        : assignments.get(LspView.key(lsp.router().pcc(), lsp.name()));
  }

  /** Null for an LSP whose ends are unknown. */
  public @Nullable LspConstraints of(Lsp lsp) {
    DesiredLsp desired = lsp.desired();
    LspConstraints own = desired != null ? desired.constraints() : ofRouter(lsp);
    if (own == null) {
      return null;
    }
    PathRequest request = PathEnds.resolve(lsp, own, network.topology());
    List<Membership> groups = own.groups();
    boolean tearDown = own.tearDown();
    String missing = null;
    List<Association.Policy> policies = policiesOf(lsp);
    // The first profile is applied last, so that it overrides the others.
    for (int i = policies.size() - 1; i >= 0; i--) {
      Association.Policy policy = policies.get(i);
      Profile profile = profiles.get(policy.profile());
      if (profile == null) {
        missing = "profile " + policy.profile() + " does not exist";
      } else {
        request = profile.applyTo(request);
        groups = Stream.concat(groups.stream(), Memberships.of(policy, profile).stream()).toList();
        tearDown |= profile.tearDown();
      }
    }
    Assignment assignment = assignmentOf(lsp);
    String groupName = assignment == null ? null : assignment.group();
    Group group = namedGroups.get(groupName);
    if (groupName != null && group != null) {
      groups =
          Stream.concat(
                  groups.stream(),
                  Stream.of(
                      new Membership.Diverse(
                          groupName, group.separation(false), false, false, false)))
              .toList();
    }
    int kept = desired == null ? keptAlgorithm(lsp, request) : 0;
    request = kept == 0 ? request : request.toBuilder().algorithm(kept).build();
    // A router's LSP is still rerouted without its profile, but not moved for anything less.
    String caveat = desired == null && lsp.isReported() ? missing : null;
    String objection = missing != null && caveat == null ? missing : own.objection();
    if (objection == null && Routes.isNullEndpoint(request.destination()) && own.given() == null) {
      objection = "a colour-only policy without a segment list names no destination";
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
        own.pinned()
            || caveat != null
            || (!pins.isEmpty() && pins.contains(new Pin(lsp.router().pcc(), lsp.name())));
    return new LspConstraints(
        withinLimits(request, lsp.router().info(), isGrouped(groups)),
        priorities,
        own.classType(),
        own.policy(),
        groups,
        pinned,
        tearDown,
        own.anyAlgorithm(),
        caveat,
        objection,
        own.given());
  }

  /** The algorithm of the SIDs that the router chose, unless a constraint names one; else 0. */
  private static int keptAlgorithm(Lsp lsp, PathRequest request) {
    Plan plan = lsp.plan();
    Path path = lsp.path();
    if (request.algorithm() != 0) {
      plan.setSidAlgorithm(0);
    } else if (plan.sidAlgorithm() == Plan.UNKNOWN_ALGORITHM && path != null) {
      plan.setSidAlgorithm(algorithmOf(path));
    }
    return Math.max(0, plan.sidAlgorithm());
  }

  /** 0 unless all SIDs that have an algorithm agree. */
  private static int algorithmOf(Path path) {
    int found = -1;
    for (Segment segment : path.segments()) {
      int algorithm =
          segment instanceof Segment.ToNode node
              ? node.algorithm()
              : segment instanceof Segment.ToAnycast anycast
                  ? anycast.algorithm()
                  : segment instanceof Segment.Srv6 srv6 ? srv6.sid().algorithm() : found;
      found = found < 0 || found == algorithm ? algorithm : 0;
    }
    return found >= FIRST_FLEX_ALGO ? found : 0;
  }

  private static boolean isGrouped(List<Membership> groups) {
    return !groups.isEmpty() && !groups.stream().allMatch(Membership.Unit.class::isInstance);
  }

  private PathRequest withinLimits(
      PathRequest request, @Nullable RouterInfo router, boolean grouped) {
    PathRequest.Builder limited = request.toBuilder();
    long own =
        router == null
            ? Bounds.UNBOUNDED
            : request.type() == PathType.SRV6 ? router.srv6Msd() : router.msd();
    if (router != null && request.type() != PathType.RSVP_TE && own != Bounds.UNBOUNDED) {
      Topology topology = network.topology();
      int headEnd = topology.nodeIndex(request.source());
      limited.msd(
          (int)
              Math.min(
                  headEnd == Topology.NONE
                      ? own
                      : router.msdAt(topology.node(headEnd), request.type()),
                  MAX_MSD));
    }
    if (request.tieBreak() == TieBreak.NONE) {
      limited.tieBreak(ledger.policy().tieBreak());
    }
    return grouped && request.ecmp() == null ? limited.ecmp(false).build() : limited.build();
  }

  private List<Association.Policy> policiesOf(Lsp lsp) {
    DesiredLsp desired = lsp.desired();
    if (desired != null) {
      return desired.profile() == null ? List.of() : List.of(new Policy(desired.profile(), null));
    }
    List<Association> associations = lsp.associations();
    Assignment assignment = assignmentOf(lsp);
    Long assigned = assignment == null ? null : assignment.profile();
    return associations.isEmpty() && assigned == null
        ? List.of()
        : Stream.concat(
                Stream.ofNullable(assigned).map(profile -> new Association.Policy(profile, null)),
                associations.stream()
                    .filter(Association.Policy.class::isInstance)
                    .map(Association.Policy.class::cast))
            .toList();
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
    String destination = to != null ? nameOf(to) : PathEnds.lastKnown(lsp);
    if (source == null || destination == null) {
      return null;
    }
    Constraints requested = lsp.requested();
    PathType type = query != null ? query.type() : requireNonNull(report).type();
    int algorithm = type == PathType.RSVP_TE ? 0 : requested.algorithm();
    boolean computable = algorithm == 0 || algorithm >= FIRST_FLEX_ALGO;

    PathRequest request =
        PathRequest.builder(source, destination)
            .type(type)
            .objective(requireNonNullElse(requested.objective(), Objective.IGP))
            .bandwidthBps(Math.max(0, requested.bandwidthBps()))
            .bounds(requested.bounds())
            .affinity(requested.affinity())
            .exclude(requested.exclude())
            .via(requested.via())
            .algorithm(computable ? algorithm : 0)
            .protection(requested.protection())
            .tieBreak(requested.tieBreak())
            .build();
    // The lists of one candidate path would all be moved to the same best path.
    boolean isOneOfSeveralLists =
        lsp.associations().stream().anyMatch(Association.SegmentList.class::isInstance);
    return new LspConstraints(
        request,
        requireNonNullElse(requested.priorities(), Priorities.DEFAULT),
        requested.classType(),
        report == null || query != null ? PolicyAttributes.NONE : report.policy(),
        Memberships.of(lsp.associations(), lsp.router().pcc()),
        isOneOfSeveralLists,
        false,
        requested.anyAlgorithm(),
        null,
        computable || requested.anyAlgorithm()
            ? null
            : "SR algorithm " + algorithm + " is neither 0 nor a Flex-Algo",
        null);
  }

  /** The node's name if the address is its router ID, which saves a string for each LSP. */
  private String nameOf(InetAddress address) {
    int node = network.topology().nodeIndex(address);
    return node != Topology.NONE && address.equals(network.topology().node(node).routerId())
        ? network.topology().node(node).name()
        : Addresses.format(address);
  }
}
