package io.waypost.controller.internal.control.tree;

import static java.util.Objects.requireNonNull;

import io.waypost.controller.internal.control.event.Events;
import io.waypost.controller.internal.control.intent.IntentBatch;
import io.waypost.controller.internal.control.intent.LaterWrites;
import io.waypost.controller.internal.control.lsp.Network;
import io.waypost.controller.internal.control.lsp.Router;
import io.waypost.controller.internal.control.lsp.Sessions;
import io.waypost.controller.internal.control.router.Constraints;
import io.waypost.controller.internal.control.router.Order;
import io.waypost.controller.internal.control.router.Priorities;
import io.waypost.controller.internal.control.router.Rejection;
import io.waypost.controller.internal.control.router.RouterSession;
import io.waypost.controller.internal.control.router.TreeLeaf;
import io.waypost.controller.internal.control.router.TreeReport;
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
 * Has each RSVP-TE tree's root hold what was planned (RFC 8623). Orders come from comparing the
 * plan with the report, so a restart, a reboot and a retry are all the same.
 */
public final class TreeSignalling {
  private record Wish(Order.Tree.Action action, TreeDifference leaves, long bps) {}

  private final Network network;
  private final Sessions sessions;
  private final Trees trees;
  private final ReportedTrees reported;
  private final Timers timers;
  private final Timing timing;
  private final Events events;
  private final LaterWrites writes;
  private final Map<String, TreeRemoval> removals = new TreeMap<>();

  /** By router and tree name. */
  private final Map<String, Map<String, TreeDialogue>> dialogues = new HashMap<>();

  private boolean due;

  public TreeSignalling(
      Network network,
      Sessions sessions,
      Trees trees,
      Timers timers,
      Timing timing,
      Events events,
      LaterWrites writes) {
    this.network = network;
    this.sessions = sessions;
    this.trees = trees;
    this.reported = trees.reported();
    this.timers = timers;
    this.timing = timing;
    this.events = events;
    this.writes = writes;
    trees.signalWith(this::review);
  }

  public void setRemoval(String key, @Nullable TreeRemoval removal) {
    removals.compute(key, (each, before) -> removal);
    due = true;
  }

  public void take(Router router, RouterSession session, TreeReport report) {
    reported.take(router.pcc(), session, report);
    TreeDialogue dialogue = dialogues.getOrDefault(router.pcc(), Map.of()).get(report.name());
    if (dialogue != null) {
      dialogue.answered(report.srpId(), report.error());
    }
    PlacedTree tree = trees.find(report.name());
    if (tree != null) {
      trees.publish(tree);
    }
    due |= (report.delegated() && !keeps(report)) || (report.srpId() != 0 && tree == null);
  }

  public void rejected(Router router, long srpId, Rejection rejection) {
    Map<String, TreeDialogue> open = dialogues.get(router.pcc());
    if (open != null) {
      open.values().forEach(dialogue -> dialogue.answered(srpId, rejection.message()));
      due = true;
    }
  }

  /** Its trees stay booked for as long as its other LSPs do. */
  public void closed(Router router, RouterSession session) {
    dialogues.remove(router.pcc());
    for (ReportedTree tree : reported.of(router.pcc())) {
      if (tree.session.equals(session)) {
        reported.markStale(tree);
        timers.after(
            timing.staleBookings(),
            () -> {
              if (tree.session.equals(session) && reported.of(tree.pcc).contains(tree)) {
                reported.drop(tree);
              }
            });
      }
    }
  }

  /** Has all looked at again, as time and routers' sessions move on. */
  public void remind() {
    due = true;
  }

  public boolean advance() {
    if (due) {
      due = false;
      reported.all().forEach(this::tidy);
      trees.all().stream().filter(tree -> !tree.wish().hasSegments()).forEach(trees::publish);
      removals.forEach(this::remove);
    }
    return false;
  }

  private void tidy(ReportedTree tree) {
    Router router = sessions.of(tree.session);
    if (router == null) {
      Router successor = sessions.at(reported.nameOf(tree.report.root()));
      if (successor != null && successor.isReady()) {
        reported.drop(tree);
        return;
      }
    } else if (router.isReady() && tree.report.delegated() && !keeps(tree.report)) {
      tree.session.send(
          new Order.ReturnDelegation(router.nextSrpId(), tree.report.plspId(), PathType.RSVP_TE));
      tree.report = tree.report.undelegated();
    }
    reported.refresh(tree);
  }

  /** A tree that a router has configured is left to the router to mend. */
  private boolean keeps(TreeReport report) {
    return network.isActive() && report.created();
  }

  /** Sends what is due for a tree that is planned and stored, and says how far it has come. */
  private TreeStatus review(PlacedTree tree, TreeStatus planned) {
    TreePlan plan = requireNonNull(tree.plan);
    Router router = sessions.at(tree.wish().request().root());
    RouterSession session = router == null || !router.isReady() ? null : router.session();
    if (router == null || session == null) {
      return planned.noting("its root has no synchronised PCEP session");
    }
    ReportedTree held = heldBy(router, tree.name);
    String obstacle = obstacle(session, held, plan);
    if (obstacle != null) {
      return planned.in(TreeStatus.State.FAILED, obstacle);
    }
    TreeDialogue dialogue = dialogue(router, session, tree.name);
    Wish wish = wishFor(held, plan, tree.wish().priorities());
    if (!dialogue.isWaiting()) {
      if (wish == null) {
        dialogue.rest();
      } else if (mayOrder(router) && plan.isPassableIn(network.topology())) {
        order(router, dialogue, held, wish, tree);
      }
    }
    if (dialogue.error() != null) {
      return planned.in(TreeStatus.State.FAILED, dialogue.error());
    }
    boolean confirmed =
        (wish == null || wish.action == Order.Tree.Action.ADOPT)
            && (held == null
                || (TreeDifference.between(held, plan, tree.wish().priorities()).isEmpty()
                    && held.report.leaves().stream()
                        .allMatch(l -> l.state() == TreeLeaf.State.UP)));
    if (!confirmed) {
      return planned.in(TreeStatus.State.PENDING, "waiting for its root to confirm it");
    }
    return planned.state() == TreeStatus.State.COMPUTED
        ? planned.in(TreeStatus.State.UP, planned.reason())
        : planned;
  }

  private boolean mayOrder(Router router) {
    return network.isActive() && router.mayCreate() && !network.situation().stale();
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

  private static @Nullable Wish wishFor(
      @Nullable ReportedTree held, TreePlan plan, Priorities priorities) {
    if (plan.tree() == null) {
      return held == null ? null : removalOf(held);
    } else if (held != null && !held.report.delegated()) {
      return new Wish(Order.Tree.Action.ADOPT, TreeDifference.NONE, 0);
    }
    TreeDifference leaves = TreeDifference.between(held, plan, priorities);
    Order.Tree.Action action = held == null ? Order.Tree.Action.CREATE : Order.Tree.Action.UPDATE;
    return leaves.isEmpty() ? null : new Wish(action, leaves, plan.bandwidthBps());
  }

  private static Wish removalOf(ReportedTree held) {
    return new Wish(
        held.report.delegated() ? Order.Tree.Action.REMOVE : Order.Tree.Action.ADOPT,
        TreeDifference.NONE,
        0);
  }

  private void order(
      Router router,
      TreeDialogue dialogue,
      @Nullable ReportedTree held,
      Wish wish,
      @Nullable PlacedTree tree) {
    if (!dialogue.mayAsk(wish)) {
      return;
    }
    Topology topology = network.topology();
    Constraints constraints = Constraints.NONE;
    InetAddress root = held == null ? null : held.report.root();
    if (tree != null) {
      TreeRequest request = tree.wish().request();
      constraints =
          Constraints.of(request.toLeaf(request.leaves().get(0)), tree.wish().priorities(), 0)
              .withBandwidth(wish.bps);
      root = root != null ? root : topology.findNode(request.root()).orElseThrow().routerId();
    }
    dialogue.send(
        new Order.Tree(
            router.nextSrpId(),
            wish.action,
            held == null ? 0 : held.report.plspId(),
            dialogue.subject.name(),
            requireNonNull(root),
            wish.leaves.added(),
            wish.leaves.moved(),
            wish.leaves.pruned(),
            constraints,
            topology));
  }

  private TreeDialogue dialogue(Router router, RouterSession session, String name) {
    return dialogues
        .computeIfAbsent(router.pcc(), pcc -> new HashMap<>())
        .compute(
            name,
            (key, open) ->
                open != null && open.session.equals(session)
                    ? open
                    : new TreeDialogue(session, name, timers, timing, events));
  }

  private void remove(String key, TreeRemoval removal) {
    PlacedTree namesake = trees.find(removal.name());
    if (namesake != null && namesake.intent.version() <= removal.version()) {
      // The loop has yet to hear of the deletion itself.
      return;
    }
    Router router = sessions.at(removal.root());
    RouterSession session = router == null ? null : router.session();
    if (router == null || session == null || !mayOrder(router)) {
      return;
    }
    TreeDialogue dialogue = dialogue(router, session, removal.name());
    ReportedTree held = heldBy(router, removal.name());
    if (dialogue.isWaiting()) {
      return;
    }
    if (held != null && held.report.created() && reported.ownerOf(held) == null) {
      order(router, dialogue, held, removalOf(held), null);
    } else {
      dialogues.getOrDefault(router.pcc(), new HashMap<>()).remove(removal.name());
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
