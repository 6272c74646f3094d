package io.waypost.engine.optimization;

import static org.assertj.core.api.Assertions.assertThat;

import io.waypost.engine.topology.Topology;
import org.junit.jupiter.api.Test;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Variable;

class LowerBoundTest {
  @Test
  void isNeverAboveTheLinearProgramAndWithinAFifthOfAPercentOfIt() {
    for (int seed = 0; seed < Integer.getInteger("waypost.seeds", 12); seed++) {
      var matrix = new SmallMatrix(seed, 8, 1 + seed % 6, 30);

      double bound =
          MatrixOptimizer.optimize(matrix.topology, matrix.demands, 3, MatrixOptimizerTest.EXACT)
              .lowerBound();

      double optimum = multiCommodityFlow(matrix);
      assertThat(bound).as("seed %d", seed).isBetween(0.998 * optimum, optimum * (1 + 1e-7));
    }
  }

  /** The lowest maximum utilisation when traffic may split at will. */
  private static double multiCommodityFlow(SmallMatrix matrix) {
    Topology topology = matrix.topology;
    var model = new ExpressionsBasedModel();
    Variable highest = model.addVariable().lower(0).weight(1);
    Expression[] capacity = new Expression[topology.linkCount()];
    for (int link = 0; link < capacity.length; link++) {
      capacity[link] = model.addExpression().upper(0).set(highest, -matrix.capacity(link));
    }
    for (int target = 0; target < topology.nodeCount(); target++) {
      long[] sent = new long[topology.nodeCount()];
      for (TrafficDemand demand : matrix.demands) {
        if (demand.destination() == target) {
          sent[demand.source()] += demand.bandwidthBps();
          sent[target] -= demand.bandwidthBps();
        }
      }
      Expression[] balance = new Expression[sent.length];
      for (int node = 0; node < sent.length; node++) {
        balance[node] = model.addExpression().level(sent[node]);
      }
      for (int link = 0; link < capacity.length; link++) {
        Variable flow = model.addVariable().lower(0);
        capacity[link].set(flow, 1);
        balance[topology.from(link)].set(flow, 1);
        balance[topology.to(link)].set(flow, -1);
      }
    }
    var result = model.minimise();
    assertThat(result.getState().isOptimal()).isTrue();
    return result.getValue();
  }
}
