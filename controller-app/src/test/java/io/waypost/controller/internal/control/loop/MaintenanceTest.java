package io.waypost.controller.internal.control.loop;

import static io.waypost.controller.internal.control.loop.Testbed.THREE_WAYS;
import static org.assertj.core.api.Assertions.assertThat;

import io.waypost.controller.internal.control.maintenance.Maintenance;
import io.waypost.controller.internal.control.maintenance.MaintenanceStatus;
import io.waypost.engine.path.PathType;
import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class MaintenanceTest {
  private static final Maintenance NODE_B =
      new Maintenance(List.of("B"), List.of(), List.of(), null, null, null);

  private final Testbed bed = Testbed.of(THREE_WAYS);
  private final FakeRouter a = bed.router("A");

  private MaintenanceStatus status() {
    bed.passSeconds(1);
    return bed.views()
        .maintenance("m", bed.intent.get(Maintenance.KIND, "m").orElseThrow().value());
  }

  @Test
  void drainMovesWhatCanMoveListsTheRestAndBringsItBack() {
    bed.put("free", "");
    bed.put("tight", "'type': 'rsvp-te', 'bounds': {'igp': 20}");
    bed.put("pinned", "'pinned': true");
    bed.put("ends", "'destination': 'B'");
    a.configure("own", "Z", PathType.RSVP_TE, 0).along("A-B", "B-Z").undelegated().report();

    bed.set(Maintenance.KIND, "m", NODE_B);

    assertThat(Stream.of("free", "tight", "pinned", "ends").map(a::route))
        .containsExactly("A C Z", "A B Z", "A B Z", "A B");
    assertThat(bed.state("tight")).isEqualTo("up");
    assertThat(status().state()).isEqualTo(MaintenanceStatus.State.BLOCKED);
    assertThat(status().stuckLsps())
        .extracting(MaintenanceStatus.StuckLsp::name)
        .containsExactly("tight", "pinned", "own");

    bed.set(Maintenance.KIND, "m", null);
    bed.passSeconds(1);
    assertThat(a.route("free")).isEqualTo("A B Z");
    assertThat(bed.status("tight").flag()).isNull();
  }

  @Test
  void newTunnelsKeepOffAndWaitForTheEnd() {
    bed.set(Maintenance.KIND, "m", NODE_B);

    bed.put("tight", "'bounds': {'igp': 20}");
    assertThat(bed.state("tight")).isEqualTo("no-path");
    assertThat(status().state()).isEqualTo(MaintenanceStatus.State.DRAINED);

    bed.set(Maintenance.KIND, "m", null);
    assertThat(bed.state("tight")).isEqualTo("up");
  }

  @Test
  void windowOpensAndClosesByTheClockAndCoversAnSrlg() {
    bed.change("B-Z", link -> link.srlgs(List.of(5L)));
    bed.change("C-Z", link -> link.srlgs(List.of(5L)));
    bed.put("free", "");
    Instant now = bed.clock.instant();

    bed.set(
        Maintenance.KIND,
        "m",
        new Maintenance(
            List.of(), List.of(), List.of(5L), now.plusSeconds(60), now.plusSeconds(120), null));
    assertThat(status().state()).isEqualTo(MaintenanceStatus.State.SCHEDULED);
    assertThat(a.route("free")).isEqualTo("A B Z");

    bed.passSeconds(60);
    assertThat(a.route("free")).isEqualTo("A D E Z");
    bed.passSeconds(60);
    assertThat(a.route("free")).isEqualTo("A B Z");
    assertThat(status().state()).isEqualTo(MaintenanceStatus.State.ENDED);
  }

  @Test
  void drainIsPacedAndGoesOnAfterARestartAsDoesTheWayBack() {
    IntStream.range(0, 300).forEach(i -> bed.write("t" + i, ""));
    bed.settle();

    bed.set(
        Maintenance.KIND,
        "m",
        new Maintenance(List.of(), List.of("Z-B"), List.of(), null, null, null));
    assertThat(a.lsps()).filteredOn(lsp -> lsp.route().equals("A C Z")).hasSizeBetween(1, 200);

    bed.restart();
    a.connect();
    assertThat(status().state()).isEqualTo(MaintenanceStatus.State.DRAINED);
    assertThat(a.lsps()).allMatch(lsp -> lsp.updates() == 1);

    bed.restart();
    bed.set(Maintenance.KIND, "m", null);
    a.connect();
    bed.passSeconds(29);
    assertThat(a.lsps()).allMatch(lsp -> lsp.updates() == 1);
    bed.passSeconds(4);
    assertThat(a.lsps()).allMatch(lsp -> lsp.route().equals("A B Z"));
  }
}
