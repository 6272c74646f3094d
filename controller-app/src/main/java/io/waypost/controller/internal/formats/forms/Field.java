package io.waypost.controller.internal.formats.forms;

import io.waypost.controller.internal.formats.files.Column;
import io.waypost.controller.internal.formats.files.Value;
import io.waypost.engine.path.Bounds;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * The one declaration of a field of a request: its JSON name and type, OpenAPI description,
 * command-line option and CSV column. A {@link Form} binds it to a record component. The methods
 * that return a field change this one, and are for use in its declaration only.
 */
public final class Field {
  /** A command-line option, with the label of its value. */
  public record Option(String name, String label, String help) {}

  final String name;
  final FieldType<Object> type;
  String component;
  boolean required;
  boolean alwaysWritten;
  UnaryOperator<Value> source;
  private String keywords = "";
  private @Nullable String description;
  private @Nullable Option option;
  private @Nullable List<String> headings;

  @SuppressWarnings("unchecked") // The record's constructor checks the type of each value.
  private Field(String name, FieldType<?> type) {
    this.name = name;
    this.type = (FieldType<Object>) type;
    this.component = name;
    this.source = object -> object.get(name);
  }

  public static Field field(String name, FieldType<?> type) {
    return new Field(name, type);
  }

  /** Names the record component, where it differs from the JSON name. */
  public Field component(String other) {
    component = other;
    return this;
  }

  public Field required() {
    required = true;
    return always();
  }

  /** Writes the field even when it has its default. */
  public Field always() {
    alwaysWritten = true;
    return this;
  }

  /** Finds the input in the enclosing object, for a field that defaults to another field. */
  public Field from(UnaryOperator<Value> other) {
    source = other;
    return this;
  }

  public Field doc(String text) {
    description = text;
    return this;
  }

  /** Overrides keywords of the type's schema, given as the inside of a YAML flow mapping. */
  public Field schema(String overrides) {
    keywords = overrides;
    return this;
  }

  public Field option(String flag, String label, String help) {
    option = new Option(flag, label, help);
    return this;
  }

  /** Gives the field a CSV column of its own, which may also have one of these headings. */
  public Field column(String... aliases) {
    headings = List.of(aliases);
    return this;
  }

  public @Nullable Option asOption() {
    return option;
  }

  public @Nullable Column asColumn(String path) {
    return headings == null ? null : new Column(path, required, isList(), headings);
  }

  public boolean isList() {
    return type.isList();
  }

  ObjectNode asSchema(@Nullable Object absent) {
    ObjectNode schema = type.schema().get();
    if (absent != null && !required && !absent.equals(Bounds.UNBOUNDED) && !schema.has("$ref")) {
      JsonNode written = type.writer().apply(absent);
      schema.set("default", written.isValueNode() ? written : null);
    }
    return schema.put("description", description).setAll(FieldType.parse(keywords)).removeNulls();
  }
}
