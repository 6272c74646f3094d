package io.waypost.controller.internal.app.demo;

import static io.waypost.controller.internal.testing.TestController.eventually;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.waypost.controller.internal.testing.TestController;
import io.waypost.engine.path.Objective;
import io.waypost.engine.path.PathRequest;
import io.waypost.lab.internal.ConfiguredLsp;
import io.waypost.lab.internal.Lab;
import io.waypost.lab.internal.Router;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

/** The controller against the lab's imitations. Each head-end has two paths of its own to Z. */
@EnabledOnOs(value = OS.LINUX, disabledReason = "routers connect from all of 127.0.0.0/8")
class VendorsTest {
  private static final long GBPS = 1_000_000_000;
  private static TestController pce;
  private static Lab lab;

  @BeforeAll
  static void start() {
    List<String> heads = List.of("X", "J", "N", "K");
    lab =
        Lab.of(
            String.join(
                " ",
                heads.stream()
                    .map(head -> "?-?1:10 ?1-Z:10 ?-?2:15 ?2-Z:15 ?-Z:5".replace("?", head))
                    .toList()));
    // The IGP takes the direct link, so a path by TE metric needs new labels after a failure.
    heads.forEach(head -> lab.changeLink(head + "-Z", link -> link.teMetric(100)));
    LabVendors.assign(lab, List.of("X=ios-xr", "junos", "N=sr-os"));
    for (String head : List.of("X", "J", "N")) {
      lab.configure(
          ConfiguredLsp.of(
              "own",
              ConfiguredLsp.Control.DELEGATED,
              PathRequest.builder(head, "Z").objective(Objective.TE).build()));
    }
    pce = TestController.start("--pcep-sync-pause", "0", "--return-delay", "1h");
    lab.connectBgp(pce.bgp());
    eventually(() -> assertThat(pce.status().get("links").asInt()).isEqualTo(40));
    lab.connectPcep(pce.pcep(), heads.stream().map(lab::router).toList());
  }

  @AfterAll
  static void stop() {
    pce.close();
    lab.close();
  }

  @ParameterizedTest(name = "{1}")
  @CsvSource({
    "X, IOS XR, stateful update initiate sr-mpls srv6 disjoint-association policy-association"
        + " bidirectional-association sr-policy-association, 3, 0",
    "J, Junos, stateful update initiate rsvp-te sr-mpls srv6 protection-association"
        + " sr-policy-association multipath, 3, 0",
    "N, SR OS, stateful update initiate rsvp-te sr-mpls sr-policy-association, 2, 1"
  })
  void aTunnelAndADelegatedLspTakeOneMessageForEachStep(
      String head, String vendor, String capabilities, int updates, int replies) {
    Router router = lab.router(head);
    String tunnel = "gold-" + head;
    pce.put(
            "/tunnels/" + tunnel,
            ("{'source': '%s', 'destination': 'Z', 'objective': 'te', 'bandwidthBps': '1G',"
                    + " 'bindingSid': 15001, 'color': 5}")
                .formatted(head))
        .ok();
    bothGoBy(head, head + "1");
    assertThat(router.lsp(tunnel).orElseThrow().bindingSid()).isEqualTo(15001);

    lab.failLink(head + "1-Z");
    bothGoBy(head, head + "2");

    pce.delete("/tunnels/" + tunnel);
    eventually(() -> assertThat(pce.get("/tunnels/" + tunnel).status()).isEqualTo(404));
    assertThat(router.lsp(tunnel)).isEmpty();
    eventually(() -> assertThat(reservedFrom(head)).isEmpty());
    assertThat(router.faults()).isEmpty();
    JsonNode session = sessionOf(head);
    assertThat(session.get("capabilities").valueStream().map(JsonNode::asString))
        .containsExactly(capabilities.split(" "));
    assertThat(session.at("/sent/PCInitiate").asInt()).isEqualTo(2);
    assertThat(session.at("/sent/PCUpd").asInt()).isEqualTo(updates);
    // A router asks again if the reply is slow.
    assertThat(Math.min(1, session.at("/sent/PCRep").asInt(0))).isEqualTo(replies);
    assertThat(session.get("received").has("PCErr")).isFalse();
  }

  @Test
  void junosTakesSeveralListsAndGetsThemAgainAfterItDroppedThem() {
    Router router = lab.router("K");
    pce.put(
            "/policies/video",
            "{'source': 'K', 'destination': 'Z', 'color': 7, 'candidates': [{'objective': 'te',"
                + " 'bandwidthBps': '4G',"
                + " 'segmentLists': [{'weight': 3}, {'weight': 1, 'exclude': {'nodes': ['K1']}}]}]}")
        .ok();
    eventually(VendorsTest::theListsShareByWeight);
    assertThat(router.lsps()).hasSize(1);

    router.disconnect();
    assertThat(router.lsps()).isEmpty();
    router.connect();

    eventually(() -> assertThat(router.lsps()).hasSize(1));
    eventually(VendorsTest::theListsShareByWeight);
    assertThat(router.faults()).isEmpty();
  }

  private static void theListsShareByWeight() {
    assertThat(pce.get("/policies/video").ok().get("state").asString()).isEqualTo("up");
    assertThat(reservedFrom("K")).containsExactlyInAnyOrder("K1 " + 3 * GBPS, "K2 " + GBPS);
  }

  @Test
  void aBadChoiceNamesWhatThereIs() {
    assertThatThrownBy(() -> LabVendors.assign(lab, List.of("X=cisco")))
        .hasMessage("--vendor: expected one of generic, ios-xr, junos, sr-os, not 'cisco'");
    assertThatThrownBy(() -> LabVendors.assign(lab, List.of("Paris=junos")))
        .hasMessage("--vendor: the lab has no router Paris");
  }

  private static void bothGoBy(String head, String transit) {
    String route = head + " " + transit + " Z";
    eventually(
        () -> {
          assertThat(lab.router(head).lsps())
              .hasSize(2)
              .allMatch(lsp -> lsp.delegated() && lsp.route().equals(route));
          assertThat(lspsOf(head))
              .hasSize(2)
              .allMatch(lsp -> lsp.at("/path/nodes/1").asString("").equals(transit))
              .noneMatch(lsp -> lsp.has("flag") || lsp.has("error"));
          assertThat(pce.get("/tunnels/gold-" + head).ok().get("state").asString()).isEqualTo("up");
          assertThat(reservedFrom(head)).containsExactly(transit + " " + GBPS);
        });
  }

  private static List<JsonNode> lspsOf(String head) {
    return pce.items("/lsps?source=" + head);
  }

  private static JsonNode sessionOf(String head) {
    return pce.get("/sessions/pcep/" + lspsOf(head).get(0).get("pcc").asString()).ok();
  }

  private static List<String> reservedFrom(String head) {
    return pce.items("/links?from=" + head).stream()
        .filter(link -> link.get("reservedBps").asLong() > 0)
        .map(link -> link.get("to").asString() + " " + link.get("reservedBps"))
        .toList();
  }
}
