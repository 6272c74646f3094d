package io.waypost.controller.internal.formats.files;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/** A parsed object that remembers the line of each field. */
final class LocatedObject extends ObjectNode {
  private static final long serialVersionUID = 1;

  private final int line;

  /** Only the fields that are not on the object's first line. */
  private transient @Nullable Map<String, Integer> fieldLines;

  LocatedObject(int line) {
    super(JsonNodeFactory.instance);
    this.line = line;
  }

  void add(String field, JsonNode value, int fieldLine) {
    set(field, value);
    if (fieldLine != line) {
      if (fieldLines == null) {
        fieldLines = new HashMap<>();
      }
      fieldLines.put(field, fieldLine);
    } else if (fieldLines != null) {
      fieldLines.remove(field);
    }
  }

  int line() {
    return line;
  }

  int lineOf(String field) {
    return fieldLines == null ? line : fieldLines.getOrDefault(field, line);
  }
}
