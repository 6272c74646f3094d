package io.waypost.controller.internal.api.openapi;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.swagger.v3.core.converter.ModelConverters;
import io.swagger.v3.core.util.Json31;
import io.swagger.v3.oas.models.Components;
import io.swagger.v3.oas.models.OpenAPI;
import io.swagger.v3.oas.models.media.Schema;
import io.waypost.controller.internal.api.http.Problem;
import io.waypost.controller.internal.formats.files.Json;
import io.waypost.controller.internal.formats.files.Yaml;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import org.springdoc.core.customizers.OpenApiCustomizer;
import org.springframework.context.annotation.Lazy;
import org.springframework.stereotype.Component;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Describes the JSON that is read and written by hand, which no record's components would tell. */
@Lazy
@Component
final class FormSchemas implements OpenApiCustomizer {

  static JsonNode schemas() {
    return resources("form-schemas.yaml", "intent-schemas.yaml");
  }

  /** Several resources as one YAML document, so that they share their anchors. */
  static JsonNode resources(String... names) {
    var text = new StringBuilder();
    for (String name : names) {
      try (InputStream in = requireNonNull(FormSchemas.class.getResourceAsStream(name))) {
        text.append(new String(in.readAllBytes(), UTF_8));
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    return Yaml.parse(String.join(" and ", names), text.toString());
  }

  static Schema<?> reference(String name) {
    return new Schema<>().$ref("#/components/schemas/" + name);
  }

  /** A value as the OpenAPI library, which has a Jackson of its own, takes it. */
  static <T> T converted(JsonNode value, Class<T> type) {
    try {
      return Json31.mapper().readValue(Json.text(value), type);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void customise(OpenAPI api) {
    ModelConverters.getInstance(true).read(Problem.class).forEach(api.getComponents()::addSchemas);
    schemas().forEachEntry((name, schema) -> add(api.getComponents(), name, schema));
    // What was derived for a route that has since been given a schema by hand.
    String used = Json31.pretty(api);
    api.getComponents()
        .getSchemas()
        .keySet()
        .removeIf(name -> !used.contains("/schemas/" + name + '"'));
  }

  /** One without a type adds to the schema that a record gives. */
  private static void add(Components components, String name, JsonNode schema) {
    ObjectNode whole = (ObjectNode) schema;
    if (!schema.has("type")) {
      whole = (ObjectNode) Json.parse(Json31.pretty(components.getSchemas().get(name)));
      whole.withObjectProperty("properties").setAll(orEmpty(schema.path("properties")));
      if (schema.has("examples")) {
        whole.set("examples", schema.get("examples"));
      }
    }
    components.addSchemas(name, converted(whole, Schema.class));
  }

  private static ObjectNode orEmpty(JsonNode fields) {
    return fields instanceof ObjectNode object ? object : Json.object();
  }
}
