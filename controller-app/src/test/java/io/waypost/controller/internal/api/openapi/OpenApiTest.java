package io.waypost.controller.internal.api.openapi;

import static org.assertj.core.api.Assertions.assertThat;

import io.waypost.controller.internal.app.demo.Demo;
import io.waypost.controller.internal.formats.files.Yaml;
import io.waypost.controller.internal.testing.Api;
import io.waypost.controller.internal.testing.Checkout;
import io.waypost.controller.internal.testing.TestController;
import io.waypost.controller.internal.testing.TestDatabase;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Holds the OpenAPI document against the repository's copy, and against the running demo. */
class OpenApiTest {
  private static final String FILE = "docs/openapi.yaml";
  private static final String HOW =
      "UPDATE_OPENAPI=true ./mvnw -q -Dquick -pl controller-app -am test -Dtest=OpenApiTest";

  private record Route(String method, String path, JsonNode operation) {
    JsonNode body() {
      return operation.at("/requestBody/content/application~1json");
    }

    JsonNode bodySchema() {
      return check.resolved(body().path("schema"));
    }

    JsonNode example() {
      return body().has("example") ? body().get("example") : bodySchema().at("/examples/0");
    }

    /** With its parts filled in from their examples, or from what the demo has. */
    String address(Map<String, String> others) {
      String address = path;
      for (JsonNode parameter : operation.path("parameters")) {
        String part = "{" + parameter.path("name").asString("") + "}";
        address =
            address.replace(
                part, parameter.path("example").asString(others.getOrDefault(part, part)));
      }
      return address;
    }

    List<String> faultsOf(Api.Reply reply) {
      JsonNode answer = operation.at("/responses/" + reply.status());
      if (answer.isMissingNode()) {
        return List.of(this + " does not list " + reply.status() + ": " + reply.text());
      }
      String type = String.valueOf(reply.header("Content-Type"));
      JsonNode content = check.resolved(answer).path("content").path(type);
      if (content.isMissingNode()) {
        return reply.text().isEmpty() ? List.of() : List.of(this + " does not list " + type);
      }
      return type.endsWith("json")
          ? check.faults(toString(), content.path("schema"), reply.json())
          : List.of();
    }

    @Override
    public String toString() {
      return method + " " + path;
    }
  }

  private static final List<Route> routes = new ArrayList<>();
  private static Demo demo;
  private static Api api;
  private static JsonNode document;
  private static SchemaCheck check;

  @BeforeAll
  static void start(@TempDir Path folder) throws InterruptedException {
    List<String> options =
        new ArrayList<>(
            List.of("--data-dir", folder.toString(), "--db-url", TestDatabase.newUrl()));
    options.addAll(
        List.of("--token", TestController.TOKEN, "--lease-time", "60s", "--log-level", "warn"));
    for (String port : List.of("--http-port", "--pcep-port", "--bgp-port")) {
      options.addAll(List.of(port, "" + TestController.freePort()));
    }
    demo = Demo.start(TestController.settings(options.toArray(String[]::new)));
    api = new Api(demo.controller().url(), TestController.TOKEN);
    document = api.page("/v3/api-docs").ok();
    check = new SchemaCheck(document);
    document
        .get("paths")
        .forEachEntry(
            (path, item) ->
                item.forEachEntry(
                    (method, operation) ->
                        routes.add(
                            new Route(
                                method.toUpperCase(Locale.ROOT),
                                path.substring("/api/v1".length()),
                                operation))));
  }

  @AfterAll
  static void stop() {
    demo.close();
  }

  private static List<Route> routes(String method) {
    return routes.stream().filter(route -> route.method.equals(method)).toList();
  }

  @Test
  void theRepositoryHasTheDocumentThatIsServed() throws IOException {
    String served = "# Generated from the routes by\n#   " + HOW + "\n" + Yaml.text(document);
    if ("true".equals(System.getenv("UPDATE_OPENAPI"))) {
      Files.writeString(Checkout.file(FILE), served);
    }
    assertThat(Checkout.text(FILE).replace("\r\n", "\n").equals(served))
        .withFailMessage("%s has drifted from the routes; run%n  %s", FILE, HOW)
        .isTrue();
  }

  @Test
  void everyRouteIsDescribedAndEveryNoteHasItsRoute() {
    assertThat(routes)
        .filteredOn(route -> !route.operation.has("summary"))
        .as("without a summary")
        .isEmpty();
    assertThat(routes)
        .filteredOn(route -> route.operation.has("requestBody"))
        .filteredOn(route -> !route.bodySchema().has("properties") || !route.example().isObject())
        .as("without a body's schema or example in operations.yaml")
        .isEmpty();
    assertThat(routes("GET"))
        .filteredOn(
            route ->
                route.operation.at("/responses/200/content").isEmpty()
                    || route.operation.toString().matches(".*(ObjectNode|JsonNode)Page.*"))
        .as("without an answer's schema in operations.yaml")
        .isEmpty();
    assertThat(routes.stream().map(Route::toString))
        .containsAll(FormSchemas.operations().propertyNames());
    assertThat(routes.stream().map(route -> route.operation.get("operationId")))
        .doesNotHaveDuplicates();
    document.findParents("$ref").forEach(check::resolved);
  }

  @Test
  void theExamplesFitTheirSchemas() {
    List<String> faults = new ArrayList<>();
    document
        .at("/components/schemas")
        .forEachEntry(
            (name, schema) ->
                schema
                    .path("examples")
                    .forEach(each -> faults.addAll(check.faults(name, schema, each))));
    routes.stream()
        .filter(route -> route.example().isObject())
        .forEach(
            route ->
                faults.addAll(check.faults(route.toString(), route.bodySchema(), route.example())));
    assertThat(faults).isEmpty();
  }

  /** A parser that meets an unknown field lists those that it knows. */
  @Test
  void aBodysSchemaHasTheFieldsThatItsParserTakes() {
    int compared = 0;
    for (Route route : routes) {
      if (route.example().isObject()) {
        ObjectNode odd = ((ObjectNode) route.example().deepCopy()).put("q".repeat(40), 1);
        String address = route.address(Map.of()) + (route.method.equals("PUT") ? "?dryRun" : "");
        Api.Reply reply = api.call(route.method, address, odd);
        assertThat(reply.status()).as("%s: %s", route, reply.text()).isEqualTo(400);
        Matcher known = Pattern.compile("expected one of (.*)").matcher(reply.detail());
        if (known.find()) {
          Set<String> taken = new TreeSet<>(List.of(known.group(1).split(", ", -1)));
          Collection<String> listed = route.bodySchema().get("properties").propertyNames();
          assertThat(taken).as("%s", route).containsAll(listed);
          taken.removeAll(listed);
          JsonNode view = route.operation.at("/responses/200/content/application~1json/schema");
          taken.removeAll(check.resolved(view).path("properties").propertyNames());
          assertThat(taken).as("%s takes, and its schema lacks", route).isEmpty();
          compared++;
        }
      }
    }
    assertThat(compared).isGreaterThan(10);
  }

  @Test
  void theExamplesWorkAndEveryAnswerFitsItsSchema() {
    List<String> faults = new ArrayList<>();
    for (Route route : Stream.concat(routes("PUT").stream(), routes("POST").stream()).toList()) {
      if (route.example().isObject()) {
        for (String query : queriesFor(route)) {
          Api.Reply reply =
              api.call(route.method, route.address(Map.of()) + query, route.example());
          faults.addAll(route.faultsOf(reply));
          // The demo has no standby to switch over to.
          if (reply.status() >= 300 && !route.path.equals("/switchover")) {
            faults.add(route + " refuses its example: " + reply.text());
          }
        }
      }
    }
    JsonNode lsp = api.items("/lsps").get(0);
    String pcc = lsp.get("pcc").asString();
    Map<String, String> parts =
        Map.of(
            "{pcc}",
            pcc,
            "{peer}",
            pcc,
            "{protocol}",
            "pcep",
            "{name}",
            lsp.get("name").asString(),
            "{id}",
            api.items("/optimizations").get(0).get("id").asString());
    for (Route route : routes("GET")) {
      if (!route.path.equals("/events/stream")) {
        Api.Reply reply = api.get(route.address(parts));
        faults.addAll(route.faultsOf(reply));
        faults.addAll(unknownFilters(route));
      }
    }
    assertThat(new TreeSet<>(faults)).isEmpty();
  }

  private static List<String> queriesFor(Route route) {
    // A real webhook would call the example's address.
    if (route.path.startsWith("/webhooks")) {
      return List.of("?dryRun");
    }
    return route.operation.path("parameters").toString().contains("dryRun")
        ? List.of("?dryRun", "?wait")
        : List.of("");
  }

  private static List<String> unknownFilters(Route route) {
    return route
        .operation
        .path("parameters")
        .valueStream()
        .filter(parameter -> parameter.path("in").asString("").equals("query"))
        .map(
            parameter ->
                api.get(route.path + "?limit=1&" + parameter.get("name").asString() + "=1").text())
        .filter(answer -> answer.contains("unknown filter"))
        .toList();
  }
}
