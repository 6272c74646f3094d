package io.waypost.controller.internal.network;

import static io.waypost.controller.internal.network.Design.LEAST_IGP;
import static io.waypost.controller.internal.network.Design.LEAST_TE;
import static io.waypost.controller.internal.network.Design.routeOf;
import static io.waypost.controller.internal.network.Design.settles;
import static org.assertj.core.api.Assertions.assertThat;

import io.waypost.controller.internal.network.Design.Route;
import io.waypost.controller.internal.testing.frr.FrrNetwork;
import io.waypost.controller.internal.testing.frr.LabController;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** A day in the life of the controller on six FRR routers. Each step builds on the one before. */
@Tag(FrrNetwork.TAG)
abstract class IgpScenario {
  private static final String SESSION = "/sessions/pcep/192.0.2.1";

  FrrNetwork network;
  LabController pce;

  abstract String igp();

  /** What only this IGP can show, on the whole network. */
  abstract void checkOwnFeatures();

  void failCircuit() {
    network.fail("r4", "r5");
  }

  @Test
  void theControllerLearnsPlacesReroutesAndIsKilled() throws Exception {
    try (var lab = FrrNetwork.create()) {
      network = lab;
      network.start(igp(), List.of("r1", "r2", "r3", "r4", "r5", "listener"));
      pce = network.serve("--return-delay", "1h", "--pcep-sync-pause", "1s");

      settles(() -> Design.assertLearnt(pce));
      checkOwnFeatures();
      aRequestIsAnsweredAndThenDelegated();
      tunnelsAreInitiated();
      aFailureReroutesWhatCrossedIt();
      aCrashMovesNothing();
      reoptimisationMovesThemBack();
      aPassiveNeighbourExportsTheSameTopology();
    }
  }

  private void aRequestIsAnsweredAndThenDelegated() {
    Design.awaitPcep(network, pce);
    network.vtysh("r1", Design.POLICY);

    takes(LEAST_TE, "own-dyn");
    assertThat(sent("PCRep")).isPositive();
    settles(() -> assertThat(pce.items("/lsps?origin=delegated")).hasSize(1));
  }

  private void tunnelsAreInitiated() {
    Design.createTunnel(pce, "plain", "igp", 1);
    Design.createTunnel(pce, "low-te", "te", 2);

    takes(LEAST_IGP, "plain");
    takes(LEAST_TE, "low-te");
    tunnelsAreUp(2);
    assertThat(policies())
        .containsPattern("Color: 1 +Name: plain +BSID: 901")
        .containsPattern("Color: 2 +Name: low-te +BSID: 902");
  }

  private void aFailureReroutesWhatCrossedIt() {
    failCircuit();

    takes(LEAST_IGP, "own-dyn", "low-te", "plain");
    tunnelsAreUp(2);
    assertThat(sent("PCUpd")).isGreaterThanOrEqualTo(2);
  }

  /** With the link back, a controller that computed afresh would move two of the three. */
  private void aCrashMovesNothing() {
    network.restore("r4", "r5");
    settles(() -> Design.assertLearnt(pce));
    String before = policies();

    pce.process().kill();
    settles(
        () -> assertThat(network.vtysh("r1", "show sr-te pcep session")).contains("Connected 0"));
    assertThat(policies()).isEqualTo(before);
    pce.start();
    Design.awaitPcep(network, pce);

    settles(() -> assertThat(pce.items("/lsps?stale=false&delegated=true")).hasSize(3));
    settles(() -> assertThat(pce.status().get("topologyStale").asBoolean()).isFalse());
    // Once a new tunnel is up, whatever the controller had to say after its start has been sent.
    Design.createTunnel(pce, "later", "te", 4);
    takes(LEAST_TE, "later");
    tunnelsAreUp(3);
    takes(LEAST_IGP, "own-dyn", "low-te", "plain");
    assertThat(List.of(sent("PCInitiate"), sent("PCUpd"), sent("PCRep"))).containsExactly(1, 0, 0);
  }

  private void reoptimisationMovesThemBack() {
    pce.post("/reoptimizations", "{}").ok();

    takes(LEAST_TE, "own-dyn", "low-te");
    takes(LEAST_IGP, "plain");
    JsonNode session = pce.get(SESSION).ok();
    assertThat(session.get("received").has("PCErr")).as("%s", session).isFalse();
  }

  private void aPassiveNeighbourExportsTheSameTopology() throws IOException {
    pce = network.serve("--allow", "10.0.98.1/32");

    settles(() -> Design.assertLearnt(pce));
    assertThat(pce.items("/sessions"))
        .map(session -> session.get("peer").asString())
        .containsExactly("10.0.98.1");
    // Through the listener, r2 would be two hops from r5 even without r3 and r4.
    String around =
        "{'source': '192.0.2.2', 'destination': '192.0.2.5', 'type': 'rsvp-te', 'exclude': {'nodes': ['192.0.2.3', '192.0.2.4']}}";
    assertThat(pce.post("/paths/compute", around).ok().get("status").asString())
        .isEqualTo("no-path");
  }

  private void takes(Route route, String... lsps) {
    for (String lsp : lsps) {
      settles(() -> assertThat(routeOf(pce, lsp)).as(lsp).isEqualTo(route));
    }
  }

  private void tunnelsAreUp(int count) {
    settles(() -> assertThat(pce.items("/tunnels?state=up")).hasSize(count));
  }

  private int sent(String type) {
    return pce.get(SESSION).ok().get("sent").path(type).asInt(0);
  }

  private String policies() {
    return network.vtysh("r1", "show sr-te policy detail");
  }
}
