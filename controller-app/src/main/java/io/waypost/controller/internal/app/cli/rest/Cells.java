package io.waypost.controller.internal.app.cli.rest;

import io.waypost.controller.internal.formats.files.Json;
import io.waypost.controller.internal.formats.files.TextTable;
import io.waypost.controller.internal.formats.files.Units;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/** The API's values as short text for people. What is absent shows as a dash. */
public final class Cells {
  public static final String NONE = "-";
  private static final Pattern PLACEHOLDER = Pattern.compile("\\{(\\w+)}");

  static String text(JsonNode value) {
    if (value.isArray()) {
      return value.isEmpty() ? NONE : joined(value, ",");
    }
    if (value.isBoolean()) {
      return value.booleanValue() ? "yes" : "no";
    }
    if (value.isObject()) {
      return value.has("message") ? text(value.path("message")) : Json.text(value);
    }
    return value.isMissingNode() || value.isNull() ? NONE : value.asString();
  }

  /** As {@link #text}, in the unit that the field's name gives. */
  public static String field(JsonNode holder, String name) {
    return withUnit(name, holder.path(name));
  }

  public static String withUnit(String name, JsonNode value) {
    if (value.isIntegralNumber() && name.endsWith("Bps")) {
      return Units.showBandwidth(value.longValue());
    }
    if (value.isIntegralNumber() && name.endsWith("Us")) {
      return Units.showMicroseconds(value.longValue());
    }
    return text(value);
  }

  /** The pattern with each {@code {name}} replaced by that {@link #field}. */
  public static String fill(String pattern, JsonNode holder) {
    return PLACEHOLDER
        .matcher(pattern)
        .replaceAll(name -> Matcher.quoteReplacement(field(holder, name.group(1))));
  }

  /** An instant to the second, in UTC as the controller's log has it. */
  public static String time(JsonNode value) {
    return text(value).replaceFirst("\\.\\d+Z$", "Z");
  }

  /** Those of these fields that are there, in a sentence; empty if none is. */
  public static String note(JsonNode holder, String... fields) {
    return Stream.of(fields)
        .filter(holder::hasNonNull)
        .map(name -> field(holder, name))
        .collect(Collectors.joining("; "));
  }

  /** Such as "node Paris, SRLG 7". */
  public static String resources(JsonNode holder) {
    var parts = new StringJoiner(", ");
    holder.path("nodes").forEach(node -> parts.add("node " + text(node)));
    holder.path("links").forEach(link -> parts.add("link " + text(link)));
    holder.path("srlgs").forEach(srlg -> parts.add("SRLG " + text(srlg)));
    return parts.toString();
  }

  /** An object's values by their paths, such as {@code bounds.hops}. Lists stay whole. */
  public static Map<String, JsonNode> flattened(JsonNode object) {
    Map<String, JsonNode> flat = new LinkedHashMap<>();
    object.forEachEntry(
        (field, value) -> {
          if (value.isObject() && !value.isEmpty()) {
            flattened(value).forEach((inner, leaf) -> flat.put(field + "." + inner, leaf));
          } else {
            flat.put(field, value);
          }
        });
    return flat;
  }

  public static String joined(JsonNode list, String separator) {
    return list.valueStream().map(Cells::text).collect(Collectors.joining(separator));
  }

  /** The nodes of a path. With branches, they are not one after another. */
  public static String route(JsonNode path) {
    JsonNode nodes = path.path("nodes");
    if (nodes.isEmpty()) {
      return NONE;
    }
    if (!path.has("shares")) {
      return joined(nodes, " > ");
    }
    List<String> names = nodes.valueStream().map(Cells::text).toList();
    String between = String.join(", ", names.subList(1, names.size() - 1));
    return "%s > {%s} > %s"
        .formatted(
            names.get(0),
            between.isEmpty() ? "parallel links" : between,
            names.get(names.size() - 1));
  }

  /** Adds a path's route, totals and segments to a table of labelled values. */
  public static void describe(JsonNode path, String label, TextTable table) {
    JsonNode metrics = path.path("metrics");
    table.add(label, route(path));
    String hops = metrics.path("hops").asInt() == 1 ? "hop" : "hops";
    table.add("  metrics", fill("IGP {igp}, TE {te}, delay {delayUs}, {hops} " + hops, metrics));
    if (!path.path("segments").isEmpty()) {
      var segments = path.path("segments").valueStream().map(Cells::segment).toList();
      table.add("  segments", String.join(", ", segments));
    }
    if (path.has("reverse")) {
      describe(path.path("reverse"), label + " back", table);
    }
  }

  private static String segment(JsonNode segment) {
    String target = segment.has("node") ? "node" : segment.has("link") ? "link" : "links";
    return fill((segment.has("label") ? "{label}" : "{sid}") + " ({" + target + "})", segment);
  }
}
