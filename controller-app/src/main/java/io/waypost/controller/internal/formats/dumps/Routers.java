package io.waypost.controller.internal.formats.dumps;

import io.waypost.controller.internal.formats.dumps.Origin.Mapping;
import io.waypost.controller.internal.formats.dumps.Origin.Reach;
import io.waypost.controller.internal.formats.dumps.Origin.Sid;
import io.waypost.controller.internal.formats.files.Quoting;
import io.waypost.engine.topology.AddressFamily;
import io.waypost.engine.topology.Addresses;
import io.waypost.engine.topology.FlexAlgoDefinition;
import io.waypost.engine.topology.IgpArea;
import io.waypost.engine.topology.LabelRange;
import io.waypost.engine.topology.Link;
import io.waypost.engine.topology.Node;
import io.waypost.engine.topology.Prefix;
import io.waypost.engine.topology.PrefixSid;
import io.waypost.engine.topology.Srv6Locator;
import io.waypost.engine.topology.Srv6Msd;
import java.math.BigInteger;
import java.net.InetAddress;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Names a dump's routers and LANs, and makes one node of each from all its levels and areas. */
final class Routers {
  private static final int FIRST_FLEX_ALGO = 128;

  private record Heard(Reach reach, IgpArea area) {}

  private final Map<String, List<Origin>> byKey = new TreeMap<>();
  private final Map<String, String> names = new HashMap<>();
  private final Set<InetAddress> allRouterIds = new HashSet<>();
  private final List<Mapping> mappings = new ArrayList<>();

  Routers(Dump dump) {
    for (Origin origin : dump.origins) {
      byKey.computeIfAbsent(origin.key, unused -> new ArrayList<>()).add(origin);
      allRouterIds.addAll(origin.routerIds);
      mappings.addAll(origin.mappings);
    }
    // RFC 8661 section 3.2.3: the smallest range wins.
    mappings.sort(Comparator.comparingInt(Mapping::size));
    Map<String, List<String>> claims = new HashMap<>();
    byKey.forEach(
        (key, origins) ->
            claims.computeIfAbsent(wantedName(origins), unused -> new ArrayList<>()).add(key));
    claims.forEach(
        (name, keys) -> {
          for (String key : keys) {
            // All get the suffix, so that no name depends on the order of the dump.
            names.put(key, keys.size() == 1 || key.equals(name) ? name : name + "-" + key);
            if (keys.size() > 1) {
              dump.note("Routers that share a host name have a suffix", name(key));
            }
          }
        });
    for (Origin origin : dump.origins) {
      String designated = origin.designated;
      if (designated != null && has(designated)) {
        names.put(origin.key, name(designated) + origin.key.substring(designated.length()));
      }
    }
  }

  private static String wantedName(List<Origin> origins) {
    return origins.stream()
        .map(origin -> origin.hostname)
        .filter(Objects::nonNull)
        .findFirst()
        .or(() -> union(origins, it -> it.routerIds).stream().findFirst().map(Addresses::format))
        .orElse(origins.get(0).key);
  }

  boolean has(String key) {
    return byKey.containsKey(key);
  }

  String name(String key) {
    return Quoting.printable(names.getOrDefault(key, key));
  }

  List<Origin> origins(String key) {
    return byKey.getOrDefault(key, List.of());
  }

  boolean isPseudonode(String key) {
    return origins(key).stream().anyMatch(origin -> origin.pseudonode);
  }

  List<Integer> flexAlgorithms(String key) {
    return union(origins(key), origin -> origin.algorithms).stream()
        .filter(algorithm -> algorithm >= FIRST_FLEX_ALGO)
        .toList();
  }

  List<Node> build() {
    return byKey.keySet().stream().map(this::node).toList();
  }

  private Node node(String key) {
    Node.Builder node = Node.builder(name(key));
    if (isPseudonode(key)) {
      return node.kind(Node.Kind.PSEUDONODE).build();
    }
    List<Origin> origins = origins(key);
    List<InetAddress> routerIds = union(origins, origin -> origin.routerIds);
    List<Reach> own =
        union(origins, origin -> origin.prefixes).stream()
            .filter(reach -> !reach.passedOn && !isAnothersRouterId(reach.prefix, routerIds))
            .toList();
    Set<InetAddress> addresses = new LinkedHashSet<>(routerIds);
    addresses.addAll(loopbacks(origins, own));
    for (InetAddress listed : union(origins, origin -> origin.addresses)) {
      if (first(addresses, AddressFamily.of(listed)) == null) {
        addresses.add(listed);
      }
    }
    InetAddress ipv4 = first(addresses, AddressFamily.IPV4);
    InetAddress ipv6 = first(addresses, AddressFamily.IPV6);
    List<PrefixSid> sids = prefixSids(origins, own, routerIds);
    addresses.forEach(address -> addMappedSids(sids, address));
    addresses.remove(ipv4);
    addresses.remove(ipv6);
    addOverload(node, origins);
    addLabelBlocks(node, origins);
    addDepths(node, origins);
    addSrv6(node, origins, own);
    return node.routerId(ipv4 != null ? ipv4 : ipv6)
        .routerIdV6(ipv4 != null ? ipv6 : null)
        .addresses(List.copyOf(addresses))
        .prefixSids(sids)
        .algorithms(flexAlgorithms(key))
        .flexAlgoDefinitions(definitions(origins))
        .build();
  }

  /** Not every dump shows the flag that marks a border router's copy of another's loopback. */
  private boolean isAnothersRouterId(Prefix prefix, List<InetAddress> own) {
    return prefix.isHost()
        && allRouterIds.contains(prefix.address())
        && !own.contains(prefix.address());
  }

  private static List<InetAddress> loopbacks(List<Origin> origins, List<Reach> own) {
    List<Adjacency> adjacencies = union(origins, origin -> origin.adjacencies);
    List<InetAddress> interfaces = union(adjacencies, adjacency -> adjacency.near.ipv4);
    List<InetAddress> listed = union(origins, origin -> origin.addresses);
    List<Reach> hosts = own.stream().filter(reach -> reach.prefix.isHost()).toList();
    long nearest = hosts.stream().mapToLong(reach -> reach.metric).min().orElse(0);
    return hosts.stream()
        .filter(
            reach ->
                Objects.requireNonNullElseGet(
                    reach.nodeFlag,
                    () -> reach.metric == nearest && !interfaces.contains(reach.prefix.address())))
        .map(reach -> reach.prefix.address())
        .sorted(Comparator.comparing(address -> !listed.contains(address)))
        .toList();
  }

  private static List<PrefixSid> prefixSids(
      List<Origin> origins, List<Reach> own, List<InetAddress> routerIds) {
    Map<Prefix, List<Heard>> heard = heard(origins);
    List<String> instances = union(origins, origin -> List.of(origin.area.instance()));
    Map<List<Object>, PrefixSid> sids = new LinkedHashMap<>();
    for (Reach reach : own) {
      boolean isRouterId = routerIds.contains(reach.prefix.address());
      boolean isNode =
          reach.prefix.isHost() && (isRouterId || !Objects.equals(reach.nodeFlag, false));
      for (Sid sid : reach.sids) {
        List<Heard> where =
            heard.getOrDefault(reach.prefix, List.of()).stream()
                .filter(it -> it.reach.sids.contains(sid))
                .toList();
        List<String> heardIn = union(where, it -> List.of(it.area.instance()));
        List<Origin> within =
            origins.stream().filter(it -> heardIn.contains(it.area.instance())).toList();
        sids.putIfAbsent(
            List.of(reach.prefix, sid),
            new PrefixSid(
                reach.prefix,
                sid.algorithm(),
                sid.index(),
                isNode ? PrefixSid.Kind.NODE : PrefixSid.Kind.ANYCAST,
                heardIn.size() == instances.size() ? List.of() : heardIn,
                areas(where, within),
                isRouterId ? 0 : reach.metric));
      }
    }
    return new ArrayList<>(sids.values());
  }

  private static Map<Prefix, List<Heard>> heard(List<Origin> origins) {
    return origins.stream()
        .flatMap(origin -> origin.prefixes.stream().map(reach -> new Heard(reach, origin.area)))
        .collect(Collectors.groupingBy(it -> it.reach.prefix));
  }

  /** None stands for all. A leak into level 1 is listed, so that level 1 does not win. */
  private static List<IgpArea> areas(List<Heard> where, List<Origin> origins) {
    List<IgpArea> areas = union(where, it -> List.of(it.area));
    boolean leakedDown =
        where.stream()
            .anyMatch(it -> it.reach.passedOn && it.area.kind() == IgpArea.Kind.ISIS_LEVEL_1);
    return !leakedDown && origins.stream().allMatch(origin -> areas.contains(origin.area))
        ? List.of()
        : areas;
  }

  private void addMappedSids(List<PrefixSid> sids, InetAddress address) {
    Prefix prefix = Prefix.host(address);
    for (Mapping mapping : mappings) {
      int algorithm = mapping.sid().algorithm();
      BigInteger offset =
          new BigInteger(1, address.getAddress())
              .subtract(new BigInteger(1, mapping.first().getAddress()));
      if (AddressFamily.of(mapping.first()) == prefix.family()
          && offset.signum() >= 0
          && offset.compareTo(BigInteger.valueOf(mapping.size())) < 0
          && sids.stream()
              .noneMatch(it -> prefix.equals(it.prefix()) && it.algorithm() == algorithm)) {
        int index = mapping.sid().index() + offset.intValue();
        sids.add(new PrefixSid(prefix, algorithm, index, PrefixSid.Kind.MAPPED));
      }
    }
  }

  private static void addOverload(Node.Builder node, List<Origin> origins) {
    List<IgpArea> overloadedIn = new ArrayList<>();
    boolean carriesTransit = false;
    for (Origin origin : origins) {
      carriesTransit |= origin.overloaded.isEmpty() || origin.overloaded.containsValue(false);
      origin.overloaded.forEach(
          (topology, overloaded) -> {
            if (overloaded) {
              overloadedIn.add(origin.areaIn(topology));
            }
          });
    }
    node.overloaded(!carriesTransit).overloadedIn(carriesTransit ? overloadedIn : List.of());
  }

  private static void addLabelBlocks(Node.Builder node, List<Origin> origins) {
    Map<String, List<LabelRange>> byInstance = new TreeMap<>();
    for (Origin origin : origins) {
      byInstance.merge(
          origin.area.instance(),
          List.copyOf(origin.srgb),
          (earlier, later) -> earlier.isEmpty() ? later : earlier);
    }
    List<LabelRange> usual =
        byInstance.values().stream().filter(it -> !it.isEmpty()).findFirst().orElse(List.of());
    byInstance.values().removeIf(usual::equals);
    node.srgb(usual).instanceSrgbs(byInstance).srlb(union(origins, origin -> origin.srlb));
  }

  private static void addDepths(Node.Builder node, List<Origin> origins) {
    Map<Integer, Integer> least = new HashMap<>();
    origins.forEach(it -> it.depths.forEach((type, depth) -> least.merge(type, depth, Math::min)));
    Function<Integer, Integer> depth = type -> least.getOrDefault(type, Link.UNKNOWN);
    node.msd(depth.apply(Origin.MSD_LABELS))
        .erld(depth.apply(Origin.MSD_ERLD))
        .srv6Msd(
            new Srv6Msd(
                depth.apply(Origin.MSD_SEGMENTS_LEFT),
                depth.apply(Origin.MSD_END_POP),
                depth.apply(Origin.MSD_ENCAPS),
                depth.apply(Origin.MSD_END_DECAP)));
  }

  private static void addSrv6(Node.Builder node, List<Origin> origins, List<Reach> own) {
    Map<Prefix, List<Heard>> heard = heard(origins);
    Map<Prefix, Srv6Locator> locators = new LinkedHashMap<>();
    for (Reach reach : own) {
      if (reach.locatorOf != Link.UNKNOWN) {
        List<IgpArea> areas = areas(heard.getOrDefault(reach.prefix, List.of()), origins);
        locators.putIfAbsent(
            reach.prefix, new Srv6Locator(reach.prefix, reach.locatorOf, reach.metric, areas));
      }
    }
    node.srv6Locators(List.copyOf(locators.values())).srv6Sids(union(own, it -> it.endSids));
  }

  /** A definition names its areas unless the router proposes it in all of them. */
  private static List<FlexAlgoDefinition> definitions(List<Origin> origins) {
    List<FlexAlgoDefinition> scoped = new ArrayList<>();
    for (FlexAlgoDefinition it : union(origins, origin -> origin.definitions)) {
      List<IgpArea> areas =
          origins.stream()
              .filter(one -> one.definitions.contains(it))
              .map(one -> one.area)
              .toList();
      scoped.add(
          new FlexAlgoDefinition(
              it.algorithm(),
              it.metricType(),
              it.calculationType(),
              it.priority(),
              it.affinity(),
              it.excludeSrlgs(),
              it.prefixMetric(),
              it.originatorId(),
              areas.size() == origins.size() ? List.of() : areas));
    }
    return scoped;
  }

  private static @Nullable InetAddress first(Set<InetAddress> addresses, AddressFamily family) {
    return addresses.stream().filter(it -> AddressFamily.of(it) == family).findFirst().orElse(null);
  }

  static <S, T> List<T> union(List<S> sources, Function<S, Collection<T>> part) {
    return sources.stream().flatMap(source -> part.apply(source).stream()).distinct().toList();
  }
}
