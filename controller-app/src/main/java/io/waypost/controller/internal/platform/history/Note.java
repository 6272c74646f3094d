package io.waypost.controller.internal.platform.history;

import java.time.Instant;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ObjectNode;

/** An event that does not come from the control loop, before it has an ID. */
public record Note(
    Instant time, Type type, String kind, String name, String cause, @Nullable String author) {
  /** What kind of thing happened. */
  public enum Type {
    /** Intent was created, changed or deleted. */
    WRITE,
    /** Somebody asked for something that is not stored, such as a reoptimisation. */
    ACTION,
    /** Auto-bandwidth has resized a tunnel, or has failed to. */
    AUTO_BANDWIDTH,
    /** A request or a peer was turned away. */
    REFUSED,
    /** Events are missing here. */
    GAP
  }

  ObjectNode json() {
    ObjectNode json = EventForm.begin(time, type, kind, name, cause);
    return author == null ? json : json.put("author", author);
  }

  static Note gap(Instant time, String cause) {
    return new Note(time, Type.GAP, "history", "history", cause, null);
  }
}
