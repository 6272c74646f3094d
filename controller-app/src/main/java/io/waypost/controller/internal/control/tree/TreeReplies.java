package io.waypost.controller.internal.control.tree;

import static java.util.Objects.requireNonNullElse;

import io.waypost.controller.internal.control.ledger.Claim;
import io.waypost.controller.internal.control.ledger.Holder;
import io.waypost.controller.internal.control.ledger.Ledger;
import io.waypost.controller.internal.control.ledger.Reservation;
import io.waypost.controller.internal.control.ledger.Room;
import io.waypost.controller.internal.control.lsp.Network;
import io.waypost.controller.internal.control.lsp.Router;
import io.waypost.controller.internal.control.router.Constraints;
import io.waypost.controller.internal.control.router.PceMessage;
import io.waypost.controller.internal.control.router.Priorities;
import io.waypost.controller.internal.control.router.RouterSession;
import io.waypost.controller.internal.control.router.TreeLeaf;
import io.waypost.controller.internal.control.router.TreeQuery;
import io.waypost.controller.internal.control.router.TreeReport;
import io.waypost.controller.internal.control.search.Placeable;
import io.waypost.controller.internal.control.search.Rank;
import io.waypost.controller.internal.control.search.Search;
import io.waypost.controller.internal.control.search.SearchScheduler;
import io.waypost.controller.internal.control.timing.Timers;
import io.waypost.controller.internal.control.timing.Timing;
import io.waypost.controller.internal.control.topology.TedView;
import io.waypost.engine.TreeEngine;
import io.waypost.engine.path.Objective;
import io.waypost.engine.path.Overlay;
import io.waypost.engine.path.Path;
import io.waypost.engine.topology.Addresses;
import io.waypost.engine.topology.Topology;
import io.waypost.engine.tree.Tree;
import io.waypost.engine.tree.TreeRequest;
import io.waypost.engine.tree.TreeResult;
import java.net.InetAddress;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Answers routers' requests for trees, and reserves the bandwidth until they report. */
public final class TreeReplies {
  private static final TreeEngine ENGINE = new TreeEngine();

  /** What a search found for the leaves, given those that must stay as they are. */
  private record Found(
      Topology topology, Map<String, List<String>> kept, TreeLinks fixed, TreeResult result) {}

  /** One request, until it is answered. */
  private final class Asked implements Placeable {
    final Router router;
    final RouterSession session;
    final TreeQuery query;
    boolean answered;

    Asked(Router router, RouterSession session, TreeQuery query) {
      this.router = router;
      this.session = session;
      this.query = query;
    }

    @Override
    public String key() {
      return router.pcc() + "/" + query.id();
    }

    @Override
    public @Nullable Rank rank() {
      return answered || !session.equals(router.session())
          ? null
          : new Rank(Rank.Urgency.SETUP, priorities().setup());
    }

    @Override
    public boolean isHeavy() {
      return true;
    }

    @Override
    public Search<Found> prepare(TedView ted) {
      ReportedTree present = presentOf(this);
      TreeLinks held = present == null ? null : present.treeLinks;
      long heldBps = present == null ? 0 : present.bps();
      Room room = ledger.room(0);
      return Search.of(
          this,
          () -> search(query, ted, room, held, heldBps),
          found -> answer(this, found),
          reason -> reply(Map.of(), leavesOf(query), ted.topology()));
    }

    @Override
    public boolean isStuck() {
      return false;
    }

    @Override
    public void review() {
      scheduler.update(this);
    }

    Priorities priorities() {
      return requireNonNullElse(query.constraints().priorities(), Priorities.DEFAULT);
    }

    void reply(Map<InetAddress, Path> paths, List<InetAddress> unreached, Topology topology) {
      answered = true;
      session.send(new PceMessage.TreeReply(query.id(), paths, unreached, topology));
    }
  }

  /** The reservation for a PCRep. */
  private record Hold(Asked asked, Reservation reservation, List<String> links) implements Holder {
    List<Claim> claims(Topology topology) {
      long bps = Math.max(0, asked.query.constraints().bandwidthBps());
      return TreeLinks.of(topology, links)
          .claims(this, bps, asked.priorities().hold(), Claim.Basis.SOURCE_ROUTED);
    }
  }

  private final Network network;
  private final Ledger ledger;
  private final ReportedTrees reported;
  private final Timers timers;
  private final Timing timing;
  private final SearchScheduler scheduler;
  private final Set<Hold> holds = new LinkedHashSet<>();

  public TreeReplies(
      Network network,
      Ledger ledger,
      Trees trees,
      Timers timers,
      Timing timing,
      SearchScheduler scheduler) {
    this.network = network;
    this.ledger = ledger;
    this.reported = trees.reported();
    this.timers = timers;
    this.timing = timing;
    this.scheduler = scheduler;
  }

  public void ask(Router router, RouterSession session, TreeQuery query) {
    scheduler.update(new Asked(router, session, query));
  }

  /** A report takes the place of the answer that it came from. */
  public void take(Router router, TreeReport report) {
    if (holds.isEmpty()) {
      return;
    }
    Set<InetAddress> signalled =
        report.leaves().stream()
            .filter(leaf -> leaf.state() != TreeLeaf.State.DOWN)
            .map(TreeLeaf::address)
            .collect(Collectors.toSet());
    holds.stream()
        .filter(hold -> hold.asked.router.pcc().equals(router.pcc()))
        .filter(
            hold -> hold.asked.query.plspId() == 0 || hold.asked.query.plspId() == report.plspId())
        .filter(hold -> signalled.containsAll(hold.asked.query.free()))
        .findFirst()
        .ifPresent(this::release);
  }

  /** After a reset of the ledger. */
  public void updateReservation(Topology topology) {
    holds.forEach(hold -> ledger.reserve(hold.reservation, hold, hold.claims(topology)));
  }

  private void release(Hold hold) {
    holds.remove(hold);
    ledger.reserve(hold.reservation, hold, List.of());
  }

  /** {@code held} is null if the request does not name a reported LSP. */
  private static Found search(
      TreeQuery query, TedView ted, Room room, @Nullable TreeLinks held, long heldBps) {
    Topology topology = ted.topology();
    Map<String, List<String>> kept = LeafPaths.of(topology, query.root(), query.kept());
    TreeLinks fixed = TreeLinks.of(topology, LeafPaths.union(kept));
    // Without the PLSP-ID we cannot tell what it holds, but the links that must stay have room.
    Overlay free =
        link ->
            held != null
                ? room.availableBps(link) + heldBps * held.copiesOn(link)
                : fixed.copiesOn(link) > 0 ? Long.MAX_VALUE : room.availableBps(link);
    TreeResult result =
        ted.staysOn(fixed.indexes())
            .search(
                view -> ENGINE.compute(topology, request(query, fixed), view.usable(free)),
                each -> each instanceof TreeResult.Found found && found.unreached().isEmpty());
    return new Found(topology, kept, fixed, result);
  }

  private @Nullable ReportedTree presentOf(Asked asked) {
    return reported.of(asked.router.pcc()).stream()
        .filter(tree -> tree.session.equals(asked.session))
        .filter(tree -> tree.report.plspId() == asked.query.plspId())
        .findFirst()
        .orElse(null);
  }

  private static List<InetAddress> leavesOf(TreeQuery query) {
    return Stream.concat(query.kept().stream().map(TreeLeaf::address), query.free().stream())
        .toList();
  }

  private static TreeRequest request(TreeQuery query, TreeLinks fixed) {
    Constraints asked = query.constraints();
    return TreeRequest.builder(
            Addresses.format(query.root()),
            leavesOf(query).stream().map(Addresses::format).toList())
        .shape(query.shape())
        .objective(requireNonNullElse(asked.objective(), Objective.TE)) // RFC 8306 section 3.6.1
        .bandwidthBps(Math.max(0, asked.bandwidthBps()))
        .bounds(asked.bounds())
        .affinity(asked.affinity())
        .exclude(asked.exclude())
        .currentLinks(fixed.linkIds())
        .build();
  }

  private Search.Result answer(Asked asked, Found searched) {
    Topology topology = searched.topology;
    TreeResult result = searched.result;
    if (asked.rank() == null
        || (result instanceof TreeResult.Found found
            && !TreePlan.isPassable(found.tree(), topology, network.topology()))) {
      return Search.Result.OUTDATED;
    }
    TreeQuery query = asked.query;
    Map<String, Path> leafPaths =
        result instanceof TreeResult.Found found ? found.tree().leaves() : Map.of();
    var paths = new LinkedHashMap<InetAddress, Path>();
    var unreached = new ArrayList<InetAddress>();
    Set<InetAddress> free = Set.copyOf(query.free());
    for (InetAddress leaf : leavesOf(query)) {
      int node = topology.nodeIndex(leaf);
      Path path = node == Topology.NONE ? null : leafPaths.get(topology.node(node).name());
      if (path != null
          && (free.contains(leaf)
              || path.linkIds().equals(searched.kept.get(path.destination())))) {
        paths.put(leaf, path);
      } else {
        unreached.add(leaf);
      }
    }
    if (unreached.isEmpty()
        && result instanceof TreeResult.Found found
        && !hold(asked, found.tree(), searched.fixed)) {
      return Search.Result.CONFLICT;
    }
    asked.reply(paths, unreached, topology);
    return Search.Result.MOVED;
  }

  /** False if others have taken the bandwidth meanwhile. */
  private boolean hold(Asked asked, Tree tree, TreeLinks fixed) {
    ReportedTree present = presentOf(asked);
    var links = new ArrayList<>(tree.linkIds());
    if (present == null) {
      links.removeAll(Set.copyOf(fixed.linkIds()));
    }
    var hold =
        new Hold(asked, present == null ? ledger.newReservation() : present.reservation, links);
    List<Claim> claims = hold.claims(network.topology());
    if (!ledger.shortfalls(claims, Map.of(hold.reservation, claims)).isEmpty()) {
      return false;
    }
    ledger.reserve(hold.reservation, hold, claims);
    holds.add(hold);
    timers.after(timing.replyHold(), () -> release(hold));
    return true;
  }
}
