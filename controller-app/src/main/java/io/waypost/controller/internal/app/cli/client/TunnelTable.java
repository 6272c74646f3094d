package io.waypost.controller.internal.app.cli.client;

import io.waypost.controller.internal.app.cli.rest.Cells;
import io.waypost.controller.internal.control.tunnel.TunnelForm;
import io.waypost.controller.internal.formats.files.Column;
import io.waypost.controller.internal.formats.files.Csv;
import io.waypost.controller.internal.formats.files.Json;
import io.waypost.controller.internal.formats.files.Table;
import io.waypost.controller.internal.formats.files.TextFile;
import io.waypost.controller.internal.formats.files.Value;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** Tunnels as CSV: a column for each plain field, and JSON under {@code more} for any other. */
final class TunnelTable {
  private static final String MORE = "more";
  private static final String TAGS = "tags";
  private static final List<Column> COLUMNS = columns();

  private static List<Column> columns() {
    var columns = new LinkedHashMap<String, Column>();
    // Every export has these, and scripts may rely on their positions.
    List.of(
            "name",
            "source",
            "destination",
            "bandwidthBps",
            "type",
            "objective",
            "setupPriority",
            "holdPriority")
        .forEach(path -> columns.put(path, Column.optional(path)));
    columns.put("name", Column.required("name", "tunnel"));
    for (var field : TunnelForm.FORM.byPath().entrySet()) {
      Column column = field.getValue().asColumn(field.getKey());
      if (column != null) {
        columns.put(field.getKey(), column);
      }
    }
    columns.put(TAGS, Column.list(TAGS));
    columns.put(MORE, Column.optional(MORE));
    return List.copyOf(columns.values());
  }

  static List<Value> read(TextFile file) {
    return Table.read(file, COLUMNS).stream().map(row -> row.as(tunnel(row))).toList();
  }

  static String write(List<ObjectNode> tunnels) {
    List<Map<String, String>> rows = tunnels.stream().map(TunnelTable::cells).toList();
    List<String> headings =
        COLUMNS.stream()
            .filter(
                column ->
                    column.required()
                        || rows.stream().anyMatch(row -> row.containsKey(column.field())))
            .map(Column::field)
            .toList();
    var csv = new StringBuilder(Csv.row(headings));
    for (Map<String, String> row : rows) {
      csv.append(Csv.row(headings.stream().map(field -> row.getOrDefault(field, "")).toList()));
    }
    return csv.toString();
  }

  private static ObjectNode tunnel(Value row) {
    ObjectNode tunnel = Json.object();
    // The decimal separator depends on the file, so quantities are parsed here, not by the API.
    copy(row, tunnel);
    tunnel.remove(List.of(TAGS, MORE));
    for (String tag : row.get(TAGS).list(Value::text)) {
      String[] sides = tag.split("=", 2);
      tunnel
          .withObjectProperty(TAGS)
          .put(sides[0].strip(), sides.length < 2 || sides[1].isBlank() ? null : sides[1]);
    }
    Value more = row.get(MORE);
    if (more.isPresent()) {
      more.check(
          () -> {
            Value fields = Value.of(Json.parse(more.json().asString()));
            fields.fieldNames().forEach(field -> Json.set(tunnel, field, fields.get(field).json()));
          });
    }
    return tunnel;
  }

  private static void copy(Value from, ObjectNode to) {
    for (String field : from.fieldNames()) {
      Value value = from.get(field);
      if (value.json().isObject()) {
        copy(value, to.putObject(field));
      } else if (field.endsWith("Bps")) {
        to.put(field, value.bandwidthBps());
      } else if (field.endsWith("Us")) {
        to.put(field, value.microseconds(Long.MAX_VALUE));
      } else {
        to.set(field, value.json());
      }
    }
  }

  private static Map<String, String> cells(ObjectNode tunnel) {
    Map<String, String> cells = new HashMap<>();
    Map<String, JsonNode> rest = Cells.flattened(tunnel.deepCopy().without(TAGS));
    for (Column column : COLUMNS) {
      JsonNode value = rest.get(column.field());
      if (value != null && value.isValueNode()) {
        cells.put(column.field(), value.asString());
      } else if (value instanceof ArrayNode list
          && list.valueStream().allMatch(JsonNode::isValueNode)) {
        cells.put(column.field(), Csv.cell(list.valueStream().map(JsonNode::asString).toList()));
      }
    }
    rest.keySet().removeAll(cells.keySet());
    if (tunnel.has(TAGS)) {
      List<String> tags = new ArrayList<>();
      tunnel.path(TAGS).forEachEntry((key, value) -> tags.add(key + "=" + value.asString()));
      cells.put(TAGS, Csv.cell(tags));
    }
    if (!rest.isEmpty()) {
      cells.put(MORE, Json.text(Json.object().setAll(rest)));
    }
    return cells;
  }
}
