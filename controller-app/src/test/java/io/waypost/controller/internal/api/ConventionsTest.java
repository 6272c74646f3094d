package io.waypost.controller.internal.api;

import static org.assertj.core.api.Assertions.assertThat;

import io.waypost.controller.internal.testing.Api.Reply;
import io.waypost.controller.internal.testing.TestController;
import java.io.ByteArrayInputStream;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

class ConventionsTest {
  private static TestController pce;

  @BeforeAll
  static void start() {
    pce = TestController.start("--max-body-mib", "1");
  }

  @AfterAll
  static void stop() {
    pce.close();
  }

  @Test
  void probesAndMetricsNeedNoToken() {
    var stranger = pce.as(null);

    for (String probe : List.of("", "/readiness", "/liveness", "/active")) {
      assertThat(stranger.page("/actuator/health" + probe).ok().get("status").asString())
          .isEqualTo("UP");
    }
    assertThat(stranger.page("/actuator/prometheus").text())
        .contains("waypost_active 1", "waypost_database_up 1", "jvm_memory_used_bytes")
        .contains("http_server_requests_seconds_count");
    assertThat(stranger.page("/actuator/env").status()).isEqualTo(404);
  }

  @Test
  void theApiNeedsAToken() {
    assertThat(pce.role()).isEqualTo("active");
    assertProblem(pce.as(null).get("/status"), 401, "Authorization: Bearer");
    assertProblem(pce.as("wrong").get("/status"), 401, "unknown, revoked or expired");
    assertProblem(pce.as(null).get("/no-such-route"), 401, "Authorization: Bearer");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          {                                              | 400 | ends too early
          {'name': 'a' 'role'}                           | 400 | line 1, column 14
          []                                             | 400 | expected an object
          null                                           | 400 | expected a JSON object
          {'name': 'a', 'role': 'viewer'} x              | 400 | not valid JSON
          {'name': 'a', 'role': 'viewer'} {}             | 400 | more text after
          {'name': 'a'}                                  | 400 | role is required
          {'name': null, 'role': 'viewer'}               | 400 | name is required
          {'name': 'a', 'rol': 'viewer'}                 | 400 | unknown field rol (did you mean role?)
          {'name': 'a', 'name': 'b', 'role': 'viewer'}   | 400 | Duplicate
          {'name': ['a'], 'role': 'viewer'}              | 400 | name: expected text
          {'name': 'a', 'role': 'king'}                  | 422 | role: expected one of viewer, operator, admin, not king
          {'name': 'a', 'role': 'viewer', 'expires': 'x'}| 422 | expires: expected a time such as
          """)
  void aBadBodyIsRefusedByFieldAndStoresNothing(String body, int status, String detail) {
    assertProblem(pce.post("/tokens", body), status, detail);
    assertThat(pce.get("/tokens/a").status()).isEqualTo(404);
  }

  @Test
  void aBodyOverTheLimitIsRefusedWithOrWithoutALength() throws Exception {
    String body = "{\"name\": \"" + "a".repeat(1 << 20) + "\"}";
    var chunked =
        HttpRequest.newBuilder(URI.create(pce.url() + "/api/v1/tokens"))
            .version(HttpClient.Version.HTTP_1_1)
            .header("Authorization", "Bearer " + TestController.TOKEN)
            .POST(
                HttpRequest.BodyPublishers.ofInputStream(
                    () -> new ByteArrayInputStream(body.getBytes(StandardCharsets.UTF_8))));

    var answer =
        HttpClient.newHttpClient().send(chunked.build(), HttpResponse.BodyHandlers.ofString());

    assertThat(answer.statusCode()).isEqualTo(413);
    assertProblem(pce.post("/tokens", body), 413, "larger than 1 MiB");
  }

  @Test
  void curlsDefaultContentTypeIsTakenForJson() {
    String body = "{'name': 'curl', 'role': 'operator'}";

    pce.call("POST", "/tokens", body, "Content-Type", "application/x-www-form-urlencoded").ok();

    assertThat(pce.get("/tokens/curl").ok().get("role").asString()).isEqualTo("operator");
  }

  @Test
  void whatNeverReachesARouteIsAProblemDocumentToo() {
    assertProblem(pce.get("/no-such-route"), 404, "no such route");
    assertProblem(pce.delete("/status"), 405, "DELETE");
    assertProblem(pce.call("POST", "/tokens", "a", "Content-Type", "image/png"), 415, "image/png");
    assertProblem(pce.get("/tokens/a%00b"), 400, "malformed");
    assertProblem(pce.get("/tokens/a;b"), 400, "percent-encoding");
    assertProblem(pce.get("/tokens?name=%ff"), 400, "query string");
  }

  @Test
  void aNameInAPathMayHoldAnyEncodedCharacter() {
    assertProblem(pce.get("/tokens/a%2Fb%25c%3Bd%5Ce%20%C3%A9.json"), 404, "a/b%c;d\\e é.json");
  }

  @Test
  void aListPagesAndFilters() {
    for (int i = 0; i < 7; i++) {
      String role = i % 3 == 0 ? "admin" : "viewer";
      pce.post("/tokens", "{'name': 'page" + i + "', 'role': '" + role + "'}").ok();
    }

    List<String> names = new ArrayList<>();
    String cursor = "";
    while (cursor != null) {
      JsonNode page = pce.get("/tokens?role=viewer&limit=3&cursor=" + cursor).ok();
      page.get("items").forEach(item -> names.add(item.get("name").asString()));
      cursor = page.get("next").stringValue();
    }

    assertThat(names).containsExactly("page1", "page2", "page4", "page5");
    assertThat(pce.items("/tokens?name=page0&name=page1&role=admin")).hasSize(1);
    assertProblem(pce.get("/tokens?limit=10001"), 400, "limit: expected");
    assertProblem(pce.get("/tokens?cursor=*"), 400, "cursor: expected");
    assertProblem(pce.get("/tokens?rle=admin"), 400, "unknown filter rle (did you mean role?)");
  }

  @Test
  void theOpenApiDocumentSpeaksTheWireDialect() {
    JsonNode api = pce.as(null).page("/v3/api-docs").ok();

    JsonNode list = api.at("/paths/~1api~1v1~1tokens/get");
    assertThat(list.get("x-role").asString()).isEqualTo("admin");
    assertThat(list.get("parameters").findValuesAsString("$ref"))
        .containsExactly("#/components/parameters/cursor", "#/components/parameters/limit");
    JsonNode request = api.at("/components/schemas/TokenRequest");
    assertThat(request.get("required").toString()).isEqualTo("[\"name\",\"role\"]");
    assertThat(request.at("/properties/role/enum/0").asString()).isEqualTo("viewer");
    assertThat(pce.as(null).page("/swagger-ui/index.html").text()).contains("swagger-ui");
    assertThat(pce.as(null).page("/swagger-ui.html").status()).isEqualTo(302);
  }

  private static void assertProblem(Reply reply, int status, String detail) {
    assertThat(reply.status()).as(reply.text()).isEqualTo(status);
    assertThat(reply.header("Content-Type")).startsWith("application/problem+json");
    assertThat(reply.detail()).contains(detail);
  }
}
