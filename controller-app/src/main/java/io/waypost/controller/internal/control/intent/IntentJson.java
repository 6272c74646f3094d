package io.waypost.controller.internal.control.intent;

import io.waypost.controller.internal.formats.forms.FormsModule;
import io.waypost.db.internal.StoredJson;
import tools.jackson.databind.json.JsonMapper;

/** Intent as it is stored, with the engine's values in the forms that the API has for them. */
public final class IntentJson {
  private static final JsonMapper MAPPER = StoredJson.mapperWith(FormsModule.create());

  private IntentJson() {}

  public static String write(Object value) {
    return MAPPER.writeValueAsString(value);
  }

  public static <T> T read(String json, Class<T> type) {
    return MAPPER.readValue(json, type);
  }
}
