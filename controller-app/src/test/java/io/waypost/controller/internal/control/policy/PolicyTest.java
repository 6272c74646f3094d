package io.waypost.controller.internal.control.policy;

import static io.waypost.controller.internal.control.loop.Testbed.G;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.waypost.controller.internal.control.loop.FakeRouter;
import io.waypost.controller.internal.control.loop.Testbed;
import io.waypost.controller.internal.control.router.PolicyAttributes;
import io.waypost.controller.internal.control.tunnel.Tunnel;
import io.waypost.controller.internal.formats.files.Json;
import io.waypost.controller.internal.formats.files.Value;
import io.waypost.engine.path.Segment;
import io.waypost.engine.topology.AddressFamily;
import io.waypost.engine.topology.LabelRange;
import io.waypost.engine.topology.Node;
import io.waypost.engine.topology.Topology;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Explicit lists, candidate paths, binding SIDs and stitching, on Nokia's six-router lab. */
class PolicyTest {
  private static final String LAB =
      "R1-R2:100 R2-R3:100 R1-R4:100 R2-R5:100 R3-R6:100 R4-R5:100 R5-R6:100";
  private static final String ENDS = "'source': 'R1', 'destination': 'R3'";

  private final Testbed bed = Testbed.of(LAB);
  private final FakeRouter r1 = bed.router("R1");

  @BeforeEach
  void giveEachRouterABlockForBindings() {
    Topology drawn = bed.topology();
    bed.setTopology(
        drawn.updatedTo(
            drawn.nodes().stream()
                .map(node -> node.toBuilder().srlb(List.of(new LabelRange(900_000, 3))).build())
                .toList(),
            drawn.links()),
        false);
  }

  private List<Integer> adjacencies(String... links) {
    return Stream.of(links)
        .map(id -> bed.topology().findLink(id).orElseThrow().adjacencySids().get(0).label())
        .toList();
  }

  private int nodeSid(String name) {
    Node node = bed.topology().findNode(name).orElseThrow();
    return node.labelOf(node.sidIndex());
  }

  private Integer bindingSidOf(String tunnel) {
    return bed.intent.get(Tunnel.KIND, tunnel).orElseThrow().value().policy().bindingSid();
  }

  private void policy(String name, String fields) {
    PolicyForm.Read read =
        PolicyForm.read(
            name, Value.of(Json.parse(("{" + fields + "}").replace('\'', '"'))), Map.of());
    bed.intent.write(
        "test",
        batch -> {
          Policies.write(name, read.tunnels(), bed.topology(), batch, bed.views().lsps());
          return batch.put(Policy.KIND, name, read.policy());
        });
    bed.settle();
  }

  @Test
  void example17IsSentAsGivenBookedAndTakenDownWhileItIsInvalid() {
    List<Integer> labels = adjacencies("R4-R1", "R1-R2", "R2-R3", "R3-R6");
    FakeRouter r4 = bed.router("R4");

    policy(
        "p",
        "'source': 'R4', 'destination': 'R6', 'color': 200, 'bindingSid': 20001, 'candidates': [{'bandwidthBps': '1G', 'labels': "
            + labels
            + "}]");
    assertThat(r4.route("p@100")).isEqualTo("R4 R1 R2 R3 R6");
    assertThat(r4.lsp("p@100").policy()).isEqualTo(new PolicyAttributes(200L, 100L, 20001));
    assertThat(bed.reserved()).hasSize(4);

    bed.fail("R2-R3");
    assertThat(r4.route("p@100")).isEmpty();
    assertThat(bed.status("p@100").reason().message()).contains("R2-R3");
    bed.restore("R2-R3");
    assertThat(r4.lsp("p@100").path().labels()).isEqualTo(labels);
  }

  @Test
  void explicitListThatEndsElsewhereOrIsTooDeepIsNotSent() {
    bed.put("astray", ENDS + ", 'labels': [" + nodeSid("R6") + "]");
    bed.put("deep", ENDS + ", 'bounds': {'sids': 1}, 'labels': " + adjacencies("R1-R2", "R2-R3"));

    assertThat(Stream.of("astray", "deep").map(name -> bed.status(name).reason().code()))
        .containsExactly("route", "sid-limit");
    assertThat(r1.received).isEmpty();
  }

  @Test
  void aChosenBindingSidThatIsWrittenBackChangesNothing() {
    bed.put("x", ENDS + ", 'bindingSid': 'auto'");
    Tunnel chosen = bed.intent.value(Tunnel.KIND, "x").orElseThrow();
    bed.put("x", ENDS + ", 'bindingSid': " + bindingSidOf("x"));
    assertThat(bed.intent.value(Tunnel.KIND, "x")).contains(chosen);
  }

  @Test
  void changedListIsSent() {
    bed.put("x", ENDS + ", 'labels': [" + nodeSid("R3") + "]");

    bed.put("x", ENDS + ", 'labels': " + adjacencies("R1-R2", "R2-R3"));

    assertThat(r1.lsp("x").path().labels()).isEqualTo(adjacencies("R1-R2", "R2-R3"));
    assertThat(bed.state("x")).isEqualTo("up");
  }

  @Test
  void example18BindingSidIsFollowedIntoItsPolicy() {
    bed.router("R2");
    bed.put(
        "outer",
        ENDS + ", 'bandwidthBps': '1G', 'labels': [" + adjacencies("R1-R2").get(0) + ", 23001]");
    assertThat(bed.state("outer")).isEqualTo("no-path");

    bed.put(
        "inner",
        "'source': 'R2', 'destination': 'R3', 'bindingSid': 23001, 'labels': "
            + adjacencies("R2-R5", "R5-R6", "R6-R3"));
    assertThat(bed.status("outer").lsps().get(0).path().labels())
        .containsExactly(adjacencies("R1-R2").get(0), 23001);
    assertThat(bed.reserved()).containsOnlyKeys("R1-R2", "R2-R5", "R5-R6", "R6-R3");

    bed.put("inner", "'source': 'R2', 'destination': 'R3', 'bindingSid': 23001");
    assertThat(bed.reserved()).containsOnlyKeys("R1-R2", "R2-R3");
    assertThat(r1.lsp("outer").updates()).isZero();
  }

  @Test
  void candidatesShareOneChosenBindingSidAndTheirBandwidth() {
    String key = ENDS + ", 'color': 7, 'bindingSid': 'auto', 'candidates': ";
    String best = "{'preference': 300, 'bandwidthBps': '8G'}";
    policy(
        "p",
        key
            + "["
            + best
            + ", {'preference': 200, 'bandwidthBps': '8G', 'via': ['R2', 'R5'], 'encoding': 'adjacency'}]");
    bed.put("other", ENDS + ", 'color': 8, 'bindingSid': 'auto'");

    assertThat(bed.status("p@200").reason()).isNull();
    assertThat(List.of(r1.route("p@300"), r1.route("p@200")))
        .containsExactly("R1 R2 R3", "R1 R2 R5 R6 R3");
    assertThat(bed.reserved()).containsEntry("R1-R2", 8 * G);
    assertThat(Stream.of("p@300", "p@200", "other").map(this::bindingSidOf))
        .containsExactly(900_002, 900_002, 900_001);

    bed.restart();
    r1.connect();
    policy("p", key + "[" + best + "]");
    assertThat(r1.route("p@200")).isEqualTo("none");
    assertThat(bindingSidOf("p@300")).isEqualTo(900_002);
    assertThat(r1.lsp("p@300").updates()).isZero();
  }

  private List<Integer> announcedSizes() {
    var sizes = new ArrayList<Integer>();
    bed.context().advertiser().setHeard(Set.of(AddressFamily.IPV4));
    bed.context().advertiser().connect((candidate, lists) -> sizes.add(lists.size()));
    return sizes;
  }

  @Test
  void aTurnOfTheLoopAmidACommitAnnouncesNoHalfOfACandidate() {
    List<Integer> announced = announcedSizes();
    bed.intent.subscribe(Tunnel.KIND, change -> bed.loop().turn());
    policy(
        "p",
        ENDS
            + ", 'color': 7, 'delivery': 'bgp', 'candidates': [{'segmentLists': [{}, {'via': ['R4']}]}]");
    bed.writePolicy("p", null);
    bed.settle();

    assertThat(announced).containsOnly(2, 0);
  }

  @Test
  void aCandidateThatAPeerCouldNotBeSentHasFailedUntilItChanges() {
    var told = new ArrayList<Advertisement.Candidate>();
    bed.context().advertiser().setHeard(Set.of(AddressFamily.IPV4));
    bed.context().advertiser().connect((candidate, lists) -> told.add(candidate));
    policy("p", ENDS + ", 'color': 7, 'delivery': 'bgp', 'candidates': [{}]");

    bed.context().advertiser().undelivered(told.get(0), "it is too large");
    bed.passSeconds(100);
    assertThat(bed.status("p@100").reason().message()).isEqualTo("it is too large");
    assertThat(bed.state("p@100")).isEqualTo("failed");
    assertThat(told).hasSize(1);

    policy("p", ENDS + ", 'color': 7, 'delivery': 'bgp', 'candidates': [{'via': ['R4']}]");
    assertThat(bed.state("p@100")).isEqualTo("advertised");
  }

  @Test
  void theListsOfACandidateAreReservedAnnouncedAndWithdrawnWhole() {
    List<Integer> announced = announcedSizes();
    policy(
        "p",
        ENDS
            + ", 'color': 7, 'delivery': 'bgp', 'candidates': [{'bandwidthBps': '8G', 'segmentLists': [{'labels': "
            + adjacencies("R1-R2", "R2-R3")
            + "}, {'via': ['R4'], 'encoding': 'adjacency'}]}]");
    assertThat(bed.reserved()).containsEntry("R1-R2", 4 * G).containsEntry("R1-R4", 4 * G);

    bed.fail("R1-R2");
    bed.passSeconds(20);
    assertThat(bed.reserved()).isEmpty();
    assertThat(bed.status("p@100.2").reason().message()).contains("R1-R2");

    bed.restore("R1-R2");
    assertThat(bed.reserved()).containsEntry("R1-R2", 4 * G).containsEntry("R1-R4", 4 * G);
    assertThat(announced).startsWith(2, 0).endsWith(0, 2).doesNotContain(1);
  }

  @Test
  void moreListsThanAGroupMayHaveShareTheRoomOfALinkOrGetNone() {
    announcedSizes();
    String lists = ", 'segmentLists': [" + String.join(", ", Collections.nCopies(10, "{}")) + "]}]";
    policy(
        "p",
        ENDS + ", 'color': 7, 'delivery': 'bgp', 'candidates': [{'bandwidthBps': '30G'" + lists);
    assertThat(bed.reserved()).isEmpty();

    policy(
        "p",
        ENDS + ", 'color': 7, 'delivery': 'bgp', 'candidates': [{'bandwidthBps': '20G'" + lists);
    assertThat(bed.reserved()).containsEntry("R1-R2", 10 * G).containsEntry("R1-R4", 10 * G);
  }

  @Test
  void theStandbyOfATunnelWithTheLongestNameIsStored() {
    announcedSizes();
    String name = "x".repeat(255);
    bed.put(name, ENDS + ", 'color': 7, 'delivery': 'bgp', 'protection': true");

    assertThat(bed.intent.all(Advertisement.KIND)).containsOnlyKeys(name, name + "::standby");
  }

  @Test
  void clashesAreRefused() {
    policy("p", ENDS + ", 'color': 7, 'bindingSid': 20001, 'candidates': [{}]");

    assertThatThrownBy(() -> policy("q", ENDS + ", 'color': 7, 'candidates': [{}]"))
        .hasMessageContaining("policy p has the same");
    assertThatThrownBy(() -> bed.put("t", ENDS + ", 'bindingSid': 20001"))
        .hasMessageContaining("for tunnel p@100");
    assertThatThrownBy(() -> policy("q", ENDS + ", 'color': 8, 'candidates': [{}, {}]"))
        .hasMessageContaining("another candidate");
    assertThatThrownBy(() -> policy("q", ENDS + ", 'color': 8, 'candidates': [{'color': 9}]"))
        .hasMessageContaining("candidates[0].color");
  }

  @Test
  void pathTooDeepIsStitchedRepairedAndTidiedAway() {
    r1.msd = 2;
    r1.disconnect();
    r1.connect();
    Stream.of("R2", "R4", "R5")
        .forEach(
            node -> {
              bed.offline(node).msd = 2;
              bed.offline(node).connect();
            });
    String deep =
        ENDS + ", 'bandwidthBps': '1G', 'encoding': 'adjacency', 'exclude': {'links': ['R1-R2']}";
    bed.put("deep", deep);
    bed.passSeconds(2);
    assertThat(bed.status("deep").reason().code()).isEqualTo("sid-limit");
    bed.fail("R5-R2");

    bed.put("deep", deep + ", 'stitch': true");
    bed.passSeconds(2);
    assertThat(bed.state("deep")).isEqualTo("up");
    assertThat(bed.status("deep").lsps().get(0).path().segments())
        .hasSize(2)
        .last()
        .isInstanceOf(Segment.Binding.class);
    assertThat(bed.reserved()).containsOnlyKeys("R1-R4", "R4-R5", "R5-R6", "R6-R3");
    assertThat(bed.intent.count(Tunnel.KIND)).isEqualTo(3);

    bed.restart();
    bed.routers().forEach(FakeRouter::connect);
    bed.passSeconds(3);
    assertThat(bed.routers().stream().flatMap(router -> router.lsps().stream()))
        .hasSize(3)
        .allMatch(lsp -> lsp.updates() == 0);

    bed.restore("R5-R2");
    bed.fail("R5-R6");
    bed.passSeconds(5);
    assertThat(bed.reserved()).containsOnlyKeys("R1-R4", "R4-R5", "R5-R2", "R2-R3");
    assertThat(bed.intent.count(Tunnel.KIND)).isEqualTo(3);

    bed.put("deep", ENDS + ", 'encoding': 'adjacency', 'stitch': true");
    bed.passSeconds(5);
    assertThat(bed.intent.all(Tunnel.KIND)).containsOnlyKeys("deep");
    assertThat(bed.routers().stream().flatMap(router -> router.lsps().stream())).hasSize(1);
  }
}
