package io.waypost.controller.internal.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.swagger.v3.core.util.Json31;
import io.swagger.v3.oas.models.OpenAPI;
import io.swagger.v3.oas.models.Operation;
import io.swagger.v3.oas.models.PathItem;
import io.swagger.v3.oas.models.media.Content;
import io.swagger.v3.oas.models.media.MediaType;
import io.swagger.v3.oas.models.media.Schema;
import io.waypost.controller.internal.files.Json;
import io.waypost.controller.internal.files.Yaml;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Map;
import org.springdoc.core.customizers.OpenApiCustomizer;
import org.springframework.context.annotation.Lazy;
import org.springframework.stereotype.Component;
import tools.jackson.databind.JsonNode;

/** Describes the JSON of topologies and paths, which no record's components would tell. */
@Lazy
@Component
final class FormSchemas implements OpenApiCustomizer {
  private static final String RESOURCE = "form-schemas.yaml";
  private static final Map<String, String> REQUESTS =
      Map.of("/paths/compute", "PathRequest", "/paths/compute-group", "GroupRequest");
  private static final Map<String, String> ANSWERS =
      Map.of(
          "/paths/compute", "PathResult",
          "/paths/compute-group", "GroupResult",
          "/topology", "Topology",
          "/nodes", "NodePage",
          "/nodes/{name}", "Node",
          "/links", "LinkPage",
          "/links/{id}", "Link");

  static JsonNode schemas() {
    try (InputStream in = requireNonNull(FormSchemas.class.getResourceAsStream(RESOURCE))) {
      return Yaml.parse(RESOURCE, new String(in.readAllBytes(), UTF_8));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void customise(OpenAPI api) {
    schemas().forEachEntry((name, schema) -> api.getComponents().addSchemas(name, parsed(schema)));
    REQUESTS.forEach((path, name) -> operation(api, path).getRequestBody().content(json(name)));
    ANSWERS.forEach(
        (path, name) ->
            requireNonNull(operation(api, path).getResponses().get("200")).content(json(name)));
  }

  private static Operation operation(OpenAPI api, String path) {
    PathItem item = requireNonNull(api.getPaths().get("/api/v1" + path), path);
    return item.readOperations().get(0);
  }

  private static Content json(String schema) {
    var reference = new Schema<>().$ref("#/components/schemas/" + schema);
    return new Content().addMediaType("application/json", new MediaType().schema(reference));
  }

  private static Schema<?> parsed(JsonNode schema) {
    try {
      return Json31.mapper().readValue(Json.text(schema), Schema.class);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
