package io.waypost.controller.internal.control.topology;

import static org.assertj.core.api.Assertions.assertThat;

import io.waypost.engine.topology.Link;
import io.waypost.engine.topology.Node;
import io.waypost.engine.topology.Topology;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class NeighbourhoodTest {
  /** One-way links, so that reaching against them is tested too. Node 7 stands alone. */
  private static final Topology CHAIN = network(8, "0>1 1>2 2>3 3>4 4>5 4>6");

  @Test
  void aNetworkThatFitsIsGivenWholeWithItsIslands() {
    var part = Neighbourhood.around(CHAIN, List.of(0), 8);

    assertThat(part.nodes()).hasSize(8);
    assertThat(part.links()).hasSize(6);
    assertThat(Neighbourhood.around(Topology.EMPTY, List.of(), 8).nodes()).isEmpty();
  }

  @Test
  void theNearestComeFirstAndTheEdgeSaysWhatIsBeyond() {
    var part = Neighbourhood.around(CHAIN, List.of(3), 3);

    assertThat(part.nodes()).containsExactly(3, 4, 2);
    assertThat(part.links().mapToObj(link -> CHAIN.link(link).id())).containsExactly("2>3", "3>4");
    assertThat(part.hiddenNeighbours(3)).isEmpty();
    assertThat(part.hiddenNeighbours(4)).containsExactly(5, 6);
  }

  @Test
  void everyCentreIsThereBeforeAnyNeighbour() {
    assertThat(Neighbourhood.around(CHAIN, List.of(0, 7, 0, 5), 4).nodes())
        .containsExactly(0, 7, 5, 1);
  }

  @Test
  void withoutACentreItStartsAtTheBestConnectedNode() {
    assertThat(Neighbourhood.around(CHAIN, List.of(), 1).nodes()).containsExactly(4);
  }

  @Test
  void aFullMeshIsCutShortByItsLinks() {
    List<String> links = new ArrayList<>();
    for (int from = 0; from < 100; from++) {
      for (int to = 0; to < 100; to++) {
        if (from != to) {
          links.add(from + ">" + to);
        }
      }
    }
    var part = Neighbourhood.around(network(100, String.join(" ", links)), List.of(), 250);

    assertThat(part.nodes()).hasSize(55);
    assertThat(part.links()).hasSize(55 * 54).hasSizeLessThan(Neighbourhood.MAX_LINKS);
  }

  private static Topology network(int nodes, String links) {
    return Topology.of(
        IntStream.range(0, nodes).mapToObj(i -> Node.builder("" + i).build()).toList(),
        Stream.of(links.split(" "))
            .map(id -> Link.builder(id, id.split(">", 2)[0], id.split(">", 2)[1]).build())
            .toList());
  }
}
