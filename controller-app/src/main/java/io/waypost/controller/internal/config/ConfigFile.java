package io.waypost.controller.internal.config;

import io.waypost.controller.internal.failure.Refusal;
import io.waypost.controller.internal.files.TextFile;
import java.io.StringReader;
import java.io.StringWriter;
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
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.nodes.Tag;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;
import tools.jackson.dataformat.yaml.YAMLMapper;

/** The YAML of {@code --config}, with each value kept as the text that a flag would carry. */
final class ConfigFile {
  record Entry(String key, int line, boolean isList, List<String> texts) {}

  private ConfigFile() {}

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
      entries.add(new Entry(key, line, value instanceof SequenceNode, texts(value)));
    }
    return entries;
  }

  /** The items of a YAML list, or the one mapping, in a flag or variable. */
  static List<String> items(String yaml) {
    Node node = compose(yaml, "the value");
    return node == null ? List.of() : texts(node);
  }

  static JsonNode value(String yaml) {
    try {
      return YAMLMapper.shared().readTree(yaml);
    } catch (JacksonException e) {
      // The parser's message quotes the text, which may hold a password.
      throw Refusal.malformed("expected YAML such as {key: value}");
    }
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
      throw Refusal.malformed(
          source + " line " + (e.getProblemMark().getLine() + 1) + ": " + e.getProblem());
    } catch (YAMLException e) {
      throw Refusal.malformed(source + ": not YAML: " + e.getMessage());
    }
  }

  private static int line(Node node) {
    return node.getStartMark().getLine() + 1;
  }
}
