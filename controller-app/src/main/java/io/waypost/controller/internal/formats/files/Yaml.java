package io.waypost.controller.internal.formats.files;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.DumperOptions;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.events.AliasEvent;
import org.yaml.snakeyaml.events.Event;
import org.yaml.snakeyaml.events.NodeEvent;
import org.yaml.snakeyaml.events.ScalarEvent;
import org.yaml.snakeyaml.parser.Parser;
import org.yaml.snakeyaml.parser.ParserImpl;
import org.yaml.snakeyaml.reader.ReaderException;
import org.yaml.snakeyaml.reader.StreamReader;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.JsonNodeFactory;

/**
 * YAML to the same trees as JSON, and back. Anchors and merge keys work. A bare value is a number
 * or a truth only where JSON would say so, which leaves routers named NO or 007 their names.
 */
public final class Yaml {
  private static final JsonNodeFactory NODES = JsonNodeFactory.instance;
  private static final Pattern WHOLE = Pattern.compile("0|-?[1-9]\\d{0,17}");
  private static final Pattern FRACTION =
      Pattern.compile("-?(0|[1-9]\\d{0,17})\\.\\d{1,20}([eE][+-]?\\d{1,2})?");
  private static final long MAX_ALIASED_VALUES = 20_000_000;

  private record Anchored(JsonNode value, long size) {}

  private final TextFile file;
  private final Parser events;
  private final Map<String, Anchored> anchors = new HashMap<>();
  private long values;
  private long aliasedValues;

  private Yaml(TextFile file) {
    var options = new LoaderOptions();
    options.setCodePointLimit(Integer.MAX_VALUE);
    this.file = file;
    // Web pages turn the space after a key, and indentation, into no-break spaces.
    this.events = new ParserImpl(new StreamReader(file.text().replace('\u00A0', ' ')), options);
  }

  /** The value in a piece of text that errors call {@code name}. */
  public static JsonNode parse(String name, String text) {
    return parseAll(new TextFile(name, text)).stream().findFirst().orElse(NODES.nullNode());
  }

  /** The file's documents, without the empty ones. */
  static List<JsonNode> parseAll(TextFile file) {
    try {
      return new Yaml(file).documents();
    } catch (MarkedYAMLException e) {
      String problem = String.valueOf(e.getProblem());
      throw file.malformed(
          e.getProblemMark() == null ? 0 : e.getProblemMark().getLine() + 1,
          problem.contains("(TAB)")
              ? "not YAML: indented with a tab; use spaces"
              : "not YAML: " + Quoting.printable(problem));
    } catch (ReaderException e) {
      throw file.malformed(
          TextFile.lineAt(file.text(), file.text().indexOf(e.getCodePoint())),
          "not YAML: holds the control character U+%04X".formatted(e.getCodePoint()));
    } catch (YAMLException e) {
      throw file.malformed(0, "not YAML: " + e.getMessage());
    }
  }

  /** The value in block style, with lists of plain values on one line. */
  public static String text(JsonNode value) {
    var options = new DumperOptions();
    options.setDefaultFlowStyle(DumperOptions.FlowStyle.AUTO);
    options.setWidth(Integer.MAX_VALUE);
    options.setIndicatorIndent(2);
    options.setIndentWithIndicator(true);
    options.setNonPrintableStyle(DumperOptions.NonPrintableStyle.ESCAPE);
    return new org.yaml.snakeyaml.Yaml(options).dump(plain(value));
  }

  private static @Nullable Object plain(JsonNode value) {
    if (value.isObject()) {
      Map<String, @Nullable Object> fields = new LinkedHashMap<>();
      value.forEachEntry((name, field) -> fields.put(name, plain(field)));
      return fields;
    }
    if (value.isArray()) {
      List<@Nullable Object> items = new ArrayList<>();
      value.forEach(item -> items.add(plain(item)));
      return items;
    }
    if (value.isNumber()) {
      return value.isIntegralNumber() ? value.numberValue() : (Object) value.doubleValue();
    }
    return value.isBoolean() ? (Object) value.booleanValue() : value.stringValue(null);
  }

  private List<JsonNode> documents() {
    List<JsonNode> documents = new ArrayList<>();
    while (!events.checkEvent(Event.ID.StreamEnd)) {
      if (events.getEvent().is(Event.ID.DocumentStart)) {
        JsonNode document = value(0);
        if (!document.isNull()) {
          documents.add(document);
        }
      }
    }
    return documents;
  }

  private JsonNode value(int depth) {
    Event event = events.getEvent();
    int line = event.getStartMark().getLine() + 1;
    if (depth > Json.MAX_DEPTH) {
      throw file.malformed(line, "nested more than " + Json.MAX_DEPTH + " deep");
    }
    if (event instanceof AliasEvent alias) {
      return aliased(alias.getAnchor(), line);
    }
    long before = values++;
    JsonNode value;
    if (event instanceof ScalarEvent scalar) {
      value = scalar.isPlain() ? typed(scalar.getValue()) : NODES.stringNode(scalar.getValue());
    } else {
      value = event.is(Event.ID.MappingStart) ? mapping(line, depth) : sequence(depth);
    }
    String anchor = ((NodeEvent) event).getAnchor();
    if (anchor != null) {
      anchors.put(anchor, new Anchored(value, values - before));
    }
    return value;
  }

  private JsonNode aliased(String anchor, int line) {
    Anchored anchored = anchors.get(anchor);
    if (anchored == null) {
      throw file.malformed(line, "no anchor " + Quoting.quote(anchor) + " comes before this");
    }
    values += anchored.size();
    aliasedValues += anchored.size();
    if (aliasedValues > MAX_ALIASED_VALUES) {
      throw file.malformed(line, "aliases expand to more than " + MAX_ALIASED_VALUES + " values");
    }
    return anchored.value();
  }

  private JsonNode sequence(int depth) {
    ArrayNode items = Json.array();
    while (!events.checkEvent(Event.ID.SequenceEnd)) {
      items.add(value(depth + 1));
    }
    events.getEvent();
    return items;
  }

  private JsonNode mapping(int line, int depth) {
    var object = new LocatedObject(line);
    while (!events.checkEvent(Event.ID.MappingEnd)) {
      Event key = events.getEvent();
      int keyLine = key.getStartMark().getLine() + 1;
      if (!(key instanceof ScalarEvent name)) {
        throw file.malformed(keyLine, "a field's name must be plain text");
      }
      if (object.has(name.getValue())) {
        throw file.malformed(
            keyLine, "the field " + Quoting.quote(name.getValue()) + " is given twice");
      }
      object.add(name.getValue(), value(depth + 1), keyLine);
    }
    events.getEvent();
    JsonNode merged = object.remove("<<");
    if (merged != null) {
      for (JsonNode defaults : merged.isArray() ? merged : List.of(merged)) {
        if (!defaults.isObject()) {
          throw file.malformed(object.lineOf("<<"), "only objects can be merged with <<");
        }
        defaults.forEachEntry(object::putIfAbsent);
      }
    }
    return object;
  }

  private static JsonNode typed(String text) {
    if (WHOLE.matcher(text).matches()) {
      long number = Long.parseLong(text);
      return number == (int) number ? NODES.numberNode((int) number) : NODES.numberNode(number);
    }
    if (FRACTION.matcher(text).matches()) {
      return NODES.numberNode(new BigDecimal(text));
    }
    return switch (text.toLowerCase(Locale.ROOT)) {
      case "", "~", "null" -> NODES.nullNode();
      case "true" -> NODES.booleanNode(true);
      case "false" -> NODES.booleanNode(false);
      default -> NODES.stringNode(text);
    };
  }
}
