package io.waypost.db.internal;

import com.fasterxml.jackson.annotation.JsonInclude;
import tools.jackson.core.json.JsonWriteFeature;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.EnumNamingStrategies;
import tools.jackson.databind.JacksonModule;
import tools.jackson.databind.json.JsonMapper;

/**
 * JSON as it is stored. It is pure ASCII, so that NUL or half a surrogate pair from a router comes
 * back as it went in, whatever the database's encoding; and it is read leniently, so that one
 * release opens what another wrote.
 */
public final class StoredJson {
  private static final JsonMapper MAPPER =
      JsonMapper.builder()
          .enable(JsonWriteFeature.ESCAPE_NON_ASCII)
          .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
          .disable(DeserializationFeature.FAIL_ON_NULL_FOR_PRIMITIVES)
          .enumNamingStrategy(EnumNamingStrategies.KEBAB_CASE)
          .changeDefaultPropertyInclusion(
              inclusion -> inclusion.withValueInclusion(JsonInclude.Include.NON_NULL))
          .build();

  private StoredJson() {}

  /** The same dialect, for types that need a module of their own. */
  public static JsonMapper mapperWith(JacksonModule module) {
    return MAPPER.rebuild().addModule(module).build();
  }

  public static String write(Object value) {
    return MAPPER.writeValueAsString(value);
  }

  public static <T> T read(String json, Class<T> type) {
    return MAPPER.readValue(json, type);
  }

  /** Any text in a form that a text column takes: a JSON string without its quotes. */
  public static String escape(String text) {
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c < ' ' || c > '~' || c == '\\' || c == '"') {
        String quoted = write(text);
        return quoted.substring(1, quoted.length() - 1);
      }
    }
    return text;
  }

  public static String unescape(String stored) {
    return stored.indexOf('\\') < 0 ? stored : read('"' + stored + '"', String.class);
  }
}
