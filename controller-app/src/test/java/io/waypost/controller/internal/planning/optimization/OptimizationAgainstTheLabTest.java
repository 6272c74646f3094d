package io.waypost.controller.internal.planning.optimization;

import static io.waypost.controller.internal.testing.TestController.eventually;
import static io.waypost.lab.internal.Drawing.GBPS;
import static org.assertj.core.api.Assertions.assertThat;

import io.waypost.controller.internal.control.loop.ControlLoop;
import io.waypost.controller.internal.control.loop.LoopContext;
import io.waypost.controller.internal.testing.Run;
import io.waypost.controller.internal.testing.TestController;
import io.waypost.engine.path.Path;
import io.waypost.engine.topology.Link;
import io.waypost.lab.internal.ConfiguredLsp;
import io.waypost.lab.internal.Lab;
import io.waypost.lab.internal.LspView;
import io.waypost.lab.internal.Mishap;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** The API, the command line and real PCEP sessions with emulated routers. */
class OptimizationAgainstTheLabTest {
  private static TestController pce;
  private static Lab lab;

  @BeforeAll
  static void start() {
    pce = TestController.start();
    lab = Lab.of("A-B:10 B-Z:10 A-C:15 C-Z:15 A-D:20 D-E:20 E-Z:20");
    lab.configure(ConfiguredLsp.delegated("own", "A", "Z", GBPS));
    lab.connectBgp(pce.bgp());
    lab.connectPcep(pce.pcep(), lab.routers());
    eventually(() -> assertThat(pce.status().get("links").asInt()).isEqualTo(14));
    for (String name : List.of("sr-mpls", "rsvp-te")) {
      for (int i = 1; i <= 2; i++) {
        pce.put(
                "/tunnels/" + name + i,
                Map.of("source", "A", "destination", "Z", "type", name, "bandwidthBps", GBPS))
            .ok();
      }
    }
    eventually(() -> assertThat(onRouters()).isEqualTo(Map.of("A-B", 5 * GBPS, "B-Z", 5 * GBPS)));
    eventually(() -> assertThat(pce.items("/tunnels?state=up")).hasSize(4));
  }

  @AfterAll
  static void stop() {
    lab.close();
    pce.close();
  }

  @Test
  void aRefusedPlanStopsAndTheNextIsAppliedWithTheLedgerRightAtEachStep() {
    eventually(() -> assertThat(plan().path("kept")).isEmpty());
    lab.router("A").arrange(Mishap.REJECTED, 1);
    Run refused = waypost("apply", plan().get("id").asString());

    assertThat(refused.exitCode()).isOne();
    assertThat(refused.out()).contains("stopped: ", "did not move", "0 of 3");
    assertThat(booked()).isEqualTo(onRouters()).containsOnlyKeys("A-B", "B-Z");

    eventually(() -> assertThat(plan().path("kept")).isEmpty());
    Run shown = waypost("plan", "--time-limit", "20s");
    assertThat(shown.out()).contains("BEFORE", "AFTER", "A > B > Z", "A > C > Z", "A > D > E > Z");
    String id = shown.out().lines().findFirst().orElseThrow().replaceFirst("plan\\s+", "");
    JsonNode plan = pce.get("/optimizations/" + id).ok();
    List<Map<String, Long>> ledgers = watchTheLedger(id);

    assertThat(waypost("apply", id).exitCode()).isZero();

    assertThat(ledgers).isEqualTo(stepsOf(plan));
    assertThat(booked()).isEqualTo(onRouters()).containsEntry("A-B", 2 * GBPS);
    assertThat(lab.router("A").faults()).isEmpty();
    assertThat(pce.post("/optimizations/" + id + "/apply", "{}").status()).isEqualTo(409);
    assertThat(waypost("list").out()).contains(id, "applied", "3 of 3");
    assertThat(waypost("discard", id).out()).contains("discarded");
    assertThat(pce.get("/optimizations/" + id).status()).isEqualTo(404);
  }

  /** The ledger after every turn of the loop in which the plan has ordered a move, or has ended. */
  private static List<Map<String, Long>> watchTheLedger(String id) {
    ControlLoop loop = pce.bean(ControlLoop.class);
    Optimizations optimizations = pce.bean(Optimizations.class);
    var ledgers = new CopyOnWriteArrayList<Map<String, Long>>();
    var seen = new ArrayList<Integer>();
    loop.whenSettled(
        context -> {
          optimizations.all().stream()
              .filter(plan -> plan.id().equals(id) && plan.state() != Optimization.State.PROPOSED)
              .filter(plan -> !seen.contains(plan.movesDone()))
              .forEach(
                  plan -> {
                    seen.add(plan.movesDone());
                    ledgers.add(ledgerOf(context));
                  });
          return false;
        });
    return ledgers;
  }

  /** Each move holds its old and new path while those before it hold only the new; then the end. */
  private static List<Map<String, Long>> stepsOf(JsonNode plan) {
    var steps = new ArrayList<Map<String, Long>>();
    var state = new TreeMap<>(Map.of("A-B", 5 * GBPS, "B-Z", 5 * GBPS));
    for (JsonNode move : plan.get("moves")) {
      move.at("/after/links").forEach(link -> state.merge(ends(link.asString()), GBPS, Long::sum));
      steps.add(Map.copyOf(state));
      move.at("/before/links")
          .forEach(link -> state.merge(ends(link.asString()), -GBPS, Long::sum));
    }
    steps.add(state);
    return steps;
  }

  @Test
  void badGoalsAndPoliciesAreRefusedByField() {
    assertThat(pce.post("/optimizations", "{'maxMoves': -1}").detail()).contains("maxMoves");
    assertThat(pce.post("/optimizations", "{'targetUtilization': 80}").detail()).contains("0.8");
    assertThat(pce.post("/optimizations", "{'traffic': 'guessed'}").detail()).contains("measured");
    assertThat(pce.put("/congestion-relief", "{'mode': 'apply', 'threshold': 90}").status())
        .isEqualTo(422);
    assertThat(pce.get("/congestion-relief").ok().get("mode").asString()).isEqualTo("off");
    assertThat(pce.put("/congestion-relief", "{'mode': 'off'}").ok().get("threshold").asDouble())
        .isEqualTo(0.9);
  }

  private static JsonNode plan() {
    return pce.post("/optimizations", "{'timeLimitMs': 20000}").ok();
  }

  private static Run waypost(String... words) {
    var all = new ArrayList<>(List.of("rebalance"));
    all.addAll(List.of(words));
    all.addAll(List.of("--url", pce.url(), "--token", TestController.TOKEN));
    return Run.waypost(all.toArray());
  }

  private static Map<String, Long> booked() {
    var booked = new TreeMap<String, Long>();
    pce.items("/links")
        .forEach(
            link -> booked.put(ends(link.get("id").asString()), link.get("reservedBps").asLong()));
    booked.values().removeIf(bps -> bps == 0);
    return booked;
  }

  private static Map<String, Long> onRouters() {
    var held = new TreeMap<String, Long>();
    for (LspView lsp : lab.router("A").lsps()) {
      lsp.path()
          .map(Path::linkIds)
          .orElse(List.of())
          .forEach(link -> held.merge(link, lsp.bandwidthBps(), Long::sum));
    }
    return held;
  }

  private static Map<String, Long> ledgerOf(LoopContext context) {
    var all = new TreeMap<String, Long>();
    for (Link link : context.network().topology().links()) {
      all.put(ends(link.id()), context.ledger().reservedBps(link.id()));
    }
    all.values().removeIf(each -> each == 0);
    return all;
  }

  /** The lab's name for a link, from the id that the controller gives it. */
  private static String ends(String id) {
    return id.replaceFirst("@.*", "");
  }
}
