package io.waypost.engine.internal.trace;

import io.waypost.engine.internal.graph.Arcs;
import io.waypost.engine.internal.graph.Dijkstra;
import io.waypost.engine.internal.graph.Graph;
import io.waypost.engine.internal.graph.Measure;
import io.waypost.engine.internal.routing.Igp;
import io.waypost.engine.internal.routing.NextHops;
import io.waypost.engine.internal.routing.Origin;
import io.waypost.engine.internal.routing.Routing;
import io.waypost.engine.internal.routing.Spread;
import io.waypost.engine.path.Objective;
import io.waypost.engine.path.PathMetrics;
import io.waypost.engine.path.PathType;
import io.waypost.engine.path.Reason;
import io.waypost.engine.path.Segment;
import io.waypost.engine.path.Trace;
import io.waypost.engine.topology.Link;
import io.waypost.engine.topology.Topology;
import java.net.InetAddress;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Traffic on its way through the network: where it is now, and what it has crossed. */
final class Journey {
  private static final Objective[] METRICS = Objective.values();

  private final Topology topology;
  private final PathType type;
  private final List<Segment> segments = new ArrayList<>();
  private final List<TracedPath.Routed> routed = new ArrayList<>(0);
  private int[] links = new int[12];
  private double[] shares = new double[12];

  /** For each link, which move crossed it. */
  private int[] moves = new int[12];

  private int count;
  private int move;
  private boolean branches;
  private boolean certain = true;
  private int at;

  /** The share at each node while the traffic is at several, after an anycast segment. */
  private @Nullable Map<Integer, Double> scattered;

  Journey(Topology topology, PathType type, int headEnd) {
    this.topology = topology;
    this.type = type;
    this.at = headEnd;
  }

  static Trace broken(Reason.Code code, String message) {
    return new Trace.Broken(new Reason(code, message));
  }

  /** The node that the traffic has reached; the first of them if it is scattered. */
  int at() {
    return at;
  }

  String here() {
    return topology.node(at).name();
  }

  Set<Integer> allAt() {
    return scattered == null ? Set.of(at) : scattered.keySet();
  }

  boolean isScattered() {
    return scattered != null;
  }

  void add(Segment segment) {
    segments.add(segment);
  }

  int segmentCount() {
    return segments.size();
  }

  /** Takes the segments from this position on out of the list. */
  List<Segment> takeSegmentsFrom(int position) {
    List<Segment> tail = segments.subList(position, segments.size());
    List<Segment> taken = List.copyOf(tail);
    tail.clear();
    return taken;
  }

  void markUncertain() {
    certain = false;
  }

  /** Sends the traffic over those of the links that are up, evenly; they leave this node. */
  @Nullable Reason cross(int... parallel) {
    int up = 0;
    for (int link : parallel) {
      up += topology.link(link).up() ? 1 : 0;
    }
    if (up == 0) {
      return new Reason(Reason.Code.UNREACHABLE, Words.link(topology, parallel[0]) + " is down");
    }
    move++;
    int first = count;
    for (int link : parallel) {
      if (topology.link(link).up()) {
        record(link, 1.0 / up);
      }
    }
    at = topology.to(links[first]);
    if (up > 1) {
      branches = true;
      var arrived = new LinkedHashMap<Integer, Double>();
      for (int i = first; i < count; i++) {
        arrived.merge(topology.to(links[i]), shares[i], Double::sum);
      }
      scattered = arrived.size() > 1 ? arrived : null;
    }
    return null;
  }

  /** Goes on from the pseudonode just reached to the router of this name. */
  @Nullable Reason leaveLan(@Nullable String neighbor) {
    for (int i = 0; i < topology.outDegree(at); i++) {
      if (topology.link(topology.outLink(at, i)).to().equals(neighbor)) {
        return cross(topology.outLink(at, i));
      }
    }
    return new Reason(
        Reason.Code.UNREACHABLE,
        "the LAN "
            + here()
            + " does not lead to "
            + (neighbor == null ? "a router that the SID names" : neighbor));
  }

  /**
   * Lets the IGP take the traffic to the nearest owner.
   *
   * @param obstacle why a router on the way cannot forward it, or null
   */
  @Nullable Reason route(
      Igp igp, int algorithm, List<Origin> owners, IntFunction<@Nullable Reason> obstacle) {
    int owner = owners.get(0).node();
    if (owners.size() == 1 && igp.lacksRoute(at, owners.get(0))) {
      return new Reason(
          Reason.Code.NO_SID,
          topology.node(owner).name() + " does not advertise the SID in an area of " + here());
    }
    Arcs arcs = Graph.of(topology).arcs;
    NextHops nextHops = nextHops(igp.known, owners);
    Spread spread = spread(arcs);
    boolean arrives = spread.follow(arcs, nextHops, true);
    if (!arrives && !igp.isSingleArea()) {
      certain = false;
      nextHops = nextHops(igp.flat, owners);
      spread = spread(arcs);
      arrives = spread.follow(arcs, nextHops, true);
    }
    if (!arrives) {
      return new Reason(
          Reason.Code.UNREACHABLE,
          topology.node(spread.stuckAt()).name()
              + " has no loop-free route to "
              + topology.node(owner).name()
              + (algorithm == 0 ? "" : " in algorithm " + algorithm));
    }
    for (int i = 0; i < spread.nodeCount(); i++) {
      Reason reason = obstacle.apply(spread.node(i));
      if (reason != null) {
        return reason;
      }
    }
    boolean plain = igp.isPlain() && owners.size() == 1 && scattered == null;
    routed.add(new TracedPath.Routed(at, owner, plain ? nextHops.distance(at) : Dijkstra.FAR));
    arrive(spread, nextHops, owners.size() > 1);
    return null;
  }

  private NextHops nextHops(Routing routing, List<Origin> owners) {
    if (owners.size() > 1 || !routing.leadsAlike(owners.get(0))) {
      return routing.towardNearest(owners);
    }
    int owner = owners.get(0).node();
    return scattered == null ? routing.between(at, owner) : routing.toward(owner);
  }

  private Spread spread(Arcs arcs) {
    Spread spread = Spread.fresh(arcs);
    if (scattered == null) {
      spread.start(at, 1);
    } else {
      scattered.forEach(spread::start);
    }
    return spread;
  }

  private void arrive(Spread spread, NextHops nextHops, boolean anycast) {
    move++;
    branches |= spread.branches();
    for (int i = 0; i < spread.linkCount(); i++) {
      record(spread.link(i), spread.linkShare(i));
    }
    at = spread.node(spread.nodeCount() - 1);
    scattered = null;
    if (anycast) {
      var arrived = new TreeMap<Integer, Double>();
      for (int i = 0; i < spread.nodeCount(); i++) {
        if (nextHops.isOwner(spread.node(i))) {
          arrived.put(spread.node(i), spread.nodeShare(i));
        }
      }
      at = arrived.firstKey();
      scattered = arrived.size() > 1 ? arrived : null;
    }
  }

  /** Notes a stretch whose route the head-end picks itself. */
  void addRouted(TracedPath.Routed stretch) {
    routed.add(stretch);
  }

  private void record(int link, double share) {
    if (count == links.length) {
      links = Arrays.copyOf(links, 2 * count);
      shares = Arrays.copyOf(shares, 2 * count);
      moves = Arrays.copyOf(moves, 2 * count);
    }
    links[count] = link;
    moves[count] = move;
    shares[count++] = share;
  }

  Trace finish(List<InetAddress> srv6Sids) {
    if (count == 0) {
      return broken(Reason.Code.ROUTE, "the path does not leave " + here());
    }
    PathMetrics metrics = branches ? worstBranch() : sums();
    int revisited = revisited();
    if (revisited != Topology.NONE) {
      mergeRepeatedLinks();
    }
    var crossed = new Link[count];
    for (int i = 0; i < count; i++) {
      crossed[i] = topology.link(links[i]);
    }
    var notes =
        new TracedPath.Notes(
            List.copyOf(routed), List.copyOf(srv6Sids), branches, certain, revisited);
    double[] parts = branches || revisited != Topology.NONE ? Arrays.copyOf(shares, count) : null;
    return new Trace.Forwarded(
        new TracedPath(
            Arrays.copyOf(links, count),
            List.of(crossed),
            parts,
            metrics,
            List.copyOf(segments),
            notes,
            null));
  }

  private long measure(int link, int metric) {
    return Math.max(0, Measure.of(topology, link, type, METRICS[metric]));
  }

  private PathMetrics sums() {
    long[] total = new long[METRICS.length];
    for (int i = 0; i < count; i++) {
      for (int metric = 0; metric < total.length; metric++) {
        total[metric] += measure(links[i], metric);
      }
    }
    return metrics(total);
  }

  private PathMetrics worstBranch() {
    var longest = new HashMap<Integer, long[]>();
    long[] worst = new long[METRICS.length];
    for (int i = 0; i < count; i++) {
      long[] before =
          longest.computeIfAbsent(topology.from(links[i]), node -> new long[METRICS.length]);
      long[] after =
          longest.computeIfAbsent(topology.to(links[i]), node -> new long[METRICS.length]);
      for (int metric = 0; metric < worst.length; metric++) {
        after[metric] = Math.max(after[metric], before[metric] + measure(links[i], metric));
        worst[metric] = Math.max(worst[metric], after[metric]);
      }
    }
    return metrics(worst);
  }

  /** The totals come in the order of {@link Objective}. */
  private static PathMetrics metrics(long[] total) {
    return new PathMetrics(
        total[0], total[1], total[2], (int) total[3], total[4], Measure.lossPercent(total[5]));
  }

  /** A node that two moves enter, or the head-end if one enters it. */
  private int revisited() {
    long[] entries = new long[count + 1];
    entries[count] = (long) topology.from(links[0]) << 32;
    for (int i = 0; i < count; i++) {
      entries[i] = (long) topology.to(links[i]) << 32 | moves[i];
    }
    Arrays.sort(entries);
    for (int i = 1; i < entries.length; i++) {
      if (entries[i] >> 32 == entries[i - 1] >> 32 && entries[i] != entries[i - 1]) {
        return (int) (entries[i] >> 32);
      }
    }
    return Topology.NONE;
  }

  /** Lists each link once, with the first and the last still at the ends. */
  private void mergeRepeatedLinks() {
    var merged = new LinkedHashMap<Integer, Double>();
    for (int i = 0; i < count; i++) {
      Double before =
          i == count - 1 && links[i] != links[0] ? merged.remove(links[i]) : merged.get(links[i]);
      merged.put(links[i], shares[i] + (before == null ? 0 : before));
    }
    count = 0;
    merged.forEach((link, share) -> record(link, share));
  }
}
