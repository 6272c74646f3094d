package io.waypost.controller.internal.planning.repair;

import static org.assertj.core.api.Assertions.assertThat;

import io.waypost.controller.internal.control.topology.TopologyFeed;
import io.waypost.controller.internal.testing.Run;
import io.waypost.controller.internal.testing.TestController;
import io.waypost.engine.Forwarding;
import io.waypost.engine.path.Trace;
import io.waypost.engine.repair.RepairPolicy;
import io.waypost.engine.topology.Topology;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

/** A ring A-B-C-D of equal metrics, with E hanging off C. */
class RepairsTest {
  private static TestController pce;

  @BeforeAll
  static void start(@TempDir java.nio.file.Path folder) throws IOException {
    String nodes =
        IntStream.range(0, 5)
            .mapToObj(
                i ->
                    "{name: %c, routerId: 192.0.2.%d, sidIndex: %d}"
                        .formatted('A' + i, i + 1, i + 1))
            .collect(Collectors.joining(", "));
    String links =
        Stream.of("AB", "BA", "BC", "CB", "CD", "DC", "DA", "AD", "CE", "EC")
            .map(
                ends ->
                    "{id: %s, from: %c, to: %c}".formatted(ends, ends.charAt(0), ends.charAt(1)))
            .collect(Collectors.joining(", "));
    pce =
        TestController.start(
            "--topology",
            Files.writeString(
                    folder.resolve("ring.yaml"), "nodes: [" + nodes + "]\nlinks: [" + links + "]\n")
                .toString());
  }

  @AfterAll
  static void stop() {
    pce.close();
  }

  private static List<String> brief(List<JsonNode> rows) {
    return rows.stream()
        .map(
            row ->
                Stream.of("link", "destination", "method", "covered")
                    .map(field -> row.path(field).asString(""))
                    .filter(text -> !text.isEmpty())
                    .collect(Collectors.joining(" ")))
        .toList();
  }

  @Test
  void onlyTheSpurHasNoProtection() {
    List<JsonNode> gaps = pce.items("/repairs?covered=false");

    assertThat(brief(gaps)).containsExactly("CE none false", "EC none false");
    assertThat(gaps.get(0).get("reason").asString()).isEqualTo("C has no other path to E");
  }

  @Test
  void aLinkListsItsAdjacencyAndEachDestinationOverIt() {
    List<JsonNode> rows = pce.items("/repairs?link=AB");

    assertThat(brief(rows))
        .containsExactly("AB ti-lfa true", "AB B ti-lfa true", "AB C ecmp true", "AB E ecmp true");
    assertThat(rows.get(1).get("labels").toString()).isEqualTo("[16003,16002]");
    assertThat(rows.get(1).get("links").toString()).isEqualTo("[\"AD\",\"DC\",\"CB\"]");
    assertThat(brief(pce.items("/repairs?link=AB&maxLabels=0&covered=false")))
        .containsExactly("AB none false", "AB B none false");
  }

  @Test
  void aNodesFailureLosesWhatLiesOnlyBehindIt() {
    assertThat(brief(pce.items("/repairs?node=C&router=B")))
        .containsExactly("BC D ecmp true", "BC E ti-lfa false");
  }

  @Test
  void pagesCoverEveryRowOnce() {
    var paged = new ArrayList<JsonNode>();
    for (String cursor = ""; cursor != null; ) {
      JsonNode page = pce.get("/repairs?node=C&limit=3&cursor=" + cursor).ok();
      page.get("items").forEach(paged::add);
      cursor = page.get("next").isNull() ? null : page.get("next").asString();
    }

    assertThat(paged).hasSize(7).isEqualTo(pce.items("/repairs?node=C"));
  }

  @Test
  void anLspHasARowForEachOfItsLinks() {
    Topology topology = pce.bean(TopologyFeed.class).topology();
    var path =
        (Trace.Forwarded)
            Forwarding.ofLabels(topology, topology.nodeIndex("A"), List.of(16002, 16005));

    Stream<RepairRow> rows =
        new RepairSurvey(topology, RepairPolicy.DEFAULT, null)
            .ofPath("key", "gold", "192.0.2.1", path.path())
            .map(entry -> entry.row().get());

    assertThat(rows)
        .map(row -> row.lsp() + " " + row.link() + " " + row.destination() + " " + row.covered())
        .containsExactly("gold AB B true", "gold BC E true", "gold CE E false");
    assertThat(pce.items("/repairs?lsp=*")).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "link=XY, 422, there is no link",
    "node=X, 422, there is no node",
    "lsp=gold, 422, no SR-MPLS LSP",
    "link=AB&node=A, 400, only one of",
    "maxLabels=11, 422, maxLabels is 0 to 10",
    "srlgAware=1, 400, true or false",
    "algorithm=x, 400, whole number",
    "coverd=false, 400, covered"
  })
  void aBadQueryNamesItsParameter(String query, int status, String words) {
    var reply = pce.get("/repairs?" + query);

    assertThat(reply.status()).isEqualTo(status);
    assertThat(reply.detail()).contains(words);
  }

  @Test
  void theCommandLineListsTheGaps() {
    Run run =
        Run.waypost(
            "repairs",
            "covered=false",
            "--url",
            "http://127.0.0.1:" + pce.httpPort(),
            "--token",
            TestController.TOKEN);

    assertThat(run.out())
        .as(run.err())
        .contains("C has no other path to E")
        .doesNotContain("ti-lfa");
  }
}
