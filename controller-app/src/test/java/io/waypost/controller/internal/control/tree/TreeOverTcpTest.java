package io.waypost.controller.internal.control.tree;

import static io.waypost.controller.internal.testing.TestController.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import io.waypost.controller.internal.testing.TestController;
import io.waypost.lab.internal.Lab;
import io.waypost.lab.internal.Router;
import java.util.List;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class TreeOverTcpTest {
  private static void put(TestController pce, String leaves) {
    JsonNode tree =
        pce.put(
                "/trees/tv?wait=30s",
                "{'root': 'A', 'type': 'rsvp-te', 'bandwidthBps': '1G', 'leaves': " + leaves + "}")
            .ok();
    assertThat(tree.get("state").asString()).as("%s", tree).isEqualTo("up");
  }

  private static List<String> booked(TestController pce) {
    return pce.items("/links").stream()
        .filter(link -> link.get("reservedBps").asLong() > 0)
        .map(
            l ->
                l.get("from").asString()
                    + l.get("to").asString()
                    + l.get("reservedBps").asLong() / 1_000_000_000)
        .toList();
  }

  @Test
  void aTreeIsCreatedChangedRepairedAdoptedAndRemoved() {
    try (var pce = TestController.start("--pcep-sync-pause", "0");
        Lab lab = Lab.of("A-B:10 B-X:10 B-Y:10 A-C:15 C-X:15 Y-Z:10")) {
      Router root = lab.router("A");
      lab.connect(pce.pcep().getPort(), pce.bgp().getPort());
      eventually(() -> assertThat(pce.status().get("links").asInt()).isEqualTo(12));
      eventually(() -> assertThat(root.sessionCount()).isOne());

      put(pce, "['X', 'Y']");
      assertThat(root.tree("tv")).containsExactly("A B X", "A B Y");
      put(pce, "['X', 'Z']");
      assertThat(root.tree("tv")).containsExactly("A B X", "A B Y Z");
      assertThat(booked(pce)).containsExactlyInAnyOrder("AB1", "BX1", "BY1", "YZ1");

      lab.failLink("B-X");
      eventually(() -> assertThat(root.tree("tv")).containsExactly("A B Y Z", "A C X"));
      lab.restoreLink("B-X");

      pce.restart();
      eventually(
          () -> assertThat(pce.get("/trees/tv").ok().get("state").asString()).isEqualTo("up"));
      assertThat(root.tree("tv")).containsExactly("A B Y Z", "A C X");
      assertThat(booked(pce)).containsExactlyInAnyOrder("AB1", "BY1", "YZ1", "AC1", "CX1");
      assertThat(pce.items("/reported-trees")).hasSize(1);

      assertThat(pce.delete("/trees/tv").status()).isEqualTo(204);
      eventually(() -> assertThat(root.tree("tv")).isEmpty());
      eventually(() -> assertThat(booked(pce)).isEmpty());
      assertThat(root.faults()).isEmpty();
    }
  }
}
