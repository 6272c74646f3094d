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
import io.waypost.controller.internal.control.timing.Timers;
import io.waypost.controller.internal.control.topology.TedView;
import io.waypost.controller.internal.formats.files.Value;
import io.waypost.engine.topology.Topology;
import java.time.Duration;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Executor;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * Keeps each tree planned, booked and stored. It runs on the loop's thread once the LSPs are looked
 * after, and never has more than one worker.
 */
public final class Trees {
  /** How often trees that wait for room look again, while LSPs come and go. */
  private static final long RETRY_NANOS = Duration.ofSeconds(1).toNanos();

  private static final int MAX_CONFLICTS = 3;

  private final Network network;
  private final Ledger ledger;
  private final LspViews views;
  private final Timers timers;
  private final Events events;
  private final DeferredWrites writes;
  private final Executor workers;
  private final Map<String, PlacedTree> trees = new TreeMap<>();
  private final Map<String, TreeLayout> layouts = new HashMap<>();
  private final Map<String, TreeStatus> statuses = new ConcurrentHashMap<>();
  private final Set<PlacedTree> due = new LinkedHashSet<>();
  private final Queue<Runnable> results = new ConcurrentLinkedQueue<>();
  private @Nullable PlacedTree searching;
  private TedView seen = TedView.UNKNOWN;
  private boolean wasActive;
  private long releasesSeen;
  private long lastRetry;
  private final ReportedTrees reported;
  private BiFunction<PlacedTree, TreeStatus, TreeStatus> signalling = (tree, planned) -> planned;

  public Trees(
      Network network,
      Ledger ledger,
      LspViews views,
      Timers timers,
      Events events,
      DeferredWrites writes,
      Executor workers) {
    this.network = network;
    this.ledger = ledger;
    this.views = views;
    this.timers = timers;
    this.events = events;
    this.writes = writes;
    this.workers = workers;
    reported = new ReportedTrees(network, ledger, trees::get);
    lastRetry = timers.nanos() - RETRY_NANOS;
  }

  public ReportedTrees reported() {
    return reported;
  }

  /** Hands each RSVP-TE tree over whenever it is published, and shows what comes back. */
  void signalWith(BiFunction<PlacedTree, TreeStatus, TreeStatus> review) {
    signalling = review;
  }

  @Nullable PlacedTree find(String name) {
    return trees.get(name);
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
        due.remove(gone);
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
    tree.conflicts = 0;
    tree.plan = null;
    tree.labels = null;
    reserve(tree, network.topology());
    due.add(tree);
    publish(tree);
  }

  /** A stored layout: ours coming back, one from before a restart, or the active controller's. */
  public void setLayout(String name, @Nullable TreeLayout layout) {
    layouts.compute(name, (key, before) -> layout);
    PlacedTree tree = trees.get(name);
    if (tree == null || layout == null) {
      return;
    }
    if (!network.isActive() || (tree.plan == null && tree.links.isEmpty())) {
      takeStored(tree);
      tree.plan = null;
      due.add(tree);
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

  /** Books on the snapshot that the ledger has just taken: all trees if it was reset. */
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

  /** Takes in a finished search and starts the next. Says whether it did either. */
  public boolean advance() {
    Runnable result = results.poll();
    if (result != null) {
      searching = null;
      result.run();
    }
    lookAround();
    if (searching != null || due.isEmpty() || network.ted().stale()) {
      return result != null;
    }
    search(Collections.min(due, Comparator.comparingInt(t -> t.desired().priorities().setup())));
    return true;
  }

  public boolean isIdle() {
    return searching == null && (due.isEmpty() || network.ted().stale());
  }

  @SuppressWarnings("ReferenceEquality") // Each change makes a new one.
  private void lookAround() {
    boolean promoted = network.isActive() && !wasActive;
    boolean changed = network.ted() != seen;
    boolean roomier =
        ledger.releases() != releasesSeen && timers.nanos() - lastRetry >= RETRY_NANOS;
    wasActive = network.isActive();
    seen = network.ted();
    if (roomier) {
      releasesSeen = ledger.releases();
      lastRetry = timers.nanos();
    }
    if (promoted || changed || roomier) {
      for (PlacedTree tree : trees.values()) {
        TreePlan plan = tree.plan;
        if (promoted || plan == null || plan.isWanting() || (changed && !holds(tree, plan))) {
          due.add(tree);
        }
      }
    }
  }

  private boolean holds(PlacedTree tree, TreePlan plan) {
    // Unicast SIDs and backups depend on the whole network.
    return tree.desired().options().isEmpty()
        && plan.holdsIn(network.ted(), ledger.room(0))
        && (tree.labels == null || Layouts.suffice(tree.labels, plan, network.topology()));
  }

  private void search(PlacedTree tree) {
    due.remove(tree);
    searching = tree;
    long version = tree.intent.version();
    var search =
        new TreeSearch(network.ted(), ledger.room(0), tree.desired(), tree.treeLinks, tree.bps);
    workers.execute(
        () -> {
          try {
            TreePlan plan = search.run();
            results.add(() -> commit(tree, version, search.ted(), plan));
          } catch (RuntimeException e) {
            results.add(
                () -> {
                  throw e;
                });
          }
        });
  }

  @SuppressWarnings("ReferenceEquality") // Each change makes a new situation.
  private void commit(PlacedTree tree, long version, TedView basis, TreePlan plan) {
    if (!tree.equals(trees.get(tree.name)) || tree.intent.version() != version) {
      return;
    }
    TedView now = network.ted();
    if (now.stale() || !now.topology().sharesIndexesWith(plan.topology())) {
      due.add(tree);
      return;
    }
    boolean moves =
        !Set.copyOf(plan.links()).equals(Set.copyOf(tree.links)) || plan.bandwidthBps() != tree.bps;
    if (moves && !network.isActive()) {
      return;
    }
    if (moves) {
      String full = firstFullLink(tree, plan);
      if (full != null) {
        searchAgain(tree, "link " + full + " lacks the room");
        return;
      }
      if (!tree.links.isEmpty() || !plan.links().isEmpty()) {
        tell(tree, Event.Type.TREE_CHANGED, TreeChanges.describe(tree, plan, now));
      }
      tree.links = plan.links();
      tree.bps = plan.bandwidthBps();
      reserve(tree, now.topology());
    }
    tree.plan = plan;
    tree.conflicts = 0;
    store(tree, plan);
    if (now != basis) {
      due.add(tree);
    }
    publish(tree);
  }

  /** Only where it takes more than before: it may stay on a link that others have overbooked. */
  private @Nullable String firstFullLink(PlacedTree tree, TreePlan plan) {
    Topology topology = network.topology();
    TreeLinks next = TreeLinks.of(topology, plan.links());
    List<Claim> claims = tree.claims(next, plan.bandwidthBps());
    return ledger.shortfalls(claims, Map.of(tree.reservation, claims)).stream()
        .map(Shortfall::link)
        .filter(
            link ->
                plan.bandwidthBps() * next.copiesOn(link)
                    > tree.bps * tree.treeLinks.copiesOn(link))
        .map(link -> topology.link(link).id())
        .findFirst()
        .orElse(null);
  }

  /** A race for room is lost once or twice; several copies into a LAN may never fit. */
  private void searchAgain(PlacedTree tree, String why) {
    if (++tree.conflicts < MAX_CONFLICTS) {
      due.add(tree);
      return;
    }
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
      show(tree, tree.desired().hasSegments() ? planned : signalling.apply(tree, planned));
      return;
    } else if (tree.plan == null && tree.conflicts >= MAX_CONFLICTS) {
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

  /** The trees on any of these links or through any of these nodes, for a maintenance's status. */
  public List<Occupant> occupying(BitSet links, BitSet nodes) {
    Topology topology = network.topology();
    var found = new ArrayList<Occupant>();
    for (PlacedTree tree : trees.values()) {
      if (tree.treeLinks.occupies(
          topology, topology.nodeIndex(tree.desired().request().root()), links, nodes)) {
        String flaw = tree.plan == null ? null : tree.plan.flaw();
        found.add(new Occupant(tree.name, tree.desired().request().root(), flaw));
      }
    }
    for (ReportedTree held : reported.all()) {
      PlacedTree owner = reported.ownerOf(held);
      int root = topology.nodeIndex(held.report.root());
      if (held.treeLinks.occupies(topology, root, links, nodes)
          && (owner == null || !owner.treeLinks.occupies(topology, root, links, nodes))) {
        TreeStatus status = owner == null ? null : statuses.get(owner.name);
        String stuck =
            status == null
                ? "it is a tree that this controller does not move"
                : status.state() == TreeStatus.State.PENDING ? null : status.reason();
        found.add(new Occupant(held.report.name(), held.pcc, stuck));
      }
    }
    return found;
  }

  /** {@code stuck} is null while it is on its way off. */
  public record Occupant(String name, String root, @Nullable String stuck) {}
}
