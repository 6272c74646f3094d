package io.waypost.engine.internal.routing;

import io.waypost.engine.internal.graph.Delta;
import io.waypost.engine.topology.AddressFamily;
import io.waypost.engine.topology.IgpArea;
import io.waypost.engine.topology.LabelRange;
import io.waypost.engine.topology.Link;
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
import java.util.stream.IntStream;
import java.util.stream.Stream;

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
  public record Claim(PrefixSid sid, List<Integer> owners, List<Origin> origins) {}

  private PrefixSids(Topology topology) {
    this.topology = topology;
    byIndex = new HashMap<>();
    ownersByPrefix = new HashMap<>();
    nodeSids = new ConcurrentHashMap<>();
    srgbSize = new int[topology.nodeCount()];
    for (int i = 0; i < srgbSize.length; i++) {
      Node node = topology.node(i);
      srgbSize[i] = size(node.srgb());
      for (List<LabelRange> other : node.instanceSrgbs().values()) {
        srgbSize[i] =
            srgbSize[i] == 0 || (!other.isEmpty() && size(other) < srgbSize[i])
                ? size(other)
                : srgbSize[i];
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

  private static int size(List<LabelRange> block) {
    int size = 0;
    for (LabelRange range : block) {
      size += range.size();
    }
    return size;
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
    var origin = new Origin(node, sid.metric(), sid.areas());
    Prefix prefix = sid.prefix();
    if (prefix != null) {
      ownersByPrefix.computeIfAbsent(prefix, key -> new TreeSet<>()).add(node);
      for (Claim claim : claims) {
        if (prefix.equals(claim.sid().prefix()) && claim.sid().algorithm() == sid.algorithm()) {
          if (!claim.owners().contains(node)) {
            claim.owners().add(node);
            claim.origins().add(origin);
          }
          return;
        }
      }
    }
    claims.add(new Claim(sid, new ArrayList<>(List.of(node)), new ArrayList<>(List.of(origin))));
  }

  /** What an index may mean to a router. With several meanings, it has installed one of them. */
  public List<Claim> heardBy(int reader, int index) {
    List<Claim> claims = byIndex.getOrDefault(index, List.of());
    if (claims.size() == 1 && claims.get(0).sid().instances().isEmpty()) {
      return claims;
    }
    return claims.stream().filter(claim -> hears(reader, claim)).toList();
  }

  private boolean hears(int reader, Claim claim) {
    List<String> scope = claim.sid().instances();
    if (!scope.isEmpty() && claim.owners().size() == 1) {
      return instancesOf(reader).anyMatch(scope::contains);
    }
    Areas areas = Areas.of(topology, claim.sid().family());
    return claim.owners().stream().anyMatch(owner -> areas.shareInstance(reader, owner));
  }

  /** What a label may mean to a router, in any of its IGP instances. */
  public List<Claim> meanings(int reader, int label) {
    Node node = topology.node(reader);
    if (node.instanceSrgbs().isEmpty()) {
      return heardBy(reader, node.indexOf(label));
    }
    return instancesOf(reader)
        .flatMap(
            instance ->
                byIndex.getOrDefault(node.inInstance(instance).indexOf(label), List.of()).stream()
                    .filter(
                        claim ->
                            claim.owners().stream()
                                .anyMatch(owner -> isIn(instance, claim.sid(), owner))))
        .distinct()
        .toList();
  }

  /** The label that a router reads as an owner's SID, or {@link Link#UNKNOWN}. */
  public int label(int reader, PrefixSid sid, int owner) {
    Node node = topology.node(reader);
    if (node.instanceSrgbs().isEmpty() && sid.instances().isEmpty()) {
      return node.labelOf(sid.index());
    }
    return instancesOf(reader)
        .filter(instance -> isIn(instance, sid, owner))
        .mapToInt(instance -> node.inInstance(instance).labelOf(sid.index()))
        .filter(label -> label != Link.UNKNOWN)
        .findFirst()
        .orElse(Link.UNKNOWN);
  }

  private boolean isIn(String instance, PrefixSid sid, int owner) {
    return (sid.instances().isEmpty() ? instancesOf(owner) : sid.instances().stream())
        .anyMatch(instance::equals);
  }

  private Stream<String> instancesOf(int node) {
    return IntStream.range(0, topology.outDegree(node))
        .mapToObj(i -> topology.link(topology.outLink(node, i)))
        .flatMap(link -> link.areas().stream())
        .map(IgpArea::instance)
        .distinct();
  }

  /** Whether a router can only take its label for an owner's SID as that SID. */
  boolean isOnlyMeaning(int reader, PrefixSid sid, int owner) {
    List<Claim> claims =
        topology.node(reader).instanceSrgbs().isEmpty()
            ? heardBy(reader, sid.index())
            : meanings(reader, label(reader, sid, owner));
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
