package io.waypost.controller.internal.control.tree;

import static java.util.Objects.requireNonNull;

import io.waypost.controller.internal.control.event.Events;
import io.waypost.controller.internal.control.intent.DeferredWrites;
import io.waypost.controller.internal.control.intent.IntentBatch;
import io.waypost.controller.internal.control.lsp.Network;
import io.waypost.controller.internal.control.lsp.PendingUpdate;
import io.waypost.controller.internal.control.lsp.Router;
import io.waypost.controller.internal.control.lsp.RouterSessions;
import io.waypost.controller.internal.control.lsp.UpdateTracker;
import io.waypost.controller.internal.control.mode.Mode;
import io.waypost.controller.internal.control.router.Constraints;
import io.waypost.controller.internal.control.router.PceMessage;
import io.waypost.controller.internal.control.router.Rejection;
import io.waypost.controller.internal.control.router.RouterSession;
import io.waypost.controller.internal.control.router.TreeLeaf;
import io.waypost.controller.internal.control.router.TreeReport;
import io.waypost.controller.internal.control.timing.Backoff;
import io.waypost.controller.internal.control.timing.Timers;
import io.waypost.controller.internal.control.timing.Timing;
import io.waypost.engine.path.PathType;
import io.waypost.engine.topology.Node;
import io.waypost.engine.topology.Topology;
import io.waypost.engine.tree.Tree;
import io.waypost.engine.tree.TreeRequest;
import java.net.InetAddress;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Has each RSVP-TE tree's root hold what was planned (RFC 8623). Messages come from comparing the
 * plan with the report, so a restart, a reboot and a retry are all the same.
 */
public final class TreeSignalling {
  private final Network network;
  private final RouterSessions sessions;
  private final Trees trees;
  private final ReportedTrees reported;
  private final Timers timers;
  private final Timing timing;
  private final UpdateTracker<TreeUpdate> tracker;
  private final DeferredWrites writes;
  private final Map<String, TreeRemoval> removals = new TreeMap<>();

  /** By router and tree name. */
  private final Map<String, Map<String, TreeUpdate>> updates = new HashMap<>();

  private boolean due;

  public TreeSignalling(
      Network network,
      RouterSessions sessions,
      Trees trees,
      Timers timers,
      Timing timing,
      Events events,
      DeferredWrites writes) {
    this.network = network;
    this.sessions = sessions;
    this.trees = trees;
    this.reported = trees.reported();
    this.timers = timers;
    this.timing = timing;
    this.tracker = new UpdateTracker<>(timers, timing, events, update -> due = true);
    this.writes = writes;
    trees.signalWith(this::review);
    sessions.whenClosed(this::closed);
  }

  public void setRemoval(String key, @Nullable TreeRemoval removal) {
    removals.compute(key, (each, before) -> removal);
    due = true;
  }

  public void take(Router router, RouterSession session, TreeReport given) {
    // Some routers lose the C flag.
    ReportedTree known = reported.find(router.pcc(), given.name());
    boolean ours =
        router.awaiting(given.srpId()) instanceof TreeUpdate
            || (known != null && known.report.created() && given.delegated());
    TreeReport report = ours ? given.asCreated() : given;
    reported.take(router.pcc(), session, report);
    answered(router, report);
    PlacedTree tree = trees.find(report.name());
    if (tree != null) {
      trees.publish(tree);
    }
    due |=
        (report.delegated() && !keeps(report))
            || (tree == null && (report.srpId() != 0 || report.removed()));
  }

  public void rejected(Router router, long srpId, Rejection rejection) {
    if (router.awaiting(srpId) instanceof TreeUpdate tree) {
      ReportedTree held = reported.find(router.pcc(), tree.subject().name());
      if (held != null && rejection.kind() == Rejection.Kind.UNKNOWN_LSP) {
        reported.drop(held);
      }
      refused(tree, rejection.message());
    }
  }

  private void refused(TreeUpdate tree, String error) {
    tracker.fail(tree, tree.cause(), "the router refused it: " + error);
  }

  /** From a first answer or its going up, reports of the tree count with or without the SRP-ID. */
  private void answered(Router router, TreeReport report) {
    TreeUpdate tree = updates.getOrDefault(router.pcc(), Map.of()).get(report.name());
    if (tree == null
        || !(tree.equals(router.awaiting(report.srpId()))
            || (report.srpId() == 0
                && (tree.update().isAcknowledged()
                    || (tree.update().isAwaitingAnswer() && report.isGoingUp()))))) {
      return;
    }
    if (report.error() != null) {
      refused(tree, report.error());
    } else if (report.isGoingUp()) {
      tracker.acknowledge(tree);
    } else {
      // Whether it has done as it was told shows when its report is compared with the plan.
      tree.answered = true;
      tree.update().on(PendingUpdate.Event.SUPERSEDED);
    }
  }

  /** Its trees keep their reservations for as long as its other LSPs do. */
  private void closed(Router router) {
    RouterSession session = requireNonNull(router.session());
    updates
        .getOrDefault(router.pcc(), Map.of())
        .values()
        .forEach(tree -> tree.update().on(PendingUpdate.Event.SESSION_LOST));
    updates.remove(router.pcc());
    for (ReportedTree tree : reported.of(router.pcc())) {
      if (tree.session.equals(session)) {
        reported.markStale(tree);
        timers.after(
            timing.staleReservations(),
            () -> {
              if (tree.session.equals(session) && reported.of(tree.pcc).contains(tree)) {
                reported.drop(tree);
              }
            });
      }
    }
  }

  /** Reviews every tree again, since sessions and the controller's role may have changed. */
  public void remind() {
    due = true;
  }

  public boolean advance() {
    if (due) {
      due = false;
      reported.all().forEach(this::tidy);
      trees.all().stream().filter(tree -> !tree.desired().hasSegments()).forEach(trees::publish);
      removals.forEach(this::remove);
    }
    return false;
  }

  private void tidy(ReportedTree tree) {
    Router router = sessions.of(tree.session);
    if (router == null) {
      Router successor =
          sessions.at(reported.nameOf(tree.report.root()), PathType.RSVP_TE, tree.report.name());
      if (successor != null && successor.isReady()) {
        reported.drop(tree);
        return;
      }
    } else if (router.isReady()
        && tree.report.delegated()
        && !keeps(tree.report)
        && timers.nanos() >= tree.returnAtNanos) {
      tree.returnAtNanos = timers.nanos() + Backoff.RETRY.after(++tree.returns).toNanos();
      tree.session.send(
          new PceMessage.ReturnDelegation(
              router.nextSrpId(), tree.report.plspId(), PathType.RSVP_TE));
      tree.report = tree.report.undelegated();
    }
    reported.refresh(tree);
  }

  /** We keep only the delegation of trees that we initiated; a router reroutes its own. */
  private boolean keeps(TreeReport report) {
    return network.isActive() && report.created();
  }

  /** Sends what is due for a tree that is planned and stored, and says how far it has come. */
  private TreeStatus review(PlacedTree tree, TreeStatus planned) {
    TreePlan plan = requireNonNull(tree.plan);
    Router router = sessions.at(tree.desired().request().root(), PathType.RSVP_TE, tree.name);
    RouterSession session = router == null || !router.isReady() ? null : router.session();
    if (router == null || session == null) {
      return planned.noting("its root has no synchronised PCEP session");
    }
    ReportedTree held = heldBy(router, tree.name);
    String obstacle = obstacle(session, held, plan);
    if (obstacle != null) {
      return planned.in(TreeStatus.State.FAILED, obstacle);
    }
    TreeUpdate update = update(router, tree.name);
    boolean prunes = network.ted().mayTearDown() || plan.unreached().isEmpty();
    TreeChange change = TreeChange.toReach(plan, tree.desired().priorities(), held, prunes);
    boolean permitted = modePermits(tree, held, change);
    boolean sendable = permitted && maySignal(router) && plan.isPassableIn(network.topology());
    TreeChange open = update.update().isAwaitingAnswer() ? update.asked : null;
    if (open != null
        && held != null
        && sendable
        && open.leaves().crossesAFailure(network.topology())) {
      send(
          update,
          held,
          new TreeChange(
              PceMessage.Tree.Action.UPDATE,
              TreeDifference.between(held, plan, tree.desired().priorities())
                  .after(open.leaves(), plan)
                  .pruning(prunes),
              plan.bandwidthBps()),
          tree);
    } else if (change == null
        && (open == null
            || (held != null && !held.report.isGoingUp() && open.leaves().isHeldBy(held)))) {
      confirm(update);
    } else if (change != null && open == null && sendable) {
      signal(update, held, change, tree);
    }
    if (update.update().error() != null) {
      return planned.in(TreeStatus.State.FAILED, update.update().error());
    }
    boolean confirmed =
        (change == null || change.action() == PceMessage.Tree.Action.ADOPT)
            && (held == null
                || (TreeDifference.between(held, plan, tree.desired().priorities())
                        .pruning(prunes)
                        .isEmpty()
                    && held.report.leaves().stream()
                        .allMatch(l -> l.state() == TreeLeaf.State.UP)));
    if (!confirmed) {
      return planned.in(
          TreeStatus.State.PENDING,
          change != null && !permitted
              ? network.mode().excuse()
              : "waiting for its root to confirm it");
    }
    return planned.state() == TreeStatus.State.COMPUTED
        ? planned.in(TreeStatus.State.UP, planned.reason())
        : planned;
  }

  private boolean modePermits(
      PlacedTree tree, @Nullable ReportedTree held, @Nullable TreeChange change) {
    if (change != null && change.action() == PceMessage.Tree.Action.ADOPT) {
      return network.mayOwnLspsOf(tree.intent.version());
    }
    return network.mode() == Mode.ACTIVE
        || (network.mode() == Mode.REPAIR_ONLY
            && held != null
            && held.isBrokenIn(network.topology()));
  }

  private boolean maySignal(Router router) {
    return network.isActive() && router.mayCreate() && !network.ted().stale();
  }

  private @Nullable ReportedTree heldBy(Router router, String name) {
    ReportedTree held = reported.find(router.pcc(), name);
    if (held == null || !held.session.equals(router.session())) {
      return null;
    }
    reported.refresh(held);
    return held;
  }

  private static @Nullable String obstacle(
      RouterSession session, @Nullable ReportedTree held, TreePlan plan) {
    if (!session.takesTrees()) {
      return "its root does not offer initiated point-to-multipoint LSPs (RFC 8623)";
    } else if (held != null && !held.report.created()) {
      return "its root has a configured LSP of this name";
    }
    Tree tree = plan.tree();
    return tree == null
        ? null
        : Stream.concat(Stream.of(tree.root()), tree.leaves().keySet().stream())
            .filter(node -> plan.topology().findNode(node).map(Node::routerId).isEmpty())
            .map(node -> node + " has no router ID")
            .findFirst()
            .orElse(null);
  }

  private void confirm(TreeUpdate update) {
    if (update.asked != null) {
      update.confirmed = update.asked;
      update.turnTo(null);
      tracker.confirm(update, true);
    }
  }

  private void signal(
      TreeUpdate update,
      @Nullable ReportedTree held,
      TreeChange change,
      @Nullable PlacedTree tree) {
    if (!change.equals(update.asked)) {
      update.turnTo(change);
      if (change.equals(update.confirmed)) {
        tracker.undone(update, "it changed the tree");
      }
    } else if (update.answered) {
      update.answered = false;
      tracker.fail(
          update, update.cause(), "the router answered, and its LSP is not as it was told");
    }
    if (update.update().isOpen()) {
      send(update, held, change, tree);
    }
  }

  private void send(
      TreeUpdate update,
      @Nullable ReportedTree held,
      TreeChange change,
      @Nullable PlacedTree tree) {
    update.asked = change;
    tracker.send(
        update,
        change.kind(),
        update.cause(),
        null,
        srpId -> message(srpId, update.subject().name(), held, change, tree));
  }

  private PceMessage message(
      long srpId,
      String name,
      @Nullable ReportedTree held,
      TreeChange change,
      @Nullable PlacedTree tree) {
    Topology topology = network.topology();
    Constraints constraints = Constraints.NONE;
    InetAddress root = held == null ? null : held.report.root();
    if (tree != null) {
      TreeRequest request = tree.desired().request();
      constraints =
          Constraints.of(request.toLeaf(request.leaves().get(0)), tree.desired().priorities(), 0)
              .withBandwidth(change.bps());
      root = root != null ? root : topology.findNode(request.root()).orElseThrow().routerId();
    }
    return new PceMessage.Tree(
        srpId,
        change.action(),
        held == null ? 0 : held.report.plspId(),
        name,
        requireNonNull(root),
        change.leaves().added(),
        change.leaves().moved(),
        change.leaves().pruned(),
        constraints,
        topology);
  }

  private TreeUpdate update(Router router, String name) {
    return updates
        .computeIfAbsent(router.pcc(), pcc -> new HashMap<>())
        .computeIfAbsent(name, key -> new TreeUpdate(router, name));
  }

  private void remove(String key, TreeRemoval removal) {
    PlacedTree namesake = trees.find(removal.name());
    if (namesake != null && namesake.intent.version() <= removal.version()) {
      // The deletion itself has not reached the loop yet.
      return;
    }
    Router router = sessions.at(removal.root(), PathType.RSVP_TE, removal.name());
    if (router == null || !maySignal(router) || network.mode() != Mode.ACTIVE) {
      return;
    }
    TreeUpdate update = update(router, removal.name());
    ReportedTree held = heldBy(router, removal.name());
    if (update.update().isAwaitingAnswer() && (held != null || !update.isRemoving())) {
      return;
    }
    if (held != null && held.report.created() && reported.ownerOf(held) == null) {
      signal(update, held, TreeChange.toRemove(held), null);
    } else {
      update.turnTo(null);
      requireNonNull(updates.get(router.pcc())).remove(removal.name());
      writes.write("tree removal " + key, batch -> forget(key, removal, batch));
    }
  }

  /** Unless the tree has been created and deleted again meanwhile. */
  private static void forget(String key, TreeRemoval removal, IntentBatch batch) {
    if (batch.get(TreeRemoval.KIND, key).filter(now -> now.value().equals(removal)).isPresent()) {
      batch.delete(TreeRemoval.KIND, key);
    }
  }
}
