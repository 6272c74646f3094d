package io.waypost.engine.internal.routing;

import io.waypost.engine.internal.graph.Delta;
import io.waypost.engine.internal.graph.Graph;
import io.waypost.engine.internal.graph.LinkTable;
import io.waypost.engine.internal.graph.Measure;
import io.waypost.engine.path.Objective;
import io.waypost.engine.path.PathType;
import io.waypost.engine.topology.AddressFamily;
import io.waypost.engine.topology.IgpArea;
import io.waypost.engine.topology.Link;
import io.waypost.engine.topology.Topology;
import java.net.InetAddress;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One algorithm of one address family: the links it has, and how it forwards over them. */
public final class Igp {
  private static final Topology.Memo<Family> MEMO = (topology, earlier) -> new Family(earlier);

  /** Sets the keys of SRv6 apart from those of {@link #key}. */
  private static final int SRV6_KEYS = 256;

  /** RFC 5305 section 3: IS-IS leaves a link of this metric out of its shortest paths. */
  private static final long ISIS_UNUSABLE = 0xffffff;

  private final Topology topology;
  private final AddressFamily family;

  /** Whether any link has an address of the family; if none has, addresses tell nothing. */
  private final boolean addressed;

  private final long[] metric;

  /** The metric, for links that the IGP routes over. */
  private final long[] weight;

  private final BitSet foreign = new BitSet();
  private final Areas areas;
  private final boolean singleArea;
  private final boolean plain;
  private final boolean routesByCost;

  public final Overload overload;

  /** Where forwarding is known. */
  public final Routing known;

  /** As if the network were one area: the best guess for the rest. */
  public final Routing flat;

  /** What a search minimises for the IGP objective: this algorithm's own metric. */
  public final long[] cost;

  /** The IGPs of one snapshot, and those of the one before, from which they may start. */
  private static final class Family {
    final Map<Integer, Igp> byKey = new ConcurrentHashMap<>();
    final Map<Integer, Igp> earlier = new ConcurrentHashMap<>();

    Family(@Nullable Family parent) {
      if (parent != null) {
        earlier.putAll(parent.byKey);
        // Else each snapshot could keep the one before it alive.
        parent.earlier.clear();
      }
    }
  }

  private Igp(
      Topology topology,
      AddressFamily family,
      int algorithm,
      IntFunction<List<Origin>> origins,
      @Nullable Igp earlier) {
    this.topology = topology;
    this.family = family;
    Graph graph = Graph.of(topology);
    LinkTable table = graph.links(PathType.SR_MPLS);
    areas = Areas.of(topology, family);
    singleArea = areas.isSingle();
    FlexAlgo flexAlgo = algorithm == 0 ? null : new FlexAlgo(topology, areas, algorithm);
    int[] replaced =
        earlier != null && areas.wasPatchedFrom(earlier.areas)
            ? Delta.links(earlier.topology, topology)
            : null;
    if (earlier != null && replaced != null) {
      addressed = earlier.addressed;
      metric = earlier.metric.clone();
      weight = earlier.weight.clone();
      foreign.or(earlier.foreign);
      Arrays.stream(replaced).forEach(link -> weigh(link, flexAlgo));
    } else {
      addressed = topology.links().stream().anyMatch(link -> hasAddress(link, family));
      metric = new long[topology.linkCount()];
      weight = new long[metric.length];
      IntStream.range(0, metric.length).forEach(link -> weigh(link, flexAlgo));
    }
    boolean ownMetrics = !Arrays.equals(metric, table.metric(Objective.IGP));
    plain = singleArea && algorithm == 0 && !ownMetrics;
    cost = ownMetrics ? table.withLastResorts(metric) : table.cost(Objective.IGP);
    routesByCost =
        Arrays.equals(weight, cost)
            || IntStream.range(0, weight.length)
                .allMatch(link -> weight[link] == cost[link] || foreign.get(link));
    overload = Overload.of(topology, family);
    flat =
        earlier != null && earlier.flat.holdsFor(graph, weight, overload.total)
            ? earlier.flat
            : new Routing(graph, weight, overload.total, null);
    boolean byIgpMetric = flexAlgo == null || flexAlgo.usesIgpMetric();
    known =
        singleArea
            ? flat
            : new Routing(
                graph,
                weight,
                overload.total,
                new AreaRoutes(graph, areas, weight, byIgpMetric, origins));
  }

  private void weigh(int index, @Nullable FlexAlgo flexAlgo) {
    Link link = topology.link(index);
    List<IgpArea> within = areas.ofLink(index);
    long value =
        link.up() ? Measure.of(topology, index, PathType.SR_MPLS, Objective.IGP) : Link.UNKNOWN;
    if (within.size() == 1 && !link.areaMetrics().isEmpty()) {
      value = link.areaMetrics().getOrDefault(within.get(0), value);
    }
    metric[index] = flexAlgo == null || within.isEmpty() ? value : flexAlgo.weight(index, value);
    // A link outside the IGP, as between two ASes, is open to any algorithm by its own SID.
    foreign.set(
        index,
        metric[index] < 0
            || (within.isEmpty() ? !link.areas().isEmpty() : addressed && !speaks(link, family)));
    weight[index] =
        foreign.get(index) || within.isEmpty() || isLeftOutByIsis(link)
            ? Link.UNKNOWN
            : metric[index];
  }

  /**
   * The least {@link #cost} from each node to a target, if forwarding has worked that out already.
   */
  public long @Nullable [] leastCostsIfKnown(int target) {
    return routesByCost ? flat.distancesIfKnown(target) : null;
  }

  /** Whether the links' IGP metrics alone decide the routes. */
  public boolean isPlain() {
    return plain;
  }

  /** As it routes prefix SIDs. */
  public static Igp of(Topology topology, AddressFamily family, int algorithm) {
    return of(
        topology,
        family,
        algorithm,
        key(family, algorithm),
        node -> PrefixSids.of(topology).nodeSids(family, algorithm).originsOf(node));
  }

  /** As it routes SRv6 locators, which need not be in the same areas. */
  public static Igp ofLocators(Topology topology, int algorithm) {
    return of(
        topology,
        AddressFamily.IPV6,
        algorithm,
        SRV6_KEYS + algorithm,
        node -> Srv6Sids.of(topology).originsOf(node, algorithm));
  }

  private static Igp of(
      Topology topology,
      AddressFamily family,
      int algorithm,
      int key,
      IntFunction<List<Origin>> origins) {
    Family all = topology.get(MEMO);
    Igp igp = all.byKey.get(key);
    return igp != null
        ? igp
        : all.byKey.computeIfAbsent(
            key, unused -> new Igp(topology, family, algorithm, origins, all.earlier.remove(key)));
  }

  static int key(AddressFamily family, int algorithm) {
    return family == AddressFamily.IPV4 ? algorithm : ~algorithm;
  }

  /** Whether a path of this algorithm and family may cross the link, by whatever SID. */
  public boolean has(int link) {
    return !foreign.get(link);
  }

  /** False if two nodes share no area, which spares asking for the route between them. */
  public boolean mayBeKnown(int from, int to) {
    return singleArea || !Collections.disjoint(areas.at(from), areas.at(to));
  }

  /** Whether a node is in one of the areas that a prefix is advertised in. */
  boolean hears(int node, List<IgpArea> scope) {
    return areas.isInAny(node, scope);
  }

  /** Whether a node shares an area with a prefix's owner, but none that has a route to it. */
  public boolean lacksRoute(int node, Origin origin) {
    return node != origin.node() && !hears(node, origin.areas()) && mayBeKnown(node, origin.node());
  }

  /** Whether one SPF sees both links. */
  public boolean shareArea(int link, int other) {
    return singleArea || !Collections.disjoint(areas.ofLink(link), areas.ofLink(other));
  }

  public boolean isSingleArea() {
    return singleArea;
  }

  /** Whether a link can carry a family: it cannot if all that it shows is of the other. */
  private static boolean speaks(Link link, AddressFamily family) {
    return link.localAddress() == null
        || hasAddress(link, family)
        || (family == AddressFamily.IPV6 && !link.endXSids().isEmpty())
        || link.adjacencySids().stream().anyMatch(sid -> sid.family() == family);
  }

  static boolean hasAddress(Link link, AddressFamily family) {
    InetAddress address = link.localAddress();
    return (address != null && AddressFamily.of(address) == family)
        || (family == AddressFamily.IPV6 && link.localAddressV6() != null);
  }

  private static boolean isLeftOutByIsis(Link link) {
    return link.igpMetric() == ISIS_UNUSABLE
        && link.areas().stream().anyMatch(area -> area.kind() != IgpArea.Kind.OSPF);
  }
}
