package io.waypost.controller.internal.api.topology;

import static org.assertj.core.api.Assertions.assertThat;

import io.waypost.controller.internal.control.topology.TopologyFeed;
import io.waypost.controller.internal.control.topology.Vocabulary;
import io.waypost.controller.internal.formats.files.Value;
import io.waypost.controller.internal.formats.forms.TopologyFile;
import io.waypost.controller.internal.testing.TestController;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

class TopologyRoutesTest {
  private static TestController pce;

  @BeforeAll
  static void start(@TempDir Path folder) throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("net.yaml"),
            """
            adminGroupNames: {red: 1}
            nodes: [{name: A, routerId: 192.0.2.1}, {name: B, routerId: 192.0.2.2}, {name: C, routerId: 192.0.2.3}]
            links:
              - {id: ab, from: A, to: B, localAddress: 10.0.0.1, capacityBps: 10G, srlgs: [7], igpMetric: 5}
              - {id: ba, from: B, to: A, capacityBps: 10G}
              - {id: bc, from: B, to: C, capacityBps: 10G}
              - {id: cb, from: C, to: B, capacityBps: 0}
              - {id: ca, from: C, to: A, up: false}
            """);
    pce = TestController.start("--topology", file.toString());
  }

  @AfterAll
  static void stop() {
    pce.close();
  }

  private static List<String> ids(String path) {
    return pce.items(path).stream().map(it -> it.get("id").asString()).toList();
  }

  @Test
  void aFileStandsInForBgpLs() {
    JsonNode status = pce.status();

    assertThat(List.of(status.get("nodes").asInt(), status.get("links").asInt()))
        .containsExactly(3, 4);
    assertThat(status.get("topologyStale").asBoolean()).isFalse();
  }

  @Test
  void theTopologyComesBackAsAFileThatReadsTheSame() {
    TopologyFile file = TopologyFile.read(Value.of(pce.get("/topology").ok()));

    assertThat(file.topology().links()).isEqualTo(pce.bean(TopologyFeed.class).topology().links());
    assertThat(file.adminGroupNames()).containsEntry("red", 1);
  }

  @Test
  void pagesCoverEveryLinkOnce() {
    List<String> seen = new ArrayList<>();
    for (String cursor = ""; cursor != null; ) {
      JsonNode page = pce.get("/links?limit=2&cursor=" + cursor).ok();
      page.get("items").forEach(link -> seen.add(link.get("id").asString()));
      cursor = page.get("next").isNull() ? null : page.get("next").asString();
    }

    assertThat(seen).containsExactly("ab", "ba", "bc", "cb", "ca");
  }

  @Test
  void listsAreFilteredByAnyField() {
    assertThat(ids("/links?from=B")).containsExactly("ba", "bc");
    assertThat(ids("/links?up=false")).containsExactly("ca");
    assertThat(ids("/links?srlgs=7&igpMetric=5&reservedBps=0")).containsExactly("ab");
    assertThat(ids("/links?search=10.0.0")).containsExactly("ab");
    assertThat(pce.items("/nodes?routerId=192.0.2.2")).hasSize(1);
    assertThat(pce.get("/links?form=B").detail()).contains("from");
    assertThat(pce.get("/nodes/nowhere").status()).isEqualTo(404);
  }

  @Test
  void problemsAreListedByKind() {
    assertThat(pce.items("/topology/problems?kind=missing-bandwidth"))
        .singleElement()
        .satisfies(problem -> assertThat(problem.at("/links/0").asString()).isEqualTo("cb"));
  }

  @Test
  void anOverrideTakesUnitsAndGroupNames() {
    pce.put("/admin-groups/satellite", "{'bit': 40}").ok();

    JsonNode stored =
        pce.put("/link-overrides/bc", "{'capacityBps': '1G', 'adminGroups': ['red', 'satellite']}")
            .ok();

    assertThat(stored.toString())
        .isEqualTo("{\"name\":\"bc\",\"capacityBps\":1000000000,\"adminGroups\":[1,40]}");
    assertThat(pce.get("/links/bc").ok().get("adminGroups").toString()).isEqualTo("[1,40]");
    pce.delete("/link-overrides/bc");
    assertThat(pce.get("/links/bc").ok().get("adminGroups")).isEmpty();
  }

  @Test
  void tablesWeightsAndCoordinatesAreResources() {
    pce.put("/srlg-penalties/7", "{'weight': 5}").ok();
    pce.put("/node-overrides/C", "{'latitude': 48, 'longitude': 2.4}").ok();
    pce.put(
            "/srlg-tables/ducts",
            "{'routers': [{'routerId': '192.0.2.1', 'interfaces': [{'address': '10.0.0.1', 'srlgs': [7, 8]}]}]}")
        .ok();

    assertThat(pce.bean(Vocabulary.class).srlgPenalties()).containsExactly(Map.entry(7L, 5L));
    assertThat(pce.get("/nodes/192.0.2.3").ok().get("longitude").asDouble()).isEqualTo(2.4);
    assertThat(ids("/links?srlgs=8")).containsExactly("ab");
    pce.delete("/srlg-tables/ducts");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "/link-overrides/x | {'igpMetric': 1} | 422 | igpMetric",
        "/link-overrides/x | {'teMetrik': 1} | 400 | teMetric",
        "/link-overrides/x | {'adminGroups': ['rde']} | 422 | rde",
        "/link-overrides/x | [] | 400 | object",
        "/node-overrides/x | {'latitude': 1} | 422 | longitude",
        "/node-overrides/x | {'latitude': 91, 'longitude': 0} | 422 | latitude",
        "/srlg-penalties/duct | {'weight': 1} | 422 | SRLG",
        "/admin-groups/12 | {'bit': 1} | 422 | number",
        "/admin-groups/x | {'bit': -1} | 422 | bit",
        "/srlg-tables/x | {'routers': [{'routerId': 'R1'}]} | 422 | R1"
      })
  void aBadDocumentIsRefusedAndNotStored(String path, String body, int status, String words) {
    var reply = pce.put(path, body);

    assertThat(reply.status()).as(reply.text()).isEqualTo(status);
    assertThat(reply.detail()).contains(words);
    assertThat(pce.get(path).status()).isEqualTo(404);
  }
}
