package io.waypost.controller.internal.control.loop;

import static org.assertj.core.api.Assertions.assertThat;

import io.waypost.controller.internal.control.maintenance.Maintenance;
import io.waypost.engine.topology.Aliases;
import io.waypost.engine.topology.Topology;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ReferencesTest {
  private static final Maintenance NODE_B =
      new Maintenance(List.of("B"), List.of(), List.of(), null, null, null);

  private final Testbed bed = Testbed.of(Testbed.THREE_WAYS);
  private final FakeRouter a = bed.router("A");

  @Test
  void endsExclusionsAndWaypointsFollowANewName() {
    bed.put("off", "'exclude': {'nodes': ['B']}");
    bed.put("via", "'via': [{'node': 'D'}]");
    for (String node : List.of("A", "B", "D", "Z")) {
      Topology next = bed.renamed(node, node + "2", true);
      var aliases = new HashMap<>(bed.topology().aliases().nodes());
      aliases.put(node, node + "2");
      bed.setTopology(next.withAliases(new Aliases(aliases, Map.of())), false);
    }
    assertThat(a.lsp("off").updates() + a.lsp("via").updates()).isZero();
    bed.fail("C-Z");

    for (String tunnel : List.of("off", "via")) {
      assertThat(a.route(tunnel)).isEqualTo("A D2 E Z2");
      assertThat(bed.state(tunnel)).isEqualTo("up");
      assertThat(bed.status(tunnel).flag()).isNull();
    }
  }

  @Test
  void aMaintenanceFollowsANewName() {
    bed.set(Maintenance.KIND, "m", NODE_B);
    bed.setTopology(bed.renamed("B", "B2", true), false);
    bed.put("t", "");

    assertThat(a.route("t")).isEqualTo("A C Z");
    assertThat(bed.views().maintenance("m", NODE_B).flag()).isNull();
  }

  @Test
  void whatResolvesToNothingIsFlaggedUntilItIsBack() {
    bed.put("off", "'exclude': {'nodes': ['B']}");
    bed.put("from", "'source': 'B'");
    bed.set(Maintenance.KIND, "m", NODE_B);
    Topology before = bed.topology();

    bed.setTopology(bed.renamed("B", "B2", false), false);
    bed.passSeconds(1);
    assertThat(bed.status("off").flag()).isEqualTo("exclude.nodes: there is no node 'B'");
    assertThat(bed.status("from").reason().message()).isEqualTo("source: there is no node 'B'");
    assertThat(bed.views().maintenance("m", NODE_B).flag())
        .isEqualTo("nodes: there is no node 'B'");

    bed.setTopology(before, false);
    bed.passSeconds(1);
    assertThat(bed.status("off").flag()).isNull();
    assertThat(bed.views().maintenance("m", NODE_B).flag()).isNull();
  }
}
