package io.waypost.engine;

import static org.assertj.core.api.Assertions.assertThat;

import io.waypost.engine.path.PathRequest;
import io.waypost.engine.path.PathResult;
import io.waypost.engine.path.PathType;
import io.waypost.engine.topology.Topology;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ManyThreadsTest {
  private final PathEngine engine = new PathEngine();
  private final Tangle tangle = new Tangle(5, 40, 40, true);

  @Test
  void threadsThatShareANewSnapshotGetTheAnswersOfOneThreadAlone()
      throws InterruptedException, ExecutionException {
    ExecutorService threads = Executors.newFixedThreadPool(4);
    try {
      Topology topology = tangle.topology;
      for (int round = 0; round < 10; round++) {
        Topology shared = topology.edit().setUp(round, false).build();
        Topology alone = Topology.of(shared.nodes(), shared.links());
        List<PathRequest> requests =
            Stream.generate(() -> tangle.request().build()).limit(20).toList();

        List<Future<PathResult>> answers =
            threads.invokeAll(
                requests.stream()
                    .<Callable<PathResult>>map(request -> () -> engine.compute(shared, request))
                    .toList());

        for (int i = 0; i < requests.size(); i++) {
          assertThat(answers.get(i).get()).isEqualTo(engine.compute(alone, requests.get(i)));
        }
        topology = shared;
      }
    } finally {
      threads.shutdownNow();
    }
  }

  @Test
  void neitherLaterSnapshotsNorPathsKeepAnOldSnapshotAlive() {
    Topology topology = Topology.of(tangle.topology.nodes(), tangle.topology.links());
    var first = new WeakReference<>(topology);
    var results = new ArrayList<PathResult>();
    for (PathType type :
        List.of(
            PathType.SR_MPLS,
            PathType.SRV6,
            PathType.RSVP_TE,
            PathType.SR_MPLS,
            PathType.RSVP_TE)) {
      results.add(engine.compute(topology, Drawn.between("n0", "n9").type(type).build()));
      topology =
          topology
              .edit()
              .put(topology.link(0).toBuilder().igpMetric(100L + results.size()).build())
              .build();
    }

    System.gc();

    assertThat(first.get()).isNull();
    assertThat(results).hasOnlyElementsOfType(PathResult.Found.class);
    assertThat(topology.link(0).igpMetric()).isEqualTo(105);
  }
}
