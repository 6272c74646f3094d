package io.waypost.controller.internal.api.placement;

import static io.waypost.controller.internal.testing.TestController.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import io.waypost.controller.internal.testing.TestController;
import io.waypost.lab.internal.ConfiguredLsp;
import io.waypost.lab.internal.Lab;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Observing and the hold, over real sessions and the API. */
class SafetyEndToEndTest {
  private static final String THREE_WAYS = "A-B:10 B-Z:10 A-C:15 C-Z:15 A-D:20 D-E:20 E-Z:20";

  @Test
  void aNewUserObservesThenGoesActiveAndAcceptsARealLoss() {
    try (var pce = TestController.start("--mode", "observe", "--pcep-sync-pause", "0s");
        Lab lab = Lab.of(THREE_WAYS)) {
      lab.configure(ConfiguredLsp.delegated("own", "A", "Z", 0));
      lab.connect(pce.pcep().getPort(), pce.bgp().getPort());
      eventually(() -> assertThat(pce.status().get("links").asInt()).isEqualTo(14));
      pce.put("/tunnels/gold", "{'source': 'A', 'destination': 'Z', 'encoding': 'adjacency'}").ok();

      eventually(
          () ->
              assertThat(pce.items("/mode/withheld"))
                  .extracting(
                      each -> each.get("action").asString() + " " + each.get("name").asString())
                  .containsExactly("create gold", "update own"));
      eventually(() -> assertThat(pce.items("/events?type=update-withheld")).isNotEmpty());
      eventually(
          () ->
              assertThat(pce.items("/events?type=write"))
                  .anyMatch(each -> each.at("/document/mode").asString("").equals("observe")));
      assertThat(pce.status().get("mode").asString()).isEqualTo("observe");
      assertThat(pce.items("/lsps"))
          .singleElement()
          .satisfies(own -> assertThat(own.get("delegated").asBoolean()).isFalse());
      assertThat(lab.router("A").route("own")).isEmpty();
      assertThat(pce.put("/mode", "{'mode': 'passive'}").status()).isIn(400, 422);

      pce.put("/mode", "{'mode': 'active'}").ok();
      eventually(
          () ->
              assertThat(List.of(lab.router("A").route("own"), lab.router("A").route("gold")))
                  .containsOnly("A B Z"));
      assertThat(pce.items("/mode/withheld")).isEmpty();
      assertThat(pce.post("/topology/accept", "").status()).isEqualTo(409);

      List.of("A-D", "A-C", "A-B").forEach(lab::failLink);
      eventually(
          () ->
              assertThat(pce.status().at("/hold/reason").asString(""))
                  .startsWith("A has a PCEP session"));
      eventually(
          () ->
              assertThat(pce.get("/tunnels/gold").ok().at("/reason/message").asString(""))
                  .endsWith("teardowns are held"));
      pce.post("/topology/accept", "").ok();
      assertThat(pce.status().has("hold")).isFalse();
      eventually(
          () ->
              assertThat(pce.get("/tunnels/gold").ok().at("/reason/message").asString(""))
                  .doesNotContain("held"));
    }
  }
}
