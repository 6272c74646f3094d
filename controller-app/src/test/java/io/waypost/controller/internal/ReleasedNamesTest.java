package io.waypost.controller.internal;

import static io.waypost.controller.internal.testing.TestController.eventually;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.waypost.controller.internal.app.cli.Waypost;
import io.waypost.controller.internal.app.demo.Demo;
import io.waypost.controller.internal.app.serve.AllSettings;
import io.waypost.controller.internal.control.event.Event;
import io.waypost.controller.internal.formats.json.StrictJson;
import io.waypost.controller.internal.testing.Api;
import io.waypost.controller.internal.testing.Checkout;
import io.waypost.controller.internal.testing.TestController;
import io.waypost.controller.internal.testing.TestDatabase;
import io.waypost.engine.path.Reason;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;
import tools.jackson.databind.JsonNode;

/**
 * Every route, JSON field, enum value, flag, setting and metric of a release is still offered.
 *
 * <p>A line of a release's names.txt is {@code place: name name ...}. Places are routes and paths
 * of fields, never schemas, because a schema is named after a class that may be renamed.
 */
class ReleasedNamesTest {
  private static final Path RELEASES = Checkout.file("controller-app/src/test/resources/releases");
  private static final String PREFIX = "/api/v1";
  private static final String UNKNOWN_FILTER = "unknown filter";

  private final Map<String, Set<String>> offered = new TreeMap<>();
  private Api api;
  private JsonNode document;

  @Test
  void everyReleasedNameIsStillOffered(@TempDir Path folder) throws Exception {
    addCommand("waypost", Waypost.tree());
    addSettings();
    try (Demo demo = startDemo(folder)) {
      api = new Api(demo.controller().url(), TestController.TOKEN);
      document = api.page("/v3/api-docs").ok();
      addRoutes();
      addUndescribedValues();
      addMetrics();
    }

    String release = System.getenv("RECORD_RELEASE");
    if (release != null) {
      Files.write(
          Files.createDirectories(RELEASES.resolve(release)).resolve("names.txt"),
          offered.keySet().stream().map(place -> line(place, offered.get(place))).toList());
    }
    assertThat(missing("names.txt", place -> offered.getOrDefault(place, Set.of())))
        .as("released, and no longer offered")
        .isEmpty();
  }

  /**
   * Names that no schema lists and an idle controller does not show must remain as a string or an
   * enum constant. This catches a renaming, unless the old name is in use elsewhere.
   */
  @Test
  void everyReleasedLiteralIsStillInTheSource() throws IOException {
    Set<String> literals = new HashSet<>(all("\\$\\{(WAYPOST_\\w+)", Checkout.text("bin/waypost")));
    try (Stream<Path> files = Files.walk(Checkout.file("controller-app/src/main/java"))) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        String source = Files.readString(file);
        literals.addAll(all("\"([\\w-]+)\"", source));
        all("(?m)^ +([A-Z][A-Z_]+)\\b", source)
            .forEach(constant -> literals.add(constant.toLowerCase(Locale.ROOT).replace('_', '-')));
      }
    }

    assertThat(missing("literals.txt", place -> literals))
        .as("released, and no longer in the source")
        .isEmpty();
  }

  private static List<String> missing(String file, Function<String, Set<String>> offeredAt)
      throws IOException {
    List<String> released = new ArrayList<>();
    try (Stream<Path> entries = Files.list(RELEASES)) {
      for (Path release : entries.filter(Files::isDirectory).toList()) {
        released.addAll(Files.readAllLines(release.resolve(file)));
      }
    }
    assertThat(released).isNotEmpty();
    List<String> missing = new ArrayList<>();
    for (String line : released) {
      String[] parts = line.split(": ", 2);
      Set<String> names = new TreeSet<>(List.of(parts[1].split(" ", -1)));
      names.removeAll(offeredAt.apply(parts[0]));
      if (!names.isEmpty()) {
        missing.add(line(parts[0], names));
      }
    }
    return missing;
  }

  private static String line(String place, Set<String> names) {
    return place + ": " + String.join(" ", names);
  }

  private void add(String place, String name) {
    offered.computeIfAbsent(place, unused -> new TreeSet<>()).add(name);
  }

  private void add(String place, Collection<String> names) {
    names.forEach(name -> add(place, name));
  }

  private void addCommand(String name, CommandLine command) {
    String place = "command " + name;
    for (var option : command.getCommandSpec().options()) {
      add(place, List.of(option.names()));
      if (option.type().isEnum()) {
        option
            .completionCandidates()
            .forEach(
                value -> add(place + " " + option.longestName(), value.toLowerCase(Locale.ROOT)));
      }
    }
    command
        .getSubcommands()
        .forEach(
            (word, subcommand) -> {
              add(place, word);
              addCommand(name + " " + word, subcommand);
            });
  }

  private void addSettings() {
    AllSettings.LIST.forEach(setting -> add("setting " + setting.name(), setting.variable()));
    add(
        "setting log-level takes",
        expected(catchThrowable(() -> TestController.settings("--log-level", "q")).getMessage()));
    String peer =
        "{address: 127.0.0.1, port: 1, asn: 1, localAddress: 127.0.0.1, md5Key: k, passive: true}";
    assertThatCode(() -> TestController.settings("--bgp-peer", peer)).doesNotThrowAnyException();
  }

  private static Demo startDemo(Path folder) throws InterruptedException {
    List<String> options =
        new ArrayList<>(
            List.of("--data-dir", folder.toString(), "--db-url", TestDatabase.newUrl()));
    options.addAll(
        List.of("--token", TestController.TOKEN, "--lease-time", "60s", "--log-level", "warn"));
    for (String port : List.of("--http-port", "--pcep-port", "--bgp-port")) {
      options.addAll(List.of(port, "" + TestController.freePort()));
    }
    return Demo.start(TestController.settings(options.toArray(String[]::new)));
  }

  private void addRoutes() {
    for (var path : document.get("paths").properties()) {
      for (var method : path.getValue().properties()) {
        String verb = method.getKey().toUpperCase(Locale.ROOT);
        add("route " + path.getKey(), verb);
        addOperation("route " + path.getKey() + " " + verb, method.getValue());
      }
      if (!path.getKey().contains("{") && path.getValue().has("get")) {
        addFilters(path.getKey(), path.getValue().get("get"));
      }
    }
    Stream.of("", "/liveness", "/readiness", "/active")
        .map(probe -> "/actuator/health" + probe)
        .filter(path -> api.page(path).status() == 200)
        .forEach(path -> add("route " + path, "GET"));
  }

  private void addOperation(String place, JsonNode operation) {
    for (JsonNode reference : operation.path("parameters")) {
      JsonNode parameter = resolved(reference);
      String in = parameter.get("in").asString();
      if (!in.equals("path")) {
        String name = parameter.get("name").asString();
        add(place + " " + in, name);
        addSchema(place + " " + in + " " + name, parameter.path("schema"), Set.of());
      }
    }
    addContent(place + " request", operation.path("requestBody"));
    for (var response : operation.get("responses").properties()) {
      add(place + " status", response.getKey());
      JsonNode answer = resolved(response.getValue());
      add(place + " response header", answer.path("headers").propertyNames());
      addContent(response.getKey().startsWith("2") ? place + " response" : "route error", answer);
    }
  }

  private void addContent(String place, JsonNode body) {
    for (var content : body.path("content").properties()) {
      add(place, content.getKey());
      addSchema(place + " $", content.getValue().path("schema"), Set.of());
    }
  }

  private void addSchema(String place, JsonNode given, Set<String> enclosing) {
    Set<String> inner = new HashSet<>(enclosing);
    if (given.has("$ref") && !inner.add(given.get("$ref").asString())) {
      return;
    }
    JsonNode schema = resolved(given);
    schema.path("enum").forEach(value -> add(place, value.asString()));
    for (var field : schema.path("properties").properties()) {
      JsonNode type = resolved(field.getValue()).path("type");
      (type.isArray() ? type.valueStream() : Stream.of(type))
          .forEach(each -> add(place, field.getKey() + "=" + each.asString("any")));
      addSchema(place + "." + field.getKey(), field.getValue(), inner);
    }
    if (schema.has("items")) {
      addSchema(place + "[]", schema.get("items"), inner);
    }
    if (schema.has("additionalProperties")) {
      addSchema(place + ".*", schema.get("additionalProperties"), inner);
    }
  }

  /** The fields of a list's items are filters too, which the OpenAPI document does not list. */
  private void addFilters(String path, JsonNode operation) {
    JsonNode page = resolved(operation.at("/responses/200/content/application~1json/schema"));
    if (page.path("properties").has("next")) {
      String query = path.substring(PREFIX.length()) + "?limit=1&";
      assertThat(api.get(query + "qqqqqqqqqqqq=1").text()).as(path).contains(UNKNOWN_FILTER);
      fieldPaths(page.at("/properties/items/items"), 3)
          .filter(name -> !api.get(query + name + "=1").text().contains(UNKNOWN_FILTER))
          .forEach(name -> add("route " + path + " GET query", name));
    }
  }

  private Stream<String> fieldPaths(JsonNode schema, int depth) {
    return resolved(schema)
        .path("properties")
        .propertyStream()
        .filter(field -> depth > 0)
        .flatMap(
            field ->
                Stream.concat(
                    Stream.of(field.getKey()),
                    fieldPaths(field.getValue(), depth - 1)
                        .map(rest -> field.getKey() + "." + rest)));
  }

  /** What the OpenAPI document calls only a string or an object. */
  private void addUndescribedValues() {
    add("value event type", expected(api.get("/events?type=qqqqqqqqqqqq").detail()));
    add("value event subject kind", inJson(Event.Kind.values()));
    add("value reason code", Stream.of(Reason.Code.values()).map(Reason.Code::text).toList());
    for (String protocol : List.of("pcep", "bgp")) {
      eventually(
          () -> assertThat(api.items("/sessions?state=up&protocol=" + protocol)).isNotEmpty());
      api.items("/sessions?state=up&protocol=" + protocol)
          .forEach(
              session ->
                  add("value session details " + protocol, session.get("details").propertyNames()));
    }
  }

  private void addMetrics() {
    String scrape = api.page("/actuator/prometheus").text();
    for (String type : all("# TYPE (waypost_\\w+ \\w+)", scrape)) {
      String[] nameAndType = type.split(" ", 2);
      add("metric " + nameAndType[0], nameAndType[1]);
    }
    for (String series : all("(?m)^(waypost_\\w+\\{.*)}", scrape)) {
      String[] nameAndLabels = series.split("\\{", 2);
      add(
          "metric " + nameAndLabels[0],
          all("(\\w+=\"[^\"]*\")", nameAndLabels[1].replace(' ', '_')));
    }
  }

  private JsonNode resolved(JsonNode node) {
    return node.has("$ref")
        ? resolved(document.requiredAt(node.get("$ref").asString().substring(1)))
        : node;
  }

  /** The choices that a refusal lists. */
  private static List<String> expected(String refusal) {
    List<String> lists = all("expected (?:one of )?(.*?)(?:, not .*)?$", refusal.strip());
    assertThat(lists).as(refusal).hasSize(1);
    return List.of(lists.get(0).split(", | or ", -1));
  }

  private static List<String> inJson(Enum<?>[] constants) {
    return Arrays.stream(constants)
        .map(constant -> StrictJson.mapper().convertValue(constant, String.class))
        .toList();
  }

  private static List<String> all(String pattern, String text) {
    return Pattern.compile(pattern).matcher(text).results().map(match -> match.group(1)).toList();
  }
}
