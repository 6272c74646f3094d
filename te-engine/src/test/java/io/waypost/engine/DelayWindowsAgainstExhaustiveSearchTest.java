package io.waypost.engine;

import static org.assertj.core.api.Assertions.assertThat;

import io.waypost.engine.path.Bounds;
import io.waypost.engine.path.Objective;
import io.waypost.engine.path.PathRequest;
import io.waypost.engine.path.PathResult;
import io.waypost.engine.path.PathType;
import io.waypost.engine.path.Reason;
import io.waypost.engine.topology.Topology;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class DelayWindowsAgainstExhaustiveSearchTest {
  private final PathEngine engine = new PathEngine();

  static IntStream seeds() {
    return IntStream.range(0, Integer.getInteger("waypost.seeds", 8));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void everyAnswerIsTheBestWhoseBranchesAreAllSlowEnough(int seed) {
    var tangle = new Tangle(seed, 8, 6, seed % 2 == 1);
    for (int i = 0; i < 50; i++) {
      PathRequest request = withWindow(tangle, tangle.request().build());
      var exhaustive = new Exhaustive(tangle.topology, request);
      boolean hasFasterWays = !exhaustive.ways.isEmpty();
      dropTooFast(exhaustive, request);

      PathResult result = engine.compute(tangle.topology, request);

      String what = "seed " + seed + ": " + result + " for " + request;
      assertThat(result.optimal()).as(what).isTrue();
      if (result instanceof PathResult.Found found) {
        Exhaustive.Way way = exhaustive.ways.get(Set.copyOf(found.path().linkIds()));
        assertThat(way).as(what).isNotNull();
        assertThat(way.cost()).as(what).isEqualTo(exhaustive.best());
        assertThat(found.path().segments())
            .as(what)
            .hasSize(request.type() == PathType.RSVP_TE ? 0 : way.segments());
      } else if (result instanceof PathResult.NoPath none) {
        assertThat(exhaustive.ways).as(what).isEmpty();
        assertThat(none.reason().code() == Reason.Code.MIN_DELAY_BOUND)
            .as(what)
            .isEqualTo(hasFasterWays);
      }
    }
  }

  /** Windows that take enough steps for the search to build its tables and look for dead ends. */
  @ParameterizedTest
  @MethodSource("seeds")
  void narrowWindowsFarAboveTheShortestPathAreExactToo(int seed) {
    var tangle = new Tangle(seed, 26, 19, false);
    for (int i = 0; i < 4; i++) {
      long least = tangle.random.nextInt(30_000, 75_000);
      long most = tangle.pick(least, least + 3, least + 200, Bounds.UNBOUNDED);
      PathRequest request =
          Drawn.between("n0", "n" + (5 + i))
              .type(PathType.RSVP_TE)
              .objective(Objective.TE)
              .bounds(Bounds.builder().minDelayUs(least).delayUs(most).build())
              .timeLimitMs(60_000)
              .build();

      PathResult result = engine.compute(tangle.topology, request);

      int source = tangle.topology.nodeIndex("n0");
      assertThat(result.optimal()).isTrue();
      assertThat(result instanceof PathResult.Found found ? found.path().metrics().te() : NONE)
          .as("seed %d: %s", seed, request)
          .isEqualTo(leastTe(tangle.topology, request, source, 1L << source, 0));
    }
  }

  private static final long NONE = 1L << 40;

  private static long leastTe(
      Topology topology, PathRequest request, int at, long seen, long delayUs) {
    if (delayUs > request.bounds().delayUs()) {
      return NONE;
    }
    if (topology.node(at).name().equals(request.destination())) {
      return delayUs >= request.bounds().minDelayUs() ? 0 : NONE;
    }
    long best = NONE;
    for (int i = 0; i < topology.outDegree(at); i++) {
      int next = topology.to(topology.outLink(at, i));
      var link = topology.link(topology.outLink(at, i));
      if ((seen >> next & 1) == 0) {
        long rest = leastTe(topology, request, next, seen | 1L << next, delayUs + link.delayUs());
        best = Math.min(best, link.teMetric() + rest);
      }
    }
    return best;
  }

  static PathRequest withWindow(Tangle tangle, PathRequest request) {
    long least = tangle.random.nextInt(1, 12_000);
    long most = tangle.pick(least + 500, least + 3000, Bounds.UNBOUNDED);
    return request.toBuilder()
        .bounds(request.bounds().toBuilder().minDelayUs(least).delayUs(most).build())
        .build();
  }

  static Exhaustive dropTooFast(Exhaustive exhaustive, PathRequest request) {
    exhaustive
        .ways
        .values()
        .removeIf(
            way ->
                way.walks().stream()
                    .anyMatch(
                        walk ->
                            exhaustive.sum(walk.links(), Objective.DELAY)
                                < request.bounds().minDelayUs()));
    return exhaustive;
  }
}
