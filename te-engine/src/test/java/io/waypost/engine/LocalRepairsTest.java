package io.waypost.engine;

import static io.waypost.engine.Drawn.between;
import static io.waypost.engine.Drawn.forwarded;
import static org.assertj.core.api.Assertions.assertThat;

import io.waypost.engine.path.Bounds;
import io.waypost.engine.repair.Repair;
import io.waypost.engine.repair.RepairPolicy;
import io.waypost.engine.topology.Topology;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The numbered examples are those published for Nokia SR OS, on {@link SixRouters}. */
class LocalRepairsTest {
  private static final RepairPolicy SRLG_AWARE = RepairPolicy.builder().srlgAware(true).build();

  private final Drawn lab = SixRouters.withRouterLabels();

  private static Repair repair(Drawn net, String link, String destination, RepairPolicy policy) {
    Topology topology = net.topology();
    return LocalRepairs.ofDestination(
        topology, topology.linkIndex(link), topology.nodeIndex(destination), policy);
  }

  private static String brief(Repair repair) {
    return repair instanceof Repair.Backup backup
        ? backup.method() + " " + backup.nextHop() + " " + backup.labels()
        : repair instanceof Repair.None none ? none.reason().message() : repair.toString();
  }

  private Drawn withLongLinks() {
    return lab.circuit("R2-R5", link -> link.igpMetric(301))
        .circuit("R5-R6", link -> link.igpMetric(300));
  }

  @Test
  void example25GoesFromAPNodeToAQNode() {
    var repair = (Repair.Backup) repair(withLongLinks(), "R1-R2", "R3", RepairPolicy.DEFAULT);

    assertThat(brief(repair)).isEqualTo("TI_LFA R4 [14005, 524282, 14003]");
    assertThat(repair.links()).containsExactly("R1-R4", "R4-R5", "R5-R6", "R6-R3");
    assertThat(
            brief(
                LocalRepairs.ofAdjacency(
                    lab.topology(), lab.topology().linkIndex("R1-R2"), RepairPolicy.DEFAULT)))
        .isEqualTo("TI_LFA R4 [14005, 524284, 14002]");
  }

  @Test
  void example25HasNoRepairWithOneLabel() {
    assertThat(
            brief(
                repair(
                    withLongLinks(), "R1-R2", "R3", RepairPolicy.builder().maxLabels(1).build())))
        .isEqualTo("the repair needs 2 labels, and 1 may be added");
  }

  @Test
  void example26BreaksATieByTheLowestNextHop() {
    assertThat(brief(repair(lab, "R2-R5", "R5", RepairPolicy.DEFAULT)))
        .isEqualTo("TI_LFA R1 [14004, 14005]");
  }

  @Test
  void example27FiltersBySrlgAfterTheShortestPaths() {
    lab.circuit("R1-R2 R2-R5", link -> link.srlgs(List.of(1L)));
    assertThat(((Repair.Backup) repair(lab, "R2-R5", "R5", RepairPolicy.DEFAULT)).sharedSrlgs())
        .containsExactly(1L);
    assertThat(brief(repair(lab, "R2-R5", "R5", SRLG_AWARE))).isEqualTo("TI_LFA R3 [14006, 14005]");

    lab.circuit("R3-R6", link -> link.igpMetric(301));
    assertThat(brief(repair(lab, "R2-R5", "R5", SRLG_AWARE)))
        .isEqualTo("the next hop after the failure shares an SRLG with the link");
  }

  @Test
  void aPlainAndThenARemoteAlternateStandInForTiLfa() {
    lab.circuit("R1-R2 R2-R5", link -> link.srlgs(List.of(1L)))
        .circuit("R2-R3", link -> link.igpMetric(101));
    assertThat(brief(repair(lab, "R2-R5", "R5", SRLG_AWARE))).isEqualTo("LFA R3 [14005]");

    lab.circuit("R2-R3", link -> link.igpMetric(100)).circuit("R3-R6", link -> link.igpMetric(101));
    assertThat(brief(repair(lab, "R2-R5", "R5", SRLG_AWARE)))
        .isEqualTo("REMOTE_LFA R3 [14006, 14005]");
  }

  @Test
  void nodeProtectionAvoidsTheNeighbourWhereItCan() {
    Drawn net = new Drawn("S-E:10 E-D:10 S-A:10 A-E:10 A-B:30 B-D:10 E-F:10");
    RepairPolicy node = RepairPolicy.builder().nodeProtection(true).build();

    assertThat(((Repair.Backup) repair(net, "S-E", "D", RepairPolicy.DEFAULT)).links())
        .containsExactly("S-A", "A-E", "E-D");
    assertThat(((Repair.Backup) repair(net, "S-E", "D", node)).links())
        .containsExactly("S-A", "A-B", "B-D");
    assertThat(((Repair.Backup) repair(net, "S-E", "F", node)).protectsNode()).isFalse();
  }

  @Test
  void equalCostNeedsNoBackupAndABridgeHasNone() {
    assertThat(repair(lab, "R1-R2", "R5", RepairPolicy.DEFAULT))
        .isEqualTo(new Repair.Ecmp("R1-R2", "R5", List.of("R1-R4"), true));
    assertThat(brief(repair(lab.down("R1-R4"), "R1-R2", "R3", RepairPolicy.DEFAULT)))
        .isEqualTo("R1 has no other path to R3");
  }

  @Test
  void anAdjacencyTriesAParallelLinkFirst() {
    Topology topology = new Drawn("A-B:10 A-B:50 A-C:10 C-B:10").topology();

    assertThat(
            ((Repair.Backup) LocalRepairs.ofAdjacency(topology, 0, RepairPolicy.DEFAULT)).links())
        .containsExactly("A-B'");
  }

  @Test
  void aPathIsRepairedForTheSegmentOnTopAtEachLink() {
    lab.link("R3-R6", link -> link.adjSid(99));

    List<Repair> repairs =
        LocalRepairs.ofPath(
            lab.topology(), forwarded(lab.trace("R1", 524286, 14003, 99)), RepairPolicy.DEFAULT);

    assertThat(repairs)
        .map(LocalRepairsTest::brief)
        .containsExactly(
            "TI_LFA R4 [14005, 14002]",
            "TI_LFA R5 [14006, 14003]",
            "adjacency SID 99 is not a protected one");
    assertThat(repairs).map(Repair::destination).containsExactly(null, "R3", null);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6})
  void whereAWayRoundExistsTheRepairCostsWhatTheConvergedPathDoes(int seed) {
    Topology topology = new Tangle(seed, 10, 3, false).topology;
    RepairPolicy policy = RepairPolicy.builder().maxLabels(RepairPolicy.MAX_LABELS).build();
    for (int link = 0; link < topology.linkCount(); link++) {
      Topology failed =
          topology.edit().setUp(link, false).setUp(topology.reverse(link), false).build();
      for (int destination : LocalRepairs.destinationsOver(topology, link, policy)) {
        long converged =
            new Exhaustive(
                    failed,
                    between(topology.link(link).from(), topology.node(destination).name())
                        .bounds(Bounds.builder().sids(1).build())
                        .build())
                .best();

        Repair repair = LocalRepairs.ofDestination(topology, link, destination, policy);

        if (!(repair instanceof Repair.Ecmp)) {
          assertThat(((Repair.Backup) repair).igp()).as("%s", repair).isEqualTo(converged);
          assertThat(((Repair.Backup) repair).links()).doesNotContain(repair.link());
        }
      }
    }
  }
}
