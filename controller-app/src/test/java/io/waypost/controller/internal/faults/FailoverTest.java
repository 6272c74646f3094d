package io.waypost.controller.internal.faults;

import static io.waypost.controller.internal.testing.TestController.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import io.waypost.controller.internal.testing.Api;
import io.waypost.controller.internal.testing.Relay;
import io.waypost.controller.internal.testing.TestController;
import io.waypost.controller.internal.testing.TestDatabase;
import java.io.IOException;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;

/** A pair with routers on both. The first is a process, active again before each test. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
@Tag("system")
class FailoverTest {
  private static Relay link;
  private static TestController first;
  private static TestController second;
  private static ThreeWays network;
  private Map<String, Integer> before;

  @BeforeAll
  static void start() {
    String database = TestDatabase.newUrl();
    link = Relay.toDatabase(database);
    first =
        TestController.startProcess("--db-url", link.url(), "--name=first", "--pcep-sync-pause=0");
    second = TestController.start("--db-url", database, "--name=second", "--pcep-sync-pause=0");
    network = new ThreeWays(first, second);
  }

  @AfterAll
  static void stop() throws IOException {
    link.mend();
    network.close();
    first.close();
    second.close();
    link.close();
  }

  @BeforeEach
  void switchBack() {
    before = network.updates();
    if (second.role().equals("active")) {
      eventually(() -> second.post("/switchover", "{'to': 'first'}").ok());
    }
    network.assertInChargeAndMovedNothing(first, before);
  }

  @Test
  @Order(1)
  void theStandbyIsWarmServesReadsAndTakesAPlannedSwitchover() {
    eventually(() -> assertThat(second.items("/lsps?name=gold&name=own")).hasSize(2));
    assertThat(second.items("/lsps?delegated=true")).isEmpty();
    assertThat(second.get("/tunnels/gold").status()).isEqualTo(200);
    assertThat(second.post("/paths/compute", ThreeWays.TUNNEL).status()).isEqualTo(200);
    assertThat(second.put("/tunnels/no", ThreeWays.TUNNEL).status()).isEqualTo(503);

    assertThat(first.post("/switchover", null).ok().get("to").asString()).isEqualTo("second");

    assertThat(first.role()).isEqualTo("standby");
    network.assertInChargeAndMovedNothing(second, before);
  }

  @Test
  @Order(2)
  void oneCutOffFromTheDatabaseStandsDownAndTheOtherRepairs() {
    link.cut();

    eventually(() -> assertThat(second.role()).isEqualTo("active"));
    assertThat(first.role()).isEqualTo("standby");
    assertThat(first.put("/tunnels/no", ThreeWays.TUNNEL).status()).isEqualTo(503);
    network.assertInChargeAndMovedNothing(second, before);
    network.lab.failLink("B-Z");
    network.awaitRoute("A C Z");

    link.mend();
  }

  @Test
  @Order(3)
  void aFrozenOneWakesAsAStandbyAndItsLateWriteIsRefused() {
    first.process().freeze();
    CompletableFuture<Api.Reply> late =
        CompletableFuture.supplyAsync(() -> first.put("/tunnels/late", ThreeWays.TUNNEL));
    eventually(() -> assertThat(second.role()).isEqualTo("active"));
    // News that would make the sleeper send, waiting in its socket.
    network.lab.failLink("C-Z");

    first.process().thaw();

    assertThat(late.join().status()).isEqualTo(503);
    assertThat(first.role()).isEqualTo("standby");
    network.awaitRoute("A D E Z");
    assertThat(network.updates().get("gold")).isEqualTo(before.get("gold") + 1);
    before = network.updates();
    network.assertInChargeAndMovedNothing(second, before);
    assertThat(second.get("/tunnels/late").status()).isEqualTo(404);
  }

  @Test
  @Order(4)
  void aCrashLosesNoWriteAndMovesNothing() {
    first.put("/tunnels/last-word", ThreeWays.TUNNEL).ok();

    first.process().kill();

    network.assertInChargeAndMovedNothing(second, before);
    ThreeWays.awaitUp(second, "last-word");
  }
}
