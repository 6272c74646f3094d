package io.waypost.controller.internal.control.loop;

import static java.util.Objects.requireNonNull;

import io.waypost.controller.internal.control.event.Events;
import io.waypost.controller.internal.control.group.Group;
import io.waypost.controller.internal.control.group.Groups;
import io.waypost.controller.internal.control.hold.Acceptance;
import io.waypost.controller.internal.control.hold.Loss;
import io.waypost.controller.internal.control.hold.TopologyGuard;
import io.waypost.controller.internal.control.intent.DeferredWrites;
import io.waypost.controller.internal.control.intent.IntentStore;
import io.waypost.controller.internal.control.ledger.BandwidthPolicy;
import io.waypost.controller.internal.control.ledger.Ledger;
import io.waypost.controller.internal.control.ledger.TreeLayout;
import io.waypost.controller.internal.control.lsp.Lsp;
import io.waypost.controller.internal.control.lsp.LspTable;
import io.waypost.controller.internal.control.lsp.LspUpdates;
import io.waypost.controller.internal.control.lsp.LspViews;
import io.waypost.controller.internal.control.lsp.Network;
import io.waypost.controller.internal.control.lsp.ReportIntake;
import io.waypost.controller.internal.control.lsp.RouterSessions;
import io.waypost.controller.internal.control.lsp.StoredLsp;
import io.waypost.controller.internal.control.maintenance.FlapDamping;
import io.waypost.controller.internal.control.maintenance.Maintenance;
import io.waypost.controller.internal.control.maintenance.Maintenances;
import io.waypost.controller.internal.control.maintenance.Reversion;
import io.waypost.controller.internal.control.mode.Modes;
import io.waypost.controller.internal.control.placement.Commit;
import io.waypost.controller.internal.control.placement.MoveSequencer;
import io.waypost.controller.internal.control.placement.NoPathHandler;
import io.waypost.controller.internal.control.placement.Oversubscription;
import io.waypost.controller.internal.control.placement.Placer;
import io.waypost.controller.internal.control.placement.RerouteCheck;
import io.waypost.controller.internal.control.policy.Advertisement;
import io.waypost.controller.internal.control.policy.Advertiser;
import io.waypost.controller.internal.control.policy.Bindings;
import io.waypost.controller.internal.control.policy.Stitcher;
import io.waypost.controller.internal.control.profile.Assignment;
import io.waypost.controller.internal.control.profile.ConstraintResolver;
import io.waypost.controller.internal.control.profile.Pin;
import io.waypost.controller.internal.control.profile.Profile;
import io.waypost.controller.internal.control.router.RouterListener;
import io.waypost.controller.internal.control.search.SearchScheduler;
import io.waypost.controller.internal.control.search.Workers;
import io.waypost.controller.internal.control.timing.LoopClock;
import io.waypost.controller.internal.control.timing.RightOfWay;
import io.waypost.controller.internal.control.timing.Timers;
import io.waypost.controller.internal.control.timing.Timing;
import io.waypost.controller.internal.control.topology.TopologyState;
import io.waypost.controller.internal.control.tree.TreeIntent;
import io.waypost.controller.internal.control.tree.TreeRemoval;
import io.waypost.controller.internal.control.tree.TreeReplies;
import io.waypost.controller.internal.control.tree.TreeSignalling;
import io.waypost.controller.internal.control.tree.Trees;
import io.waypost.controller.internal.control.tunnel.AutoColors;
import io.waypost.controller.internal.control.tunnel.LeftoverLsps;
import io.waypost.controller.internal.control.tunnel.Splits;
import io.waypost.controller.internal.control.tunnel.Tunnel;
import io.waypost.controller.internal.control.tunnel.Tunnels;
import java.net.InetAddress;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Wires the components of one control loop, and takes its inputs from any thread. */
public final class ControlPlane {
  private static final Duration TICK = Duration.ofSeconds(1);

  private final Inbox inbox;
  private final IntentFeed intent;
  private final NetworkReview review;
  private final ReportIntake intake;
  private final Reversion reversion;
  private final Tunnels tunnels;
  private final RouterPort routers;
  private final ControlLoop loop;
  private final LoopViews views;
  private final AtomicBoolean penaltiesChanged = new AtomicBoolean();

  /** {@code faults} hears of bugs, which cost one item each. */
  public ControlPlane(
      LoopClock clock,
      Timing timing,
      Workers workers,
      RightOfWay rightOfWay,
      Events events,
      DeferredWrites writes,
      Consumer<RuntimeException> faults) {
    inbox = new Inbox(workers::wakeLoop);
    var timers = new Timers(clock);
    var network = new Network();
    var ledger = new Ledger();
    var table = new LspTable(network, ledger);
    var lsps = new LspViews(events);
    var updates = new LspUpdates(table, network, timers, timing, events);
    var sessions = new RouterSessions(table, updates, network, timers, timing, events);
    intake = new ReportIntake(table, updates, ledger, timers);

    var groups = new Groups(table, network, events);
    var resolver = new ConstraintResolver(table, network, ledger);
    var rerouteCheck = new RerouteCheck(table, network, ledger, groups);
    var moves = new MoveSequencer(table, ledger, updates, timers, timing);
    var noPath = new NoPathHandler(table, network, updates, timers, events);
    var commit = new Commit(table, network, ledger, groups, updates, moves, noPath, events);
    var scheduler = new SearchScheduler(network, ledger, clock, timing, workers);
    var oversubscription = new Oversubscription(table, network, ledger, commit);

    var trees = new Trees(network, ledger, lsps, events, writes, scheduler);
    var treeSignalling =
        new TreeSignalling(network, sessions, trees, timers, timing, events, writes);
    var treeReplies = new TreeReplies(network, ledger, trees, timers, timing, scheduler);
    routers =
        new RouterPort(
            inbox,
            network,
            sessions,
            intake,
            updates,
            treeSignalling,
            treeReplies,
            lsps,
            this::mayOwn);

    var advertiser = new Advertiser(table, sessions, network, intake, routers, writes);

    var colors = new AutoColors(network, writes);
    tunnels = new Tunnels(table, sessions, network, events, writes, colors, advertiser::router);
    var leftovers = new LeftoverLsps(table, sessions, network, writes);
    var stitcher = new Stitcher(table, network, ledger, tunnels, lsps, scheduler, writes);
    var placer =
        new Placer(
            table,
            ledger,
            groups,
            commit,
            scheduler,
            clock,
            List.of(new Splits(tunnels, network, ledger), stitcher));
    var bindings = new Bindings();
    lsps.subscribe(bindings::observe);

    var maintenances = new Maintenances(table, trees, network, clock, events);
    var damping = new FlapDamping(clock, timing);
    reversion = new Reversion(table, network, damping, timing);

    var guard = new TopologyGuard(table, network, clock, timing, events, writes);
    var context =
        new LoopContext(
            timing,
            timers,
            events,
            network,
            ledger,
            table,
            sessions,
            groups,
            scheduler,
            placer,
            commit,
            advertiser,
            maintenances,
            guard,
            damping,
            tunnels);
    review =
        new NetworkReview(
            context, trees, treeReplies, bindings, reversion, rerouteCheck, oversubscription);
    var reconciler =
        new Reconciler(
            table,
            network,
            groups,
            placer,
            resolver,
            rerouteCheck,
            oversubscription,
            reversion,
            updates,
            lsps,
            tunnels);
    loop = new ControlLoop(context, inbox, review, reconciler, tunnels, moves, rightOfWay, faults);
    views = new LoopViews(lsps, tunnels, groups, trees, maintenances, ledger, guard);

    intent = new IntentFeed(inbox);
    sessions.whenReady(
        router -> {
          guard.synchronised(router);
          review.followTheGuard();
        });
    intent.onValue(
        Acceptance.KIND,
        (name, acceptance) -> {
          guard.accept(acceptance);
          review.followTheGuard();
        });
    intent.onValue(
        Loss.KIND,
        (name, loss) -> {
          guard.follow(loss);
          review.followTheGuard();
        });
    intent.onValue(BandwidthPolicy.KIND, (name, policy) -> review.setBandwidthPolicy(policy));
    intent.onValue(Profile.KIND, (id, profile) -> resolver.setProfile(Long.parseLong(id), profile));
    intent.onValue(Advertisement.KIND, advertiser::follow);
    intent.onValue(
        Group.KIND,
        (name, group) -> {
          tunnels.setGroup(name, group);
          resolver.setGroup(name, group);
        });
    intent.onValue(
        AutoColors.KIND,
        (name, key) -> {
          if (colors.set(name, key)) {
            tunnels.rebindAll();
          }
        });
    intent.onChange(Assignment.KIND, resolver::setAssignment);
    intent.onValue(TreeRemoval.KIND, treeSignalling::setRemoval);
    intent.onValue(TreeLayout.KIND, trees::setLayout);
    intent.onIntent(TreeIntent.KIND, trees::set);
    intent.onValue(Maintenance.KIND, review::setMaintenance);
    intent.onChange(Pin.KIND, resolver::setPin);
    intent.onIntent(LeftoverLsps.KIND, leftovers::set);
    intent.onIntent(
        Tunnel.KIND,
        (name, tunnel) -> {
          stitcher.set(name, tunnel);
          bindings.set(name, tunnel == null ? null : tunnel.value());
          tunnels.set(name, tunnel);
        });

    loop.whenSettled(now -> review.followBindings());
    loop.whenSettled(now -> oversubscription.enforce());
    loop.whenSettled(now -> advertiser.announce());
    loop.whenSettled(now -> trees.review());
    loop.whenSettled(now -> treeSignalling.advance());

    timers.every(
        TICK,
        () -> {
          review.followTheClock();
          reversion.sweep();
          oversubscription.remind();
          treeSignalling.remind();
          tunnels.bind(loop::guarded);
          leftovers.sweep(clock.instant());
          stitcher.tidy();
          maintenances.publish();
        });

    if (!timing.reoptimizeEvery().isZero()) {
      timers.every(timing.reoptimizeEvery(), () -> Reoptimizer.periodic(context));
    }
  }

  private boolean mayOwn(String tunnel) {
    return tunnels.mayOwn(tunnel);
  }

  public ControlLoop loop() {
    return loop;
  }

  public LoopViews views() {
    return views;
  }

  /** The port for routers' sessions. */
  public RouterListener routers() {
    return routers;
  }

  /** Only the newest snapshot counts, if several come within one turn. */
  public void setTopology(TopologyState state) {
    review.offer(state);
    inbox.wake();
  }

  /** The weights are read on the loop's thread, once for any number of calls in between. */
  public void setSrlgPenalties(Supplier<Map<Long, Long>> penalties) {
    if (!penaltiesChanged.getAndSet(true)) {
      loop.run(
          context -> {
            penaltiesChanged.set(false);
            review.setSrlgPenalties(penalties.get());
          });
    }
  }

  public void setActive(boolean active) {
    loop.run(
        context -> {
          context.sessions().setActive(active);
          tunnels.rebindAll();
        });
  }

  public void setMode(Modes.InForce mode) {
    loop.run(
        context -> {
          context.sessions().setMode(mode);
          context.scheduler().retryAll();
        });
  }

  /** For a simulation, on the loop's thread; see {@link TopologyGuard#resume}. */
  public void resume(TopologyGuard.Memory losses, Set<String> failedNodes) {
    review.resume(losses, failedNodes);
  }

  /** Loads all intent that concerns the loop, and follows its changes. */
  public void follow(IntentStore store) {
    intent.follow(store);
    loop.run(context -> context.advertiser().start());
  }

  /** Brings back one router's stored LSPs as stale. Call it before any session opens. */
  public void restore(InetAddress pcc, List<StoredLsp> lsps) {
    inbox.add(
        lsps.size(),
        () -> {
          for (StoredLsp stored : lsps) {
            Lsp lsp = intake.restore(pcc, stored.name(), stored.toReport());
            reversion.restore(lsp, stored.displacedFrom());
            lsp.plan().restoreAdmission(stored.admittedTo());
          }
        });
    loop.run(
        context -> context.sessions().awaitReturn(requireNonNull(context.table().findRouter(pcc))));
  }
}
