package io.waypost.controller.internal.formats.json;

import io.waypost.controller.internal.formats.failure.Refusal;
import io.waypost.controller.internal.formats.failure.Spelling;
import java.time.Duration;
import java.time.temporal.Temporal;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.exc.StreamConstraintsException;
import tools.jackson.core.exc.StreamReadException;
import tools.jackson.core.exc.UnexpectedEndOfInputException;
import tools.jackson.databind.exc.InvalidFormatException;
import tools.jackson.databind.exc.InvalidNullException;
import tools.jackson.databind.exc.InvalidTypeIdException;
import tools.jackson.databind.exc.MismatchedInputException;
import tools.jackson.databind.exc.UnrecognizedPropertyException;

/** Puts Jackson's errors in the user's terms: the field and the cause, and no Java names. */
public final class JsonErrors {
  public static Refusal refusal(JacksonException error) {
    String field = field(error);
    Refusal refusal = describe(error, field);
    boolean namesField =
        error instanceof UnrecognizedPropertyException || error instanceof InvalidNullException;
    return field.isEmpty() || namesField ? refusal : refusal.at(field);
  }

  private static Refusal describe(JacksonException error, String field) {
    if (error.getCause() instanceof Refusal refusal) {
      return refusal;
    }
    if (error instanceof UnrecognizedPropertyException unknown) {
      Collection<Object> ids = unknown.getKnownPropertyIds();
      List<String> known = ids == null ? List.of() : ids.stream().map(String::valueOf).toList();
      return Refusal.malformed(
          "unknown field " + field + Spelling.hint(unknown.getPropertyName(), known));
    }
    if (error instanceof InvalidNullException missing) {
      String name = String.valueOf(missing.getPropertyName());
      boolean named = field.endsWith(name) || field.endsWith("]");
      return Refusal.malformed(
          (named ? field : field.isEmpty() ? name : field + "." + name) + " is required");
    }
    if (error instanceof InvalidTypeIdException type) {
      return Refusal.malformed(
          type.getTypeId() == null
              ? "type is required"
              : "unknown type " + Spelling.shortened(type.getTypeId()));
    }
    if (error instanceof InvalidFormatException format) {
      return Refusal.impossible(
          "expected %s, not %s"
              .formatted(
                  expected(format.getTargetType()),
                  Spelling.shortened(String.valueOf(format.getValue()))));
    }
    if (error instanceof MismatchedInputException mismatch) {
      return Refusal.malformed(
          error.getOriginalMessage().startsWith("Trailing token")
              ? "there is more text after the JSON value"
              : "expected " + expected(mismatch.getTargetType()));
    }
    if (error.getCause() instanceof IllegalArgumentException invalid) {
      return Refusal.impossible(String.valueOf(invalid.getMessage()));
    }
    if (error instanceof StreamConstraintsException) {
      return Refusal.malformed("the JSON is nested too deeply, or a value in it is too long");
    }
    if (error instanceof UnexpectedEndOfInputException) {
      return Refusal.malformed("the JSON ends too early");
    }
    if (error instanceof StreamReadException && error.getLocation() != null) {
      return Refusal.malformed(
          "not valid JSON at line %d, column %d: %s"
              .formatted(
                  error.getLocation().getLineNr(),
                  error.getLocation().getColumnNr(),
                  error.getOriginalMessage().split(": | \\(for | \\(start marker", 2)[0]));
    }
    return Refusal.malformed("the value cannot be read");
  }

  private static String field(JacksonException error) {
    var path = new StringBuilder();
    for (JacksonException.Reference step : error.getPath()) {
      if (step.getPropertyName() != null) {
        path.append(path.isEmpty() ? "" : ".").append(Spelling.shortened(step.getPropertyName()));
      } else if (step.getIndex() >= 0) {
        path.append('[').append(step.getIndex()).append(']');
      }
    }
    return path.toString();
  }

  private static String expected(@Nullable Class<?> type) {
    if (type == null) {
      return "another kind of value";
    } else if (type.isEnum()) {
      return Arrays.stream(type.getEnumConstants())
          .map(constant -> StrictJson.mapper().convertValue(constant, String.class))
          .collect(Collectors.joining(", ", "one of ", ""));
    } else if (type == String.class) {
      return "text";
    } else if (type == boolean.class || type == Boolean.class) {
      return "true or false";
    } else if (type == int.class || type == Integer.class) {
      return "a whole number below 2^31";
    } else if (type == long.class || type == Long.class) {
      return "a whole number below 2^63";
    } else if (type.isPrimitive() || Number.class.isAssignableFrom(type)) {
      return "a number";
    } else if (type.isArray() || Collection.class.isAssignableFrom(type)) {
      return "a list";
    } else if (Temporal.class.isAssignableFrom(type)) {
      return "a time such as 2030-01-31T22:00:00Z";
    } else if (type == Duration.class) {
      return "a duration such as PT30S";
    }
    return "an object";
  }
}
