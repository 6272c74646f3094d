package io.waypost.controller.internal.api.http;

import io.waypost.controller.internal.formats.failure.Refusal;
import io.waypost.controller.internal.formats.files.Value;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.util.List;
import tools.jackson.databind.JsonNode;

/** The body of a PUT, which may repeat the name that its address gives. */
public final class Bodies {
  public static Value of(JsonNode body, String name) {
    Value value = Value.of(body);
    if (!body.isObject()) {
      throw value.malformed("expected an object");
    } else if (!value.get("name").or(name, Value::text).equals(name.strip())) {
      throw value.get("name").impossible("differs from the name in the address");
    }
    return value;
  }

  public static Instant time(Value value) {
    try {
      return OffsetDateTime.parse(value.text().replace(' ', 'T')).toInstant();
    } catch (DateTimeParseException e) {
      throw value.malformed("expected a time with its zone, such as 2027-03-01T02:00:00Z");
    }
  }

  /** Refuses to delete what the named tunnels, or routers' own LSPs, depend on. */
  public static void requireUnused(String what, List<String> tunnels, List<String> lsps) {
    if (!lsps.isEmpty()) {
      throw Refusal.conflict(what + " is assigned to LSP " + lsps.get(0));
    }
    if (!tunnels.isEmpty()) {
      throw Refusal.conflict(
          what
              + " is in use by tunnel "
              + tunnels.get(0)
              + (tunnels.size() == 1 ? "" : " and " + (tunnels.size() - 1) + " more"));
    }
  }
}
