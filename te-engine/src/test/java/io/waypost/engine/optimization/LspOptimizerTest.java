package io.waypost.engine.optimization;

import static io.waypost.engine.optimization.MatrixOptimizerTest.EXACT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.waypost.engine.Forwarding;
import io.waypost.engine.PathEngine;
import io.waypost.engine.optimization.Exhaustive.Choice;
import io.waypost.engine.optimization.Exhaustive.Score;
import io.waypost.engine.path.Bounds;
import io.waypost.engine.path.Overlay;
import io.waypost.engine.path.Path;
import io.waypost.engine.path.PathRequest;
import io.waypost.engine.path.PathResult;
import io.waypost.engine.path.PathType;
import io.waypost.engine.path.Trace;
import io.waypost.engine.topology.Link;
import io.waypost.engine.topology.Node;
import io.waypost.engine.topology.Topology;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class LspOptimizerTest {
  private static final PathEngine ENGINE = new PathEngine();

  @Test
  void findsWhatExhaustiveSearchFindsWithinEachLspsDelayBound() {
    MatrixOptimizerTest.assertNearlyAlways(seed -> isBest(new SmallMatrix(seed, 6, 3, 6)));
  }

  private static boolean isBest(SmallMatrix matrix) {
    Topology topology = matrix.topology;
    List<PathRequest> requests = new ArrayList<>();
    List<MovableLsp> lsps = new ArrayList<>();
    List<List<Choice>> choices = new ArrayList<>();
    for (TrafficDemand demand : matrix.demands) {
      var free =
          PathRequest.builder("n" + demand.source(), "n" + demand.destination())
              .type(PathType.RSVP_TE);
      Path path = ((PathResult.Found) ENGINE.compute(topology, free.build())).path();
      PathRequest request =
          free.bounds(Bounds.builder().delayUs(path.metrics().delayUs() + 600).build()).build();
      requests.add(request);
      lsps.add(lsp(topology, request, path, demand.bandwidthBps() / 4, 0));
      choices.add(choices(matrix, request, path, demand.bandwidthBps() / 4));
    }
    List<LinkLoad> links =
        IntStream.range(0, topology.linkCount())
            .mapToObj(link -> new LinkLoad(topology.link(link).capacityBps(), 10L * (link % 3), 0))
            .toList();
    double[] fixed =
        links.stream().mapToDouble(link -> 1.0 * link.fixedBps() / link.capacityBps()).toArray();

    LspPlan plan = LspOptimizer.optimize(topology, links, lsps, EXACT);

    Score best = Exhaustive.best(choices, fixed, Integer.MAX_VALUE, 0);
    Score got = Score.of(plan.maxUtilization(), plan.moves().size(), 0);
    assertThat(got.beats(best)).isFalse();
    for (LspPlan.Move move : plan.moves()) {
      assertThat(
              Forwarding.check(
                  topology, move.path(), requests.get(move.lsp()), Overlay.idle(topology)))
          .isEmpty();
    }
    return got.equals(best);
  }

  private static List<Choice> choices(
      SmallMatrix matrix, PathRequest request, Path home, long bps) {
    Topology topology = matrix.topology;
    return simplePaths(topology, topology.nodeIndex(request.source()), request, new int[0])
        .map(links -> ((Trace.Forwarded) Forwarding.ofLinks(topology, links)).path())
        .filter(path -> path.metrics().delayUs() <= request.bounds().delayUs())
        .map(
            path -> {
              double[] use = new double[topology.linkCount()];
              for (int i = 0; i < path.linkCount(); i++) {
                use[path.linkIndex(i)] = bps / matrix.capacity(path.linkIndex(i));
              }
              return Choice.of(use, !path.equals(home), 0);
            })
        .toList();
  }

  private static Stream<int[]> simplePaths(
      Topology topology, int at, PathRequest ends, int[] soFar) {
    if (Arrays.stream(soFar).anyMatch(link -> topology.from(link) == at)) {
      return Stream.empty();
    }
    if (at == topology.nodeIndex(ends.destination())) {
      return Stream.of(soFar);
    }
    return IntStream.range(0, topology.outDegree(at))
        .mapToObj(
            i -> IntStream.concat(Arrays.stream(soFar), IntStream.of(topology.outLink(at, i))))
        .map(IntStream::toArray)
        .flatMap(links -> simplePaths(topology, topology.to(links[links.length - 1]), ends, links));
  }

  @Test
  void anLspLeavesBeforeTheOneThatNeedsItsPlaceArrives() {
    Topology topology = parallel(100, 200, 80);
    List<MovableLsp> lsps = List.of(booked(topology, 0, 100, 0, 1), booked(topology, 1, 40, 1, 2));
    List<LinkLoad> links =
        List.of(new LinkLoad(100, 0, 0), new LinkLoad(200, 0, 70), new LinkLoad(80, 0, 80));

    LspPlan plan = LspOptimizer.optimize(topology, links, lsps, EXACT);

    assertThat(plan.maxUtilization()).isCloseTo(0.5, within(1e-9));
    assertThat(plan.moves()).extracting(LspPlan.Move::lsp).containsExactly(1, 0);
  }

  @Test
  void twoLspsDoNotSwapWhenEitherWouldOverloadTheOthersLink() {
    Topology topology = parallel(100, 120);
    List<MovableLsp> lsps =
        List.of(measured(topology, 0, 95, 0, 1), measured(topology, 1, 60, 0, 1));
    List<LinkLoad> links = List.of(new LinkLoad(100, 0, 100), new LinkLoad(120, 0, 120));

    assertThat(LspOptimizer.optimize(topology, links, lsps, EXACT).moves()).isEmpty();
  }

  @Test
  void anIdleLinkThatIsFullyBookedTakesNoMore() {
    Topology topology = parallel(100, 100);
    List<MovableLsp> lsps = List.of(booked(topology, 0, 40, 0, 1), booked(topology, 0, 40, 0, 1));
    List<LinkLoad> links = List.of(new LinkLoad(100, 0, 20), new LinkLoad(100, 0, 39));

    assertThat(LspOptimizer.optimize(topology, links, lsps, EXACT).moves()).isEmpty();
  }

  private static Topology parallel(long... capacities) {
    return Topology.of(
        List.of(Node.builder("A").build(), Node.builder("B").build()),
        IntStream.range(0, capacities.length)
            .mapToObj(i -> Link.builder("l" + i, "A", "B").capacityBps(capacities[i]).build())
            .toList());
  }

  private static MovableLsp booked(Topology topology, int link, long bps, int... allowed) {
    MovableLsp lsp = measured(topology, link, bps, allowed);
    return new MovableLsp(lsp.path(), bps, bps, lsp.rerouter());
  }

  /** An LSP on one of the parallel links, which may take only some of them. */
  private static MovableLsp measured(Topology topology, int link, long bps, int... allowed) {
    return new MovableLsp(
        over(topology, link),
        bps,
        0,
        (room, planned) ->
            Arrays.stream(allowed)
                .filter(each -> !room.avoidsLink(each))
                .mapToObj(each -> over(topology, each))
                .findFirst());
  }

  private static Path over(Topology topology, int link) {
    return ((Trace.Forwarded) Forwarding.ofLinks(topology, link)).path();
  }

  private static MovableLsp lsp(
      Topology topology, PathRequest request, Path path, long trafficBps, long bookedBps) {
    return new MovableLsp(
        path,
        trafficBps,
        bookedBps,
        (room, planned) ->
            ENGINE.compute(topology, request, room) instanceof PathResult.Found found
                ? Optional.of(found.path())
                : Optional.empty());
  }
}
