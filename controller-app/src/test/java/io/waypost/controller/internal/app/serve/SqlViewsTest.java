package io.waypost.controller.internal.app.serve;

import static io.waypost.controller.internal.testing.TestController.eventually;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.waypost.controller.internal.formats.forms.TopologyFile;
import io.waypost.controller.internal.testing.Checkout;
import io.waypost.controller.internal.testing.Sql;
import io.waypost.controller.internal.testing.TestController;
import io.waypost.controller.internal.testing.TestDatabase;
import io.waypost.lab.internal.ConfiguredLsp;
import io.waypost.lab.internal.Drawing;
import io.waypost.lab.internal.Lab;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

/** The views of docs/database.md against the API, with the queries of that page. */
class SqlViewsTest {
  private static final String PAGE = Checkout.text("docs/database.md");
  private static final Path EUROPE = Checkout.file("examples/europe.yaml");

  private final Sql sql = new Sql(TestDatabase.newUrl());

  @Test
  void theDocumentedQueriesAnswerAsTheApiDoes() throws SQLException {
    try (var pce = start();
        Lab lab = Lab.of(TopologyFile.read(EUROPE).topology())) {
      connect(lab, pce);
      for (int i = 0; i < 26; i++) {
        String source = lab.topology().node(i).name();
        String destination = lab.topology().node((i + 11) % 26).name();
        pce.put(
                "/tunnels/t" + i,
                Map.of("source", source, "destination", destination, "bandwidthBps", i + "G"))
            .ok();
      }
      eventually(() -> assertThat(pce.items("/lsps")).hasSize(26));
      eventually(() -> assertQueriesMatch(pce));

      lab.failLink(lab.topology().link(10).id());
      pce.delete("/tunnels/t25").ok();
      eventually(() -> assertThat(sql.texts("SELECT id FROM link WHERE NOT up")).hasSize(2));
      eventually(() -> assertThat(sql.texts("SELECT name FROM tunnel")).hasSize(25));
      eventually(() -> assertQueriesMatch(pce));
    }
  }

  @Test
  void ecmpBranchesHaveTheirShares() {
    try (var pce = start();
        Lab lab = Lab.of("A-B:10 B-Z:10 A-C:10 C-Z:10 Z-Y:10")) {
      connect(lab, pce);
      pce.put(
              "/tunnels/t",
              "{'source': 'A', 'destination': 'Y', 'bandwidthBps': '2G', 'ecmp': true}")
          .ok();
      eventually(
          () ->
              assertThat(
                      sql.texts(
                          "SELECT concat_ws(' ', from_node, to_node, share, bandwidth_bps = reserved_bps)"
                              + " FROM lsp_link JOIN link ON link = id"))
                  .containsExactlyInAnyOrder(
                      "A B 0.5 t", "A C 0.5 t", "B Z 0.5 t", "C Z 0.5 t", "Z Y 1 t"));
    }
  }

  @Test
  void aFileWithOverridesIsShownAndWhatLeavesItGoesAtTheNextStart(@TempDir Path folder)
      throws Exception {
    Path file = Files.copy(EUROPE, folder.resolve("network.yaml"));
    try (var pce = start("--topology", file.toString())) {
      String link = pce.items("/links").get(0).get("id").asString();
      pce.put("/link-overrides/" + link, "{'srlgs': [4294967295], 'delayUs': 7}").ok();
      eventually(
          () ->
              assertThat(
                      sql.texts(
                          "SELECT id FROM link WHERE srlgs = '{4294967295}' AND delay_us = 7"))
                  .containsExactly(link));
      eventually(() -> assertViewsMatch(pce));

      pce.stop();
      Files.writeString(file, "{nodes: [{name: A}, {name: B}], links: [{from: A, to: B}]}");
      pce.restart();
      eventually(() -> assertThat(sql.texts("SELECT name FROM node")).containsOnly("A", "B"));
      eventually(() -> assertViewsMatch(pce));
      // A file's link without a capacity gets 10G.
      eventually(
          () ->
              assertThat(sql.texts("SELECT reservable_bps::text FROM link"))
                  .containsExactly("10000000000"));
    }
  }

  @Test
  void onlyTheActiveControllerWritesAndItsSuccessorRemovesWhatItDoesNotKnow() throws SQLException {
    try (var first = start();
        var second = start();
        Lab old = Lab.of("A-B:10 B-C:10");
        Lab next = Lab.of("X-Y:10")) {
      next.configure(ConfiguredLsp.delegated("new", "X", "Y", 0));
      connect(next, second);
      next.disconnectBgp();
      eventually(() -> assertThat(second.items("/lsps")).hasSize(1));
      old.configure(ConfiguredLsp.delegated("old", "A", "C", 0));
      connect(old, first);
      eventually(() -> assertThat(sql.texts("SELECT name FROM lsp")).containsExactly("old"));
      eventually(() -> assertViewsMatch(first));

      first.stop();
      eventually(() -> assertThat(sql.texts("SELECT name FROM lsp")).containsExactly("new"));
      eventually(() -> assertViewsMatch(second));
    }
  }

  @Test
  void anLspStaysAsStaleAcrossARestartWhateverItsName() {
    try (var pce = start()) {
      try (Lab lab = Lab.of("A-B:10")) {
        lab.configure(ConfiguredLsp.delegated("a\0'é\\", "A", "B", Drawing.GBPS));
        connect(lab, pce);
        eventually(() -> assertThat(sql.rows("SELECT * FROM lsp_link")).hasSize(1));
      }
      String stale = "SELECT name FROM lsp WHERE stale AND cardinality(links) = 1";
      eventually(() -> assertThat(sql.texts(stale)).containsExactly("a\\\\x00'é\\\\"));

      pce.restart();
      pce.put("/tunnels/t", "{'source': 'A', 'destination': 'B'}").ok();
      eventually(() -> assertThat(sql.texts("SELECT name FROM tunnel")).containsExactly("t"));
      pce.restart();
      assertThat(pce.items("/lsps").get(0).get("bandwidthBps").asLong()).isEqualTo(Drawing.GBPS);
      eventually(() -> assertThat(sql.texts(stale)).hasSize(1));
    }
  }

  @Test
  void theDocumentedRoleReadsTheViewsOnlyAndEachColumnIsDocumented() throws SQLException {
    var admin = new Sql(TestDatabase.newDatabaseUrl());
    try (var pce = TestController.start("--db-url", admin.url(), "--topology", EUROPE.toString())) {
      admin.execute(documented("A read-only role") + "ALTER ROLE te_reader PASSWORD 'secret'");
      var reader = new Sql(admin.url().replaceAll("\\?.*", "?user=te_reader&password=secret"));

      eventually(
          () -> assertThat(reader.rows("SELECT * FROM link")).hasSameSizeAs(pce.items("/links")));
      assertThatThrownBy(() -> reader.rows("SELECT * FROM intent"))
          .hasMessageContaining("permission denied");
      assertThatThrownBy(() -> reader.execute("DELETE FROM link"))
          .hasMessageContaining("permission denied");
      assertThat(
              admin.texts(
                  """
                  SELECT format('| `%s` | %s | %s |', attname, replace(format_type(atttypid, NULL),
                    'timestamp with time zone', 'timestamptz'), col_description(attrelid, attnum))
                  FROM pg_attribute JOIN pg_class ON attrelid = pg_class.oid
                  WHERE relkind = 'v' AND relnamespace = 'waypost'::regnamespace
                  """))
          .containsExactlyInAnyOrderElementsOf(
              PAGE.lines().filter(line -> line.startsWith("| `")).toList());
    }
  }

  private void assertQueriesMatch(TestController pce) throws SQLException {
    assertViewsMatch(pce);
    List<JsonNode> links = pce.items("/links");
    List<String> crossing =
        links.stream()
            .filter(link -> link.get("srlgs").valueStream().anyMatch(srlg -> srlg.asLong() == 2))
            .flatMap(link -> lspsOn(pce, link))
            .map(lsp -> lsp.get("name").asString())
            .distinct()
            .toList();
    assertThat(crossing).isNotEmpty();
    assertThat(texts(sql.rows(documented("Which LSPs cross this SRLG?")), "/name"))
        .containsExactlyInAnyOrderElementsOf(crossing);

    Comparator<JsonNode> fullestFirst =
        Comparator.comparing(
            link -> -link.get("reservedBps").asDouble() / link.get("reservableBps").asDouble());
    List<JsonNode> fullest =
        pce.items("/bookings").stream()
            .sorted(fullestFirst.thenComparing(link -> link.get("link").asString()))
            .limit(10)
            .toList();
    assertThat(texts(sql.rows(documented("The ten fullest links")), "/id /reserved_bps"))
        .isEqualTo(texts(fullest, "/link /reservedBps"));

    assertThat(texts(sql.rows(documented("What does each LSP put")), "/lsp"))
        .isNotEmpty()
        .containsExactlyInAnyOrderElementsOf(
            texts(
                pce.items("/links?from=Frankfurt").stream()
                    .flatMap(link -> lspsOn(pce, link))
                    .toList(),
                "/name"));
  }

  private static Stream<JsonNode> lspsOn(TestController pce, JsonNode link) {
    return pce.items("/lsps?link=" + link.get("id").asString()).stream();
  }

  private void assertViewsMatch(TestController pce) throws SQLException {
    assertSame(
        "node",
        "/name /router_id /sid_index /msd /latitude /attributes/srv6Sids",
        pce.items("/nodes"),
        "/name /routerId /sidIndex /msd /latitude /srv6Sids");
    assertSame(
        "link",
        "/id /from_node /to_node /up /local_address /igp_metric /te_metric /delay_us /srlgs"
            + " /admin_groups /adj_sid /end_x_sids/0 /capacity_bps /reserved_bps",
        pce.items("/links"),
        "/id /from /to /up /localAddress /igpMetric /teMetric /delayUs /srlgs"
            + " /adminGroups /adjSid /endXSids/0/sid /capacityBps /reservedBps");
    assertSame(
        "link",
        "/id /foreign_bps /reserved_by_priority_bps",
        pce.items("/bookings"),
        "/link /foreignBps /byHoldPriority");
    assertSame(
        "lsp",
        "/pcc /name /source /destination /type /origin /tunnel /delegated /state /stale"
            + " /bandwidth_bps /setup_priority /hold_priority /flag /links/0 /links/3",
        pce.items("/lsps"),
        "/pcc /name /source /destination /type /origin /tunnel /delegated /state /stale"
            + " /bandwidthBps /setupPriority /holdPriority /flag /path/links/0 /path/links/3");
    assertSame(
        "tunnel",
        "/name /source /destination /type /objective /bandwidth_bps /setup_priority"
            + " /hold_priority /state /reason_code /updated_by",
        pce.items("/tunnels"),
        "/name /source /destination /type /objective /bandwidthBps /setupPriority"
            + " /holdPriority /state /reason/code /updatedBy");
  }

  private void assertSame(String view, String columns, List<JsonNode> items, String fields)
      throws SQLException {
    assertThat(texts(sql.rows("SELECT * FROM " + view), columns))
        .containsExactlyInAnyOrderElementsOf(texts(items, fields));
  }

  /** Each row's values at these JSON pointers. */
  private static List<String> texts(List<JsonNode> rows, String pointers) {
    return rows.stream()
        .map(row -> Stream.of(pointers.split(" ")).map(at -> text(row.at(at))).toList())
        .map(values -> String.join(" ", values))
        .toList();
  }

  private static String text(JsonNode value) {
    if (value.isObject()) { // PostgreSQL keeps an object's fields in an order of its own.
      return value
          .propertyStream()
          .map(it -> it.getKey() + "=" + text(it.getValue()))
          .sorted()
          .toList()
          .toString();
    } else if (value.isArray()) {
      return value.valueStream().map(SqlViewsTest::text).toList().toString();
    }
    return value.isNull() || value.isMissingNode()
        ? "null"
        : value.isString() ? value.asString() : value.toString();
  }

  private static String documented(String heading) {
    assertThat(PAGE).contains("### " + heading);
    int start = PAGE.indexOf("```sql\n", PAGE.indexOf("### " + heading)) + "```sql\n".length();
    return PAGE.substring(start, PAGE.indexOf("```", start));
  }

  private TestController start(String... options) {
    return TestController.start(
        Stream.concat(
                Stream.of("--db-url", sql.url(), "--pcep-sync-pause", "0"), Stream.of(options))
            .toArray(String[]::new));
  }

  private static void connect(Lab lab, TestController pce) {
    lab.connectBgp(pce.bgp());
    eventually(() -> assertThat(pce.items("/links")).hasSize(lab.topology().linkCount()));
    lab.connectPcep(pce.pcep(), lab.routers());
  }
}
