package io.waypost.controller.internal.platform.history;

import io.waypost.controller.internal.control.event.Event;
import io.waypost.controller.internal.formats.files.Json;
import io.waypost.controller.internal.formats.files.Value;
import io.waypost.controller.internal.formats.forms.ResultForm;
import io.waypost.db.internal.EventTable;
import io.waypost.db.internal.EventTable.Row;
import io.waypost.db.internal.StoredJson;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Events as JSON, which is the same in the database, the API and a webhook. */
public final class EventForm {
  /** Every event's type is one of these. */
  public static final List<String> TYPES =
      Stream.<Enum<?>>concat(Stream.of(Event.Type.values()), Stream.of(Note.Type.values()))
          .map(Value::spell)
          .toList();

  /** The ID gets its place here, and its value when the event is recorded. */
  static ObjectNode begin(Instant time, Enum<?> type, String kind, String name, String cause) {
    ObjectNode json =
        Json.object()
            .put("id", 0)
            .put("time", time.truncatedTo(ChronoUnit.MILLIS).toString())
            .put("type", Value.spell(type));
    json.putObject("subject").put("kind", kind).put("name", name);
    return json.put("cause", cause);
  }

  /** {@code tags} are those of the tunnel that it is about. */
  static ObjectNode write(Event event, Map<String, String> tags) {
    Event.Subject subject = event.subject();
    ObjectNode json =
        begin(
            event.time(), event.type(), Value.spell(subject.kind()), subject.name(), event.cause());
    if (subject.pcc() != null) {
      json.withObjectProperty("subject").put("pcc", subject.pcc());
    }
    if (subject.tunnel() != null) {
      json.withObjectProperty("subject").put("tunnel", subject.tunnel());
    }
    if (event.before() != null) {
      json.set("before", ResultForm.write(event.before()));
    }
    if (event.after() != null) {
      json.set("after", ResultForm.write(event.after()));
    }
    if (event.answer() != null) {
      json.put("answer", event.answer());
    }
    return tagged(json, tags);
  }

  static ObjectNode tagged(ObjectNode json, Map<String, String> tags) {
    if (!tags.isEmpty()) {
      tags.forEach(json.putObject("tags")::put);
    }
    return json;
  }

  /** An event with the fields that filters ask for most. A tunnel counts as its own tunnel. */
  static Row row(JsonNode event, String json) {
    JsonNode subject = event.path("subject");
    String kind = subject.path("kind").asString();
    String name = subject.path("name").asString();
    return new Row(
        event.path("id").asLong(),
        Instant.parse(event.path("time").asString()),
        event.path("type").asString(),
        kind,
        name,
        kind.equals("tunnel") ? name : subject.path("tunnel").stringValue(null),
        event.path("author").stringValue(null),
        json);
  }

  static List<Row> rows(EventTable.Found stored) {
    return stored.bodies().stream()
        .map(json -> row(StoredJson.read(json, JsonNode.class), json))
        .toList();
  }

  public static JsonNode tree(Row event) {
    return StoredJson.read(event.body(), JsonNode.class);
  }
}
