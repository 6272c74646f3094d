package io.waypost.engine;

import static io.waypost.engine.Drawn.G;
import static io.waypost.engine.Drawn.route;
import static org.assertj.core.api.Assertions.assertThat;

import io.waypost.engine.path.Bounds;
import io.waypost.engine.path.Objective;
import io.waypost.engine.path.PathType;
import io.waypost.engine.path.Reason;
import io.waypost.engine.topology.Link;
import io.waypost.engine.tree.ReplicationSegment;
import io.waypost.engine.tree.Tree;
import io.waypost.engine.tree.TreeRequest;
import io.waypost.engine.tree.TreeResult;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The numbered examples are those published for Nokia SR OS, on {@link SixRouters}. */
class TreeTest {
  private final TreeEngine engine = new TreeEngine();
  private final Drawn lab = SixRouters.withPceLabels();

  private static TreeRequest.Builder toLeaves(String root, String leaves) {
    return TreeRequest.builder(root, List.of(leaves.split(" ", -1)));
  }

  private Tree tree(Drawn net, TreeRequest.Builder request) {
    return ((TreeResult.Found) engine.compute(net.topology(), request.build())).tree();
  }

  private List<String> segments(Tree tree, ReplicationSegment.Option... options) {
    return engine.replicationSegments(lab.topology(), tree, Set.of(options)).stream()
        .map(
            segment ->
                segment.node()
                    + " "
                    + segment.role()
                    + segment.branches().stream()
                        .map(
                            branch ->
                                " "
                                    + branch.to()
                                    + (branch.labels().isEmpty() ? "" : branch.labels()))
                        .collect(Collectors.joining()))
        .toList();
  }

  @Test
  void example33ReplicatesAtR2() {
    Tree tree =
        tree(
            lab,
            toLeaves("R1", "R3 R6")
                .type(PathType.SR_MPLS)
                .currentLinks(List.of("R1-R2", "R2-R3", "R2-R5", "R5-R6")));

    assertThat(tree.cost()).isEqualTo(400);
    assertThat(segments(tree))
        .containsExactly("R1 ROOT R2", "R2 TRANSIT R3 R5", "R3 LEAF", "R5 TRANSIT R6", "R6 LEAF");
    assertThat(segments(tree, ReplicationSegment.Option.SKIP_TRANSIT))
        .containsExactly("R1 ROOT R2", "R2 TRANSIT R3 R6[14005, 14006]", "R3 LEAF", "R6 LEAF");
  }

  @Test
  void example33NeedsOnlyThreeLinksAtLeastCost() {
    assertThat(segments(tree(lab, toLeaves("R1", "R3 R6").shape(TreeRequest.Shape.LEAST_COST))))
        .containsExactly("R1 ROOT R2", "R2 TRANSIT R3", "R3 BUD R6", "R6 LEAF");
  }

  @Test
  void example34BacksUpTheFirstLinkByAdjacencySids() {
    lab.link("R1-R4", link -> link.adjSid(524268))
        .link("R4-R5", link -> link.adjSid(524273))
        .link("R5-R2", link -> link.adjSid(524277));

    ReplicationSegment root =
        engine
            .replicationSegments(
                lab.topology(),
                tree(lab, toLeaves("R1", "R3")),
                Set.of(ReplicationSegment.Option.BACKUPS))
            .get(0);

    assertThat(root.branches().get(0).backup()).containsExactly(524268, 524273, 524277);
  }

  @Test
  void leavesComeAndGoAndFailWithoutDisturbingTheOthers() {
    List<String> longWay = List.of("R1-R4", "R4-R5", "R5-R2", "R2-R3", "R5-R6");
    for (TreeRequest.Shape shape : TreeRequest.Shape.values()) {
      assertThat(tree(lab, toLeaves("R1", "R3").shape(shape).currentLinks(longWay)).linkIds())
          .containsExactly("R1-R4", "R4-R5", "R5-R2", "R2-R3");
      assertThat(
              tree(lab, toLeaves("R1", "R6 R3").shape(shape).currentLinks(longWay.subList(0, 4)))
                  .linkIds())
          .hasSize(5)
          .containsAll(longWay.subList(0, 4));
      Tree repaired =
          tree(
              SixRouters.withPceLabels().down("R5-R6"),
              toLeaves("R1", "R6 R3").shape(shape).currentLinks(longWay));
      assertThat(route(repaired.leaves().get("R6"))).isEqualTo("R1 R4 R5 R2 R3 R6");
    }
  }

  @Test
  void aLeafWithoutBandwidthIsLeftOutWithItsReason() {
    lab.link("R3-R6 R5-R6", link -> link.capacityBps(G));

    var result =
        (TreeResult.Found)
            engine.compute(lab.topology(), toLeaves("R1", "R3 R6 R9").bandwidthBps(2 * G).build());

    assertThat(result.tree().leaves()).containsOnlyKeys("R3");
    assertThat(result.unreached().get("R6").message()).contains("at most 1G fits");
    assertThat(result.unreached().get("R9").code()).isEqualTo(Reason.Code.UNKNOWN_DESTINATION);
    assertThat(engine.compute(lab.topology(), toLeaves("R1", "R6").bandwidthBps(2 * G).build()))
        .isInstanceOf(TreeResult.NoPath.class);
  }

  @Test
  void aBoundHoldsForEachLeafEvenIfTheTreeCostsMore() {
    Drawn ring = new Drawn("A-B:10 B-C:10 C-D:10 A-D:25");

    assertThat(tree(ring, toLeaves("A", "B C D").shape(TreeRequest.Shape.LEAST_COST)).cost())
        .isEqualTo(30);
    assertThat(
            tree(
                    ring,
                    toLeaves("A", "B C D")
                        .shape(TreeRequest.Shape.LEAST_COST)
                        .bounds(Bounds.builder().hops(2).build()))
                .linkIds())
        .containsExactly("A-B", "B-C", "A-D");
  }

  @Test
  void aLanCarriesOneCopyForEachRouterBeyondIt() {
    assertThat(tree(new Drawn("A-lan:10 B-lan:10 C-lan:10"), toLeaves("A", "B C")).edges())
        .map(Tree.Edge::copies)
        .containsExactly(2, 1, 1);
  }

  @Test
  void manyLeavesGetATreeThatBeatsTheShortestPathsOne() {
    var tangle = new Tangle(3, 60, 40, false);
    TreeRequest.Builder request =
        TreeRequest.builder("n0", IntStream.range(1, 30).mapToObj(i -> "n" + 2 * i).toList());

    var shortest = (TreeResult.Found) engine.compute(tangle.topology, request.build());
    var cheapest =
        (TreeResult.Found)
            engine.compute(tangle.topology, request.shape(TreeRequest.Shape.LEAST_COST).build());

    assertThat(cheapest.optimal()).isFalse();
    assertThat(cheapest.tree().leaves()).hasSize(29);
    assertThat(cheapest.tree().edges()).map(edge -> edge.link().to()).doesNotHaveDuplicates();
    assertThat(cheapest.tree().cost()).isLessThan(shortest.tree().cost());
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8})
  void treesAreAsGoodAsExhaustiveSearchFinds(int seed) {
    var tangle = new Tangle(seed, 7, 4, true);
    for (int i = 0; i < 8; i++) {
      List<String> some = tangle.someRouters();
      TreeRequest.Builder request =
          TreeRequest.builder(some.get(0), some.subList(1, 4))
              .objective(tangle.pick(Objective.TE, Objective.DELAY))
              .bandwidthBps(tangle.pick(0, 2) * G);
      List<Exhaustive> leaves =
          some.subList(1, 4).stream()
              .map(leaf -> new Exhaustive(tangle.topology, request.build().toLeaf(leaf)))
              .filter(leaf -> !leaf.ways.isEmpty())
              .toList();
      if (leaves.isEmpty()) {
        continue;
      }
      Stream<Set<Link>> unions = Stream.of(Set.of());
      for (Exhaustive leaf : leaves) {
        unions =
            unions.flatMap(
                links ->
                    leaf.ways.values().stream()
                        .map(
                            way ->
                                Stream.concat(links.stream(), way.links().stream())
                                    .collect(Collectors.toSet())));
      }

      var shortest = (TreeResult.Found) engine.compute(tangle.topology, request.build());
      var cheapest =
          (TreeResult.Found)
              engine.compute(tangle.topology, request.shape(TreeRequest.Shape.LEAST_COST).build());

      assertThat(shortest.tree().leaves().values())
          .map(way -> leaves.get(0).cost(way.links()))
          .isEqualTo(leaves.stream().map(Exhaustive::best).toList());
      assertThat(cheapest.tree().cost())
          .isEqualTo(
              unions
                  .mapToLong(links -> leaves.get(0).cost(List.copyOf(links)))
                  .min()
                  .orElseThrow());
      for (TreeResult.Found result : List.of(shortest, cheapest)) {
        assertThat(result.optimal()).isTrue();
        assertThat(result.tree().edges()).map(edge -> edge.link().to()).doesNotHaveDuplicates();
      }
    }
  }
}
