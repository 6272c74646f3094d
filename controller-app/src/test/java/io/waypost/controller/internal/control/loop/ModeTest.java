package io.waypost.controller.internal.control.loop;

import static org.assertj.core.api.Assertions.assertThat;

import io.waypost.controller.internal.control.maintenance.Maintenance;
import io.waypost.controller.internal.control.maintenance.MaintenanceStatus;
import io.waypost.controller.internal.control.mode.Mode;
import io.waypost.controller.internal.control.mode.ModeChoice;
import io.waypost.controller.internal.control.mode.Modes;
import io.waypost.engine.path.PathType;
import io.waypost.engine.topology.LabelRange;
import io.waypost.engine.topology.Topology;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ModeTest {
  private final Testbed bed = Testbed.of(Testbed.THREE_WAYS);
  private final FakeRouter a = bed.router("A");

  private List<String> withheld() {
    return bed.simulate(simulator -> simulator.withheld(Duration.ofMinutes(5))).stream()
        .map(
            each ->
                each.action()
                    + " "
                    + each.name()
                    + (each.after() == null ? "" : " " + each.after().linkIds())
                    + ": "
                    + each.reason())
        .toList();
  }

  private void drain(String node) {
    bed.set(
        Maintenance.KIND,
        "work",
        new Maintenance(List.of(node), List.of(), List.of(), null, null, null));
  }

  @Test
  void observingSendsNothingAndListsWhatASwitchToActiveThenDoes() {
    bed.put("gold", "'bandwidthBps': '6G', 'encoding': 'adjacency'");
    bed.put("old", "'destination': 'D'");
    bed.setMode(Mode.OBSERVE);
    bed.fail("B-Z");
    bed.put("new", "'bandwidthBps': '6G'");
    bed.delete("old");
    bed.passSeconds(300);

    assertThat(a.received).hasSize(2);
    assertThat(bed.view(a.lsp("gold")).flag()).endsWith("the controller is in observe mode");
    assertThat(Stream.of("new", "old").map(name -> bed.status(name).reason().code()))
        .containsOnly("mode");
    assertThat(withheld())
        .containsExactly(
            "UPDATE gold [A-C, C-Z]: B-Z is down",
            "CREATE new [A-D, D-E, E-Z]: tunnel new asks for it",
            "REMOVE old: tunnel old no longer asks for it");

    bed.setMode(Mode.ACTIVE);
    assertThat(Stream.of("gold", "new", "old").map(a::route))
        .containsExactly("A C Z", "A D E Z", "none");
  }

  @Test
  void observingListsWhatWouldBecomeOfAnotherPcesLsp() {
    bed.setMode(Mode.OBSERVE);
    a.configure("theirs", "Z", PathType.SR_MPLS, 0).along("A-B", "B-Z").undelegated().report();
    assertThat(withheld()).isEmpty();
    bed.fail("B-Z");

    assertThat(withheld()).singleElement().asString().startsWith("UPDATE theirs [A-C, C-Z]");
  }

  @Test
  void observingKeepsOurOwnOrphansAliveAndLeavesAnotherPcesOfTheSameName() {
    bed.put("ours", "");
    bed.setMode(Mode.OBSERVE);
    bed.put("ours", "'description': 'edited'");
    bed.put("theirs", "");
    FakeRouter.Held theirs =
        a.configure("theirs", "Z", PathType.SR_MPLS, 0).along("A-B", "B-Z").undelegated();
    theirs.created = true;
    a.lsp("ours").undelegated();
    bed.restart();
    a.connect();

    assertThat(a.lsp("ours").isDelegated()).isTrue();
    assertThat(theirs.isDelegated()).isFalse();
    assertThat(bed.listener().takesDelegation(a.address, "ours")).isTrue();
    assertThat(bed.listener().takesDelegation(a.address, "theirs")).isFalse();
    assertThat(bed.listener().takesAnyDelegation(a.address)).isTrue();
    assertThat(bed.listener().takesAnyDelegation(bed.addressOf("B"))).isFalse();
  }

  @Test
  void repairOnlyReroutesWhatIsBrokenAndMakesNoOtherMove() {
    bed.put("gold", "'encoding': 'adjacency'");
    bed.setMode(Mode.REPAIR_ONLY);
    bed.put("new", "");
    bed.fail("B-Z");
    assertThat(a.route("gold")).isEqualTo("A C Z");

    bed.restore("B-Z");
    drain("C");
    bed.passSeconds(300);
    assertThat(List.of(a.route("gold"), a.route("new"))).containsExactly("A C Z", "none");
    assertThat(
            bed.views()
                .maintenance("work", bed.intent.value(Maintenance.KIND, "work").orElseThrow())
                .stuckLsps())
        .singleElement()
        .extracting(MaintenanceStatus.StuckLsp::reason)
        .isEqualTo("the controller is in repair-only mode");

    a.reboot();
    assertThat(List.of(a.route("gold"), a.route("new"))).containsExactly("A B Z", "none");
  }

  @Test
  void repairOnlyFlagsWhatTheIgpPutsOnAFullLink() {
    bed.put("first", "'bandwidthBps': '8G'");
    bed.put("second", "'bandwidthBps': '8G'");
    bed.setMode(Mode.REPAIR_ONLY);
    bed.fail("B-Z");
    bed.passSeconds(2);

    assertThat(bed.status("first").flag())
        .endsWith("the controller is in repair-only mode")
        .contains("oversubscribed");
  }

  @Test
  void repairOnlyStitchesABrokenTunnelAnew() {
    var line = Testbed.of("A-B:10 B-C:10 C-D:10 D-Z:10 C-E:15 E-Z:15");
    Topology drawn = line.topology();
    line.setTopology(
        drawn.updatedTo(
            drawn.nodes().stream()
                .map(node -> node.toBuilder().srlb(List.of(new LabelRange(900_000, 100))).build())
                .toList(),
            drawn.links()),
        false);
    List.of("A", "B", "C").forEach(line::router);
    line.put("deep", "'stitch': true, 'encoding': 'adjacency', 'bounds': {'sids': 2}");
    line.setMode(Mode.REPAIR_ONLY);
    line.fail("D-Z");
    line.passSeconds(10);

    assertThat(line.router("A").route("deep")).isEqualTo("A B C E Z");
  }

  @Test
  void repairOnlyPreemptsNobody() {
    bed.put(
        "gold",
        "'bandwidthBps': '8G', 'setupPriority': 1, 'encoding': 'adjacency', 'exclude': {'nodes': ['D']}");
    bed.put("tin", "'bandwidthBps': '8G'");
    bed.setMode(Mode.REPAIR_ONLY);
    bed.fail("B-Z");
    bed.passSeconds(60);
    assertThat(List.of(a.route("gold"), a.route("tin"))).containsExactly("", "A C Z");

    bed.setMode(Mode.ACTIVE);
    assertThat(List.of(a.route("gold"), a.route("tin"))).containsExactly("A C Z", "A D E Z");
  }

  @Test
  void theModeGivenAtStartIsStoredOnceAndARestoreWithoutOneChangesNothing() {
    var modes = new Modes(bed.intent, Mode.OBSERVE);
    assertThat(modes.current()).isEqualTo(Mode.OBSERVE);
    modes.storeIfDue();
    assertThat(new Modes(bed.intent, null).current()).isEqualTo(Mode.OBSERVE);

    bed.setMode(Mode.REPAIR_ONLY);
    modes.storeIfDue();
    assertThat(modes.current()).isEqualTo(Mode.REPAIR_ONLY);

    bed.set(ModeChoice.KIND, ModeChoice.NAME, null);
    modes.storeIfDue();
    assertThat(new Modes(bed.intent, null).current()).isEqualTo(Mode.REPAIR_ONLY);
  }
}
