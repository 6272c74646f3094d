package io.waypost.engine.internal.routing;

import io.waypost.engine.internal.graph.Delta;
import io.waypost.engine.topology.AddressFamily;
import io.waypost.engine.topology.LabelRange;
import io.waypost.engine.topology.Node;
import io.waypost.engine.topology.Prefix;
import io.waypost.engine.topology.PrefixSid;
import io.waypost.engine.topology.Topology;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;

/** Who holds each SID index, and which routers can forward it. */
public final class PrefixSids {
  private static final Topology.Memo<PrefixSids> MEMO =
      (topology, earlier) ->
          earlier != null && earlier.holdsFor(topology)
              ? new PrefixSids(topology, earlier)
              : new PrefixSids(topology);

  private final Topology topology;
  private final Map<Integer, List<Claim>> byIndex;
  private final Map<Prefix, Set<Integer>> ownersByPrefix;
  private final Map<Integer, NodeSids> nodeSids;
  private final int[] srgbSize;
  private int smallestSrgb = Integer.MAX_VALUE;

  /** One prefix that uses an index, and the nodes that hold it. */
  public record Claim(PrefixSid sid, List<Integer> owners) {}

  private PrefixSids(Topology topology) {
    this.topology = topology;
    byIndex = new HashMap<>();
    ownersByPrefix = new HashMap<>();
    nodeSids = new ConcurrentHashMap<>();
    srgbSize = new int[topology.nodeCount()];
    for (int i = 0; i < srgbSize.length; i++) {
      Node node = topology.node(i);
      for (LabelRange range : node.srgb()) {
        srgbSize[i] += range.size();
      }
      if (node.isPseudonode()) {
        srgbSize[i] = Integer.MAX_VALUE;
      } else if (srgbSize[i] > 0) {
        smallestSrgb = Math.min(smallestSrgb, srgbSize[i]);
      }
      if (!isCutOff(topology, i)) {
        addAll(i, sid -> true);
      }
    }
    // A router that has vanished competes with no other for an index or a prefix.
    for (int i = 0; i < srgbSize.length; i++) {
      if (isCutOff(topology, i)) {
        addAll(
            i,
            sid -> !byIndex.containsKey(sid.index()) && !ownersByPrefix.containsKey(sid.prefix()));
      }
    }
  }

  private PrefixSids(Topology topology, PrefixSids same) {
    this.topology = topology;
    byIndex = same.byIndex;
    ownersByPrefix = same.ownersByPrefix;
    nodeSids = same.nodeSids;
    srgbSize = same.srgbSize;
    smallestSrgb = same.smallestSrgb;
  }

  private boolean holdsFor(Topology later) {
    int[] replaced = Delta.links(topology, later);
    return replaced != null
        && Arrays.stream(replaced)
            .map(later::to)
            .allMatch(node -> isCutOff(topology, node) == isCutOff(later, node));
  }

  /** The SID by which each node is reached in one family and algorithm. */
  NodeSids nodeSids(AddressFamily family, int algorithm) {
    return nodeSids.computeIfAbsent(
        Igp.key(family, algorithm), key -> new NodeSids(topology, this, family, algorithm));
  }

  public static PrefixSids of(Topology topology) {
    return topology.get(MEMO);
  }

  /** RFC 8661 section 3.2.3: the owner's own SID for a prefix beats a mapping server's. */
  static boolean isOverruled(Node node, PrefixSid sid) {
    return sid.kind() == PrefixSid.Kind.MAPPED
        && node.prefixSids().stream()
            .anyMatch(
                other ->
                    Objects.equals(other.prefix(), sid.prefix())
                        && other.algorithm() == sid.algorithm()
                        && (other.kind() != PrefixSid.Kind.MAPPED || other.index() < sid.index()));
  }

  /** Whether no link to a node is up. */
  public static boolean isCutOff(Topology topology, int node) {
    for (int i = 0; i < topology.inDegree(node); i++) {
      if (topology.link(topology.inLink(node, i)).up()) {
        return false;
      }
    }
    return true;
  }

  private void addAll(int index, Predicate<PrefixSid> wanted) {
    Node node = topology.node(index);
    for (PrefixSid sid : node.prefixSids()) {
      if (!isOverruled(node, sid) && wanted.test(sid)) {
        add(index, sid);
      }
    }
  }

  private void add(int node, PrefixSid sid) {
    List<Claim> claims = byIndex.computeIfAbsent(sid.index(), index -> new ArrayList<>(1));
    Prefix prefix = sid.prefix();
    if (prefix != null) {
      ownersByPrefix.computeIfAbsent(prefix, key -> new TreeSet<>()).add(node);
      for (Claim claim : claims) {
        if (prefix.equals(claim.sid().prefix()) && claim.sid().algorithm() == sid.algorithm()) {
          if (!claim.owners().contains(node)) {
            claim.owners().add(node);
          }
          return;
        }
      }
    }
    claims.add(new Claim(sid, new ArrayList<>(List.of(node))));
  }

  /** What an index may mean to a router. With several meanings, it has installed one of them. */
  public List<Claim> heardBy(int reader, int index) {
    List<Claim> claims = byIndex.getOrDefault(index, List.of());
    return claims.size() < 2
        ? claims
        : claims.stream()
            .filter(
                claim ->
                    claim.owners().stream()
                        .anyMatch(
                            owner ->
                                Areas.of(topology, claim.sid().family())
                                    .shareInstance(reader, owner)))
            .toList();
  }

  /** Whether a router can only take a SID's index for that SID. */
  boolean isOnlyMeaning(int reader, PrefixSid sid) {
    List<Claim> claims = heardBy(reader, sid.index());
    return claims.size() == 1 && Objects.equals(claims.get(0).sid().prefix(), sid.prefix());
  }

  public boolean isAnycast(PrefixSid sid) {
    Prefix prefix = sid.prefix();
    return sid.kind() == PrefixSid.Kind.ANYCAST || (prefix != null && owners(prefix).size() > 1);
  }

  /** Whether another node holds the same index or prefix. */
  public boolean isContested(PrefixSid sid) {
    return isAnycast(sid) || byIndex.getOrDefault(sid.index(), List.of()).size() > 1;
  }

  public boolean hasAnycast() {
    return ownersByPrefix.values().stream().anyMatch(owners -> owners.size() > 1);
  }

  /** The nodes that hold a SID for a prefix. */
  public Set<Integer> owners(Prefix prefix) {
    return ownersByPrefix.getOrDefault(prefix, Set.of());
  }

  /** Whether a router has a label for an index. */
  public boolean fits(int node, int index) {
    return index < srgbSize[node];
  }

  /** Whether a SID survives a router. A mapped one goes on by LDP where SR ends (RFC 8661). */
  public boolean passes(int node, PrefixSid sid) {
    return fits(node, sid.index()) || (srgbSize[node] == 0 && sid.kind() == PrefixSid.Kind.MAPPED);
  }

  /** Whether every router that runs SR has a label for an index, and only one meaning. */
  boolean isSoundEverywhere(int index) {
    return index < smallestSrgb && byIndex.getOrDefault(index, List.of()).size() == 1;
  }
}
