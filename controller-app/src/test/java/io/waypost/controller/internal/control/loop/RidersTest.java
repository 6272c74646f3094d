package io.waypost.controller.internal.control.loop;

import static org.assertj.core.api.Assertions.assertThat;

import io.waypost.controller.internal.control.maintenance.Maintenance;
import io.waypost.controller.internal.control.maintenance.MaintenanceStatus;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** LSPs whose labels hold another's binding SID. */
class RidersTest {
  private final Testbed bed = Testbed.of("A-B:10 B-C:10 C-Z:10 B-D:15 D-Z:15 B-E:30 E-Z:30");
  private final Maintenance drain =
      new Maintenance(List.of("C"), List.of(), List.of(), null, null, null);

  @BeforeEach
  void putARiderOnACarrierAndFillTheNextBestPath() {
    List.of("A", "B", "D", "E").forEach(bed::router);
    bed.put("carrier", "'source': 'B', 'color': 5, 'bindingSid': 15500, 'encoding': 'adjacency'");
    int toB = bed.topology().findLink("A-B").orElseThrow().adjacencySids().get(0).label();
    bed.put("rider", "'bandwidthBps': '6G', 'labels': [" + toB + ", 15500]");
    bed.put("local", "'source': 'D', 'bandwidthBps': '6G'");
  }

  @Test
  void aDrainTakesTheCarrierWhereItsRidersFit() {
    bed.set(Maintenance.KIND, "work", drain);

    assertThat(bed.router("B").route("carrier")).isEqualTo("B E Z");
    assertThat(bed.reserved())
        .containsEntry("E-Z", 6 * Testbed.G)
        .containsEntry("D-Z", 6 * Testbed.G);
    assertThat(bed.state("rider")).isEqualTo("up");
  }

  @Test
  void whereTheyFitNowhereItStaysUntilThereIsRoom() {
    bed.put("second", "'source': 'E', 'bandwidthBps': '6G'");
    bed.set(Maintenance.KIND, "work", drain);
    bed.passSeconds(5);

    assertThat(Stream.of("carrier", "rider", "local", "second").map(bed::state)).containsOnly("up");
    assertThat(bed.views().maintenance("work", drain).stuckLsps())
        .extracting(MaintenanceStatus.StuckLsp::reason)
        .contains("no other path has room for the 6G that use its binding SID");

    bed.delete("local");
    assertThat(bed.router("B").route("carrier")).isEqualTo("B D Z");
  }
}
