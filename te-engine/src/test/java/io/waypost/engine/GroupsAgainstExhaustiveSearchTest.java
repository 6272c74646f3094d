package io.waypost.engine;

import static io.waypost.engine.DelayWindowsAgainstExhaustiveSearchTest.dropTooFast;
import static io.waypost.engine.DelayWindowsAgainstExhaustiveSearchTest.withWindow;
import static org.assertj.core.api.Assertions.assertThat;

import io.waypost.engine.group.Diversity;
import io.waypost.engine.group.GroupMember;
import io.waypost.engine.group.GroupRequest;
import io.waypost.engine.group.GroupResult;
import io.waypost.engine.path.Bounds;
import io.waypost.engine.path.PathRequest;
import io.waypost.engine.path.PathType;
import io.waypost.engine.topology.Link;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class GroupsAgainstExhaustiveSearchTest {
  private static final long[] NOTHING = {Long.MAX_VALUE, 0, 0};

  static IntStream seeds() {
    return IntStream.range(0, Integer.getInteger("waypost.seeds", 10));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void everySetSharesLeastAndThenCostsLeast(int seed) {
    var tangle = new Tangle(seed, 6, 5, seed % 2 == 1);
    for (int i = 0; i < 30; i++) {
      assertBest(tangle, request(tangle), seed);
    }
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void soDoesEverySetWithMatchedDelays(int seed) {
    var tangle = new Tangle(seed, 6, 6, seed % 2 == 1);
    for (int i = 0; i < 12; i++) {
      GroupRequest plain = request(tangle);
      List<GroupMember> members =
          plain.members().stream()
              .limit(3)
              .map(member -> member.request().toBuilder().ecmp(false).build())
              .map(path -> tangle.chance(0.15) ? withWindow(tangle, path) : path)
              .map(GroupMember::of)
              .toList();
      long differenceUs = tangle.pick(0L, 300L, 1000L, 3000L, Bounds.UNBOUNDED);
      assertBest(
          tangle,
          plain.toBuilder().members(members).maxDelayDifferenceUs(differenceUs).build(),
          seed);
    }
  }

  private static void assertBest(Tangle tangle, GroupRequest request, int seed) {
    List<Exhaustive> members =
        request.members().stream()
            .map(
                member ->
                    dropTooFast(
                        new Exhaustive(tangle.topology, member.request()), member.request()))
            .toList();
    long[] best = best(request, members, new ArrayList<>(), NOTHING);

    GroupResult result = new PathEngine().compute(tangle.topology, request);

    String what = "seed " + seed + ": " + result + " for " + request;
    assertThat(result.optimal()).as(what).isTrue();
    if (result instanceof GroupResult.Found found) {
      List<Exhaustive.Way> ways =
          IntStream.range(0, members.size())
              .mapToObj(k -> members.get(k).ways.get(Set.copyOf(found.paths().get(k).linkIds())))
              .toList();
      assertThat(ways).as(what).doesNotContainNull();
      assertThat(score(request, ways)).as(what).isEqualTo(best).isNotEqualTo(NOTHING);
      assertThat(found.disjoint()).as(what).isEqualTo(best[0] == 0);
    } else {
      assertThat(best).as(what).isEqualTo(NOTHING);
    }
  }

  private static GroupRequest request(Tangle tangle) {
    var requests = new PathRequest[tangle.pick(2, 2, 2, 2, 3, 3, 4)];
    boolean strict = tangle.chance(0.6);
    for (int k = 0; k < requests.length; k++) {
      PathRequest.Builder request =
          k > 0 && tangle.chance(0.5) ? requests[0].toBuilder() : tangle.request().ecmp(false);
      if (k > 0 && tangle.chance(0.5)) {
        request.objective(requests[0].objective()).type(requests[0].type()).algorithm(0);
      }
      requests[k] =
          request.ecmp(request.build().bandwidthBps() == 0 && tangle.chance(0.15)).build();
    }
    return GroupRequest.builder(requests)
        .diversity(tangle.pick(Diversity.values()))
        .strict(strict)
        .sharedBandwidth(tangle.chance(0.3))
        .minimize(tangle.chance(0.2) ? GroupRequest.Minimize.FIRST : GroupRequest.Minimize.TOTAL)
        .srlgPenalties(Map.of(1L, 5L, 2L, 3L))
        .timeLimitMs(60_000)
        .build();
  }

  private static long[] best(
      GroupRequest request, List<Exhaustive> members, List<Exhaustive.Way> chosen, long[] bound) {
    long[] best = bound;
    for (Exhaustive.Way way : members.get(chosen.size()).ways.values()) {
      chosen.add(way);
      long[] score = score(request, chosen);
      if (Arrays.compare(score, best) < 0) {
        best = chosen.size() == members.size() ? score : best(request, members, chosen, best);
      }
      chosen.remove(chosen.size() - 1);
    }
    return best;
  }

  /** The penalty, the first cost if that counts, and the total. */
  private static long[] score(GroupRequest request, List<Exhaustive.Way> ways) {
    long penalty = 0;
    var load = new HashMap<Link, Long>();
    for (int i = 0; i < ways.size(); i++) {
      for (int j = 0; j < i; j++) {
        Set<Object> shared = resources(request, ways.get(i), i, j);
        shared.retainAll(resources(request, ways.get(j), j, i));
        penalty +=
            shared.stream()
                .mapToLong(
                    each ->
                        each instanceof Long srlg
                            ? request.srlgPenalties().getOrDefault(srlg, 1L)
                            : 1)
                .sum();
      }
      long bandwidth = request.members().get(i).request().bandwidthBps();
      ways.get(i)
          .links()
          .forEach(
              link ->
                  load.merge(link, bandwidth, request.sharedBandwidth() ? Math::max : Long::sum));
    }
    var delays =
        ways.stream()
            .mapToLong(
                way -> way.links().stream().mapToLong(link -> Math.max(0, link.delayUs())).sum())
            .summaryStatistics();
    if ((request.strict() && penalty > 0)
        || delays.getMax() - delays.getMin() > request.maxDelayDifferenceUs()
        || load.entrySet().stream()
            .anyMatch(
                entry ->
                    !entry.getKey().from().equals("lan")
                        && entry.getValue()
                            > Exhaustive.bandwidthOf(entry.getKey(), PathType.SR_MPLS))) {
      return NOTHING;
    }
    return new long[] {
      penalty,
      request.minimize() == GroupRequest.Minimize.FIRST ? ways.get(0).cost() : 0,
      ways.stream().mapToLong(Exhaustive.Way::cost).sum()
    };
  }

  private static Set<Object> resources(
      GroupRequest request, Exhaustive.Way way, int member, int other) {
    var resources = new HashSet<Object>();
    for (Link link : way.links()) {
      resources.add(List.of(Set.of(link.from(), link.to()), link.id().replaceAll("[^']", "")));
      Stream.of(link.from(), link.to())
          .filter(
              node ->
                  node.equals("lan")
                      || (request.diversity().separatesNodes()
                          && !(isEnd(request, member, node) && isEnd(request, other, node))))
          .forEach(resources::add);
      resources.addAll(request.diversity().separatesSrlgs() ? link.srlgs() : List.of());
    }
    return resources;
  }

  private static boolean isEnd(GroupRequest request, int member, String node) {
    PathRequest path = request.members().get(member).request();
    return path.source().equals(node) || path.destination().equals(node);
  }
}
