package io.waypost.engine.internal.search;

import io.waypost.engine.internal.graph.Arcs;
import io.waypost.engine.internal.graph.Graph;
import io.waypost.engine.internal.graph.LinkTable;
import io.waypost.engine.internal.graph.Measure;
import io.waypost.engine.internal.routing.Igp;
import io.waypost.engine.internal.routing.Overload;
import io.waypost.engine.internal.routing.Plane;
import io.waypost.engine.internal.trace.Verifier;
import io.waypost.engine.path.Objective;
import io.waypost.engine.path.Overlay;
import io.waypost.engine.path.PathRequest;
import io.waypost.engine.path.Protection;
import io.waypost.engine.topology.AddressFamily;
import io.waypost.engine.topology.Topology;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** Which links a request may use, decided link by link as a search meets them. */
public final class Admission implements IntPredicate {
  private final Graph graph;
  private final Arcs arcs;
  private final LinkTable table;
  private final PathRequest request;
  private final Overlay overlay;
  private final int source;
  private final int destination;
  private final @Nullable Igp igp;
  private final @Nullable Admission back;
  private final BitSet barred;
  private final Overload overload;
  private final boolean[] limitsTransit;
  private final long[][] neededMetrics;

  /** With ECMP a link may carry any part of the demand, however small. */
  private final long leastBps;

  private final boolean judgesAttributes;
  private final boolean hasAffinity;

  Admission(
      Graph graph,
      PathRequest request,
      Overlay overlay,
      int source,
      int destination,
      @Nullable Igp igp,
      @Nullable Admission back,
      BitSet barred) {
    this.graph = graph;
    this.arcs = graph.arcs;
    this.table = graph.links(request.type());
    this.request = request;
    this.overlay = overlay;
    this.source = source;
    this.destination = destination;
    this.igp = igp;
    this.back = back;
    this.barred = barred;
    overload = igp != null ? igp.overload : Overload.of(graph.topology, AddressFamily.IPV4);
    overload.bar(source, barred);
    limitsTransit = overload.some;
    var needed = new ArrayList<long[]>();
    for (Objective metric : List.of(Objective.DELAY, Objective.JITTER, Objective.LOSS)) {
      if (Measure.isNeeded(request, metric)) {
        needed.add(table.metric(metric));
      }
    }
    neededMetrics = needed.toArray(new long[0][]);
    leastBps = request.allowsEcmp() ? Math.min(1, request.bandwidthBps()) : request.bandwidthBps();
    hasAffinity = !request.affinity().isEmpty();
    judgesAttributes =
        !needed.isEmpty()
            || hasAffinity
            || (igp != null && request.protection() == Protection.MANDATORY);
  }

  public Overload overload() {
    return overload;
  }

  Admission barring(BitSet links) {
    var all = (BitSet) links.clone();
    all.or(barred);
    return new Admission(graph, request, overlay, source, destination, igp, back, all);
  }

  @Override
  public boolean test(int link) {
    return admits(link, destination);
  }

  /** Whether a link would be admitted if the path ended at the given node instead. */
  public boolean admits(int link, int end) {
    int from = arcs.from[link];
    int to = arcs.to[link];
    if (!table.usable[link]
        || to == source
        || from == end
        || barred.get(link)
        || (igp != null && !igp.has(link))) {
      return false;
    }
    if ((to != end && ((limitsTransit[to] && overload.stopsAfter(link)) || overlay.avoidsNode(to)))
        || overlay.avoidsLink(link)) {
      return false;
    }
    if (!arcs.pseudonode[from]
        && ((leastBps > 0 && overlay.availableBps(link) < leastBps)
            || (judgesAttributes && !hasAttributes(link)))) {
      return false;
    }
    return back == null
        || (graph.topology.reverse(link) != Topology.NONE
            && back.test(graph.topology.reverse(link)));
  }

  /**
   * A quicker test for lower bounds, which may admit a few more links, such as those under
   * maintenance. Null stands for all that are up.
   */
  @Nullable IntPredicate roughly() {
    if (leastBps > 0 || hasAffinity || back != null || request.algorithm() != 0) {
      return this;
    }
    return barred.isEmpty() ? null : link -> !barred.get(link);
  }

  /** Whether a link can be admitted with less than the whole demand free. */
  public boolean admitsPartly() {
    return leastBps < request.bandwidthBps();
  }

  /** Whether an admitted link has room for a share of the demand. */
  public boolean hasRoom(int link, double share) {
    return !admitsPartly()
        || arcs.pseudonode[arcs.from[link]]
        || overlay.availableBps(link) >= Verifier.needed(request.bandwidthBps(), share);
  }

  private boolean hasAttributes(int link) {
    for (long[] metric : neededMetrics) {
      if (metric[link] < 0) {
        return false;
      }
    }
    return (!hasAffinity || request.affinity().admits(table.adminGroups[link]))
        && (igp == null
            || request.protection() != Protection.MANDATORY
            || Plane.isProtectable(graph.topology, link, request.type()));
  }
}
