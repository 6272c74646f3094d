package io.waypost.controller.internal.planning.automation;

import io.waypost.controller.internal.control.tunnel.TunnelForm;
import io.waypost.controller.internal.formats.files.Json;
import io.waypost.controller.internal.formats.files.Value;
import io.waypost.db.internal.StoredJson;
import java.util.List;
import java.util.Map;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Reads a template from JSON. */
public final class TemplateForm {
  private static final int DEFAULT_GRACE_SECONDS = 60;
  private static final int MAX_GRACE_SECONDS = 30 * 86_400;
  private static final int MAX_ITEMS = 1000;

  /** Fields that must differ between tunnels. */
  public static final List<String> NOT_SHARED =
      List.of("name", "source", "destination", "group", "bindingSid");

  /** What a GET adds is ignored, so that a template can be read, changed and written. */
  public static Template read(Value value, Map<String, Integer> adminGroupNames) {
    value.object(
        "shape",
        "nodes",
        "hubs",
        "graceSeconds",
        "tunnel",
        "description",
        "tags",
        "name",
        "status");
    Template.Shape shape = value.get("shape").choice(Template.Shape.class);
    Template.Selection hubs = value.get("hubs").orNull(TemplateForm::selection);
    if (shape != Template.Shape.HUB_AND_SPOKE && hubs != null) {
      throw value.get("hubs").impossible("belongs to the shape hub-and-spoke");
    } else if (shape == Template.Shape.HUB_AND_SPOKE
        && (hubs == null || hubs.include().isEmpty())) {
      throw value.get("hubs").impossible("must name at least one router");
    }
    Value tunnel = value.get("tunnel");
    for (String field : tunnel.fieldNames()) {
      if (NOT_SHARED.contains(field)
          || (shape == Template.Shape.ONE_HOP && List.of("via", "protection").contains(field))) {
        throw tunnel.get(field).impossible("cannot be set by this template");
      }
    }
    ObjectNode fields =
        TunnelForm.write(
            TunnelForm.read(
                withEnds(tunnel.isPresent() ? tunnel : tunnel.as(Json.object())), adminGroupNames));
    return new Template(
        shape,
        selection(value.get("nodes")),
        hubs,
        value
            .get("graceSeconds")
            .or(DEFAULT_GRACE_SECONDS, seconds -> seconds.integer(0, MAX_GRACE_SECONDS)),
        // Through text, so that it equals what comes back from the database.
        StoredJson.read(StoredJson.write(fields.remove(NOT_SHARED)), JsonNode.class),
        TunnelForm.description(value),
        TunnelForm.tags(value.get("tags")));
  }

  /** Adds placeholders for the ends, which a tunnel needs and a template lacks. */
  static Value withEnds(Value fields) {
    return fields.withDefaults(
        Value.of(Json.object().put("source", "head").put("destination", "tail")));
  }

  private static Template.Selection selection(Value value) {
    if (!value.json().isObject()) {
      return new Template.Selection(items(value), List.of());
    }
    value.object("include", "exclude");
    return new Template.Selection(items(value.get("include")), items(value.get("exclude")));
  }

  private static List<String> items(Value list) {
    if (list.items().size() > MAX_ITEMS) {
      throw list.impossible("has at most " + MAX_ITEMS + " names and prefixes");
    }
    list.items().forEach(item -> item.checked(() -> Template.Selection.matcher(item.text())));
    return list.list(Value::text);
  }
}
