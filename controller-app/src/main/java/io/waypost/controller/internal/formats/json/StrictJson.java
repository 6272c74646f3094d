package io.waypost.controller.internal.formats.json;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.waypost.controller.internal.formats.failure.Refusal;
import io.waypost.controller.internal.formats.forms.FormsModule;
import java.util.Optional;
import java.util.function.Supplier;
import tools.jackson.core.JacksonException;
import tools.jackson.core.StreamReadConstraints;
import tools.jackson.core.StreamReadFeature;
import tools.jackson.core.StreamWriteFeature;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.EnumNamingStrategies;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.MapperFeature;
import tools.jackson.databind.cfg.CoercionAction;
import tools.jackson.databind.cfg.CoercionInputShape;
import tools.jackson.databind.cfg.EnumFeature;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.type.LogicalType;

/**
 * The one JSON dialect of the API and of settings.
 *
 * <ul>
 *   <li>Unknown and repeated fields are errors, and no value is coerced to another type.
 *   <li>A record component is required unless it is {@code @Nullable}, a {@code boolean} (false
 *       when absent) or a collection (empty when absent).
 *   <li>An {@link IllegalArgumentException} or {@link Refusal} from a record's constructor is an
 *       impossible value, reported with its message.
 *   <li>Enum constants are written as {@code no-path}, and nulls are left out.
 * </ul>
 */
public final class StrictJson {
  private static final int MAX_DEPTH = 32;

  /** The parser keeps thousands of field names from one document to the next. */
  private static final int MAX_NAME_BYTES = 2048;

  private static final JsonMapper MAPPER = build();

  public static JsonMapper mapper() {
    return MAPPER;
  }

  /** Reads a value or throws a {@link Refusal} that names the field. */
  public static <T> T read(String json, Class<T> type) {
    return read(() -> MAPPER.readValue(json, type));
  }

  /** Reads a value or throws a {@link Refusal} that names the field. */
  public static <T> T read(JsonNode json, Class<T> type) {
    return read(() -> MAPPER.treeToValue(json, type));
  }

  private static <T> T read(Supplier<T> reader) {
    try {
      return Optional.ofNullable(reader.get())
          .orElseThrow(() -> Refusal.malformed("expected a value, not null"));
    } catch (JacksonException e) {
      throw JsonErrors.refusal(e);
    }
  }

  private static JsonMapper build() {
    var factory =
        JsonFactory.builder()
            .streamReadConstraints(
                StreamReadConstraints.builder()
                    .maxNestingDepth(MAX_DEPTH)
                    .maxNameLength(MAX_NAME_BYTES)
                    .build())
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .enable(StreamWriteFeature.WRITE_BIGDECIMAL_AS_PLAIN)
            .build();
    return JsonMapper.builder(factory)
        .annotationIntrospector(new NullnessIntrospector())
        .addModule(WholeNumbers.module())
        .addModule(TyposFirst.module())
        .addModule(FormsModule.create())
        .enable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
        .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
        .disable(DeserializationFeature.FAIL_ON_NULL_FOR_PRIMITIVES)
        .enable(EnumFeature.FAIL_ON_NUMBERS_FOR_ENUMS)
        .disable(MapperFeature.ALLOW_COERCION_OF_SCALARS)
        .disable(MapperFeature.SORT_PROPERTIES_ALPHABETICALLY)
        .enumNamingStrategy(EnumNamingStrategies.KEBAB_CASE)
        .withCoercionConfig(
            LogicalType.Textual,
            text -> text.setCoercion(CoercionInputShape.Boolean, CoercionAction.Fail))
        .withCoercionConfig(
            LogicalType.Float,
            real -> real.setCoercion(CoercionInputShape.Integer, CoercionAction.TryConvert))
        .changeDefaultPropertyInclusion(
            inclusion -> inclusion.withValueInclusion(JsonInclude.Include.NON_NULL))
        .build();
  }
}
