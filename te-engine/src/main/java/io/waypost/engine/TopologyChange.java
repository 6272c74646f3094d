package io.waypost.engine;

import io.waypost.engine.internal.graph.Dijkstra;
import io.waypost.engine.internal.routing.Areas;
import io.waypost.engine.internal.routing.Attraction;
import io.waypost.engine.internal.routing.LocalLabels;
import io.waypost.engine.internal.routing.PrefixSids;
import io.waypost.engine.internal.routing.Srv6Sids;
import io.waypost.engine.internal.trace.TracedPath;
import io.waypost.engine.path.Path;
import io.waypost.engine.topology.AddressFamily;
import io.waypost.engine.topology.AdjacencySid;
import io.waypost.engine.topology.Application;
import io.waypost.engine.topology.Link;
import io.waypost.engine.topology.Node;
import io.waypost.engine.topology.PeerSid;
import io.waypost.engine.topology.Topology;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What differs between two snapshots, and which paths that can concern. Thread-safe. */
@SuppressWarnings("ReferenceEquality") // A short cut: snapshots share what did not change.
public final class TopologyChange {
  private final Topology before;
  private final Topology after;
  private final BitSet changedLinks = new BitSet();
  private final BitSet changedNodes = new BitSet();

  /** Links that the IGP may now prefer. */
  private final BitSet improved = new BitSet();

  private boolean keepsIndexes = true;

  /** A label may mean something else now, wherever it is read. */
  private boolean sidsChanged;

  /** Something changed that a Flex-Algo, an anycast SID or area rules go by. */
  private boolean routesChanged;

  private volatile @Nullable Attraction attraction;

  private TopologyChange(Topology before, Topology after) {
    this.before = before;
    this.after = after;
    compareNodes();
    compareLinks();
  }

  public static TopologyChange between(Topology before, Topology after) {
    return new TopologyChange(before, after);
  }

  /** Whether every node and link of the earlier snapshot is at the same index in the later one. */
  public boolean keepsIndexes() {
    return keepsIndexes;
  }

  /** The later index of an earlier link, or {@link Topology#NONE} if it was removed. */
  public int linkAfter(int earlierLink) {
    return keepsIndexes ? earlierLink : after.linkIndex(before.link(earlierLink).id());
  }

  /** The links that were added or differ in anything, by their later indexes. */
  public int[] changedLinks() {
    return changedLinks.stream().toArray();
  }

  /** The nodes that were added or differ in anything, by their later indexes. */
  public int[] changedNodes() {
    return changedNodes.stream().toArray();
  }

  /** Whether {@link #affects} can hold for a path that crosses none of the changed links. */
  public boolean reachesBeyondChangedLinks() {
    return !keepsIndexes
        || !changedNodes.isEmpty()
        || !improved.isEmpty()
        || sidsChanged
        || (routesChanged && hasIntricateRoutes());
  }

  /**
   * Whether a path of the earlier snapshot has to be traced again. If not, it holds as it is in the
   * later one. It costs a few array reads per link and segment.
   */
  public boolean affects(Path path) {
    if (!keepsIndexes || (sidsChanged && !path.segments().isEmpty())) {
      return true;
    }
    TracedPath traced = TracedPath.of(path);
    for (int link : traced.indexes()) {
      if (changedLinks.get(link)
          || changedNodes.get(after.from(link))
          || changedNodes.get(after.to(link))) {
        return true;
      }
    }
    for (TracedPath.Routed stretch : traced.routed()) {
      if (stretch.distance() == Dijkstra.FAR
          ? routesChanged
          : !improved.isEmpty()
              && attraction().reaches(stretch.from(), stretch.to(), stretch.distance())) {
        return true;
      }
    }
    return path.reverse().map(this::affects).orElse(false);
  }

  private void compareNodes() {
    keepsIndexes = before.nodeCount() <= after.nodeCount();
    for (int i = 0; i < after.nodeCount(); i++) {
      Node node = after.node(i);
      boolean inPlace =
          i < before.nodeCount()
              && (before.node(i) == node || before.node(i).name().equals(node.name()));
      keepsIndexes &= inPlace || i >= before.nodeCount();
      Node was = inPlace ? before.node(i) : before.findNode(node.name()).orElse(null);
      if (node != was && !node.equals(was)) {
        changedNodes.set(i);
        routesChanged = true;
        sidsChanged |=
            was == null
                ? sharesASid(i)
                : !was.prefixSids().equals(node.prefixSids())
                    || !was.srv6Sids().equals(node.srv6Sids())
                    || !was.srv6Locators().equals(node.srv6Locators());
        for (int k = 0;
            was != null
                && (was.overloaded() || !was.overloadedIn().isEmpty() || was.kind() != node.kind())
                && k < after.outDegree(i);
            k++) {
          improved.set(after.outLink(i, k), after.link(after.outLink(i, k)).up());
        }
      }
    }
  }

  /** Whether a node claims an index or a prefix that another node has. */
  private boolean sharesASid(int node) {
    return after.node(node).prefixSids().stream()
            .anyMatch(
                sid ->
                    PrefixSids.of(after).isContested(sid) || PrefixSids.of(before).isContested(sid))
        || after.node(node).srv6Sids().stream()
            .anyMatch(sid -> Srv6Sids.of(after).at(sid.address()).size() > 1);
  }

  private void compareLinks() {
    keepsIndexes &= before.linkCount() <= after.linkCount();
    for (int i = 0; i < after.linkCount(); i++) {
      Link link = after.link(i);
      boolean inPlace =
          i < before.linkCount()
              && (before.link(i) == link || before.link(i).id().equals(link.id()));
      keepsIndexes &= inPlace || i >= before.linkCount();
      Link was = inPlace ? before.link(i) : before.findLink(link.id()).orElse(null);
      if (link != was && !link.equals(was)) {
        changedLinks.set(i);
        noteRouting(i, link, was);
      }
    }
  }

  private void noteRouting(int index, Link link, @Nullable Link was) {
    boolean rewired = was == null || !wiring(was).equals(wiring(link));
    if (link.up() && (was == null || rewired || !was.up() || link.igpMetric() < was.igpMetric())) {
      improved.set(index);
    }
    routesChanged |=
        was == null
            || rewired
            || was.up() != link.up()
            || was.igpMetric() != link.igpMetric()
            || !was.attributesFor(Application.FLEX_ALGO)
                .equals(link.attributesFor(Application.FLEX_ALGO));
    // A link that comes up takes its part of a label that it shares; new areas change every route.
    boolean joins = link.up() && (rewired || (was != null && !was.up()));
    sidsChanged |=
        (joins && sharesALabel(index, link))
            || (!link.areas().isEmpty() && hasAreas(before) != hasAreas(after));
    int to = after.to(index);
    sidsChanged |=
        keepsIndexes
            && to < before.nodeCount()
            && PrefixSids.isCutOff(before, to) != PrefixSids.isCutOff(after, to)
            && sharesASid(to);
  }

  private boolean sharesALabel(int index, Link link) {
    return IntStream.concat(
                link.adjacencySids().stream().mapToInt(AdjacencySid::label),
                link.peerSids().stream().mapToInt(PeerSid::label))
            .anyMatch(label -> LocalLabels.of(after).links(after.from(index), label).length > 1)
        || link.endXSids().stream()
            .anyMatch(sid -> Srv6Sids.of(after).at(sid.address()).size() > 1);
  }

  private static List<?> wiring(Link link) {
    return Arrays.asList(
        link.from(),
        link.to(),
        link.localAddress(),
        link.localAddressV6(),
        link.areas(),
        link.areaMetrics(),
        link.adjacencySids(),
        link.peerSids(),
        link.endXSids());
  }

  private static boolean hasAreas(Topology topology) {
    return !Areas.of(topology, AddressFamily.IPV4).isSingle()
        || !Areas.of(topology, AddressFamily.IPV6).isSingle();
  }

  private boolean hasIntricateRoutes() {
    return hasAreas(before)
        || before.links().stream().anyMatch(link -> !link.areaMetrics().isEmpty())
        || after.nodes().stream().anyMatch(node -> !node.flexAlgoDefinitions().isEmpty())
        || PrefixSids.of(before).hasAnycast();
  }

  private Attraction attraction() {
    Attraction known = attraction;
    if (known == null) {
      known = new Attraction(after, improved.stream().toArray());
      attraction = known;
    }
    return known;
  }
}
