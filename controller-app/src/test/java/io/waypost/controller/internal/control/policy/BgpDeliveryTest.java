package io.waypost.controller.internal.control.policy;

import static io.waypost.controller.internal.testing.TestController.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import io.waypost.bgp.CandidatePath;
import io.waypost.controller.internal.testing.TestController;
import io.waypost.controller.internal.testing.TestDatabase;
import io.waypost.engine.Forwarding;
import io.waypost.engine.path.Trace;
import io.waypost.engine.topology.Node;
import io.waypost.engine.topology.Topology;
import io.waypost.lab.internal.Lab;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** Policies from HTTP to head-ends that have no PCEP session, on Nokia's six-router lab. */
class BgpDeliveryTest {
  private final Lab lab =
      Lab.of("R1-R2:100 R2-R3:100 R1-R4:100 R2-R5:100 R3-R6:100 R4-R5:100 R5-R6:100");

  @AfterEach
  void stop() {
    lab.close();
  }

  private int sid(String name) {
    Node node = lab.topology().findNode(name).orElseThrow();
    return node.labelOf(node.sidIndex());
  }

  private Optional<CandidatePath> atR1(long color) {
    return lab.bgpPolicies().active(lab.topology().findNode("R1").orElseThrow().routerId(), color);
  }

  /** Each list's weight, and where its labels lead. */
  private List<String> listsAtR1() {
    Topology topology = lab.topology();
    return atR1(7).stream()
        .flatMap(path -> path.segmentLists().stream())
        .map(
            list -> {
              List<Integer> labels =
                  list.segments().stream()
                      .map(segment -> ((CandidatePath.Segment.Label) segment).label())
                      .toList();
              return list.weight()
                  + " "
                  + (Forwarding.ofLabels(topology, topology.nodeIndex("R1"), labels)
                          instanceof Trace.Forwarded to
                      ? to.path().linkIds()
                      : "broken");
            })
        .toList();
  }

  private void learn(TestController pce) {
    lab.connectBgp(pce.bgp());
    eventually(() -> assertThat(pce.status().get("links").asInt()).isEqualTo(14));
  }

  private static void awaitPolicy(TestController pce, String state, long preference) {
    eventually(
        () -> {
          JsonNode policy = pce.get("/policies/p").ok();
          assertThat(policy.get("state").asString() + " " + policy.get("activePreference"))
              .isEqualTo(state + " " + preference);
        });
  }

  /** It starts from worked examples 19 and 20. */
  @Test
  void weightedListsAreAdvertisedRepairedKeptThroughARestartAndATakeoverAndWithdrawn() {
    String database = TestDatabase.newUrl();
    try (var first = TestController.start("--db-url", database, "--return-delay", "1h")) {
      learn(first);
      first
          .put(
              "/policies/p",
              """
          {'source': 'R1', 'destination': 'R3', 'color': 7, 'bindingSid': 20001, 'delivery': 'bgp', 'candidates': [
            {'preference': 300, 'bandwidthBps': '1G', 'bounds': {'hops': 4}, 'segmentLists': [
              {'weight': 70, 'encoding': 'adjacency', 'bounds': {'hops': 2}}, {'weight': 30, 'labels': [%d, %d, %d]}]},
            {'preference': 200, 'encoding': 'adjacency'}]}"""
                  .formatted(sid("R4"), sid("R6"), sid("R3")))
          .ok();
      awaitPolicy(first, "advertised", 300);
      eventually(
          () ->
              assertThat(listsAtR1())
                  .containsExactly("70 [R1-R2, R2-R3]", "30 [R1-R4, R4-R5, R5-R6, R6-R3]"));
      assertThat(atR1(7).orElseThrow().bindingSid().label()).isEqualTo(20001);
      assertThat(first.get("/policies/p").ok().at("/paths/0/segmentLists/0/share").asDouble())
          .isEqualTo(0.7);
      assertThat(first.items("/bookings?from=R1&to=R4").get(0).get("reservedBps").asLong())
          .isEqualTo(300_000_000);
      assertThat(first.get("/lsps/bgp/p@300").ok().get("state").asString()).isEqualTo("advertised");
      assertThat(first.delete("/tunnels/p@300").detail()).contains("belongs to policy p");
      assertThat(
              first
                  .post("/simulations", "{'fail': {'nodes': ['R2']}}")
                  .ok()
                  .at("/lost/0/name")
                  .asString())
          .isEqualTo("p@300");

      lab.failLink("R2-R3");
      // The candidate path that has lost a list is withdrawn whole, and the next takes over.
      eventually(
          () ->
              assertThat(listsAtR1())
                  .singleElement()
                  .asString()
                  .startsWith("1 [R1-")
                  .doesNotContain("R2-R3")
                  .endsWith("R6-R3]"));
      eventually(
          () ->
              assertThat(first.get("/tunnels/p@300.2").ok().get("state").asString())
                  .isEqualTo("no-path"));
      CandidatePath repaired = atR1(7).orElseThrow();

      first.restart();
      awaitPolicy(first, "advertised", 200);
      try (var second = TestController.start("--db-url", database)) {
        lab.connectBgp(second.bgp());
        awaitPolicy(second, "advertised", 200);
        first.stop();
        eventually(() -> assertThat(second.role()).isEqualTo("active"));
        assertThat(atR1(7)).contains(repaired);
        assertThat(lab.bgpPolicies().losses()).as("the one withdrawal").isOne();

        lab.restoreLink("R2-R3");
        eventually(() -> assertThat(listsAtR1()).hasSize(2));
        second.delete("/policies/p").ok();
        eventually(
            () ->
                assertThat(
                        second.status().get("tunnels").asInt()
                            + second.status().get("lsps").asInt())
                    .isZero());
        // What is left is the stopped controller's, which a router keeps for the restart time.
        eventually(() -> assertThat(atR1(7)).contains(repaired));
      }
    }
  }

  @Test
  void tunnelMovesBetweenPcepAndBgp() {
    try (var pce = TestController.start("--pcep-sync-pause", "0s")) {
      learn(pce);
      lab.connectPcep(pce.pcep(), List.of(lab.router("R1")));
      String tunnel = "{'source': 'R1', 'destination': 'R3', 'color': 7, 'delivery': '%s'}";
      pce.put("/tunnels/t", tunnel.formatted("pcep")).ok();
      eventually(() -> assertThat(lab.router("R1").route("t")).isEqualTo("R1 R2 R3"));

      pce.put("/tunnels/t", tunnel.formatted("bgp")).ok();
      eventually(() -> assertThat(listsAtR1()).containsExactly("1 [R1-R2, R2-R3]"));
      eventually(() -> assertThat(lab.router("R1").lsps()).isEmpty());

      pce.delete("/tunnels/t").ok();
      eventually(() -> assertThat(atR1(7)).isEmpty());
    }
  }
}
