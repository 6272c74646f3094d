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
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Executor;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Answers routers' requests for trees, one at a time, and keeps the room until they report. */
public final class TreeReplies {
  private static final TreeEngine ENGINE = new TreeEngine();

  private record Asked(String pcc, RouterSession session, TreeQuery query) {}

  /** The room for an answer. */
  private static final class Hold implements Holder {
    final Asked asked;
    final Reservation reservation;
    final List<String> links;

    Hold(Asked asked, Reservation reservation, List<String> links) {
      this.asked = asked;
      this.reservation = reservation;
      this.links = links;
    }

    List<Claim> claims(Topology topology) {
      Constraints constraints = asked.query.constraints();
      return TreeLinks.of(topology, links)
          .claims(
              this,
              Math.max(0, constraints.bandwidthBps()),
              requireNonNullElse(constraints.priorities(), Priorities.DEFAULT).hold(),
              Claim.Basis.SOURCE_ROUTED);
    }

    @Override
    public boolean isLeaving() {
      return false;
    }
  }

  private final Network network;
  private final Ledger ledger;
  private final ReportedTrees reported;
  private final Timers timers;
  private final Timing timing;
  private final Executor workers;
  private final Deque<Asked> waiting = new ArrayDeque<>();
  private final Set<Hold> holds = new LinkedHashSet<>();
  private final Queue<Runnable> results = new ConcurrentLinkedQueue<>();
  private boolean searching;
  private int conflicts;

  public TreeReplies(
      Network network, Ledger ledger, Trees trees, Timers timers, Timing timing, Executor workers) {
    this.network = network;
    this.ledger = ledger;
    this.reported = trees.reported();
    this.timers = timers;
    this.timing = timing;
    this.workers = workers;
  }

  public void ask(Router router, RouterSession session, TreeQuery query) {
    waiting.add(new Asked(router.pcc(), session, query));
  }

  public void closed(RouterSession session) {
    waiting.removeIf(asked -> asked.session.equals(session));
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
        .filter(hold -> hold.asked.pcc.equals(router.pcc()))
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

  public boolean advance() {
    Runnable result = results.poll();
    if (result != null) {
      searching = false;
      result.run();
    }
    if (searching || waiting.isEmpty()) {
      return result != null;
    }
    search(waiting.remove());
    return true;
  }

  private void search(Asked asked) {
    TreeQuery query = asked.query;
    TedView ted = network.ted();
    Topology topology = ted.topology();
    ReportedTree present = presentOf(asked);
    TreeLinks held = present == null ? TreeLinks.NONE : present.treeLinks;
    long heldBps = present == null ? 0 : present.bps();
    Room room = ledger.room(0);
    searching = true;
    workers.execute(
        () -> {
          Runnable outcome;
          try {
            Map<String, List<String>> kept = LeafPaths.of(topology, query.root(), query.kept());
            TreeLinks fixed = TreeLinks.of(topology, LeafPaths.union(kept));
            // Without the LSP's number we cannot tell what it holds, but what must stay fits.
            Overlay overlay =
                link ->
                    present == null && fixed.copiesOn(link) > 0
                        ? Long.MAX_VALUE
                        : room.availableBps(link) + heldBps * held.copiesOn(link);
            TreeResult result =
                ENGINE.compute(topology, request(query, fixed), ted.restrict(overlay));
            outcome = () -> answer(asked, topology, kept, fixed, result);
          } catch (RuntimeException e) {
            outcome =
                () -> {
                  asked.session.send(
                      new PceMessage.TreeReply(query.id(), Map.of(), leavesOf(query), topology));
                  throw e;
                };
          }
          results.add(outcome);
        });
  }

  private @Nullable ReportedTree presentOf(Asked asked) {
    return reported.of(asked.pcc).stream()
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
        .objective(requireNonNullElse(asked.objective(), Objective.IGP))
        .bandwidthBps(Math.max(0, asked.bandwidthBps()))
        .bounds(asked.bounds())
        .affinity(asked.affinity())
        .exclude(asked.exclude())
        .currentLinks(fixed.linkIds())
        .build();
  }

  private void answer(
      Asked asked,
      Topology topology,
      Map<String, List<String>> kept,
      TreeLinks fixed,
      TreeResult result) {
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
          && (free.contains(leaf) || path.linkIds().equals(kept.get(path.destination())))) {
        paths.put(leaf, path);
      } else {
        unreached.add(leaf);
      }
    }
    if (unreached.isEmpty()
        && result instanceof TreeResult.Found found
        && !hold(asked, found.tree(), fixed)) {
      if (++conflicts < 3) {
        waiting.addFirst(asked);
        return;
      }
      unreached.addAll(paths.keySet());
    }
    conflicts = 0;
    asked.session.send(new PceMessage.TreeReply(query.id(), paths, unreached, topology));
  }

  /** False if others have taken the room meanwhile. */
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
