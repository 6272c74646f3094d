package io.waypost.engine.internal.trace;

import io.waypost.engine.internal.graph.Measure;
import io.waypost.engine.internal.routing.Overload;
import io.waypost.engine.internal.routing.Plane;
import io.waypost.engine.path.Bounds;
import io.waypost.engine.path.Exclusions;
import io.waypost.engine.path.Objective;
import io.waypost.engine.path.Overlay;
import io.waypost.engine.path.PathMetrics;
import io.waypost.engine.path.PathRequest;
import io.waypost.engine.path.PathType;
import io.waypost.engine.path.Reason;
import io.waypost.engine.path.ReverseDirection;
import io.waypost.engine.topology.AddressFamily;
import io.waypost.engine.topology.AdminGroups;
import io.waypost.engine.topology.Link;
import io.waypost.engine.topology.Node;
import io.waypost.engine.topology.Topology;
import java.util.HashMap;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Judges a traced path against a request. It reads the snapshot's own records and none of the
 * searches' tables, so that a fault in a search cannot hide itself.
 */
public final class Verifier {
  private static final Objective[] METRICS = Objective.values();

  /** Shares are sums of fractions, and loss is a rounded product. */
  static final double ROUNDING = 1e-9;

  private final Topology topology;
  private final TracedPath path;
  private final PathRequest request;
  private final Overlay overlay;
  private final int source;
  private final int last;

  private Verifier(Topology topology, TracedPath path, PathRequest request, Overlay overlay) {
    this.topology = topology;
    this.path = path;
    this.request = request;
    this.overlay = overlay;
    source = topology.from(path.linkIndex(0));
    last = topology.to(path.linkIndex(path.linkCount() - 1));
  }

  /** The first constraint that the path breaks, or null. A draining link breaks none. */
  public static @Nullable Reason check(
      Topology topology, TracedPath path, PathRequest request, Overlay overlay) {
    var verifier = new Verifier(topology, path, request, overlay);
    Reason reason = verifier.route();
    for (int i = 0; reason == null && i < path.linkCount(); i++) {
      reason = verifier.link(path.linkIndex(i), path.share(i));
    }
    reason = reason != null ? reason : verifier.exclusions();
    reason = reason != null ? reason : verifier.metrics();
    reason = reason != null ? reason : ViaCheck.check(topology, path, request.via());
    reason =
        reason != null || request.type() == PathType.RSVP_TE
            ? reason
            : new SegmentCheck(topology, path, request).check();
    return reason != null ? reason : verifier.wayBack();
  }

  /** Why a request cannot use one link, as far as that link alone tells; or null. */
  private @Nullable Reason link(int index, double share) {
    Link link = topology.link(index);
    int to = topology.to(index);
    if (!link.up()) {
      return at(index, Reason.Code.UNREACHABLE, " is down");
    }
    if (overlay.avoidsLink(index)) {
      return at(index, Reason.Code.MAINTENANCE, " is under maintenance");
    }
    if (to != last && overlay.avoidsNode(to)) {
      return new Reason(Reason.Code.MAINTENANCE, link.to() + " is under maintenance");
    }
    if (to != last && isOverloaded(to, overload -> overload.stopsAfter(index))) {
      return overloaded(link.to());
    }
    int from = topology.from(index);
    if (from != source && isOverloaded(from, overload -> overload.stopsBefore(index))) {
      return overloaded(link.from());
    }
    if (topology.node(topology.from(index)).kind() == Node.Kind.EXTERNAL_PEER
        && topology.from(index) != source) {
      return new Reason(
          Reason.Code.ROUTE,
          link.from() + " is outside the network and carries no transit traffic");
    }
    return topology.node(topology.from(index)).isPseudonode()
        ? null
        : attributes(index, link, share);
  }

  private boolean isOverloaded(int index, Predicate<Overload> inSomeAreas) {
    Node node = topology.node(index);
    if (node.overloaded() || node.overloadedIn().isEmpty()) {
      return node.overloaded();
    }
    AddressFamily family =
        request.type() == PathType.RSVP_TE
            ? AddressFamily.IPV4
            : Plane.family(topology, request, last);
    return inSomeAreas.test(Overload.of(topology, family));
  }

  private static Reason overloaded(String node) {
    return new Reason(Reason.Code.OVERLOAD, node + " is overloaded and carries no transit traffic");
  }

  private @Nullable Reason attributes(int index, Link link, double share) {
    if (request.type() == PathType.RSVP_TE && !link.rsvpEnabled()) {
      return at(index, Reason.Code.CAPABILITY, " does not run RSVP-TE");
    }
    if (request.bandwidthBps() > 0) {
      long needed = needed(request.bandwidthBps(), share);
      long available =
          Measure.deniesBandwidth(link, request.type()) ? 0 : overlay.availableBps(index);
      if (available < needed) {
        return at(
            index,
            Reason.Code.BANDWIDTH,
            " has "
                + Words.bandwidth(Math.max(0, available))
                + " free, and "
                + Words.bandwidth(needed)
                + " is needed");
      }
    }
    AdminGroups groups = Measure.attributes(link, request.type()).adminGroups();
    if (!request.affinity().admits(groups)) {
      return at(
          index,
          Reason.Code.AFFINITY,
          groups.isEmpty() ? " is in no admin group" : " is in admin groups " + groups);
    }
    for (Objective metric : METRICS) {
      if (Measure.isNeeded(request, metric)
          && Measure.of(topology, index, request.type(), metric) < 0) {
        return at(index, Reason.Code.CAPABILITY, " advertises no " + Words.metric(metric));
      }
    }
    return null;
  }

  /** The bandwidth that a share of a demand takes. */
  public static long needed(long bandwidthBps, double share) {
    return Math.abs(share - 1) < ROUNDING
        ? bandwidthBps
        : (long) Math.ceil(bandwidthBps * share * (1 - 1e-14));
  }

  private @Nullable Reason route() {
    if (topology.nodeIndex(request.source()) != source) {
      return new Reason(
          Reason.Code.ROUTE,
          "the path starts at " + path.source() + ", not at " + request.source());
    }
    if (path.revisited() != Topology.NONE) {
      return new Reason(
          Reason.Code.ROUTE, "traffic passes " + topology.node(path.revisited()).name() + " twice");
    }
    Set<Integer> destinations = Ends.destinations(topology, request.destination());
    double arrived = 0;
    for (int i = 0; i < path.linkCount(); i++) {
      arrived += destinations.contains(topology.to(path.linkIndex(i))) ? path.share(i) : 0;
    }
    if (!destinations.contains(last) || arrived < 1 - ROUNDING) {
      return new Reason(
          Reason.Code.ROUTE,
          destinations.contains(last)
              ? "some of the traffic misses " + request.destination()
              : "the path ends at " + path.destination() + ", not at " + request.destination());
    }
    return path.hasBranches() && !request.allowsEcmp()
        ? new Reason(Reason.Code.ECMP, "traffic spreads over equal-cost branches")
        : null;
  }

  private @Nullable Reason exclusions() {
    Exclusions exclude = request.exclude();
    if (exclude.isEmpty()) {
      return null;
    }
    Set<Integer> nodes =
        exclude.nodes().stream().map(topology::nodeIndex).collect(Collectors.toSet());
    Set<Integer> links =
        exclude.links().stream()
            .map(topology::linkAt)
            .filter(link -> link != Topology.NONE)
            .collect(Collectors.toSet());
    for (int index : path.indexes()) {
      Link link = topology.link(index);
      if (nodes.contains(topology.from(index)) || nodes.contains(topology.to(index))) {
        return new Reason(
            Reason.Code.EXCLUDED,
            (nodes.contains(topology.from(index)) ? link.from() : link.to()) + " is excluded");
      }
      if (links.contains(index) || links.contains(topology.reverse(index))) {
        return at(index, Reason.Code.EXCLUDED, " is excluded");
      }
      for (Long srlg : Measure.attributes(link, request.type()).srlgs()) {
        if (exclude.srlgs().contains(srlg)) {
          return at(index, Reason.Code.EXCLUDED, " is in the excluded SRLG " + srlg);
        }
      }
    }
    return null;
  }

  private @Nullable Reason metrics() {
    Bounds bounds = request.bounds();
    PathMetrics metrics = path.metrics();
    for (Objective metric : METRICS) {
      boolean over =
          metric == Objective.LOSS
              ? metrics.lossPercent() > bounds.lossPercent() + 1e-6
              : metrics.of(metric) > Measure.bound(bounds, metric);
      if (over) {
        return new Reason(
            boundCode(metric),
            "the "
                + Words.metric(metric)
                + " is "
                + Words.total(metrics, metric)
                + ", above the bound of "
                + Words.bound(bounds, metric));
      }
    }
    if (bounds.minDelayUs() > 0
        && leastDelay(topology, path, request.type()) < bounds.minDelayUs()) {
      return new Reason(
          Reason.Code.MIN_DELAY_BOUND,
          "the delay is "
              + leastDelay(topology, path, request.type())
              + " us, below the least allowed, "
              + bounds.minDelayUs()
              + " us");
    }
    return null;
  }

  /** The delay of a path's fastest branch. */
  public static long leastDelay(Topology topology, TracedPath path, PathType type) {
    if (!path.hasBranches()) {
      return path.metrics().delayUs();
    }
    var least = new HashMap<Integer, Long>();
    long atEnd = 0;
    for (int link : path.indexes()) {
      long delay =
          least.getOrDefault(topology.from(link), 0L)
              + Math.max(0, Measure.of(topology, link, type, Objective.DELAY));
      atEnd = least.merge(topology.to(link), delay, Math::min);
    }
    return atEnd;
  }

  public static Reason.Code boundCode(Objective metric) {
    return switch (metric) {
      case IGP -> Reason.Code.IGP_BOUND;
      case TE -> Reason.Code.TE_BOUND;
      case DELAY -> Reason.Code.DELAY_BOUND;
      case HOPS -> Reason.Code.HOP_BOUND;
      case JITTER -> Reason.Code.JITTER_BOUND;
      case LOSS -> Reason.Code.LOSS_BOUND;
    };
  }

  private @Nullable Reason wayBack() {
    ReverseDirection wanted = request.reverse();
    TracedPath back = path.reverse().map(TracedPath::of).orElse(null);
    if (wanted == null || back == null) {
      return null;
    }
    int count = path.linkCount();
    if (back.linkCount() != count
        || IntStream.range(0, count)
            .anyMatch(i -> topology.reverse(path.linkIndex(i)) != back.linkIndex(count - 1 - i))) {
      return new Reason(Reason.Code.ROUTE, "the reverse path takes another route");
    }
    Reason reason =
        check(
            topology,
            back,
            Ends.reversed(request, wanted, path.source(), path.destination()),
            overlay);
    return reason == null
        ? null
        : new Reason(reason.code(), "on the reverse path, " + reason.message());
  }

  private Reason at(int link, Reason.Code code, String what) {
    return new Reason(code, Words.link(topology, link) + what);
  }
}
