package io.waypost.engine.optimization;

import io.waypost.engine.optimization.MatrixPlan.Move;
import io.waypost.engine.optimization.MatrixPlan.Step;
import io.waypost.engine.optimization.Problem.Flow;
import io.waypost.engine.topology.Topology;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Steers demands of a traffic matrix onto segment lists, for the lowest maximum link utilisation,
 * then the fewest demands moved, then the fewest segments. An anytime search: an interrupt or the
 * time limit ends it with the best plan so far.
 */
public final class MatrixOptimizer {
  public static final int MAX_SEGMENTS = 255;

  private MatrixOptimizer() {}

  /** Plans with lists of at most {@code maxSegments}, and at most each head-end's MSD. */
  public static MatrixPlan optimize(
      Topology topology,
      List<TrafficDemand> demands,
      int maxSegments,
      OptimizationOptions options) {
    Deadline deadline = options.deadline();
    if (maxSegments < 1 || maxSegments > MAX_SEGMENTS) {
      throw new IllegalArgumentException(
          "maxSegments is 1 to " + MAX_SEGMENTS + ", not " + maxSegments);
    }
    Digraph graph = Digraph.of(topology);
    var network = new SegmentNetwork(topology, maxSegments);
    double[] perBps = new double[graph.links];
    for (int link = 0; link < perBps.length; link++) {
      long capacity = topology.link(link).srCapacityBps();
      perBps[link] = capacity > 0 ? 1.0 / capacity : 0;
    }
    Flow[] flows = followIgp(network, demands.toArray(new TrafficDemand[0]), options.threads());
    var problem =
        new Problem(graph, perBps, new double[graph.links], new double[graph.links], flows);
    Board board =
        Portfolio.solve(
            problem,
            (routing, random) -> new SegmentDetours(network, problem, routing, random),
            solution -> true,
            options,
            deadline);
    Solution best = board.best();
    double after = Problem.highest(problem.utilization(best));
    return new MatrixPlan(
        Problem.highest(problem.initial),
        after,
        Math.min(board.bound(), after),
        moves(best),
        unreachable(flows));
  }

  /** Goes destination by destination, so that each tree is needed once however few are kept. */
  private static Flow[] followIgp(SegmentNetwork network, TrafficDemand[] demands, int threads) {
    int[] last = new int[network.arcs.nodeCount];
    Arrays.fill(last, -1);
    int[] before = new int[demands.length];
    for (int i = 0; i < demands.length; i++) {
      before[i] = last[demands[i].destination()];
      last[demands[i].destination()] = i;
    }
    Flow[] flows = new Flow[demands.length];
    var next = new AtomicInteger();
    Portfolio.onThreads(
        threads,
        thread -> {
          var spreader = new Spreader(network);
          for (int to = next.getAndIncrement(); to < last.length; to = next.getAndIncrement()) {
            int[] steps = {to};
            for (int i = last[to]; i >= 0; i = before[i]) {
              flows[i] = flow(demands[i], steps, spreader);
            }
          }
        },
        () -> {});
    return flows;
  }

  private static Flow flow(TrafficDemand demand, int[] steps, Spreader spreader) {
    Route home = spreader.spread(demand.source(), steps, false);
    return new Flow(
        demand.source(),
        demand.destination(),
        (double) demand.bandwidthBps(),
        0,
        home == null ? Route.NOWHERE : home);
  }

  private static List<Move> moves(Solution solution) {
    List<Move> moves = new ArrayList<>();
    for (int i : solution.byFlow()) {
      List<Step> segments = new ArrayList<>();
      for (int step : solution.routes[i].steps) {
        segments.add(step < 0 ? new Step.OverLink(~step) : new Step.ToNode(step));
      }
      moves.add(new Move(solution.flows[i], segments));
    }
    return moves;
  }

  private static List<Integer> unreachable(Flow[] flows) {
    List<Integer> unreachable = new ArrayList<>();
    for (int i = 0; i < flows.length; i++) {
      if (flows[i].home().equals(Route.NOWHERE)) {
        unreachable.add(i);
      }
    }
    return unreachable;
  }
}
