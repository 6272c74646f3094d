package io.waypost.engine;

import io.waypost.engine.path.Bounds;
import io.waypost.engine.path.Encoding;
import io.waypost.engine.path.Exclusions;
import io.waypost.engine.path.Hop;
import io.waypost.engine.path.Objective;
import io.waypost.engine.path.PathRequest;
import io.waypost.engine.path.PathType;
import io.waypost.engine.topology.Addresses;
import io.waypost.engine.topology.AdjacencySid;
import io.waypost.engine.topology.AdminGroups;
import io.waypost.engine.topology.Affinity;
import io.waypost.engine.topology.FlexAlgoDefinition;
import io.waypost.engine.topology.Link;
import io.waypost.engine.topology.Node;
import io.waypost.engine.topology.Prefix;
import io.waypost.engine.topology.PrefixSid;
import io.waypost.engine.topology.Srv6Locator;
import io.waypost.engine.topology.Srv6Sid;
import io.waypost.engine.topology.TeAttributes;
import io.waypost.engine.topology.Topology;
import java.net.InetAddress;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.StringJoiner;
import java.util.stream.IntStream;

/** Small random networks with many ties, and random requests on them. */
final class Tangle {
  static final int FLEX = 128;

  final Random random;
  final Topology topology;
  private final List<String> routers;

  /** A rough network also has a LAN, failures, one-way metrics, and missing or dead SIDs. */
  Tangle(long seed, int size, int chords, boolean rough) {
    this(seed, size, chords, rough, 0);
  }

  /** With so many routers on a LAN for certain. */
  Tangle(long seed, int size, int chords, boolean rough, int onLan) {
    random = new Random(seed * 7919);
    routers = IntStream.range(0, size).mapToObj(i -> "n" + i).toList();
    var circuits = new StringJoiner(" ");
    for (int i = 0; i < size + chords; i++) {
      List<String> ends =
          i < size ? List.of(routers.get(i), routers.get((i + 1) % size)) : someRouters();
      circuits.add(ends.get(0) + "-" + ends.get(1) + ":" + pick(10, 10, 20, 30));
    }
    if (onLan > 0 || (rough && random.nextBoolean())) {
      someRouters()
          .subList(0, Math.max(3, onLan))
          .forEach(router -> circuits.add(router + "-lan:" + pick(10, 20)));
    }
    topology =
        new Drawn(circuits.toString())
            .everyNode(node -> node.isPseudonode() ? node.toBuilder() : vary(node, rough))
            .everyLink(link -> link.from().equals("lan") ? link.toBuilder() : vary(link, rough))
            .topology();
  }

  private Node.Builder vary(Node node, boolean rough) {
    int number = routers.indexOf(node.name());
    var sids =
        new ArrayList<>(
            List.of(
                node.prefixSids().get(0),
                new PrefixSid(
                    Prefix.host(node.routerId()), FLEX, 20 + number, PrefixSid.Kind.NODE)));
    var ends =
        new ArrayList<>(
            List.of(
                Srv6Sid.of(sid(0, number, 1), 1, 0, null),
                Srv6Sid.of(sid(FLEX, number, 1), 1, FLEX, null)));
    if (rough && chance(0.15)) {
      sids.clear();
      ends.clear();
    }
    return node.toBuilder()
        .prefixSids(sids)
        .srv6Sids(ends)
        .srgbRange(pick(16000, 40000), rough && chance(0.1) ? 5 : 8000)
        .overloaded(rough && chance(0.08))
        .algorithms(chance(0.1) ? List.of() : List.of(FLEX))
        .flexAlgoDefinitions(
            List.of(FlexAlgoDefinition.of(FLEX, FlexAlgoDefinition.METRIC_TE, Drawn.excluding(7))))
        .srv6Locators(
            List.of(
                new Srv6Locator(new Prefix(sid(0, number, 0), 64), 0, 0),
                new Srv6Locator(new Prefix(sid(FLEX, number, 0), 64), FLEX, 0)));
  }

  private Link.Builder vary(Link link, boolean rough) {
    var groups = new BitSet();
    List.of(0, 1, 7, 40).forEach(group -> groups.set(group, chance(group < 7 ? 0.7 : 0.15)));
    List<AdjacencySid> sids = rough && chance(0.1) ? List.of() : link.adjacencySids();
    var endX = new ArrayList<Srv6Sid>();
    for (AdjacencySid each : sids) {
      for (int algorithm : List.of(0, FLEX)) {
        endX.add(
            new Srv6Sid(
                sid(algorithm, routers.indexOf(link.from()), each.label()),
                5,
                algorithm,
                null,
                false,
                each.lanNeighbor()));
      }
    }
    return link.toBuilder()
        .igpMetric(rough && chance(0.2) ? pick(10, 20, 30) : link.igpMetric())
        .up(!(rough && chance(0.05)))
        .adjacencySids(sids)
        .endXSids(endX)
        .capacityBps(pick(rough ? 0 : 1, 3, 8, 8, 8) * Drawn.G)
        .maxBandwidthBps(8 * Drawn.G)
        .attributes(
            TeAttributes.builder()
                .teMetric(1 + random.nextInt(12))
                .delayUs(rough && chance(0.2) ? 0 : 100 + random.nextInt(4900))
                .jitterUs(random.nextInt(50))
                .adminGroups(AdminGroups.of(groups))
                .srlgs(
                    random
                        .longs(pick(0, 0, 1, 2), 0, 10)
                        .map(srlg -> srlg == 0 ? 4_000_000_000L : srlg)
                        .boxed()
                        .toList())
                .build());
  }

  private static InetAddress sid(int algorithm, int node, int function) {
    return Addresses.of(
        String.format("2001:db8:%x:%x::%x:%x", algorithm, node, function >> 16, function & 0xffff));
  }

  PathRequest.Builder request() {
    List<String> some = someRouters();
    PathType type =
        pick(PathType.SR_MPLS, PathType.SR_MPLS, PathType.SR_MPLS, PathType.SRV6, PathType.RSVP_TE);
    var bounds =
        Bounds.builder()
            .sids(pick(1, 2, 2, 3, 3, 10))
            .delayUs(maybe(2000, 12000))
            .te(maybe(8, 30))
            .igp(maybe(30, 90))
            .hops(maybe(2, 6))
            .jitterUs(maybe(40, 150));
    var request =
        Drawn.between(some.get(0), some.get(1))
            .type(type)
            .bounds(bounds.build())
            .ecmp(chance(0.5))
            .timeLimitMs(60_000)
            .objective(
                pick(
                    Objective.IGP,
                    Objective.IGP,
                    Objective.TE,
                    Objective.DELAY,
                    Objective.HOPS,
                    Objective.JITTER))
            .algorithm(type != PathType.RSVP_TE && chance(0.15) ? FLEX : 0)
            .encoding(chance(0.1) ? Encoding.ADJACENCY : Encoding.SHORTEST);
    return switch (random.nextInt(11)) {
      case 0, 1 -> request.bandwidthBps(pick(2, 4, 10) * Drawn.G);
      case 2 -> request.affinity(Drawn.excluding(40));
      case 3 ->
          request.affinity(
              new Affinity(AdminGroups.of(0, 1), AdminGroups.of(pick(0, 1)), AdminGroups.NONE));
      case 4 ->
          request.exclude(
              new Exclusions(List.of(some.get(2)), List.of(), List.of(1L, 4_000_000_000L)));
      case 5, 6 -> request.via(List.of(new Hop.AtNode(some.get(2), chance(0.8))));
      case 7 ->
          request.via(List.of(Drawn.loose(some.get(2)), new Hop.AtNode(some.get(3), chance(0.6))));
      default -> request;
    };
  }

  List<String> someRouters() {
    var shuffled = new ArrayList<>(routers);
    Collections.shuffle(shuffled, random);
    return shuffled;
  }

  boolean chance(double probability) {
    return random.nextDouble() < probability;
  }

  @SafeVarargs
  final <T> T pick(T... choices) {
    return choices[random.nextInt(choices.length)];
  }

  private long maybe(int least, int most) {
    return chance(0.15) ? random.nextInt(least, most) : Bounds.UNBOUNDED;
  }
}
