package io.waypost.controller.internal.platform.history;

import io.waypost.db.internal.EventTable;
import io.waypost.db.internal.StoredJson;
import java.time.Instant;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * One recorded event: its JSON, and the fields that filters ask for most.
 *
 * @param tunnel the subject if that is a tunnel, or else the tunnel that it belongs to
 */
public record Entry(
    long id,
    Instant time,
    String type,
    String kind,
    String name,
    @Nullable String tunnel,
    @Nullable String author,
    String json) {

  static Entry of(JsonNode event, String json) {
    JsonNode subject = event.path("subject");
    String kind = subject.path("kind").asString();
    String name = subject.path("name").asString();
    return new Entry(
        event.path("id").asLong(),
        Instant.parse(event.path("time").asString()),
        event.path("type").asString(),
        kind,
        name,
        kind.equals("tunnel") ? name : subject.path("tunnel").stringValue(null),
        event.path("author").stringValue(null),
        json);
  }

  static Entry read(String json) {
    return of(StoredJson.read(json, JsonNode.class), json);
  }

  public JsonNode tree() {
    return StoredJson.read(json, JsonNode.class);
  }

  EventTable.Row row() {
    return new EventTable.Row(id, time, type, kind, name, tunnel, author, json);
  }
}
