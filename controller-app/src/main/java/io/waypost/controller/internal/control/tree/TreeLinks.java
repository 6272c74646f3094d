package io.waypost.controller.internal.control.tree;

import io.waypost.controller.internal.control.ledger.Claim;
import io.waypost.controller.internal.control.ledger.Holder;
import io.waypost.engine.path.Path;
import io.waypost.engine.path.PathMetrics;
import io.waypost.engine.path.Segment;
import io.waypost.engine.topology.Link;
import io.waypost.engine.topology.Topology;
import java.net.InetAddress;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A tree's links as the ledger takes them: each once, with the number of copies as its share. It
 * has no one destination, and so no metrics.
 */
final class TreeLinks implements Path {
  static final TreeLinks NONE = of(Topology.EMPTY, List.of());

  private final int[] indexes;
  private final List<Link> links;
  private final Map<Integer, Integer> copies = new HashMap<>();

  private TreeLinks(Topology topology, int[] indexes) {
    this.indexes = indexes;
    links = Arrays.stream(indexes).mapToObj(topology::link).toList();
    var leaving = new HashMap<Integer, Integer>();
    Arrays.stream(indexes).forEach(link -> leaving.merge(topology.from(link), 1, Integer::sum));
    for (int link : indexes) {
      int to = topology.to(link);
      copies.put(link, topology.node(to).isPseudonode() ? leaving.getOrDefault(to, 1) : 1);
    }
  }

  /** Links that the snapshot lacks are left out. */
  static TreeLinks of(Topology topology, List<String> linkIds) {
    return new TreeLinks(
        topology,
        linkIds.stream()
            .mapToInt(topology::linkIndex)
            .filter(link -> link != Topology.NONE)
            .distinct()
            .toArray());
  }

  int copiesOn(int link) {
    return copies.getOrDefault(link, 0);
  }

  /** Whether it uses one of these links, or passes through one of these nodes. */
  boolean occupies(Topology topology, int root, BitSet closedLinks, BitSet closedNodes) {
    return indexes()
        .anyMatch(
            link ->
                closedLinks.get(link)
                    || (topology.from(link) != root && closedNodes.get(topology.from(link))));
  }

  IntStream indexes() {
    return Arrays.stream(indexes);
  }

  /** A tree is never preempted: its routers are configured by hand, or would lose every leaf. */
  List<Claim> claims(Holder holder, long bps, int hold, Claim.Basis basis) {
    return indexes.length == 0
        ? List.of()
        : List.of(new Claim(holder, this, bps, hold, 0, basis, false));
  }

  @Override
  public int linkCount() {
    return indexes.length;
  }

  @Override
  public int linkIndex(int i) {
    return indexes[i];
  }

  @Override
  public double share(int i) {
    return copiesOn(indexes[i]);
  }

  @Override
  public List<Link> links() {
    return links;
  }

  @Override
  public boolean hasBranches() {
    return true;
  }

  @Override
  public boolean isCertain() {
    return true;
  }

  @Override
  public PathMetrics metrics() {
    throw new UnsupportedOperationException("a tree has metrics for each leaf");
  }

  @Override
  public List<Segment> segments() {
    return List.of();
  }

  @Override
  public List<InetAddress> srv6Sids() {
    return List.of();
  }

  @Override
  public Optional<Path> reverse() {
    return Optional.empty();
  }

  @Override
  public String destination() {
    throw new UnsupportedOperationException("a tree has many destinations");
  }
}
