package io.waypost.controller.internal.formats.forms;

import io.waypost.controller.internal.formats.files.Json;
import io.waypost.controller.internal.formats.files.Value;
import io.waypost.controller.internal.formats.files.Yaml;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/**
 * How the value of a {@link Field} is read, loaded, written and described.
 *
 * @param reader validates a user's input, given the names of the admin groups
 * @param loader takes back what the writer wrote, and validates nothing
 * @param schema its OpenAPI schema, built on demand because the command line needs none
 * @param members the fields of an object by their dotted paths
 */
public record FieldType<T>(
    BiFunction<Value, Map<String, Integer>, @Nullable T> reader,
    Function<Value, T> loader,
    Function<T, JsonNode> writer,
    Supplier<ObjectNode> schema,
    boolean isList,
    Map<String, Field> members) {
  private static final JsonNodeFactory NODES = JsonNodeFactory.instance;

  public static final FieldType<String> TEXT =
      of(Value::text, value -> value.json().asString(), NODES::stringNode, "type: string");
  public static final FieldType<Boolean> BOOLEAN =
      of(Value::truth, value -> value.json().asBoolean(), NODES::booleanNode, "type: boolean");
  public static final FieldType<Long> BANDWIDTH =
      number(Value::bandwidthBps, reference("Bandwidth"));
  public static final FieldType<Long> MICROSECONDS =
      number(value -> value.microseconds(Long.MAX_VALUE), reference("Microseconds"));

  /** A type that has no members. The schema is the inside of a YAML flow mapping. */
  public static <T> FieldType<T> of(
      Function<Value, @Nullable T> reader,
      Function<Value, T> loader,
      Function<T, JsonNode> writer,
      String schema) {
    return new FieldType<>(
        (value, names) -> reader.apply(value),
        loader,
        writer,
        () -> parse(schema),
        false,
        Map.of());
  }

  static FieldType<Long> number(Function<Value, Long> reader, String schema) {
    return of(reader, value -> value.json().asLong(), NODES::numberNode, schema);
  }

  public static FieldType<Long> whole(long least, long most) {
    return number(value -> value.whole(least, most), range(least, most));
  }

  public static FieldType<Integer> integer(int least, int most) {
    return of(
        value -> value.integer(least, most),
        value -> value.json().asInt(),
        NODES::numberNode,
        range(least, most));
  }

  public static <E extends Enum<E>> FieldType<E> choice(Class<E> type) {
    return of(
        value -> value.choice(type),
        value -> value.choice(type),
        constant -> NODES.stringNode(Value.spell(constant)),
        "type: string, enum: " + Stream.of(type.getEnumConstants()).map(Value::spell).toList());
  }

  /** Reads user input that names no admin group. */
  public T read(Value value) {
    return Objects.requireNonNull(reader.apply(value, Map.of()));
  }

  /** A list of this type. */
  public FieldType<List<T>> list() {
    return new FieldType<>(
        (value, names) -> value.list(item -> Objects.requireNonNull(reader.apply(item, names))),
        value -> value.list(loader),
        items -> Json.array().addAll(items.stream().map(writer).toList()),
        () -> parse("type: array").set("items", schema.get()),
        true,
        Map.of());
  }

  /** This type with another reader of user input, which may return null for "not set". */
  public FieldType<T> readBy(BiFunction<Value, Map<String, Integer>, @Nullable T> other) {
    return new FieldType<>(other, loader, writer, schema, isList, members);
  }

  /** This type, described by a reference to a named schema. */
  FieldType<T> named(String name) {
    return new FieldType<>(reader, loader, writer, () -> parse(reference(name)), isList, members);
  }

  /** This object type, also taking true for an object of defaults and false for none. */
  public FieldType<T> orBoolean() {
    return new FieldType<>(
        (value, names) ->
            value.json().isObject()
                ? reader.apply(value, names)
                : value.truth() ? reader.apply(value.as(Json.object()), names) : null,
        loader,
        writer,
        () -> schema.get().setAll(parse("type: [boolean, object]")),
        isList,
        members);
  }

  static ObjectNode parse(String schema) {
    return (ObjectNode) Yaml.parse("schema", "{" + schema + "}");
  }

  private static String range(long least, long most) {
    return "type: integer, minimum: "
        + least
        + (most == Long.MAX_VALUE ? "" : ", maximum: " + most);
  }

  private static String reference(String name) {
    return "$ref: '#/components/schemas/" + name + "'";
  }
}
