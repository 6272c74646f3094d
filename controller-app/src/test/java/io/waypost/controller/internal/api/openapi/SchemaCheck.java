package io.waypost.controller.internal.api.openapi;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/**
 * Holds JSON against a schema. Unlike a validator, it also objects to a field that is not listed.
 */
record SchemaCheck(JsonNode document) {

  JsonNode resolved(JsonNode node) {
    return node.has("$ref")
        ? resolved(document.requiredAt(node.get("$ref").asString().substring(1)))
        : node;
  }

  List<String> faults(String place, JsonNode schema, JsonNode value) {
    List<String> faults = new ArrayList<>();
    check(place, schema, value, faults);
    return faults;
  }

  private void check(String place, JsonNode given, JsonNode value, List<String> faults) {
    JsonNode schema = resolved(given);
    JsonNode type = schema.path("type");
    Stream<JsonNode> types = type.isArray() ? type.valueStream() : Stream.of(type);
    if (!type.isMissingNode() && types.noneMatch(each -> is(value, each.asString()))) {
      faults.add(place + " is not of type " + type);
    } else if (schema.has("enum") && schema.get("enum").valueStream().noneMatch(value::equals)) {
      faults.add(place + " is not one of " + schema.get("enum"));
    } else if (value.isArray()) {
      value.forEach(item -> check(place + "[]", schema.path("items"), item, faults));
    } else if (value.isObject()) {
      schema
          .path("required")
          .valueStream()
          .filter(field -> !value.has(field.asString()))
          .forEach(field -> faults.add(place + " lacks " + field));
      value.forEachEntry(
          (field, content) -> {
            JsonNode own =
                schema.has("properties")
                    ? schema.get("properties").get(field)
                    : schema.path("additionalProperties");
            if (own == null) {
              faults.add(place + "." + field + " is not in the schema");
            } else {
              check(place + "." + field, own, content, faults);
            }
          });
    }
  }

  private static boolean is(JsonNode value, String type) {
    return switch (type) {
      case "integer" -> value.isIntegralNumber();
      case "number" -> value.isNumber();
      default -> value.getNodeType().name().equalsIgnoreCase(type);
    };
  }
}
