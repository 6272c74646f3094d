package io.waypost.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.waypost.engine.path.Bounds;
import io.waypost.engine.path.Exclusions;
import io.waypost.engine.path.Hop;
import io.waypost.engine.path.Objective;
import io.waypost.engine.path.PathRequest;
import io.waypost.engine.path.PathResult;
import io.waypost.engine.path.PathType;
import io.waypost.engine.path.ReverseDirection;
import io.waypost.engine.path.Trace;
import io.waypost.engine.topology.IgpArea;
import io.waypost.engine.topology.Link;
import io.waypost.engine.topology.Node;
import io.waypost.engine.topology.Prefix;
import io.waypost.engine.topology.PrefixSid;
import io.waypost.engine.topology.Topology;
import io.waypost.engine.topology.TopologyEditor;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Set;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class PathsAgainstExhaustiveSearchTest {
  private final PathEngine engine = new PathEngine();

  static IntStream seeds() {
    return IntStream.range(0, Integer.getInteger("waypost.seeds", 10));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void everyAnswerIsValidAndBestAndHasTheFewestSegmentsForItsLinks(int seed) {
    var tangle = new Tangle(seed, 8, 6, seed % 2 == 1);
    for (int i = 0; i < 60; i++) {
      check(tangle.topology, tangle.request().build(), seed);
    }
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void strictHopsAndSharesAreExactAroundALan(int seed) {
    var tangle = new Tangle(seed, 6, 2, false, 4);
    for (int i = 0; i < 40; i++) {
      List<String> some = tangle.someRouters();
      var request =
          tangle.request().source(some.get(0)).destination(some.get(1)).exclude(Exclusions.NONE);
      request.via(
          some.subList(2, 2 + tangle.pick(0, 1, 2, 2)).stream()
              .<Hop>map(node -> new Hop.AtNode(node, tangle.chance(0.4)))
              .toList());
      check(tangle.topology, request.build(), seed);
    }
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void anOverloadBitCountsInItsOwnTopologyAlone(int seed) {
    var tangle = new Tangle(seed, 7, 5, seed % 2 == 1);
    List<IgpArea> both =
        Stream.of(0, 2).map(id -> new IgpArea("core", "", IgpArea.Kind.ISIS_LEVEL_2, id)).toList();
    List<String> some = tangle.someRouters();
    TopologyEditor editor = tangle.topology.edit();
    tangle.topology.links().forEach(link -> editor.put(link.toBuilder().areas(both).build()));
    for (int i = 0; i < 3; i++) {
      Node node = tangle.topology.findNode(some.get(i)).orElseThrow();
      editor.put(node.toBuilder().overloadedIn(List.of(both.get(i % 2))).build());
    }
    Topology topology = editor.build();
    for (int i = 0; i < 30; i++) {
      check(topology, tangle.request().build(), seed);
    }
  }

  private void check(Topology topology, PathRequest request, int seed) {
    var exhaustive = new Exhaustive(topology, request);

    PathResult result = engine.compute(topology, request);

    String what = "seed " + seed + ": " + result + " for " + request;
    assertThat(result.optimal()).as(what).isTrue();
    if (result instanceof PathResult.Found found) {
      Exhaustive.Way way = exhaustive.ways.get(Set.copyOf(found.path().linkIds()));
      assertThat(way).as(what).isNotNull();
      assertThat(way.cost()).as(what).isEqualTo(exhaustive.best());
      assertThat(found.path().segments())
          .as(what)
          .hasSize(request.type() == PathType.RSVP_TE ? 0 : way.segments());
      for (int i = 0; i < found.path().linkCount(); i++) {
        Link link = found.path().links().get(i);
        assertThat(found.path().share(i))
            .as(what)
            .isCloseTo(
                way.walks().stream()
                    .filter(walk -> walk.links().contains(link))
                    .mapToDouble(Exhaustive.Walk::share)
                    .sum(),
                within(1e-9));
      }
      for (Objective metric :
          List.of(Objective.IGP, Objective.TE, Objective.DELAY, Objective.HOPS, Objective.JITTER)) {
        assertThat(found.path().metrics().of(metric))
            .as(what)
            .isEqualTo(
                way.walks().stream()
                    .mapToLong(walk -> exhaustive.sum(walk.links(), metric))
                    .max()
                    .orElseThrow());
      }
    } else {
      assertThat(exhaustive.ways).as(what).isEmpty();
    }
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void aCoRoutedPathIsTheBestRouteThatWorksBothWays(int seed) {
    var tangle = new Tangle(seed, 7, 5, seed % 2 == 1);
    Topology topology = tangle.topology;
    for (int i = 0; i < 15; i++) {
      PathRequest forward = tangle.request().ecmp(false).build();
      var back = new ReverseDirection(tangle.pick(0L, 2 * Drawn.G), tangle.pick(2, 3, 10));
      var backward =
          new Exhaustive(
              topology,
              forward.toBuilder()
                  .source(forward.destination())
                  .destination(forward.source())
                  .via(List.of())
                  .bandwidthBps(back.bandwidthBps())
                  .bounds(forward.bounds().toBuilder().sids(back.maxSids()).build())
                  .build());
      var ways = new HashMap<>(new Exhaustive(topology, forward).ways);
      ways.keySet()
          .removeIf(
              ids ->
                  !backward.ways.containsKey(
                      ids.stream()
                          .map(id -> topology.link(topology.reverse(topology.linkIndex(id))).id())
                          .collect(Collectors.toSet())));

      PathResult result = engine.compute(topology, forward.toBuilder().reverse(back).build());

      String what = "seed " + seed + ": " + result + " for " + forward + " and " + back;
      assertThat(result.optimal()).as(what).isTrue();
      if (result instanceof PathResult.Found found) {
        assertThat(ways.get(Set.copyOf(found.path().linkIds())).cost())
            .as(what)
            .isEqualTo(ways.values().stream().mapToLong(Exhaustive.Way::cost).min().orElseThrow());
        assertThat(backward.ways)
            .as(what)
            .containsKey(Set.copyOf(found.path().reverse().orElseThrow().linkIds()));
      } else {
        assertThat(ways).as(what).isEmpty();
      }
    }
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void aPathThroughAnAnycastAddressIsAsGoodAsThroughItsBestOwner(int seed) {
    var tangle = new Tangle(seed, 8, 6, false);
    var anycast = new PrefixSid(Prefix.of("198.51.100.1"), 0, 99, PrefixSid.Kind.ANYCAST);
    for (int i = 0; i < 10; i++) {
      List<String> some = tangle.someRouters();
      List<String> owners = some.subList(2, 5);
      TopologyEditor editor = tangle.topology.edit();
      owners.stream()
          .map(owner -> tangle.topology.findNode(owner).orElseThrow())
          .forEach(
              node ->
                  editor.put(
                      node.toBuilder()
                          .prefixSids(
                              Stream.concat(
                                      node.prefixSids().stream(),
                                      Stream.of(
                                          new PrefixSid(
                                              anycast.prefix(),
                                              0,
                                              anycast.index(),
                                              anycast.kind(),
                                              List.of(),
                                              List.of(),
                                              tangle.pick(0, 0, 10, 1000))))
                                  .toList())
                          .build()));
      Topology topology = editor.build();
      PathRequest request =
          tangle
              .request()
              .source(some.get(0))
              .destination(some.get(1))
              .type(PathType.SR_MPLS)
              .algorithm(0)
              .exclude(Exclusions.NONE)
              .via(List.of(Drawn.loose("198.51.100.1")))
              .build();
      List<Exhaustive> byOwner =
          owners.stream()
              .map(
                  owner ->
                      new Exhaustive(
                          topology, request.toBuilder().via(List.of(Drawn.loose(owner))).build()))
              .toList();
      // The prefix metric counts with the IGP's, and breaks the ties of any other.
      ToLongFunction<Integer> prefix = k -> byOwner.get(k).anycastMetric(owners.get(k));
      long weight = request.objective() == Objective.IGP ? 1 : 0;
      long best =
          IntStream.range(0, owners.size())
              .boxed()
              .filter(k -> !byOwner.get(k).ways.isEmpty())
              .min(
                  Comparator.<Integer>comparingLong(
                          k -> byOwner.get(k).best() + weight * prefix.applyAsLong(k))
                      .thenComparingLong(prefix))
              .map(k -> byOwner.get(k).best())
              .orElse(Long.MAX_VALUE);

      PathResult result = engine.compute(topology, request);

      String what = "seed " + seed + ": " + result + " for " + request;
      assertThat(result instanceof PathResult.Found).as(what).isEqualTo(best < Long.MAX_VALUE);
      if (result instanceof PathResult.Found found) {
        List<Exhaustive.Walk> walks =
            byOwner.get(0).forward(found.path().labels(), anycast.index(), owners);
        assertThat(byOwner.get(0).allows(walks)).as(what).isTrue();
        assertThat(walks)
            .as(what)
            .allSatisfy(
                walk ->
                    assertThat(walk.links())
                        .map(Link::to)
                        .containsAnyElementsOf(owners)
                        .endsWith(request.destination()));
        assertThat(walks.stream().mapToLong(walk -> byOwner.get(0).cost(walk.links())).max())
            .as(what)
            .hasValue(best);
        assertThat(new Exhaustive.Way(walks, 0, 0).links())
            .as(what)
            .containsExactlyInAnyOrderElementsOf(found.path().links());
      }
    }
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void answersDoNotDependOnWhatWasAskedBefore(int seed) {
    var tangle = new Tangle(seed, 30, 30, seed % 2 == 1);
    Topology derived = tangle.topology;
    for (int i = 0; i < 80; i++) {
      Link link = derived.link(tangle.random.nextInt(derived.linkCount()));
      if (tangle.chance(0.3) && !link.from().equals("lan")) {
        derived =
            derived
                .edit()
                .put(
                    link.toBuilder()
                        .up(tangle.chance(0.5))
                        .igpMetric(tangle.pick(10, 20))
                        .teMetric(tangle.pick(3L, 9L, Link.MAX_METRIC))
                        .build())
                .build();
      }
      PathRequest request = tangle.request().build();

      assertThat(engine.compute(derived, request))
          .isEqualTo(engine.compute(Topology.of(derived.nodes(), derived.links()), request));
    }
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void aChangeFlagsEveryPathThatNowForwardsDifferently(int seed) {
    var tangle = new Tangle(seed, 20, 15, true);
    Topology before = tangle.topology;
    for (int round = 0; round < 15; round++) {
      Link link = before.link(tangle.random.nextInt(before.linkCount()));
      Node node = before.findNode(tangle.someRouters().get(0)).orElseThrow();
      Topology after =
          switch (tangle.random.nextInt(4)) {
            case 0 -> before.edit().put(link.withUp(!link.up())).build();
            case 1 ->
                before.edit().put(link.toBuilder().teMetric(tangle.pick(1, 9)).build()).build();
            case 2 ->
                before
                    .edit()
                    .put(
                        link.toBuilder()
                            .igpMetric(link.from().equals("lan") ? 0 : tangle.pick(5, 10, 40))
                            .build())
                    .build();
            default ->
                before.edit().put(node.toBuilder().overloaded(!node.overloaded()).build()).build();
          };
      TopologyChange change = TopologyChange.between(before, after);
      for (int i = 0; i < 30; i++) {
        PathRequest request = tangle.request().type(PathType.SR_MPLS).bounds(Bounds.NONE).build();
        if (engine.compute(before, request) instanceof PathResult.Found found
            && !change.affects(found.path())) {
          assertThat(
                  Forwarding.ofLabels(
                      after, after.nodeIndex(request.source()), found.path().labels()))
              .isEqualTo(new Trace.Forwarded(found.path()));
        }
      }
      before = after;
    }
  }
}
