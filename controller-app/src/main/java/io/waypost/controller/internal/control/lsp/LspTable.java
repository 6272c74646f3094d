package io.waypost.controller.internal.control.lsp;

import static java.util.Objects.requireNonNull;

import io.waypost.controller.internal.control.ledger.Claim;
import io.waypost.controller.internal.control.ledger.Ledger;
import io.waypost.controller.internal.control.mode.Mode;
import io.waypost.controller.internal.control.router.Association;
import io.waypost.controller.internal.control.router.Constraints;
import io.waypost.controller.internal.control.router.Report;
import io.waypost.controller.internal.control.router.RouterInfo;
import io.waypost.engine.path.Path;
import io.waypost.engine.path.PathType;
import io.waypost.engine.topology.Topology;
import java.net.InetAddress;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** All routers and LSPs, with their reservations, and the list of those that await a review. */
public final class LspTable {
  /** RFC 3209's session: the primary and standby paths of one tunnel have it in common. */
  private record Session(InetAddress destination, int tunnelId) {}

  private final Network network;
  private final Ledger ledger;
  private final Map<InetAddress, Router> routers = new LinkedHashMap<>();
  private final Set<Lsp> touched = new LinkedHashSet<>();
  private final Set<Lsp> untraced = new LinkedHashSet<>();

  public LspTable(Network network, Ledger ledger) {
    this.network = network;
    this.ledger = ledger;
  }

  public Collection<Router> routers() {
    return routers.values();
  }

  public @Nullable Router findRouter(InetAddress address) {
    return routers.get(address);
  }

  Router router(InetAddress address) {
    return routers.computeIfAbsent(address, Router::new);
  }

  void forget(Router router) {
    router.lsps().forEach(this::forget);
    routers.remove(router.address);
  }

  public @Nullable Lsp find(String pcc, String name) {
    return Router.addressOf(pcc).map(routers::get).map(router -> router.named(name)).orElse(null);
  }

  public Stream<Lsp> all() {
    return routers.values().stream().flatMap(router -> router.lsps().stream());
  }

  /** The LSPs with a reported, sent or promised path over a link. */
  public List<Lsp> crossing(int link) {
    return Lsp.among(ledger.crossing(link));
  }

  /** The LSPs for which a node is a transit node. */
  public List<Lsp> passing(int node) {
    Topology topology = network.topology();
    String name = topology.node(node).name();
    return IntStream.range(0, topology.inDegree(node))
        .mapToObj(i -> crossing(topology.inLink(node, i)))
        .flatMap(List::stream)
        .distinct()
        .filter(lsp -> lsp.anyPath(path -> !path.destination().equals(name)))
        .toList();
  }

  /** The LSPs whose route is in no link's index, since it is broken or reserves nothing. */
  public List<Lsp> untraced() {
    return List.copyOf(untraced);
  }

  /** Queues it for a review by the reconciler. */
  public void touch(Lsp lsp) {
    touched.add(lsp);
  }

  public @Nullable Lsp nextTouched() {
    Iterator<Lsp> each = touched.iterator();
    if (!each.hasNext()) {
      return null;
    }
    Lsp next = each.next();
    each.remove();
    return next;
  }

  public boolean isTouched(Lsp lsp) {
    return touched.contains(lsp);
  }

  public boolean hasTouched() {
    return !touched.isEmpty();
  }

  Lsp add(Router router, String name) {
    var lsp = new Lsp(router, name);
    router.byName.put(name, lsp);
    return lsp;
  }

  /** Binds the router's LSP of this name to a tunnel, whether or not the router has it yet. */
  public Lsp want(Router router, DesiredLsp desired) {
    Lsp lsp = router.named(desired.name());
    lsp = lsp == null ? add(router, desired.name()) : lsp;
    if (!desired.equals(lsp.desired)) {
      Integer bound = lsp.desired == null ? null : lsp.desired.constraints().policy().bindingSid();
      lsp.unbind =
          desired.constraints().policy().bindingSid() != null
              ? null
              : bound != null ? bound : lsp.unbind;
      lsp.desired = desired;
      lsp.formerTunnel = null;
      updateReservation(lsp);
    }
    return lsp;
  }

  /** Marks an LSP for removal from its router, if it was PCE-initiated. */
  public void retire(Lsp lsp, String tunnel) {
    Report report = lsp.report();
    lsp.desired = null;
    lsp.formerTunnel = report == null || report.created() ? tunnel : null;
    lsp.plan().setPromise(null);
    lsp.update.on(PendingUpdate.Event.RESET);
    forgetIfVoid(lsp);
  }

  /** Ends a back-off: something has changed that makes another attempt worthwhile now. */
  public void tryAfresh(Lsp lsp) {
    boolean waited = lsp.update.isBackingOff();
    lsp.update.on(PendingUpdate.Event.RESET);
    if (waited) {
      updateReservation(lsp);
    }
  }

  /** Leaves an LSP to its router, as it is. */
  public void release(Lsp lsp) {
    lsp.desired = null;
    lsp.formerTunnel = null;
    lsp.plan().setPromise(null);
    forgetIfVoid(lsp);
  }

  /** Notes that an LSP is no longer on its router. */
  void vanished(Lsp lsp) {
    lsp.router.byPlspId.remove(lsp.plspId, lsp);
    lsp.formerPlspId = !lsp.isReported() ? lsp.formerPlspId : lsp.plspId == 0 ? -1 : lsp.plspId;
    lsp.plspId = 0;
    lsp.instances = List.of();
    lsp.delegated = false;
    lsp.confirmed = null;
    lsp.accepted = null;
    lsp.betweenInstances = false;
    lsp.askedBps = Constraints.NOT_GIVEN;
    lsp.update.on(PendingUpdate.Event.SUPERSEDED);
    forgetIfVoid(lsp);
  }

  /** Updates its reservation, or forgets it if it is neither wanted nor on its router. */
  void forgetIfVoid(Lsp lsp) {
    if (lsp.desired == null
        && lsp.query == null
        && !lsp.isReported()
        && !lsp.mayExistUnreported()) {
      forget(lsp);
    } else {
      updateReservation(lsp);
    }
  }

  void forget(Lsp lsp) {
    lsp.forgotten = true;
    lsp.router.byName.remove(lsp.name, lsp);
    lsp.router.byPlspId.remove(lsp.plspId, lsp);
    lsp.router.queries.remove(lsp);
    lsp.plan().setPromise(null);
    lsp.update.on(PendingUpdate.Event.SUPERSEDED);
    leaveShare(lsp);
    untraced.remove(lsp);
    touch(lsp);
  }

  /** Whether we may give it a path now. */
  public boolean isControlled(Lsp lsp) {
    RouterInfo info = lsp.router.info;
    if (!network.isActive() || info == null || lsp.forgotten || lsp.isUnwanted() || lsp.isShut()) {
      return false;
    } else if (lsp.query != null) {
      return lsp.update.sent == null;
    } else if (!lsp.isReported()) {
      return lsp.desired != null && lsp.router.mayCreate() && lsp.desired.obstacleAt(info) == null;
    }
    return lsp.router.isReady()
        && lsp.delegated
        && info.updates()
        && (lsp.desired == null || requireNonNull(lsp.report()).created());
  }

  /** Whether it can take a new path now. */
  public boolean isFree(Lsp lsp) {
    return isControlled(lsp)
        && modeLetsMove(lsp)
        && !lsp.betweenInstances
        && (lsp.update.isOpen() || lsp.isOvertaken())
        && lsp.plan().promise() == null;
  }

  /** Whether the mode permits a new path for it, given its present reason to reroute. */
  public boolean modeLetsMove(Lsp lsp) {
    RerouteReason reroute = lsp.plan().reroute();
    return switch (network.mode()) {
      case ACTIVE -> true;
      case OBSERVE -> false;
      case REPAIR_ONLY ->
          reroute != null
              && (reroute.kind() == RerouteReason.Kind.BROKEN
                  || reroute.kind() == RerouteReason.Kind.DETOURED
                  || lsp.query != null
                  || (lsp.desired != null && lsp.name.startsWith(DesiredLsp.TRANSIT))
                  || (lsp.hasBeenReported()
                      && (reroute.kind() == RerouteReason.Kind.MISSING
                          || (reroute.kind() == RerouteReason.Kind.RESIGNAL
                              && !lsp.isCarrying()))));
    };
  }

  /** The index of its head-end in the present snapshot. */
  public int headEnd(Lsp lsp, @Nullable InetAddress source) {
    Topology topology = network.topology();
    int node = source == null ? Topology.NONE : topology.nodeIndex(source);
    return node != Topology.NONE || lsp.router.node == null
        ? node
        : topology.nodeIndex(lsp.router.node);
  }

  Instance trace(Lsp lsp, Report report, boolean hasWorked) {
    Report.Identifiers identifiers = report.identifiers();
    return Instance.traced(
        report,
        network.topology(),
        headEnd(lsp, identifiers == null ? null : identifiers.source()),
        hasWorked);
  }

  /** Traces its paths on the present snapshot; {@link #updateReservation} must come next. */
  public void retrace(Lsp lsp) {
    lsp.instances =
        List.copyOf(
            lsp.instances.stream()
                .map(each -> trace(lsp, each.report(), each.hasWorked()))
                .toList());
    PlannedPath sent = lsp.update.target;
    lsp.update.target = sent == null ? null : sent.retraced(network.topology());
    PlannedPath promised = lsp.plan().promise();
    lsp.plan().setPromise(promised == null ? null : promised.retraced(network.topology()));
  }

  /** Brings the ledger in line with its paths, and queues it for a review. */
  public void updateReservation(Lsp lsp) {
    if (lsp.forgotten) {
      return;
    }
    joinShare(lsp);
    List<Claim> claims = claimsOf(lsp);
    ledger.reserve(lsp.reservation(), lsp, claims);
    if (isWhollyIndexed(lsp)) {
      untraced.remove(lsp);
    } else {
      untraced.add(lsp);
    }
    touch(lsp);
  }

  private boolean isWhollyIndexed(Lsp lsp) {
    for (Instance instance : lsp.instances) {
      if (instance.hasRoute() && (instance.path() == null || !carries(lsp, instance))) {
        return false;
      }
    }
    PlannedPath sent = lsp.update.target;
    return sent == null || sent.path() != null;
  }

  private List<Claim> claimsOf(Lsp lsp) {
    var claims = new ArrayList<Claim>(2);
    for (Instance instance : lsp.instances) {
      if (instance.path() != null && carries(lsp, instance)) {
        claims.add(claimOf(lsp, instance, instance.path()));
      }
    }
    PlannedPath sent = lsp.update.target;
    if (sent != null && sent.path() != null) {
      claims.add(
          claimOf(
              lsp, sent.path(), sent.constraints(), basisOf(sent.constraints().request().type())));
    }
    PlannedPath promised = lsp.plan().promise();
    if (promised != null && promised.path() != null) {
      claims.add(claimOf(lsp, promised.path(), promised.constraints(), Claim.Basis.PROMISED));
    }
    return claims;
  }

  /** A path of ours that is down keeps its bandwidth: the router is trying to bring it up. */
  private static boolean carries(Lsp lsp, Instance instance) {
    Report report = instance.report();
    return lsp.router.phase != Router.Phase.LAPSED
        && (report.state() != Report.State.DOWN
            || lsp.delegated
            || lsp.desired != null
            || lsp.computed);
  }

  /** The claim of an instance on its path. */
  public Claim claimOf(Lsp lsp, Instance instance, Path path) {
    return new Claim(
        lsp,
        path,
        lsp.heldBps(instance),
        LspConstraints.holdOf(lsp.heldPriorities(instance)),
        lsp.heldClassType(),
        basisOf(instance.report().type()),
        isEvictable(lsp));
  }

  /** The claim that it would have on a new path. */
  public Claim claimOf(Lsp lsp, Path path, LspConstraints constraints, Claim.Basis basis) {
    return new Claim(
        lsp,
        path,
        constraints.bps(),
        LspConstraints.holdOf(constraints.priorities()),
        constraints.classType(),
        basis,
        isEvictable(lsp));
  }

  private boolean isEvictable(Lsp lsp) {
    boolean beingRemoved = lsp.isUnwanted() && lsp.update.isAwaitingAnswer();
    return beingRemoved
        || (isControlled(lsp)
            && network.mode() == Mode.ACTIVE
            && lsp.query == null
            && !lsp.update.isBackingOff()
            && !lsp.update.isInDoubt());
  }

  private static Claim.Basis basisOf(PathType type) {
    return type == PathType.RSVP_TE ? Claim.Basis.SIGNALLED : Claim.Basis.SOURCE_ROUTED;
  }

  private void joinShare(Lsp lsp) {
    Object key = shareKey(lsp);
    if (lsp.share != null && lsp.share.key.equals(key)) {
      return;
    }
    leaveShare(lsp);
    Router.Share share =
        key instanceof Lsp
            ? new Router.Share(key, ledger.newReservation())
            : lsp.router.shares.computeIfAbsent(
                key, it -> new Router.Share(it, ledger.newReservation()));
    if (lsp.replaces != null && lsp.replaces.share != null) {
      share = lsp.replaces.share;
    }
    share.users++;
    lsp.share = share;
  }

  private void leaveShare(Lsp lsp) {
    Router.Share share = lsp.share;
    if (share != null) {
      ledger.reserve(share.reservation, lsp, List.of());
      if (--share.users == 0) {
        lsp.router.shares.remove(share.key);
      }
      lsp.share = null;
    }
  }

  /** LSPs of one router with equal keys share their bandwidth. */
  private static Object shareKey(Lsp lsp) {
    if (lsp.desired != null) {
      return lsp.desired.sharing();
    } else if (lsp.share != null && (lsp.isUnwanted() || lsp.query != null)) {
      return lsp.share.key;
    } else if (lsp.replaces != null && lsp.replaces.share != null) {
      return lsp.replaces.share.key;
    }
    for (Association association : lsp.associations()) {
      if (association instanceof Association.Protected pair) {
        return pair.id();
      }
    }
    Report report = lsp.report();
    Report.Identifiers identifiers = report == null ? null : report.identifiers();
    // FRR gives every LSP tunnel ID 0.
    return identifiers == null || identifiers.tunnelId() == 0
        ? lsp
        : new Session(identifiers.destination(), identifiers.tunnelId());
  }
}
