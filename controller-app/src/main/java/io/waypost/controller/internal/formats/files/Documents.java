package io.waypost.controller.internal.formats.files;

import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import tools.jackson.databind.JsonNode;

/** Reads a file that is JSON or YAML, whichever it turns out to be. */
public final class Documents {
  /** A line that opens a document, a list or a block, or that gives a source. */
  private static final Pattern YAML_BLOCK =
      Pattern.compile("^(---$|- |[a-z]+: *($|[\\[{#&])|source: )", Pattern.MULTILINE);

  /** Every value in the file: JSON values one after another, or YAML documents. */
  public static List<Value> all(TextFile file) {
    List<JsonNode> roots = isJson(file) ? Json.parseAll(file) : Yaml.parseAll(file);
    return roots.stream().map(root -> root(root, file)).toList();
  }

  /** The file's only value. */
  public static Value one(TextFile file) {
    List<Value> all = all(file);
    if (all.isEmpty()) {
      throw file.malformed(0, "is empty");
    }
    if (all.size() > 1) {
      throw file.malformed(all.get(1).line(), "a second document starts here; expected only one");
    }
    return all.get(0);
  }

  /** The file's one object, in which a very long list may appear empty. */
  public static Value head(TextFile file, String list) {
    return isJson(file) ? root(Json.parse(file.name(), file.text(), list), file) : one(file);
  }

  /** Reads that list of a {@link #head} item by item, so that no tree need hold them all. */
  public static void forEachItem(TextFile file, Value list, Consumer<Value> action) {
    list.items().forEach(action);
    if (isJson(file)) {
      Json.forEachItem(file, list.key(), (item, index) -> action.accept(list.item(index, item)));
    }
  }

  private static Value root(JsonNode json, TextFile file) {
    return Value.root(json, file.name(), Notation.DECIMAL_POINT);
  }

  /** Whether the file holds a table: by its name, or if it looks like neither JSON nor YAML. */
  public static boolean isTable(TextFile file) {
    if (Set.of("csv", "tsv", "yaml", "yml").contains(file.extension())) {
      return file.extension().endsWith("sv");
    }
    return !isJson(file) && !YAML_BLOCK.matcher(file.text()).find();
  }

  /** Whether the file holds JSON: by its name, or else by its first character. */
  static boolean isJson(TextFile file) {
    if (Set.of("yaml", "yml").contains(file.extension())) {
      return false;
    }
    int first = firstCharacter(file);
    return first == '{'
        || first == '['
        || first == '/'
        || Set.of("json", "jsonl", "ndjson").contains(file.extension());
  }

  /** The first character after blanks and {@code #} comments, or -1. */
  public static int firstCharacter(TextFile file) {
    String text = file.text();
    boolean comment = false;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      comment = c == '#' || (comment && c != '\n');
      if (!comment && !Character.isWhitespace(c)) {
        return c;
      }
    }
    return -1;
  }
}
