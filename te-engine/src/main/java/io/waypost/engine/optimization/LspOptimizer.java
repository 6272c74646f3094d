package io.waypost.engine.optimization;

import static java.util.Objects.requireNonNull;

import io.waypost.engine.optimization.Problem.Flow;
import io.waypost.engine.path.Path;
import io.waypost.engine.topology.Topology;
import java.util.ArrayList;
import java.util.List;

/**
 * Moves placed LSPs, each within its own constraints, for the lowest maximum link utilisation, then
 * the fewest moved, then the fewest segments. An anytime search: an interrupt or the time limit
 * ends it with the best plan so far.
 */
public final class LspOptimizer {
  private LspOptimizer() {}

  /** Plans on a snapshot; {@code links} has one entry for each of its links, by index. */
  public static LspPlan optimize(
      Topology topology, List<LinkLoad> links, List<MovableLsp> lsps, OptimizationOptions options) {
    Deadline deadline = options.deadline();
    if (links.size() != topology.linkCount()) {
      throw new IllegalArgumentException(
          "the topology has " + topology.linkCount() + " links, not " + links.size());
    }
    List<MovableLsp> movable = List.copyOf(lsps);
    Problem problem = problem(topology, links, movable);
    Board board =
        Portfolio.solve(
            problem,
            (routing, random) -> new LspDetours(topology, problem, movable, routing, random),
            solution -> MoveOrder.of(problem, solution) != null,
            options,
            deadline);
    Solution best = board.best();
    List<LspPlan.Move> moves = new ArrayList<>();
    for (int i : requireNonNull(MoveOrder.of(problem, best))) {
      moves.add(new LspPlan.Move(best.flows[i], requireNonNull(best.routes[i].path)));
    }
    double after = Problem.highest(problem.utilization(best));
    return new LspPlan(
        Problem.highest(problem.initial), after, Math.min(board.bound(), after), moves);
  }

  private static Problem problem(Topology topology, List<LinkLoad> links, List<MovableLsp> lsps) {
    double[] perBps = new double[links.size()];
    double[] fixed = new double[links.size()];
    double[] roomBps = new double[links.size()];
    int index = 0;
    for (LinkLoad link : links) {
      perBps[index] = link.capacityBps() > 0 ? 1.0 / link.capacityBps() : 0;
      fixed[index] = link.fixedBps() * perBps[index];
      boolean outOfLan = topology.node(topology.from(index)).isPseudonode();
      roomBps[index++] = outOfLan ? Double.MAX_VALUE : (double) link.unbookedBps();
    }
    Flow[] flows = new Flow[lsps.size()];
    for (int i = 0; i < flows.length; i++) {
      MovableLsp lsp = lsps.get(i);
      Path path = lsp.path();
      flows[i] =
          new Flow(
              topology.nodeIndex(path.source()),
              topology.nodeIndex(path.destination()),
              (double) lsp.trafficBps(),
              (double) lsp.bookedBps(),
              Route.of(path));
    }
    return new Problem(Digraph.of(topology), perBps, fixed, roomBps, flows);
  }
}
