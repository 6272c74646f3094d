package io.waypost.controller.internal.control.lsp;

import static java.util.Objects.requireNonNull;

import io.waypost.controller.internal.control.event.Event;
import io.waypost.controller.internal.control.ledger.Holder;
import io.waypost.controller.internal.control.ledger.Reservation;
import io.waypost.controller.internal.control.router.Association;
import io.waypost.controller.internal.control.router.Constraints;
import io.waypost.controller.internal.control.router.PathQuery;
import io.waypost.controller.internal.control.router.Priorities;
import io.waypost.controller.internal.control.router.Report;
import io.waypost.controller.internal.control.timing.RateLimiter;
import io.waypost.engine.path.Path;
import java.util.Collection;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * One LSP of a router: reported, wanted by a tunnel, or both; or a request that stands for one
 * until the router reports it. Only the control loop touches it; others see its {@link LspView}.
 */
public final class Lsp implements Holder, Signalled {
  /** PCEP carries bandwidth as a 32-bit float, which is exact to one part in 2^24. */
  private static final int FLOAT_ROUNDING_SHIFT = 22;

  /** Why its path has changed, and what the router said. */
  record Change(String cause, @Nullable String answer) {}

  final Router router;
  final String name;
  final PendingUpdate update;
  private final Plan plan = new Plan();

  /** 0 unless it was reported in the present session. */
  int plspId;

  /** What it had when its router last removed it: -1 in an earlier session, 0 if it never has. */
  int formerPlspId;

  /** The oldest first. */
  List<Instance> instances = List.of();

  boolean delegated;
  boolean forgotten;

  /**
   * Its newest instance followed an update that went unanswered, so its older ones may be wrong.
   */
  boolean olderInDoubt;

  /** It was loaded from the database. */
  boolean restored;

  /** Its router has ended the old instance, and not yet reported the new one. */
  boolean betweenInstances;

  @Nullable DesiredLsp desired;

  /** A tunnel made it and wants it no longer. */
  @Nullable String formerTunnel;

  @Nullable PathQuery query;

  /** For a request, the reported LSP that it is about. */
  @Nullable Lsp replaces;

  /** Its path came from a PCRep. */
  boolean computed;

  /** The bandwidth of that request, or of an earlier session, until a report names one. */
  long askedBps = Constraints.NOT_GIVEN;

  /** What its tunnel asked for in the last PCInitiate. */
  @Nullable DesiredLsp creating;

  /** What its tunnel asked for in the last message that the router has accepted. */
  @Nullable DesiredLsp accepted;

  /** A binding SID that its tunnel no longer asks for. */
  @Nullable Integer unbind;

  /** Its newest instance when the last message was sent; null before it was first reported. */
  @Nullable Report beforeUpdate;

  long bpsBeforeUpdate;

  /** What the router last confirmed. */
  @Nullable LspConstraints confirmed;

  @Nullable RateLimiter burst;
  Router.@Nullable Share share;

  /** The last path that led somewhere, which may be of an earlier snapshot. */
  @Nullable Path lastPath;

  @Nullable Change change;
  @Nullable LspView view;

  Lsp(Router router, String name) {
    this.router = router;
    this.name = name;
    this.update = new PendingUpdate(router);
  }

  @Override
  public Router router() {
    return router;
  }

  public String name() {
    return name;
  }

  @Override
  public PendingUpdate update() {
    return update;
  }

  @Override
  public @Nullable Path lastPath() {
    return lastPath;
  }

  public @Nullable LspConstraints confirmed() {
    return confirmed;
  }

  public @Nullable DesiredLsp accepted() {
    return accepted;
  }

  public Plan plan() {
    return plan;
  }

  public @Nullable DesiredLsp desired() {
    return desired;
  }

  public @Nullable PathQuery query() {
    return query;
  }

  public @Nullable Lsp replaces() {
    return replaces;
  }

  /** The tunnel that it belongs to, or did. */
  public @Nullable String tunnel() {
    return desired != null ? desired.tunnel() : formerTunnel;
  }

  public boolean isUnwanted() {
    return formerTunnel != null;
  }

  /** Whether it has left the table. */
  public boolean isForgotten() {
    return forgotten;
  }

  public List<Instance> instances() {
    return instances;
  }

  /** The newest instance. */
  public @Nullable Instance instance() {
    return instances.isEmpty() ? null : instances.get(instances.size() - 1);
  }

  public @Nullable Report report() {
    Instance instance = instance();
    return instance == null ? null : instance.report();
  }

  public boolean isReported() {
    return query == null && !instances.isEmpty();
  }

  public boolean hasBeenReported() {
    return isReported() || formerPlspId != 0;
  }

  /** Whether we knew it before its router's first report, and with it the topology of that time. */
  public boolean hasHistory() {
    return restored || desired != null || confirmed != null;
  }

  /** Whether what we know of it comes from an earlier session. */
  public boolean isStale() {
    return isReported() && plspId == 0;
  }

  public boolean isDelegated() {
    return delegated;
  }

  /** Whether its router's operator has shut it down. */
  public boolean isShut() {
    Report report = report();
    return report != null && report.isShut();
  }

  /** Whether the path that it was sent has failed before the router has confirmed it. */
  public boolean isOvertaken() {
    return update.isAwaitingAnswer()
        && isReported()
        && update.target != null
        && update.target.path() == null
        && requireNonNull(update.sent).kind().givesPath();
  }

  /** Whether it may be on the router although we hold no report of it. */
  public boolean mayExistUnreported() {
    return !isReported() && update.sent != null && update.sent.kind() == PendingUpdate.Kind.CREATE;
  }

  /** Where the traffic of its newest instance goes. */
  public @Nullable Path path() {
    Instance instance = instance();
    return instance == null ? null : instance.path();
  }

  @Nullable Path pathOf(Report report) {
    for (Instance instance : instances) {
      if (instance.report().instance() == report.instance()) {
        return instance.path();
      }
    }
    return null;
  }

  /** Where its traffic will go once all that is planned or sent has been done. */
  public @Nullable Path comingPath() {
    PlannedPath target = plan.promise() != null ? plan.promise() : update.target;
    return target != null ? target.path() : query == null ? path() : null;
  }

  /** Whether some path that it has, or is to have, passes the test. */
  public boolean anyPath(Predicate<Path> test) {
    for (Instance instance : instances) {
      if (instance.path() != null && test.test(instance.path())) {
        return true;
      }
    }
    return leads(update.target, test) || leads(plan.promise(), test);
  }

  private static boolean leads(@Nullable PlannedPath target, Predicate<Path> test) {
    return target != null && target.path() != null && test.test(target.path());
  }

  /** Whether some instance is up on a route that is not known to be broken. */
  public boolean isCarrying() {
    return instances.stream()
        .anyMatch(
            each ->
                each.isInstalled()
                    && (each.path() != null
                        || (each.hasRoute() && !each.hasWorked() && plan.reroute() == null)));
  }

  /** Whether a move is planned, sent, or not yet finished on the router. */
  public boolean isMoving() {
    return !forgotten
        && (plan.promise() != null
            || update.isAwaitingAnswer()
            || instances.size() > 1
            || betweenInstances);
  }

  /** The one that its router reports, else the one that it was given. */
  public @Nullable Integer bindingSid() {
    return view == null ? null : view.policy().bindingSid();
  }

  public Reservation reservation() {
    return requireNonNull(share).reservation;
  }

  /** What its router asks for it, in a request or in its reports. */
  public Constraints requested() {
    Report report = report();
    Constraints said =
        query != null
            ? query.constraints()
            : report == null ? Constraints.NONE : report.constraints();
    return askedBps == Constraints.NOT_GIVEN ? said : said.withBandwidth(askedBps);
  }

  public List<Association> associations() {
    Report report = report();
    return desired != null
        ? desired.associations()
        : query != null ? query.associations() : report == null ? List.of() : report.associations();
  }

  /** What the router holds for an instance, without the rounding of the wire. */
  public long heldBps(Instance instance) {
    long reported = instance.report().bandwidthBps();
    LspConstraints told = confirmed == null && askedBps != Constraints.NOT_GIVEN ? null : told();
    if (told != null
        && (reported == Constraints.NOT_GIVEN || isSameOnTheWire(reported, told.bps()))) {
      return told.bps();
    }
    return Math.max(0, reported == Constraints.NOT_GIVEN ? askedBps : reported);
  }

  public Priorities heldPriorities(Instance instance) {
    Priorities reported = instance.report().constraints().priorities();
    if (reported != null) {
      return reported;
    }
    LspConstraints told = told();
    return told != null ? told.priorities() : Priorities.DEFAULT;
  }

  /** Whether the router lacks some attribute of these constraints, apart from the path. */
  public boolean lacksAttributesOf(LspConstraints constraints) {
    Instance instance = requireNonNull(instance());
    boolean held = isSameOnTheWire(heldBps(instance), constraints.bps());
    // A router that rounds or ignores what it has confirmed is not told again and again.

    if (desired == null) {
      return !held && (confirmed == null || confirmed.bps() != constraints.bps());
    }
    return confirmed != null
        ? !confirmed.signalsLike(constraints)
        : !held || !heldPriorities(instance).equals(constraints.priorities());
  }

  /** The LSPs among the ledger's holders, of which trees are the others. */
  public static List<Lsp> among(Collection<Holder> holders) {
    return holders.stream().filter(Lsp.class::isInstance).map(Lsp.class::cast).toList();
  }

  @Override
  public String key() {
    return LspView.key(router.pcc, name);
  }

  @Override
  public boolean isLeaving() {
    RerouteReason requestedReroute = plan.requestedReroute();
    return isUnwanted()
        || (requestedReroute != null && requestedReroute.kind() == RerouteReason.Kind.EVICTED);
  }

  @Override
  public Event.Subject subject() {
    return new Event.Subject(Event.Kind.LSP, name, router.pcc, tunnel());
  }

  /** Gives the reason for a change of path that the next publication will show. */
  public void changedBecause(String cause) {
    change = new Change(cause, null);
  }

  /**
   * We do not know if the router took the last update. If its report does not tell, it is sent
   * again.
   */
  void doubtAttributes(Report report) {
    confirmed = null;
    if (desired != null && report.bandwidthBps() == Constraints.NOT_GIVEN) {
      plan.requestReroute(
          RerouteReason.Kind.RESIGNAL.because("its last update may not have taken effect"));
    }
  }

  void noteBeforeUpdate() {
    Instance instance = instance();
    beforeUpdate = report();
    bpsBeforeUpdate = instance == null ? Constraints.NOT_GIVEN : heldBps(instance);
  }

  int heldClassType() {
    LspConstraints told = told();
    return told != null ? told.classType() : requested().classType();
  }

  /**
   * Reports of a tunnel's LSP need not repeat what we sent. For a router's own, they are all there
   * is.
   */
  private @Nullable LspConstraints told() {
    return tunnel() == null
        ? null
        : confirmed != null || desired == null ? confirmed : desired.constraints();
  }

  static boolean isSameOnTheWire(long one, long other) {
    return Math.abs(one - other) <= Math.max(one, other) >> FLOAT_ROUNDING_SHIFT;
  }

  @Override
  public String toString() {
    return name + " of " + router.pcc;
  }
}
