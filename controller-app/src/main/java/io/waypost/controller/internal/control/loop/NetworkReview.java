package io.waypost.controller.internal.control.loop;

import static java.util.Objects.requireNonNullElse;

import io.waypost.controller.internal.control.event.Event;
import io.waypost.controller.internal.control.event.Events;
import io.waypost.controller.internal.control.hold.TopologyGuard;
import io.waypost.controller.internal.control.ledger.BandwidthPolicy;
import io.waypost.controller.internal.control.ledger.Ledger;
import io.waypost.controller.internal.control.lsp.Lsp;
import io.waypost.controller.internal.control.lsp.LspConstraints;
import io.waypost.controller.internal.control.lsp.LspTable;
import io.waypost.controller.internal.control.lsp.Network;
import io.waypost.controller.internal.control.lsp.RerouteReason;
import io.waypost.controller.internal.control.lsp.RouterSessions;
import io.waypost.controller.internal.control.lsp.Routes;
import io.waypost.controller.internal.control.maintenance.FlapDamping;
import io.waypost.controller.internal.control.maintenance.Maintenance;
import io.waypost.controller.internal.control.maintenance.Maintenances;
import io.waypost.controller.internal.control.maintenance.Resources;
import io.waypost.controller.internal.control.maintenance.Reversion;
import io.waypost.controller.internal.control.placement.Oversubscription;
import io.waypost.controller.internal.control.placement.RerouteCheck;
import io.waypost.controller.internal.control.policy.Bindings;
import io.waypost.controller.internal.control.search.SearchScheduler;
import io.waypost.controller.internal.control.timing.Timing;
import io.waypost.controller.internal.control.topology.TedView;
import io.waypost.controller.internal.control.topology.TopologyState;
import io.waypost.controller.internal.control.tree.TreeReplies;
import io.waypost.controller.internal.control.tree.Trees;
import io.waypost.controller.internal.control.tunnel.Tunnels;
import io.waypost.engine.TopologyChange;
import io.waypost.engine.path.Path;
import io.waypost.engine.topology.Link;
import io.waypost.engine.topology.Topology;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Applies a new topology, maintenance or bandwidth policy, and finds the LSPs that it affects. */
final class NetworkReview {
  private static final int PARALLEL_FROM = 256;

  private final LspTable table;
  private final Network network;
  private final Ledger ledger;
  private final RouterSessions sessions;
  private final SearchScheduler scheduler;
  private final Maintenances maintenances;
  private final Events events;
  private final Timing timing;
  private final Tunnels tunnels;
  private final Trees trees;
  private final TreeReplies treeReplies;
  private final Bindings bindings;
  private final FlapDamping damping;
  private final TopologyGuard guard;
  private final Reversion reversion;
  private final RerouteCheck rerouteCheck;
  private final Oversubscription oversubscription;
  private final AtomicReference<@Nullable TopologyState> offered = new AtomicReference<>();
  private Topology learnt = Topology.EMPTY;
  private boolean rebinding;
  private Map<Long, Long> srlgPenalties = Map.of();

  NetworkReview(
      LoopContext context,
      Trees trees,
      TreeReplies treeReplies,
      Bindings bindings,
      Reversion reversion,
      RerouteCheck rerouteCheck,
      Oversubscription oversubscription) {
    this.table = context.table();
    this.network = context.network();
    this.ledger = context.ledger();
    this.sessions = context.sessions();
    this.scheduler = context.scheduler();
    this.maintenances = context.maintenances();
    this.events = context.events();
    this.timing = context.timing();
    this.tunnels = context.tunnels();
    this.trees = trees;
    this.treeReplies = treeReplies;
    this.bindings = bindings;
    this.damping = context.damping();
    this.guard = context.guard();
    this.reversion = reversion;
    this.rerouteCheck = rerouteCheck;
    this.oversubscription = oversubscription;
  }

  /** For any thread. */
  void offer(TopologyState state) {
    offered.set(state);
  }

  /** Says whether there was a new snapshot. */
  boolean takeTopology() {
    TopologyState state = offered.getAndSet(null);
    if (state != null) {
      setTopology(state.topology(), state.stale());
    }
    return state != null;
  }

  /** Says whether some binding SID now stands for another list. */
  boolean followBindings() {
    boolean changed = bindings.refresh();
    if (changed) {
      rebinding = true;
      try {
        setTopology(learnt, network.ted().stale());
      } finally {
        rebinding = false;
      }
    }
    return changed;
  }

  private void setTopology(Topology next, boolean stale) {
    TedView before = network.ted();
    learnt = next;
    guard.observe(next, stale);
    Topology topology = bindings.over(next, before.topology());
    if (topology.equals(before.topology())) {
      network.set(tedOf(topology, stale));
    } else {
      follow(before.topology(), topology, stale);
    }
    if (before.stale() && !stale) {
      rerouteCheck.endDoubt();
      tunnels.rebindAll();
    }
    scheduler.retryAll();
  }

  private void follow(Topology before, Topology after, boolean stale) {
    TopologyChange change = TopologyChange.between(before, after);
    var affected = new LinkedHashSet<Lsp>();
    var shrunk = new BitSet();
    for (int link : change.changedLinks()) {
      Link is = after.link(link);
      int earlier = before.linkIndex(is.id());
      Link was = earlier == Topology.NONE ? null : before.link(earlier);
      if (was != null && was.up() != is.up()) {
        noteState(is, stale);
      }
      if (was != null && change.keepsIndexes() && differsBeyondItsFill(was, is)) {
        affected.addAll(table.crossing(link));
      }
      shrunk.set(link, was != null && is.srCapacityBps() < was.srCapacityBps());
    }
    if (change.keepsIndexes()) {
      affected.addAll(table.untraced());
      if (change.reachesBeyondChangedLinks()) {
        table.all().filter(lsp -> lsp.anyPath(change::affects)).forEach(affected::add);
      }
      IntStream.of(change.changedNodes())
          .filter(node -> node < before.nodeCount())
          .forEach(
              node -> {
                affected.addAll(table.passing(node));
                // Its MSD may have changed.
                sessions
                    .allAt(after.node(node).name())
                    .forEach(router -> router.lsps().forEach(table::touch));
              });
      ledger.follow(after, change.changedLinks());
    } else {
      table.all().forEach(affected::add);
      ledger.reset(after, ledger.policy());
      treeReplies.updateReservation(after);
    }
    trees.updateReservation(after, !change.keepsIndexes());
    damping.refresh(after);
    TedView earlier = network.ted();
    network.set(tedOf(after, stale));
    if (change.changedNodes().length > 0
        || !after.sharesIndexesWith(before)
        || !after.aliases().equals(before.aliases())) {
      List.copyOf(table.routers()).forEach(sessions::locate);
      tunnels.rebindAll();
    }
    retrace(List.copyOf(affected), stale);
    if (change.keepsIndexes()) {
      touchWhatClosedOrOpened(earlier);
    } else {
      discoverSignalled();
    }
    if (!stale) {
      shrunk.stream().forEach(oversubscription::afterShrinking);
    }
  }

  private static boolean differsBeyondItsFill(Link was, Link is) {
    return was.isDraining() != is.isDraining()
        || !was.toBuilder().unreservedBps(is.unreservedBps()).build().equals(is);
  }

  private void noteState(Link link, boolean stale) {
    if (link.up()) {
      damping.restored(link.id());
    } else if (!stale) {
      damping.failed(link.id());
    }
    events.tell(
        link.up() ? Event.Type.LINK_UP : Event.Type.LINK_DOWN,
        Event.Subject.of(Event.Kind.LINK, link.id()),
        link.from() + " to " + link.to() + (link.up() ? " is advertised again" : " was withdrawn"));
  }

  /** Tracing changes nothing but the LSP itself, so many are traced on all cores. */
  private void retrace(List<Lsp> lsps, boolean stale) {
    List<Optional<Path>> before =
        lsps.stream().map(lsp -> Optional.ofNullable(lsp.path())).toList();
    (lsps.size() < PARALLEL_FROM ? lsps.stream() : lsps.parallelStream()).forEach(table::retrace);
    for (int i = 0; i < lsps.size(); i++) {
      follow(lsps.get(i), before.get(i).orElse(null), stale);
    }
  }

  private void follow(Lsp lsp, @Nullable Path was, boolean stale) {
    table.updateReservation(lsp);
    Path is = lsp.path();
    if (is == null && !stale) {
      lsp.plan().admitTo(null);
    }
    if (was == null) {
      return;
    }
    if (is == null) {
      table.tryAfresh(lsp); // A new failure does not wait for the back-off of an earlier update.
    }
    boolean moved = !Routes.sameLinks(was, is);
    if (moved && lsp.isDelegated()) {
      reversion.displaced(lsp, was);
    }
    if (is == null) {
      return;
    }
    if (moved && rebinding) {
      // We have moved an LSP that worked, which must not cost those on its binding SID their path.
      lsp.changedBecause("a binding SID that it uses has a new path");
      oversubscription.admit(lsp);
    } else if (moved) {
      lsp.changedBecause("the IGP now takes its segments over other links" + firstDown(was));
    }
    LspConstraints constraints = lsp.plan().constraints();
    if (!stale
        && constraints != null
        && is.metrics().of(constraints.request().objective())
            > was.metrics().of(constraints.request().objective())) {
      lsp.plan()
          .requestReroute(
              new RerouteReason(
                  RerouteReason.Kind.IMPROVE,
                  "its path has become longer" + firstDown(was),
                  timing.minGainPercent()));
    }
  }

  private String firstDown(Path path) {
    return path.linkIds().stream()
        .filter(id -> network.topology().findLink(id).filter(Link::up).isEmpty())
        .map(id -> ", as link " + id + " is down")
        .findFirst()
        .orElse("");
  }

  /** After a reset of the ledger, advertised reservations are foreign until matched with LSPs. */
  private void discoverSignalled() {
    table
        .all()
        .map(Lsp::path)
        .filter(path -> path != null && path.segments().isEmpty())
        .forEach(ledger::discovered);
  }

  void setBandwidthPolicy(@Nullable BandwidthPolicy stored) {
    BandwidthPolicy policy = requireNonNullElse(stored, BandwidthPolicy.DEFAULT);
    if (!policy.equals(ledger.policy())) {
      Topology topology = network.topology();
      ledger.reset(topology, policy);
      table.all().forEach(table::updateReservation);
      trees.updateReservation(topology, true);
      treeReplies.updateReservation(topology);
      discoverSignalled();
      IntStream.range(0, topology.linkCount()).forEach(oversubscription::afterShrinking);
      refresh();
    }
  }

  void setMaintenance(String name, @Nullable Maintenance maintenance) {
    maintenances.set(name, maintenance);
    followTheClock();
  }

  void setSrlgPenalties(Map<Long, Long> penalties) {
    srlgPenalties = penalties;
    refresh();
  }

  void resume(TopologyGuard.Memory losses, Set<String> failedNodes) {
    guard.resume(losses, failedNodes);
    followTheGuard();
    if (damping.refresh(network.topology())) {
      refresh();
    }
  }

  /** Call it after the guard has been told something. */
  void followTheGuard() {
    if (guard.restraint() != network.ted().restraint()) {
      refresh();
    }
  }

  /** Opens and closes maintenance windows, and ends holds and the damping of links. */
  void followTheClock() {
    boolean closuresChanged = maintenances.refresh();
    if (guard.refresh()) {
      oversubscription.admitAll();
    }
    if (damping.refresh(network.topology()) || closuresChanged) {
      refresh();
    }
    followTheGuard();
  }

  private void refresh() {
    TedView before = network.ted();
    network.set(tedOf(before.topology(), before.stale()));
    touchWhatClosedOrOpened(before);
    scheduler.retryAll();
  }

  private void touchWhatClosedOrOpened(TedView before) {
    TedView now = network.ted();
    now.linksChangedSince(before).forEach(link -> table.crossing(link).forEach(table::touch));
    now.nodesChangedSince(before).forEach(node -> table.passing(node).forEach(table::touch));
  }

  private TedView tedOf(Topology topology, boolean stale) {
    Resources closed = maintenances.closed();
    return new TedView(
        topology,
        stale,
        guard.restraint(),
        closed.linksIn(topology),
        closed.nodesIn(topology),
        damping.dampedIn(topology),
        srlgPenalties);
  }
}
