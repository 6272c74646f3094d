package io.waypost.controller.internal.api.http;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.waypost.controller.internal.formats.json.StrictJson;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.math.BigDecimal;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ReflectionUtils;
import tools.jackson.databind.JsonNode;

/** The fields of a view by their names in JSON, for filters. */
public final class Fields {
  private static final int MAX_DEPTH = 3;

  /** Those at the top level, in their order. */
  public static List<String> names(Class<?> view) {
    return of(view).keySet().stream().filter(name -> !name.contains(".")).toList();
  }

  static Map<String, Function<Object, @Nullable Object>> of(Class<?> view) {
    Map<String, Function<Object, @Nullable Object>> fields = new LinkedHashMap<>();
    collect(view, "", item -> item, 1, fields);
    return fields;
  }

  /** Whether the value, as JSON shows it, is the wanted text. A map matches key or key=value. */
  static boolean matches(@Nullable Object value, String wanted) {
    if (value == null) {
      return wanted.isEmpty();
    } else if (value instanceof String || value instanceof Boolean) {
      return value.toString().equals(wanted);
    } else if (value instanceof Number number) {
      return number.toString().equals(wanted) || isSameNumber(number, wanted);
    } else if (value instanceof Collection<?> items) {
      return items.stream().anyMatch(item -> matches(item, wanted));
    } else if (value instanceof Map<?, ?> map) {
      String[] pair = wanted.split("=", 2);
      return map.containsKey(pair[0]) && (pair.length == 1 || matches(map.get(pair[0]), pair[1]));
    }
    JsonNode json = StrictJson.mapper().valueToTree(value);
    return (json.isArray() ? json.valueStream() : Stream.of(json))
        .anyMatch(item -> item.isValueNode() && item.asString().equals(wanted));
  }

  private static boolean isSameNumber(Number number, String wanted) {
    try {
      return new BigDecimal(number.toString()).compareTo(new BigDecimal(wanted)) == 0;
    } catch (NumberFormatException e) {
      return false;
    }
  }

  private static void collect(
      Class<?> type,
      String prefix,
      Function<Object, @Nullable Object> owner,
      int depth,
      Map<String, Function<Object, @Nullable Object>> fields) {
    if (!type.isRecord() || depth > MAX_DEPTH) {
      return;
    }
    for (RecordComponent component : type.getRecordComponents()) {
      Method accessor = component.getAccessor();
      ReflectionUtils.makeAccessible(accessor);
      Function<Object, @Nullable Object> field =
          item -> {
            Object record = owner.apply(item);
            return record == null ? null : ReflectionUtils.invokeMethod(accessor, record);
          };
      if (accessor.isAnnotationPresent(JsonUnwrapped.class)) {
        collect(component.getType(), prefix, field, depth, fields);
      } else if (!accessor.isAnnotationPresent(JsonIgnore.class)) {
        String name = prefix + component.getName();
        fields.put(name, field);
        collect(component.getType(), name + ".", field, depth + 1, fields);
      }
    }
  }
}
