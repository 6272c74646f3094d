package io.waypost.controller.internal.control.tree;

import io.waypost.controller.internal.control.event.Event;
import io.waypost.controller.internal.control.event.Events;
import io.waypost.controller.internal.control.intent.DeferredWrites;
import io.waypost.controller.internal.control.intent.Intent;
import io.waypost.controller.internal.control.ledger.Claim;
import io.waypost.controller.internal.control.ledger.Ledger;
import io.waypost.controller.internal.control.ledger.Shortfall;
import io.waypost.controller.internal.control.ledger.TreeLayout;
import io.waypost.controller.internal.control.lsp.LspViews;
import io.waypost.controller.internal.control.lsp.Network;
import io.waypost.controller.internal.control.mode.Mode;
import io.waypost.controller.internal.control.search.Placeable;
import io.waypost.controller.internal.control.search.Rank;
import io.waypost.controller.internal.control.search.Search;
import io.waypost.controller.internal.control.search.SearchScheduler;
import io.waypost.controller.internal.control.topology.TedView;
import io.waypost.controller.internal.formats.files.Value;
import io.waypost.engine.topology.Topology;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** Keeps each tree planned, reserved and stored. */
public final class Trees {
  private final Network network;
  private final Ledger ledger;
  private final LspViews views;
  private final Events events;
  private final DeferredWrites writes;
  private final SearchScheduler scheduler;
  private final Map<String, PlacedTree> trees = new TreeMap<>();
  private final Map<String, TreeLayout> layouts = new HashMap<>();
  private final Map<String, TreeStatus> statuses = new ConcurrentHashMap<>();

  private TedView seen = TedView.UNKNOWN;
  private boolean wasActive;
  private Mode modeSeen = Mode.ACTIVE;
  private final ReportedTrees reported;
  private BiFunction<PlacedTree, TreeStatus, TreeStatus> signalling = (tree, planned) -> planned;

  public Trees(
      Network network,
      Ledger ledger,
      LspViews views,
      Events events,
      DeferredWrites writes,
      SearchScheduler scheduler) {
    this.network = network;
    this.ledger = ledger;
    this.views = views;

    this.events = events;
    this.writes = writes;
    this.scheduler = scheduler;
    reported = new ReportedTrees(network, ledger, trees::get);
  }

  public ReportedTrees reported() {
    return reported;
  }

  /** {@code review} signals an RSVP-TE tree when it is published, and gives its final status. */
  void signalWith(BiFunction<PlacedTree, TreeStatus, TreeStatus> review) {
    signalling = review;
  }

  @Nullable PlacedTree find(String name) {
    return trees.get(name);
  }

  @Nullable TreeStatus lastStatusOf(PlacedTree tree) {
    return statuses.get(tree.name);
  }

  Collection<PlacedTree> all() {
    return trees.values();
  }

  /** For any thread. */
  public TreeStatus statusOf(Intent<TreeIntent> intent) {
    TreeStatus last = statuses.get(intent.name());
    if (last == null) {
      return TreeStatus.pending(intent.version(), null, 0, List.of());
    }
    return last.version() == intent.version() ? last : last.in(TreeStatus.State.PENDING, null);
  }

  /** Sets or, with null, removes one. */
  public void set(String name, @Nullable Intent<TreeIntent> intent) {
    if (intent == null) {
      PlacedTree gone = trees.remove(name);
      if (gone != null) {
        ledger.reserve(gone.reservation, gone, List.of());
        scheduler.update(new Subject(this, gone));
        statuses.remove(name);
        tell(gone, Event.Type.TREE_STATE, "deleted");
      }
      return;
    }
    PlacedTree tree = trees.get(name);
    if (tree == null) {
      tree = new PlacedTree(intent, ledger.newReservation());
      trees.put(name, tree);
      takeStored(tree);
    }
    tree.intent = intent;
    tree.failure = null;
    tree.plan = null;
    tree.labels = null;
    reserve(tree, network.topology());
    searchAgain(tree);
    publish(tree);
  }

  /** Loads a stored layout: our own, one from before a restart, or the active controller's. */
  public void setLayout(String name, @Nullable TreeLayout layout) {
    layouts.compute(name, (key, before) -> layout);
    PlacedTree tree = trees.get(name);
    if (tree == null || layout == null) {
      return;
    }
    if (!network.isActive() || (tree.plan == null && tree.links.isEmpty())) {
      takeStored(tree);
      tree.plan = null;
      searchAgain(tree);
    }
    TreePlan plan = tree.plan;
    tree.labels = plan != null && Layouts.stores(layout, tree, plan) ? layout.labels() : null;
    if (plan != null && tree.labels == null) {
      // An earlier plan's write has landed after a later plan found nothing to write.
      store(tree, plan);
    }
    publish(tree);
  }

  private void takeStored(PlacedTree tree) {
    TreeLayout layout = layouts.get(tree.name);
    if (layout != null) {
      tree.links = layout.links();
      tree.bps = layout.bandwidthBps();
      reserve(tree, network.topology());
    }
  }

  /** Reserves on the ledger's new snapshot: for all trees if the ledger was reset. */
  public void updateReservation(Topology topology, boolean reset) {
    if (reset) {
      reported.updateReservation(topology);
    }
    for (PlacedTree tree : trees.values()) {
      if (reset || tree.treeLinks.linkCount() < tree.links.size()) {
        reserve(tree, topology);
      }
    }
  }

  private void reserve(PlacedTree tree, Topology topology) {
    tree.treeLinks = TreeLinks.of(topology, tree.links);
    ledger.reserve(tree.reservation, tree, tree.claims(tree.treeLinks, tree.bps));
  }

  /** Searches again for the trees that a new snapshot, our promotion or a new mode affects. */
  public boolean review() {
    boolean promoted = network.isActive() && (!wasActive || modeSeen != network.mode());
    modeSeen = network.mode();
    boolean changed = !network.ted().equals(seen);
    wasActive = network.isActive();
    seen = network.ted();
    if (promoted || changed) {
      for (PlacedTree tree : trees.values()) {
        if (promoted || tree.plan == null || !holds(tree, tree.plan)) {
          searchAgain(tree);
        } else {
          if (!tree.desired().request().exclude().isEmpty()) {
            publish(tree); // What it excludes may have come or gone.
          }
          scheduler.update(new Subject(this, tree));
        }
      }
    }
    return scheduler.queued() > 0 && (promoted || changed);
  }

  private void searchAgain(PlacedTree tree) {
    tree.outdated = true;
    scheduler.retry(new Subject(this, tree));
    scheduler.update(new Subject(this, tree));
  }

  private boolean holds(PlacedTree tree, TreePlan plan) {
    // Unicast SIDs and backups depend on the whole network.
    return tree.desired().options().isEmpty()
        && plan.holdsIn(network.ted(), ledger.room(0))
        && (tree.labels == null || Layouts.suffice(tree.labels, plan, network.topology()));
  }

  /** Null if it needs no search, or the topology cannot be trusted. */
  private @Nullable Rank rankOf(PlacedTree tree) {
    TreePlan plan = tree.plan;
    if (!tree.equals(trees.get(tree.name))
        || network.ted().stale()
        || !(tree.outdated || tree.isWanting())) {
      return null;
    }
    Rank.Urgency urgency =
        plan != null && !plan.isPassableIn(network.topology())
            ? Rank.Urgency.REROUTE
            : tree.isWanting() ? Rank.Urgency.SETUP : Rank.Urgency.DRAIN;
    boolean withheld =
        network.mode() != Mode.ACTIVE
            && plan != null
            && urgency != Rank.Urgency.REROUTE
            && (network.mode() == Mode.OBSERVE || !plan.isWanting());
    return withheld ? null : new Rank(urgency, tree.desired().priorities().setup());
  }

  private Search.Result commit(PlacedTree tree, TreeSearch search, TreePlan plan) {
    TedView now = network.ted();
    if (!tree.equals(trees.get(tree.name))
        || !tree.desired().equals(search.intent())
        || !tree.treeLinks.linkIds().equals(search.held().linkIds())
        || now.stale()
        || !now.topology().sharesIndexesWith(plan.topology())) {
      return Search.Result.OUTDATED;
    }
    boolean moves =
        !Set.copyOf(plan.links()).equals(Set.copyOf(tree.links)) || plan.bandwidthBps() != tree.bps;
    tree.outdated = !now.equals(search.ted());
    if (moves && !network.isActive()) {
      return Search.Result.STAYED;
    }
    if (!now.mayTearDown() && onlyDropsLeaves(tree, plan)) {
      tree.outdated = false;
      statuses.computeIfPresent(
          tree.name,
          (name, last) ->
              last.in(last.state(), "it keeps leaves that have no path while " + now.doubt()));
      return Search.Result.STAYED;
    }
    if (moves) {
      if (!fits(tree, plan)) {
        tree.outdated = true;
        return Search.Result.CONFLICT;
      }
      if (!tree.links.isEmpty() || !plan.links().isEmpty()) {
        tell(tree, Event.Type.TREE_CHANGED, TreeCauses.describe(tree, plan, now));
      }
      tree.links = plan.links();
      tree.bps = plan.bandwidthBps();
      reserve(tree, now.topology());
    }
    tree.plan = plan;
    tree.failure = null;
    store(tree, plan);
    publish(tree);
    return moves ? Search.Result.MOVED : Search.Result.STAYED;
  }

  private static boolean onlyDropsLeaves(PlacedTree tree, TreePlan plan) {
    return !plan.unreached().isEmpty()
        && plan.links().size() < tree.links.size()
        && Set.copyOf(tree.links).containsAll(plan.links());
  }

  /** Checks only links where it takes more than before: it may stay on an oversubscribed one. */
  private boolean fits(PlacedTree tree, TreePlan plan) {
    Topology topology = network.topology();
    TreeLinks next = TreeLinks.of(topology, plan.links());
    List<Claim> claims = tree.claims(next, plan.bandwidthBps());
    return ledger.shortfalls(claims, Map.of(tree.reservation, claims)).stream()
        .map(Shortfall::link)
        .noneMatch(
            link ->
                plan.bandwidthBps() * next.copiesOn(link)
                    > tree.bps * tree.treeLinks.copiesOn(link));
  }

  private void fail(PlacedTree tree, String why) {
    if (rankOf(tree) == null) {
      return;
    }
    tree.outdated = false;
    tree.failure = why;
    tree.plan = null;
    show(
        tree,
        TreeStatus.pending(
                tree.intent.version(), null, tree.links.isEmpty() ? 0 : tree.bps, tree.links)
            .in(TreeStatus.State.NO_PATH, why));
  }

  private void store(PlacedTree tree, TreePlan plan) {
    TreeLayout stored = layouts.get(tree.name);
    tree.labels = stored != null && Layouts.stores(stored, tree, plan) ? stored.labels() : null;
    if (!network.isActive()
        || (tree.labels != null && Layouts.suffice(tree.labels, plan, plan.topology()))) {
      return;
    }
    String name = tree.name;
    TreeIntent desired = tree.desired();
    writes.write(
        "tree " + name, batch -> Layouts.write(name, desired, plan, batch, views.all().values()));
  }

  void publish(PlacedTree tree) {
    long version = tree.intent.version();
    if (tree.plan != null && tree.labels != null) {
      TreeStatus planned = TreeStatus.of(version, tree.plan, tree.labels);
      TreeStatus status = tree.desired().hasSegments() ? planned : signalling.apply(tree, planned);
      Optional<String> unknown = tree.desired().request().exclude().unknownIn(network.topology());
      show(tree, unknown.map("exclude."::concat).map(status::noting).orElse(status));
      return;
    } else if (tree.plan == null && tree.failure != null) {
      return;
    }
    String reason = network.ted().stale() ? "the topology is not complete yet" : null;
    TreeStatus last = statuses.get(tree.name);
    statuses.put(
        tree.name,
        last != null && !last.paths().isEmpty()
            ? last.in(TreeStatus.State.PENDING, reason)
            : TreeStatus.pending(version, reason, tree.links.isEmpty() ? 0 : tree.bps, tree.links));
  }

  private void show(PlacedTree tree, TreeStatus status) {
    statuses.put(tree.name, status);
    if (status.state() != tree.told && status.state() != TreeStatus.State.PENDING) {
      tree.told = status.state();
      tell(
          tree,
          Event.Type.TREE_STATE,
          Value.spell(status.state()) + (status.reason() == null ? "" : ": " + status.reason()));
    }
  }

  private void tell(PlacedTree tree, Event.Type type, String cause) {
    if (network.isActive()) {
      events.tell(type, tree.subject(), cause);
    }
  }

  private record Subject(Trees trees, PlacedTree tree) implements Placeable {
    @Override
    public String key() {
      return tree.name;
    }

    @Override
    public @Nullable Rank rank() {
      return trees.rankOf(tree);
    }

    @Override
    public boolean isHeavy() {
      return true;
    }

    @Override
    public Search<TreePlan> prepare(TedView ted) {
      var search =
          new TreeSearch(ted, trees.ledger.room(0), tree.desired(), tree.treeLinks, tree.bps);
      return Search.of(
          this,
          search::run,
          plan -> trees.commit(tree, search, plan),
          reason -> trees.fail(tree, reason.message()));
    }

    @Override
    public boolean isStuck() {
      return !tree.outdated && tree.isWanting();
    }

    @Override
    public void review() {
      trees.scheduler.update(this);
    }
  }
}
