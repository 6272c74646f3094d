package io.waypost.controller.internal.network;

import static io.waypost.controller.internal.network.Design.settles;
import static org.assertj.core.api.Assertions.assertThat;

import io.waypost.controller.internal.testing.frr.FrrNetwork;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import tools.jackson.databind.JsonNode;

class IsisNetworkTest extends IgpScenario {
  private static final Pattern BACKUP =
      Pattern.compile("192\\.0\\.2\\.([1-5])/32 +(\\d+) +to-(r\\d) +\\S+ +([\\d/]+)");
  private static final int LOOPBACK_METRIC = 10;

  /**
   * Routers may choose different nodes to release a packet at, so of a stack only the depth is
   * compared. FRR also takes a second label from the wrong SRGB where the SRGBs differ.
   */
  private record Repair(String router, String destination, String nextHop, int igp, String stack) {
    static String stackOf(List<String> labels) {
      return labels.size() == 1 ? labels.get(0) : labels.size() + " labels";
    }
  }

  @Override
  String igp() {
    return "isis";
  }

  @Override
  void checkOwnFeatures() {
    settles(
        () ->
            assertThat(pce.items("/nodes"))
                .map(node -> node.get("name").asString())
                .containsExactly("listener", "r1", "r2", "r3", "r4", "r5"));
    List<Repair> predicted = predictedRepairs();
    assertThat(predicted).as("one for each pair of routers").hasSize(20);
    settles(() -> assertThat(predicted).containsExactlyInAnyOrderElementsOf(repairsOfFrr()));
  }

  private List<Repair> predictedRepairs() {
    return pce.items("/links?up=true").stream()
        .flatMap(link -> pce.items("/repairs?link=" + link.get("id").asString()).stream())
        .filter(row -> row.has("destination"))
        .map(
            row ->
                new Repair(
                    row.get("router").asString(),
                    row.get("destination").asString(),
                    row.path("nextHop").asString(""),
                    row.path("igp").asInt(0),
                    Repair.stackOf(
                        row.path("labels").valueStream().map(JsonNode::toString).toList())))
        .toList();
  }

  private List<Repair> repairsOfFrr() {
    List<Repair> repairs = new ArrayList<>();
    for (String router : FrrNetwork.ROUTERS) {
      BACKUP
          .matcher(network.vtysh(router, "show isis route backup"))
          .results()
          .map(
              row ->
                  new Repair(
                      router,
                      "r" + row.group(1),
                      row.group(3),
                      Integer.parseInt(row.group(2)) - LOOPBACK_METRIC,
                      Repair.stackOf(List.of(row.group(4).split("/", -1)))))
          .forEach(repairs::add);
    }
    return repairs;
  }
}
