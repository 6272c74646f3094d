package io.waypost.controller.internal.formats.config;

import io.waypost.controller.internal.formats.failure.Refusal;
import io.waypost.controller.internal.formats.files.TextFile;
import io.waypost.controller.internal.formats.json.StrictJson;
import java.io.StringReader;
import java.io.StringWriter;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.DumperOptions;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeId;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.nodes.Tag;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/** The YAML of {@code --config}, with each value kept as the text that a flag would carry. */
final class ConfigFile {
  private static final int MAX_DEPTH = 8;

  record Entry(String key, int line, NodeId shape, List<String> texts) {}

  static List<Entry> read(Path file) {
    Node root = compose(TextFile.read(file).text(), file.toString());
    if (root == null || root.getTag().equals(Tag.NULL)) {
      return List.of();
    }
    if (!(root instanceof MappingNode mapping)) {
      throw Refusal.malformed(file + " line " + line(root) + ": expected `setting: value` lines");
    }
    List<Entry> entries = new ArrayList<>();
    Set<String> seen = new HashSet<>();
    for (NodeTuple pair : mapping.getValue()) {
      String key = flagName(text(pair.getKeyNode()));
      int line = line(pair.getKeyNode());
      if (!seen.add(key)) {
        throw Refusal.malformed(file + " line " + line + ": " + key + " is given twice");
      }
      Node value = pair.getValueNode();
      entries.add(new Entry(key, line, value.getNodeId(), texts(value)));
    }
    return entries;
  }

  /** The items of a YAML list, or the one mapping, in a flag or variable. */
  static List<String> items(String yaml) {
    Node node = compose(yaml, "the value");
    return node == null ? List.of() : texts(node);
  }

  static <T> T record(String yaml, Class<T> type) {
    return StrictJson.read(json(compose(yaml, "the value"), type, 0), type);
  }

  /** The record says what is a number, not YAML, so a password such as 0123 stays as written. */
  private static JsonNode json(@Nullable Node node, @Nullable Type type, int depth) {
    JsonNodeFactory make = JsonNodeFactory.instance;
    if (depth > MAX_DEPTH) {
      throw Refusal.malformed("the value is nested too deeply");
    } else if (node instanceof MappingNode mapping) {
      ObjectNode object = make.objectNode();
      for (NodeTuple pair : mapping.getValue()) {
        String key = text(pair.getKeyNode());
        object.set(key, json(pair.getValueNode(), fieldType(type, key), depth + 1));
      }
      return object;
    } else if (node instanceof SequenceNode list) {
      Type item = type instanceof ParameterizedType of ? of.getActualTypeArguments()[0] : null;
      return make.arrayNode()
          .addAll(list.getValue().stream().map(it -> json(it, item, depth + 1)).toList());
    } else if (node == null || node.getTag().equals(Tag.NULL)) {
      return make.nullNode();
    }
    String text = text(node);
    if (type == boolean.class || type == Boolean.class) {
      return make.booleanNode(Values.truth(text));
    }
    return type != String.class && text.matches("-?\\d+(\\.\\d+)?")
        ? make.numberNode(new BigDecimal(text))
        : make.stringNode(text);
  }

  private static @Nullable Type fieldType(@Nullable Type owner, String name) {
    if (owner instanceof Class<?> record && record.isRecord()) {
      for (RecordComponent component : record.getRecordComponents()) {
        if (component.getName().equals(name)) {
          return component.getGenericType();
        }
      }
    }
    return null;
  }

  /** Takes httpPort, http_port and HTTP-Port for http-port. */
  private static String flagName(String key) {
    return key.replaceAll("([a-z])([A-Z])", "$1-$2").replace('_', '-').toLowerCase(Locale.ROOT);
  }

  private static List<String> texts(Node node) {
    if (node instanceof SequenceNode list) {
      return list.getValue().stream().map(ConfigFile::text).toList();
    }
    return node.getTag().equals(Tag.NULL) ? List.of() : List.of(text(node));
  }

  private static String text(Node node) {
    if (node instanceof ScalarNode scalar) {
      return scalar.getValue();
    }
    if (node instanceof MappingNode mapping) {
      mapping.setFlowStyle(DumperOptions.FlowStyle.FLOW);
    }
    var text = new StringWriter();
    new Yaml().serialize(node, text);
    return text.toString();
  }

  private static @Nullable Node compose(String yaml, String source) {
    try {
      return new Yaml().compose(new StringReader(yaml));
    } catch (MarkedYAMLException e) {
      String hint =
          yaml.contains("\u00a0") ? " (it has no-break spaces, which YAML takes for letters)" : "";
      throw Refusal.malformed(
          source + " line " + (e.getProblemMark().getLine() + 1) + ": " + e.getProblem() + hint);
    } catch (YAMLException e) {
      throw Refusal.malformed(source + ": not YAML: " + e.getMessage());
    }
  }

  private static int line(Node node) {
    return node.getStartMark().getLine() + 1;
  }
}
