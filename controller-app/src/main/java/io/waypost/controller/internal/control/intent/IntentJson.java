package io.waypost.controller.internal.control.intent;

import io.waypost.controller.internal.formats.forms.FormsModule;
import io.waypost.db.internal.StoredJson;
import tools.jackson.databind.json.JsonMapper;

/** Intent as it is stored. Loading ignores unknown fields and applies none of the API's rules. */
public final class IntentJson {
  private static final JsonMapper MAPPER = StoredJson.mapperWith(FormsModule.forStorage());

  public static String write(Object value) {
    return MAPPER.writeValueAsString(value);
  }

  public static <T> T read(String json, Class<T> type) {
    return MAPPER.readValue(json, type);
  }
}
