package io.waypost.controller.internal.control.tree;

import static io.waypost.controller.internal.control.loop.Testbed.G;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.waypost.controller.internal.control.event.Event;
import io.waypost.controller.internal.control.ledger.BandwidthPolicy;
import io.waypost.controller.internal.control.ledger.TreeLayout;
import io.waypost.controller.internal.control.loop.Testbed;
import io.waypost.controller.internal.control.maintenance.Maintenance;
import io.waypost.controller.internal.control.maintenance.MaintenanceStatus;
import io.waypost.controller.internal.control.timing.Timing;
import io.waypost.controller.internal.formats.config.Settings;
import io.waypost.controller.internal.formats.files.Json;
import io.waypost.controller.internal.formats.files.Value;
import io.waypost.engine.path.Reason;
import io.waypost.engine.path.TieBreak;
import io.waypost.engine.topology.AdjacencySid;
import io.waypost.engine.topology.LabelRange;
import io.waypost.engine.topology.Node;
import io.waypost.engine.topology.Topology;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;

class TreesTest {
  /** X and Y hang off B, and can be reached by C too; Z hangs off Y. */
  private static final String NET = "A-B:10 B-X:10 B-Y:10 A-C:15 C-X:15 C-Y:15 Y-Z:10";

  private final Testbed bed = new Testbed(withLocalBlocks(), Timing.of(Settings.defaults()));

  private static Topology withLocalBlocks() {
    Topology drawn = Testbed.drawn(NET);
    return Topology.of(
        drawn.nodes().stream()
            .map(node -> node.toBuilder().srlb(List.of(new LabelRange(15_000, 1000))).build())
            .toList(),
        drawn.links());
  }

  static void put(Testbed bed, String name, String fields) {
    Value body = Value.of(Json.parse(("{'root':'A'," + fields + "}").replace('\'', '"')));
    bed.intent.write(
        "test",
        batch ->
            batch.put(
                TreeIntent.KIND,
                name,
                TreeIntent.read(body, Map.of()).admitted(name, bed.topology(), batch)));
    bed.settle();
  }

  static void delete(Testbed bed, String name) {
    bed.intent.write(
        "test",
        batch -> {
          TreeIntent.delete(name, batch);
          return name;
        });
    bed.settle();
  }

  static TreeStatus status(Testbed bed, String name) {
    return bed.views().tree(bed.intent.get(TreeIntent.KIND, name).orElseThrow());
  }

  private TreeStatus tv() {
    return status(bed, "tv");
  }

  private Map<String, Integer> labels(String name) {
    return bed.intent.get(TreeLayout.KIND, name).orElseThrow().value().labels();
  }

  @Test
  void aSharedLinkIsBookedOnceAndDeletingFreesAll() {
    put(bed, "tv", "'leaves':['X','Y'],'bandwidthBps':'6G','setupPriority':3");

    assertThat(tv().state()).isEqualTo(TreeStatus.State.COMPUTED);
    assertThat(bed.reserved()).isEqualTo(Map.of("A-B", 6 * G, "B-X", 6 * G, "B-Y", 6 * G));
    assertThat(bed.views().usage("A-B").byHoldPriority().get(3)).isEqualTo(6 * G);
    assertThat(tv().segments().get(1).branches())
        .extracting(TreeStatus.Copy::labels)
        .containsExactly(List.of(15_999), List.of(15_999));

    delete(bed, "tv");
    assertThat(bed.reserved()).isEmpty();
    assertThat(bed.intent.count(TreeLayout.KIND)).isZero();
  }

  private void flap(String link) {
    for (int i = 0; i < 2; i++) {
      bed.fail(link);
      bed.restore(link);
    }
  }

  @Test
  void aDampedLinkIsTakenOnlyByALeafThatHasNoOtherPath() {
    flap("A-B");
    put(bed, "tv", "'leaves':['X','Z']");
    assertThat(tv().links()).containsExactlyInAnyOrder("A-C", "C-X", "C-Y", "Y-Z");

    flap("Y-Z");
    assertThat(tv().links()).contains("A-C", "C-X", "Y-Z").doesNotContain("B-X");
    assertThat(tv().state()).isEqualTo(TreeStatus.State.COMPUTED);
  }

  @Test
  void aBetterPriorityTakesTheRoomFirstWhetherItIsATreeOrATunnel() {
    bed.router("A");
    bed.fail("A-C");
    put(bed, "first", "'leaves':['X'],'bandwidthBps':'6G'");
    put(bed, "tv", "'leaves':['X'],'bandwidthBps':'6G','setupPriority':5");
    bed.put("gold", "'bandwidthBps':'6G','setupPriority':1");
    delete(bed, "first");

    assertThat(bed.state("gold")).isEqualTo("up");
    assertThat(tv().state()).isEqualTo(TreeStatus.State.NO_PATH);
  }

  @Test
  void aFailureMovesOnlyTheLeafBehindItAndNeitherNewLeavesNorARestartMoveItBack() {
    put(bed, "tv", "'leaves':['X','Y'],'bandwidthBps':'1G'");
    bed.fail("B-X");
    assertThat(tv().links()).containsExactlyInAnyOrder("A-B", "B-Y", "A-C", "C-X");
    assertThat(bed.causesOf(Event.Type.TREE_CHANGED))
        .last()
        .asString()
        .startsWith("link B-X is down");

    bed.restore("B-X");
    put(bed, "tv", "'leaves':['X','Z'],'bandwidthBps':'1G'");
    TreeStatus before = tv();
    assertThat(before.links()).containsExactlyInAnyOrder("A-B", "B-Y", "Y-Z", "A-C", "C-X");

    long revision = bed.intent.revision();
    bed.restart();
    assertThat(tv()).isEqualTo(before);
    assertThat(bed.reserved()).containsOnlyKeys(before.links());
    assertThat(bed.intent.revision()).isEqualTo(revision);
  }

  @Test
  void aLeafWaitsForRoomAndATunnelOfAnyPriorityGoesRoundTheTree() {
    put(bed, "hog", "'leaves':['Z'],'bandwidthBps':'8G'");
    put(bed, "tv", "'leaves':['X','Z'],'bandwidthBps':'6G'");
    assertThat(tv().state()).isEqualTo(TreeStatus.State.PARTIAL);
    assertThat(tv().unreached().get("Z").code()).isEqualTo(Reason.Code.BANDWIDTH);

    delete(bed, "hog");
    bed.passSeconds(2);
    assertThat(tv().links()).containsExactlyInAnyOrder("A-C", "C-X", "A-B", "B-Y", "Y-Z");

    bed.router("A");
    bed.put("gold", "'bandwidthBps':'6G','setupPriority':0");
    assertThat(bed.state("gold")).isEqualTo("no-path");
    assertThat(tv().state()).isEqualTo(TreeStatus.State.COMPUTED);
  }

  @Test
  void moreBandwidthThanFitsCostsNoLeaf() {
    put(bed, "tv", "'leaves':['X'],'bandwidthBps':'6G'");
    put(bed, "tv", "'leaves':['X'],'bandwidthBps':'60G'");

    assertThat(bed.reserved()).isEqualTo(Map.of("A-B", 6 * G, "B-X", 6 * G));
    assertThat(tv().reason()).startsWith("it keeps its earlier bandwidth");
  }

  @Test
  void aMaintenanceDrainsWhatCanMoveAndNamesWhatCannot() {
    put(bed, "tv", "'leaves':['X','Z']");
    var work = new Maintenance(List.of("B"), List.of("Y-Z"), List.of(), null, null, null);
    bed.set(Maintenance.KIND, "work", work);
    bed.passSeconds(1);

    assertThat(tv().links()).contains("A-C", "C-X", "Y-Z").doesNotContain("A-B");
    assertThat(bed.views().maintenance("work", work).stuckLsps())
        .extracting(MaintenanceStatus.StuckLsp::reason)
        .containsExactly("link Y-Z is under maintenance, and there is no path around it");
  }

  @Test
  void theLedgerKeepsTreesThroughItsResets() {
    put(bed, "tv", "'leaves':['X'],'bandwidthBps':'6G'");
    bed.set(
        BandwidthPolicy.KIND,
        BandwidthPolicy.NAME,
        new BandwidthPolicy(90, TieBreak.NONE, null, Map.of()));
    assertThat(bed.reserved()).isEqualTo(Map.of("A-B", 6 * G, "B-X", 6 * G));

    var links = new ArrayList<>(bed.topology().links());
    links.removeIf(link -> link.from().equals("C") || link.to().equals("C"));
    Collections.reverse(links);
    bed.setTopology(Topology.of(bed.topology().nodes(), links), false);
    assertThat(bed.reserved()).isEqualTo(Map.of("A-B", 6 * G, "B-X", 6 * G));
  }

  @Test
  void aStandbyMovesAndWritesNothingUntilItTakesOver() {
    put(bed, "tv", "'leaves':['X'],'bandwidthBps':'1G'");
    long revision = bed.intent.revision();
    bed.plane().setActive(false);
    bed.fail("B-X");
    assertThat(bed.reserved()).containsOnlyKeys("A-B", "B-X");
    assertThat(bed.intent.revision()).isEqualTo(revision);

    bed.plane().setActive(true);
    bed.settle();
    assertThat(bed.reserved()).containsOnlyKeys("A-C", "C-X");
    assertThat(labels("tv")).isEqualTo(Map.of("C", 15_999, "X", 15_999));
  }

  @Test
  void afterAnyHistoryTheBooksAndTheStoreAgreeWithWhatIsShown() {
    var random = new Random(8623);
    List<String> circuits = List.of("A-B", "B-X", "B-Y", "A-C", "C-X", "C-Y", "Y-Z");
    for (int step = 0; step < 400; step++) {
      String name = "t" + random.nextInt(4);
      String link = circuits.get(random.nextInt(circuits.size()));
      switch (random.nextInt(10)) {
        case 0 -> delete(bed, name);
        case 1 -> bed.fail(link);
        case 2, 3, 4 -> bed.restore(link);
        case 5 -> bed.restart();
        case 6 ->
            bed.set(
                Maintenance.KIND,
                "work",
                random.nextBoolean()
                    ? null
                    : new Maintenance(List.of(), List.of(link), List.of(), null, null, null));
        default ->
            put(
                bed,
                name,
                "'leaves':['%c','%c'],'bandwidthBps':'%dG','skipTransit':%b"
                    .formatted(
                        "BCXYZ".charAt(random.nextInt(5)),
                        "XYZ".charAt(random.nextInt(3)),
                        1 + random.nextInt(6),
                        random.nextBoolean()));
      }
      bed.passSeconds(1);

      var expected = new TreeMap<String, Long>();
      var labelsInUse = new ArrayList<String>();
      for (String each : bed.intent.all(TreeIntent.KIND).keySet()) {
        TreeStatus tree = status(bed, each);
        assertThat(tree.state()).isNotIn(TreeStatus.State.PENDING, TreeStatus.State.FAILED);
        assertThat(tree.links())
            .allMatch(id -> bed.topology().findLink(id).orElseThrow().up())
            .containsExactlyInAnyOrderElementsOf(
                bed.intent.get(TreeLayout.KIND, each).orElseThrow().value().links());
        tree.links().forEach(id -> expected.merge(id, tree.reservedBps(), Long::sum));
        labels(each).forEach((node, label) -> labelsInUse.add(node + label));
      }
      assertThat(bed.reserved())
          .isEqualTo(expected)
          .allSatisfy((id, bps) -> assertThat(bps).isLessThanOrEqualTo(10 * G));
      assertThat(labelsInUse).doesNotHaveDuplicates();
    }
  }

  @Test
  void aLeafWhoseOnlyWayBreaksABoundKeepsItsTraffic() {
    put(bed, "tv", "'leaves':['X','Z'],'bandwidthBps':'1G','bounds':{'igp':40}");
    List<String> links = tv().links();

    bed.change("Y-Z", link -> link.igpMetric(100));
    assertThat(tv().links()).containsExactlyInAnyOrderElementsOf(links);
    assertThat(tv().cost()).isEqualTo(130);
    assertThat(tv().reason()).startsWith("Z stays on its path");

    bed.change("Y-Z", link -> link.igpMetric(10));
    assertThat(tv().reason()).isNull();
  }

  @Test
  void anOverloadedRouterIsLeftOnlyByThoseWhoCan() {
    put(bed, "tv", "'leaves':['X','Z']");
    Node y = bed.topology().findNode("Y").orElseThrow();

    bed.setTopology(
        bed.topology().edit().put(y.toBuilder().overloaded(true).build()).build(), false);

    assertThat(tv().paths()).containsOnlyKeys("X", "Z");
    assertThat(tv().reason()).startsWith("Z stays on its path");
  }

  @Test
  void aStaleTopologyTakesNothingAway() {
    put(bed, "tv", "'leaves':['Z'],'bandwidthBps':'1G'");
    bed.setTopology(bed.changed("Y-Z", link -> link.up(false)), true);
    assertThat(bed.reserved()).containsKey("Y-Z");

    bed.setTopology(bed.topology(), false);
    assertThat(tv().state()).isEqualTo(TreeStatus.State.NO_PATH);
    assertThat(bed.reserved()).isEmpty();
  }

  @Test
  void labelsKeepClearOfOtherTreesBindingSidsAndNewAdjacencySids() {
    bed.put("bound", "'source':'B','color':7,'bindingSid':15999");
    put(bed, "tv", "'leaves':['X']");
    put(bed, "radio", "'leaves':['X']");
    assertThat(labels("tv")).isEqualTo(Map.of("B", 15_998, "X", 15_998));
    assertThat(labels("radio")).isEqualTo(Map.of("B", 15_997, "X", 15_997));
    assertThatThrownBy(() -> bed.put("late", "'source':'B','color':8,'bindingSid':15998"))
        .hasMessageContaining("tree tv");

    bed.change("B-Y", link -> link.adjacencySids(List.of(AdjacencySid.of(15_998))));
    assertThat(labels("tv")).isEqualTo(Map.of("B", 15_996, "X", 15_998));
  }

  @Test
  void withoutALocalBlockItSaysSoAndTakesAGivenLabel() {
    Testbed bare = Testbed.of(NET);
    put(bare, "tv", "'leaves':['X']");
    assertThat(status(bare, "tv").reason()).startsWith("B advertises no local block");

    put(bare, "tv", "'leaves':['X'],'label':25001");
    assertThat(status(bare, "tv").segments())
        .extracting(TreeStatus.NodeSegment::label)
        .containsExactly(null, 25_001, 25_001);
  }

  @Test
  void badRequestsNameTheirField() {
    put(bed, "tv", "'leaves':['X']");
    Map.of(
            "'leaves':[]", "leaves",
            "'leaves':['A']", "is the root",
            "'leaves':['Q']", "unknown node",
            "'leaves':['X'],'treeId':8193", "for tree tv",
            "'leaves':['X'],'type':'srv6'", "type",
            "'leaves':['X'],'type':'rsvp-te','backups':true", "backups")
        .forEach(
            (body, words) ->
                assertThatThrownBy(() -> put(bed, "bad", body)).hasMessageContaining(words));
  }

  @Test
  void aTreeFollowsNewNamesAndSaysWhenAnExclusionNamesNothing() {
    put(bed, "tv", "'leaves': ['X', 'Y'], 'exclude': {'nodes': ['B']}");
    for (String node : List.of("A", "X", "B")) {
      Topology before = bed.topology();
      bed.setTopology(bed.renamed(node, "new", true), false);
      assertThat(tv().state()).isEqualTo(TreeStatus.State.COMPUTED);
      assertThat(tv().links()).containsExactlyInAnyOrder("A-C", "C-X", "C-Y");
      assertThat(tv().reason()).isNull();
      bed.setTopology(before, false);
    }

    bed.setTopology(bed.renamed("B", "new", false), false);
    assertThat(tv().reason()).isEqualTo("exclude.nodes: there is no node 'B'");
  }
}
