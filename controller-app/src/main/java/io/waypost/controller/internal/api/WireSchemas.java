package io.waypost.controller.internal.api;

import io.swagger.v3.core.converter.AnnotatedType;
import io.swagger.v3.core.converter.ModelConverter;
import io.swagger.v3.core.converter.ModelConverterContext;
import io.swagger.v3.core.util.Json;
import io.swagger.v3.oas.models.media.ObjectSchema;
import io.swagger.v3.oas.models.media.Schema;
import io.swagger.v3.oas.models.media.StringSchema;
import io.waypost.controller.internal.json.StrictJson;
import java.lang.reflect.RecordComponent;
import java.util.Collection;
import java.util.Iterator;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** Makes the OpenAPI schemas say what {@link StrictJson} does. */
final class WireSchemas implements ModelConverter {
  @Override
  public @Nullable Schema<?> resolve(
      AnnotatedType type, ModelConverterContext context, Iterator<ModelConverter> chain) {
    Class<?> raw = Json.mapper().constructType(type.getType()).getRawClass();
    if (raw.isEnum()) {
      var words = new StringSchema();
      for (Object constant : raw.getEnumConstants()) {
        words.addEnumItem(StrictJson.mapper().convertValue(constant, String.class));
      }
      return words;
    }
    if (JsonNode.class.isAssignableFrom(raw)) {
      return new ObjectSchema();
    }
    Schema<?> schema = chain.hasNext() ? chain.next().resolve(type, context, chain) : null;
    if (schema != null && raw.isRecord()) {
      String reference = schema.get$ref();
      Schema<?> model =
          reference == null
              ? schema
              : context.getDefinedModels().get(reference.substring(reference.lastIndexOf('/') + 1));
      if (model != null && model.getProperties() != null) {
        markRequired(model, raw);
      }
    }
    return schema;
  }

  private static void markRequired(Schema<?> model, Class<?> record) {
    for (RecordComponent component : record.getRecordComponents()) {
      Class<?> type = component.getType();
      boolean optional =
          component.getAnnotatedType().isAnnotationPresent(Nullable.class)
              || type == boolean.class
              || Collection.class.isAssignableFrom(type)
              || Map.class.isAssignableFrom(type);
      String name = component.getName();
      if (!optional
          && model.getProperties().containsKey(name)
          && (model.getRequired() == null || !model.getRequired().contains(name))) {
        model.addRequiredItem(name);
      }
    }
  }
}
