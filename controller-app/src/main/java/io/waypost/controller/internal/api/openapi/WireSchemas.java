package io.waypost.controller.internal.api.openapi;

import com.fasterxml.jackson.annotation.JsonAnyGetter;
import io.swagger.v3.core.converter.AnnotatedType;
import io.swagger.v3.core.converter.ModelConverter;
import io.swagger.v3.core.converter.ModelConverterContext;
import io.swagger.v3.core.util.Json;
import io.swagger.v3.oas.models.media.ObjectSchema;
import io.swagger.v3.oas.models.media.Schema;
import io.swagger.v3.oas.models.media.StringSchema;
import io.waypost.controller.internal.api.http.Page;
import io.waypost.controller.internal.api.http.Problem;
import io.waypost.controller.internal.api.http.RouteGuard;
import io.waypost.controller.internal.control.tunnel.TunnelStatus;
import io.waypost.controller.internal.formats.json.StrictJson;
import java.lang.reflect.RecordComponent;
import java.util.Collection;
import java.util.Iterator;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.springframework.context.annotation.Lazy;
import org.springframework.stereotype.Component;
import tools.jackson.databind.JsonNode;

/** Makes the OpenAPI schemas say what {@link StrictJson} does. */
@Lazy
@Component
final class WireSchemas implements ModelConverter {
  /** These are written by hand, and described under the same name by {@link FormSchemas}. */
  private final Collection<String> forms = FormSchemas.schemas().propertyNames();

  private final Map<String, Class<?>> named = new ConcurrentHashMap<>();

  @Override
  public @Nullable Schema<?> resolve(
      AnnotatedType type, ModelConverterContext context, Iterator<ModelConverter> chain) {
    var full = Json.mapper().constructType(type.getType());
    Class<?> raw = full.getRawClass();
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
    if (raw.getPackageName().startsWith("io.waypost.engine")
        && forms.contains(raw.getSimpleName())) {
      return FormSchemas.reference(raw.getSimpleName());
    } else if (raw == Page.class) {
      type.name(nameOf(full.containedTypeOrUnknown(0).getRawClass()) + "Page");
    } else if (raw.isRecord()) {
      type.name(nameOf(raw));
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

  /** A record's own name means enough in this package only; two of one name would be mixed up. */
  private String nameOf(Class<?> type) {
    String name = type.getSimpleName();
    Class<?> outer = type.getEnclosingClass();
    if (type == TunnelStatus.LspStatus.class) {
      name = "TunnelLspView"; // As released; generated clients use it.
    } else if (!RouteGuard.isRoute(type) && outer != null) {
      name = outer.getSimpleName() + name;
    } else if (type != Problem.class && name.equals(Problem.class.getSimpleName())) {
      name = "Topology" + name;
    }
    Class<?> other = named.putIfAbsent(name, type);
    if (other != null && other != type) {
      throw new IllegalStateException(other + " and " + type + " are both named " + name);
    }
    return name;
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
      if (component.getAccessor().isAnnotationPresent(JsonAnyGetter.class)) {
        model.getProperties().remove(name);
      } else if (record == Page.class && name.equals("next")) {
        Objects.requireNonNull(model.getProperties().get(name)).addType("null");
      } else if (!optional
          && model.getProperties().containsKey(name)
          && (model.getRequired() == null || !model.getRequired().contains(name))) {
        model.addRequiredItem(name);
      }
    }
  }
}
