package io.waypost.controller.internal.planning.optimization;

import static java.util.Objects.requireNonNull;

import io.waypost.controller.internal.control.group.Rule;
import io.waypost.controller.internal.control.ledger.Room;
import io.waypost.controller.internal.control.loop.LoopContext;
import io.waypost.controller.internal.control.lsp.Lsp;
import io.waypost.controller.internal.control.lsp.LspConstraints;
import io.waypost.controller.internal.control.topology.TedView;
import io.waypost.controller.internal.formats.failure.Refusal;
import io.waypost.controller.internal.formats.files.Value;
import io.waypost.engine.optimization.LinkLoad;
import io.waypost.engine.optimization.MovableLsp;
import io.waypost.engine.path.Path;
import io.waypost.engine.topology.Topology;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** A snapshot of link loads and movable LSPs, taken on the control loop and read by the planner. */
final class LoadSnapshot {
  final Topology topology;
  final Traffic traffic;
  final Instant taken;
  final List<Candidate> candidates = new ArrayList<>();
  final List<LinkLoad> links;
  final Map<String, Integer> kept = new TreeMap<>();

  /** Each link's load, the candidates included. */
  final double[] loadBps;

  /** The links whose load is unknown. No plan changes it. */
  private final BitSet missing = new BitSet();

  LoadSnapshot(LoadMeter meter) {
    LoopContext context = meter.context();
    TedView ted = context.network().ted();
    if (ted.stale()) {
      throw Refusal.conflict("the topology is stale, so no plan could be trusted");
    }
    topology = ted.topology();
    traffic = meter.traffic();
    taken = context.timers().clock().instant();
    long[] unreservedBps =
        IntStream.range(0, topology.linkCount()).mapToLong(meter::unreservedBps).toArray();
    IntStream.range(0, topology.linkCount()).filter(meter::isMissing).forEach(missing::set);
    var beyondClass = new HashMap<Integer, long[]>();
    context.table().all().forEach(lsp -> enter(lsp, meter, beyondClass, unreservedBps));
    findPeers(context);
    loadBps = new double[unreservedBps.length];
    candidates.forEach(each -> carry(loadBps, each.path, each.trafficBps));
    var loads = new ArrayList<LinkLoad>();
    for (int link = 0; link < loadBps.length; link++) {
      // Link and LSP samples are taken at different times, so use whichever load is larger.
      long fixedBps = Math.max(0, Math.round(meter.loadBps(link) - loadBps[link]));
      loadBps[link] += (double) fixedBps;
      loads.add(new LinkLoad(meter.capacityBps(link), fixedBps, unreservedBps[link]));
    }
    links = List.copyOf(loads);
  }

  static void carry(double[] loadBps, Path path, long bps) {
    for (int i = 0; i < path.linkCount(); i++) {
      loadBps[path.linkIndex(i)] += bps * path.share(i);
    }
  }

  List<MovableLsp> movable() {
    return candidates.stream()
        .map(lsp -> new MovableLsp(lsp.path, lsp.trafficBps, lsp.reservedBps, lsp))
        .toList();
  }

  double utilization(double[] bps, int link) {
    long capacity = links.get(link).capacityBps();
    return capacity <= 0 ? 0 : Math.max(0, bps[link]) / capacity;
  }

  private void enter(
      Lsp lsp, LoadMeter meter, Map<Integer, long[]> beyondClass, long[] unreservedBps) {
    LoopContext context = meter.context();
    Path path = lsp.path();
    long trafficBps = meter.trafficBps(lsp);
    if (path == null || trafficBps == 0) {
      return;
    }
    Obstacle obstacle = Obstacle.of(context, lsp);
    if (obstacle == null
        && (meter.isMissing(lsp)
            || IntStream.range(0, path.linkCount()).map(path::linkIndex).anyMatch(missing::get))) {
      obstacle = Obstacle.TRAFFIC_MISSING;
    }
    if (obstacle != null) {
      kept.merge(Value.spell(obstacle), 1, Integer::sum);
      return;
    }
    LspConstraints constraints = requireNonNull(lsp.plan().constraints());
    long[] beyond =
        beyondClass.computeIfAbsent(
            constraints.classType(), type -> beyond(context.ledger().room(type), unreservedBps));
    candidates.add(
        new Candidate(
            lsp, constraints, path, trafficBps, context.network().ted(), beyond, missing));
  }

  private static long[] beyond(Room room, long[] unreservedBps) {
    long[] beyond = new long[unreservedBps.length];
    Arrays.setAll(beyond, link -> Math.max(0, unreservedBps[link] - room.availableBps(link)));
    return beyond;
  }

  private void findPeers(LoopContext context) {
    var places = new HashMap<Lsp, Integer>();
    candidates.forEach(each -> places.put(each.lsp, places.size()));
    for (Candidate candidate : candidates) {
      for (Rule rule : context.groups().rulesOf(candidate.lsp)) {
        for (Lsp other : rule.members()) {
          Path theirs = other.comingPath();
          if (theirs != null && !other.equals(candidate.lsp)) {
            candidate.peers.add(
                new Candidate.Peer(theirs, places.getOrDefault(other, -1), rule.separation()));
          }
        }
      }
    }
  }
}
