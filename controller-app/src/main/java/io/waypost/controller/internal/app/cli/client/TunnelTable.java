package io.waypost.controller.internal.app.cli.client;

import io.waypost.controller.internal.app.cli.rest.Cells;
import io.waypost.controller.internal.formats.files.Column;
import io.waypost.controller.internal.formats.files.Csv;
import io.waypost.controller.internal.formats.files.Json;
import io.waypost.controller.internal.formats.files.Table;
import io.waypost.controller.internal.formats.files.TextFile;
import io.waypost.controller.internal.formats.files.Value;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Tunnels as CSV: a column for each plain field, and JSON under {@code more} for any other. */
final class TunnelTable {
  private static final String MORE = "more";
  private static final String TAGS = "tags";
  private static final List<Column> COLUMNS =
      List.of(
          Column.required("name", "tunnel"),
          Column.required("source", "from", "src", "head end"),
          Column.required("destination", "to", "dst", "tail end"),
          Column.optional("bandwidthBps", "bw"),
          Column.optional("type"),
          Column.optional("objective"),
          Column.optional("setupPriority", "priority"),
          Column.optional("holdPriority"),
          Column.optional("classType"),
          Column.optional("color", "colour"),
          Column.optional("preference"),
          Column.optional("bindingSid"),
          Column.optional("profile"),
          Column.optional("group"),
          Column.optional("protection.diversity", "protection", "protect"),
          Column.optional("protection.strict"),
          Column.optional("protection.bandwidthBps"),
          Column.optional("bidirectional"),
          Column.optional("reverse.bandwidthBps"),
          Column.optional("pinned"),
          Column.optional("ecmp"),
          Column.optional("algorithm"),
          Column.optional("encoding"),
          Column.optional("tieBreak"),
          Column.optional("bounds.delayUs", "max delay", "delay"),
          Column.optional("bounds.minDelayUs", "min delay"),
          Column.optional("bounds.igp", "max igp"),
          Column.optional("bounds.te", "max te"),
          Column.optional("bounds.hops", "max hops"),
          Column.optional("bounds.sids", "max sids"),
          Column.list("via"),
          Column.list("exclude.nodes", "exclude node"),
          Column.list("exclude.links", "exclude link"),
          Column.list("exclude.srlgs", "exclude srlg"),
          Column.list("affinity.includeAny", "include any"),
          Column.list("affinity.includeAll", "include all"),
          Column.list("affinity.excludeAny", "exclude any"),
          Column.optional("description"),
          Column.list(TAGS),
          Column.optional(MORE));

  private TunnelTable() {}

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
    // Only this file knows what its commas mean, so its quantities are read here.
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
      if (value != null
          && (value.isArray()
              ? value.valueStream().allMatch(JsonNode::isValueNode)
              : value.isValueNode())) {
        rest.remove(column.field());
        cells.put(
            column.field(),
            value.isArray()
                ? Csv.cell(value.valueStream().map(JsonNode::asString).toList())
                : value.asString());
      }
    }
    if (tunnel.has(TAGS)) {
      cells.put(
          TAGS,
          Csv.cell(
              tunnel
                  .path(TAGS)
                  .propertyStream()
                  .map(tag -> tag.getKey() + "=" + tag.getValue().asString())
                  .toList()));
    }
    if (!rest.isEmpty()) {
      cells.put(MORE, Json.text(Json.object().setAll(rest)));
    }
    return cells;
  }
}
