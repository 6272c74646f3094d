package io.waypost.engine.optimization;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import io.waypost.engine.optimization.Exhaustive.Choice;
import io.waypost.engine.optimization.Exhaustive.Score;
import io.waypost.engine.optimization.MatrixPlan.Move;
import io.waypost.engine.optimization.MatrixPlan.Step;
import io.waypost.engine.topology.Link;
import io.waypost.engine.topology.Node;
import io.waypost.engine.topology.Topology;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class MatrixOptimizerTest {
  /** With one thread and time to spare, the search ends by itself and the same way every time. */
  static final OptimizationOptions EXACT =
      OptimizationOptions.DEFAULT
          .withThreads(1)
          .withTolerance(0)
          .withTimeLimit(Duration.ofHours(1));

  private static final int SEEDS = Integer.getInteger("waypost.seeds", 15);
  private static final List<TrafficDemand> TWO_FROM_A_TO_B =
      List.of(new TrafficDemand(0, 1, 60), new TrafficDemand(0, 1, 50));

  @Test
  void findsWhatExhaustiveSearchFinds() {
    assertNearlyAlways(seed -> isBest(new SmallMatrix(seed, 5, 2, 5), 2 + seed % 2, EXACT));
  }

  @Test
  void makesTheMostOfACapOnMoves() {
    assertNearlyAlways(
        seed -> isBest(new SmallMatrix(seed, 5, 2, 8), 2, EXACT.withMaxMoves(seed % 3)));
  }

  @Test
  void reachesATargetWithTheFewestMoves() {
    assertNearlyAlways(
        seed -> isBest(new SmallMatrix(seed, 5, 3, 7), 2, EXACT.withTargetUtilization(0.6)));
  }

  /** A local search proves nothing: about one of these small cases in a hundred escapes it. */
  static void assertNearlyAlways(IntPredicate isBest) {
    assertThat(IntStream.range(0, SEEDS).filter(isBest.negate()))
        .as("seeds without the best plan")
        .hasSizeLessThanOrEqualTo(1 + SEEDS / 50);
  }

  private static boolean isBest(SmallMatrix matrix, int maxSegments, OptimizationOptions options) {
    List<List<Choice>> choices = new ArrayList<>();
    for (int i = 0; i < matrix.demands.size(); i++) {
      int demand = i;
      choices.add(
          matrix.lists(demand, maxSegments).stream()
              .map(
                  list ->
                      Choice.of(
                          matrix.utilization(demand, list),
                          !list.equals(matrix.home(demand)),
                          list.size()))
              .distinct()
              .toList());
    }
    double target = options.targetUtilization();
    Score best =
        Exhaustive.best(
            choices, new double[matrix.topology.linkCount()], options.maxMoves(), target);

    MatrixPlan plan =
        MatrixOptimizer.optimize(matrix.topology, matrix.demands, maxSegments, options);

    int segments = plan.moves().stream().mapToInt(move -> move.segments().size()).sum();
    assertThat(plan.maxUtilization()).isCloseTo(matrix.recount(plan), within(1e-9));
    Score got = Score.of(Math.max(target, plan.maxUtilization()), plan.moves().size(), segments);
    assertThat(got.beats(best)).isFalse();
    assertThat(plan.moves()).hasSizeLessThanOrEqualTo(options.maxMoves());
    assertThat(Math.round(plan.lowerBound() * 1e6)).isLessThanOrEqualTo(best.utilization());
    return got.equals(best);
  }

  @Test
  void manyThreadsGiveAPlanThatRecountsToWhatItStates() {
    var matrix = new SmallMatrix(1, 20, 15, 400);
    var seen = new ArrayList<Progress>();
    var options = OptimizationOptions.DEFAULT.withThreads(4).withProgress(seen::add);

    MatrixPlan plan = MatrixOptimizer.optimize(matrix.topology, matrix.demands, 4, options);

    assertThat(plan.maxUtilization()).isCloseTo(matrix.recount(plan), within(1e-9));
    assertThat(plan.maxUtilization()).isBetween(plan.lowerBound(), plan.maxUtilizationBefore());
    assertThat(plan.moves()).allMatch(move -> move.segments().size() <= 4);
    assertThat(seen).allMatch(now -> now.lowerBound() <= plan.maxUtilization());
  }

  @Test
  void anInterruptEndsTheSearchWithItsBestSoFar() {
    var matrix = new SmallMatrix(2, 60, 60, 20_000);
    var options = EXACT.withProgress(now -> Thread.currentThread().interrupt());

    MatrixPlan plan = MatrixOptimizer.optimize(matrix.topology, matrix.demands, 5, options);

    assertThat(Thread.interrupted()).isTrue();
    assertThat(plan.maxUtilization()).isLessThanOrEqualTo(plan.maxUtilizationBefore());
  }

  @Test
  void oneOfTwoDemandsGoesRoundByANodeSegment() {
    MatrixPlan plan = optimize(triangle(node -> node, link -> link));

    assertThat(plan.maxUtilizationBefore()).isCloseTo(1.1, within(1e-9));
    assertThat(plan.maxUtilization()).isCloseTo(0.6, within(1e-9));
    assertThat(plan.lowerBound()).isCloseTo(0.55, within(1e-6));
    assertThat(plan.moves())
        .extracting(Move::segments)
        .containsExactly(List.of(new Step.ToNode(2), new Step.ToNode(1)));
  }

  @Test
  void nothingGoesRoundWhereTheRoutersOrLinksCannotCarryIt() {
    UnaryOperator<Node> same = node -> node;
    assertThat(
            Stream.of(
                triangle(node -> node.toBuilder().msd(1).build(), link -> link),
                triangle(onC(node -> node.toBuilder().overloaded(true).build()), link -> link),
                triangle(onC(node -> node.toBuilder().srgb(List.of()).build()), link -> link),
                triangle(same, intoC(link -> link.withUp(false))),
                triangle(same, intoC(link -> link.toBuilder().capacityBps(Link.UNKNOWN).build())),
                triangle(same, intoC(link -> link.toBuilder().teMetric(Link.MAX_METRIC).build()))))
        .allSatisfy(topology -> assertThat(optimize(topology).moves()).isEmpty());
  }

  @Test
  void aRouterWithoutANodeSidIsReachedByAnAdjacency() {
    Topology topology =
        triangle(onC(node -> node.toBuilder().prefixSids(List.of()).build()), link -> link);

    assertThat(optimize(topology).moves())
        .extracting(Move::segments)
        .containsExactly(List.of(new Step.OverLink(topology.linkIndex("AC")), new Step.ToNode(1)));
  }

  @Test
  void demandsThatTheIgpCannotDeliverAreListedAndLoadNothing() {
    Topology topology = triangle(node -> node, intoC(link -> link.withUp(false)));
    var demands =
        List.of(
            new TrafficDemand(0, 1, 30), new TrafficDemand(0, 2, 90), new TrafficDemand(1, 1, 500));

    MatrixPlan plan = MatrixOptimizer.optimize(topology, demands, 3, EXACT);

    assertThat(plan.unreachable()).containsExactly(1);
    assertThat(plan.maxUtilization()).isCloseTo(0.3, within(1e-9));
  }

  @Test
  void anEmptyNetworkOrMatrixNeedsNoMoves() {
    var nothing = new MatrixPlan(0, 0, 0, List.of(), List.of());

    assertThat(MatrixOptimizer.optimize(Topology.EMPTY, List.of(), 3, EXACT)).isEqualTo(nothing);
    assertThat(MatrixOptimizer.optimize(triangle(n -> n, l -> l), List.of(), 3, EXACT))
        .isEqualTo(nothing);
  }

  @Test
  void impossibleOptionsAreRefusedByName() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> EXACT.withMaxMoves(-1))
        .withMessageContaining("maxMoves");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> EXACT.withTargetUtilization(Double.NaN))
        .withMessageContaining("targetUtilization");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> MatrixOptimizer.optimize(Topology.EMPTY, List.of(), 0, EXACT))
        .withMessageContaining("maxSegments");
  }

  private static MatrixPlan optimize(Topology topology) {
    return MatrixOptimizer.optimize(topology, TWO_FROM_A_TO_B, 3, EXACT);
  }

  private static UnaryOperator<Node> onC(UnaryOperator<Node> change) {
    return node -> node.name().equals("C") ? change.apply(node) : node;
  }

  private static UnaryOperator<Link> intoC(UnaryOperator<Link> change) {
    return link -> link.to().equals("C") ? change.apply(link) : link;
  }

  /** A, B and C, each joined to each by a link of capacity 100. */
  private static Topology triangle(UnaryOperator<Node> node, UnaryOperator<Link> link) {
    List<String> ids = List.of("AB", "BA", "AC", "CA", "BC", "CB");
    return Topology.of(
        IntStream.range(0, 3)
            .mapToObj(i -> Node.builder("ABC".substring(i, i + 1)).sidIndex(i + 1))
            .map(builder -> node.apply(builder.srgbRange(16000, 100).build()))
            .toList(),
        ids.stream()
            .map(
                id ->
                    Link.builder(id, id.substring(0, 1), id.substring(1))
                        .adjSid(24000 + ids.indexOf(id)))
            .map(builder -> link.apply(builder.capacityBps(100).build()))
            .toList());
  }
}
