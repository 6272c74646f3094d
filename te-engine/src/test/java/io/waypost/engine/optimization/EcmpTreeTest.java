package io.waypost.engine.optimization;

import static org.assertj.core.api.Assertions.assertThat;

import io.waypost.engine.Drawn;
import io.waypost.engine.topology.Topology;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;

class EcmpTreeTest {
  @Test
  void aLanGetsAShareForEachNextRouterOnIt() {
    Topology topology = new Drawn("A-Z:20 B-Z:10 C-Z:10 A-lan:10 B-lan:10 C-lan:10").topology();
    EcmpTree tree = new SegmentNetwork(topology, 2).towards(topology.nodeIndex("Z"));
    int rank = tree.rank[topology.nodeIndex("A")];
    Map<String, Double> shares = new HashMap<>();
    for (int hop = tree.firstHop[rank]; hop < tree.firstHop[rank + 1]; hop++) {
      shares.put(topology.link(tree.hopLink[hop]).id(), tree.hopShare[hop]);
    }

    assertThat(shares).isEqualTo(Map.of("A-Z", 1.0 / 3, "A-lan", 2.0 / 3));
  }
}
