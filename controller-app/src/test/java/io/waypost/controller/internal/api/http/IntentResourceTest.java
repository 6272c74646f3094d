package io.waypost.controller.internal.api.http;

import static org.assertj.core.api.Assertions.assertThat;

import io.waypost.controller.internal.testing.Api.Reply;
import io.waypost.controller.internal.testing.Checkout;
import io.waypost.controller.internal.testing.TestController;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** What all intent resources share, tried on two of them. */
class IntentResourceTest {
  private static final String BY_DELAY = "{'objective': 'delay'}";
  private static final String BY_TE = "{'objective': 'te'}";
  private static final String DRAIN = "{'nodes': ['Paris']}";
  private static TestController pce;

  @BeforeAll
  static void start() {
    pce =
        TestController.start(
            "--topology=" + Checkout.file("examples/europe.yaml"),
            "--compute-budget=1ms",
            "--max-body-mib=1");
  }

  @AfterAll
  static void stop() {
    pce.close();
  }

  @Test
  void aPutIsIdempotentAndItsTagFollowsTheContent() {
    Reply created = pce.put("/profiles/1", BY_DELAY);
    Reply repeated = pce.put("/profiles/1", BY_DELAY);
    Reply changed = pce.put("/profiles/1", BY_TE);

    assertThat(List.of(created, repeated, changed))
        .extracting(Reply::status)
        .containsExactly(201, 200, 200);
    assertThat(repeated.header("ETag"))
        .isEqualTo(created.header("ETag"))
        .isNotEqualTo(changed.header("ETag"));
    assertThat(pce.get("/profiles/1").header("ETag")).isEqualTo(changed.header("ETag"));
    assertThat(pce.delete("/profiles/1").status()).isEqualTo(204);
    assertThat(pce.delete("/profiles/1").status()).isEqualTo(404);
  }

  @Test
  void aWriteAgainstAnOlderTagIsRefused() {
    assertThat(pce.call("PUT", "/profiles/2", BY_TE, "If-Match", "*").status()).isEqualTo(412);
    String first = pce.call("PUT", "/profiles/2", BY_TE, "If-None-Match", "*").header("ETag");
    assertThat(pce.call("PUT", "/profiles/2", BY_TE, "If-None-Match", "*").status()).isEqualTo(412);

    pce.call("PUT", "/profiles/2", BY_DELAY, "If-Match", first).ok();

    assertThat(pce.call("PUT", "/profiles/2", BY_TE, "If-Match", first).status()).isEqualTo(412);
    assertThat(pce.call("DELETE", "/profiles/2", null, "If-Match", first).status()).isEqualTo(412);
    assertThat(pce.get("/profiles/2").text()).contains("delay");
  }

  @Test
  void aConditionalGetNeverHidesAChangeOfState() {
    String tag = pce.put("/profiles/3", BY_TE).header("ETag");

    assertThat(pce.call("GET", "/profiles/3", null, "If-None-Match", tag).status()).isEqualTo(200);
  }

  @Test
  void anyPrintableNameComesBackAsItWentIn() {
    String name = "<b>Zürich/1 50%;'\"\\😀.json";
    String encoded = URLEncoder.encode(name, StandardCharsets.UTF_8).replace("+", "%20");

    pce.put("/maintenances/" + encoded, DRAIN).ok();

    assertThat(pce.get("/maintenances/" + encoded).ok().get("name").asString()).isEqualTo(name);
    assertThat(pce.items("/maintenances?name=" + encoded)).hasSize(1);
    assertThat(pce.put("/maintenances/" + "n".repeat(256), DRAIN).status()).isEqualTo(422);
    assertThat(pce.put("/maintenances/a%07b", DRAIN).status()).isEqualTo(422);
  }

  @Test
  void largeBodiesThatDoNotFitTogetherTakeTurns() {
    String padded = " ".repeat(900_000) + BY_TE;

    var statuses =
        IntStream.range(0, 6).parallel().map(i -> pce.put("/profiles/10" + i, padded).status());

    assertThat(statuses).containsOnly(201);
  }

  @Test
  void aCallerOverItsComputingBudgetGets429AndCanStillRead() {
    List<String> nodes = pce.items("/nodes").stream().map(it -> it.get("name").asString()).toList();
    String request = "{'source': '%s', 'destination': '%s'}".formatted(nodes.get(0), nodes.get(1));
    assertThat(pce.post("/paths/compute", request).status()).isEqualTo(200);

    TestController.eventually(
        () -> assertThat(pce.post("/paths/compute", request).status()).isEqualTo(429));

    assertThat(pce.get("/status").status()).isEqualTo(200);
  }
}
