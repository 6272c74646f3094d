package io.waypost.controller.internal.faults;

import static io.waypost.controller.internal.faults.ThreeWays.stays;
import static io.waypost.controller.internal.testing.TestController.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import io.waypost.controller.internal.testing.Relay;
import io.waypost.controller.internal.testing.TestController;
import io.waypost.lab.internal.ConfiguredLsp;
import io.waypost.lab.internal.Lab;
import io.waypost.lab.internal.LspView;
import io.waypost.lab.internal.Router;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Routers and feeds that misbehave. */
@Tag("system")
class NetworkFaultTest {
  private static final long MBPS = 1 << 20;

  private final TestController pce =
      TestController.start("--pcep-sync-pause=0", "--bgp-quiet-period=500ms");

  @AfterEach
  void stop() {
    pce.close();
  }

  @Test
  void allRoutersReconnectAtOnce() {
    int edges = 300;
    String circuits =
        IntStream.range(0, edges).mapToObj(i -> "R" + i + "-A:1 ").collect(Collectors.joining());
    try (Lab lab = Lab.of(circuits + ThreeWays.CIRCUITS)) {
      for (int i = 0; i < edges; i++) {
        lab.configure(delegated("R" + i, 10));
      }
      lab.connect(pce.pcep().getPort(), pce.bgp().getPort());
      eventually(() -> pce.put("/tunnels/gold", ThreeWays.TUNNEL).ok());
      eventually(() -> assertThat(lsps(lab)).hasSize(10 * edges + 1).allMatch(LspView::up));
      long booked = (10L * edges * MBPS) * 3 + 2 * (1L << 30);
      eventually(() -> assertThat(booked()).isEqualTo(booked));
      int updates = updates(lab);

      for (int storm = 0; storm < 2; storm++) {
        lab.routers().forEach(Router::disconnect);
        lab.routers().forEach(Router::connect);
      }

      eventually(() -> assertThat(lab.routers()).allMatch(router -> router.sessionCount() == 1));
      eventually(
          () ->
              assertThat(pce.items("/sessions?protocol=pcep&state=up"))
                  .hasSameSizeAs(lab.routers()));
      ThreeWays.awaitUp(pce, "gold");
      stays(() -> assertThat(updates(lab)).isEqualTo(updates));
      assertThat(pce.status().get("lsps").asInt()).isEqualTo(10 * edges + 1);
      assertThat(booked()).isEqualTo(booked);
      assertThat(lab.routers()).allMatch(router -> router.faults().isEmpty());
    }
  }

  @Test
  void aRouterThatStopsReadingCostsOnlyItself() throws IOException {
    try (Lab lab = Lab.of("Deaf-A:1 " + ThreeWays.CIRCUITS);
        Relay wire = Relay.to(pce.pcep())) {
      lab.configure(delegated("Deaf", 4000));
      lab.configure(delegated("A", 1));
      lab.connectBgp(pce.bgp());
      lab.connectPcep(wire.address(), List.of(lab.router("Deaf")));
      lab.connectPcep(pce.pcep(), List.of(lab.router("A")));
      eventually(() -> assertThat(lsps(lab)).allMatch(lsp -> lsp.route().endsWith("A B Z")));
      int updates = updates(lab.router("Deaf").lsps());

      wire.stopReading();
      lab.changeLink("B-Z", link -> link.capacityBps(0));
      eventually(() -> assertThat(lab.router("A").route("A-0")).isEqualTo("A C Z"));
      lab.changeLink("C-Z", link -> link.capacityBps(0));
      eventually(() -> assertThat(lab.router("A").route("A-0")).isEqualTo("A D E Z"));
      pce.put("/tunnels/gold", ThreeWays.TUNNEL).ok();
      ThreeWays.awaitUp(pce, "gold");
      assertThat(updates(lab.router("Deaf").lsps())).isEqualTo(updates);

      wire.mend();

      eventually(() -> assertThat(lsps(lab)).allMatch(lsp -> lsp.route().endsWith("A D E Z")));
      eventually(() -> assertThat(booked()).isEqualTo(4000 * MBPS * 4 + (MBPS + (1L << 30)) * 3));
    }
  }

  @Test
  void withAllBgpLsLostNothingIsTornDownAndItsReturnRepairs() throws IOException {
    try (Relay feed = Relay.to(pce.bgp());
        var network = new ThreeWays(feed.address(), pce)) {
      Map<String, Integer> before = network.updates();

      feed.cut();

      eventually(() -> assertThat(pce.items("/sessions?protocol=bgp&state=up")).isEmpty());
      eventually(
          () -> assertThat(pce.page("/actuator/prometheus").text()).contains("topology_stale 1"));
      network.assertInChargeAndMovedNothing(pce, before);
      assertThat(pce.status().get("links").asInt()).isEqualTo(14);

      network.lab.failLink("B-Z");
      feed.mend();

      network.awaitRoute("A C Z");
      eventually(() -> assertThat(pce.status().get("links").asInt()).isEqualTo(12));
    }
  }

  @Test
  void aFlappingLinkDoesNotMakeItsLspsFlap() {
    try (var network = new ThreeWays(pce)) {
      Map<String, Integer> before = network.updates();

      for (int flap = 0; flap < 20; flap++) {
        network.lab.restoreLink("B-Z");
        eventually(() -> assertThat(pce.status().get("links").asInt()).isEqualTo(14));
        network.lab.failLink("B-Z");
        eventually(() -> assertThat(pce.status().get("links").asInt()).isEqualTo(12));
      }

      network.awaitRoute("A C Z");
      network.updates().forEach((name, now) -> assertThat(now - before.get(name)).isLessThan(6));
      eventually(() -> assertThat(booked()).isEqualTo(4 * (1L << 30)));
      assertThat(network.lab.router("A").faults()).isEmpty();
    }
  }

  private static List<ConfiguredLsp> delegated(String source, int count) {
    return IntStream.range(0, count)
        .mapToObj(i -> ConfiguredLsp.delegated(source + "-" + i, source, "Z", MBPS))
        .toList();
  }

  private static List<LspView> lsps(Lab lab) {
    return lab.routers().stream().flatMap(router -> router.lsps().stream()).toList();
  }

  private static int updates(Lab lab) {
    return updates(lsps(lab));
  }

  private static int updates(List<LspView> lsps) {
    return lsps.stream().mapToInt(LspView::updates).sum();
  }

  private long booked() {
    return pce.items("/links").stream().mapToLong(link -> link.get("reservedBps").asLong()).sum();
  }
}
