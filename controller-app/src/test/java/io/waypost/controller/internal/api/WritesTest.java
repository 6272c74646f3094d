package io.waypost.controller.internal.api;

import static io.waypost.controller.internal.testing.TestController.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import io.waypost.controller.internal.api.http.WriteOptions;
import io.waypost.controller.internal.control.intent.Precondition;
import io.waypost.controller.internal.testing.Api;
import io.waypost.controller.internal.testing.TestController;
import io.waypost.lab.internal.Lab;
import io.waypost.lab.internal.Mishap;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;
import tools.jackson.databind.JsonNode;

/** Batches, dry runs, waits and automation as an orchestrator uses them, with emulated routers. */
class WritesTest {
  private static final String A_TO_Z = "'source': 'A', 'destination': 'Z', 'type': 'rsvp-te'";
  private static TestController pce;
  private static Lab lab;

  @BeforeAll
  static void start() {
    pce = TestController.start("--pcep-sync-pause", "0s");
    lab = Lab.of("A-B:10 B-Z:10 A-C:15 C-Z:15");
    lab.connectBgp(pce.bgp());
    lab.connectPcep(pce.pcep(), List.of(lab.router("A"), lab.router("Z")));
    eventually(() -> assertThat(pce.status().get("links").asInt()).isEqualTo(8));
    eventually(() -> assertThat(pce.status().get("topologyStale").asBoolean()).isFalse());
  }

  @AfterAll
  static void stop() {
    lab.close();
    pce.close();
  }

  @AfterEach
  void deleteTunnels() {
    List<Map<String, String>> writes =
        pce.items("/tunnels?template=").stream()
            .map(
                each ->
                    Map.of("method", "DELETE", "path", "/tunnels/" + each.get("name").asString()))
            .toList();
    assertThat(pce.post("/batch?wait", Map.of("writes", writes)).status()).isEqualTo(200);
  }

  private static JsonNode tunnel(String path, String fields) {
    return pce.put("/tunnels/" + path, "{" + A_TO_Z + fields + "}").ok();
  }

  private static Api.Reply batch(String query, String... writes) {
    return pce.post("/batch" + query, "{'writes': [" + String.join(",", writes) + "]}");
  }

  private static String put(String path, String fields) {
    return "{'method': 'PUT', 'path': '" + path + "', 'body': {" + fields + "}}";
  }

  private static String route(JsonNode path) {
    return path.get("nodes").valueStream().map(JsonNode::asString).collect(Collectors.joining(" "));
  }

  private static List<String> names(String list) {
    return pce.items(list).stream().map(item -> item.get("name").asString()).toList();
  }

  @Test
  void aWaitEndsWhenTheRouterHasConfirmed() {
    assertThat(tunnel("gold?wait", "").get("state").asString()).isEqualTo("up");
    assertThat(lab.router("A").route("gold")).isEqualTo("A B Z");

    assertThat(pce.put("/maintenances/b?wait", "{'nodes': ['B']}").ok().get("state").asString())
        .isEqualTo("drained");
    assertThat(lab.router("A").route("gold")).isEqualTo("A C Z");
    assertThat(pce.delete("/maintenances/b?wait").status()).isEqualTo(204);

    assertThat(pce.delete("/tunnels/gold?wait=1m").status()).isEqualTo(204);
    assertThat(lab.router("A").lsp("gold")).isEmpty();
  }

  @Test
  void aWaitThatRunsOutSaysSoAndTheWriteStands() {
    Api.Reply reply = pce.put("/tunnels/far?wait=200ms", "{'source': 'B', 'destination': 'C'}");

    assertThat(reply.status()).isEqualTo(202);
    assertThat(pce.get("/tunnels/far").ok().get("state").asString()).isEqualTo("pending");
    assertThat(tunnel("huge?wait", ", 'bandwidthBps': '900G'").get("state").asString())
        .isEqualTo("no-path");
  }

  @Test
  void aDryRunShowsThePathAndWhoWouldMakeWayAndStoresNothing() {
    long capacity = pce.items("/links").get(0).get("capacityBps").asLong();
    tunnel("bulk?wait", ", 'bandwidthBps': " + capacity);

    JsonNode polite = tunnel("new?dryRun", ", 'bandwidthBps': '1G'").get("preview");
    assertThat(route(polite.get("path"))).isEqualTo("A C Z");
    JsonNode pushy =
        tunnel("new?dryRun", ", 'bandwidthBps': '1G', 'protection': true, 'setupPriority': 1")
            .get("preview");
    assertThat(pushy.get("lsps").valueStream().map(lsp -> route(lsp.get("path"))))
        .containsExactly("A B Z", "A C Z");
    assertThat(pushy.at("/lost/0/name").asString()).isEqualTo("bulk");
    assertThat(
            tunnel("new?dryRun", ", 'bandwidthBps': '900G'").at("/preview/reason/code").asString())
        .isEqualTo("bandwidth");
    JsonNode offline = pce.put("/tunnels/new?dryRun", "{'source': 'B', 'destination': 'Z'}").ok();
    assertThat(route(offline.at("/preview/path"))).isEqualTo("B Z");
    assertThat(pce.delete("/tunnels/bulk?dryRun").status()).isEqualTo(202);

    assertThat(names("/tunnels?state=up")).isEqualTo(names("/tunnels")).containsExactly("bulk");
    assertThat(lab.router("A").lsp("bulk").orElseThrow().updates()).isZero();
  }

  @Test
  void anOptionThatIsMistypedOrNotTakenStopsTheWrite() {
    assertThat(pce.put("/groups/x?dryrun=true", "{}").detail()).contains("dryRun");
    assertThat(pce.put("/groups/x?dryRun=maybe", "{}").status()).isEqualTo(400);
    assertThat(pce.put("/groups/x?wait=1h", "{}").status()).isEqualTo(400);
    assertThat(pce.get("/groups/x").status()).isEqualTo(404);
    assertThat(pce.post("/reoptimizations?dryRun", "{}").detail()).contains("nothing was done");
    assertThat(pce.call("POST", "/reoptimizations", "{}", "If-Match", "1").status()).isEqualTo(400);
  }

  @Test
  void aBatchIsStoredWholeOrNotAtAll() {
    String group = put("/groups/a%2Fpair", "'diversity': 'node'");
    String one = put("/tunnels/one", A_TO_Z + ", 'group': 'a/pair'");
    String two = put("/tunnels/two", A_TO_Z + ", 'group': 'a/pair'");
    String policy = put("/bandwidth-policy", "'subscriptionPercent': 100");

    Api.Reply refused =
        batch("", group, one, put("/tunnels/two", "'source': 'A', 'destination': 'Q'"));
    assertThat(refused.status()).isEqualTo(422);
    assertThat(refused.detail()).startsWith("writes[2]: destination");
    JsonNode dry = batch("?dryRun", group, one, two).ok().get("results");
    assertThat(Stream.of(1, 2).map(i -> route(dry.get(i).at("/after/preview/path"))))
        .containsExactlyInAnyOrder("A B Z", "A C Z");
    assertThat(names("/tunnels")).isEmpty();
    assertThat(names("/groups")).isEmpty();

    JsonNode made = batch("?wait", group, one, two, policy).ok().get("results");
    assertThat(made.valueStream().map(each -> each.get("status").asInt()))
        .containsExactly(201, 201, 201, 200);
    assertThat(Stream.of("one", "two").map(lab.router("A")::route))
        .containsExactlyInAnyOrder("A B Z", "A C Z");
    assertThat(batch("", group, one).ok().findValuesAsString("changed")).containsOnly("false");

    String delete = "{'method': 'DELETE', 'path': '%s'}";
    assertThat(batch("", delete.formatted("/groups/a%2Fpair")).status()).isEqualTo(409);
    batch(
            "?wait",
            delete.formatted("/tunnels/one"),
            delete.formatted("/tunnels/two"),
            delete.formatted("/groups/a%2Fpair"))
        .ok();
    assertThat(names("/tunnels")).isEmpty();
  }

  @Test
  void aBatchNamesTheWriteThatIsWrong() {
    String stale = "{'method': 'PUT', 'path': '/groups/x', 'body': {}, 'ifMatch': '1'}";
    assertThat(batch("", stale).status()).isEqualTo(412);
    assertThat(batch("", put("/nodes/A", "")).detail()).startsWith("writes[0].path: ");
    assertThat(batch("", put("/groups/x?dryRun", "")).detail()).startsWith("writes[0].path: ");
    assertThat(batch("", put("/groups/%zz", "")).detail()).startsWith("writes[0].path: ");
    assertThat(batch("", put("/srlg-penalties/1", "'wieght': 1")).detail())
        .startsWith("writes[0]: ")
        .contains("weight");
    String[] many = Collections.nCopies(10_001, put("/groups/x", "")).toArray(String[]::new);
    assertThat(batch("", many).status()).isEqualTo(413);
  }

  @Test
  void everyResourceOfIntentChecksItsTagBeforeAnythingElse() {
    List<String> checked = new ArrayList<>();
    pce.bean(RequestMappingHandlerMapping.class)
        .getHandlerMethods()
        .forEach(
            (mapping, handler) -> {
              String method = mapping.getMethodsCondition().getMethods().iterator().next().name();
              String path = mapping.getPatternValues().iterator().next().replace("/api/v1", "");
              if (method.equals("PUT") && !path.startsWith("/lsps/")) {
                assertThat(handler.getMethod().getParameterTypes())
                    .as(path)
                    .contains(Precondition.class, WriteOptions.class);
              } else if (method.equals("DELETE") && path.matches("/[\\w-]+/\\{name}")) {
                String one = path.replace("{name}", "1");
                assertThat(pce.call(method, one, null, "If-Match", "\"1\"").status())
                    .as(path)
                    .isEqualTo(412);
                checked.add(path);
              }
            });
    assertThat(checked).contains("/tunnels/{name}", "/tokens/{name}", "/webhooks/{name}");

    String tag = pce.put("/congestion-relief", "{'mode': 'propose'}").header("ETag");
    assertThat(pce.get("/congestion-relief").header("ETag")).isEqualTo(tag);
    assertThat(
            Stream.of(1, 2)
                .map(
                    i ->
                        pce.call("PUT", "/congestion-relief", "{'mode': 'off'}", "If-Match", tag)
                            .status()))
        .containsExactly(200, 412);
  }

  @Test
  void tagsSelectTunnelsTheirLspsAndTheirEvents() {
    tunnel("red?wait", ", 'tags': {'team': 'red', 'test': ''}");
    tunnel("blue?wait", ", 'tags': {'team': 'blue'}");
    tunnel("plain?wait", "");

    for (String list : List.of("/tunnels", "/lsps")) {
      assertThat(names(list + "?tags=team")).containsExactly("blue", "red");
      assertThat(names(list + "?tags=team=red")).containsExactly("red");
      assertThat(names(list + "?tags=team&notTags=test&notTags=other")).containsExactly("blue");
    }
    eventually(
        () ->
            assertThat(
                    pce.items("/events?tags=team=blue").stream()
                        .map(each -> each.get("type").asString()))
                .contains("write", "path-changed", "tunnel-state"));
  }

  @Test
  void aRequestThatStoresNothingIsInTheHistoryToo() {
    pce.post("/traffic", "{}").ok();
    pce.post("/tokens", "{'name': 'ana', 'role': 'viewer'}").ok();
    pce.post("/reoptimizations", "{}").ok();

    eventually(
        () ->
            assertThat(pce.items("/events?type=action&author=admin"))
                .extracting(event -> event.at("/subject/name").asString())
                .containsExactly("POST /api/v1/reoptimizations"));
  }

  @Test
  void measuredTrafficShowsOnLspsAndLinksAndResizesATunnel() {
    String auto = ", 'bandwidthBps': '100M', 'autoBandwidth': {'maxBps': '1G', 'overflow': {}}";
    tunnel("auto?wait", auto);
    JsonNode link = pce.items("/links").get(0);
    String readings =
        "{'lsps': [{'name': 'auto', 'rateBps': '200M'}, {'name': 'gone', 'rateBps': 1.5}],"
            + " 'links': [{'id': '%s', 'rateBps': 3e8}]}";

    JsonNode answer =
        pce.post("/traffic", readings.formatted(link.get("localAddress").asString())).ok();
    assertThat(answer.get("taken").asInt()).isEqualTo(2);
    assertThat(answer.at("/reasons/0").asString())
        .isEqualTo("lsps[1]: no tunnel has an LSP named gone");
    assertThat(names("/lsps?measuredBps=200000000")).containsExactly("auto");
    assertThat(pce.items("/links").get(0).get("measuredBps").asLong()).isEqualTo(300_000_000);
    assertThat(pce.post("/traffic", "{'links': [{'id': 'x'}]}").status()).isEqualTo(400);

    eventually(
        () ->
            assertThat(pce.items("/events?type=auto-bandwidth&tunnel=auto"))
                .extracting(event -> event.get("cause").asString())
                .containsExactly(
                    "resized the LSP to 200M",
                    "resizing the LSP from 100M to 200M: traffic peaked at 200M and overflowed"));
    assertThat(lab.router("A").lsp("auto").orElseThrow().bandwidthBps()).isEqualTo(200_000_000);

    lab.router("A").arrange(Mishap.SIGNALLING_FAILS, 1000);
    JsonNode failed = pce.post("/tunnels/auto/resize?wait", "{'bandwidthBps': '400M'}").ok();
    lab.router("A").arrange(Mishap.SIGNALLING_FAILS, 0);
    assertThat(failed.at("/sizing/note").asString()).startsWith("the LSP stays at 200M");

    pce.restart();
    eventually(() -> assertThat(pce.status().get("topologyStale").asBoolean()).isFalse());
    eventually(() -> assertThat(pce.items("/sessions?protocol=pcep&state=up")).hasSize(2));
    assertThat(tunnel("auto?wait", auto).at("/sizing/bandwidthBps").asLong())
        .isEqualTo(200_000_000);
    assertThat(lab.router("A").lsp("auto").orElseThrow().bandwidthBps()).isEqualTo(200_000_000);
  }

  @Test
  void aTemplateOwnsItsTunnels() {
    JsonNode made =
        pce.put("/templates/edge?wait", "{'shape': 'full-mesh', 'nodes': ['A', 'Z']}").ok();
    assertThat(made.at("/status/states/up").asInt()).isEqualTo(2);
    assertThat(names("/tunnels?template=edge")).containsExactly("edge-A-Z", "edge-Z-A");
    assertThat(pce.put("/templates/edge", made).header("ETag"))
        .isEqualTo(pce.get("/templates/edge").header("ETag"));
    assertThat(pce.delete("/tunnels/edge-A-Z").detail()).contains("belongs to template edge");

    pce.delete("/templates/edge");
    eventually(() -> assertThat(names("/tunnels")).isEmpty());
    assertThat(lab.router("Z").lsps()).isEmpty();
  }

  @Test
  void aDryRunWorksBesideATunnelThatIsDeliveredOverBgp() {
    String overBgp = "{'source': 'A', 'destination': 'Z', 'delivery': 'bgp', 'color': %d}";
    pce.put("/tunnels/first?wait=1s", overBgp.formatted(1)).ok();

    assertThat(route(tunnel("new?dryRun", "").at("/preview/path"))).isEqualTo("A B Z");
    JsonNode second = pce.put("/tunnels/second?dryRun", overBgp.formatted(2)).ok();
    assertThat(route(second.at("/preview/path"))).isEqualTo("A B Z");
  }
}
