package io.waypost.controller.internal.control.topology;

import io.waypost.engine.path.Overlay;
import io.waypost.engine.path.Path;
import io.waypost.engine.topology.Node;
import io.waypost.engine.topology.Topology;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The TE database at one moment, immutable, and the only judge of which links a path may use. */
public final class TedView {
  public static final TedView UNKNOWN =
      new TedView(
          Topology.EMPTY, true, Restraint.NONE, new BitSet(), new BitSet(), new BitSet(), Map.of());

  /** Admits any bandwidth and any link, to judge a path by its request alone. */
  public static final Overlay UNLIMITED = link -> Long.MAX_VALUE;

  /** Why a loss of topology holds back teardowns and preemptions. */
  public enum Restraint {
    NONE,
    /** More may be about to go, which would start a hold. */
    SETTLING,

    HOLD
  }

  private final Topology topology;
  private final boolean stale;
  private final Restraint restraint;
  private final BitSet closedLinks;
  private final BitSet closedNodes;
  private final BitSet dampedLinks;
  private final Map<Long, Long> srlgPenalties;

  /** Closed links and nodes are under maintenance; damped links have been flapping. */
  public TedView(
      Topology topology,
      boolean stale,
      Restraint restraint,
      BitSet closedLinks,
      BitSet closedNodes,
      BitSet dampedLinks,
      Map<Long, Long> srlgPenalties) {
    this.topology = topology;
    this.stale = stale;
    this.restraint = restraint;
    this.closedLinks = closedLinks;
    this.closedNodes = closedNodes;
    this.dampedLinks = dampedLinks;
    this.srlgPenalties = srlgPenalties;
  }

  public Topology topology() {
    return topology;
  }

  /** The topology may be incomplete or out of date, so nothing is torn down because of it. */
  public boolean stale() {
    return stale;
  }

  public Restraint restraint() {
    return restraint;
  }

  /** Whether an LSP may be preempted, or lose its path for want of another. */
  public boolean mayTearDown() {
    return !stale && restraint == Restraint.NONE;
  }

  /** Why nothing may be torn down. */
  public String doubt() {
    return stale
        ? "the topology is stale"
        : restraint == Restraint.HOLD ? "teardowns are held" : "the topology is still changing";
  }

  /** The ids of the links that are a last resort. */
  public Set<String> dampedLinks() {
    return dampedLinks.stream()
        .mapToObj(link -> topology.link(link).id())
        .collect(Collectors.toUnmodifiableSet());
  }

  public Map<Long, Long> srlgPenalties() {
    return srlgPenalties;
  }

  /** The given bandwidth, on the links that are neither under maintenance nor damped. */
  public Overlay usable(Overlay bandwidth) {
    return avoiding(link -> false, bandwidth);
  }

  /** As {@link #usable}, and off some more links. */
  public Overlay avoiding(IntPredicate barred, Overlay bandwidth) {
    return new Overlay() {
      @Override
      public long availableBps(int link) {
        return bandwidth.availableBps(link);
      }

      @Override
      public long reservableBps(int link) {
        return bandwidth.reservableBps(link);
      }

      @Override
      public boolean avoidsLink(int link) {
        return closedLinks.get(link) || dampedLinks.get(link) || barred.test(link);
      }

      @Override
      public boolean avoidsNode(int node) {
        return closedNodes.get(node);
      }
    };
  }

  /** Searches this view and, only if the result does not suffice, one with the damped links. */
  public <R> R search(Function<TedView, R> search, Predicate<R> suffices) {
    R result = search.apply(this);
    return dampedLinks.isEmpty() || suffices.test(result) ? result : search.apply(lastResort());
  }

  /** The view in which damped links are usable. */
  public TedView lastResort() {
    return dampedLinks.isEmpty() ? this : with(closedLinks, closedNodes, new BitSet());
  }

  /** For one that is on these links already: damping is no reason to leave a link that works. */
  public TedView staysOn(IntStream links) {
    BitSet damped = (BitSet) dampedLinks.clone();
    links.forEach(damped::clear);
    return with(closedLinks, closedNodes, damped);
  }

  public TedView withLinkClosed(int link, boolean closed) {
    return with(changed(closedLinks, link, closed), closedNodes, dampedLinks);
  }

  public TedView withLinksClosed(IntStream links) {
    BitSet closed = (BitSet) closedLinks.clone();
    links.forEach(closed::set);
    return closed.equals(closedLinks) ? this : with(closed, closedNodes, dampedLinks);
  }

  public TedView withNodeClosed(int node, boolean closed) {
    return with(closedLinks, changed(closedNodes, node, closed), dampedLinks);
  }

  public boolean isLinkClosed(int link) {
    return closedLinks.get(link);
  }

  public boolean isNodeClosed(int node) {
    return closedNodes.get(node);
  }

  /** The links that have come under maintenance, or out of it. */
  public IntStream linksChangedSince(TedView before) {
    return differing(closedLinks, before.closedLinks);
  }

  public IntStream nodesChangedSince(TedView before) {
    return differing(closedNodes, before.closedNodes);
  }

  /** The maintenance on a link, or on a node that is used for transit; null if there is none. */
  public @Nullable String maintenanceOf(int link, int transitNode) {
    if (closedLinks.get(link)) {
      return "link " + topology.link(link).id() + " is under maintenance";
    }
    return transitNode != Topology.NONE && closedNodes.get(transitNode)
        ? topology.node(transitNode).name() + " is under maintenance"
        : null;
  }

  /**
   * Why traffic should leave a link that is up, or null.
   *
   * @param transit the traffic goes on past the far end
   */
  public @Nullable String reasonToLeave(int link, boolean transit) {
    String maintenance = maintenanceOf(link, transit ? topology.to(link) : Topology.NONE);
    if (maintenance != null) {
      return maintenance;
    } else if (topology.link(link).isDraining()) {
      return "link " + topology.link(link).id() + " is being shut down gracefully";
    }
    Node next = topology.node(topology.to(link));
    return transit && next.isOverloadedOn(topology.link(link))
        ? next.name() + " is overloaded"
        : null;
  }

  /** One reason for each link of a path, traced on this snapshot, that traffic should leave. */
  public List<String> reasonsToLeave(Path path) {
    List<String> reasons = List.of();
    int last = topology.to(path.linkIndex(path.linkCount() - 1));
    for (int i = 0; i < path.linkCount(); i++) {
      String reason = reasonToLeave(path.linkIndex(i), topology.to(path.linkIndex(i)) != last);
      if (reason != null) {
        reasons = reasons.isEmpty() ? new ArrayList<>() : reasons;
        reasons.add(reason);
      }
    }
    return reasons;
  }

  private TedView with(BitSet links, BitSet nodes, BitSet damped) {
    return new TedView(topology, stale, restraint, links, nodes, damped, srlgPenalties);
  }

  private static BitSet changed(BitSet bits, int index, boolean value) {
    BitSet copy = (BitSet) bits.clone();
    copy.set(index, value);
    return copy;
  }

  private static IntStream differing(BitSet one, BitSet other) {
    BitSet both = (BitSet) one.clone();
    both.xor(other);
    return both.stream();
  }
}
