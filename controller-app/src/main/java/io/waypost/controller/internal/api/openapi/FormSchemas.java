package io.waypost.controller.internal.api.openapi;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.swagger.v3.core.converter.ModelConverters;
import io.swagger.v3.core.util.Json31;
import io.swagger.v3.oas.models.Components;
import io.swagger.v3.oas.models.OpenAPI;
import io.swagger.v3.oas.models.media.Schema;
import io.waypost.controller.internal.api.http.Problem;
import io.waypost.controller.internal.api.placement.ProfileForm;
import io.waypost.controller.internal.control.tree.TreeIntent;
import io.waypost.controller.internal.control.tunnel.TunnelForm;
import io.waypost.controller.internal.formats.files.Json;
import io.waypost.controller.internal.formats.files.Yaml;
import io.waypost.controller.internal.formats.forms.PathForm;
import io.waypost.controller.internal.formats.forms.TreeForm;
import io.waypost.controller.internal.planning.automation.TemplateForm;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.springdoc.core.customizers.OpenApiCustomizer;
import org.springframework.context.annotation.Lazy;
import org.springframework.core.io.ClassPathResource;
import org.springframework.stereotype.Component;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Adds the schemas of the JSON that forms read and write, which Springdoc cannot derive. */
@Lazy
@Component
final class FormSchemas implements OpenApiCustomizer {
  static JsonNode schemas() {
    var text = new StringBuilder("anchors:\n");
    anchors().forEach((name, json) -> text.append("  - &" + name + " " + Json.text(json) + "\n"));
    text.append(resource("form-schemas.yaml")).append(resource("intent-schemas.yaml"));
    return ((ObjectNode) Yaml.parse("the schemas", text.toString()))
        .without(List.of("anchors", "types"));
  }

  /** The schemas of declared fields, which the YAML resources refer to by these anchors. */
  private static Map<String, JsonNode> anchors() {
    ObjectNode tunnel = TunnelForm.FORM.properties();
    Map<String, JsonNode> anchors =
        new HashMap<>(
            Map.of(
                "pathFields", PathForm.FORM.properties(),
                "boundsFields", PathForm.BOUNDS.properties(),
                "affinityFields", PathForm.AFFINITY.properties(),
                "exclusionsFields", PathForm.EXCLUSIONS.properties(),
                "treeRequestFields", TreeForm.FORM.properties(),
                "treeFields", TreeIntent.FORM.properties().without("currentLinks"),
                "groupFields", TunnelForm.GROUP.properties(),
                "profileFields", ProfileForm.FORM.properties(),
                "tunnelFields", tunnel,
                "templateFields", tunnel.deepCopy().without(TemplateForm.NOT_SHARED)));
    tunnel.forEachEntry(anchors::put);
    return anchors;
  }

  static JsonNode operations() {
    return Yaml.parse("operations.yaml", resource("operations.yaml"));
  }

  private static String resource(String name) {
    try {
      return new ClassPathResource(name, FormSchemas.class).getContentAsString(UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static Schema<?> reference(String name) {
    return new Schema<>().$ref("#/components/schemas/" + name);
  }

  /** Converts through text, because the OpenAPI library uses another version of Jackson. */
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
    // Drop the derived schemas that these have replaced.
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
      schema.path("properties").forEachEntry(whole.withObjectProperty("properties")::set);
      if (schema.has("examples")) {
        whole.set("examples", schema.get("examples"));
      }
    }
    components.addSchemas(name, converted(whole, Schema.class));
  }
}
